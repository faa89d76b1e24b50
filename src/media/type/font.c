/* Finding a font, and the faces that it falls back on. */
#include "type/font.h"

#include <errno.h>
#include <strings.h>
#include <unistd.h>

/* An installed face of more than this, such as one of Chinese or of emoji, stays on the disk. */
#define MOST_READ_OF_INSTALLED (1 << 20)

/* In place of a candidate, for a face that fontconfig did not choose. */
#define NAMED_FILE (-2)

static void measure_em(struct rastrum_font *font)
{
    const double capital = face_capital(font->faces), units = font->faces->units_per_em;

    font->em = capital > units / 4 ? units / capital : 1.4;
}

static bool add_face(struct rastrum_font *font, const char *path, int index, off_t most_read,
                     struct rastrum_media_error *error)
{
    if (!face_open(&font->faces[font->face_count], font->library, path, index, most_read, error))
        return false;
    if (font->face_count++ == 0)
        measure_em(font);
    return true;
}

static bool add_candidate(struct rastrum_font *font, const FcPattern *pattern, int candidate)
{
    FcChar8 *path;
    int index = 0;

    FcPatternGetInteger(pattern, FC_INDEX, 0, &index);
    if (font->face_count == MOST_FACES ||
        FcPatternGetString(pattern, FC_FILE, 0, &path) != FcResultMatch ||
        !add_face(font, (const char *)path, index, MOST_READ_OF_INSTALLED, NULL))
        return false;
    font->faces[font->face_count - 1].candidate = candidate;
    return true;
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
    if (pattern && strchr(name, ':') && strcspn(name, ",-\\") > strcspn(name, ":") &&
        *name != ':') {
        char family[256];

        snprintf(family, sizeof family, "%.*s", (int)strcspn(name, ":"), name);
        add_name(pattern, family);
    }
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

static int fallback_for(struct rastrum_font *font, uint32_t character, bool needs_color)
{
    FcCharSet *has;

    for (int i = 0; list_candidates(font) && i < font->candidates->nfont; i++) {
        const FcPattern *candidate = font->candidates->fonts[i];
        FcBool has_color = FcFalse;

        FcPatternGetBool(candidate, FC_COLOR, 0, &has_color);
        if ((needs_color && !has_color) ||
            FcPatternGetCharSet(candidate, FC_CHARSET, 0, &has) != FcResultMatch ||
            !FcCharSetHasChar(has, character))
            continue;
        for (int face = 1; face < font->face_count; face++) {
            if (font->faces[face].candidate == i)
                return face;
        }
        if (add_candidate(font, candidate, i))
            return font->face_count - 1;
    }
    return -1;
}

int face_for(struct rastrum_font *font, uint32_t character, bool is_emoji)
{
    hb_codepoint_t glyph;
    const bool has_it = hb_font_get_nominal_glyph(font->faces->shaper, character, &glyph);

    /* A font of emoji, or of icons, that was asked for by name keeps its own. */
    if (has_it && (!is_emoji || !hb_font_get_nominal_glyph(font->faces->shaper, 'a', &glyph)))
        return 0;

    const int colored = is_emoji ? fallback_for(font, character, true) : -1;
    return colored >= 0 ? colored : has_it ? 0 : fallback_for(font, character, false);
}

static bool take_features(struct rastrum_font *font, const FcPattern *pattern)
{
    FcChar8 *setting;
    bool is_good = true;

    lines_forget(font);
    glyphs_forget(font);
    font->feature_count = 0;
    for (int i = 0; FcPatternGetString(pattern, FC_FONT_FEATURES, i, &setting) == FcResultMatch;
         i++) {
        if (font->feature_count < MOST_FEATURES &&
            hb_feature_from_string((const char *)setting, -1, &font->features[font->feature_count]))
            font->feature_count++;
        else
            is_good = false;
    }
    for (int i = 0; FcPatternGetString(pattern, FC_FONT_VARIATIONS, i, &setting) == FcResultMatch;
         i++)
        is_good &= face_vary(font->faces, (const char *)setting);
    measure_em(font);
    return is_good;
}

int rastrum_font_set_features(struct rastrum_font *font, const char *pattern)
{
    FcPattern *parsed = FcNameParse((const FcChar8 *)pattern);
    const bool is_good = parsed && take_features(font, parsed);

    if (parsed)
        FcPatternDestroy(parsed);
    return is_good ? 0 : -EINVAL;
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
        FcChar8 *ignored;

        /* Of a family's files, only the variable one can be varied. */
        if (FcPatternGetString(asked, FC_FONT_VARIATIONS, 0, &ignored) == FcResultMatch)
            FcPatternAddBool(font->pattern, FC_VARIABLE, FcTrue);
        complete(font->pattern);
        found = FcFontMatch(NULL, font->pattern, &result);
    }
    font->is_exact = found && add_candidate(font, found, -1) && is_family(asked, found);
    /* The nearest may be of a kind that cannot be used, such as Type 1. */
    for (int i = 0;
         found && font->face_count == 0 && list_candidates(font) && i < font->candidates->nfont;
         i++)
        add_candidate(font, font->candidates->fonts[i], -1);
    if (asked && font->face_count > 0)
        take_features(font, asked);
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
    struct rastrum_font *font = new_font(error);

    if (!font)
        return NULL;
    font->is_exact = true;
    if (add_face(font, path, 0, INT32_MAX, error)) {
        font->faces->candidate = NAMED_FILE;
        return font;
    }

    const int number = errno;
    rastrum_font_destroy(font);
    errno = number;
    return NULL;
}

void rastrum_font_destroy(struct rastrum_font *font)
{
    if (!font)
        return;
    for (int i = 0; i < font->face_count; i++)
        face_close(&font->faces[i]);
    lines_forget(font);
    glyphs_forget(font);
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

bool rastrum_font_is_stale(const struct rastrum_font *font)
{
    struct stat now;

    for (const struct face *face = font->faces; face < font->faces + font->face_count; face++) {
        if (face->candidate != NAMED_FILE &&
            (stat(face->path, &now) != 0 || !file_is_same(&now, &face->status)))
            return true;
    }
    return false;
}

size_t rastrum_font_memory(const struct rastrum_font *font)
{
    size_t size = sizeof *font + font->line_bytes + font->glyph_bytes;

    for (int i = 0; i < font->face_count; i++)
        size += font->faces[i].memory;
    return size;
}
