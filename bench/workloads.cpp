#include "bench.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

static int between(int low, int high)
{
    static unsigned short seed[3] = {1, 2, 3};

    return low + int(nrand48(seed) % (high - low + 1));
}

// `far_end` is asked again until it gives a point on the frame.
template <class FarEnd> static Work random_lines(const char *name, size_t count, FarEnd far_end)
{
    Work work;

    work.name = name;
    while (work.lines.size() < count) {
        rastrum_segment line = {between(0, WIDTH - 1), between(0, HEIGHT - 1),
                                between(0, WIDTH - 1), between(0, HEIGHT - 1)};

        far_end(line);
        if (line.x1 >= 0 && line.x1 < WIDTH && line.y1 >= 0 && line.y1 < HEIGHT)
            work.lines.push_back(line);
    }
    return work;
}

Polylines read_coastline(const char *path)
{
    std::ifstream file(path);
    Polylines polylines;
    bool is_down = false;

    for (std::string row; std::getline(file, row);) {
        double longitude = 0, latitude = 0;
        bool is_point = bool(std::istringstream(row) >> longitude >> latitude);

        if (is_point && !is_down)
            polylines.emplace_back();
        if (is_point)
            polylines.back().push_back(
                {(longitude + 180) / 360 * (WIDTH - 1), (90 - latitude) / 180 * (HEIGHT - 1)});
        is_down = is_point;
    }
    return polylines;
}

static Work coastline_segments(const char *path)
{
    Work work;

    work.name = "coastline";
    for (const auto &points : read_coastline(path)) {
        for (size_t i = 1; i < points.size(); i++)
            work.lines.push_back({int(std::lround(points[i - 1].x)),
                                  int(std::lround(points[i - 1].y)), int(std::lround(points[i].x)),
                                  int(std::lround(points[i].y))});
    }
    return work;
}

std::vector<Work> line_workloads(const char *coastline)
{
    auto within = [](int reach) {
        return [reach](rastrum_segment &line) {
            line.x1 = line.x0 + between(-reach, reach);
            line.y1 = line.y0 + between(-reach, reach);
        };
    };
    auto shallow = [](rastrum_segment &line) {
        int reach = std::max(std::abs(line.x1 - line.x0) - 1, 0) / 8;

        line.y1 = line.y0 + between(-reach, reach);
    };
    auto straight = [](rastrum_segment &line) {
        between(0, 1) ? line.x1 = line.x0 : line.y1 = line.y0;
    };

    return {random_lines("short", 100000, within(16)),
            random_lines("medium", 20000, within(128)),
            random_lines("long", 4000, [](rastrum_segment &) {}),
            random_lines("shallow", 4000, shallow),
            random_lines("horizontal+vertical", 4000, straight),
            coastline_segments(coastline)};
}

// Radii from 4 to 128. A polygon has 3 to 12 corners round its centre, and is seldom convex.
std::vector<Work> shape_workloads()
{
    Work circles, polygons;
    std::vector<Work> all;

    circles.name = "circles";
    circles.figure = Figure::circles;
    polygons.name = "polygons";
    polygons.figure = Figure::polygons;
    for (int i = 0; i < 1000; i++) {
        Circle circle = {between(130, WIDTH - 131), between(130, HEIGHT - 131), between(4, 128)};

        circles.circles.push_back(circle);
        polygons.polygons.emplace_back();
        for (int corner = 0, corners = between(3, 12); corner < corners; corner++) {
            double angle = i + 2 * M_PI * corner / corners,
                   radius = between(circle.radius / 2, circle.radius);

            polygons.polygons.back().push_back({std::round(circle.x + radius * std::cos(angle)),
                                                std::round(circle.y + radius * std::sin(angle))});
        }
    }
    for (int kind = 0; kind < 8; kind++) {
        all.push_back(kind < 4 ? circles : polygons);
        all.back().filled = kind & 1;
        all.back().smooth = kind & 2;
        all.back().name +=
            std::string(kind & 1 ? " filled" : " outlined") + (kind & 2 ? " smooth" : "");
    }
    return all;
}

static double real_between(double low, double high)
{
    return low + (high - low) * between(0, 1 << 30) / double(1 << 30);
}

static rastrum_point anywhere(double margin)
{
    double x = real_between(margin, WIDTH - margin);

    return {x, real_between(margin, HEIGHT - margin)};
}

Polylines clusters(int count, int points, double reach)
{
    Polylines all(count);

    for (auto &cluster : all) {
        cluster = {anywhere(reach + 4)};
        while (int(cluster.size()) < points) {
            double x = cluster[0].x + real_between(-reach, reach);

            cluster.push_back({x, cluster[0].y + real_between(-reach, reach)});
        }
    }
    return all;
}

Scene noisy_scene(const char *name, int series, int points, double noise, double width)
{
    Scene scene = {name, width, false, false, Polylines(series), {}};

    for (int line = 0; line < series; line++) {
        for (int i = 0; i < points; i++) {
            double way = double(i) / points;

            scene.polylines[line].push_back(
                {20 + way * (WIDTH - 40), HEIGHT * (line + 1.0) / (series + 1) +
                                              100 * std::sin(12 * way + line) +
                                              real_between(-noise, noise)});
        }
    }
    return scene;
}

static Polylines stars(int count)
{
    Polylines all(count);

    for (auto &star : all) {
        rastrum_point centre = anywhere(104);
        double radius = real_between(20, 100), first = real_between(0, 7);

        for (int i = 0; i < 10; i++) {
            double angle = first + i * M_PI / 5, reach = radius * (i % 2 ? 0.4 : 1);

            star.push_back(
                {centre.x + reach * std::cos(angle), centre.y + reach * std::sin(angle)});
        }
    }
    return all;
}

static Scene circles(const char *name, int count, double least, double most, double width)
{
    Scene scene = {name, width, width == 0, true, clusters(count, 1, most), {}};

    while (int(scene.radii.size()) < count)
        scene.radii.push_back(real_between(least, most));
    return scene;
}

std::vector<Scene> make_scenes(const char *coastline)
{
    return {{"ticks", 1, false, false, clusters(10000, 2, 8), {}},
            {"needles", 3, false, false, clusters(2000, 2, 100), {}},
            noisy_scene("chart", 4, 1000, 4, 2),
            noisy_scene("scope", 1, 10000, 60, 1.5),
            {"coast", 1.5, false, false, read_coastline(coastline), {}},
            {"scribble", 3, true, false, clusters(1, 1000, 500), {}},
            {"stars", 2, false, true, stars(300), {}},
            {"land", 0, false, true, read_coastline(coastline), {}},
            {"triangles", 0, true, true, clusters(2000, 3, 60), {}},
            circles("dots", 10000, 2, 6, 0),
            circles("dials", 300, 30, 150, 6)};
}
