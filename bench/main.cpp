// Usage: rastrum-bench COASTLINE [aliased|smooth|shapes|cold]. Prints tables in Markdown.
#include "bench.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <map>

static uint32_t *frame;

// By ordinary stores, which leave the frame in the cache on every machine. memset may not.
static void fill_frame()
{
    using Block = uint32_t __attribute__((vector_size(16)));

#pragma GCC unroll 4
    for (int i = 0; i < WIDTH * HEIGHT; i += 4)
        *reinterpret_cast<volatile Block *>(frame + i) = Block{};
}

// Pushes the frame out of any cache of up to about 100 MiB, by writing other memory after it.
static void fill_and_evict_frame()
{
    static std::vector<unsigned char> other(size_t(128) << 20);
    volatile unsigned char *bytes = other.data();

    fill_frame();
    for (size_t i = 0; i < other.size(); i += 32)
        bytes[i] = 1;
}

static void (*clear_frame)() = fill_frame;

// Rounds are interleaved, so that a change in the machine's mood reaches every contender.
static std::map<std::string, double> best_times(const Contenders &list, size_t shapes)
{
    std::map<std::string, double> best;

    for (int round = 0; round < 9; round++) {
        for (const auto &contender : list) {
            double &time = best.try_emplace(contender.name, INFINITY).first->second;

            clear_frame();
            auto start = std::chrono::steady_clock::now();
            contender.draw();
            std::chrono::duration<double, std::nano> taken =
                std::chrono::steady_clock::now() - start;
            time = std::min(time, taken.count() / double(shapes));
        }
    }
    return best;
}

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

static Contender ours(const char *name, const Work &work, rastrum_format format, int batch_threads,
                      rastrum_cap cap = RASTRUM_CAP_BUTT)
{
    static std::map<std::string, rastrum_canvas *> canvases;
    rastrum_canvas *&canvas = canvases[name];

    if (!canvas)
        canvas = rastrum_canvas_wrap(frame, WIDTH, HEIGHT,
                                     WIDTH * (format == RASTRUM_FORMAT_RGB565 ? 2 : 4), format);
    rastrum_set_color(canvas, COLOR);
    rastrum_set_width(canvas, work.width);
    rastrum_set_cap(canvas, cap);
    rastrum_set_join(canvas, RASTRUM_JOIN_MITER);
    rastrum_set_antialias(canvas, work.smooth ? RASTRUM_ANTIALIAS_AREA : RASTRUM_ANTIALIAS_OFF);
    rastrum_set_threads(canvas, std::max(batch_threads, 1));
    if (batch_threads)
        return {name, [&work, canvas] {
                    rastrum_draw_lines(canvas, work.lines.data(), work.lines.size());
                }};
    return {name, [&work, canvas] {
                for (const auto &line : work.lines)
                    rastrum_draw_line(canvas, line.x0, line.y0, line.x1, line.y1);
                for (const auto &c : work.circles)
                    (work.filled ? rastrum_fill_circle : rastrum_draw_circle)(canvas, c.x, c.y,
                                                                              c.radius);
                for (const auto &polygon : work.polygons)
                    (work.filled ? rastrum_fill_polygon
                                 : rastrum_draw_polygon)(canvas, polygon.data(), polygon.size());
            }};
}

// What is measured beside the peers and rastrum's single calls.
enum class Extras {
    none,
    batches,
    round_caps
};

struct Ratios {
    double single, batch;
};

static Ratios run(const Work &work, Extras extras)
{
    static const char *const peers[] = {"SDL2", "OpenCV", "AGG", "libgd", "cairo"};
    Contenders list = {ours("rastrum", work, RASTRUM_FORMAT_XRGB8888, 0),
                       ours("565", work, RASTRUM_FORMAT_RGB565, 0)};
    double fastest = NAN;

    for (auto add : {add_sdl, add_opencv, add_agg, add_gd, add_cairo}) {
        if (add)
            add(list, work, frame);
    }
    if (extras == Extras::round_caps)
        list.push_back(ours("round", work, RASTRUM_FORMAT_XRGB8888, 0, RASTRUM_CAP_ROUND));
    if (extras == Extras::batches) {
        list.push_back(ours("alone", work, RASTRUM_FORMAT_XRGB8888, 1));
        list.push_back(ours("batch", work, RASTRUM_FORMAT_XRGB8888, 2));
        list.push_back({"textbook", [&] { textbook(work); }});
        list.push_back({"dda", [&] { float_dda(work); }});
    }

    auto times = best_times(list, work.lines.size() + work.circles.size() + work.polygons.size());
    std::printf("| %s |", work.name.c_str());
    for (const char *peer : peers) {
        times.count(peer) ? std::printf(" %.1f |", times[peer]) : std::printf(" - |");
        fastest = times.count(peer) ? std::fmin(fastest, times[peer]) : fastest;
    }
    std::printf(" %.1f | **%.2fx** | %.1f |", times["rastrum"], fastest / times["rastrum"],
                times["565"]);
    if (extras == Extras::round_caps)
        std::printf(" %.1f |", times["round"]);
    if (extras == Extras::batches)
        std::printf(" %.1f | %.1f | **%.2fx** | %.1f | %.1f |", times["alone"], times["batch"],
                    fastest / times["batch"], times["textbook"], times["dda"]);
    std::puts("");
    std::fflush(stdout);
    return {fastest / times["rastrum"], extras == Extras::batches ? fastest / times["batch"] : 0};
}

