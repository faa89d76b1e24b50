/* Text in a box: broken into lines, shrunk or cut to fit, and placed. */
#include "type/font.h"

#include <errno.h>
#include <linebreak.h>
#include <math.h>
#include <pthread.h>

#define JOINER 0x200D

/* A line is shaped alone, so one of these tells it which way its paragraph runs. */
#define LEFT_TO_RIGHT 0x200E
#define RIGHT_TO_LEFT 0x200F

/* Text shrinks no further than this em, in the canvas's pixels. */
#define LEAST_EM 6

/* Sums of widths may pass a box that they fit exactly by this much. */
#define SLACK 1e-3

/* Characters `first` up to `end`. */
struct row {
    int first, end;
    double width;
    bool is_right_to_left, is_cut;
};

struct setting {
    struct rastrum_font *font; /* NULL for the built-in one */
    const struct rastrum_canvas *pen;
    double width, height, scale;

    int count;
    uint32_t *characters;
    char *breaks;   /* what may happen after each */
    double *widths; /* of each, at the present size */
    char *line;     /* room for any part of the text as UTF-8 */

    struct rastrum_font_metrics metrics;
    struct row *rows;
    int row_count;
    bool splits_word, is_cut;
    int status;
};

static bool is_newline(uint32_t character)
{
    return (character >= '\n' && character <= '\r') || character == 0x85 || character == 0x2028 ||
           character == 0x2029;
}

static bool is_blank(uint32_t character)
{
    return character <= ' ' || character == 0x3000 || is_newline(character);
}

static bool is_flag_letter(uint32_t character)
{
    return character >= 0x1F1E6 && character <= 0x1F1FF;
}

/* Whether character i is a part of the one before: a mark, or more of an emoji. */
static bool clings(const struct setting *setting, int i)
{
    const uint32_t *at = setting->characters + i;
    const hb_unicode_general_category_t kind =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), *at);
    int flag_letters = 0;

    while (is_flag_letter(*at) && flag_letters < i && is_flag_letter(at[-1 - flag_letters]))
        flag_letters++;
    return kind == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
           kind == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
           kind == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK || *at == JOINER ||
           at[-1] == JOINER || (*at >= 0x1F3FB && *at <= 0x1F3FF) || *at >= 0xE0000 ||
           flag_letters % 2;
}

static char *put_character(char *to, uint32_t character)
{
    const int more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;

    *to++ = (char)(more == 0 ? character : (0xFF80U >> more & 0xFF) | character >> 6 * more);
    for (int i = more - 1; i >= 0; i--)
        *to++ = (char)(0x80 | (character >> 6 * i & 0x3F));
    *to = '\0';
    return to;
}

static char *put_characters(const struct setting *setting, char *to, int first, int end)
{
    *to = '\0';
    for (int i = first; i < end; i++)
        to = put_character(to, is_blank(setting->characters[i]) && setting->characters[i] < 0x3000
                                   ? ' '
                                   : setting->characters[i]);
    return to;
}

static const char *ellipsis_of(const struct setting *setting)
{
    hb_codepoint_t glyph;

    return setting->font && hb_font_get_nominal_glyph(setting->font->faces->shaper, 0x2026, &glyph)
               ? "…"
               : "...";
}

/* It lasts until the next call. */
static const char *text_of(const struct setting *setting, const struct row *row)
{
    bool may_turn = row->is_right_to_left;
    char *end = setting->line;

    for (int i = row->first; i < row->end; i++)
        may_turn |= setting->characters[i] >= 0x590 && setting->characters[i] < 0x900;
    if (may_turn && setting->font)
        end = put_character(end, row->is_right_to_left ? RIGHT_TO_LEFT : LEFT_TO_RIGHT);
    end = put_characters(setting, end, row->first, row->end);
    if (row->is_cut)
        memcpy(end, ellipsis_of(setting), sizeof "…");
    return setting->line;
}

/* Adds each glyph's advance to `widths`, which may be NULL, by its character. Gives their sum. */
static double measure(struct setting *setting, const char *text, double *widths,
                      bool *is_right_to_left)
{
    const double shown = setting->metrics.size * setting->scale;
    const struct line *line = setting->font ? line_of(setting->font, text) : NULL;
    double sum = 0;

    if (!setting->font)
        return rastrum_measure_text(text, setting->metrics.size);
    if (!line) {
        setting->status = -errno;
        return 0;
    }

    const bool is_crisp = is_crisp_at(setting->font, setting->pen, shown);
    for (const struct placed_glyph *glyph = line->glyphs; glyph < line->glyphs + line->count;
         glyph++) {
        const double advance = advance_of(setting->font, glyph, shown, is_crisp) / setting->scale;

        sum += advance;
        if (widths)
            widths[glyph->character] += advance;
    }
    if (is_right_to_left)
        *is_right_to_left = line->is_right_to_left;
    return sum;
}

