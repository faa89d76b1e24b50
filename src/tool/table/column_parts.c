/* The one place that gives each column its part: x, a series, the source of a row, or none. */
#include "table/study.h"
#include "text/number.h"

#include <math.h>
#include <strings.h>

#define NO_PIECES .pieces = {-1, -1, -1, -1, -1, -1, -1, -1, -1, -1}
_Static_assert(PIECE_COUNT == 10, "NO_PIECES has one for each");

static bool names_match(const char *name, const char *wanted, size_t length, bool is_exact)
{
    return length > 0 && strncasecmp(name, wanted, length) == 0 &&
           (!name[length] || (!is_exact && strspn(name + length, " ([") > 1));
}

/* A name comes before a number, and may leave out its unit. -1 if there is none. */
int find_column(const struct table *table, const char *wanted, size_t length)
{
    char *end;
    const long number = strtol(wanted, &end, 10), width = (long)table->now.width;
    int found = end == wanted + length && number >= 1 && number <= width ? (int)number - 1 : -1;

    for (int exact = 0; exact < 2; exact++) {
        for (int column = (int)width - 1; column >= 0; column--) {
            if (names_match(table->record.names[column], wanted, length, exact))
                found = column;
        }
    }
    return found;
}

/* On a live pipe a key may be yet to come. */
static enum verdict lack_column(const struct table *table, const char *wanted, size_t length,
                                struct problem *problem)
{
    if (table->is_live && !table->is_fixed && table->record.form != FORM_SEPARATED)
        return VERDICT_NO_DATA;
    complain(problem,
             "there is no column \"%.*s\"; give a name from the header, or a number from 1 to %zu",
             (int)length, wanted, table->now.width);
    return VERDICT_REFUSED;
}

int count_numeric(const struct reading *now)
{
    int count = 0;

    for (size_t i = 0; i < now->width; i++)
        count += is_spare_numeric(&now->columns[i]);
    return count;
}

static int first_of(const struct reading *now, enum cell_kind kind, int from)
{
    for (int i = from; i < (int)now->width; i++) {
        if (now->columns[i].kind == kind && now->columns[i].part == PART_NONE)
            return i;
    }
    return -1;
}

static void leave_out(struct column *column, enum part part, const char *reason)
{
    column->part = part;
    column->reason = reason;
}

/* An oscilloscope puts its settings beside its first rows, with an empty column between. */
static void set_aside_settings(struct reading *now)
{
    const int empty = first_of(now, CELL_GAP, 1);

    if (now->columns[0].kind != CELL_WORD || empty < 0 || empty + 2 >= (int)now->width ||
        numbers_in(&now->columns[empty + 1]) < now->records ||
        !numbers_in(&now->columns[empty + 2]) ||
        (now->columns[0].seen.last_row == now->records &&
         (now->records > 20 || now->columns[empty + 1].seen.falls)))
        return;
    for (int i = 0; i <= empty; i++)
        leave_out(&now->columns[i], PART_LEFT_OUT, "settings");
}

static bool goes_back_and_forth(const struct evidence *seen)
{
    const int fewer = seen->rises < seen->falls ? seen->rises : seen->falls;

    return (fewer > 0 && 8 * fewer >= seen->rises + seen->falls) ||
           (seen->rises == 0 && seen->ties > 0) ||
           (seen->rises <= 2 && seen->ties >= seen->rises && seen->ties > 0);
}

/* Whether the first column of numbers is plainly one more measurement. */
static bool is_measurement(const struct table *table, int index)
{
    const struct column *column = &table->now.columns[index];

    if (is_named(table, index, "|x|step|epoch|iter|iteration|index|idx|i|n|sample|frame|year|day|"))
        return table->record.form != FORM_SEPARATED &&
               (column->seen.falls > 0 || is_named(table, index, "|x|"));
    /* A few rows prove nothing, so of many columns the first is x only if it counts them. */
    if (count_numeric(&table->now) >= 12 && table->now.records < 5 && !column->seen.has_fractions &&
        column->seen.most < 100 &&
        (column->seen.first > 1 || column->seen.rises + 1 < table->now.records))
        return true;
    return table->record.form != FORM_SEPARATED ||
           (count_numeric(&table->now) >= 3 && goes_back_and_forth(&column->seen));
}