static void heading(const char *title, std::initializer_list<const char *> extra_columns)
{
    std::string names =
        "| ns each | SDL2 | OpenCV | AGG | libgd | cairo | rastrum | ratio | RGB565 |";
    std::string rule = "|---|--:|--:|--:|--:|--:|--:|--:|--:|";

    for (const char *name : extra_columns) {
        names.append(" ").append(name).append(" |");
        rule += "--:|";
    }
    std::printf("\n## %s\n\n%s\n%s\n", title, names.c_str(), rule.c_str());
}

static double time_of_store_in_column(int pixels_per_row)
{
    const int rows = WIDTH * HEIGHT / pixels_per_row;
    auto columns = [=] {
        for (int i = 0; i < WIDTH; i++) {
            volatile uint32_t *at = frame + i * 617 % WIDTH;

            for (ptrdiff_t row = 0; row < rows; row++)
                at[row * pixels_per_row] = COLOR;
        }
    };

    return best_times({{"columns", columns}}, size_t(WIDTH) * rows)["columns"];
}

static void print_limits()
{
    std::printf(
        "The limits: filling this memory takes %.3f ns a pixel, and one store a row %.2f ns\n"
        "(%.2f ns if rows were 64 bytes longer).\n",
        best_times({{"fill", fill_frame}}, size_t(WIDTH) * HEIGHT)["fill"],
        time_of_store_in_column(WIDTH), time_of_store_in_column(WIDTH + 16));
}

static void aliased(const std::vector<Work> &workloads)
{
    Ratios product = {1, 1};

    heading("Aliased lines", {"batch, 1 thread", "2 threads", "ratio", "textbook", "DDA"});
    for (const auto &work : workloads) {
        Ratios ratios = run(work, Extras::batches);

        product = {product.single * ratios.single, product.batch * ratios.batch};
    }

    std::printf("\nGeometric mean: **%.2fx** one call each, **%.2fx** as a batch on two threads.\n",
                std::pow(product.single, 1.0 / 6), std::pow(product.batch, 1.0 / 6));
    print_limits();
}

static void smooth(const std::vector<Work> &workloads)
{
    heading("Area-sampled lines", {"round caps"});
    for (int width : {1, 5}) {
        for (size_t index : {0, 1, 2, 5}) {
            Work work = workloads[index];

            work.smooth = true;
            work.width = width;
            work.name += ", " + std::to_string(width) + " wide";
            work.lines.resize(work.lines.size() / (index == 5 ? 1 : 4));
            run(work, Extras::round_caps);
        }
    }
}

int main(int argc, char **argv)
{
    const size_t size = sizeof(uint32_t) * WIDTH * HEIGHT;
    const std::string part = argc > 2 ? argv[2] : "";
    const bool is_all = part.empty() || part == "cold";
    auto workloads = line_workloads(argc > 1 ? argv[1] : "");

    frame = static_cast<uint32_t *>(
        mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    if (frame == MAP_FAILED || workloads.back().lines.empty()) {
        std::fputs("usage: rastrum-bench examples/coastline-50m.dat [aliased|smooth|shapes|cold]\n",
                   stderr);
        return 2;
    }
    madvise(frame, size, MADV_NOHUGEPAGE); // scanout memory is in ordinary pages
    if (part == "cold")
        clear_frame = fill_and_evict_frame;
    if (is_all || part == "aliased")
        aliased(workloads);
    if (is_all || part == "smooth")
        smooth(workloads);
    if (is_all || part == "shapes") {
        heading("Circles and polygons", {});
        for (const auto &work : shape_workloads())
            run(work, Extras::none);
    }
}
