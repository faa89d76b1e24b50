/* Glyphs as stamps: masks from outlines or from a font's own bitmaps, and emoji in colour. */
#include "type/font.h"

#include FT_OUTLINE_H
#include <math.h>

#define LARGEST_SIDE 1000

/* What a stamp holds besides its pixels. */
#define STAMP_OVERHEAD 48

static size_t slot_of(const struct rastrum_font *font, uint64_t key)
{
    size_t slot = (size_t)(key * 0x9E3779B97F4A7C15U >> 40) % GLYPH_SLOTS;

    while (font->glyphs[slot].key != 0 && font->glyphs[slot].key != key)
        slot = (slot + 1) % GLYPH_SLOTS;
    return slot;
}

void glyphs_forget(struct rastrum_font *font)
{
    for (size_t i = 0; i < GLYPH_SLOTS && font->glyph_count > 0; i++) {
        rastrum_stamp_destroy(font->glyphs[i].stamp);
        font->glyphs[i] = (struct glyph){0};
    }
    font->glyph_count = font->glyph_bytes = 0;
}

/*
 * A font of pixels alone gives its nearest size, and past its largest the nearest whole multiple of
 * one. Where there are outlines too, a strike must be close: closer still if those would be smooth.
 */
struct strike strike_for(const struct face *face, double em, bool is_crisp)
{
    const bool is_pixels = face_is_pixels(face);
    struct strike best = {-1, 1};
    double least = is_pixels ? INFINITY : is_crisp ? 0.15 * em : face->candidate < 0 ? 0.5 : 0;
    double largest = 0;

    for (int i = 0; i < face->outlines->num_fixed_sizes; i++)
        largest = fmax(largest, face_strike_em(face, i));
    for (int i = 0; i < face->outlines->num_fixed_sizes && !FT_HAS_COLOR(face->outlines); i++) {
        const double own = fmax(face_strike_em(face, i), 1);
        const double times = is_pixels && em > largest ? fmax(round(em / own), 1) : 1;
        /* Coarser pixels cost a little, and so does being too large. */
        const double error =
            fabs(own * times - em) + (times - 1) * em / 16 + (own * times > em) * 0.01;

        if (error < least) {
            least = error;
            best = (struct strike){i, (int)times};
        }
    }
    return best;
}

static bool is_too_large(FT_GlyphSlot slot)
{
    FT_BBox box;

    FT_Outline_Get_CBox(&slot->outline, &box);
    return labs(box.xMin) + labs(box.yMin) > 64L * 4096 ||
           box.xMax - box.xMin > 64L * LARGEST_SIDE || box.yMax - box.yMin > 64L * LARGEST_SIDE;
}

struct colored colored_glyph(struct face *face, uint32_t id, double em)
{
    const FT_GlyphSlot slot = face->outlines->glyph;
    const bool is_scalable = FT_IS_SCALABLE(face->outlines);
    struct colored colored = {.em = fmin(em, LARGEST_SIDE / 2.0)};

    if (!FT_HAS_COLOR(face->outlines) ||
        !(is_scalable ? face_select(face, lround(colored.em * 64))
                      : face_select_largest_strike(face)) ||
        FT_Load_Glyph(face->outlines, id, FT_LOAD_COLOR | FT_LOAD_NO_HINTING) != 0 ||
        (slot->format == FT_GLYPH_FORMAT_OUTLINE && is_too_large(slot)) ||
        FT_Render_Glyph(slot, FT_RENDER_MODE_NORMAL) != 0 ||
        slot->bitmap.pixel_mode != FT_PIXEL_MODE_BGRA ||
        !pixels_make(&colored.pixels, (int)slot->bitmap.width, (int)slot->bitmap.rows, NULL))
        return colored;
    for (ptrdiff_t y = 0; y < colored.pixels.height; y++)
        memcpy(colored.pixels.argb + y * colored.pixels.width,
               slot->bitmap.buffer + y * slot->bitmap.pitch, sizeof(uint32_t) * slot->bitmap.width);
    pixels_unpremultiply(&colored.pixels);
    colored.em = is_scalable ? colored.em : face_strike_em(face, (int)(-1 - face->size));
    colored.left = slot->bitmap_left;
    colored.top = slot->bitmap_top;
    return colored;
}

/* Each of these gives the stamp's bytes. */

static size_t stamp_colors(struct glyph *glyph, struct colored colored, double em)
{
    const double scale = em / colored.em;
    const struct pixels scaled =
        resample(&colored.pixels,
                 window_of((int32_t)fmax(round(colored.pixels.width * scale), 1),
                           (int32_t)fmax(round(colored.pixels.height * scale), 1)),
                 false);

    glyph->stamp = scaled.stamp;
    glyph->left = (int16_t)lround(colored.left * scale);
    glyph->top = (int16_t)lround(colored.top * scale);
    pixels_free(&colored.pixels);
    return pixels_size(&scaled);
}

