/* What the sample shows of each column: how its cells are to be read, and how its values move. */
#include "table/date.h"
#include "table/study.h"

#include <math.h>

#define WORD_SLOTS 16384

/* A hash of each word that has been seen in each column. */
struct words {
    uint32_t slots[WORD_SLOTS], last[MAX_COLUMNS];
    int count;
};

static void count_word(struct words *words, size_t column, const char *text, struct evidence *seen)
{
    const uint32_t hash = hash_text((uint32_t)column, text) >> 4 << 1 | 1;
    uint32_t slot = hash / 2 % WORD_SLOTS;
    while (words->slots[slot] != 0 && words->slots[slot] != hash)
        slot = (slot + 1) % WORD_SLOTS;
    seen->distinct += words->slots[slot] == 0;
    seen->changes += words->last[column] != 0 && words->last[column] != hash;
    seen->is_calendar |= month_named(text, strlen(text)) || is_weekday(text, strlen(text));
    for (const char *c = text; *c; c++)
        seen->has_letters |= (unsigned char)*c >= 'A';
    words->last[column] = hash;
    if (words->slots[slot] == 0 && words->count++ < WORD_SLOTS / 2)
        words->slots[slot] = hash;
}

/* "120,121,119,120" could be a number with thousands, but its parts are too much alike. */
static bool is_list(const char *text)
{
    const long first = strtol(text, NULL, 10);
    int parts = 1;

    for (const char *comma = text; (comma = strchr(comma, ',')); parts++) {
        if (first < 100 || first > 999 ||
            labs(strtol(++comma, NULL, 10) % 1000 - first) > first / 4)
            return false;
    }
    return parts > 3;
}

static void count_cell(struct column *column, const char *text, const struct cell *cell)
{
    struct evidence *seen = &column->seen;

    seen->kinds[cell->kind]++;
    if (cell->kind != column->kind || cell->kind < CELL_NUMBER)
        return;
    if (!isnan(cell->readings[0]) != !isnan(cell->readings[1]))
        seen->only[isnan(cell->readings[0]) ? 1 : 0]++;
    else if (cell->readings[0] != cell->readings[1])
        seen->either[strchr(text, ',') != NULL]++;
    seen->lists += is_list(text);
    seen->has_clock |= cell->has_clock;
    seen->has_zone |= cell->has_zone;
    if (!*column->unit)
        memcpy(column->unit, cell->unit, UNIT_SIZE);
    seen->odd_units += *cell->unit && isnan(unit_ratio(cell->unit, column->unit));
}

/* One cell against many that could be read either way is as likely a slip as a sign. */
static int reading_shown(const struct evidence *seen, enum cell_kind kind)
{
    const int best = seen->only[1] > seen->only[0], either = seen->either[0] + seen->either[1];

    return seen->only[best] > seen->only[!best] &&
                   (kind != CELL_NUMBER || seen->only[best] > 1 || either < 3)
               ? best
               : READING_OPEN;
}

/* A column goes by its own cells if they tell, and else by all those of its kind. */
static void choose_readings(struct table *table, enum cell_kind kind, int wanted)
{
    struct column *columns = table->now.columns;
    struct evidence all = {0};

    for (size_t i = 0; i < (size_t)2 * MAX_COLUMNS; i++) {
        if (columns[i / 2].kind == kind) {
            all.only[i % 2] += columns[i / 2].seen.only[i % 2];
            all.either[i % 2] += columns[i / 2].seen.either[i % 2];
        }
    }
    for (struct column *column = columns; column < columns + MAX_COLUMNS; column++) {
        if (column->kind != kind && (kind != CELL_NUMBER || column->kind != CELL_GAP))
            continue;
        column->reading = wanted != READING_OPEN ? wanted : reading_shown(&column->seen, kind);
        if (column->reading == READING_OPEN)
            column->reading = reading_shown(&all, kind);
    }
}

