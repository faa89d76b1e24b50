#include "text/number.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MINUS_SIGN "\xE2\x88\x92"

const char *number_parse(const char *text, double *value)
{
    static const double tens[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    double sign = *text == '-' ? -1 : 1;
    uint64_t digits = 0;
    int count = 0, decimals = 0;

    if (*text == '-' || *text == '+') {
        text++;
    } else if (*text == *MINUS_SIGN && strncmp(text, MINUS_SIGN, 3) == 0) {
        sign = -1;
        text += 3;
    }

    const char *end = text;
    for (; is_digit(*end); end++, count++)
        digits = digits * 10 + (uint64_t)(*end - '0');
    if (*end == '.') {
        for (end++; is_digit(*end); end++, count++, decimals++)
            digits = digits * 10 + (uint64_t)(*end - '0');
    }
    if (count == 0)
        return NULL;

    /* Up to 15 digits, both terms are exact, so one division rounds as strtod would. */
    if (count <= 15 && (*end | 0x20) != 'e') {
        *value =
            sign * (decimals ? (double)(int64_t)digits / tens[decimals] : (double)(int64_t)digits);
        return end;
    }

    char *rest;
    *value = sign * strtod(text, &rest);
    return isfinite(*value) ? rest : NULL;
}

const char *number_format(char text[NUMBER_SIZE], double value)
{
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, NUMBER_SIZE, "%.*g", digits, value + 0.0);
        if (strtod(text, NULL) == value)
            break;
    }
    return text;
}

bool range_parse(const char *text, size_t length, double ends[2])
{
    char copy[4 * NUMBER_SIZE] = "";
    char *dots = length < sizeof copy ? strstr(memcpy(copy, text, length), "..") : NULL;

    if (!dots)
        return false;
    *dots = '\0';

    const char *const parts[] = {copy, dots + 2};
    for (int i = 0; i < 2; i++) {
        const char *end = *parts[i] ? number_parse(parts[i], &ends[i]) : parts[i];

        if (!end || *end)
            return false;
    }
    return true;
}
