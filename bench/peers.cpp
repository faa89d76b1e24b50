// Every peer gets opaque colour, set once, and its input already in its own types.
#include "bench.hpp"

#ifdef HAVE_SDL
#include <SDL.h>

void add_sdl(Contenders &list, const Work &work, uint32_t *frame)
{
    if (work.smooth || work.figure == Figure::circles || work.filled)
        return;
    SDL_SetHint(SDL_HINT_RENDER_LINE_METHOD, "2"); // its own line loop, not a list of points
    SDL_SetHint(SDL_HINT_RENDER_BATCHING, "1");
    static SDL_Renderer *renderer = SDL_CreateSoftwareRenderer(SDL_CreateRGBSurfaceWithFormatFrom(
        frame, WIDTH, HEIGHT, 32, 4 * WIDTH, SDL_PIXELFORMAT_XRGB8888));
    std::vector<std::vector<SDL_FPoint>> polygons;

    for (const auto &polygon : work.polygons) {
        polygons.emplace_back();
        for (size_t i = 0; i <= polygon.size(); i++)
            polygons.back().push_back(
                {float(polygon[i % polygon.size()].x), float(polygon[i % polygon.size()].y)});
    }
    list.push_back({"SDL2", [&work, polygons] {
                        size_t queued = 0;

                        SDL_SetRenderDrawColor(renderer, 0x40, 0xC0, 0x80, 255);
                        for (const auto &line : work.lines) {
                            SDL_RenderDrawLine(renderer, line.x0, line.y0, line.x1, line.y1);
                            if (++queued % 256 == 0) // keeps its queue in the cache
                                SDL_RenderFlush(renderer);
                        }
                        for (const auto &polygon : polygons)
                            SDL_RenderDrawLinesF(renderer, polygon.data(), int(polygon.size()));
                        SDL_RenderFlush(renderer);
                    }});
}
#endif

#ifdef HAVE_OPENCV
#include <opencv2/imgproc.hpp>

void add_opencv(Contenders &list, const Work &work, uint32_t *frame)
{
    std::vector<std::vector<cv::Point>> polygons;

    for (const auto &polygon : work.polygons) {
        polygons.emplace_back();
        for (const auto &point : polygon)
            polygons.back().emplace_back(int(point.x), int(point.y));
    }
    list.push_back(
        {"OpenCV", [&work, polygons, frame] {
             cv::Mat image(HEIGHT, WIDTH, CV_8UC4, frame);
             const cv::Scalar color(0x80, 0xC0, 0x40, 255);
             const int type = work.smooth ? cv::LINE_AA : cv::LINE_8;

             for (const auto &line : work.lines)
                 cv::line(image, {line.x0, line.y0}, {line.x1, line.y1}, color, work.width, type);
             for (const auto &circle : work.circles)
                 cv::circle(image, {circle.x, circle.y}, circle.radius, color, work.filled ? -1 : 1,
                            type);
             for (const auto &polygon : polygons) {
                 const cv::Point *points = polygon.data();
                 int count = int(polygon.size());

                 if (work.filled)
                     cv::fillPoly(image, &points, &count, 1, color, type);
                 else
                     cv::polylines(image, &points, &count, 1, true, color, 1, type);
             }
         }});
}
#endif

#ifdef HAVE_AGG
#include <agg_conv_stroke.h>
#include <agg_ellipse.h>
#include <agg_path_storage.h>
#include <agg_pixfmt_rgba.h>
#include <agg_rasterizer_outline_aa.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_renderer_outline_aa.h>
#include <agg_renderer_primitives.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_p.h>

using AggBase = agg::renderer_base<agg::pixfmt_bgra32>;
static const agg::rgba8 agg_color(0x40, 0xC0, 0x80);

template <class Draw> static void each_agg_path(const Work &work, Draw draw)
{
    agg::path_storage path;

    for (const auto &line : work.lines) {
        path.remove_all();
        path.move_to(line.x0 + 0.5, line.y0 + 0.5);
        path.line_to(line.x1 + 0.5, line.y1 + 0.5);
        draw(path);
    }
    for (const auto &circle : work.circles) {
        agg::ellipse ellipse(circle.x + 0.5, circle.y + 0.5, circle.radius, circle.radius);

        draw(ellipse);
    }
    for (const auto &polygon : work.polygons) {
        path.remove_all();
        for (const auto &point : polygon)
            path.total_vertices() ? path.line_to(point.x + 0.5, point.y + 0.5)
                                  : path.move_to(point.x + 0.5, point.y + 0.5);
        path.close_polygon();
        draw(path);
    }
}

