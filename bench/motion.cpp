// What a frame costs when a little of it moves over much that stays, and when all of it moves.
#include "bench.hpp"

#include <cmath>
#include <cstdio>
#include <memory>

using Points = std::vector<rastrum_point>;
using Path = std::shared_ptr<rastrum_path>;

struct Motion {
    const char *name;
    std::function<void(rastrum_canvas *, int turn)> draw;
};

static Path path_of(const Polylines &polylines)
{
    Path path(rastrum_path_new(), rastrum_path_destroy);

    for (const auto &points : polylines) {
        for (size_t i = 0; i < points.size(); i++)
            (i == 0 ? rastrum_path_move : rastrum_path_line)(path.get(), points[i].x, points[i].y);
    }
    return path;
}

// It wanders over the whole frame, about a pixel at a step.
static Points track_of(int count)
{
    Points points;

    for (int i = 0; i < count; i++)
        points.push_back({WIDTH * (0.5 + 0.4 * std::sin(i / 900.0) + 0.03 * std::sin(i / 61.0)),
                          HEIGHT * (0.5 + 0.4 * std::sin(i / 707.0) + 0.04 * std::cos(i / 47.0))});
    return points;
}

static Path spline_of(int curves)
{
    Path path(rastrum_path_new(), rastrum_path_destroy);
    const double step = (WIDTH - 40.0) / curves;
    auto height = [](int i) {
        return HEIGHT * (0.5 + 0.2 * std::sin(i * 0.9) * std::cos(i * 0.2));
    };

    rastrum_path_move(path.get(), 20, height(0));
    for (int i = 1; i <= curves; i++)
        rastrum_path_cubic(path.get(), 20 + (i - 0.5) * step, height(i - 1), 20 + (i - 0.5) * step,
                           height(i), 20 + i * step, height(i));
    return path;
}

static void draw_planes(rastrum_canvas *canvas, int count, int turn)
{
    rastrum_set_color(canvas, 0xFFFFC040);
    for (int i = 0; i < count; i++) {
        const double x = 100 + (i * 677 + turn * 3) % (WIDTH - 200);
        const double y = 100 + (i * 389 + turn * 2) % (HEIGHT - 200);
        const rastrum_point wings[] = {{x + 14, y + 9}, {x - 12, y + 4}, {x - 2, y - 12}};

        rastrum_fill_polygon(canvas, wings, 3);
    }
}

static void draw_needle(rastrum_canvas *canvas, int turn)
{
    const double angle = 0.45 + turn % 20 * 0.004;
    const rastrum_point ends[] = {{100, 80},
                                  {100 + 1800 * std::cos(angle), 80 + 1800 * std::sin(angle)}};

    rastrum_set_color(canvas, 0xFFFF4040);
    rastrum_set_width(canvas, 3);
    rastrum_draw_polyline(canvas, ends, 2);
}

// The first `moving` of them are shifted.
static void draw_short_lines(rastrum_canvas *canvas, const Polylines &lines, size_t moving,
                             int shift)
{
    for (size_t i = 0; i < lines.size(); i++) {
        const rastrum_point *ends = lines[lines.size() - 1 - i].data();
        const int dx = lines.size() - i <= moving ? shift : 0;

        rastrum_draw_line(canvas, int(ends[0].x) + dx, int(ends[0].y), int(ends[1].x) + dx,
                          int(ends[1].y));
    }
}

