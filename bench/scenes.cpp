// What people draw: anti-aliased, on fractional coordinates, beside AGG's scanline rasteriser.
#include "bench.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <memory>

static uint32_t color_of(const Scene &scene)
{
    return scene.is_translucent ? TRANSLUCENT_ALPHA << 24 | (COLOR & 0xFFFFFF) : COLOR;
}

static void draw_scene(rastrum_canvas *canvas, const Scene &scene)
{
    auto polyline = scene.width == 0  ? rastrum_fill_polygon
                    : scene.is_closed ? rastrum_draw_polygon
                                      : rastrum_draw_polyline;
    auto circle = scene.width == 0 ? rastrum_fill_circle : rastrum_draw_circle;

    for (size_t i = 0; i < scene.polylines.size(); i++) {
        const auto &points = scene.polylines[i];

        if (scene.radii.empty())
            polyline(canvas, points.data(), points.size());
        else
            circle(canvas, points[0].x, points[0].y, scene.radii[i]);
    }
}

static Painter pen_of(const Scene &scene, rastrum_antialias mode, uint32_t color)
{
    return [width = scene.width, mode, color](rastrum_canvas *canvas) {
        rastrum_set_color(canvas, color);
        rastrum_set_width(canvas, width > 0 ? width : 1);
        rastrum_set_antialias(canvas, mode);
    };
}

// By a new fraction of a pixel each round, so that nothing kept from the last one can help.
static Contender moving(Contender contender, const std::shared_ptr<Scene> &moved,
                        const Scene &scene)
{
    contender.prepare = [moved, &scene, rest = contender.prepare](int round) {
        *moved = scene;
        for (auto &points : moved->polylines) {
            for (auto &point : points)
                point = {point.x + std::fmod(0.618 * (round + 1), 1),
                         point.y + std::fmod(0.414 * (round + 1), 1)};
        }
        if (rest)
            rest(round);
    };
    return contender;
}

static Contender ours(const std::string &name, const Scene &scene, rastrum_antialias mode,
                      const Place &place)
{
    auto moved = std::make_shared<Scene>();

    return moving(on_canvas(name, place, pen_of(scene, mode, color_of(scene)),
                            [moved](rastrum_canvas *canvas) { draw_scene(canvas, *moved); }),
                  moved, scene);
}

static Contender agg(const Scene &scene)
{
    auto moved = std::make_shared<Scene>();

    return moving({"AGG", [moved] { draw_scene_with_agg(*moved, frame, color_of(*moved)); }}, moved,
                  scene);
}

// White on black.
static std::vector<uint32_t> picture_of(const Scene &scene, rastrum_antialias mode)
{
    std::vector<uint32_t> pixels(size_t(WIDTH) * HEIGHT, 0xFF000000);
    rastrum_canvas *canvas =
        rastrum_canvas_wrap(pixels.data(), WIDTH, HEIGHT, 4 * WIDTH, RASTRUM_FORMAT_XRGB8888);

    pen_of(scene, mode, 0xFFFFFFFF)(canvas);
    draw_scene(canvas, scene);
    rastrum_canvas_destroy(canvas);
    return pixels;
}

// In 255ths, over the pixels that the exact picture covers in part.
static double mean_error(const std::vector<uint32_t> &pixels, const std::vector<uint32_t> &exact)
{
    double sum = 0, edge_pixels = 0;

    for (size_t i = 0; i < exact.size(); i++) {
        sum += std::abs(int(pixels[i] & 0xFF) - int(exact[i] & 0xFF));
        edge_pixels += (exact[i] & 0xFF) % 255 != 0;
    }
    return sum / edge_pixels;
}

static void print_errors(const Scene &scene)
{
    const auto exact = picture_of(scene, RASTRUM_ANTIALIAS_AREA);
    std::vector<uint32_t> by_agg(exact.size(), 0xFF000000);

    draw_scene_with_agg(scene, by_agg.data(), 0xFFFFFFFF);
    std::printf(" %.2f | %.2f |\n", mean_error(picture_of(scene, RASTRUM_ANTIALIAS_FAST), exact),
                mean_error(by_agg, exact));
}

void bench_scenes(const char *coastline)
{
    const std::vector<std::string> names = {"AGG, ms",       "fast",          "area",
                                            "fast, wrapped", "area, wrapped", "fast, overlay",
                                            "area, overlay", "error of fast", "of AGG"};
    const Place places[] = {PICTURE, WRAPPED, OVERLAY};
    Means means;

    if (!draw_scene_with_agg) {
        std::puts("\nThe scenes are skipped: AGG is not installed.");
        return;
    }
    print_heading("Scenes", "", names);
    for (const auto &scene : make_scenes(coastline)) {
        Contenders list = {agg(scene)};

        for (int i = 0; i < 6; i++)
            list.push_back(ours(names[i + 1], scene,
                                i % 2 ? RASTRUM_ANTIALIAS_AREA : RASTRUM_ANTIALIAS_FAST,
                                places[i / 2]));

        auto times = best_times(list);
        std::printf("| %s | %.1f |", scene.name.c_str(), times["AGG"] / 1e6);
        for (int i = 1; i <= 6; i++)
            std::printf(" %.2fx |", means.add(names[i], times["AGG"] / times[names[i]]));
        print_errors(scene);
    }
    means.print_row(names, "x");
}

void bench_growth(const char *)
{
    print_heading("Ten times the points", "times as long", {"fast", "area"});
    for (bool is_scope : {false, true}) {
        for (int points : {1000, 10000}) {
            const Scene few = noisy_scene("", 1, points, is_scope ? 60 : 4, is_scope ? 1.5 : 2);
            const Scene many = noisy_scene("", 1, 10 * points, is_scope ? 60 : 4, few.width);

            std::printf("| %s, from %d points |", is_scope ? "scope" : "chart", points);
            for (auto mode : {RASTRUM_ANTIALIAS_FAST, RASTRUM_ANTIALIAS_AREA}) {
                auto times = best_times(
                    {ours("few", few, mode, PICTURE), ours("many", many, mode, PICTURE)});

                std::printf(" %.1f |", times["many"] / times["few"]);
            }
            std::puts("");
        }
    }
}
