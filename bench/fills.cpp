// Fills that the scenes leave out, and wide aliased lines, each beside the peers that can do it.
#include "bench.hpp"

#include <rastrum/media.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <memory>
#include <random>

#ifdef HAVE_AGG
#include <agg_gradient_lut.h>
#include <agg_image_accessors.h>
#include <agg_path_storage.h>
#include <agg_pixfmt_rgba.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_u.h>
#include <agg_span_allocator.h>
#include <agg_span_gradient.h>
#include <agg_span_image_filter_rgba.h>
#include <agg_span_interpolator_linear.h>
#endif
#ifdef HAVE_CAIRO
#include <cairo.h>
#endif
#ifdef HAVE_OPENCV
#include <opencv2/imgproc.hpp>
#endif

namespace
{

struct Box {
    int x, y, width, height;
};

// Each box has a gradient of its own: from corner to corner, or from its middle to its corners.
struct Gradients {
    std::vector<Box> boxes;
    bool is_radial;
    std::vector<rastrum_stop> stops;
};

struct Rectangles {
    std::vector<Box> boxes;
    uint32_t argb;
    double scale = 1; // through which rastrum is given them; peers get the pixels
};

// A square image about the frame's middle, at TURNS angles, so that none can be remembered.
struct Turning {
    int side;
    std::vector<uint32_t> argb; // opaque or clear, so it is premultiplied too
};

constexpr int TURNS = 6;

double degrees_of(int turn)
{
    return 7 + 90.0 * turn / TURNS;
}

double radius_of(const Box &box)
{
    return std::hypot(box.width, box.height) / 2;
}

void smooth_pen(rastrum_canvas *canvas)
{
    rastrum_set_antialias(canvas, RASTRUM_ANTIALIAS_FAST);
}

Contender ours(const Gradients &work)
{
    return on_canvas("rastrum", WRAPPED, smooth_pen, [&](rastrum_canvas *canvas) {
        for (const Box &box : work.boxes) {
            if (work.is_radial)
                rastrum_set_radial_gradient(canvas, box.x + box.width / 2.0,
                                            box.y + box.height / 2.0, radius_of(box),
                                            work.stops.data(), work.stops.size());
            else
                rastrum_set_linear_gradient(canvas, box.x, box.y, box.x + box.width,
                                            box.y + box.height, work.stops.data(),
                                            work.stops.size());
            rastrum_fill_rect(canvas, box.x, box.y, box.width, box.height);
        }
    });
}

Contender ours(const Rectangles &work)
{
    return on_canvas("rastrum", WRAPPED, smooth_pen, [&](rastrum_canvas *canvas) {
        const double scale = work.scale;

        rastrum_set_color(canvas, work.argb);
        rastrum_translate(canvas, (scale - 1) / 2, (scale - 1) / 2); // to line up pixels' corners
        rastrum_scale(canvas, scale, scale);
        for (const Box &box : work.boxes)
            rastrum_fill_rect(canvas, box.x / scale, box.y / scale, box.width / scale,
                              box.height / scale);
    });
}

Contender ours(const Turning &work)
{
    const std::shared_ptr<rastrum_image> image(
        rastrum_image_new(work.argb.data(), work.side, work.side), rastrum_image_destroy);

    return on_canvas("rastrum", WRAPPED, smooth_pen, [&work, image](rastrum_canvas *canvas) {
        for (int turn = 0; turn < TURNS; turn++) {
            rastrum_save(canvas);
            rastrum_translate(canvas, WIDTH / 2.0, HEIGHT / 2.0);
            rastrum_rotate(canvas, degrees_of(turn));
            rastrum_image_draw(image.get(), canvas, -work.side / 2.0, -work.side / 2.0, work.side,
                               work.side);
            rastrum_restore(canvas);
        }
    });
}

#ifdef HAVE_AGG
agg::rgba8 agg_color(uint32_t argb)
{
    return {argb >> 16 & 0xFF, argb >> 8 & 0xFF, argb & 0xFF, argb >> 24};
}

template <class Format> struct AggFrame {
    agg::rendering_buffer buffer{reinterpret_cast<agg::int8u *>(frame), WIDTH, HEIGHT, 4 * WIDTH};
    Format format{buffer};
    agg::renderer_base<Format> base{format};
    agg::rasterizer_scanline_aa<> rasterizer;
    agg::scanline_u8 scanline;
    agg::span_allocator<agg::rgba8> allocator;

    template <class Spans> void fill(const Box &box, const agg::trans_affine &place, Spans &spans)
    {
        rasterizer.reset();
        for (int corner = 0; corner < 4; corner++) {
            double x = box.x + (corner == 1 || corner == 2 ? box.width : 0);
            double y = box.y + (corner >= 2 ? box.height : 0);

            place.transform(&x, &y);
            corner == 0 ? rasterizer.move_to_d(x, y) : rasterizer.line_to_d(x, y);
        }
        agg::render_scanlines_aa(rasterizer, scanline, base, allocator, spans);
    }
};

// The table of colours is made once, for all the boxes.
template <class Shape> void draw_gradients_with_agg(const Gradients &work, Shape shape)
{
    AggFrame<agg::pixfmt_bgra32> target;
    agg::gradient_lut<agg::color_interpolator<agg::rgba8>> colors;

    for (const auto &stop : work.stops)
        colors.add_color(stop.at, agg_color(stop.argb));
    colors.build_lut();
    for (const Box &box : work.boxes) {
        const double inset = work.is_radial ? 0.5 : 0;
        agg::trans_affine to_gradient =
            agg::trans_affine_translation(-box.x - inset * box.width, -box.y - inset * box.height) *
            agg::trans_affine_rotation(-std::atan2(box.height, box.width));
        agg::span_interpolator_linear<> places(to_gradient);
        agg::span_gradient<agg::rgba8, decltype(places), Shape, decltype(colors)> spans(
            places, shape, colors, 0, radius_of(box) * (work.is_radial ? 1 : 2));

        target.fill(box, {}, spans);
    }
}

void draw_with_agg(const Gradients &work)
{
    work.is_radial ? draw_gradients_with_agg(work, agg::gradient_radial())
                   : draw_gradients_with_agg(work, agg::gradient_x());
}

// Its bars need no rasteriser, and so are for a caller who knows that the pixels are whole.
void draw_with_agg(const Rectangles &work)
{
    AggFrame<agg::pixfmt_bgra32> target;

    for (const Box &box : work.boxes)
        target.base.blend_bar(box.x, box.y, box.x + box.width - 1, box.y + box.height - 1,
                              agg_color(work.argb), agg::cover_full);
}

void draw_with_agg(const Turning &work)
{
    using Format = agg::pixfmt_bgra32_pre;
    AggFrame<Format> target;
    agg::rendering_buffer buffer(
        reinterpret_cast<agg::int8u *>(const_cast<uint32_t *>(work.argb.data())), work.side,
        work.side, 4 * work.side);
    Format image(buffer);

    for (int turn = 0; turn < TURNS; turn++) {
        const agg::trans_affine place =
            agg::trans_affine_translation(-work.side / 2.0, -work.side / 2.0) *
            agg::trans_affine_rotation(agg::deg2rad(degrees_of(turn))) *
            agg::trans_affine_translation(WIDTH / 2.0, HEIGHT / 2.0);
        agg::trans_affine to_image = ~place;
        agg::span_interpolator_linear<> places(to_image);
        agg::span_image_filter_rgba_bilinear_clip<Format, decltype(places)> spans(
            image, agg_color(0), places);

        target.fill({0, 0, work.side, work.side}, place, spans);
    }
}
#endif

#ifdef HAVE_CAIRO
using Cairo = std::unique_ptr<cairo_t, decltype(&cairo_destroy)>;

Cairo cairo_on_frame()
{
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        reinterpret_cast<unsigned char *>(frame), CAIRO_FORMAT_RGB24, WIDTH, HEIGHT, 4 * WIDTH);
    Cairo cairo(cairo_create(surface), cairo_destroy);