/* A column of words that names each row, or -1. There are never more names than the sample has. */
static int find_names(const struct table *table)
{
    const struct reading *now = &table->now;
    const int number = first_of(now, CELL_NUMBER, 0);

    if (sample_is_full(table) || number < 0)
        return -1;
    for (int i = first_of(now, CELL_WORD, 0); i >= 0; i = first_of(now, CELL_WORD, i + 1)) {
        const struct evidence *seen = &now->columns[i].seen;
        const bool is_last = first_of(now, CELL_NUMBER, i) < 0;
        const bool names_each = seen->distinct == now->records ||
                                (seen->is_calendar && seen->distinct > 1) ||
                                (i == 0 && 2 * seen->distinct > now->records && seen->distinct > 2);

        /* Words that lead a line and come again are its source; "1/210" among numbers is no name.
         */
        if ((i == table->record.lead_column && seen->distinct < now->records) ||
            (i > number && !is_last && !seen->has_letters))
            continue;
        if (names_each && (now->records > 1 || (i == 0 && !table->is_live)) &&
            (!is_last || seen->is_calendar || count_numeric(now) == 1 ||
             goes_back_and_forth(&now->columns[number].seen)))
            return i;
    }
    return -1;
}

static void set_x(struct reading *now, enum cell_kind kind, int column)
{
    now->x.kind = kind;
    now->x.pieces[PIECE_WHOLE] = column;
}

static void guess_x(struct table *table)
{
    struct reading *now = &table->now;
    const int number = first_of(now, CELL_NUMBER, 0), names = find_names(table);

    /* A lone column is what there is to plot, whatever its name. */
    if (count_numeric(now) > 1 || first_of(now, CELL_DATE, 0) >= 0 ||
        first_of(now, CELL_TIME, 0) >= 0)
        find_time(table, -1);
    if (now->x.kind >= CELL_DATE ||
        (now->x.kind == CELL_NUMBER && (names < 0 || now->x.pieces[PIECE_WHOLE] < names)))
        return;
    if (now->increment > 0 && !is_named(table, number, "|x|"))
        now->x = (struct abscissa){CELL_NUMBER, NO_PIECES, .name = "time (s)"};
    else if (names >= 0)
        set_x(now, CELL_WORD, names);
    else if (count_numeric(now) > 1 && !is_measurement(table, number))
        set_x(now, CELL_NUMBER, number);
}

bool is_wanted_as_series(const struct table *table, int column)
{
    for (const char *name = table->options.y; name; name = next_name(name)) {
        if (column >= 0 && find_column(table, name, strcspn(name, ",")) == column)
            return true;
    }
    return false;
}

static void name_x(struct table *table)
{
    struct abscissa *x = &table->now.x;
    const int whole = x->pieces[PIECE_WHOLE];
    size_t length = 0;

    for (int piece = 0; piece < PIECE_COUNT; piece++) {
        const int column = x->pieces[piece];

        if (column >= 0)
            table->now.columns[column].part = PART_X;
        if (column >= 0 && piece != PIECE_MERIDIEM && piece != PIECE_FRACTION &&
            *table->record.names[column] && length < NAME_SIZE)
            length += (size_t)snprintf(x->name + length, sizeof x->name - length, "%s%s",
                                       length ? " " : "", table->record.names[column]);
    }
    /* sysstat's header starts with a time, too. */
    if (cell_read(x->name).kind >= CELL_DATE)
        *x->name = '\0';
    if (x->kind == CELL_NUMBER && whole >= 0 && *table->now.columns[whole].unit &&
        !strpbrk(x->name, "(["))
        snprintf(x->name + length, sizeof x->name - length, length ? " (%s)" : "%s",
                 table->now.columns[whole].unit);
}

