#include "table/table.h"

#include <math.h>

#define SAMPLE_LINES 1000
#define SAMPLE_BYTES ((size_t)1 << 20)
#define DAY 86400.0

void table_init(struct table *table, const struct table_options *options, row_visit *visit,
                void *data)
{
    *table = (struct table){.options = *options, .visit = visit, .data = data};
}

static void drop_sample(struct table *table)
{
    for (size_t i = 0; i < table->sample.count; i++)
        free(table->sample.items[i].text);
    table->sample.count = table->sample_bytes = 0;
}

void table_finish(struct table *table)
{
    drop_sample(table);
    free(table->sample.items);
}

bool line_is_comment(const char *line)
{
    line += strspn(line, " \t");
    return (*line == '#' && strncmp(line, "#N/A", 4) != 0) || *line == '%' ||
           strncmp(line, "//", 2) == 0;
}

static void count_line(long *count, long *first, long line)
{
    if ((*count)++ == 0)
        *first = line;
}

static bool choose_number(struct table *table, const struct cell *cell, const char *text,
                          double *value, struct problem *problem)
{
    int *decimal = &table->options.decimal;

    if (*decimal == READING_OPEN && (isnan(cell->readings[0]) || isnan(cell->readings[1]))) {
        *decimal = isnan(cell->readings[0]) ? 1 : 0;
        if (*decimal == 1 && table->has_guessed_decimal)
            return complain(problem,
                            "\"%.40s\" has a decimal comma, but earlier rows had a point; say "
                            "which with --decimal",
                            text);
    }
    if (*decimal == READING_OPEN && cell->readings[0] != cell->readings[1]) {
        /* 1,234 among semicolons is nearly always a decimal, and so is 1.234 anywhere else. */
        bool has_comma = strchr(text, ',') != NULL;

        if (has_comma != (table->options.separator == ';'))
            return complain(problem,
                            "\"%.40s\" could be %.10g or %.10g; say which with --decimal point or "
                            "--decimal comma",
                            text, cell->readings[0], cell->readings[1]);
        table->has_guessed_decimal = !has_comma;
        if (has_comma)
            *decimal = 1;
    }
    *value = cell->readings[*decimal == 1];
    return true;
}

/* `value` is NaN if the cell is not of that kind. */
static bool choose_value(struct table *table, const struct cell *cell, enum cell_kind kind,
                         const char *text, double *value, struct problem *problem)
{
    int *order = &table->options.date_order;

    *value = NAN;
    if (cell->kind != kind)
        return true;
    if (kind == CELL_NUMBER)
        return choose_number(table, cell, text, value, problem);
    if (*order == READING_OPEN && (isnan(cell->readings[0]) || isnan(cell->readings[1])))
        *order = isnan(cell->readings[0]) ? 1 : 0;
    if (*order == READING_OPEN && cell->readings[0] != cell->readings[1])
        return complain(problem,
                        "\"%.40s\" could have the day or the month first; say which with "
                        "--date-order dmy or --date-order mdy",
                        text);
    *value = cell->readings[*order == 1];

    /* A clock that jumps far back has passed midnight. */
    if (kind == CELL_TIME) {
        table->days_added += *value < table->last_time - DAY / 2;
        table->last_time = *value;
        *value += table->days_added * DAY;
    }
    return true;
}

bool cells_are_blank(char *const *cells, size_t count)
{
    while (count > 0 && !*cells[count - 1])
        count--;
    return count == 0;
}

static bool read_row(struct table *table, char *line, struct problem *problem)
{
    const struct columns *columns = &table->columns;
    char *cells[MAX_COLUMNS];
    double x = table->rows + 1, y[MAX_SERIES];
    bool has_bad_x = false;
    int words = 0;

    if (line_is_comment(line))
        return true;

    size_t count = cells_split(line, table->options.separator, cells);
    if (count > MAX_COLUMNS)
        return complain(problem, "more than the limit of %d columns", MAX_COLUMNS);
    for (int i = columns->x < 0 ? 0 : -1; i < columns->count; i++) {
        size_t column = (size_t)(i < 0 ? columns->x : columns->y[i]);
        const char *text = column < count ? cells[column] : "";
        struct cell cell = cell_read(text);
        double *value = i < 0 ? &x : &y[i];

        if (!choose_value(table, &cell, i < 0 ? columns->x_kind : CELL_NUMBER, text, value,
                          problem))
            return false;
        words += isnan(*value) && cell.kind != CELL_GAP;
        has_bad_x |= i < 0 && words > 0;
    }

    if (has_bad_x || (words == columns->count && columns->x < 0)) {
        count_line(&table->skipped, &table->first_skipped, problem->line);
        return true;
    }
    if (words > 0 || (isnan(x) && !cells_are_blank(cells, count)))
        count_line(&table->unread, &table->first_unread, problem->line);
    table->rows++;
    return table->visit(table->data, x, y) || complain(problem, "out of memory");
}

bool table_settle(struct table *table, struct problem *problem)
{
    size_t first_row = 0;

    if (table->has_layout)
        return true;

    enum layout_status status = find_layout(table, &first_row, problem);
    bool is_good = status != LAYOUT_REFUSED;
    if (status != LAYOUT_FOUND)
        return is_good;

    table->has_layout = true;
    for (size_t i = first_row; i < table->sample.count && is_good; i++) {
        problem->line = table->sample.items[i].number;
        is_good = read_row(table, table->sample.items[i].text, problem);
    }
    drop_sample(table);
    return is_good;
}

bool table_add(void *data, char *line, struct problem *problem)
{
    struct table *table = data;

    if (table->has_layout)
        return read_row(table, line, problem);

    struct held_line held = {strdup(line), problem->line};
    if (!held.text || !ARRAY_PUSH(table->sample, held)) {
        free(held.text);
        return complain(problem, "out of memory");
    }
    table->sample_bytes += strlen(line);
    if (table->sample.count < SAMPLE_LINES && table->sample_bytes < SAMPLE_BYTES)
        return true;
    if (!table_settle(table, problem))
        return false;

    /* A long preamble is let go, so that memory stays flat. */
    for (size_t i = 0; i < table->sample.count; i++) {
        if (*table->sample.items[i].text && !line_is_comment(table->sample.items[i].text))
            count_line(&table->skipped, &table->first_skipped, table->sample.items[i].number);
    }
    drop_sample(table);
    return true;
}