    cairo_surface_destroy(surface);
    cairo_set_antialias(cairo.get(), CAIRO_ANTIALIAS_FAST);
    return cairo;
}

double share_of(uint32_t argb, int shift)
{
    return (argb >> shift & 0xFF) / 255.0;
}

void draw_with_cairo(const Gradients &work)
{
    const Cairo cairo = cairo_on_frame();

    for (const Box &box : work.boxes) {
        const double x = box.x + box.width / 2.0, y = box.y + box.height / 2.0;
        cairo_pattern_t *pattern =
            work.is_radial
                ? cairo_pattern_create_radial(x, y, 0, x, y, radius_of(box))
                : cairo_pattern_create_linear(box.x, box.y, box.x + box.width, box.y + box.height);

        for (const auto &[at, argb] : work.stops)
            cairo_pattern_add_color_stop_rgba(pattern, at, share_of(argb, 16), share_of(argb, 8),
                                              share_of(argb, 0), share_of(argb, 24));
        cairo_set_source(cairo.get(), pattern);
        cairo_rectangle(cairo.get(), box.x, box.y, box.width, box.height);
        cairo_fill(cairo.get());
        cairo_pattern_destroy(pattern);
    }
}

void draw_with_cairo(const Rectangles &work)
{
    const Cairo cairo = cairo_on_frame();

    cairo_set_source_rgba(cairo.get(), share_of(work.argb, 16), share_of(work.argb, 8),
                          share_of(work.argb, 0), share_of(work.argb, 24));
    for (const Box &box : work.boxes) {
        cairo_rectangle(cairo.get(), box.x, box.y, box.width, box.height);
        cairo_fill(cairo.get());
    }
}