static void clear_x(struct abscissa *x)
{
    *x = (struct abscissa){CELL_GAP, NO_PIECES};
}

static enum verdict choose_x(struct table *table, struct problem *problem)
{
    struct reading *now = &table->now;
    const char *wanted = table->options.x;
    const int column = wanted ? find_column(table, wanted, strlen(wanted)) : -1;

    clear_x(&now->x);
    if (wanted && column < 0)
        return lack_column(table, wanted, strlen(wanted), problem);
    if (wanted) {
        find_time(table, column);
        if (now->x.kind == CELL_GAP)
            set_x(now, now->columns[column].kind == CELL_WORD ? CELL_WORD : CELL_NUMBER, column);
    } else if (!table->options.no_x) {
        guess_x(table);
        for (int piece = 0; piece < PIECE_COUNT; piece++) {
            if (is_wanted_as_series(table, now->x.pieces[piece]))
                clear_x(&now->x);
        }
    }
    name_x(table);
    return VERDICT_FOUND;
}

static enum verdict take_wanted_sources(struct table *table, struct problem *problem)
{
    struct reading *now = &table->now;
    const char *by = table->options.by;

    for (const char *name = by && strcmp(by, "none") != 0 ? by : NULL; name;
         name = next_name(name)) {
        const int column = find_column(table, name, strcspn(name, ","));

        if (column < 0)
            return lack_column(table, name, strcspn(name, ","), problem);
        if (now->by_count == MAX_SOURCE_COLUMNS) {
            complain(problem, "--by takes at most %d columns", MAX_SOURCE_COLUMNS);
            return VERDICT_REFUSED;
        }
        now->columns[column].part = PART_SOURCE;
        now->by[now->by_count++] = column;
    }
    return VERDICT_FOUND;
}

static bool is_constant(const struct column *column)
{
    return numbers_in(column) > 0 && column->part == PART_NONE &&
           column->seen.least == column->seen.most;
}

static bool is_counter(const struct table *table, int index)
{
    const struct column *column = &table->now.columns[index];

    return numbers_in(column) > 0 && column->part == PART_NONE && !column->seen.has_fractions &&
           4 * column->seen.falls <= column->seen.rises &&
           (strcasestr(table->record.names[index], "seq") ||
            is_named(table, index, "|icmp_req|counter|packet|loop|"));
}

/* A message that counts itself, as ping's does, has fields that are of the message and no reading.
 */
static void leave_out_bookkeeping(struct table *table)
{
    struct reading *now = &table->now;
    bool has_counter = false;

    for (int i = 0; i < (int)now->width && count_numeric(now) > 1; i++) {
        if (now->columns[i].part == PART_NONE && is_garbled(table, i)) {
            leave_out(&now->columns[i], PART_GARBLED, NULL);
        } else if (is_counter(table, i)) {
            leave_out(&now->columns[i], PART_LEFT_OUT, "a counter");
            has_counter = true;
        }
    }
    for (int i = 0; i < (int)now->width && count_numeric(now) > 1; i++) {
        struct column *column = &now->columns[i];

        if (is_constant(column) && (has_counter || !*table->record.names[i]) &&
            !column->seen.has_fractions && !*column->unit)
            leave_out(column, *table->record.names[i] ? PART_WAITING : PART_LEFT_OUT, "constant");
        else if (is_constant(column) && numbers_in(column) == 1 &&
                 now->records >= 4 * (int)now->width)
            leave_out(column, PART_WAITING, "only once");
    }
}

/* Past the limit, what is always 0 gives way first, and then whatever else stands still. */
static void make_room(struct reading *now)
{
    for (int zeros_only = 1; zeros_only >= 0 && count_numeric(now) > MAX_SERIES; zeros_only--) {
        for (struct column *column = now->columns; column < now->columns + now->width; column++) {
            if (is_constant(column) && (zeros_only ? column->seen.most == 0 : now->records > 2))
                leave_out(column, PART_WAITING, "constant");
        }
    }
}

