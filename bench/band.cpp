// A rubber band's frame: the last band is erased, and the new one drawn, on the overlay.
#include "bench.hpp"

#include <cmath>
#include <cstdio>

constexpr int FRAMES = 200; // in which the pointer goes once round the screen

struct Band {
    const char *name;
    void (*draw)(rastrum_canvas *, int x, int y); // to where the pointer is
};

constexpr int ANCHOR_X = WIDTH / 2, ANCHOR_Y = HEIGHT / 2;

static void draw_line(rastrum_canvas *canvas, int x, int y)
{
    rastrum_draw_line(canvas, WIDTH - x, HEIGHT - y, x, y);
}

static void draw_dashed(rastrum_canvas *canvas, int x, int y)
{
    const double dashes[] = {6, 4};

    rastrum_set_dash(canvas, dashes, 2, 0);
    draw_line(canvas, x, y);
}

static void draw_circle(rastrum_canvas *canvas, int, int y)
{
    rastrum_draw_circle(canvas, ANCHOR_X, ANCHOR_Y, 100 + std::floor(y / 3.0));
}

static void draw_cut_circle(rastrum_canvas *canvas, int, int y)
{
    rastrum_draw_circle(canvas, ANCHOR_X, 90, 100 + std::floor(y / 3.0));
}

static void draw_box(rastrum_canvas *canvas, int x, int y)
{
    rastrum_draw_rect(canvas, 20, 20, x, y);
}

static void fill_box(rastrum_canvas *canvas, int x, int y)
{
    rastrum_fill_rect(canvas, std::floor(x / 2.0), std::floor(y / 2.0), 400, 300);
}

static void fill_disc(rastrum_canvas *canvas, int x, int y)
{
    rastrum_fill_circle(canvas, 300 + std::floor(x / 2.0), 300 + std::floor(y / 3.0), 200);
}

static Contender dragging(const std::string &name, const Band &band, const Place &place)
{
    rastrum_screen *const screen = screen_of(place);
    auto drag = [=] {
        for (int i = 0; i < FRAMES; i++) {
            const double angle = 2 * M_PI * i / FRAMES;
            rastrum_canvas *overlay = rastrum_screen_overlay(screen);

            rastrum_reset(overlay);
            band.draw(overlay, ANCHOR_X + int(880 * std::cos(angle)),
                      ANCHOR_Y + int(490 * std::sin(angle)));
            rastrum_screen_present(screen);
        }
    };

    return {name, drag, [=](int) { drag(); }};
}

void bench_band(const char *)
{
    const std::vector<std::string> names = {"upright", "turned", "upright, 565", "turned, 565"};
    const Band bands[] = {
        {"a thin line", draw_line},  {"a dashed line", draw_dashed},
        {"a circle", draw_circle},   {"a circle that the edge cuts", draw_cut_circle},
        {"a rectangle", draw_box},   {"a filled box", fill_box},
        {"a filled disc", fill_disc}};

    print_heading("A frame of a rubber band",
                  is_counting() ? "thousands of instructions" : "thousandths of a memcpy", names);
    for (const auto &band : bands) {
        Contenders list = {{"memcpy", copy_frame}};

        for (int i = 0; i < 4; i++)
            list.push_back(dragging(names[i], band, {Canvas::overlay, i >= 2, i % 2 * 90}));

        auto times = best_times(list, CLOCK_PROCESS_CPUTIME_ID);
        const double unit = is_counting() ? 1000 : times["memcpy"] / 1000;

        std::printf("| %s |", band.name);
        for (const auto &name : names)
            std::printf(" %.1f |", times[name] / FRAMES / unit);
        std::puts("");
    }
}
