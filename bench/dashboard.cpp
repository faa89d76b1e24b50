// What a frame costs when it is cleared and drawn whole, as examples/dashboard.py does it.
#include "bench.hpp"

#include <rastrum/media.h>

#include <cmath>
#include <cstdio>

struct Readings {
    int digit = 0, gauge = 0, chart = 0, background = 0;
    rastrum_image *photo = nullptr;
};

static void draw_text(rastrum_canvas *page, rastrum_font *font, double x, double y,
                      const std::string &words, double size, uint32_t color = 0xFFFFFFFF)
{
    rastrum_save(page);
    rastrum_set_text_size(page, size);
    rastrum_set_color(page, color);
    rastrum_font_draw(font, page, x, y, words.c_str());
    rastrum_restore(page);
}

static void draw_chart(rastrum_canvas *page, int age)
{
    const rastrum_stop fade[] = {{0, 0x704ADE9A}, {1, 0x004ADE9A}};
    rastrum_point points[50] = {};

    for (int i = 0; i < 48; i++)
        points[i] = {365 + 385.0 * i / 47, 330 - 1.9 * i + 11 * std::sin((i + age) * 2.4)};
    points[48] = {750, 343.5};
    points[49] = {365, 343.5};
    rastrum_set_width(page, 3);
    rastrum_set_linear_gradient(page, 0, 220, 0, 344, fade, 2);
    rastrum_fill_polygon(page, points, 50);
    rastrum_set_color(page, 0xFF4ADE9A);
    rastrum_draw_polyline(page, points, 48);
}

static void draw_dashboard(rastrum_screen *screen, const Readings &now)
{
    static rastrum_font *const sans = rastrum_font_find("sans-serif", nullptr);
    static rastrum_font *const bold = rastrum_font_find("sans-serif:bold", nullptr);
    static rastrum_image *const logo = rastrum_image_open("examples/logo.png", nullptr);
    const rastrum_stop heat[] = {{0, 0xFF3AA0FF}, {0.5, 0xFF4ADE9A}, {1, 0xFFFFB347}};
    const uint32_t cards = now.photo ? 0xB0FFFFFF : 0xFFFFFFFF;
    rastrum_canvas *page = rastrum_screen_picture(screen);

    rastrum_reset(page);
    rastrum_clear(page, 0xFF10151B + now.background % 64);
    if (now.photo)
        rastrum_image_draw(now.photo, page, 0, 0, WIDTH, HEIGHT);
    rastrum_translate(page, 60.625, 0.625);
    rastrum_scale(page, 2.25, 2.25);
    if (logo)
        rastrum_image_draw(logo, page, 24, 18, 48, 48);
    rastrum_set_antialias(page, RASTRUM_ANTIALIAS_FAST);
    rastrum_set_color(page, (0xFF1B232C + now.background % 64) & cards);
    rastrum_fill_rounded_rect(page, 24, 84, 300, 280, 16);
    rastrum_fill_rounded_rect(page, 340, 84, 436, 280, 16);
    rastrum_set_color(page, 0xFF2A3440);
    rastrum_set_width(page, 20);
    rastrum_draw_arc(page, 174, 232, 108, 108, 135, 405);
    rastrum_set_linear_gradient(page, 66, 0, 282, 0, heat, 3);
    rastrum_draw_arc(page, 174, 232, 108, 108, 135, 277 + now.gauge % 20);
    draw_chart(page, now.chart);
    draw_text(page, bold, 86, 55, "Greenhouse", 24);
    draw_text(page, bold, 364, 204, std::to_string(780 + now.digit % 10), 54);
    draw_text(page, sans, 364, 128, "CO₂, ppm", 18, 0xFF9AA6B2);
    rastrum_set_text_align(page, RASTRUM_ALIGN_CENTER);
    draw_text(page, sans, 174, 246, "21.0°", 34);
    draw_text(page, sans, 174, 334, "Air", 18, 0xFF9AA6B2);
    for (int i = 0; i < 2; i++) {
        rastrum_set_color(page, ((i ? 0xFF17855C : 0xFF2A3440) + now.background % 64) & cards);
        rastrum_fill_rounded_rect(page, 24 + 384 * i, 384, 368, 72, 16);
        draw_text(page, sans, 208 + 384 * i, 431, i ? "Heater on" : "Fan off", 22);
    }
    rastrum_screen_present(screen);
}

static rastrum_image *new_photo()
{
    std::vector<uint32_t> pixels(size_t(3000) * 2000);

    for (size_t i = 0; i < pixels.size(); i++)
        pixels[i] = 0xFF000000 | uint32_t(i * 2654435761U) >> 8;
    return rastrum_image_new(pixels.data(), 3000, 2000);
}

void bench_dashboard(const char *)
{
    rastrum_image *const photo = new_photo();
    rastrum_screen *const screen = screen_of(PICTURE);
    const std::vector<std::pair<const char *, Readings>> steps = {
        {"nothing", {}},
        {"one digit", {1}},
        {"one digit, on translucent cards over a photo", {1, 0, 0, 0, photo}},
        {"the gauge, by a degree", {0, 1}},
        {"the digit, the gauge and the chart", {1, 1, 1}},
        {"everything", {1, 1, 1, 1}}};

    print_heading("A frame of the dashboard", "CPU time, in memcpys of the frame",
                  {"one thread", "two threads"});
    for (const auto &row : steps) {
        const Readings step = row.second;
        int turn = 0;
        auto draw = [&] {
            turn++;
            draw_dashboard(screen, {step.digit * turn, step.gauge * turn, step.chart * turn,
                                    step.background * turn, step.photo});
        };
        auto on_threads = [&](int threads) {
            return [&, threads](int) {
                rastrum_set_threads(rastrum_screen_picture(screen), threads);
                draw();
                draw();
            };
        };
        auto times = best_times(
            {{"memcpy", copy_frame}, {"one", draw, on_threads(1)}, {"two", draw, on_threads(2)}},
            CLOCK_PROCESS_CPUTIME_ID);

        std::printf("| %s | %.3f | %.3f |\n", row.first, times["one"] / times["memcpy"],
                    times["two"] / times["memcpy"]);
    }
    rastrum_image_destroy(photo);
}
