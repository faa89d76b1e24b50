/* Works out a table's separator, header and columns from its first lines. */
#include "table/table.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>

struct row {
    char *texts[MAX_COLUMNS];
    struct cell cells[MAX_COLUMNS];
    size_t count;
    int values, garbled; /* cells that are numbers or dates; words with digits in them */
};

struct study {
    struct table *table;
    char *copy; /* of the line that `row` was split from */
    struct row row;
    struct headings headings;
    size_t first_row, header; /* header is SIZE_MAX with none */
};

/* A comment is an empty row, unless it `may_be_header`. */
static const struct row *split(struct study *study, size_t index, char separator,
                               bool may_be_header)
{
    const char *text = study->table->sample.items[index].text;
    struct row *row = &study->row;

    row->count = 0;
    row->values = row->garbled = 0;
    if (line_is_comment(text) && may_be_header)
        text += strspn(text, " \t#%/");
    else if (line_is_comment(text))
        return row;
    memcpy(study->copy, text, strlen(text) + 1);
    row->count = cells_split(study->copy, separator, row->texts);
    row->count = row->count > MAX_COLUMNS ? MAX_COLUMNS : row->count;
    for (size_t i = 0; i < row->count; i++) {
        row->cells[i] = cell_read(row->texts[i]);
        row->values += row->cells[i].kind >= CELL_NUMBER;
        row->garbled += row->cells[i].kind == CELL_WORD && strpbrk(row->texts[i], "0123456789");
    }
    return row;
}

/* The separator that reads most rows cleanly. Of equals, the less likely to be there by chance. */
static char choose_separator(struct study *study)
{
    size_t lines = study->table->sample.count;
    long best_score = 0;
    char best = ' ';

    for (const char *separator = ";\t|, "; *separator; separator++) {
        long score = 0, rows = 0, parted = 0;

        /* Titles and headers are at the top, so a long sample is judged by the rest. */
        for (size_t i = lines > 20 ? lines / 2 : 0; i < lines; i++) {
            const struct row *row = split(study, i, *separator, false);
            bool is_prose =
                row->values == 0 || (*separator == ' ' && row->cells[0].kind == CELL_WORD);

            score += is_prose ? row->values > 0 : 4 * MAX_COLUMNS - 2 * row->garbled;
            rows += row->values > 0;
            parted += row->values > 0 && row->count > 1;
        }
        if (score > best_score && (*separator == ' ' || 2 * parted > rows)) {
            best_score = score;
            best = *separator;
        }
    }
    return best;
}

/* Finds the usual width, and what most of each column is. False if there is no data. */
static bool classify_columns(struct study *study, char separator)
{
    int widths[MAX_COLUMNS + 1] = {0}, votes[MAX_COLUMNS][CELL_TIME + 1] = {{0}};

    study->headings.width = 0;
    for (size_t i = 0; i < study->table->sample.count; i++) {
        const struct row *row = split(study, i, separator, false);

        if (row->values > 0 && ++widths[row->count] >= widths[study->headings.width])
            study->headings.width = row->count;
        for (size_t column = 0; row->values > 0 && column < row->count; column++)
            votes[column][row->cells[column].kind]++;
    }
    for (size_t column = 0; column < MAX_COLUMNS; column++) {
        enum cell_kind *kind = &study->headings.kinds[column];

        *kind = CELL_WORD;
        for (enum cell_kind other = CELL_NUMBER; other <= CELL_TIME; other++) {
            if (column < study->headings.width && votes[column][other] > 0 &&
                votes[column][other] >= votes[column][*kind])
                *kind = other;
        }
        /* In a live stream, a column that starts with a gap may yet have numbers. */
        if (column < study->headings.width && votes[column][CELL_WORD] == 0 && *kind == CELL_WORD &&
            widths[study->headings.width] == 1)
            *kind = CELL_NUMBER;
    }
    return study->headings.width > 0;
}

static bool is_data(const struct study *study, const struct row *row)
{
    for (size_t column = 0; column < row->count && column < study->headings.width; column++) {
        if (row->cells[column].kind == CELL_WORD &&
            (study->headings.kinds[column] != CELL_WORD || row->count != study->headings.width))
            return false;
    }
    return row->values > 0;
}

/* A header names the last numeric column, which a title padded with separators does not. */
static bool is_header(const struct study *study, const struct row *row, bool is_comment)
{
    size_t last = study->headings.width - 1;

    while (last > 0 && study->headings.kinds[last] == CELL_WORD)
        last--;
    return row->count > last && *row->texts[last] && !strchr("([", *row->texts[last]) &&
           (row->count == study->headings.width ||
            (!is_comment && study->table->options.separator != ' ')) &&
           (!is_comment || (row->values == 0 && study->headings.width > 1));
}