static void agg_primitives(AggBase &base, const Work &work)
{
    agg::renderer_primitives<AggBase> pen(base);

    pen.line_color(agg_color);
    pen.fill_color(agg_color);
    for (const auto &line : work.lines)
        pen.line(line.x0 * 256, line.y0 * 256, line.x1 * 256, line.y1 * 256, true);
    for (const auto &c : work.circles)
        work.filled ? pen.solid_ellipse(c.x, c.y, c.radius, c.radius)
                    : pen.ellipse(c.x, c.y, c.radius, c.radius);
    for (const auto &polygon : work.polygons) {
        pen.move_to(int(polygon.back().x) * 256, int(polygon.back().y) * 256);
        for (const auto &point : polygon)
            pen.line_to(int(point.x) * 256, int(point.y) * 256);
    }
}

static void agg_outlines(AggBase &base, const Work &work)
{
    agg::line_profile_aa profile;
    profile.width(work.width);
    agg::renderer_outline_aa<AggBase> pen(base, profile);
    agg::rasterizer_outline_aa<decltype(pen)> rasterizer(pen);

    pen.color(agg_color);
    each_agg_path(work, [&](auto &path) { rasterizer.add_path(path); });
}

static void agg_scanlines(AggBase &base, const Work &work)
{
    agg::rasterizer_scanline_aa<> rasterizer;
    agg::scanline_p8 scanline;
    agg::path_storage kept;
    agg::conv_stroke<agg::path_storage> stroke(kept);

    stroke.width(work.width);
    if (!work.smooth)
        rasterizer.gamma(agg::gamma_threshold(0.5));
    each_agg_path(work, [&](auto &path) {
        rasterizer.reset();
        if (work.filled) {
            rasterizer.add_path(path);
        } else {
            kept.remove_all();
            kept.concat_path(path);
            rasterizer.add_path(stroke);
        }
        agg::render_scanlines_aa_solid(rasterizer, scanline, base, agg_color);
    });
}

// Hands AGG the points where they lie, with no copy.
struct AggPolyline {
    const std::vector<rastrum_point> *points;
    bool is_closed;
    size_t next;

    void rewind(unsigned)
    {
        next = 0;
    }
    unsigned vertex(double *x, double *y)
    {
        if (next >= points->size())
            return next++ == points->size() && is_closed
                       ? unsigned(agg::path_cmd_end_poly) | unsigned(agg::path_flags_close)
                       : unsigned(agg::path_cmd_stop);
        *x = (*points)[next].x + 0.5;
        *y = (*points)[next].y + 0.5;
        return next++ ? agg::path_cmd_line_to : agg::path_cmd_move_to;
    }
};

void draw_scene_with_agg(const Scene &scene, uint32_t *pixels, uint32_t argb)
{
    static agg::rasterizer_scanline_aa<> rasterizer(16384);
    static agg::scanline_p8 scanline;
    agg::rendering_buffer buffer(reinterpret_cast<agg::int8u *>(pixels), WIDTH, HEIGHT, 4 * WIDTH);
    agg::pixfmt_bgra32 format(buffer);
    AggBase base(format);
    const agg::rgba8 color(argb >> 16 & 0xFF, argb >> 8 & 0xFF, argb & 0xFF, argb >> 24);
    AggPolyline polyline = {nullptr, scene.is_closed, 0};
    agg::ellipse circle;
    agg::conv_stroke<AggPolyline> stroke(polyline);
    agg::conv_stroke<agg::ellipse> ring(circle);

    stroke.width(scene.width);
    stroke.line_cap(agg::round_cap);
    stroke.line_join(agg::round_join);
    ring.width(scene.width);
    for (size_t i = 0; i < scene.polylines.size(); i++) {
        polyline.points = &scene.polylines[i];
        rasterizer.reset();
        if (scene.radii.empty()) {
            scene.width > 0 ? rasterizer.add_path(stroke) : rasterizer.add_path(polyline);
        } else {
            circle.init(scene.polylines[i][0].x + 0.5, scene.polylines[i][0].y + 0.5,
                        scene.radii[i], scene.radii[i]);
            scene.width > 0 ? rasterizer.add_path(ring) : rasterizer.add_path(circle);
        }
        agg::render_scanlines_aa_solid(rasterizer, scanline, base, color);
    }
}

