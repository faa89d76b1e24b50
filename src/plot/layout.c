/* Works out a table's separator, header and columns from its first lines. */
#include "plot/table.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <strings.h>

struct row {
    char *texts[MAX_COLUMNS];
    struct cell cells[MAX_COLUMNS];
    size_t count;
    int values, garbled; /* cells that are numbers or dates; words with digits in them */
};

struct survey {
    struct table *table;
    char *copy; /* of the line that `row` was split from */
    struct row row;
    size_t width; /* the usual number of cells in a row of data */
    enum cell_kind kinds[MAX_COLUMNS];
    char names[MAX_COLUMNS][NAME_SIZE];
    size_t first_row, header; /* header is SIZE_MAX with none */
};

/* A comment is an empty row, unless it `may_be_header`. */
static const struct row *split(struct survey *survey, size_t index, char separator,
                               bool may_be_header)
{
    const char *text = survey->table->sample.items[index].text;
    struct row *row = &survey->row;

    row->count = 0;
    row->values = row->garbled = 0;
    if (line_is_comment(text) && may_be_header)
        text += strspn(text, " \t#%/");
    else if (line_is_comment(text))
        return row;
    memcpy(survey->copy, text, strlen(text) + 1);
    row->count = cells_split(survey->copy, separator, row->texts);
    row->count = row->count > MAX_COLUMNS ? MAX_COLUMNS : row->count;
    for (size_t i = 0; i < row->count; i++) {
        row->cells[i] = cell_read(row->texts[i]);
        row->values += row->cells[i].kind >= CELL_NUMBER;
        row->garbled += row->cells[i].kind == CELL_WORD && strpbrk(row->texts[i], "0123456789");
    }
    return row;
}

/* The separator that reads most rows cleanly. Of equals, the one less likely to be there by chance.
 */
