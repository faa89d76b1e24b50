/* From the toolbar's choices to a style. */
#include "sketch/editor.h"

#include "drawing/assets.h"

#include <math.h>

#define SAMPLES 16 /* each way */

/* A little under, so that a width of one pixel is not rounded up to two. */
static double on_page(const struct editor *editor, double pixels)
{
    const double scale = camera_home_scale(editor);

    return figure_round(fmax(pixels / scale - 0.0005 * (scale != 1), 0.001));
}

/* The gaps allow for round caps. */
static void set_dashes(const struct editor *editor, struct style *style, bool is_dashed)
{
    const double width = style->width * camera_home_scale(editor);

    memset(style->dashes, 0, sizeof style->dashes);
    style->dash_count = is_dashed ? 2 : 0;
    for (int i = 0; i < style->dash_count; i++)
        style->dashes[i] =
            fmax(on_page(editor, round(i ? 3 + 2 * width : 5 + 2 * width)), RASTRUM_MIN_DASH);
}

static void make_dimension(const struct editor *editor, struct style *style)
{
    style->arrows = ARROWS_DIMENSION;
    style->unit = document_unit(editor->document);
    style->font = font_of_labels();
    style->text_size = on_page(editor, palette_text_sizes[editor->text_size]);
    style->is_em = style->is_crisp = false;
    style->antialias = RASTRUM_ANTIALIAS_AREA;
}

void pen_restyle(const struct editor *editor, enum action action, struct style *style,
                 struct shape *shape)
{
    const bool *is_on = editor->is_on, is_text = shape_has_text(style, shape);
    const bool is_stroked = shape->kind < SHAPE_TEXT || shape->kind == SHAPE_PATH;

    if (action >= ACTION_TEXT_SIZE_0) {
        if (is_text) {
            style->text_size = on_page(editor, palette_text_sizes[editor->text_size]);
            style->is_em = false;
        }
        if (is_text && !is_stroked && style->font == BUILTIN_FONT)
            style->width = on_page(editor, fmax(palette_text_sizes[editor->text_size] / 10, 1));
    } else if (action >= ACTION_WIDTH_0) {
        if (is_stroked)
            style->width = on_page(editor, palette_widths[editor->width]);
        if (is_stroked && style->dash_count)
            set_dashes(editor, style, true);
    } else if (action >= ACTION_COLOR_0 && (is_stroked || is_text)) {
        style->color = palette_colors[editor->color];
        style->gradient = (struct fade){.count = 0};
    } else if (action == SWITCH_SMOOTH && (is_stroked || is_text)) {
        style->antialias = is_on[action] ? RASTRUM_ANTIALIAS_AREA : RASTRUM_ANTIALIAS_OFF;
        style->is_crisp = is_text && !is_on[action];
    } else if (action == SWITCH_DASH && is_stroked) {
        set_dashes(editor, style, is_on[action]);
    } else if (action == SWITCH_FILL && is_stroked) {
        shape->filled =
            is_on[action] && (shape->kind == SHAPE_POLYGON || shape->kind == SHAPE_PATH ||
                              (shape_has_size(shape->kind) && shape->kind != SHAPE_ARC));
    } else if (action_is_arrow(action) && shape_has_ends(shape->kind)) {
        style->arrows = is_on[SWITCH_ARROWS]  ? ARROWS_BOTH
                        : is_on[SWITCH_ARROW] ? ARROWS_END
                                              : ARROWS_OFF;
        if (is_on[SWITCH_DIMENSION] && shape->kind == SHAPE_LINE)
            make_dimension(editor, style);
    }
}

bool pen_has(enum action action, const struct style *style, const struct shape *shape)
{
    return action == SWITCH_FILL     ? shape->filled
           : action == SWITCH_SMOOTH ? style->antialias != RASTRUM_ANTIALIAS_OFF
           : action == SWITCH_DASH   ? style->dash_count > 0
                                   : style->arrows == ARROWS_END + (int32_t)(action - SWITCH_ARROW);
}

struct style pen_style(const struct editor *editor, enum shape_kind kind)
{
    static const enum action parts[] = {ACTION_COLOR_0, ACTION_WIDTH_0, ACTION_TEXT_SIZE_0,
                                        SWITCH_SMOOTH,  SWITCH_DASH,    SWITCH_ARROW};
    struct style style = DEFAULT_STYLE;

    style.font = kind == SHAPE_TEXT ? font_of_labels() : BUILTIN_FONT;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        pen_restyle(editor, parts[i], &style, &(struct shape){.kind = kind});
    if (kind == SHAPE_TEXT) {
        style.antialias = RASTRUM_ANTIALIAS_AREA;
        style.is_crisp = false;
    }
    return style;
}

void pen_contrast(struct editor *editor, const struct rastrum_canvas *picture)
{
    const struct area page = area_intersect(editor->view.page, paper_of(editor));
    int light = 0;

    if (editor->is_color_chosen || editor->document->edits.count > 0)
        return;
    for (int i = 0; i < SAMPLES * SAMPLES; i++) {
        const uint32_t pixel = rastrum_canvas_pixel(
            picture, page.x + page.width * (2 * (i % SAMPLES) + 1) / (2 * SAMPLES),
            page.y + page.height * (2 * (i / SAMPLES) + 1) / (2 * SAMPLES));

        light += is_light(pixel);
    }
    editor->color = light > SAMPLES * SAMPLES / 2 ? PALETTE_SIZE - 1 : 0;
}
