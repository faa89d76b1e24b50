#include "type/face.h"

#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#define MOST_AXES 16

/* About what FreeType and HarfBuzz work with for one face. */
#define WORKING_MEMORY (256 << 10)

/* With a count of 0 it is asked to seek, and 0 means success. */
static unsigned long read_part(FT_Stream stream, unsigned long offset, unsigned char *to,
                               unsigned long count)
{
    const ssize_t got = count ? pread((int)stream->descriptor.value, to, count, (off_t)offset) : 0;

    return got > 0 ? (unsigned long)got : 0;
}

/* FreeType unpacks WOFF, so HarfBuzz takes its tables from there. */
static hb_blob_t *copy_table(hb_face_t *tables, hb_tag_t tag, void *data)
{
    struct face *face = data;
    FT_ULong size = 0;

    (void)tables;
    if (tag == 0 || FT_Load_Sfnt_Table(face->outlines, tag, 0, NULL, &size) != 0 ||
        size > RASTRUM_MAX_MEDIA_FILE)
        return NULL;

    FT_Byte *table = malloc(size + 1);
    if (!table || FT_Load_Sfnt_Table(face->outlines, tag, 0, table, &size) != 0) {
        free(table);
        return NULL;
    }
    face->memory += size;
    return hb_blob_create((char *)table, (unsigned)size, HB_MEMORY_MODE_WRITABLE, table, free);
}

double face_strike_em(const struct face *face, int strike)
{
    const FT_Bitmap_Size *size = &face->outlines->available_sizes[strike];

    return size->y_ppem > 0 ? (double)size->y_ppem / 64 : size->height;
}

bool face_select(struct face *face, long size)
{
    if (face->size != size && (size < 0 ? FT_Select_Size(face->outlines, (int)(-1 - size))
                                        : FT_Set_Char_Size(face->outlines, 0, size, 72, 72)) != 0)
        return false;
    face->size = size;
    return true;
}

bool face_select_largest_strike(struct face *face)
{
    int largest = 0;

    for (int i = 1; i < face->outlines->num_fixed_sizes; i++)
        largest = face_strike_em(face, i) > face_strike_em(face, largest) ? i : largest;
    return face->outlines->num_fixed_sizes > 0 && face_select(face, -1 - largest);
}

static hb_bool_t find_glyph(hb_font_t *font, void *face, hb_codepoint_t character,
                            hb_codepoint_t *glyph, void *unused)
{
    (void)font, (void)unused;
    *glyph = FT_Get_Char_Index(((struct face *)face)->outlines, character);
    return *glyph != 0;
}

static hb_position_t find_advance(hb_font_t *font, void *data, hb_codepoint_t glyph, void *unused)
{
    struct face *face = data;

    (void)font, (void)unused;
    return face_select_largest_strike(face) && FT_Load_Glyph(face->outlines, glyph, 0) == 0
               ? (hb_position_t)face->outlines->glyph->advance.x
               : 0;
}

static void make_shaper(struct face *face, int index)
{
    hb_face_t *tables = hb_face_create_for_tables(copy_table, face, NULL);

    face->shaper = hb_font_create(tables);
    face->units_per_em = hb_face_get_upem(tables);
    hb_face_destroy(tables);
    if (index >> 16)
        hb_font_set_var_named_instance(face->shaper, (unsigned)(index >> 16) - 1);
    if (!face_is_pixels(face))
        return;

    hb_font_funcs_t *functions = hb_font_funcs_create();
    hb_font_funcs_set_nominal_glyph_func(functions, find_glyph, NULL, NULL);
    hb_font_funcs_set_glyph_h_advance_func(functions, find_advance, NULL, NULL);
    hb_font_set_funcs(face->shaper, functions, face, NULL);
    hb_font_funcs_destroy(functions);
    face->units_per_em = 64 * face_strike_em(face, (int)(-1 - face->size));
}

