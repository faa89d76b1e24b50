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

static Work read_coastline(const char *path)
{
    std::ifstream file(path);
    rastrum_segment line{};
    bool is_down = false;
    Work work;

    work.name = "coastline";
    for (std::string row; std::getline(file, row);) {
        double longitude = 0, latitude = 0;
        bool is_point = bool(std::istringstream(row) >> longitude >> latitude);

        line = {line.x1, line.y1, int(std::lround((longitude + 180) / 360 * (WIDTH - 1))),
                int(std::lround((90 - latitude) / 180 * (HEIGHT - 1)))};
        if (is_point && is_down)
            work.lines.push_back(line);
        is_down = is_point;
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
            read_coastline(coastline)};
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
