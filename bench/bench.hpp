// A contender draws a list of shapes on the shared 1920x1080 XRGB8888 frame.
#pragma once

#include <rastrum/rastrum.h>

#include <functional>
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
};

using Contenders = std::vector<Contender>;

// Each adds every way that its library has of doing the work; the fastest counts.
// Those that are not installed are null.
void add_sdl(Contenders &list, const Work &work, uint32_t *frame) __attribute__((weak));
void add_opencv(Contenders &list, const Work &work, uint32_t *frame) __attribute__((weak));
void add_agg(Contenders &list, const Work &work, uint32_t *frame) __attribute__((weak));
void add_gd(Contenders &list, const Work &work, uint32_t *frame) __attribute__((weak));
void add_cairo(Contenders &list, const Work &work, uint32_t *frame) __attribute__((weak));

std::vector<Work> line_workloads(const char *coastline);
std::vector<Work> shape_workloads();
