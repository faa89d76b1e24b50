/* Records into rows, by the parts that the columns have. */
#include "table/context.h"
#include "table/date.h"
#include "table/study.h"

#include <math.h>
#include <strings.h>
#include <time.h>

#define MAX_NAMES 10000

struct line {
    struct table *table;
    struct problem *problem;
    int values, words; /* among the cells of series */
    bool is_crowded_out;
};

/* `is_word` is set if the cell has something that is not a value of its column. */
static bool read_cell(struct line *line, int index, double *value, bool *is_word)
{
    struct reading *now = &line->table->now;
    struct column *column = &now->columns[index];
    const char *text = record_text(&line->table->record, index);
    const struct cell cell = cell_read(text);

    if (!column_value(line->table, column, text, &cell, value, line->problem))
        return false;
    if (*cell.unit && *column->unit && !isnan(*value) && strcmp(cell.unit, column->unit) != 0)
        count_at(&now->converted, line->problem->line);
    /* The first date that shows its order settles the rest. */
    if (column->reading == READING_OPEN && cell.kind == CELL_DATE &&
        isnan(cell.readings[0] + cell.readings[1]))
        column->reading = isnan(cell.readings[0]) ? 1 : 0;
    *is_word |= isnan(*value) && cell.kind != CELL_GAP;
    return true;
}

static bool read_pieces(struct line *line, double pieces[PIECE_COUNT], bool *is_word)
{
    const struct reading *now = &line->table->now;

    for (int piece = 0; piece < PIECE_COUNT; piece++) {
        const int column = now->x.pieces[piece];

        pieces[piece] = piece == PIECE_DAY;
        if (column < 0)
            continue;

        const char *text = record_text(&line->table->record, column);
        if (piece == PIECE_MERIDIEM)
            pieces[piece] = text && strcasecmp(text, "pm") == 0;
        else if (piece == PIECE_MONTH && text && now->columns[column].kind == CELL_WORD)
            pieces[piece] = month_named(text, strlen(text));
        else if (!read_cell(line, column, &pieces[piece], is_word))
            return false;
    }
    return true;
}

static double join_pieces(struct reading *now, double pieces[PIECE_COUNT])
{
    const struct abscissa *x = &now->x;
    double *clock = &pieces[x->kind == CELL_TIME ? PIECE_WHOLE : PIECE_CLOCK];

    if (x->pieces[PIECE_MERIDIEM] >= 0)
        *clock = fmod(*clock, DAY / 2) + pieces[PIECE_MERIDIEM] * DAY / 2;
    *clock += pieces[PIECE_FRACTION] * x->fraction_unit;
    if (x->kind == CELL_TIME) {
        /* A clock that jumps far back has passed midnight. */
        now->days_added += *clock < now->last_time - DAY / 2;
        now->last_time = isnan(*clock) ? now->last_time : *clock;
        return *clock + now->days_added * DAY;
    }
    if (x->pieces[PIECE_YEAR] >= 0)
        return date_of(pieces[PIECE_YEAR], pieces[PIECE_MONTH], pieces[PIECE_DAY]) + *clock +
               3600 * pieces[PIECE_HOUR] + 60 * pieces[PIECE_MINUTE] + pieces[PIECE_SECOND];
    return *clock + (x->is_digits              ? date_of_digits(pieces[PIECE_WHOLE])
                     : x->ticks_per_second > 0 ? pieces[PIECE_WHOLE] / x->ticks_per_second
                                               : pieces[PIECE_WHOLE]);
}

static bool read_x(struct line *line, double *x, bool *is_word)
{
    struct reading *now = &line->table->now;
    double pieces[PIECE_COUNT];

    if (now->x.kind == CELL_NUMBER && now->x.pieces[PIECE_WHOLE] < 0) {
        *x = now->start + (double)now->lines * now->increment;
        return true;
    }
    if (now->x.kind == CELL_NUMBER)
        return read_cell(line, now->x.pieces[PIECE_WHOLE], x, is_word);
    if (now->x.kind < CELL_NUMBER)
        return true;
    if (!read_pieces(line, pieces, is_word))
        return false;
    *x = join_pieces(now, pieces);
    *is_word |=
        isnan(*x) && !record_is_blank(&line->table->record) && now->x.pieces[PIECE_YEAR] >= 0;
    return true;
}

