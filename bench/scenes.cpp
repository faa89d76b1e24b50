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

static void print_whole_frames(const std::vector<Scene> &scenes)
{
    const std::vector<std::string> names = {"AGG, ms", "fast", "over one thread", "area"};
    Means means;

    print_heading("Whole frames of scenes, on two threads", "", names);
    for (const auto &scene : scenes) {
        auto times = best_times({as_whole_frame(agg(scene)),
                                 ours("fast", scene, RASTRUM_ANTIALIAS_FAST, SHARED_PICTURE),
                                 ours("alone", scene, RASTRUM_ANTIALIAS_FAST, PICTURE),
                                 ours("area", scene, RASTRUM_ANTIALIAS_AREA, SHARED_PICTURE)});

        std::printf("| %s | %.1f | %.2fx | %.2fx | %.2fx |\n", scene.name.c_str(),
                    times["AGG"] / 1e6, means.add(names[1], times["AGG"] / times["fast"]),
                    means.add(names[2], times["alone"] / times["fast"]),
                    means.add(names[3], times["AGG"] / times["area"]));
    }
    means.print_row(names, "x");
}

void bench_scenes(const char *coastline)
{
    const std::vector<std::string> names = {
        "AGG, ms", "fast", "area", "fast, overlay", "area, overlay", "error of fast", "of AGG"};
    const std::vector<Scene> scenes = make_scenes(coastline);
    Means means;

    if (!draw_scene_with_agg) {
        std::puts("\nThe scenes are skipped: AGG is not installed.");
        return;
    }
    print_whole_frames(scenes);
    print_heading("Scenes on a wrapped canvas", "", names);
    for (const auto &scene : scenes) {
        Contenders list = {agg(scene)};

        for (int i = 0; i < 4; i++)
            list.push_back(ours(names[i + 1], scene,
                                i % 2 ? RASTRUM_ANTIALIAS_AREA : RASTRUM_ANTIALIAS_FAST,
                                i < 2 ? WRAPPED : OVERLAY));

        auto times = best_times(list);
        std::printf("| %s | %.1f |", scene.name.c_str(), times["AGG"] / 1e6);
        for (int i = 1; i <= 4; i++)
            std::printf(" %.2fx |", means.add(names[i], times["AGG"] / times[names[i]]));
        print_errors(scene);
    }
    means.print_row(names, "x");
}

void bench_counts(const char *coastline)
{
    const std::vector<std::string> names = {"AGG, millions", "drawing", "whole frame"};
    Means means;

    print_heading("Scenes in fast", "AGG's instructions over ours", names);
    for (const auto &scene : make_scenes(coastline)) {
        auto counts = best_times({agg(scene), as_whole_frame({"clear and copy", [] {}}),
                                  ours("wrapped", scene, RASTRUM_ANTIALIAS_FAST, WRAPPED),
                                  ours("frame", scene, RASTRUM_ANTIALIAS_FAST, PICTURE)});

        std::printf(
            "| %s | %.1f | %.2fx | %.2fx |\n", scene.name.c_str(), counts["AGG"] / 1e6,
            means.add(names[1], counts["AGG"] / counts["wrapped"]),
            means.add(names[2], (counts["AGG"] + counts["clear and copy"]) / counts["frame"]));
    }
    means.print_row(names, "x");
    count_lines(coastline);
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
                    {ours("few", few, mode, WRAPPED), ours("many", many, mode, WRAPPED)});

                std::printf(" %.1f |", times["many"] / times["few"]);
            }
            std::puts("");
        }
    }
}
