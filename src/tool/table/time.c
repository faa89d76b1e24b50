/* Which columns, if any, hold the time. */
#include "table/date.h"
#include "table/study.h"
#include "text/number.h"

#include <ctype.h>
#include <math.h>

bool is_named(const struct table *table, int column, const char *words)
{
    const char *name = table->record.names[column];
    char word[NAME_SIZE + 2] = "|";
    size_t length = 1;

    name += strspn(name, "#_@ ");
    for (; *name && !is_one_of(*name, "(["); name++)
        word[length++] = (char)(*name == ' ' || *name == '-' ? '_' : tolower((unsigned char)*name));
    while (word[length - 1] == '_')
        length--;
    memcpy(word + length, "|", 2);
    return length > 1 && strstr(words, word);
}

static bool is_named_for_time(const struct table *table, int column)
{
    const char *name = table->record.names[column];

    return is_named(table, column,
                    "|t|ts|t_s|t_ms|when|at|zeit|millis|ms|seconds|secs|elapsed|utc|dt|created|"
                    "created_at|") ||
           strcasestr(name, "time") || strcasestr(name, "date") || strcasestr(name, "stamp") ||
           strcasestr(name, "epoch") || strcasestr(name, "unix");
}

static bool moves_one_way(const struct evidence *seen)
{
    return seen->rises == 0 || seen->falls == 0;
}

/* Whether a column of numbers is a count since 1970, or a date with no marks between its parts. */
static bool read_number_as_time(struct table *table, int index, bool is_wanted)
{
    const struct evidence *seen = &table->now.columns[index].seen;
    const bool has_name = *table->record.names[index] != '\0';
    const bool says_so =
        is_named_for_time(table, index) || is_named(table, index, "|day|tag|datum|");
    struct abscissa *x = &table->now.x;

    if (table->options.is_literal || numbers_in(&table->now.columns[index]) == 0 ||
        (!says_so && (has_name || (index > 0 && !is_wanted) || !moves_one_way(seen))))
        return false;
    x->is_digits =
        !seen->has_fractions && !isnan(date_of_digits(seen->least) + date_of_digits(seen->most) +
                                       date_of_digits(seen->first) + date_of_digits(seen->last));
    for (int power = 0; power <= 9 && !x->is_digits; power += 3) {
        const double rate = pow(10, power);

        /* From 2001, or with no name to go by from 2008; and up to 2039. */
        if (seen->least >= (says_so ? 1e9 : 1.2e9) * rate && seen->most < 2.2e9 * rate)
            x->ticks_per_second = rate;
    }
    x->has_clock = !x->is_digits || seen->most > 1e8;
    x->has_zone = x->ticks_per_second > 0;
    return x->is_digits || x->ticks_per_second > 0;
}

static bool is_whole_within(const struct column *column, double least, double most)
{
    return numbers_in(column) > 0 && !column->seen.has_fractions && column->seen.least >= least &&
           column->seen.most <= most;
}

/* Each piece is looked for after the one before it, since "mm" names both months and minutes. */
static bool find_named_pieces(struct table *table)
{
    static const char *const names[] = {"|year|yr|yyyy|yy|jahr|annee|ano|",
                                        "|month|mo|mon|mm|mth|monat|mois|mes|",
                                        "|day|dd|dy|da|tag|jour|dia|",
                                        "|hour|hr|hh|stunde|heure|hora|",
                                        "|minute|min|mn|mm|mi|",
                                        "|second|sec|ss|"};
    static const double limits[][2] = {{1000, 9999}, {1, 12}, {1, 31}, {0, 24}, {0, 59}, {0, 61}};
    const struct reading *now = &table->now;
    int *pieces = table->now.x.pieces + PIECE_YEAR;

    for (int piece = 0; piece < 6 && (piece == 0 || pieces[piece - 1] >= 0); piece++) {
        for (int i = 0; i < (int)now->width && pieces[piece] < 0; i++) {
            const struct column *column = &now->columns[i];

            if (is_named(table, i, names[piece]) && (piece != 4 || i > pieces[3]) &&
                (is_whole_within(column, limits[piece][0], limits[piece][1]) ||
                 (piece == 1 && column->seen.is_calendar) || (piece == 5 && numbers_in(column))))
                pieces[piece] = i;
        }
    }
    return pieces[1] >= 0;
}

/* With no header: a year, and after it smaller pieces for as long as the time stands still. */
static bool find_unnamed_pieces(struct table *table)
{
    static const double limits[][2] = {{1700, 2100}, {1, 12}, {1, 31}, {0, 24}, {0, 59}};
    const struct column *columns = table->now.columns;
    int count = 0;

    while (count < 5 && count + 1 < (int)table->now.width && !*table->record.names[count] &&
           is_whole_within(&columns[count], limits[count][0], limits[count][1]) &&
           (count == 0 || columns[count - 1].seen.ties > 0) &&
           columns[count].seen.falls <=
               (count == 0 ? 0 : columns[count - 1].seen.rises + columns[count - 1].seen.falls)) {
        table->now.x.pieces[PIECE_YEAR + count] = count;
        count++;
    }
    return count >= 2;
}

static bool find_pieces(struct table *table)
{
    struct abscissa *x = &table->now.x;

    for (int way = 0; way < 2 && !table->options.is_literal; way++) {
        if ((way == 0 ? find_named_pieces : find_unnamed_pieces)(table)) {
            x->has_clock = x->pieces[PIECE_HOUR] >= 0;
            return true;
        }
        for (int piece = PIECE_YEAR; piece < PIECE_COUNT; piece++)
            x->pieces[piece] = -1;
    }
    return false;
}

