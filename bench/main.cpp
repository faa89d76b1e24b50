// Usage: rastrum-bench COASTLINE [PART...]. Prints tables in Markdown.
#include "bench.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

uint32_t *frame;

// A Pi's cache cannot hold a frame, so this machine's must not either.
static void push_out_of_cache()
{
    static std::vector<unsigned char> other(
        std::clamp(3 * sysconf(_SC_LEVEL3_CACHE_SIZE), 24L << 20, 192L << 20));
    volatile unsigned char *bytes = other.data();

    for (size_t i = 0; i < other.size(); i += 64)
        bytes[i] = 1;
}

static const char *const count_file = std::getenv("COUNT_FILE");

bool is_counting()
{
    return count_file != nullptr;
}

static double read_clock(clockid_t clock)
{
    static const int counts = count_file ? open(count_file, O_RDONLY) : -1;
    uint64_t count = 0;
    timespec now;

    if (count_file)
        return pread(counts, &count, sizeof count, 0) > 0 ? double(count) : NAN;
    clock_gettime(clock, &now);
    return double(now.tv_sec) * 1e9 + double(now.tv_nsec);
}

// Rounds are interleaved, so that a change in the machine's mood reaches every contender.
std::map<std::string, double> best_times(const Contenders &list, clockid_t clock, Cache cache)
{
    std::map<std::string, double> best;

    for (int round = 0; round < (count_file ? 2 : 9); round++) {
        for (const auto &contender : list) {
            double &time = best.try_emplace(contender.name, INFINITY).first->second;

            if (contender.prepare)
                contender.prepare(round);
            if (!count_file && cache == Cache::cold)
                push_out_of_cache();

            const double start = read_clock(clock);
            contender.draw();
            time = std::min(time, read_clock(clock) - start);
        }
    }
    return best;
}

void copy_frame()
{
    static std::vector<uint32_t> copy(size_t(WIDTH) * HEIGHT);

    std::memcpy(copy.data(), frame, copy.size() * sizeof copy[0]);
}

Contender as_whole_frame(Contender peer)
{
    peer.draw = [draw = peer.draw] {
        std::memset(frame, 0, sizeof *frame * WIDTH * HEIGHT);
        draw();
        copy_frame();
    };
    return peer;
}

rastrum_screen *screen_of(const Place &place)
{
    static std::map<std::pair<bool, int>, rastrum_screen *> screens;
    rastrum_screen *&screen = screens[{place.is_565, place.rotation}];
    const bool is_turned = place.rotation % 180 != 0;

    if (screen)
        return screen;
    screen = rastrum_screen_new();
    if (!screen || rastrum_screen_set_device(screen, place.is_565 ? "memory:RGB565" : "memory") ||
        rastrum_screen_set_mode(screen, is_turned ? HEIGHT : WIDTH, is_turned ? WIDTH : HEIGHT,
                                0) ||
        rastrum_screen_set_rotation(screen, place.rotation) || rastrum_screen_open(screen, 0)) {
        std::fprintf(stderr, "%s\n", rastrum_screen_error(screen));
        std::exit(1);
    }
    return screen;
}

rastrum_canvas *wrapped_frame(bool is_565)
{
    static rastrum_canvas *wrapped[] = {
        rastrum_canvas_wrap(frame, WIDTH, HEIGHT, 4 * WIDTH, RASTRUM_FORMAT_XRGB8888),
        rastrum_canvas_wrap(frame, WIDTH, HEIGHT, 2 * WIDTH, RASTRUM_FORMAT_RGB565)};

    return wrapped[is_565];
}

static rastrum_canvas *begin_frame(const Place &place)
{
    if (place.canvas == Canvas::wrapped)
        return wrapped_frame(place.is_565);

    rastrum_screen *screen = screen_of(place);
    rastrum_screen_present(screen);
    return place.canvas == Canvas::picture ? rastrum_screen_picture(screen)
                                           : rastrum_screen_overlay(screen);
}

Contender on_canvas(const std::string &name, const Place &place, const Painter &set_pen,
                    const Painter &draw)
{
    auto canvas = std::make_shared<rastrum_canvas *>();

    return {name,
            [=] {
                static uint32_t frames;

                if (place.canvas == Canvas::picture)
                    rastrum_clear(*canvas, 0xFF000000 | ++frames % 4096);
                draw(*canvas);
                if (place.canvas == Canvas::picture)
                    rastrum_screen_present(screen_of(place));
            },
            [=](int) {
                *canvas = begin_frame(place);
                rastrum_reset(*canvas);
                rastrum_set_threads(*canvas, place.threads);
                set_pen(*canvas);
            }};
}

void print_heading(const char *title, const char *corner, const std::vector<std::string> &columns)
{
    std::printf("\n## %s\n\n| %s |", title, corner);
    for (const auto &name : columns)
        std::printf(" %s |", name.c_str());
    std::printf("\n|---|");
    for (size_t i = 0; i < columns.size(); i++)
        std::printf("--:|");
    std::puts("");
}

double Means::add(const std::string &column, double value)
{
    values[column].push_back(value);
    return value;
}

void Means::print_row(const std::vector<std::string> &columns, const char *unit, const char *name)
{
    std::printf("| %s |", name);
    for (const auto &column : columns) {
        double sum = 0;

        for (double value : values[column])
            sum += std::log(value) / double(values[column].size());
        values[column].empty() ? std::printf(" |")
                               : std::printf(" **%.2f%s** |", std::exp(sum), unit);
    }
    std::puts("");
}

int main(int argc, char **argv)
{
    const std::vector<std::pair<std::string, void (*)(const char *)>> parts = {
        {"dashboard", bench_dashboard},
        {"counts", bench_counts},
        {"aliased", bench_aliased},
        {"scenes", bench_scenes},
        {"growth", bench_growth},
        {"canvases", bench_canvases},
        {"frames", bench_frames},
        {"smooth", bench_smooth},
        {"shapes", bench_shapes},
        {"type", bench_type},
        {"fills", bench_fills},
        {"motion", bench_motion},
        {"band", bench_band}};
    const size_t size = sizeof(uint32_t) * WIDTH * HEIGHT;

    frame = static_cast<uint32_t *>(
        mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    if (frame == MAP_FAILED || argc < 2 || read_coastline(argv[1]).empty()) {
        std::fputs("usage: rastrum-bench examples/coastline-50m.dat [PART...]\nparts:", stderr);
        for (const auto &part : parts)
            std::fprintf(stderr, " %s", part.first.c_str());
        std::fputs("\n", stderr);
        return 2;
    }
    madvise(frame, size, MADV_NOHUGEPAGE); // scanout memory is in ordinary pages
    std::fill_n(frame, WIDTH * HEIGHT, 0);
    std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
    for (const auto &[name, run] : parts) {
        if ((argc == 2 && name != "counts") || std::count(argv + 2, argv + argc, name))
            run(argv[1]);
    }
}
