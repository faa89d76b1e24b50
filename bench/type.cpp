// A screen of text, against cairo with the same face.
#include "bench.hpp"

#include <cstdio>

#ifdef HAVE_CAIRO
#include <cairo.h>
#include <rastrum/media.h>

constexpr double CAPITAL = 1493 / 2048.0; // of DejaVu Sans's em

// Numbers change each round, so no line can be remembered whole.
static std::vector<std::string> lines_of(int size, int round)
{
    static const char *const words[] = {"Temperature ", "pump ", "AVERAGE ", "flow, ", "valve "};
    std::vector<std::string> lines(HEIGHT / (2 * size));
    unsigned number = 7919U * unsigned(round + 1);

    for (auto &line : lines) {
        while (int(line.size()) < WIDTH * 5 / 4 / size - 16) {
            number = number * 1103515245U + 12345U;
            line += words[(number >> 16) % 5] + std::to_string((number >> 8) % 1000) + " ";
        }
    }
    return lines;
}

void bench_type(const char *)
{
    const std::vector<std::string> columns = {"cairo, ms", "rastrum, ms", "ratio"};
    rastrum_font *font = rastrum_font_find("DejaVu Sans", nullptr);
    cairo_t *cairo = cairo_create(cairo_image_surface_create_for_data(
        reinterpret_cast<unsigned char *>(frame), CAIRO_FORMAT_RGB24, WIDTH, HEIGHT, 4 * WIDTH));
    cairo_font_options_t *options = cairo_font_options_create();

    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cairo, options);
    cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_source_rgb(cairo, 0.25, 0.75, 0.5);
    print_heading("A screen of text", "capitals, pixels", columns);
    for (int size : {9, 16, 48}) {
        for (bool changes : {false, true}) {
            std::vector<std::string> lines;
            Contender ours = on_canvas(
                "rastrum", WRAPPED,
                [&](rastrum_canvas *canvas) {
                    rastrum_set_color(canvas, COLOR);
                    rastrum_set_text_size(canvas, size);
                },
                [&](rastrum_canvas *canvas) {
                    for (size_t i = 0; i < lines.size(); i++)
                        rastrum_font_draw(font, canvas, 4, (2.0 * double(i) + 1.5) * size,
                                          lines[i].c_str());
                });
            Contender theirs = {"cairo",
                                [&] {
                                    for (size_t i = 0; i < lines.size(); i++) {
                                        cairo_move_to(cairo, 4, (2.0 * double(i) + 1.5) * size);
                                        cairo_show_text(cairo, lines[i].c_str());
                                    }
                                },
                                [&](int round) { lines = lines_of(size, changes ? round : 0); }};

            cairo_set_font_size(cairo, size / CAPITAL);

            auto times = best_times({theirs, ours});
            std::printf("| %d, %s | %.2f | %.2f | **%.2fx** |\n", size,
                        changes ? "new words" : "the same words", times["cairo"] / 1e6,
                        times["rastrum"] / 1e6, times["cairo"] / times["rastrum"]);
        }
    }
    cairo_font_options_destroy(options);
    cairo_destroy(cairo);
    rastrum_font_destroy(font);
}
#else
void bench_type(const char *)
{
    std::puts("\nText is not measured, since cairo is not installed.");
}
#endif
