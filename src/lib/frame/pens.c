#include "frame/pens.h"

#include "frame/hash.h"
#include "shape/transform.h"

_Static_assert(sizeof(struct pen) % sizeof(uint64_t) == 0, "it is hashed by words");

static enum pen_use use_of(enum call_kind kind)
{
    if (kind == CALL_TEXT)
        return USE_TEXT;
    if (call_strokes(kind))
        return USE_STROKE;
    return call_has_figure(kind) || call_has_curve(kind) ? USE_FILL : USE_PAINT;
}

static void copy_heeded(struct pen *pen, const struct pen *whole, enum pen_use use)
{
    *pen = *whole;
    pen->color = 0;
    pen->media = (struct media_settings){0};
    if (use < USE_TEXT) {
        pen->text_size = 0;
        pen->text_align = 0;
    }
    if (use < USE_STROKE) {
        pen->stroke = (struct stroke){0};
        pen->algorithm = 0;
    }
    if (use < USE_FILL) {
        pen->antialias = 0;
        pen->samples = 0;
        pen->fill_rule = 0;
        if (pen->gradient.count == 0)
            pen->transform = IDENTITY;
    }
}

/* Most of a pen is zero, which need only be counted. */
static uint64_t hash_pen(const struct pen *pen)
{
    uint64_t hash = 0, word;

    for (size_t at = 0; at < sizeof *pen; at += sizeof word) {
        memcpy(&word, (const uint8_t *)pen + at, sizeof word);
        hash = word == 0 ? hash + 1 : hash_word(hash, word);
    }
    return hash;
}

uint64_t hash_without_paint(const struct pen *whole, enum call_kind kind)
{
    struct pen pen;

    copy_heeded(&pen, whole, use_of(kind));
    pen.opacity = 0;
    pen.gradient = (struct gradient){0};
    return hash_pen(&pen);
}

struct kept_pen pens_keep(struct pens *pens, struct record *record, struct rastrum_canvas *canvas,
                          enum call_kind kind)
{
    const enum pen_use use = use_of(kind);

    if (canvas->pen_has_changed)
        memset(pens->current, 0, sizeof pens->current);
    canvas->pen_has_changed = false;
    if (pens->current[use].is_kept)
        return pens->current[use];

    struct pen pen;
    copy_heeded(&pen, &canvas->pen, use);

    const uint64_t hash = hash_pen(&pen);
    struct kept_pen *recent = &pens->recent[hash_word(hash, 1) % RECENT_PENS];
    if (!recent->is_kept || recent->hash != hash)
        *recent = (struct kept_pen){hash, record_add_pen(record, &pen), true};
    return pens->current[use] = *recent;
}