/* Such as -99.99 or -9999, where nothing else in the series has come half as low. */
static bool is_missing_mark(const struct table *table, const struct track *track, double value)
{
    static const double marks[] = {-99.9,    -99.99, -99.999, -999,     -999.9, -999.99,
                                   -999.999, -9999,  -9999.9, -9999.99, -99999, -999999};

    if (value > marks[0] || table->options.is_literal || track->least < value / 2)
        return false;
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (value == marks[i])
            return true;
    }
    return false;
}

static bool read_series(struct line *line, const char *source, struct row *row)
{
    struct table *table = line->table;
    struct reading *now = &table->now;

    for (int i = 0; i < now->count; i++) {
        struct track *track = &now->tracks[i];
        bool is_word = false;

        row->y[i] = NAN;
        if ((now->by_count > 0 && strcmp(source, track->source) != 0) ||
            (table->record.form != FORM_SEPARATED && !record_text(&table->record, track->column)))
            continue;
        if (!read_cell(line, track->column, &row->y[i], &is_word))
            return false;
        row->present |= 1U << i;
        line->words += is_word;
        line->values += !isnan(row->y[i]);
        if (is_missing_mark(table, track, row->y[i])) {
            now->mark = now->marks.count ? now->mark : row->y[i];
            count_at(&now->marks, line->problem->line);
            row->y[i] = NAN;
        }
        track->least = row->y[i] < track->least ? row->y[i] : track->least;
    }
    return true;
}

static bool has_track(const struct reading *now, int column, const char *source)
{
    for (const struct track *track = now->tracks; track < now->tracks + now->count; track++) {
        if (track->column == column && strcmp(track->source, source) == 0)
            return true;
    }
    return false;
}

/* Its name is given up at once, so that noise cannot use up the columns. */
static void drop_garbled(struct table *table, int column, long line)
{
    struct record *record = &table->record;

    count_at(&table->now.garbled, line);
    if ((size_t)column + 1 == record->name_count && (size_t)column >= table->now.width)
        record->names[--record->name_count][0] = '\0';
}

/* A source, a key or a column's first number may come at any time. False if --y wants none. */
static bool add_new_tracks(struct line *line, const char *source)
{
    struct table *table = line->table;
    struct reading *now = &table->now;
    bool is_wanted = !now->picks_sources, is_too_wide = false;

    for (int i = 0; i < (int)table->record.count; i++) {
        struct column *column = &now->columns[i];
        const char *text = table->record.texts[i];

        if (!text)
            continue;
        if (column->part == PART_GARBLED ||
            (column->part == PART_WAITING && is_garbled(table, i))) {
            drop_garbled(table, i, line->problem->line);
            continue;
        }
        is_too_wide |= i >= (int)now->width && column->part != PART_WAITING &&
                       column->part != PART_SERIES && cell_read(text).kind == CELL_NUMBER;
        if (column->part != PART_WAITING && (column->part != PART_SERIES || now->by_count == 0))
            continue;

        const bool is_known = has_track(now, i, source);
        if (!is_known && !is_picked(table, source, i))
            continue;
        is_wanted = true;
        if (is_known)
            continue;

        const struct cell cell = cell_read(text);
        if (cell.kind != CELL_NUMBER ||
            (column->part == PART_WAITING && cell.readings[0] == column->seen.first))
            continue;
        column->kind = CELL_NUMBER;
        if (!*column->unit)
            memcpy(column->unit, cell.unit, UNIT_SIZE);
        line->is_crowded_out |= !add_track(table, i, source);
    }
    if (line->is_crowded_out)
        count_at(&now->crowded_out, line->problem->line);
    if (is_too_wide && table->record.form == FORM_SEPARATED)
        count_at(&now->too_wide, line->problem->line);
    return is_wanted;
}