static bool holds_meridiem(struct table *table, int column)
{
    if (column >= (int)table->now.width || table->now.columns[column].kind != CELL_WORD ||
        !record_read(&table->record, table->sample.items[table->now.first_row].text))
        return false;

    const char *text = record_text(&table->record, column);
    return text && (strcasecmp(text, "am") == 0 || strcasecmp(text, "pm") == 0);
}

/* A day may have its time of day in another column, and that its AM or PM in the next. */
static void add_clock(struct table *table)
{
    struct abscissa *x = &table->now.x;
    int clock = x->kind == CELL_TIME ? x->pieces[PIECE_WHOLE] : -1;

    for (int i = 0; i < (int)table->now.width && clock < 0 && !x->has_clock; i++) {
        if (table->now.columns[i].kind == CELL_TIME &&
            (abs(i - x->pieces[PIECE_WHOLE]) == 1 || is_named_for_time(table, i)))
            clock = x->pieces[PIECE_CLOCK] = i;
    }
    x->has_clock |= clock >= 0;
    if (clock >= 0 && holds_meridiem(table, clock + 1))
        x->pieces[PIECE_MERIDIEM] = clock + 1;
}

/* A logger may give the part of a second a column of its own, after the time. */
static void add_fraction(struct table *table)
{
    struct abscissa *x = &table->now.x;
    const int clock = x->pieces[x->pieces[PIECE_CLOCK] >= 0 ? PIECE_CLOCK : PIECE_WHOLE];
    const int next = clock + 1;

    if (!x->has_clock || next >= (int)table->now.width || table->options.is_literal ||
        !numbers_in(&table->now.columns[next]))
        return;

    const struct column *column = &table->now.columns[next];
    if (column->seen.least >= 0 && column->seen.most < 1 &&
        is_named(table, next, "|fractional_seconds|fraction|frac|subsecond|subsec|"))
        x->fraction_unit = 1;
    else if (is_whole_within(column, 0, 999) && table->now.columns[clock].seen.ties > 0 &&
             is_named(table, next, "|msec|millisecond|milliseconds|millitm|"))
        x->fraction_unit = 0.001;
    x->pieces[PIECE_FRACTION] = x->fraction_unit > 0 ? next : -1;
}

static bool take_whole(struct table *table, int index, bool is_wanted)
{
    const struct column *column = &table->now.columns[index];
    struct abscissa *x = &table->now.x;

    if (column->kind >= CELL_DATE) {
        x->has_clock = column->seen.has_clock;
        x->has_zone = column->seen.has_zone;
    } else if (!read_number_as_time(table, index, is_wanted)) {
        x->has_clock = x->has_zone = false;
        return false;
    }
    x->kind = column->kind == CELL_TIME ? CELL_TIME : CELL_DATE;
    x->pieces[PIECE_WHOLE] = index;
    add_clock(table);
    add_fraction(table);
    return true;
}

static bool has_kind(const struct reading *now, enum cell_kind kind)
{
    for (size_t i = 0; i < now->width; i++) {
        if (now->columns[i].kind == kind)
            return true;
    }
    return false;
}

/* Elapsed time need not come first either, if it is named and only rises. */
static void find_elapsed(struct table *table)
{
    struct reading *now = &table->now;
    const bool is_keyed = table->record.form != FORM_SEPARATED;

    for (int i = 0; i < (int)now->width && now->x.kind == CELL_GAP; i++) {
        const struct evidence *seen = &now->columns[i].seen;
        const bool is_stamp = is_keyed && i == 0 && !*table->record.names[0] && seen->rises > 0;

        /* T is as often a temperature. */
        if (is_keyed && (2 * numbers_in(&now->columns[i]) <= now->records ||
                         strcmp(table->record.names[i], "T") == 0 ||
                         (*now->columns[i].unit && isnan(unit_ratio(now->columns[i].unit, "s")))))
            continue;
        if (numbers_in(&now->columns[i]) > 0 && (is_stamp || is_named_for_time(table, i)) &&
            (i == 0 ? !is_keyed || seen->falls == 0
                    : seen->falls + seen->ties == 0 && seen->rises >= (is_keyed ? 8 : 2) &&
                          (is_keyed || now->columns[0].seen.falls > 0 ||
                           is_named(table, i, "|t|time|timestamp|")))) {
            now->x.kind = CELL_NUMBER;
            now->x.is_elapsed = true;
            now->x.pieces[PIECE_WHOLE] = i;
        }
    }
}

void find_time(struct table *table, int wanted)
{
    struct reading *now = &table->now;

    if (wanted >= 0) {
        take_whole(table, wanted, true);
        return;
    }
    /* Dates come before times of day, which may be laps or durations. */
    for (int i = 0; i < 2 * (int)now->width; i++) {
        const int index = i < (int)now->width ? i : i - (int)now->width;
        const struct column *column = &now->columns[index];
        const bool stands_still = column->seen.ties > 0 && column->seen.least == column->seen.most;

        if (i == (int)now->width && find_pieces(table)) {
            now->x.kind = CELL_DATE;
            add_clock(table);
            return;
        }
        if ((column->kind == CELL_TIME) != (i >= (int)now->width) ||
            (stands_still && index > 0 && !has_kind(now, CELL_TIME) &&
             !now->columns[0].seen.distinct) ||
            (column->kind == CELL_TIME && index > 0 &&
             column->seen.falls * 4 > column->seen.rises && !is_named(table, index, "|time|")))
            continue;
        if (column->part == PART_NONE && take_whole(table, index, false))
            return;
    }
    find_elapsed(table);
}
