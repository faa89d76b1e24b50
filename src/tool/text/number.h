#ifndef TEXT_NUMBER_H
#define TEXT_NUMBER_H

#include <stdbool.h>
#include <string.h>

#define NUMBER_SIZE 32

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* strchr() alone would take the end of a text for a member. */
static inline bool is_one_of(char c, const char *set)
{
    return c && strchr(set, c);
}

/* A finite decimal number, with an optional sign and exponent. Returns its end, or NULL. */
const char *number_parse(const char *text, double *value);

/* LOW..HIGH, of that many bytes. An end that is left out is not set. */
bool range_parse(const char *text, size_t length, double ends[2]);

/* Short text that reads back as the same number. Returns `text`. */
const char *number_format(char text[NUMBER_SIZE], double value);

#endif