/* Gives whether it runs from right to left. */
static bool measure_paragraph(struct setting *setting, int first, int end)
{
    bool is_right_to_left = false;

    for (int i = first; i < end; i++) {
        put_characters(setting, setting->line, i, i + 1);
        setting->widths[i] = setting->font ? 0 : measure(setting, setting->line, NULL, NULL);
    }
    put_characters(setting, setting->line, first, end);
    measure(setting, setting->line, setting->widths + first, &is_right_to_left);
    return is_right_to_left;
}

static void trim_and_measure(struct setting *setting, struct row *row)
{
    while (row->end > row->first && is_blank(setting->characters[row->end - 1]))
        row->end--;
    row->width = measure(setting, text_of(setting, row), NULL, NULL);
}

/* The end of the longest line from `first` that fits `room` by the paragraph's own widths. */
static int find_break(struct setting *setting, int first, int end, double room,
                      bool only_between_words)
{
    int after_word = 0, after_letter = 0;
    double width = 0;

    for (int i = first; i < end; i++) {
        width += setting->widths[i];
        if (width > room + SLACK && !is_blank(setting->characters[i]) && after_letter > 0) {
            setting->splits_word |= only_between_words && after_word == 0;
            return only_between_words && after_word > 0 ? after_word : after_letter;
        }
        if (i + 1 < end && !clings(setting, i + 1)) {
            after_letter = i + 1;
            after_word = setting->breaks[i] == LINEBREAK_ALLOWBREAK ? i + 1 : after_word;
        }
    }
    return end;
}

/* A line may be wider alone than it was in its paragraph, where it was kerned or joined. */
static int add_row(struct setting *setting, struct row row, int end)
{
    double room =
        setting->width - (row.is_cut ? measure(setting, ellipsis_of(setting), NULL, NULL) : 0);
    int next = end;

    for (int attempt = 0; attempt < 3; attempt++, room -= row.width - setting->width) {
        row.end = next = find_break(setting, row.first, end, room, !row.is_cut);
        trim_and_measure(setting, &row);
        if (row.width <= setting->width + SLACK)
            break;
    }
    setting->rows[setting->row_count++] = row;
    return next;
}

static bool has_ink_from(const struct setting *setting, int first)
{
    while (first < setting->count && is_blank(setting->characters[first]))
        first++;
    return first < setting->count;
}

static void break_lines(struct setting *setting, double size)
{
    setting->metrics = metrics_at(setting->font, setting->pen, size, setting->scale);
    setting->row_count = 0;
    setting->splits_word = setting->is_cut = false;

    const struct rastrum_font_metrics *metrics = &setting->metrics;
    const double most_rows =
        fmax(floor((setting->height - metrics->ascent - metrics->descent + SLACK) /
                   metrics->line_height) +
                 1,
             1);
    for (int first = 0; first < setting->count && setting->row_count < most_rows;) {
        int end = first;

        while (end < setting->count - 1 && setting->breaks[end] != LINEBREAK_MUSTBREAK)
            end++;

        struct row row = {.is_right_to_left = measure_paragraph(setting, first, ++end)};
        while (first < end && setting->row_count < most_rows) {
            row.first = first;
            first = add_row(setting, row, end);
        }
        setting->is_cut = setting->row_count >= most_rows && has_ink_from(setting, first);
        if (setting->is_cut) {
            row.is_cut = true;
            setting->row_count--;
            add_row(setting, row, end);
        }
    }
}

static bool fits(const struct setting *setting)
{
    return !setting->is_cut && !setting->splits_word &&
           setting->metrics.ascent + setting->metrics.descent <= setting->height + SLACK;
}

/* By halving, among ems that are whole on the canvas. */
static void shrink_to_fit(struct setting *setting)
{
    const double size_of_pixel = setting->metrics.size / setting->metrics.em / setting->scale;
    double low = LEAST_EM, high = ceil(setting->metrics.em * setting->scale) - 1;

    if (fits(setting) || high < low)
        return;
    while (low < high) {
        const double middle = ceil((low + high) / 2);

        break_lines(setting, middle * size_of_pixel);
        if (fits(setting))
            low = middle;
        else
            high = middle - 1;
    }
    break_lines(setting, low * size_of_pixel);
}

