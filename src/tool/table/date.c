#include "table/cell.h"

#include "text/number.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <time.h>

struct field {
    int value, digits; /* digits is 0 for a month's name */
};

static const char *read_field(const char *at, struct field *field)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    size_t letters = 0;

    *field = (struct field){0};
    for (; is_digit(*at) && field->digits < 4; field->digits++)
        field->value = field->value * 10 + (*at++ - '0');
    if (field->digits > 0)
        return is_digit(*at) ? NULL : at;
    while ((at[letters] | 0x20) >= 'a' && (at[letters] | 0x20) <= 'z')
        letters++;
    while (letters >= 3 && field->value < 12) {
        if (strncasecmp(months[field->value++], at, letters) == 0)
            return at + letters;
    }
    return NULL;
}

static double midnight_of(struct field year, int month, int day)
{
    int full_year = year.digits == 4 ? year.value : year.value + (year.value < 69 ? 2000 : 1900);
    struct tm date = {.tm_year = full_year - 1900, .tm_mon = month - 1, .tm_mday = day};
    double seconds = (double)timegm(&date);

    /* timegm turns 31 February into March. */
    return (year.digits == 4 || year.digits == 2) && date.tm_mon == month - 1 && date.tm_mday == day
               ? seconds
               : (double)NAN;
}

static const char *read_day(const char *at, double readings[2])
{
    struct field a, b, c;

    if (!(at = read_field(at, &a)) || !*at || !strchr("-/. ", *at))
        return NULL;

    char mark = *at;
    if (!(at = read_field(at + 1, &b)))
        return NULL;
    if (a.digits == 4 && mark == '-' && !*at) {
        readings[0] = readings[1] = midnight_of(a, b.value, 1);
        return at;
    }
    at += *at == ',';
    if (*at != mark || (mark == ' ' && a.digits && b.digits) || !(at = read_field(at + 1, &c)))
        return NULL;

    /* Only digits with slashes or dashes leave the order open; with points the day comes first. */
    readings[0] = a.digits == 4 ? midnight_of(a, b.value, c.value)
                  : a.digits    ? midnight_of(c, b.value, a.value)
                                : midnight_of(c, a.value, b.value);
    readings[1] =
        a.digits % 4 && b.digits && mark != '.' ? midnight_of(c, a.value, b.value) : readings[0];
    return at;
}

static const char *read_zone(const char *at, double *seconds)
{
    struct field hours, minutes = {0};
    int sign = *at == '-' ? -1 : 1;

    if ((*at | 0x20) == 'z')
        return at + 1;
    if (strcasecmp(at, "UTC") == 0 || strcasecmp(at, "GMT") == 0)
        return at + 3;
    if (*at != '+' && *at != '-')
        return at;
    if (!(at = read_field(at + 1, &hours)) || (*at == ':' && !(at = read_field(at + 1, &minutes))))
        return NULL;
    *seconds -= sign * 60.0 *
                (hours.digits == 4 ? hours.value / 100 * 60 + hours.value % 100
                                   : hours.value * 60 + minutes.value);
    return at;
}

static const char *read_clock(const char *at, double *seconds)
{
    struct field hour, minute, second = {0};

    if (!(at = read_field(at, &hour)) || *at != ':' || !(at = read_field(at + 1, &minute)) ||
        (*at == ':' && !(at = read_field(at + 1, &second))) || !hour.digits || minute.digits != 2 ||
        minute.value > 59 || second.value > 60)
        return NULL;
    *seconds = minute.value * 60 + second.value;
    if (second.digits && (*at == '.' || *at == ',')) {
        double place = 1;

        for (at++; is_digit(*at); at++)
            *seconds += (*at - '0') * (place /= 10);
    }
    at += *at == ' ';
    if (strncasecmp(at, "am", 2) == 0 || strncasecmp(at, "pm", 2) == 0) {
        hour.value = hour.value % 12 + ((*at | 0x20) == 'p' ? 12 : 0);
        at += 2;
    }
    *seconds += hour.value * 3600;
    return read_zone(at, seconds);
}

bool date_read(const char *text, struct cell *cell)
{
    double days[2] = {0, 0}, seconds = 0;
    const char *at = read_day(text, days);
    bool has_day = at != NULL;

    if (!has_day)
        at = read_clock(text, &seconds);
    else if (*at)
        at = read_clock(at + strspn(at, "Tt _"), &seconds);
    if (!at || *at || (isnan(days[0]) && isnan(days[1])))
        return false;
    *cell = (struct cell){has_day ? CELL_DATE : CELL_TIME, {days[0] + seconds, days[1] + seconds}};
    return true;
}
