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

/* Keeps the arithmetic on a range finite. */
#define LARGEST 1e300

static struct tm calendar_of(double seconds)
{
    time_t whole = (time_t)floor(seconds);
    struct tm calendar = {0};

    gmtime_r(&whole, &calendar);
    return calendar;
}

static bool is_multiple(double value, double grain)
{
    const double count = value / grain;

    return fabs(count - round(count)) <= fabs(count) * 1e-15;
}

double refine_grain(double grain, double value, enum cell_kind kind)
{
    if (kind >= CELL_DATE && fabs(value) < LAST_TIME && grain > 1) {
        const struct tm day = calendar_of(value);

        grain = fmin(grain, !is_multiple(value, MINUTE) ? 1
                            : day.tm_min                ? MINUTE
                            : day.tm_hour               ? HOUR
                            : day.tm_mday > 1           ? DAY
                            : day.tm_mon                ? MONTH
                                                        : 12 * MONTH);
    }
    if (kind < CELL_DATE)
        grain = fmin(grain, 1);
    while (grain > 0 && grain <= 1 && !is_multiple(value, grain))
        grain = grain > 1e-11 ? pow(10, round(log10(grain)) - 1) : 0;
    return grain;
}

/* 1, 2 or 5 times a power of ten: the least that parts the range into at most `parts`. */
static double round_step(struct range range, int parts)
{
    double least = range.high / parts - range.low / parts, power = pow(10, floor(log10(least)));
    double ratio = least / power - 1e-9;

    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

/* A range that the user made narrower than the grain still needs ticks. */
static double least_step(const struct axis *axis)
{
    return axis->grain <= (axis->range.high - axis->range.low) * 1.1 ? axis->grain : 0;
}

static double number_step(const struct axis *axis, int parts)
{
    return fmax(round_step(axis->range, parts), least_step(axis));
}

void axis_settle(struct axis *axis, struct range fixed)
{
    const double least = axis->is_log ? 1 / LARGEST : -LARGEST;
    double low = isnan(fixed.low) ? axis->range.low : fixed.low,
           high = isnan(fixed.high) ? axis->range.high : fixed.high;

    axis->range = axis->is_log ? (struct range){1, 10} : (struct range){0, 1};
    if (isnan(low) && isnan(high))
        return;
    low = fmin(fmax(isnan(low) ? high : low, least), LARGEST);
    high = fmin(fmax(isnan(high) ? low : high, least), LARGEST);
    axis->range = (struct range){low, high};
    if (high - low > fmax(fabs(low) * 1e-13, 1 / LARGEST))
        return;

    const double middle = isnan(fixed.low) ? high : low, size = fabs(middle);
    const double room = axis->is_log                                 ? size / 2
                        : size > 1e-200 && (size < 1 || size > 1e12) ? size / 10
                                                                     : 1;
    axis->range = (struct range){middle - (isnan(fixed.low) ? room : 0),
                                 middle + (isnan(fixed.high) || !isnan(fixed.low) ? room : 0)};
}

static bool spans_decades(const struct axis *axis)
{
    return axis->is_log && axis->range.high > 8 * axis->range.low;
}

static struct range round_outwards(struct range range, double step)
{
    return (struct range){floor(range.low / step + 1e-9) * step,
                          ceil(range.high / step - 1e-9) * step};
}

void axis_round_outwards(struct axis *axis, struct range fixed, int parts)
{
    const struct range data = axis->range;
    struct range round = round_outwards(data, number_step(axis, parts));

    /* Few ticks mean long steps, which must not leave most of the panel empty. */
    if (round.high - round.low > 1.7 * (data.high - data.low))
        round = round_outwards(data, number_step(axis, 3 * parts));
    if (spans_decades(axis))
        round = (struct range){pow(10, floor(log10(data.low) + 1e-9)),
                               pow(10, ceil(log10(data.high) - 1e-9))};
    if (isnan(fixed.low) && (round.low > 0 || !axis->is_log) && round.low < data.high)
        axis->range.low = round.low;
    if (isnan(fixed.high) && round.high > axis->range.low)
        axis->range.high = round.high;
}

double axis_place(const struct axis *axis, double value)
{
    const struct range range = axis->range;

    if (axis->is_log)
        return (log(value) - log(range.low)) / (log(range.high) - log(range.low));
    return (value / 2 - range.low / 2) / (range.high / 2 - range.low / 2);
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

static void format_number(char label[LABEL_SIZE], double value, double step, double largest)
{
    const int decimals = (int)fmax(-floor(log10(step) + 1e-9), 0);
    const int digits =
        (int)fmin(fmax(floor(log10(largest)) - floor(log10(step) + 1e-9) + 1, 1), 17);

    if (decimals <= 6 && (largest < 1e7 || (largest < 1e15 && step < 1e6)))
        snprintf(label, LABEL_SIZE, "%.*f", decimals, value);
    else
        snprintf(label, LABEL_SIZE, "%.*g", digits, value);
}

void axis_format(const struct axis *axis, double value, char label[LABEL_SIZE])
{
    const double span = axis->range.high - axis->range.low, size = fmax(fabs(value), 1 / LARGEST);
    const double least = span > 0 ? fmin(span, axis->is_log ? size : span) / 1000 : size / 1e9;
    const double step =
        fmax(isfinite(axis->grain) ? axis->grain : 0, isfinite(least) ? least : size);

    format_number(label, value, step, fmax(size, step));
}

static void number_ticks(struct ticks *ticks, const struct axis *axis, int parts)
{
    const double step = number_step(axis, parts);

    step_ticks(ticks, axis->range, step, 0);
    for (int i = 0; i < ticks->count; i++)
        format_number(ticks->labels[i], ticks->values[i], step,
                      fmax(fabs(axis->range.low), fabs(axis->range.high)));
}

/* Powers of ten; with room, 2 and 5 times each too. */
static void log_ticks(struct ticks *ticks, struct range range, int parts)
{
    static const double multiples[] = {1, 2, 5};
    const double decades = log10(range.high) - log10(range.low);
    const int stride = (int)ceil(decades / parts), count = decades * 3.4 <= parts ? 3 : 1;

    for (int power = (int)floor(log10(range.low) / stride) * stride; power <= 300;
         power += stride) {
        for (int i = 0; i < count && ticks->count < MAX_TICKS; i++) {
            const double value = multiples[i] * pow(10, power);

            if (value < range.low * (1 - 1e-9) || value > range.high * (1 + 1e-9))
                continue;
            snprintf(ticks->labels[ticks->count], LABEL_SIZE, "%g", value);
            ticks->values[ticks->count++] = value;
        }
    }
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

static void time_ticks(struct ticks *ticks, const struct axis *axis, int parts)
{
    const struct range range = axis->range;
    static const double steps[] = {
        1,          2,          5,           10,          15,          30,      MINUTE,
        2 * MINUTE, 5 * MINUTE, 10 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR,    2 * HOUR,
        3 * HOUR,   6 * HOUR,   12 * HOUR,   DAY,         2 * DAY,     7 * DAY, 14 * DAY};
    double least = fmax((range.high - range.low) / parts, least_step(axis)),
           months = least / MONTH - 1e-9;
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

    double step = least < 0.5 ? fmax(number_step(axis, parts), 0.001) : steps[i];
    step_ticks(ticks, range, step, step >= 7 * DAY ? 4 * DAY : 0); /* 5 January 1970 was a Monday */
    for (int tick = 0; tick < ticks->count; tick++)
        label_time(ticks->labels[tick], ticks->values[tick], step, axis->kind == CELL_DATE);
}

void ticks_choose(struct ticks *ticks, const struct axis *axis, int parts)
{
    const struct range range = axis->range;

    ticks->count = 0;
    if (spans_decades(axis))
        log_ticks(ticks, range, parts);
    else if (axis->kind < CELL_DATE || fmax(fabs(range.low), fabs(range.high)) > LAST_TIME)
        number_ticks(ticks, axis, parts);
    else
        time_ticks(ticks, axis, parts);
}
