#include "chart/axis.h"

#include "text/problem.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#define MINUTE 60.0
#define HOUR 3600.0
#define DAY 86400.0
#define MONTH (30.436875 * DAY)

/* The year 9999, beyond which times are shown as plain numbers. */
#define LAST_TIME 253402300799.0

double round_step(struct range range, int parts)
{
    double least = range.high / parts - range.low / parts, power = pow(10, floor(log10(least)));
    double ratio = least / power - 1e-9;

    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static void step_ticks(struct ticks *ticks, struct range range, double step, double origin)
{
    double first = ceil((range.low - origin) / step - 1e-9);

    while (ticks->count < MAX_TICKS &&
           origin + (first + ticks->count) * step <= range.high + step * 1e-9) {
        ticks->values[ticks->count] = origin + (first + ticks->count) * step + 0.0;
        ticks->count++;
    }
}

static void number_ticks(struct ticks *ticks, struct range range, int parts)
{
    double step = round_step(range, parts), largest = fmax(fabs(range.low), fabs(range.high));
    int decimals = (int)fmax(-floor(log10(step) + 1e-9), 0);
    int digits = (int)fmin(floor(log10(largest)) - floor(log10(step) + 1e-9) + 1, 17);

    step_ticks(ticks, range, step, 0);
    for (int i = 0; i < ticks->count; i++) {
        if (decimals <= 6 && (largest < 1e7 || (largest < 1e15 && step < 1e6)))
            snprintf(ticks->labels[i], LABEL_SIZE, "%.*f", decimals, ticks->values[i]);
        else
            snprintf(ticks->labels[i], LABEL_SIZE, "%.*g", digits, ticks->values[i]);
    }
}

static struct tm calendar_of(double seconds)
{
    time_t whole = (time_t)floor(seconds);
    struct tm calendar = {0};

    gmtime_r(&whole, &calendar);
    return calendar;
}

static void month_ticks(struct ticks *ticks, struct range range, int months)
{
    struct tm start = calendar_of(range.low);

    for (int month = ((start.tm_year + 1900) * 12 + start.tm_mon) / months * months;
         ticks->count < MAX_TICKS; month += months) {
        struct tm first = {.tm_year = month / 12 - 1900, .tm_mon = month % 12, .tm_mday = 1};
        double value = (double)timegm(&first);

        if (value > range.high || value == -1)
            return;
        if (value < range.low)
            continue;
        strftime(ticks->labels[ticks->count], LABEL_SIZE, months >= 12 ? "%Y" : "%b %Y", &first);
        ticks->values[ticks->count++] = value;
    }
}

static void label_time(char label[LABEL_SIZE], double value, double step, bool has_date)
{
    struct tm calendar = calendar_of(value + 1e-4);
    bool shows_day = has_date && fmod(value, DAY) == 0;
    size_t length = strftime(label, LABEL_SIZE,
                             shows_day       ? "%-d %b"
                             : step < MINUTE ? "%H:%M:%S"
                                             : "%H:%M",
                             &calendar);

    if (step < 1 && !shows_day)
        snprintf(label + length, LABEL_SIZE - length, ".%03ld",
                 lround((value - floor(value + 1e-4)) * 1000));
}

static void time_ticks(struct ticks *ticks, struct range range, bool has_date, int parts)
{
    static const double steps[] = {
        1,          2,          5,           10,          15,          30,      MINUTE,
        2 * MINUTE, 5 * MINUTE, 10 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR,    2 * HOUR,
        3 * HOUR,   6 * HOUR,   12 * HOUR,   DAY,         2 * DAY,     7 * DAY, 14 * DAY};
    double least = (range.high - range.low) / parts, months = least / MONTH;
    size_t i = 0;

    while (i < COUNT_OF(steps) && steps[i] < least)
        i++;
    if (i == COUNT_OF(steps)) {
        month_ticks(ticks, range,
                    months <= 3 ? (int)ceil(months)
                    : months <= 6
                        ? 6
                        : 12 * (int)round_step((struct range){0, fmax(months / 12, 1)}, 1));
        return;
    }

    double step = least < 0.5 ? fmax(round_step(range, parts), 0.001) : steps[i];
    step_ticks(ticks, range, step, step >= 7 * DAY ? 4 * DAY : 0); /* 5 January 1970 was a Monday */
    for (int tick = 0; tick < ticks->count; tick++)
        label_time(ticks->labels[tick], ticks->values[tick], step, has_date);
}

void ticks_choose(struct ticks *ticks, struct range range, enum cell_kind kind, int parts)
{
    ticks->count = 0;
    if (kind < CELL_DATE || fmax(fabs(range.low), fabs(range.high)) > LAST_TIME)
        number_ticks(ticks, range, parts);
    else
        time_ticks(ticks, range, kind == CELL_DATE, parts);
}