void add_agg(Contenders &list, const Work &work, uint32_t *frame)
{
    auto add = [&](void (*method)(AggBase &, const Work &)) {
        list.push_back({"AGG", [&work, frame, method] {
                            agg::rendering_buffer buffer(reinterpret_cast<agg::int8u *>(frame),
                                                         WIDTH, HEIGHT, 4 * WIDTH);
                            agg::pixfmt_bgra32 format(buffer);
                            AggBase base(format);

                            method(base, work);
                        }});
    };
    add(work.smooth || (work.filled && work.figure == Figure::polygons) ? agg_scanlines
                                                                        : agg_primitives);
    if (work.smooth && !work.filled)
        add(agg_outlines);
}
#endif

#ifdef HAVE_GD
#include <gd.h>

void add_gd(Contenders &list, const Work &work, uint32_t *frame)
{
    // It anti-aliases only lines and outlines that are one pixel wide.
    if (work.smooth && (work.width > 1 || work.filled || work.figure == Figure::circles))
        return;
    static gdImagePtr image = gdImageCreateTrueColor(WIDTH, HEIGHT);
    std::vector<std::vector<gdPoint>> polygons;

    for (int y = 0; y < HEIGHT; y++)
        image->tpixels[y] = reinterpret_cast<int *>(frame) + ptrdiff_t(y) * WIDTH;
    for (const auto &polygon : work.polygons) {
        polygons.emplace_back();
        for (const auto &point : polygon)
            polygons.back().push_back({int(point.x), int(point.y)});
    }
    gdImageAlphaBlending(image, 0);
    gdImageSetAntiAliased(image, COLOR & 0xFFFFFF);
    list.push_back({"libgd", [&work, polygons]() mutable {
                        int color = work.smooth ? gdAntiAliased : int(COLOR & 0xFFFFFF);

                        for (const auto &line : work.lines)
                            gdImageLine(image, line.x0, line.y0, line.x1, line.y1, color);
                        for (const auto &c : work.circles)
                            (work.filled ? gdImageFilledEllipse : gdImageEllipse)(
                                image, c.x, c.y, 2 * c.radius, 2 * c.radius, color);
                        for (auto &polygon : polygons)
                            (work.filled ? gdImageFilledPolygon : gdImagePolygon)(
                                image, polygon.data(), int(polygon.size()), color);
                    }});
}
#endif

#ifdef HAVE_CAIRO
#include <cairo.h>

void add_cairo(Contenders &list, const Work &work, uint32_t *frame)
{
    static cairo_t *cairo = cairo_create(cairo_image_surface_create_for_data(
        reinterpret_cast<unsigned char *>(frame), CAIRO_FORMAT_RGB24, WIDTH, HEIGHT, 4 * WIDTH));

    list.push_back(
        {"cairo", [&work] {
             auto paint = work.filled ? cairo_fill : cairo_stroke;

             cairo_set_source_rgb(cairo, 0.25, 0.75, 0.5);
             cairo_set_antialias(cairo, work.smooth ? CAIRO_ANTIALIAS_FAST : CAIRO_ANTIALIAS_NONE);
             cairo_set_line_width(cairo, work.width);
             for (const auto &line : work.lines) {
                 cairo_move_to(cairo, line.x0 + 0.5, line.y0 + 0.5);
                 cairo_line_to(cairo, line.x1 + 0.5, line.y1 + 0.5);
                 paint(cairo);
             }
             for (const auto &circle : work.circles) {
                 cairo_arc(cairo, circle.x + 0.5, circle.y + 0.5, circle.radius, 0, 6.283185307);
                 paint(cairo);
             }
             for (const auto &polygon : work.polygons) {
                 for (const auto &point : polygon)
                     cairo_line_to(cairo, point.x + 0.5, point.y + 0.5);
                 cairo_close_path(cairo);
                 paint(cairo);
             }
         }});
}
#endif
