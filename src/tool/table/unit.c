#include "table/unit.h"

#include "text/number.h"
#include "text/problem.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

struct prefix {
    const char *text;
    double factor;
};

/* A capital K is how programs write 1024. */
static const struct prefix prefixes[] = {{"", 1},        {"p", 1e-12},       {"n", 1e-9},
                                         {"u", 1e-6},    {"\xC2\xB5", 1e-6}, {"\xCE\xBC", 1e-6},
                                         {"m", 1e-3},    {"c", 1e-2},        {"h", 1e2},
                                         {"k", 1e3},     {"K", 1024},        {"M", 1e6},
                                         {"G", 1e9},     {"T", 1e12},        {"Ki", 0x1p10},
                                         {"Mi", 0x1p20}, {"Gi", 0x1p30},     {"Ti", 0x1p40}};

/* Each of these lists has a bar before and after every word. */
static const char scalable[] =
    "|s|m|g|A|V|W|Wh|Ah|VA|J|N|Nm|Pa|bar|Hz|B|b|bit|bits|Bytes|bps|l|L|T|F|H|"
    "Ohm|ohm|\xCE\xA9|\xE2\x84\xA6|S|Sv|sec|";
static const char others[] =
    "|%|%RH|C|K|\xC2\xB0|\xC2\xB0"
    "C|\xC2\xB0"
    "F|\xC2\xBA"
    "C|'C|'F|*C|*F|deg|degC|degF|rad|rpm|RPM|ppm|ppb|dB|dBm|"
    "dBA|lx|lux|psi|atm|mmHg|inHg|min|h|hr|in|ft|mi|mph|kph|kt|lb|oz|bpm|fps|Volt|Volts|Second|"
    "seconds|\xE2\x82\xAC|EUR|USD|";

static bool is_listed(const char *list, const char *text, size_t length)
{
    for (const char *at = list;
         length > 0 && (at = memmem(at + 1, strlen(at + 1), text, length));) {
        if (at[-1] == '|' && at[length] == '|')
            return true;
    }
    return false;
}

static bool is_unit_byte(const char *at)
{
    const unsigned char c = (unsigned char)*at;

    return (unsigned)((c | 0x20) - 'a') < 26 || (c >= 0x80 && strncmp(at, "\xC2\xA0", 2) != 0) ||
           is_one_of((char)c, "%'*/^");
}

size_t unit_length(const char *text)
{
    size_t length = 0;

    while (length < UNIT_SIZE && is_unit_byte(text + length))
        length++;
    if (length > 0 && (text[length] == '2' || text[length] == '3') &&
        is_one_of(text[length - 1], "ms^"))
        length++;
    return length < UNIT_SIZE && !is_digit(text[length]) ? length : 0;
}

bool unit_is_known(const char *text, size_t length)
{
    const char *slash = memchr(text, '/', length);

    length = slash ? (size_t)(slash - text) : length;
    length -= length > 1 && is_digit(text[length - 1]);
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        size_t skipped = strlen(prefixes[i].text);

        if (length > skipped && strncmp(text, prefixes[i].text, skipped) == 0 &&
            is_listed(scalable, text + skipped, length - skipped))
            return true;
    }
    return is_listed(others, text, length);
}

void unit_copy(char unit[UNIT_SIZE], const char *text, size_t length)
{
    static const char typed_degrees[] = "|'C|'F|*C|*F|degC|degF|\xC2\xBA"
                                        "C|";

    if (is_listed(typed_degrees, text, length))
        snprintf(unit, UNIT_SIZE, "\xC2\xB0%c", text[length - 1]);
    else
        snprintf(unit, UNIT_SIZE, "%.*s", (int)length, text);
}

/* As `df -h` and `free -h` write sizes: B, K, M and G with nothing after, each 1024 of the last. */
static double size_of(const char *unit)
{
    const char *place = *unit ? strchr("BKMGT", *unit) : NULL;

    return place && (!unit[1] || strcmp(unit + 1, "i") == 0)
               ? ldexp(1, 10 * (int)(5 - strlen(place)))
               : (double)NAN;
}

double unit_ratio(const char *from, const char *to)
{
    if (strcmp(from, to) == 0)
        return 1;
    if (!isnan(size_of(from) / size_of(to)))
        return size_of(from) / size_of(to);
    for (size_t i = 0; i < COUNT_OF(prefixes) * COUNT_OF(prefixes); i++) {
        const struct prefix *a = &prefixes[i / COUNT_OF(prefixes)],
                            *b = &prefixes[i % COUNT_OF(prefixes)];
        const size_t skipped = strlen(a->text);

        if (strncmp(from, a->text, skipped) == 0 && strncmp(to, b->text, strlen(b->text)) == 0 &&
            strcmp(from + skipped, to + strlen(b->text)) == 0 &&
            is_listed(scalable, from + skipped, strcspn(from + skipped, "/")))
            return a->factor / b->factor;
    }
    return NAN;
}
