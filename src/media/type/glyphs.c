/* Glyphs as masks. When the room for them is used up, all are forgotten. */
#include "type/font.h"

#include FT_OUTLINE_H
#include <math.h>

static size_t slot_of(const struct rastrum_font *font, uint64_t key)
{
    size_t slot = (size_t)(key * 0x9E3779B97F4A7C15U >> 40) % GLYPH_SLOTS;

    while (font->glyphs[slot].key != 0 && font->glyphs[slot].key != key)
        slot = (slot + 1) % GLYPH_SLOTS;
    return slot;
}

/* Smooth glyphs are fitted to the rows only, so that they keep their widths. NULL on failure. */
static FT_GlyphSlot render(struct face *face, uint32_t id, long size, int phase)
{
    const FT_GlyphSlot slot = face->outlines->glyph;
    FT_BBox box;

    if (face->size != size && FT_Set_Char_Size(face->outlines, 0, size, 72, 72) != 0)
        return NULL;
    face->size = size;
    if (FT_Load_Glyph(face->outlines, id,
                      FT_LOAD_NO_BITMAP |
                          (phase == CRISP ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_LIGHT)) != 0 ||
        slot->format != FT_GLYPH_FORMAT_OUTLINE)
        return NULL;
    FT_Outline_Translate(&slot->outline, phase % PHASES * 64 / PHASES, 0);
    FT_Outline_Get_CBox(&slot->outline, &box);
    if (labs(box.xMin) + labs(box.yMin) > 64L * 4096 || box.xMax - box.xMin > 64L * 1000 ||
        box.yMax - box.yMin > 64L * 1000)
        return NULL;
    return FT_Render_Glyph(slot, phase == CRISP ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) == 0
               ? slot
               : NULL;
}

static void copy_mask(uint8_t *mask, const FT_Bitmap *bitmap)
{
    for (unsigned y = 0; y < bitmap->rows; y++) {
        const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;

        for (unsigned x = 0; x < bitmap->width; x++)
            *mask++ = bitmap->pixel_mode != FT_PIXEL_MODE_MONO ? row[x]
                      : row[x / 8] << x % 8 & 0x80             ? 255
                                                               : 0;
    }
}

const struct glyph *glyph_of(struct rastrum_font *font, const struct placed_glyph *placed,
                             double size, int phase)
{
    const long em = (long)(size * font->em * 64 + 0.5);
    const uint64_t key = (uint64_t)em << 40 | (uint64_t)(phase + 1) << 32 |
                         (uint64_t)placed->face << 24 | placed->id;
    struct glyph *glyph = &font->glyphs[slot_of(font, key)];

    if (glyph->key == key)
        return glyph;

    const FT_GlyphSlot drawn = render(&font->faces[placed->face], placed->id, em, phase);
    const size_t bytes = drawn ? (size_t)drawn->bitmap.width * drawn->bitmap.rows : 0;
    if (font->glyph_count >= GLYPH_SLOTS / 4 * 3 || font->masks_used + bytes > GLYPH_BYTES) {
        memset(font->glyphs, 0, sizeof font->glyphs);
        font->glyph_count = font->masks_used = 0;
        glyph = &font->glyphs[slot_of(font, key)];
    }
    *glyph = (struct glyph){key, .mask = (uint32_t)font->masks_used};
    font->glyph_count++;
    if (!drawn)
        return glyph;
    glyph->left = (int16_t)drawn->bitmap_left;
    glyph->top = (int16_t)drawn->bitmap_top;
    glyph->width = (int16_t)drawn->bitmap.width;
    glyph->height = (int16_t)drawn->bitmap.rows;
    glyph->slack =
        (float)((double)drawn->advance.x / 64 - (double)drawn->linearHoriAdvance / 65536);
    copy_mask(font->masks + glyph->mask, &drawn->bitmap);
    font->masks_used += bytes;
    return glyph;
}
