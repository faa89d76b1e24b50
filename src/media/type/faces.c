/* Finding and opening faces. */
#include "base/error.h"
#include "type/font.h"

#include <errno.h>
#include <strings.h>
#include <unistd.h>

static void close_face(struct face *face)
{
    FT_Done_Face(face->outlines);
    hb_font_destroy(face->shaper);
    hb_blob_destroy(face->file);
    *face = (struct face){0};
}

/* HarfBuzz maps the file, and FreeType reads the same memory. */
static bool add_face(struct rastrum_font *font, const char *path, int index, int candidate)
{
    struct face *face = &font->faces[font->face_count];
    unsigned size = 0;

    *face = (struct face){hb_blob_create_from_file(path), .candidate = candidate};

    const char *bytes = hb_blob_get_data(face->file, &size);
    if (size == 0 ||
        FT_New_Memory_Face(font->library, (const FT_Byte *)bytes, (FT_Long)size, index,
                           &face->outlines) != 0 ||
        !FT_IS_SCALABLE(face->outlines) || hb_face_count(face->file) == 0 ||
        face->outlines->units_per_EM == 0) {
        close_face(face);
        return false;
    }

    hb_face_t *tables = hb_face_create(face->file, (unsigned)index & 0xFFFF);
    face->shaper = hb_font_create(tables);
    hb_face_destroy(tables);
    if (index >> 16)
        hb_font_set_var_named_instance(face->shaper, (unsigned)(index >> 16) - 1);
    if (font->face_count++ == 0) {
        const FT_Face own = face->outlines;
        const bool has_capitals = FT_Get_Char_Index(own, 'H') &&
                                  FT_Load_Char(own, 'H', FT_LOAD_NO_SCALE) == 0 &&
                                  own->glyph->metrics.horiBearingY > own->units_per_EM / 4;

        font->em =
            has_capitals ? own->units_per_EM / (double)own->glyph->metrics.horiBearingY : 1.4;
    }
    face->unit = font->em / face->outlines->units_per_EM;
    return true;
}

static bool add_candidate(struct rastrum_font *font, const FcPattern *pattern, int candidate)
{
    FcChar8 *path;
    int index = 0;

    FcPatternGetInteger(pattern, FC_INDEX, 0, &index);
    return font->face_count < MOST_FACES &&
           FcPatternGetString(pattern, FC_FILE, 0, &path) == FcResultMatch &&
           add_face(font, (const char *)path, index, candidate);
}

/* With no configuration, fontconfig would print a complaint of its own. */
static bool has_fontconfig(void)
{
    return getenv("FONTCONFIG_FILE") || getenv("FONTCONFIG_PATH") ||
           access("/etc/fonts/fonts.conf", R_OK) == 0;
}

/* "DejaVu Sans Bold" is a family of that name, or else DejaVu Sans in bold. */
static void add_name(FcPattern *pattern, const char *name)
{
    char family[256];

    snprintf(family, sizeof family, "%s", name);
    FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)family);
    for (char *space; (space = strrchr(family, ' '));) {
        const FcConstant *style = FcNameGetConstant((const FcChar8 *)space + 1);

        if (!style ||
            (strcmp(style->object, FC_WEIGHT) != 0 && strcmp(style->object, FC_SLANT) != 0 &&
             strcmp(style->object, FC_WIDTH) != 0))
            return;
        *space = '\0';
        FcPatternAddInteger(pattern, style->object, style->value);
        FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)family);
    }
}

static FcPattern *pattern_of(const char *name)
{
    FcPattern *pattern = !has_fontconfig()   ? NULL
                         : strchr(name, ':') ? FcNameParse((const FcChar8 *)name)
                                             : FcPatternCreate();

    if (pattern && !strchr(name, ':'))
        add_name(pattern, name);
    return pattern;
}

static void complete(FcPattern *pattern)
{
    FcPatternAddBool(pattern, FC_OUTLINE, FcTrue);
    FcConfigSubstitute(NULL, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
}

static bool is_family(const FcPattern *asked, const FcPattern *found)
{
    static const char *const kinds[] = {"sans", "sans-serif", "sans serif", "serif",
                                        "mono", "monospace",  "system-ui"};
    FcChar8 *wanted, *family;

    for (int i = 0; FcPatternGetString(asked, FC_FAMILY, i, &wanted) == FcResultMatch; i++) {
        for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds; kind++) {
            if (strcasecmp((const char *)wanted, kinds[kind]) == 0)
                return true;
        }
        for (int j = 0; FcPatternGetString(found, FC_FAMILY, j, &family) == FcResultMatch; j++) {
            if (FcStrCmpIgnoreCase(wanted, family) == 0)
                return true;
        }
    }
    return false;
}

