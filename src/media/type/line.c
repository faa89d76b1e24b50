/* A text into glyphs: runs of one direction, script and face, each shaped, in the order they show.
 */
#include "type/font.h"

#include <errno.h>
#include <fribidi.h>

#define FIRST_RIGHT_TO_LEFT 0x590
#define AS_TEXT 0xFE0E
#define AS_EMOJI 0xFE0F

struct letter {
    hb_script_t script;
    int face;
};

/* Each array has a place for each character. */
struct paragraph {
    int count;
    FriBidiChar *characters;
    FriBidiStrIndex *order; /* from left to right */
    struct letter *letters;
    FriBidiLevel *levels; /* odd for right to left */
    FriBidiParType direction;
};

/* HarfBuzz shows nothing for these, or a space. */
static bool needs_no_glyph(uint32_t character)
{
    const hb_unicode_general_category_t kind =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), character);

    return kind == HB_UNICODE_GENERAL_CATEGORY_FORMAT ||
           kind == HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR || character >> 4 == 0xFE0;
}

bool rastrum_font_has(struct rastrum_font *font, uint32_t character)
{
    return needs_no_glyph(character) || face_for(font, character, false) >= 0;
}

/* The pictographs and flags are emoji unless the next character says not; others, if it says so. */
static bool is_emoji(const struct paragraph *text, int i)
{
    const uint32_t character = text->characters[i],
                   next = i + 1 < text->count ? text->characters[i + 1] : 0;

    return next == AS_EMOJI || (next != AS_TEXT && character >= 0x1F1E6 && character < 0x1FB00);
}

/* Marks, joiners and punctuation go with the letter before them. */
static void choose_faces(struct rastrum_font *font, struct paragraph *text)
{
    hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
    struct letter last = {HB_SCRIPT_COMMON, 0};
    hb_codepoint_t glyph;

    for (int i = 0; i < text->count; i++) {
        const uint32_t character = text->characters[i];
        const hb_script_t script = hb_unicode_script(unicode, character);
        const bool clings =
            (script == HB_SCRIPT_INHERITED &&
             hb_font_get_nominal_glyph(font->faces[last.face].shaper, character, &glyph)) ||
            (character > 0xFF && needs_no_glyph(character));

        if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED) {
            for (int before = 0; last.script == HB_SCRIPT_COMMON && before < i; before++)
                text->letters[before].script = script;
            last.script = script;
        }
        if (!clings)
            last.face = face_for(font, character, is_emoji(text, i));
        last.face = last.face < 0 ? 0 : last.face;
        text->letters[i] = last;
    }
}

/* Marks are not moved after their letters, as they would be for a terminal: that splits the run. */
static bool put_in_order(struct paragraph *text)
{
    const size_t count = (size_t)text->count;
    bool may_turn = false;

    text->direction = FRIBIDI_PAR_ON;
    for (int i = 0; i < text->count; i++) {
        may_turn |= text->characters[i] >= FIRST_RIGHT_TO_LEFT;
        text->order[i] = i;
        text->levels[i] = 0;
    }
    if (!may_turn)
        return true;

    FriBidiCharType *kinds = calloc(count, sizeof *kinds);
    FriBidiBracketType *brackets = calloc(count, sizeof *brackets);
    if (kinds && brackets) {
        fribidi_get_bidi_types(text->characters, text->count, kinds);
        fribidi_get_bracket_types(text->characters, text->count, kinds, brackets);
    }

    // NOLINTBEGIN(clang-analyzer-unix.Malloc): the caller frees the paragraph's arrays
    const bool is_done = kinds && brackets &&
                         fribidi_get_par_embedding_levels_ex(kinds, brackets, text->count,
                                                             &text->direction, text->levels) > 0 &&
                         fribidi_reorder_line(0, kinds, text->count, 0, text->direction,
                                              text->levels, NULL, text->order) > 0;
    // NOLINTEND(clang-analyzer-unix.Malloc)
    free(kinds);
    free(brackets);
    return is_done;
}

