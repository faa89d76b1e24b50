// A contender draws a list of shapes on the shared 1920x1080 XRGB8888 frame.
#pragma once

#include <rastrum/rastrum.h>

#include <ctime>
#include <functional>
#include <map>
#include <string>
#include <vector>

constexpr int WIDTH = 1920, HEIGHT = 1080;
constexpr uint32_t COLOR = 0xFF40C080;

enum class Figure {
    lines,
    circles,
    polygons
};

struct Circle {
    int x, y, radius;
};

struct Work {
    std::string name;
    Figure figure = Figure::lines;
    bool smooth = false, filled = false;
    int width = 1;
    std::vector<rastrum_segment> lines;
    std::vector<Circle> circles;
    std::vector<std::vector<rastrum_point>> polygons; // on whole pixels
};

struct Contender {
    std::string name;
    std::function<void()> draw;
    std::function<void(int round)> prepare = nullptr; // not timed
};

using Contenders = std::vector<Contender>;

// Each adds every way that its library has of doing the work; the fastest counts.
// Those that are not installed are null.
void add_sdl(Contenders &list, const Work &work, uint32_t *frame) __attribute__((weak));
void add_opencv(Contenders &list, const Work &work, uint32_t *frame) __attribute__((weak));
void add_agg(Contenders &list, const Work &work, uint32_t *frame) __attribute__((weak));
void add_gd(Contenders &list, const Work &work, uint32_t *frame) __attribute__((weak));
void add_cairo(Contenders &list, const Work &work, uint32_t *frame) __attribute__((weak));

extern uint32_t *frame;

// A canvas on that frame.
rastrum_canvas *wrapped_frame(bool is_565);

// Whether the frame is pushed out of the cache before each drawing.
enum class Cache {
    cold,
    warm
};

// Whether this runs under the plugin of count.c, where every time is a count of instructions.
bool is_counting();

// In nanoseconds on that clock, by name.
std::map<std::string, double> best_times(const Contenders &list, clockid_t clock = CLOCK_MONOTONIC,
                                         Cache cache = Cache::cold);

// A peer's whole frame: it clears, draws, and copies the frame once.
Contender as_whole_frame(Contender peer);
void copy_frame();

enum class Canvas {
    wrapped,
    picture,
    overlay
};

struct Place {
    Canvas canvas;
    bool is_565;
    int rotation;
    int threads = 1;
};

constexpr Place WRAPPED = {Canvas::wrapped, false, 0}, PICTURE = {Canvas::picture, false, 0},
                OVERLAY = {Canvas::overlay, false, 0},
                SHARED_PICTURE = {Canvas::picture, false, 0, 2};

using Painter = std::function<void(rastrum_canvas *)>;

// A memory display whose picture is WIDTH by HEIGHT.
rastrum_screen *screen_of(const Place &place);

// On the picture it is a whole frame: cleared to a new colour, drawn and presented.
Contender on_canvas(const std::string &name, const Place &place, const Painter &set_pen,
                    const Painter &draw);

void print_heading(const char *title, const char *corner, const std::vector<std::string> &columns);

// Geometric, for each column.
class Means
{
  public:
    double add(const std::string &column, double value);
    void print_row(const std::vector<std::string> &columns, const char *unit,
                   const char *name = "geometric mean");

  private:
    std::map<std::string, std::vector<double>> values;
};

void count_lines(const char *coastline);

// Each prints its tables.
void bench_aliased(const char *coastline);
void bench_band(const char *coastline);
void bench_canvases(const char *coastline);
void bench_counts(const char *coastline);
void bench_dashboard(const char *coastline);
void bench_fills(const char *coastline);
void bench_frames(const char *coastline);
void bench_motion(const char *coastline);
void bench_scenes(const char *coastline);
void bench_growth(const char *coastline);
void bench_smooth(const char *coastline);
void bench_shapes(const char *coastline);
void bench_type(const char *coastline);

using Polylines = std::vector<std::vector<rastrum_point>>;

// Each is a call of its own, with the default round pen.
struct Scene {
    std::string name;
    double width; // 0 to fill
    bool is_translucent, is_closed;
    Polylines polylines;
    std::vector<double> radii; // if there are any, each polyline is the centre of a circle
};

constexpr uint32_t TRANSLUCENT_ALPHA = 128;

void draw_scene_with_agg(const Scene &scene, uint32_t *pixels, uint32_t argb) __attribute__((weak));

Polylines read_coastline(const char *path);

// Each has a first point anywhere, and the others within `reach` of it.
Polylines clusters(int count, int points, double reach);
std::vector<Scene> make_scenes(const char *coastline);
Scene noisy_scene(const char *name, int series, int points, double noise, double width);
std::vector<Work> line_workloads(const char *coastline);
std::vector<Work> shape_workloads();
