// Single lines and shapes on whole pixels, beside every peer and on every kind of canvas.
#include "bench.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

static void textbook(const Work &work)
{
    for (auto line : work.lines) {
        int major = std::abs(line.x1 - line.x0), minor = std::abs(line.y1 - line.y0);
        int major_step = line.x1 < line.x0 ? -1 : 1,
            minor_step = line.y1 < line.y0 ? -WIDTH : WIDTH;

        if (minor > major) {
            std::swap(major, minor);
            std::swap(major_step, minor_step);
        }
        for (int i = 0, at = line.y0 * WIDTH + line.x0, d = 2 * minor - major; i <= major; i++) {
            frame[at] = COLOR;
            if (d >= 0) {
                at += minor_step;
                d -= 2 * major;
            }
            at += major_step;
            d += 2 * minor;
        }
    }
}

static void float_dda(const Work &work)
{
    for (auto line : work.lines) {
        int steps = std::max({std::abs(line.x1 - line.x0), std::abs(line.y1 - line.y0), 1});
        float x = float(line.x0) + 0.5F, dx = float(line.x1 - line.x0) / float(steps);
        float y = float(line.y0) + 0.5F, dy = float(line.y1 - line.y0) / float(steps);

        for (int i = 0; i <= steps; i++, x += dx, y += dy)
            frame[int(y) * WIDTH + int(x)] = COLOR;
    }
}

// With `batch_threads` of 0, one call each.
static Contender ours(const std::string &name, const Work &work, const Place &place,
                      int batch_threads = 0, rastrum_cap cap = RASTRUM_CAP_BUTT)
{
    auto set_pen = [=, &work](rastrum_canvas *canvas) {
        rastrum_set_color(canvas, COLOR);
        rastrum_set_width(canvas, work.width);
        rastrum_set_cap(canvas, cap);
        rastrum_set_join(canvas, RASTRUM_JOIN_MITER);
        rastrum_set_antialias(canvas, work.smooth ? RASTRUM_ANTIALIAS_AREA : RASTRUM_ANTIALIAS_OFF);
        rastrum_set_threads(canvas, std::max(batch_threads, place.threads));
    };

    if (batch_threads)
        return on_canvas(name, place, set_pen, [&work](rastrum_canvas *canvas) {
            rastrum_draw_lines(canvas, work.lines.data(), work.lines.size());
        });
    return on_canvas(name, place, set_pen, [&work](rastrum_canvas *canvas) {
        for (const auto &line : work.lines)
            rastrum_draw_line(canvas, line.x0, line.y0, line.x1, line.y1);
        for (const auto &c : work.circles)
            (work.filled ? rastrum_fill_circle : rastrum_draw_circle)(canvas, c.x, c.y, c.radius);
        for (const auto &polygon : work.polygons)
            (work.filled ? rastrum_fill_polygon : rastrum_draw_polygon)(canvas, polygon.data(),
                                                                        polygon.size());
    });
}

// The first columns are the peers' times, and the rest ratios to the fastest of them.
static void compare(const char *title, const std::vector<Work> &workloads,
                    const std::function<Contenders(const Work &)> &columns_of,
                    bool in_whole_frames = false)
{
    const std::vector<std::string> peers = {"SDL2", "OpenCV", "AGG", "libgd", "cairo"};
    std::vector<std::string> names = peers;
    Means means;

    for (const auto &column : columns_of(workloads[0]))
        names.push_back(column.name);
    print_heading(title, "ns each", names);
    for (const auto &work : workloads) {
        const Contenders columns = columns_of(work);
        const size_t shapes = work.lines.size() + work.circles.size() + work.polygons.size();
        Contenders list = columns;
        double fastest = NAN;

        for (auto add : {add_sdl, add_opencv, add_agg, add_gd, add_cairo}) {
            if (add)
                add(list, work, frame);
        }

        for (size_t i = columns.size(); in_whole_frames && i < list.size(); i++)
            list[i] = as_whole_frame(list[i]);

        auto times = best_times(list);
        std::printf("| %s |", work.name.c_str());
        for (const auto &peer : peers) {
            times.count(peer) ? std::printf(" %.0f |", times[peer] / double(shapes))
                              : std::printf(" - |");
            fastest = times.count(peer) ? std::fmin(fastest, times[peer]) : fastest;
        }
        for (const auto &column : columns)
            std::printf(" %.2fx |", means.add(column.name, fastest / times[column.name]));
        std::puts("");
    }
    means.print_row(names, "x");
}