/* With a source, the rows themselves add the series. */
static void take_series(struct table *table, int column)
{
    table->now.columns[column].part = PART_SERIES;
    if (table->now.columns[column].kind == CELL_GAP)
        table->now.columns[column].kind = CELL_NUMBER;
    if (table->now.by_count > 0 || add_track(table, column, ""))
        return;
    leave_out(&table->now.columns[column], PART_LEFT_OUT, "past the limit");
    count_at(&table->now.crowded_out, 0);
}

static void guess_series(struct table *table)
{
    struct reading *now = &table->now;

    if (table->record.form != FORM_SEPARATED)
        leave_out_bookkeeping(table);
    for (int i = 0; i < (int)now->width && count_numeric(now) > 1 && now->x.kind >= CELL_DATE;
         i++) {
        const struct evidence *seen = &now->columns[i].seen;

        if (now->columns[i].part == PART_NONE && seen->rises > 0 &&
            seen->rises + 1 == now->records &&
            is_named(table, i, "|id|entry_id|index|idx|no|no.|nr|row|record|seq|"))
            leave_out(&now->columns[i], PART_LEFT_OUT, "a counter");
    }
    make_room(now);
    for (int i = 0; i < MAX_COLUMNS; i++) {
        struct column *column = &now->columns[i];

        if (column->part != PART_NONE)
            continue;
        if (column->kind == CELL_NUMBER && i < (int)now->width)
            take_series(table, i);
        if (column->kind == CELL_GAP &&
            (i < (int)now->width || table->record.form != FORM_SEPARATED ||
             *table->record.names[i]))
            column->part = PART_WAITING;
        else if (column->part == PART_NONE && column->kind >= CELL_DATE)
            leave_out(column, PART_LEFT_OUT, "times");
        else if (column->part == PART_NONE && column->seen.kinds[CELL_NUMBER] > 0)
            leave_out(column, PART_LEFT_OUT,
                      column->kind == CELL_WORD ? "mostly words" : "in few rows");
    }
}

/* With a source, a name that is no column's picks a source. */
static enum verdict take_wanted_series(struct table *table, struct problem *problem)
{
    struct reading *now = &table->now;
    bool has_column = false;

    for (const char *name = table->options.y; name; name = next_name(name)) {
        const size_t length = strcspn(name, ",");
        const int column = find_column(table, name, length);

        now->picks_sources |= column < 0;
        if (column < 0 && now->by_count > 0)
            continue;
        if (column < 0)
            return lack_column(table, name, length, problem);
        if (now->columns[column].kind == CELL_WORD &&
            now->columns[column].seen.kinds[CELL_NUMBER] > 0)
            now->columns[column].kind = CELL_NUMBER;
        if (now->columns[column].kind == CELL_WORD) {
            complain(problem, "column \"%.*s\" has no numbers; choose another", (int)length, name);
            return VERDICT_REFUSED;
        }
        take_series(table, column);
        has_column = true;
    }
    if (!has_column)
        guess_series(table);
    return VERDICT_FOUND;
}

enum verdict give_parts(struct table *table, struct problem *problem)
{
    struct reading *now = &table->now;

    problem->line = 0;
    if (table->record.form == FORM_SEPARATED && !table->options.x && !table->options.y)
        set_aside_settings(now);

    enum verdict verdict = take_wanted_sources(table, problem);
    if (verdict == VERDICT_FOUND)
        verdict = choose_x(table, problem);
    if (verdict != VERDICT_FOUND)
        return verdict;
    choose_sources(table);
    verdict = take_wanted_series(table, problem);
    for (size_t i = 0; verdict == VERDICT_FOUND && i < now->width; i++) {
        if (now->columns[i].part == PART_SERIES)
            return VERDICT_FOUND;
    }
    if (verdict != VERDICT_FOUND || (table->is_live && !table->is_fixed))
        return verdict == VERDICT_REFUSED ? verdict : VERDICT_NO_DATA;
    complain(problem, "there is no column of numbers to plot; if the separator was misread, give "
                      "it with --separator");
    return VERDICT_REFUSED;
}