static bool list_candidates(struct rastrum_font *font)
{
    FcResult result;

    if (!font->pattern && (font->pattern = pattern_of("sans-serif")))
        complete(font->pattern);
    if (!font->candidates && font->pattern)
        font->candidates = FcFontSort(NULL, font->pattern, FcTrue, NULL, &result);
    return font->candidates != NULL;
}

int face_for(struct rastrum_font *font, uint32_t character)
{
    hb_codepoint_t glyph;
    FcCharSet *has;

    if (hb_font_get_nominal_glyph(font->faces->shaper, character, &glyph))
        return 0;
    for (int i = 0; list_candidates(font) && i < font->candidates->nfont; i++) {
        if (FcPatternGetCharSet(font->candidates->fonts[i], FC_CHARSET, 0, &has) != FcResultMatch ||
            !FcCharSetHasChar(has, character))
            continue;
        for (int face = 1; face < font->face_count; face++) {
            if (font->faces[face].candidate == i)
                return face;
        }
        if (add_candidate(font, font->candidates->fonts[i], i))
            return font->face_count - 1;
    }
    return -1;
}

static struct rastrum_font *new_font(struct rastrum_media_error *error)
{
    struct rastrum_font *font = calloc(1, sizeof *font);

    if (font && FT_Init_FreeType(&font->library) == 0 &&
        hb_buffer_allocation_successful(font->buffer = hb_buffer_create()))
        return font;
    rastrum_font_destroy(font);
    return media_fail(error, ENOMEM, "out of memory");
}

struct rastrum_font *rastrum_font_find(const char *name, struct rastrum_media_error *error)
{
    struct rastrum_font *font = new_font(error);
    FcResult result;

    if (!font)
        return NULL;

    FcPattern *asked = pattern_of(name), *found = NULL;
    if (asked && (font->pattern = FcPatternDuplicate(asked))) {
        complete(font->pattern);
        found = FcFontMatch(NULL, font->pattern, &result);
    }
    font->is_exact = found && add_candidate(font, found, -1) && is_family(asked, found);
    /* The nearest may be of a kind that cannot be used, such as Type 1. */
    for (int i = 0;
         found && font->face_count == 0 && list_candidates(font) && i < font->candidates->nfont;
         i++)
        add_candidate(font, font->candidates->fonts[i], -1);
    if (found)
        FcPatternDestroy(found);
    if (asked)
        FcPatternDestroy(asked);
    if (font->face_count > 0)
        return font;
    rastrum_font_destroy(font);
    return media_fail(error, ENOENT,
                      "no fonts are installed; install fonts-dejavu-core, or name a font's file");
}

struct rastrum_font *rastrum_font_open(const char *path, struct rastrum_media_error *error)
{
    FILE *file = media_open(path, error);

    if (!file)
        return NULL;
    fclose(file);

    struct rastrum_font *font = new_font(error);
    if (!font)
        return NULL;
    font->is_exact = true;
    if (add_face(font, path, 0, -1))
        return font;
    rastrum_font_destroy(font);
    return media_fail(
        error, EINVAL,
        "it is not a TrueType or OpenType font with outlines; give a .ttf, .otf or .ttc file");
}

void rastrum_font_destroy(struct rastrum_font *font)
{
    if (!font)
        return;
    for (int i = 0; i < font->face_count; i++)
        close_face(&font->faces[i]);
    for (int i = 0; i <= KEPT_LINES; i++)
        free(font->lines[i]);
    if (font->candidates)
        FcFontSetDestroy(font->candidates);
    if (font->pattern)
        FcPatternDestroy(font->pattern);
    hb_buffer_destroy(font->buffer);
    FT_Done_FreeType(font->library);
    free(font);
}

const char *rastrum_font_family(const struct rastrum_font *font)
{
    return font->faces->outlines->family_name ? font->faces->outlines->family_name : "";
}

bool rastrum_font_is_exact(const struct rastrum_font *font)
{
    return font->is_exact;
}