static std::vector<Motion> make_motions(const char *coastline)
{
    constexpr size_t TRACK_POINTS = 50000, SPARE_POINTS = 100;
    const Polylines coast = read_coastline(coastline), lines = clusters(12000, 2, 12);
    const Points track = track_of(TRACK_POINTS + SPARE_POINTS);
    const Path map = path_of(coast), spline = spline_of(80);
    Points dots;

    for (const auto &dot : clusters(30000, 1, 8))
        dots.push_back(dot[0]);
    return {
        {"ten planes over a polyline of 50,000 points",
         [=](rastrum_canvas *canvas, int turn) {
             rastrum_draw_polyline(canvas, track.data(), TRACK_POINTS);
             draw_planes(canvas, 10, turn);
         }},
        {"that polyline gains a point",
         [=](rastrum_canvas *canvas, int turn) {
             rastrum_draw_polyline(canvas, track.data(), TRACK_POINTS + turn % SPARE_POINTS);
         }},
        {"planes over the coastline as one path",
         [=](rastrum_canvas *canvas, int turn) {
             rastrum_draw_path(canvas, map.get());
             draw_planes(canvas, 10, turn);
         }},
        {"a hundred planes over it",
         [=](rastrum_canvas *canvas, int turn) {
             rastrum_draw_path(canvas, map.get());
             draw_planes(canvas, 100, turn);
         }},
        {"planes over the land, filled as one path",
         [=](rastrum_canvas *canvas, int turn) {
             rastrum_fill_path(canvas, map.get());
             draw_planes(canvas, 10, turn);
         }},
        {"planes over a dashed polyline of 50,000 points",
         [=](rastrum_canvas *canvas, int turn) {
             const double dashes[] = {6, 4};

             rastrum_set_dash(canvas, dashes, 2, 0);
             rastrum_draw_polyline(canvas, track.data(), TRACK_POINTS);
             draw_planes(canvas, 10, turn);
         }},
        {"a long diagonal needle over the coastline",
         [=](rastrum_canvas *canvas, int turn) {
             for (const auto &points : coast)
                 rastrum_draw_polyline(canvas, points.data(), points.size());
             draw_needle(canvas, turn);
         }},
        {"a spline of 80 curves stays still",
         [=](rastrum_canvas *canvas, int) { rastrum_draw_path(canvas, spline.get()); }},
        {"one of 12,000 short lines moves",
         [=](rastrum_canvas *canvas, int turn) { draw_short_lines(canvas, lines, 1, turn % 4); }},
        {"a plane over 30,000 dots",
         [=](rastrum_canvas *canvas, int turn) {
             for (const auto &dot : dots)
                 rastrum_fill_circle(canvas, dot.x, dot.y, 2.5);
             draw_planes(canvas, 1, turn);
         }},
        {"the coastline's path pans",
         [=](rastrum_canvas *canvas, int turn) {
             rastrum_translate(canvas, turn % 8 + 1, 0);
             rastrum_draw_path(canvas, map.get());
         }},
        {"all of the short lines move",
         [=](rastrum_canvas *canvas, int turn) {
             draw_short_lines(canvas, lines, lines.size(), turn % 4);
         }},
        {"30,000 points move", [=](rastrum_canvas *canvas, int turn) {
             for (const auto &dot : dots)
                 rastrum_draw_point(canvas, dot.x + turn % 4, dot.y);
         }}};
}

static double cost_of(const Motion &motion, rastrum_antialias mode, Cache cache)
{
    rastrum_screen *const screen = screen_of(PICTURE);
    rastrum_canvas *const wrapped = wrapped_frame(false);
    int turn = 0;
    auto draw_on = [&](rastrum_canvas *canvas) {
        rastrum_reset(canvas);
        rastrum_clear(canvas, 0xFF102030);
        rastrum_set_color(canvas, COLOR);
        rastrum_set_antialias(canvas, mode);
        rastrum_set_width(canvas, mode == RASTRUM_ANTIALIAS_OFF ? 1 : 1.5);
        motion.draw(canvas, turn);
    };
    auto on_picture = [&] {
        turn++;
        draw_on(rastrum_screen_picture(screen));
        rastrum_screen_present(screen);
    };
    auto at_once = [&] {
        draw_on(wrapped);
        copy_frame();
    };
    // Each of the two buffers must have had a frame of this motion.
    auto lead_in = [&](int) {
        on_picture();
        on_picture();
    };

    rastrum_set_threads(rastrum_screen_picture(screen), 1);

    auto times = best_times(
        {{"picture", on_picture, lead_in}, {"wrapped", at_once, [&](int) { at_once(); }}},
        CLOCK_PROCESS_CPUTIME_ID, cache);
    return times["picture"] / times["wrapped"];
}

void bench_motion(const char *coastline)
{
    std::vector<std::string> columns = {"smooth", "aliased"};
    std::vector<Cache> caches = {Cache::cold};

    if (!is_counting()) {
        columns.insert(columns.end(), {"smooth, cached", "aliased, cached"});
        caches.push_back(Cache::warm);
    }
    print_heading("Frames that are cleared and drawn whole", "over a wrapped canvas and one copy",
                  columns);
    for (const auto &motion : make_motions(coastline)) {
        std::printf("| %s |", motion.name);
        for (Cache cache : caches) {
            for (auto mode : {RASTRUM_ANTIALIAS_FAST, RASTRUM_ANTIALIAS_OFF})
                std::printf(" %.3f |", cost_of(motion, mode, cache));
        }
        std::puts("");
    }
}