void draw_with_cairo(const Turning &work)
{
    const Cairo cairo = cairo_on_frame();
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        reinterpret_cast<unsigned char *>(const_cast<uint32_t *>(work.argb.data())),
        CAIRO_FORMAT_ARGB32, work.side, work.side, 4 * work.side);

    for (int turn = 0; turn < TURNS; turn++) {
        cairo_identity_matrix(cairo.get());
        cairo_translate(cairo.get(), WIDTH / 2.0, HEIGHT / 2.0);
        cairo_rotate(cairo.get(), degrees_of(turn) * M_PI / 180);
        cairo_set_source_surface(cairo.get(), image, -work.side / 2.0, -work.side / 2.0);
        cairo_pattern_set_filter(cairo_get_source(cairo.get()), CAIRO_FILTER_BILINEAR);
        cairo_paint(cairo.get());
    }
    cairo_surface_destroy(image);
}
#endif

#ifdef HAVE_OPENCV
// It neither blends nor has gradients, so it takes part only where all is opaque.
void add_with_opencv(Contenders &, const Gradients &)
{
}

void add_with_opencv(Contenders &list, const Rectangles &work)
{
    if (work.argb >> 24 != 0xFF)
        return;
    list.push_back({"OpenCV", [&] {
                        cv::Mat target(HEIGHT, WIDTH, CV_8UC4, frame);

                        for (const Box &box : work.boxes)
                            cv::rectangle(target, {box.x, box.y, box.width, box.height},
                                          cv::Scalar(0x80, 0xC0, 0x40, 0xFF), cv::FILLED);
                    }});
}

void draw_with_opencv(const Turning &work)
{
    const cv::Mat image(work.side, work.side, CV_8UC4, const_cast<uint32_t *>(work.argb.data()));
    const float middle = float(work.side) / 2;

    for (int turn = 0; turn < TURNS; turn++) {
        cv::Mat place = cv::getRotationMatrix2D({middle, middle}, -degrees_of(turn), 1);
        const int side =
            int(work.side * (std::abs(place.at<double>(0, 0)) + std::abs(place.at<double>(0, 1))));
        cv::Mat target = cv::Mat(HEIGHT, WIDTH, CV_8UC4,
                                 frame)({(WIDTH - side) / 2, (HEIGHT - side) / 2, side, side});

        place.col(2) += (side - work.side) / 2.0;
        cv::warpAffine(image, target, place, target.size(), cv::INTER_LINEAR,
                       cv::BORDER_TRANSPARENT);
    }
}

void add_with_opencv(Contenders &list, const Turning &work)
{
    cv::setNumThreads(1);
    if (*std::min_element(work.argb.begin(), work.argb.end()) >> 24 == 0xFF)
        list.push_back({"OpenCV", [&] { draw_with_opencv(work); }});
}
#endif

// Our own cost, and then each of the others' over it.
void print_row(const char *name, const Contenders &list, const std::vector<std::string> &others)
{
    auto times = best_times(list, CLOCK_THREAD_CPUTIME_ID);

    std::printf("| %s | %.2f |", name, times["rastrum"] / 1e6);
    for (const auto &other : others)
        times.count(other) ? std::printf(" %.2fx |", times[other] / times["rastrum"])
                           : std::printf(" |");
    std::puts("");
}

template <class Fill> void print_fill(const char *name, const Fill &work)
{
    Contenders list = {ours(work)};

#ifdef HAVE_AGG
    list.push_back({"AGG", [&] { draw_with_agg(work); }});
#endif
#ifdef HAVE_CAIRO
    list.push_back({"cairo", [&] { draw_with_cairo(work); }});
#endif
#ifdef HAVE_OPENCV
    add_with_opencv(list, work);
#endif
    print_row(name, list, {"AGG", "cairo", "OpenCV"});
}

void print_lines(const char *name, const Polylines &polylines)
{
    const Scene scene = {name, 2, false, false, polylines, {}};
    Contenders list;

    for (auto mode : {RASTRUM_ANTIALIAS_OFF, RASTRUM_ANTIALIAS_FAST})
        list.push_back(on_canvas(
            mode == RASTRUM_ANTIALIAS_OFF ? "rastrum" : "smooth", WRAPPED,
            [&scene, mode](rastrum_canvas *canvas) {
                rastrum_set_color(canvas, COLOR);
                rastrum_set_width(canvas, scene.width);
                rastrum_set_antialias(canvas, mode);
            },
            [&](rastrum_canvas *canvas) {
                for (const auto &points : polylines)
                    rastrum_draw_polyline(canvas, points.data(), points.size());
            }));
    if (draw_scene_with_agg)
        list.push_back({"AGG", [&] { draw_scene_with_agg(scene, frame, COLOR); }});
    print_row(name, list, {"smooth", "AGG"});
}