static bool is_usable(struct face *face)
{
    if (FT_IS_SCALABLE(face->outlines))
        return FT_IS_SFNT(face->outlines) && face->outlines->units_per_EM > 0;
    return face_select_largest_strike(face) && face_strike_em(face, (int)(-1 - face->size)) >= 1;
}

bool face_open(struct face *face, FT_Library library, const char *path, int index, off_t most_read,
               struct rastrum_media_error *error)
{
    FT_Open_Args source = {FT_OPEN_STREAM, .stream = &face->stream};

    *face = (struct face){.path = strdup(path), .memory = WORKING_MEMORY};

    const int fd = file_open(path, &face->status, error);
    if (fd >= 0 && face->status.st_size > most_read) {
        face->stream = (FT_StreamRec){
            .size = (unsigned long)face->status.st_size, .descriptor.value = fd, .read = read_part};
    } else if (fd >= 0) {
        face->file = file_read(fd, &face->status, error);
        face->memory += face->file.size;
        source = (FT_Open_Args){FT_OPEN_MEMORY, face->file.data,
                                .memory_size = (FT_Long)face->file.size};
        close(fd);
    }

    const bool is_read = face->stream.read || face->file.data;
    if (is_read && face->path && FT_Open_Face(library, &source, index, &face->outlines) == 0 &&
        is_usable(face)) {
        make_shaper(face, index);
        return true;
    }

    const int number = errno;
    face_close(face);
    errno = number;
    return is_read && media_fail(error, EINVAL,
                                 "it is not a font, or not all of one; give a TrueType, OpenType, "
                                 "WOFF, OTB, PCF or BDF file");
}

void face_close(struct face *face)
{
    hb_font_destroy(face->shaper);
    FT_Done_Face(face->outlines);
    if (face->stream.read)
        close((int)face->stream.descriptor.value);
    free(face->file.data);
    free(face->path);
    *face = (struct face){0};
}

double face_capital(struct face *face)
{
    const FT_Face own = face->outlines;
    const bool is_scalable = FT_IS_SCALABLE(own);

    if (!FT_Get_Char_Index(own, 'H') || (!is_scalable && !face_select_largest_strike(face)) ||
        FT_Load_Char(own, 'H', is_scalable ? FT_LOAD_NO_SCALE : 0) != 0)
        return 0;
    if (is_scalable)
        return (double)own->glyph->metrics.horiBearingY;

    /* A bitmap may have blank rows above its letter. */
    const FT_Bitmap *bitmap = &own->glyph->bitmap;
    int blank = 0;
    while (blank < (int)bitmap->rows * bitmap->pitch && bitmap->buffer[blank] == 0)
        blank++;
    blank = bitmap->pitch > 0 ? blank / bitmap->pitch : 0;
    return 64.0 * (own->glyph->bitmap_top - blank);
}

bool face_vary(struct face *face, const char *setting)
{
    hb_variation_t wanted;
    FT_MM_Var *axes;
    FT_Fixed places[MOST_AXES];
    float same_places[MOST_AXES];

    if (!hb_variation_from_string(setting, -1, &wanted))
        return false;
    if (FT_Get_MM_Var(face->outlines, &axes) != 0)
        return true;

    const unsigned count = axes->num_axis < MOST_AXES ? axes->num_axis : MOST_AXES;
    if (FT_Get_Var_Design_Coordinates(face->outlines, count, places) == 0) {
        for (unsigned i = 0; i < count; i++) {
            const FT_Var_Axis *axis = &axes->axis[i];
            const double place = (double)wanted.value * 65536;

            if (axis->tag == wanted.tag)
                places[i] = place > (double)axis->maximum   ? axis->maximum
                            : place > (double)axis->minimum ? (FT_Fixed)place
                                                            : axis->minimum;
            same_places[i] = (float)places[i] / 65536;
        }
        FT_Set_Var_Design_Coordinates(face->outlines, count, places);
        hb_font_set_var_coords_design(face->shaper, same_places, count);
        face->size = 0;
    }
    FT_Done_MM_Var(face->outlines->glyph->library, axes);
    return true;
}
