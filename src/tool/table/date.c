#include "table/date.h"

#include "text/number.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <time.h>

struct field {
    int value, digits; /* digits is 0 for a month's name */
};

static size_t count_letters(const char *at)
{
    size_t letters = 0;

    while ((at[letters] | 0x20) >= 'a' && (at[letters] | 0x20) <= 'z')
        letters++;
    return letters;
}

static int find_name(const char *const *names, const char *text, size_t length)
{
    for (int i = 0; length >= 3 && names[i]; i++) {
        if (length <= strlen(names[i]) && strncasecmp(names[i], text, length) == 0)
            return i + 1;
    }
    return 0;
}

int month_named(const char *text, size_t length)
{
    static const char *const months[] = {"january",  "february", "march",  "april",     "may",
                                         "june",     "july",     "august", "september", "october",
                                         "november", "december", NULL};

    return find_name(months, text, length);
}

bool is_weekday(const char *text, size_t length)
{
    static const char *const days[] = {"monday", "tuesday",  "wednesday", "thursday",
                                       "friday", "saturday", "sunday",    NULL};

    return find_name(days, text, length) != 0;
}

static const char *read_field(const char *at, struct field *field)
{
    *field = (struct field){0};
    for (; is_digit(*at) && field->digits < 4; field->digits++)
        field->value = field->value * 10 + (*at++ - '0');
    if (field->digits > 0)
        return is_digit(*at) ? NULL : at;
    field->value = month_named(at, count_letters(at));
    return field->value ? at + count_letters(at) : NULL;
}

/* By the proleptic Gregorian calendar, with the year starting in March so that leap days come last.
 */