bool column_value(const struct table *table, const struct column *column, const char *text,
                  const struct cell *cell, double *value, struct problem *problem)
{
    const bool has_both = !isnan(cell->readings[0]) && !isnan(cell->readings[1]);
    int reading = column->kind == CELL_TIME ? 0 : column->reading;

    *value = NAN;
    if (cell->kind != column->kind || cell->kind < CELL_NUMBER)
        return true;
    if (reading == READING_OPEN && has_both && cell->readings[0] != cell->readings[1]) {
        /* 1,234 among semicolons is nearly always a decimal, and so is 1.234 anywhere else. */
        reading = strchr(text, ',') != NULL;
        if (cell->kind == CELL_DATE)
            return complain(problem,
                            "\"%.40s\" could have the day or the month first; say which with "
                            "--date-order dmy or --date-order mdy",
                            text);
        if (reading != (table->record.separator == ';'))
            return complain(problem,
                            "\"%.40s\" could be %.10g or %.10g; say which with --decimal point or "
                            "--decimal comma",
                            text, cell->readings[0], cell->readings[1]);
    }
    *value = cell->readings[reading == READING_OPEN ? (isnan(cell->readings[0]) ? 1 : 0) : reading];
    if (*cell->unit && *column->unit)
        *value *= unit_ratio(cell->unit, column->unit);
    return true;
}

static void follow_value(struct evidence *seen, double value, bool follows_break)
{
    if (isnan(value))
        return;
    if (isnan(seen->first)) {
        seen->first = seen->least = seen->most = value;
    } else if (!follows_break) {
        seen->rises += value > seen->last;
        seen->falls += value < seen->last;
        seen->ties += value == seen->last;
    }
    seen->last = value;
    seen->least = fmin(seen->least, value);
    seen->most = fmax(seen->most, value);
    seen->has_fractions |= value != floor(value);
}

/* A cell that could be read two ways matters only if its column is used, so none is refused here.
 */
static void follow_values(struct table *table)
{
    struct problem ignored;
    struct look look;
    bool follows_break = false;

    seek_sample(table, table->now.first_row);
    for (size_t i = table->now.first_row; i < table->sample.count; i++) {
        look_at(table, table->sample.items[i].text, &look);
        for (size_t c = 0; c < look.count; c++) {
            struct column *column = &table->now.columns[c];
            double value;

            if (!column_value(table, column, table->record.texts[c], &look.cells[c], &value,
                              &ignored))
                value = look.cells[c].readings[0];
            follow_value(&column->seen, value, follows_break);
        }
        follows_break = table->record.form == FORM_SEPARATED && look.count > 0 &&
                        record_is_blank(&table->record);
    }
}

bool weigh_columns(struct table *table, struct problem *problem)
{
    struct reading *now = &table->now;
    struct words *words = calloc(1, sizeof *words);
    struct look look;

    if (!words)
        return complain(problem, "out of memory");
    seek_sample(table, now->first_row);
    for (size_t i = now->first_row; i < table->sample.count; i++) {
        look_at(table, table->sample.items[i].text, &look);
        now->records += look.values > 0;
        for (size_t c = 0; look.values > 0 && c < look.count; c++) {
            const char *text = table->record.texts[c];

            count_cell(&now->columns[c], text, &look.cells[c]);
            if (look.cells[c].kind != CELL_GAP)
                now->columns[c].seen.last_row = now->records;
            if (text && *text && (now->columns[c].kind == CELL_WORD || *look.cells[c].unit))
                count_word(words, c, text, &now->columns[c].seen);
        }
    }
    free(words);
    for (struct column *column = now->columns; column < now->columns + MAX_COLUMNS; column++) {
        column->seen.first = NAN;
        if (column->kind == CELL_NUMBER && numbers_in(column) == 0)
            column->kind = CELL_GAP;
        if (column->kind == CELL_NUMBER && 2 * column->seen.lists > numbers_in(column))
            column->kind = CELL_WORD;
        /* 1st, 2nd and 3rd are not measurements. */
        if (column->kind == CELL_NUMBER && 2 * column->seen.odd_units >= numbers_in(column) &&
            column->seen.odd_units > 1)
            column->kind = CELL_WORD;
    }
    choose_readings(table, CELL_NUMBER, table->options.decimal);
    choose_readings(table, CELL_DATE, table->options.date_order);
    follow_values(table);
    return true;
}
