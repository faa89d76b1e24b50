/* What a drawing is made of. The applications draw in the same terms, so all of them give SVG. */
#ifndef DRAWING_MODEL_H
#define DRAWING_MODEL_H

#include <rastrum/path.h>

#include <stdbool.h>

#define FORMAT_VERSION 1
#define MAX_POINTS 100000
#define MAX_PAGE_SIDE 16384
#define MAX_PAGE_PIXELS (8192 * 8192)

#define BLACK 0xFF000000U
#define WHITE 0xFFFFFFFFU

struct size {
    int width, height;
};

struct area {
    int32_t x, y, width, height;
};

struct fade {
    double place[4]; /* x0, y0, x1, y1; or x, y and a radius */
    double stops[RASTRUM_MAX_STOPS];
    uint32_t colors[RASTRUM_MAX_STOPS];
    int32_t count; /* 0 for none */
    int32_t is_radial;
};

enum arrows {
    ARROWS_OFF,
    ARROWS_END,
    ARROWS_BOTH,
    ARROWS_DIMENSION, /* both, and on a line its length */
};

/* It has no padding, so that styles can be compared as bytes. */
/* What one pixel of the page stands for. All zero if that has not been said. */
struct unit {
    double per_pixel;
    char name[16];
};

struct style {
    double width, text_size, opacity;
    double dashes[RASTRUM_MAX_DASHES];
    double dash_offset;
    double clip[4]; /* x, y, width, height, on the page */
    struct rastrum_transform transform;
    struct fade gradient; /* paints in place of the colour */
    struct unit unit;
    uint32_t color;
    int32_t cap, join, antialias, samples, algorithm, fill_rule, align, dash_count, is_clipped;
    int32_t is_em; /* the text size is the em, and not the height of a capital */
    int32_t valign, text_fit, image_fit, image_filter;
    int32_t font;     /* see assets.h */
    int32_t is_crisp; /* a font is smooth, unless `antialias off` has been said */
    int32_t arrows;
};

#define DEFAULT_STYLE                                                                              \
    ((struct style){.width = 1,                                                                    \
                    .text_size = 12,                                                               \
                    .opacity = 1,                                                                  \
                    .transform = {.a = 1, .d = 1},                                                 \
                    .color = WHITE,                                                                \
                    .cap = RASTRUM_CAP_ROUND,                                                      \
                    .samples = 4})

enum shape_kind {
    SHAPE_LINE,
    SHAPE_POLYLINE,
    SHAPE_POLYGON,
    SHAPE_POINT,
    SHAPE_RECT,
    SHAPE_CIRCLE,
    SHAPE_ELLIPSE,
    SHAPE_SECTOR,
    SHAPE_ARC, /* always with both radii */
    SHAPE_QUAD,
    SHAPE_CUBIC,
    SHAPE_TEXT,
    SHAPE_PATH,  /* its data is the text */
    SHAPE_IMAGE, /* its file is the text */
    SHAPE_TEXTBOX,
    SHAPE_BUTTON, /* its name is the text. It paints nothing; `filled` has it tracked */
    SHAPE_CLEAR,
};

/* The numbers are those of its command in the drawing language. It owns nothing. */
struct shape {
    enum shape_kind kind;
    bool filled;
    size_t count;
    const double *numbers;
    const char *text;
    uint32_t color;  /* SHAPE_CLEAR only */
    uint32_t prefix; /* SHAPE_IMAGE only: the bytes of its text that the drawing did not write */
};

/* Whether nothing drawn before it can be seen. */
static inline bool shape_hides_all(const struct style *style, const struct shape *shape)
{
    return shape->kind == SHAPE_CLEAR && shape->color >= BLACK && !style->is_clipped;
}

/* Whether it runs from its first point to its last. */
static inline bool shape_has_ends(enum shape_kind kind)
{
    return kind <= SHAPE_POLYLINE || kind == SHAPE_QUAD || kind == SHAPE_CUBIC;
}

/* Whether its numbers start with x, y, width and height. */
static inline bool shape_is_box(enum shape_kind kind)
{
    return kind == SHAPE_RECT || kind == SHAPE_IMAGE || kind == SHAPE_TEXTBOX ||
           kind == SHAPE_BUTTON;
}

/* Whether its third and fourth numbers are a size or radii, and not a second point. */
static inline bool shape_has_size(enum shape_kind kind)
{
    return (kind >= SHAPE_RECT && kind <= SHAPE_ARC) || shape_is_box(kind);
}

static inline bool shape_is_text(enum shape_kind kind)
{
    return kind == SHAPE_TEXT || kind == SHAPE_TEXTBOX;
}

static inline bool shape_is_dimension(const struct style *style, const struct shape *shape)
{
    return shape->kind == SHAPE_LINE && style->arrows == ARROWS_DIMENSION;
}

/* Whether the pen's font, size and alignment matter to it. */
static inline bool shape_has_text(const struct style *style, const struct shape *shape)
{
    return shape_is_text(shape->kind) || shape_is_dimension(style, shape);
}

static inline bool shape_has_one_radius(enum shape_kind kind)
{
    return kind == SHAPE_CIRCLE || kind == SHAPE_SECTOR;
}

static inline bool style_is_transformed(const struct style *style)
{
    const struct rastrum_transform *t = &style->transform;

    return t->a != 1 || t->b != 0 || t->c != 0 || t->d != 1 || t->e != 0 || t->f != 0;
}

/* The most that its transform lengthens any line. */
double style_stretch(const struct style *style);

/* Makes two corners those of the least rectangle on the page that holds the transformed one. */
void style_place_corners(const struct style *style, struct rastrum_point corners[2]);

/* The point that its transform takes to one on the page; NaN if it is flat. */
struct rastrum_point style_unplace(const struct style *style, struct rastrum_point at);

/* Pixel centres of a page to those of a canvas: x * scale + offset. */
struct view {
    double scale;
    struct rastrum_point offset;
    struct area page; /* on the canvas; shapes are clipped to it */
};

/* Centres a page in a space, as large as fits. A page of no size is the space itself. */
struct view view_fit(struct size page, struct size space);

static inline struct rastrum_point view_to_canvas(const struct view *view, double x, double y)
{
    return (struct rastrum_point){x * view->scale + view->offset.x,
                                  y * view->scale + view->offset.y};
}

static inline struct rastrum_point view_to_page(const struct view *view, double x, double y)
{
    return (struct rastrum_point){(x - view->offset.x) / view->scale,
                                  (y - view->offset.y) / view->scale};
}

/* The same picture, moved by whole pixels. */
static inline struct view view_shift(struct view view, int dx, int dy)
{
    return (struct view){view.scale,
                         {view.offset.x + dx, view.offset.y + dy},
                         {view.page.x + dx, view.page.y + dy, view.page.width, view.page.height}};
}

struct area area_intersect(struct area a, struct area b);
struct area area_union(struct area a, struct area b);

static inline bool area_contains(struct area area, int x, int y)
{
    return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

/* Where shapes go: a canvas or an SVG file. */
struct sink {
    /* Returns 0, or the library's negative errno value. */
    int (*draw)(struct sink *sink, const struct style *style, const struct shape *shape);
    struct size size;
    struct view view;
    bool is_monochrome; /* it shows only black and white */
};

#endif