double date_of(double year, double month, double day)
{
    static const int lengths[] = {31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    if (!(year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 &&
          day <= lengths[(int)month - 1]))
        return NAN;

    const int y = (int)year - (month < 3), m = ((int)month + 9) % 12, next = y + 1;
    if (m == 11 && day == 29 && (next % 4 != 0 || (next % 100 == 0 && next % 400 != 0)))
        return NAN;

    const int days = 365 * y + y / 4 - y / 100 + y / 400 + (153 * m + 2) / 5 + (int)day - 719469;
    return days * DAY;
}

double date_of_digits(double number)
{
    const double full = number * (number < 1e8 ? 1e6 : number < 1e12 ? 100 : 1);

    if (!(full >= 19e12 && full < 21e12) || number != floor(number))
        return NAN;

    const long long digits = (long long)full, day = digits / 1000000, clock = digits % 1000000;
    const long long year = day / 10000, month = day / 100 % 100, hours = clock / 10000,
                    minutes = clock / 100 % 100;
    return hours > 23 || minutes > 59 || clock % 100 > 60
               ? (double)NAN
               : date_of((double)year, (double)month, (double)(day % 100)) +
                     (double)(3600 * hours + 60 * minutes + clock % 100);
}

static double midnight_of(struct field year, int month, int day)
{
    int full_year = year.digits == 4 ? year.value : year.value + (year.value < 69 ? 2000 : 1900);

    return year.digits == 4 || year.digits == 2 ? date_of(full_year, month, day) : (double)NAN;
}

static const char *read_day(const char *at, double readings[2])
{
    struct field a, b, c;

    if (!(at = read_field(at, &a)) || !is_one_of(*at, "-/. "))
        return NULL;

    char mark = *at;
    if (!(at = read_field(at + 1, &b)))
        return NULL;
    if (a.digits == 4 && mark == '-' && (!*at || *at == ' ' || *at == '\t')) {
        readings[0] = readings[1] = midnight_of(a, b.value, 1);
        return at;
    }
    if (a.digits == 0 && b.digits == 4 && !*at) {
        readings[0] = readings[1] = midnight_of(b, a.value, 1);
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

/* A zone that is only named, such as CET, leaves the time as it was written. */
static const char *read_zone(const char *start, struct cell *cell, double *seconds)
{
    const char *at = start + (*start == ' ');
    const size_t letters = count_letters(at);
    struct field hours, minutes = {0};
    int sign = *at == '-' ? -1 : 1;

    if ((letters == 1 && at == start && (*at | 0x20) == 'z') ||
        (letters == 3 && (strncasecmp(at, "UTC", 3) == 0 || strncasecmp(at, "GMT", 3) == 0))) {
        cell->has_zone = true;
        return at + letters;
    }
    if (letters >= 3 && letters <= 4 && at[letters - 1] == 'T' &&
        strspn(at, "ABCDEHIJKMNPSTWZ") == letters && at[letters] != ':' && at[letters] != '=')
        return at + letters;
    /* After a blank, -0.5 and +12 are the next cell. */
    if ((*at != '+' && *at != '-') ||
        (at > start &&
         (!is_one_of(at[1], "01") || !is_digit(at[2]) ||
          !(at[3] == ':' || strncmp(at + 3, "00", 2) == 0 || strncmp(at + 3, "30", 2) == 0) ||
          (at[1] == '1' && *at == '-' && at[3] != ':'))))
        return start;
    if (!(at = read_field(at + 1, &hours)) || (*at == ':' && !(at = read_field(at + 1, &minutes))))
        return start;
    cell->has_zone = true;
    *seconds -= sign * 60.0 *
                (hours.digits == 4 ? hours.value / 100 * 60 + hours.value % 100
                                   : hours.value * 60 + minutes.value);
    return at;
}

static const char *read_clock(const char *at, struct cell *cell, double *seconds)
{
    struct field hour, minute, second = {0};

    if (!(at = read_field(at, &hour)) || *at != ':' || !(at = read_field(at + 1, &minute)) ||
        (*at == ':' && !(at = read_field(at + 1, &second))) || !hour.digits ||
        minute.digits < (second.digits ? 1 : 2) || minute.digits > 2 || minute.value > 59 ||
        second.value > 60)
        return NULL;
    *seconds = minute.value * 60 + second.value;
    if (second.digits && (*at == '.' || *at == ',') && is_digit(at[1]) &&
        at[1 + strspn(at + 1, "0123456789")] != '.') {
        double place = 1;

        for (at++; is_digit(*at); at++)
            *seconds += (*at - '0') * (place /= 10);
    }

    const char *half = at + (*at == ' ');
    if (count_letters(half) == 2 &&
        (strncasecmp(half, "am", 2) == 0 || strncasecmp(half, "pm", 2) == 0)) {
        hour.value = hour.value % 12 + ((*half | 0x20) == 'p' ? 12 : 0);
        at = half + 2;
    }
    *seconds += hour.value * 3600;
    cell->has_clock = true;
    return read_zone(at, cell, seconds);
}

/* As `date` prints it, with the year last: "Mar 14 10:00:00 UTC 2026", or with the day first. */
static const char *read_year_last(const char *at, struct cell *cell, double days[2],
                                  double *seconds)
{
    struct field a, b, year;

    if (!(at = read_field(at, &a)) || *at != ' ' || !(at = read_field(at + strspn(at, " "), &b)) ||
        *at != ' ' || !a.digits == !b.digits || !(at = read_clock(at + 1, cell, seconds)))
        return NULL;

    const char *end = *at == ' ' ? read_field(at + 1, &year) : NULL;
    /* The system's log leaves the year out. */
    if (!end || year.digits != 4 || year.value < 1970 || year.value > 2100 || *end == '.') {
        const time_t now = time(NULL);
        struct tm today;

        year = (struct field){gmtime_r(&now, &today)->tm_year + 1900, 4};
        end = at;
    }
    days[0] = days[1] =
        a.digits ? midnight_of(year, b.value, a.value) : midnight_of(year, a.value, b.value);
    return end;
}

/* 20260314_100000 and 20260314T1000Z. With no mark in it, only its column can show that it is one.
 */
static const char *read_compact(const char *at, struct cell *cell, double days[2])
{
    double digits = 0, offset = 0;
    const size_t clock =
        strspn(at, "0123456789") == 8 && is_one_of(at[8], "_T-") ? strspn(at + 9, "0123456789") : 0;

    if (clock != 4 && clock != 6)
        return NULL;
    for (size_t i = 0; i < 9 + clock; i++)
        digits = i == 8 ? digits : digits * 10 + (at[i] - '0');
    cell->has_clock = true;
    at = read_zone(at + 9 + clock, cell, &offset);
    days[0] = days[1] = date_of_digits(digits) + offset;
    return at;
}

const char *date_scan(const char *text, struct cell *cell)
{
    struct cell read = {CELL_DATE, .unit = ""};
    double days[2] = {0, 0}, seconds = 0;
    const bool is_bracketed = *text == '[';
    const char *at;

    text += is_bracketed;
    if (is_weekday(text, count_letters(text)))
        text += count_letters(text) + strspn(text + count_letters(text), ", ");
    if ((at = read_year_last(text, &read, days, &seconds)) ||
        (at = read_compact(text, &read, days))) {
        read.has_clock = true;
    } else if ((at = read_day(text, days))) {
        const char *end = read_clock(at + strspn(at, *at == '-' ? "-" : "Tt _:,"), &read, &seconds);

        at = end ? end : at;
    } else {
        at = read_clock(text, &read, &seconds);
        read.kind = CELL_TIME;
    }
    if (!at || (isnan(days[0]) && isnan(days[1])) || (is_bracketed && *at != ']'))
        return NULL;
    read.readings[0] = days[0] + seconds;
    read.readings[1] = days[1] + seconds;
    *cell = read;
    return at + is_bracketed;
}