static std::vector<Work> smooth_workloads(const std::vector<Work> &workloads)
{
    std::vector<Work> all;

    for (int width : {1, 5}) {
        for (size_t index : {0, 1, 2, 5}) {
            Work work = workloads[index];

            work.smooth = true;
            work.width = width;
            work.name += ", " + std::to_string(width) + " wide";
            work.lines.resize(work.lines.size() / (index == 5 ? 1 : 8));
            all.push_back(work);
        }
    }
    return all;
}

void bench_aliased(const char *coastline)
{
    const auto workloads = line_workloads(coastline);

    compare(
        "Whole frames of aliased lines, one call each", workloads,
        [](const Work &work) -> Contenders {
            return {ours("two threads", work, SHARED_PICTURE), ours("one thread", work, PICTURE)};
        },
        true);
    compare("Aliased lines on a wrapped canvas", workloads, [](const Work &work) -> Contenders {
        return {ours("one call each", work, WRAPPED),
                ours("batch", work, WRAPPED, 2),
                ours("on one thread", work, WRAPPED, 1),
                {"textbook", [&work] { textbook(work); }},
                {"DDA", [&work] { float_dda(work); }}};
    });
}

void count_lines(const char *coastline)
{
    const std::vector<std::string> names = {"wrapped, one call each", "wrapped, batch", "picture"};

    print_heading("Aliased lines", "instructions each", names);
    for (const auto &work : line_workloads(coastline)) {
        const Work none;
        auto counts = best_times({ours(names[0], work, WRAPPED), ours(names[1], work, WRAPPED, 1),
                                  ours(names[2], work, PICTURE), ours("empty", none, PICTURE)});

        counts["picture"] -= counts["empty"];
        std::printf("| %s |", work.name.c_str());
        for (const auto &name : names)
            std::printf(" %.0f |", counts[name] / double(work.lines.size()));
        std::puts("");
    }
}

void bench_smooth(const char *coastline)
{
    compare("Area-sampled lines on a wrapped canvas", smooth_workloads(line_workloads(coastline)),
            [](const Work &work) -> Contenders {
                return {ours("butt caps", work, WRAPPED),
                        ours("round caps", work, WRAPPED, 0, RASTRUM_CAP_ROUND)};
            });
}

void bench_shapes(const char *)
{
    compare("Circles and polygons on a wrapped canvas", shape_workloads(),
            [](const Work &work) -> Contenders { return {ours("rastrum", work, WRAPPED)}; });
}

static void print_shares(const char *name, const std::vector<Work> &workloads, int batch_threads,
                         const std::vector<Place> &places, const std::vector<std::string> &names)
{
    Means means;

    for (const auto &work : workloads) {
        Contenders list = {ours("8888", work, WRAPPED, batch_threads),
                           ours("565", work, {Canvas::wrapped, true, 0}, batch_threads)};

        for (size_t i = 0; i < places.size(); i++)
            list.push_back(ours(names[i], work, places[i], batch_threads));

        auto times = best_times(list);
        for (size_t i = 0; i < places.size(); i++)
            means.add(names[i], times[places[i].is_565 ? "565" : "8888"] / times[names[i]]);
    }
    means.print_row(names, "", name);
}

void bench_canvases(const char *coastline)
{
    const std::vector<Place> places = {OVERLAY,
                                       {Canvas::overlay, true, 0},
                                       {Canvas::overlay, false, 90},
                                       {Canvas::overlay, true, 90}};
    const std::vector<std::string> names = {"overlay", "overlay, 565", "turned", "turned, 565"};
    const auto workloads = line_workloads(coastline);

    print_heading("The overlay", "share of a wrapped canvas's speed", names);
    print_shares("aliased lines", workloads, 0, places, names);
    print_shares("aliased batches", workloads, 2, places, names);
    print_shares("area-sampled lines", smooth_workloads(workloads), 0, places, names);
}

void bench_frames(const char *)
{
    print_heading("Clearing and presenting a whole frame", "in memcpys of it",
                  {"0°", "90°", "180°", "270°"});
    for (bool is_565 : {false, true}) {
        std::printf("| %s |", is_565 ? "RGB565" : "XRGB8888");
        for (int rotation = 0; rotation < 360; rotation += 90) {
            rastrum_screen *screen = screen_of({Canvas::picture, is_565, rotation});
            auto times =
                best_times({{"memcpy", copy_frame},
                            {"present", [=] { rastrum_screen_present(screen); },
                             [=](int round) {
                                 rastrum_screen_present(screen);
                                 rastrum_clear(rastrum_screen_picture(screen), COLOR + round);
                             }}});

            std::printf(" %.2f |", times["present"] / times["memcpy"]);
        }
        std::puts("");
    }
}
