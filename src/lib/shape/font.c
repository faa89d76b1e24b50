/* Latin-1, built from Hershey's letters and this project's own marks and signs. */
#include "shape/font.h"

#include <stddef.h>

#define P(x, y) FONT_ZERO + (x), FONT_ZERO + (y)
#define LIFT ' ', FONT_ZERO
#define STROKES(name, ...) static const char name[] = {__VA_ARGS__, 0}

/* Marks, placed for a small letter. */
STROKES(grave, P(-3, -13), P(2, -9));
STROKES(acute, P(3, -13), P(-2, -9));
STROKES(hat, P(-4, -9), P(0, -13), P(4, -9));
STROKES(tilde, P(-5, -10), P(-2, -12), P(2, -10), P(5, -12));
STROKES(dots, P(-3, -11), P(-3, -10), LIFT, P(3, -11), P(3, -10));
STROKES(ring, P(-1, -13), P(1, -13), P(2, -12), P(2, -10), P(1, -9), P(-1, -9), P(-2, -10),
        P(-2, -12), P(-1, -13));
STROKES(cedilla, P(1, 9), P(0, 12), P(3, 13), P(2, 15), P(-2, 16));
STROKES(long_slash, P(8, -13), P(-8, 10));
STROKES(short_slash, P(7, -6), P(-6, 10));
STROKES(eth_bar, P(-10, -2), P(-1, -2));
STROKES(cent_bar, P(1, -9), P(1, 13));
STROKES(yen_bars, P(-5, 0), P(5, 0), LIFT, P(-5, 4), P(5, 4));
STROKES(euro_bars, P(-10, -4), P(2, -4), LIFT, P(-10, 1), P(1, 1));
STROKES(eth_stem, P(7, 1), P(5, -6), P(2, -10), P(-2, -12), LIFT, P(-1, -8), P(6, -12));
STROKES(thorn_stem, P(-6, -12), P(-6, -5));
STROKES(division_dots, P(0, -7), P(0, -6), LIFT, P(0, 6), P(0, 7));
STROKES(micro_stem, P(-5, 5), P(-5, 16));

/* Whole characters. */
STROKES(box, P(-9, 9), P(-6, -12), P(6, -12), P(6, 9), P(-6, 9), P(-6, -12));
STROKES(dotless_i, P(-5, 5), P(0, -5), P(0, 9));
STROKES(degree, P(-7, 7), P(-2, -12), P(2, -12), P(4, -10), P(4, -6), P(2, -4), P(-2, -4),
        P(-4, -6), P(-4, -10), P(-2, -12));
STROKES(plus_minus, P(-11, 11), P(0, -10), P(0, 4), LIFT, P(-7, -3), P(7, -3), LIFT, P(-7, 9),
        P(7, 9));
STROKES(times, P(-10, 10), P(-6, -6), P(6, 6), LIFT, P(6, -6), P(-6, 6));
STROKES(middle_dot, P(-5, 5), P(0, -1), P(-1, 0), P(0, 1), P(1, 0), P(0, -1));
STROKES(squared, P(-6, 6), P(-3, -12), P(-1, -14), P(2, -14), P(3, -11), P(-3, -4), P(3, -4));
STROKES(cubed, P(-6, 6), P(-3, -14), P(3, -14), P(0, -10), P(3, -8), P(2, -4), P(-3, -4));
STROKES(capital_ae, P(-13, 13), P(-12, 9), P(-2, -12), P(11, -12), LIFT, P(0, -12), P(0, 9),
        P(11, 9), LIFT, P(0, -2), P(8, -2), LIFT, P(-9, 2), P(0, 2));
STROKES(small_ae, P(-14, 14), P(-10, -3), P(-7, -5), P(-3, -5), P(0, -2), P(0, 6), P(-3, 9),
        P(-8, 9), P(-11, 6), P(-10, 3), P(-7, 1), P(11, 1), P(10, -3), P(7, -5), P(3, -5), P(0, -2),
        LIFT, P(0, 6), P(3, 9), P(8, 9), P(11, 6));
STROKES(capital_thorn, P(-11, 10), P(-7, -12), P(-7, 9), LIFT, P(-7, -7), P(3, -7), P(6, -5),
        P(7, -2), P(6, 2), P(3, 4), P(-7, 4));
STROKES(sharp_s, P(-10, 10), P(-6, 9), P(-6, -7), P(-4, -11), P(0, -12), P(3, -11), P(5, -8),
        P(3, -4), P(0, -3), P(4, -2), P(7, 2), P(6, 7), P(2, 9), P(-1, 8));