static bool read_text(struct setting *setting, const char *text, size_t length)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    hb_buffer_t *buffer = hb_buffer_create();
    unsigned count = 0;

    hb_buffer_add_utf8(buffer, text, (int)length, 0, -1);

    const hb_glyph_info_t *decoded = hb_buffer_get_glyph_infos(buffer, &count);
    setting->count = (int)count;
    setting->characters = calloc(count + 1, sizeof *setting->characters);
    setting->breaks = calloc(count + 1, 1);
    setting->widths = calloc(count + 1, sizeof *setting->widths);
    setting->rows = calloc(count + 1, sizeof *setting->rows);
    setting->line = calloc(count + 4, 4);

    const bool has_room =
        setting->characters && setting->breaks && setting->widths && setting->rows && setting->line;
    for (unsigned i = 0; has_room && i < count; i++)
        setting->characters[i] = decoded[i].codepoint;
    hb_buffer_destroy(buffer);
    pthread_once(&once, init_linebreak);
    if (has_room && count > 0)
        set_linebreaks_utf32(setting->characters, count, NULL, setting->breaks);
    return has_room;
}

static int place_lines(struct setting *setting, struct rastrum_text_layout *layout,
                       rastrum_line_visit *visit, void *data)
{
    const struct rastrum_font_metrics *metrics = &setting->metrics;
    const enum rastrum_valign valign = rastrum_get_text_valign(setting->pen);
    const double across =
        (double)rastrum_get_text_align(setting->pen) / (double)RASTRUM_ALIGN_RIGHT;
    const double down = valign == RASTRUM_VALIGN_MIDDLE ? 0.5 : valign == RASTRUM_VALIGN_BOTTOM;
    int status = setting->status;

    *layout = (struct rastrum_text_layout){
        .size = metrics->size, .line_count = setting->row_count, .is_cut = setting->is_cut};
    for (int i = 0; i < setting->row_count; i++) {
        layout->width = fmax(layout->width, setting->rows[i].width);
        layout->height = metrics->ascent + metrics->descent + i * metrics->line_height;
    }

    /* The box starts half a unit before its corner, and a line half a pixel before its own. */
    const double pixel = 1 / setting->scale, corner = (pixel - 1) / 2;
    const double x =
        corner + ((isinf(setting->width) ? layout->width : setting->width) - pixel) * across;
    const double top = isinf(setting->height)
                           ? 0
                           : floor((setting->height - layout->height) * down / pixel) * pixel;
    for (int i = 0; visit && status == 0 && i < setting->row_count; i++)
        status = visit(data, x, corner + top + metrics->ascent + i * metrics->line_height - pixel,
                       text_of(setting, &setting->rows[i]));
    return status;
}

int rastrum_font_measure_box(struct rastrum_font *font, const struct rastrum_canvas *pen,
                             double width, double height, const char *text,
                             struct rastrum_text_layout *layout, rastrum_line_visit *visit,
                             void *data)
{
    struct setting setting = {font, pen, width, height, .scale = pixel_scale(pen)};
    const size_t length = strlen(text);
    int status = -ENOMEM;

    if (!(width >= 0 && height >= 0))
        return -EINVAL;
    if (length > RASTRUM_MAX_TEXT)
        return -E2BIG;
    if (read_text(&setting, text, length)) {
        break_lines(&setting, pen_size(font, pen));
        if (rastrum_get_text_fit(pen) == RASTRUM_TEXT_SHRINK)
            shrink_to_fit(&setting);
        status = place_lines(&setting, layout, visit, data);
    }
    free(setting.characters);
    free(setting.breaks);
    free(setting.widths);
    free(setting.rows);
    free(setting.line);
    return status;
}

struct drawing {
    struct rastrum_font *font;
    struct rastrum_canvas *canvas;
    struct rastrum_point corner;
    struct rastrum_text_layout layout;
};

static int draw_row(void *data, double x, double y, const char *text)
{
    const struct drawing *drawing = data;
    const struct rastrum_point at = {drawing->corner.x + x, drawing->corner.y + y};

    if (drawing->font)
        return draw_line(drawing->font, drawing->canvas, at, drawing->layout.size, text);

    int status = rastrum_save(drawing->canvas);
    if (status == 0) {
        rastrum_set_text_size(drawing->canvas, drawing->layout.size);
        rastrum_set_text_valign(drawing->canvas, RASTRUM_VALIGN_BASELINE);
        status = rastrum_draw_text(drawing->canvas, at.x, at.y, text);
        rastrum_restore(drawing->canvas);
    }
    return status;
}

int rastrum_font_draw_box(struct rastrum_font *font, struct rastrum_canvas *canvas, double x,
                          double y, double width, double height, const char *text)
{
    struct drawing drawing = {font, canvas, .corner = {x, y}};

    return rastrum_font_measure_box(font, canvas, width, height, text, &drawing.layout, draw_row,
                                    &drawing);
}