static struct line *add_run(struct rastrum_font *font, const struct paragraph *text, int first,
                            int count, struct line *line, size_t spare)
{
    const struct letter letter = text->letters[first];
    const struct face *face = &font->faces[letter.face];
    const double unit = font->em / face->units_per_em;
    unsigned glyphs = 0;

    hb_buffer_clear_contents(font->buffer);
    hb_buffer_add_utf32(font->buffer, text->characters, text->count, (unsigned)first, count);
    hb_buffer_set_direction(font->buffer,
                            text->levels[first] % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(font->buffer, letter.script);
    hb_shape(face->shaper, font->buffer, font->features, font->feature_count);

    const hb_glyph_info_t *shaped = hb_buffer_get_glyph_infos(font->buffer, &glyphs);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(font->buffer, NULL);
    struct line *longer =
        realloc(line, sizeof *line + (line->count + glyphs) * sizeof *line->glyphs + spare);
    if (!longer) {
        free(line);
        return NULL;
    }
    for (unsigned i = 0; i < glyphs; i++) {
        longer->glyphs[longer->count++] =
            (struct placed_glyph){(uint8_t)letter.face,
                                  shaped[i].codepoint & 0xFFFFFF,
                                  shaped[i].cluster,
                                  (float)(places[i].x_advance * unit),
                                  (float)(places[i].x_offset * unit),
                                  (float)(-places[i].y_offset * unit)};
        longer->width += places[i].x_advance * unit;
    }
    return longer;
}

static bool is_same_run(const struct paragraph *text, int a, int b)
{
    return abs(a - b) == 1 && text->levels[a] == text->levels[b] &&
           text->letters[a].face == text->letters[b].face &&
           text->letters[a].script == text->letters[b].script;
}

/* What is not UTF-8 becomes U+FFFD, and a control character a space. */
static void decode(hb_buffer_t *buffer, const char *bytes, size_t length, struct paragraph *text)
{
    unsigned count = 0;

    hb_buffer_clear_contents(buffer);
    hb_buffer_add_utf8(buffer, bytes, (int)length, 0, -1);

    const hb_glyph_info_t *decoded = hb_buffer_get_glyph_infos(buffer, &count);
    for (text->count = 0; text->count < (int)count; text->count++)
        text->characters[text->count] =
            decoded[text->count].codepoint < ' ' ? ' ' : decoded[text->count].codepoint;
}

/* Its text is kept after its glyphs. */
static struct line *set_line(struct rastrum_font *font, const char *bytes, size_t length)
{
    struct paragraph text = {0, malloc((length + 1) * sizeof *text.characters),
                             malloc((length + 1) * sizeof *text.order),
                             calloc(length + 1, sizeof *text.letters),
                             .levels = malloc(length + 1)};
    struct line *line = NULL;

    if (text.characters && text.order && text.letters && text.levels) {
        decode(font->buffer, bytes, length, &text);
        choose_faces(font, &text);
        line = put_in_order(&text) ? calloc(1, sizeof *line + length + 1) : NULL;
    }
    for (int start = 0, end = 1; line && start < text.count; start = end++) {
        while (end < text.count && is_same_run(&text, text.order[end - 1], text.order[end]))
            end++;
        line = add_run(font, &text,
                       text.order[start] < text.order[end - 1] ? text.order[start]
                                                               : text.order[end - 1],
                       end - start, line, length + 1);
    }
    if (line) {
        line->text = memcpy(line->glyphs + line->count, bytes, length + 1);
        line->is_right_to_left = FRIBIDI_IS_RTL(text.direction);
    }
    free(text.characters);
    free(text.order);
    free(text.letters);
    free(text.levels);
    return line;
}

void lines_forget(struct rastrum_font *font)
{
    for (size_t i = 0; i < LINE_SLOTS && font->line_count > 0; i++) {
        free(font->lines[i]);
        font->lines[i] = NULL;
    }
    font->line_count = font->line_bytes = 0;
}

const struct line *line_of(struct rastrum_font *font, const char *text)
{
    const size_t length = strlen(text);
    uint32_t hash = 2166136261U;

    if (length > RASTRUM_MAX_TEXT) {
        errno = E2BIG;
        return NULL;
    }
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;

    const size_t home = (hash ^ hash >> 16) % LINE_SLOTS;
    size_t slot = home;
    for (; font->lines[slot]; slot = (slot + 1) % LINE_SLOTS) {
        if (strcmp(font->lines[slot]->text, text) == 0)
            return font->lines[slot];
    }

    struct line *line = set_line(font, text, length);
    errno = ENOMEM;
    if (!line)
        return NULL;

    const size_t size = sizeof *line + line->count * sizeof *line->glyphs + length;
    if (font->line_count >= LINE_SLOTS / 4 * 3 || font->line_bytes + size > LINE_BYTES) {
        lines_forget(font);
        slot = home;
    }
    font->line_count++;
    font->line_bytes += size;
    return font->lines[slot] = line;
}