STROKES(pound, P(-10, 10), P(6, -9), P(4, -12), P(0, -12), P(-3, -8), P(-3, 5), P(-6, 9), P(7, 9),
        LIFT, P(-7, -1), P(3, -1));
STROKES(omega, P(-11, 11), P(-8, 9), P(-3, 9), P(-3, 6), P(-7, 2), P(-8, -4), P(-6, -9), P(-2, -12),
        P(2, -12), P(6, -9), P(8, -4), P(7, 2), P(3, 6), P(3, 9), P(8, 9));
STROKES(inverted_bang, P(-5, 5), P(0, -5), P(0, -4), LIFT, P(0, 2), P(0, 16));
STROKES(inverted_query, P(-9, 9), P(0, -5), P(0, -4), LIFT, P(0, 2), P(0, 5), P(-5, 8), P(-6, 12),
        P(-3, 16), P(3, 16), P(6, 12));

/* Marks that stand above a letter rise this much over a capital. */
#define CAPITAL_RISE 7

struct composed {
    uint16_t code;
    char ascii; /* the letter under the mark, or 0 if `strokes` is the whole character */
    const char *strokes;
};

static const struct composed others[] = {
    {0xA0, ' ', ""},
    {0xA1, 0, inverted_bang},
    {0xA2, 'c', cent_bar},
    {0xA3, 0, pound},
    {0xA5, 'Y', yen_bars},
    {0xAA, 'a', ""},
    {0xB0, 0, degree},
    {0xB1, 0, plus_minus},
    {0xB2, 0, squared},
    {0xB3, 0, cubed},
    {0xB5, 'u', micro_stem},
    {0xB7, 0, middle_dot},
    {0xBA, 0, degree},
    {0xBF, 0, inverted_query},
    {0xC6, 0, capital_ae},
    {0xC7, 'C', cedilla},
    {0xD0, 'D', eth_bar},
    {0xD7, 0, times},
    {0xD8, 'O', long_slash},
    {0xDE, 0, capital_thorn},
    {0xDF, 0, sharp_s},
    {0xE6, 0, small_ae},
    {0xE7, 'c', cedilla},
    {0xF0, 'o', eth_stem},
    {0xF7, '-', division_dots},
    {0xF8, 'o', short_slash},
    {0xFE, 'p', thorn_stem},
    {0xFF, 'y', dots},
    {0x3A9, 0, omega},
    {0x3BC, 'u', micro_stem},
    {0x2013, '-', ""},
    {0x2019, '\'', ""},
    {0x20AC, 'C', euro_bars},
    {0x2126, 0, omega},
    {0x2212, '-', ""},
};

/* From 0xC0 for capitals and from 0xE0 for small letters. */
static const char accented_letters[] = "AAAAAA--EEEEIIII-NOOOOO--UUUUY--";
static const char *const accents[32] = {
    grave, acute, hat,   tilde, dots,  ring, NULL,  NULL,  grave, acute, hat,
    dots,  grave, acute, hat,   dots,  NULL, tilde, grave, acute, hat,   tilde,
    dots,  NULL,  NULL,  grave, acute, hat,  dots,  acute, NULL,  NULL,
};

/* A byte that starts no whole character counts as one that the font lacks. */
static uint32_t decode(const char **text)
{
    uint32_t code = (unsigned char)*(*text)++;
    int more = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : code >= 0xC2;

    if (more == 0)
        return code < 0x80 ? code : 0;
    for (code &= 0x3FU >> more; more > 0 && (**text & 0xC0) == 0x80; more--)
        code = code << 6 | (*(*text)++ & 0x3F);
    return more == 0 ? code : 0;
}

static const char *ascii(int code)
{
    return hershey_simplex[code - ' '];
}

struct glyph font_next(const char **text)
{
    uint32_t code = decode(text);

    if (code >= ' ' && code <= '~')
        return (struct glyph){ascii((int)code), "", 0};
    if (code >= 0xC0 && code <= 0xFF && accents[code % 32]) {
        char letter = accented_letters[code % 32];

        if (code < 0xE0)
            return (struct glyph){ascii(letter), accents[code % 32], CAPITAL_RISE};
        return (struct glyph){letter == 'I' ? dotless_i : ascii(letter - 'A' + 'a'),
                              accents[code % 32], 0};
    }
    for (const struct composed *other = others; other < others + sizeof others / sizeof *others;
         other++) {
        if (other->code == code)
            return other->ascii ? (struct glyph){ascii(other->ascii), other->strokes, 0}
                                : (struct glyph){other->strokes, "", 0};
    }
    return (struct glyph){box, "", 0};
}