std::vector<Box> random_boxes(int count, int least_side, int most_side)
{
    std::minstd_rand random; // NOLINT(cert-msc32-c,cert-msc51-cpp): the same in every run
    const auto between = [&](int low, int high) { return low + int(random() % (high - low + 1)); };
    std::vector<Box> boxes(count);

    for (Box &box : boxes) {
        box.width = between(least_side, most_side);
        box.height = between(least_side, most_side);
        box.x = between(0, WIDTH - box.width);
        box.y = between(0, HEIGHT - box.height);
    }
    return boxes;
}

// Across such boxes, rising and falling by turns.
Polylines random_lines(int count, int most_side)
{
    Polylines lines;

    for (const Box &box : random_boxes(count, 1, most_side)) {
        const double left = box.x, right = box.x + box.width;
        const bool rises = lines.size() % 2;

        lines.push_back({{rises ? right : left, double(box.y)},
                         {rises ? left : right, double(box.y + box.height)}});
    }
    return lines;
}

// Every pixel differs from its neighbours. A disc is clear outside.
Turning noisy_image(int side, bool is_disc)
{
    Turning image = {side, {}};

    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            const bool is_clear = is_disc && std::hypot(2 * x - side, 2 * y - side) > side;

            image.argb.push_back(is_clear ? 0 : 0xFF000000 | (y * side + x) * 2654435761U >> 8);
        }
    }
    return image;
}

} // namespace

void bench_fills(const char *)
{
    const std::vector<rastrum_stop> two = {{0, 0xFF102040}, {1, 0xFFF0A030}};
    const std::vector<rastrum_stop> fading = {{0, 0xFF102040}, {1, 0x20F0A030}};
    const std::vector<rastrum_stop> four = {
        {0, 0xFF102040}, {0.3, 0xFF3AA0FF}, {0.6, 0xFF4ADE9A}, {1, 0xFFF0A030}};
    const std::vector<Box> panel = {{400, 200, 1024, 600}}, buttons = random_boxes(300, 16, 64);
    const uint32_t translucent = TRANSLUCENT_ALPHA << 24 | (COLOR & 0xFFFFFF);

    print_heading("Fills", "", {"rastrum, ms or millions", "AGG", "cairo", "OpenCV"});
    print_fill("slanted gradient, 2 stops", Gradients{panel, false, two});
    print_fill("slanted gradient, 4 stops", Gradients{panel, false, four});
    print_fill("slanted gradient, translucent", Gradients{panel, false, fading});
    print_fill("slanted gradients, 16 to 64 pixels", Gradients{buttons, false, two});
    print_fill("radial gradient, 2 stops", Gradients{panel, true, two});
    print_fill("radial gradient, 4 stops", Gradients{panel, true, four});
    print_fill("radial gradient, translucent", Gradients{panel, true, fading});
    print_fill("radial gradients, 16 to 64 pixels", Gradients{buttons, true, two});
    for (const auto &[count, least, most] :
         {std::tuple{5000, 4, 16}, {1000, 16, 64}, {30, 200, 600}}) {
        const auto boxes = random_boxes(count, least, most);
        const std::string name =
            "rectangles, " + std::to_string(least) + " to " + std::to_string(most) + " pixels";

        print_fill(name.c_str(), Rectangles{boxes, COLOR});
        print_fill((name + ", translucent").c_str(), Rectangles{boxes, translucent});
    }
    print_fill("rectangles, 4 to 16 pixels, scaled",
               Rectangles{random_boxes(5000, 4, 16), COLOR, 1.5});
    print_fill("turning photo, 400 pixels", noisy_image(400, false));
    print_fill("turning disc, 128 pixels", noisy_image(128, true));

    print_heading("Aliased lines 2 wide", "",
                  {"rastrum, ms or millions", "rastrum, smooth", "AGG, smooth"});
    print_lines("scope, 10,000 points", noisy_scene("", 1, 10000, 60, 2).polylines);
    print_lines("scope, 2,000 points", noisy_scene("", 1, 2000, 60, 2).polylines);
    print_lines("chart, 4 by 1,000 points", noisy_scene("", 4, 1000, 4, 2).polylines);
    print_lines("lines, to 16 pixels", random_lines(3000, 16));
    print_lines("lines, to 100 pixels", random_lines(1000, 100));
    print_lines("lines, to 1,000 pixels", random_lines(200, 1000));
}