static size_t stamp_mask(struct glyph *glyph, FT_GlyphSlot slot, unsigned times)
{
    const FT_Bitmap *bitmap = &slot->bitmap;
    const unsigned width = bitmap->width * times, height = bitmap->rows * times;
    const bool is_grey = bitmap->pixel_mode == FT_PIXEL_MODE_GRAY;
    void *pixels;

    if (width > 2 * LARGEST_SIDE || height > 2 * LARGEST_SIDE ||
        (!is_grey && bitmap->pixel_mode != FT_PIXEL_MODE_MONO) ||
        !(glyph->stamp = rastrum_stamp_new((int)width, (int)height, 1, &pixels)))
        return 0;

    uint8_t *mask = pixels;
    for (unsigned y = 0; y < height; y++) {
        const uint8_t *row = bitmap->buffer + (ptrdiff_t)(y / times) * bitmap->pitch;

        for (unsigned x = 0; x < width; x++)
            *mask++ = is_grey                                        ? row[x / times]
                      : bitmap_has_ink(bitmap, x / times, y / times) ? 255
                                                                     : 0;
    }
    glyph->left = (int16_t)(slot->bitmap_left * (int)times);
    glyph->top = (int16_t)(slot->bitmap_top * (int)times);
    return (size_t)width * height;
}

/* Smooth glyphs are fitted to the rows only, so that they keep their widths. */
static size_t stamp_outline(struct glyph *glyph, struct face *face, uint32_t id, long size,
                            int phase)
{
    const FT_GlyphSlot slot = face->outlines->glyph;

    if (!face_select(face, size) ||
        FT_Load_Glyph(face->outlines, id,
                      FT_LOAD_NO_BITMAP |
                          (phase == CRISP ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_LIGHT)) != 0 ||
        slot->format != FT_GLYPH_FORMAT_OUTLINE)
        return 0;
    FT_Outline_Translate(&slot->outline, phase % PHASES * 64 / PHASES, 0);
    if (is_too_large(slot) ||
        FT_Render_Glyph(slot, phase == CRISP ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) != 0)
        return 0;
    glyph->slack = (float)((double)slot->advance.x / 64 - (double)slot->linearHoriAdvance / 65536);
    return stamp_mask(glyph, slot, 1);
}

static size_t stamp_glyph(struct glyph *glyph, struct face *face, uint32_t id, long size, int phase)
{
    const double em = (double)size / 64;
    const struct colored colored = colored_glyph(face, id, em);
    const struct strike strike = strike_for(face, em, phase == CRISP);
    const FT_GlyphSlot slot = face->outlines->glyph;

    if (colored.pixels.argb)
        return stamp_colors(glyph, colored, em);
    if (strike.index < 0)
        return stamp_outline(glyph, face, id, size, phase);

    const double design = hb_font_get_glyph_h_advance(face->shaper, id) * em / face->units_per_em;
    if (!face_select(face, -1 - strike.index) ||
        FT_Load_Glyph(face->outlines, id, FT_LOAD_TARGET_MONO) != 0 ||
        slot->format != FT_GLYPH_FORMAT_BITMAP)
        return stamp_outline(glyph, face, id, size, phase);
    glyph->slack = (float)((double)slot->advance.x / 64 * strike.times - design);
    return stamp_mask(glyph, slot, (unsigned)strike.times);
}

const struct glyph *glyph_of(struct rastrum_font *font, const struct placed_glyph *placed,
                             double size, int phase)
{
    struct face *face = &font->faces[placed->face];
    const long em = (long)(size * font->em * 64 + 0.5);
    struct glyph made = {.key = (uint64_t)em << 40 | (uint64_t)(phase + 1) << 32 |
                                (uint64_t)placed->face << 24 | placed->id};
    struct glyph *glyph = &font->glyphs[slot_of(font, made.key)];

    if (glyph->key == made.key)
        return glyph;

    const size_t bytes = stamp_glyph(&made, face, placed->id, em, phase) + STAMP_OVERHEAD;
    if (font->glyph_count >= GLYPH_SLOTS / 4 * 3 || font->glyph_bytes + bytes > GLYPH_BYTES) {
        glyphs_forget(font);
        glyph = &font->glyphs[slot_of(font, made.key)];
    }
    font->glyph_count++;
    font->glyph_bytes += bytes;
    *glyph = made;
    return glyph;
}