static bool is_header_again(const struct table *table, const char *text)
{
    for (size_t i = 0; i < table->now.first_row; i++) {
        if (strcmp(text, table->sample.items[i].text) == 0)
            return true;
    }
    return false;
}

static bool skip(struct line *line, const char *text)
{
    struct table *table = line->table;

    if (text[strspn(text, " \t")] && !line_is_comment(text) && !is_header_again(table, text) &&
        !table->record.is_context && !line->is_crowded_out) {
        table->now.lost_lines += count_numbers(text) > 0;
        count_at(&table->now.skipped, line->problem->line);
        snprintf(table->chatter, sizeof table->chatter, "%s", text);
    }
    return true;
}

/* Where each line has one label or one source, a row goes on until one of them comes again. */
static double number_row(struct table *table, const struct row *row)
{
    struct reading *now = &table->now;

    if (now->rows == 0 || row->present & now->in_row ||
        (now->by_count == 0 &&
         (table->record.form == FORM_SEPARATED || table->record.form == FORM_JSON))) {
        now->rows++;
        now->in_row = 0;
    }
    now->in_row |= row->present;
    return now->rows;
}

static bool keep_name(struct table *table, struct problem *problem)
{
    const char *text = record_text(&table->record, table->now.x.pieces[PIECE_WHOLE]);
    char *name = table->names.count < MAX_NAMES ? strndup(text ? text : "", NAME_SIZE) : NULL;

    if (name && ARRAY_PUSH(table->names, name))
        return true;
    free(name);
    return complain(problem, "more than the limit of %d names along x; use --no-x", MAX_NAMES);
}

static double local_time_of(double seconds)
{
    const time_t whole = (time_t)fmin(fmax(seconds, -1e11), 1e11);
    struct tm local;

    return seconds + (localtime_r(&whole, &local) ? (double)local.tm_gmtoff : 0);
}

static bool give_row(struct table *table, struct row *row, struct problem *problem)
{
    struct reading *now = &table->now;

    now->lines++;
    for (int i = 0; i < now->count; i++)
        follow_course(&now->tracks[i].course, row->x, row->y[i]);
    if (table->options.is_local_time && now->x.has_zone)
        row->x = local_time_of(row->x);
    return table->reader.add(table->reader.data, row) || complain(problem, "out of memory");
}

bool read_row(struct table *table, const char *text, struct problem *problem)
{
    struct reading *now = &table->now;
    const struct record *record = &table->record;
    struct line line = {table, problem, 0, 0, false};
    char source[NAME_SIZE];
    struct row row;
    bool has_bad_x = false;

    if (!record_read(&table->record, text))
        return complain(problem, "out of memory");
    if (record->is_too_wide && record->form != FORM_LABELLED)
        return complain(problem, "more than the limit of %d columns", MAX_COLUMNS);
    if (record->is_too_wide)
        count_at(&now->garbled, problem->line);
    read_source(table, source);

    const bool is_blank = record_is_blank(record);
    if (record->count == 0 || (now->by_count > 0 && !*source && record->form == FORM_SEPARATED) ||
        ((is_blank || (record->count == 1 && now->width > 1)) && now->x.kind == CELL_WORD))
        return skip(&line, text);
    row.present = 0;
    row.x = 0;
    if (!read_x(&line, &row.x, &has_bad_x))
        return false;
    if (!has_bad_x && !add_new_tracks(&line, source))
        return true;
    if (!has_bad_x && !read_series(&line, source, &row))
        return false;
    if (has_bad_x || row.present == 0 ||
        (line.values == 0 && line.words > 0 && now->x.kind < CELL_NUMBER))
        return skip(&line, text);
    if (line.words > 0 || (isnan(row.x) && !is_blank))
        count_at(&now->unread, problem->line);
    if (now->x.kind == CELL_WORD && !keep_name(table, problem))
        return false;
    if (now->x.kind < CELL_NUMBER)
        row.x = number_row(table, &row);
    if (line.values > 0)
        table->chatter[0] = '\0';
    return give_row(table, &row, problem);
}