static void find_header(struct study *study, char separator)
{
    struct table *table = study->table;

    table->options.separator = separator;
    study->header = SIZE_MAX;
    for (study->first_row = 0; study->first_row < table->sample.count; study->first_row++) {
        size_t i = study->first_row;
        bool is_comment = line_is_comment(table->sample.items[i].text);

        if (is_data(study, split(study, i, separator, false)))
            return;

        /* Alone in its row, a name may have spaces in it. */
        const struct row *row =
            split(study, i, (char)(study->headings.width == 1 ? '\n' : separator), true);
        if (!is_header(study, row, is_comment) ||
            (is_comment && study->header != SIZE_MAX &&
             !line_is_comment(table->sample.items[study->header].text)))
            continue;
        /* A second full row straight under the names holds their units. */
        if (study->header + 1 == i && i > 0 && separator != ' ' && study->headings.width > 2 &&
            *study->headings.names[1] && !line_is_comment(table->sample.items[i - 1].text))
            continue;
        study->header = i;
        for (size_t column = 0; column < study->headings.width; column++)
            snprintf(study->headings.names[column], NAME_SIZE, "%s",
                     column < row->count ? row->texts[column] : "");
    }
}

/* Rows like 21,5 may be x and y, or one number. Sets `is_decimal` if the user said the latter. */
static bool settle_lone_comma(struct study *study, bool *is_decimal, struct problem *problem)
{
    const struct table *table = study->table;
    size_t rows = 0, places = 0;
    bool is_rising = true, looks_decimal = true, has_one_name = false;
    double before = -(double)INFINITY;

    for (size_t i = 0; i < table->sample.count; i++) {
        const struct row *row = split(study, i, ',', false);

        if (i < study->first_row && !cells_are_blank(row->texts, row->count))
            has_one_name = row->count == 1;
        if (i < study->first_row || row->values == 0 || row->count == 1)
            continue;
        if (row->count != 2 || row->texts[1][strspn(row->texts[1], "0123456789")] ||
            strpbrk(table->sample.items[i].text, ".\" :/"))
            return true;
        looks_decimal &= places == 0 || places == strlen(row->texts[1]);
        places = strlen(row->texts[1]);
        is_rising &= row->cells[0].readings[0] > before;
        before = row->cells[0].readings[0];
        rows++;
    }
    *is_decimal = table->options.decimal == 1;
    if (table->options.decimal != READING_OPEN || study->header != SIZE_MAX ||
        (!has_one_name && (is_rising || !looks_decimal || rows < 3)))
        return true;
    problem->line = table->sample.items[study->first_row].number;
    return complain(problem,
                    "\"%.40s\" could be two columns, or one number with a decimal comma; say which "
                    "with --separator comma or --decimal comma",
                    table->sample.items[study->first_row].text);
}

/* A cell that has only one reading settles all the others. */
static void settle_readings(struct study *study)
{
    struct table_options *options = &study->table->options;

    for (size_t i = study->first_row; i < study->table->sample.count; i++) {
        const struct row *row = split(study, i, options->separator, false);

        for (size_t column = 0; column < row->count; column++) {
            const struct cell *cell = &row->cells[column];
            int *reading = cell->kind == CELL_NUMBER ? &options->decimal : &options->date_order;

            if (cell->kind == study->headings.kinds[column] && *reading == READING_OPEN &&
                !isnan(cell->readings[0]) != !isnan(cell->readings[1]))
                *reading = isnan(cell->readings[0]) ? 1 : 0;
        }
    }
}

static enum layout_status study_sample(struct study *study, struct problem *problem)
{
    struct table *table = study->table;
    bool is_open = table->options.separator == 0, is_decimal = false;
    char separator = (char)(is_open ? choose_separator(study) : table->options.separator);

    if (!classify_columns(study, separator))
        return LAYOUT_NO_DATA;
    find_header(study, separator);
    if (is_open && separator == ',' && study->first_row < table->sample.count &&
        !settle_lone_comma(study, &is_decimal, problem))
        return LAYOUT_REFUSED;
    if (is_decimal && classify_columns(study, ' '))
        find_header(study, ' ');
    settle_readings(study);

    for (size_t i = 0; i < study->first_row; i++) {
        const struct row *row = split(study, i, table->options.separator, false);

        if (i != study->header && !cells_are_blank(row->texts, row->count) && table->skipped++ == 0)
            table->first_skipped = table->sample.items[i].number;
    }
    problem->line = 0;
    return choose_columns(&study->headings, &table->options, &table->columns, problem)
               ? LAYOUT_FOUND
               : LAYOUT_REFUSED;
}

enum layout_status find_layout(struct table *table, size_t *first_row, struct problem *problem)
{
    struct study study = {.table = table, .copy = malloc(table->sample_bytes + 1)};

    if (!study.copy) {
        complain(problem, "out of memory");
        return LAYOUT_REFUSED;
    }

    enum layout_status status = study_sample(&study, problem);
    *first_row = study.first_row;
    free(study.copy);
    return status;
}