static char choose_separator(struct survey *survey)
{
    size_t lines = survey->table->sample.count;
    long best_score = 0;
    char best = ' ';

    for (const char *separator = ";\t|, "; *separator; separator++) {
        long score = 0, rows = 0, parted = 0;

        /* Titles and headers are at the top, so a long sample is judged by the rest. */
        for (size_t i = lines > 20 ? lines / 2 : 0; i < lines; i++) {
            const struct row *row = split(survey, i, *separator, false);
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
static bool classify_columns(struct survey *survey, char separator)
{
    int widths[MAX_COLUMNS + 1] = {0}, votes[MAX_COLUMNS][CELL_TIME + 1] = {{0}};

    survey->width = 0;
    for (size_t i = 0; i < survey->table->sample.count; i++) {
        const struct row *row = split(survey, i, separator, false);

        if (row->values > 0 && ++widths[row->count] >= widths[survey->width])
            survey->width = row->count;
        for (size_t column = 0; row->values > 0 && column < row->count; column++)
            votes[column][row->cells[column].kind]++;
    }
    for (size_t column = 0; column < MAX_COLUMNS; column++) {
        enum cell_kind *kind = &survey->kinds[column];

        *kind = CELL_WORD;
        for (enum cell_kind other = CELL_NUMBER; other <= CELL_TIME; other++) {
            if (column < survey->width && votes[column][other] > 0 &&
                votes[column][other] >= votes[column][*kind])
                *kind = other;
        }
        /* In a live stream, a column that starts with a gap may yet have numbers. */
        if (column < survey->width && votes[column][CELL_WORD] == 0 && *kind == CELL_WORD &&
            widths[survey->width] == 1)
            *kind = CELL_NUMBER;
    }
    return survey->width > 0;
}

static bool is_data(const struct survey *survey, const struct row *row)
{
    for (size_t column = 0; column < row->count && column < survey->width; column++) {
        if (row->cells[column].kind == CELL_WORD &&
            (survey->kinds[column] != CELL_WORD || row->count != survey->width))
            return false;
    }
    return row->values > 0;
}

/* A header names the last numeric column, which a title padded with separators does not. */
static bool is_header(const struct survey *survey, const struct row *row, bool is_comment)
{
    size_t last = survey->width - 1;

    while (last > 0 && survey->kinds[last] == CELL_WORD)
        last--;
    return row->count > last && *row->texts[last] && !strchr("([", *row->texts[last]) &&
           (row->count == survey->width ||
            (!is_comment && survey->table->options.separator != ' ')) &&
           (!is_comment || (row->values == 0 && survey->width > 1));
}

static void find_header(struct survey *survey, char separator)
{
    struct table *table = survey->table;

    table->options.separator = separator;
    survey->header = SIZE_MAX;
    for (survey->first_row = 0; survey->first_row < table->sample.count; survey->first_row++) {
        size_t i = survey->first_row;
        bool is_comment = line_is_comment(table->sample.items[i].text);

        if (is_data(survey, split(survey, i, separator, false)))
            return;

        /* Alone in its row, a name may have spaces in it. */
        const struct row *row =
            split(survey, i, (char)(survey->width == 1 ? '\n' : separator), true);
        if (!is_header(survey, row, is_comment) ||
            (is_comment && survey->header != SIZE_MAX &&
             !line_is_comment(table->sample.items[survey->header].text)))
            continue;
        /* A second full row straight under the names holds their units. */
        if (survey->header + 1 == i && i > 0 && separator != ' ' && survey->width > 2 &&
            *survey->names[1] && !line_is_comment(table->sample.items[i - 1].text))
            continue;
        survey->header = i;
        for (size_t column = 0; column < survey->width; column++)
            snprintf(survey->names[column], NAME_SIZE, "%s",
                     column < row->count ? row->texts[column] : "");
    }
}

/* Rows like 21,5 may be x and y, or one number. Sets `is_decimal` if the user has said the latter.
 */
static bool settle_lone_comma(struct survey *survey, bool *is_decimal, struct problem *problem)
{
    const struct table *table = survey->table;
    size_t rows = 0, places = 0;
    bool is_rising = true, looks_decimal = true, has_one_name = false;
    double before = -(double)INFINITY;

    for (size_t i = 0; i < table->sample.count; i++) {
        const struct row *row = split(survey, i, ',', false);

        if (i < survey->first_row && !cells_are_blank(row->texts, row->count))
            has_one_name = row->count == 1;
        if (i < survey->first_row || row->values == 0 || row->count == 1)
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
    if (table->options.decimal != READING_OPEN || survey->header != SIZE_MAX ||
        (!has_one_name && (is_rising || !looks_decimal || rows < 3)))
        return true;
    problem->line = table->sample.items[survey->first_row].number;
    return complain(problem,
                    "\"%.40s\" could be two columns, or one number with a decimal comma; say which "
                    "with --separator comma or --decimal comma",
                    table->sample.items[survey->first_row].text);
}

/* A cell that has only one reading settles all the others. */
static void settle_readings(struct survey *survey)
{
    struct table_options *options = &survey->table->options;

    for (size_t i = survey->first_row; i < survey->table->sample.count; i++) {
        const struct row *row = split(survey, i, options->separator, false);

        for (size_t column = 0; column < row->count; column++) {
            const struct cell *cell = &row->cells[column];
            int *reading = cell->kind == CELL_NUMBER ? &options->decimal : &options->date_order;

            if (cell->kind == survey->kinds[column] && *reading == READING_OPEN &&
                !isnan(cell->readings[0]) != !isnan(cell->readings[1]))
                *reading = isnan(cell->readings[0]) ? 1 : 0;
        }
    }
}

/* A name comes before a number, and may leave out its unit. */
static bool find_column(const struct survey *survey, const char *wanted, size_t length, int *found,
                        struct problem *problem)
{
    char *end;
    long number = strtol(wanted, &end, 10);

    *found = end == wanted + length && number >= 1 && number <= (long)survey->width
                 ? (int)number - 1
                 : -1;
    for (int exact = 0; exact < 2; exact++) {
        for (int column = (int)survey->width - 1; column >= 0; column--) {
            const char *name = survey->names[column];

            if (length > 0 && strncasecmp(name, wanted, length) == 0 &&
                (!name[length] || (!exact && strspn(name + length, " ([") > 1)))
                *found = column;
        }
    }
    if (*found < 0)
        return complain(
            problem,
            "there is no column \"%.*s\"; give a name from the header, or a number from 1 to %zu",
            (int)length, wanted, survey->width);
    return survey->kinds[*found] != CELL_WORD ||
           complain(problem, "column \"%.*s\" has no numbers; choose another", (int)length, wanted);
}

static bool add_series(struct columns *columns, int column, struct problem *problem)
{
    if (columns->count == MAX_SERIES)
        return complain(problem, "more than the limit of %d series; choose some with --y",
                        MAX_SERIES);
    columns->y[columns->count++] = column;
    return true;
}

static bool choose_columns(const struct survey *survey, struct columns *columns,
                           struct problem *problem)
{
    const struct table_options *options = &survey->table->options;
    int first = -1, usable = 0, column;

    for (column = (int)survey->width - 1; column >= 0; column--) {
        usable += survey->kinds[column] != CELL_WORD;
        first = survey->kinds[column] != CELL_WORD ? column : first;
    }
    *columns = (struct columns){.x = usable > 1 && !options->no_x ? first : -1};
    if (options->x && !find_column(survey, options->x, strlen(options->x), &columns->x, problem))
        return false;

    for (const char *name = options->y; name;
         name = strchr(name, ',') ? strchr(name, ',') + 1 : NULL) {
        if (!find_column(survey, name, strcspn(name, ","), &column, problem) ||
            !add_series(columns, column, problem))
            return false;
        if (column == columns->x && !options->x)
            columns->x = -1;
    }
    for (column = 0; !options->y && column < (int)survey->width; column++) {
        if (column != columns->x && survey->kinds[column] == CELL_NUMBER &&
            !add_series(columns, column, problem))
            return false;
    }

    columns->x_kind = columns->x < 0 ? CELL_NUMBER : survey->kinds[columns->x];
    if (columns->x >= 0)
        memcpy(columns->x_name, survey->names[columns->x], NAME_SIZE);
    for (int i = 0; i < columns->count; i++)
        memcpy(columns->names[i], survey->names[columns->y[i]], NAME_SIZE);
    return columns->count > 0 ||
           complain(problem, "there is no column of numbers to plot; if the separator was misread, "
                             "give it with --separator");
}

static enum layout_status survey_sample(struct survey *survey, struct problem *problem)
{
    struct table *table = survey->table;
    bool is_open = table->options.separator == 0, is_decimal = false;
    char separator = (char)(is_open ? choose_separator(survey) : table->options.separator);

    if (!classify_columns(survey, separator))
        return LAYOUT_NO_DATA;
    find_header(survey, separator);
    if (is_open && separator == ',' && survey->first_row < table->sample.count &&
        !settle_lone_comma(survey, &is_decimal, problem))
        return LAYOUT_REFUSED;
    if (is_decimal && classify_columns(survey, ' '))
        find_header(survey, ' ');
    settle_readings(survey);

    for (size_t i = 0; i < survey->first_row; i++) {
        const struct row *row = split(survey, i, table->options.separator, false);

        if (i != survey->header && !cells_are_blank(row->texts, row->count) &&
            table->skipped++ == 0)
            table->first_skipped = table->sample.items[i].number;
    }
    problem->line = 0;
    return choose_columns(survey, &table->columns, problem) ? LAYOUT_FOUND : LAYOUT_REFUSED;
}

enum layout_status find_layout(struct table *table, size_t *first_row, struct problem *problem)
{
    struct survey survey = {.table = table, .copy = malloc(table->sample_bytes + 1)};

    if (!survey.copy) {
        complain(problem, "out of memory");
        return LAYOUT_REFUSED;
    }

    enum layout_status status = survey_sample(&survey, problem);
    *first_row = survey.first_row;
    free(survey.copy);
    return status;
}
