/* Which columns are x and y. */
#include "table/table.h"

#include <strings.h>

/* A name comes before a number, and may leave out its unit. */
static bool find_column(const struct headings *headings, const char *wanted, size_t length,
                        int *found, struct problem *problem)
{
    char *end;
    long number = strtol(wanted, &end, 10);

    *found = end == wanted + length && number >= 1 && number <= (long)headings->width
                 ? (int)number - 1
                 : -1;
    for (int exact = 0; exact < 2; exact++) {
        for (int column = (int)headings->width - 1; column >= 0; column--) {
            const char *name = headings->names[column];

            if (length > 0 && strncasecmp(name, wanted, length) == 0 &&
                (!name[length] || (!exact && strspn(name + length, " ([") > 1)))
                *found = column;
        }
    }
    if (*found < 0)
        return complain(
            problem,
            "there is no column \"%.*s\"; give a name from the header, or a number from 1 to %zu",
            (int)length, wanted, headings->width);
    return headings->kinds[*found] != CELL_WORD ||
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

bool choose_columns(const struct headings *headings, const struct table_options *options,
                    struct columns *columns, struct problem *problem)
{
    int first = -1, usable = 0, column;

    for (column = (int)headings->width - 1; column >= 0; column--) {
        usable += headings->kinds[column] != CELL_WORD;
        first = headings->kinds[column] != CELL_WORD ? column : first;
    }
    *columns = (struct columns){.x = usable > 1 && !options->no_x ? first : -1};
    if (options->x && !find_column(headings, options->x, strlen(options->x), &columns->x, problem))
        return false;

    for (const char *name = options->y; name;
         name = strchr(name, ',') ? strchr(name, ',') + 1 : NULL) {
        if (!find_column(headings, name, strcspn(name, ","), &column, problem) ||
            !add_series(columns, column, problem))
            return false;
        if (column == columns->x && !options->x)
            columns->x = -1;
    }
    for (column = 0; !options->y && column < (int)headings->width; column++) {
        if (column != columns->x && headings->kinds[column] == CELL_NUMBER &&
            !add_series(columns, column, problem))
            return false;
    }

    columns->x_kind = columns->x < 0 ? CELL_NUMBER : headings->kinds[columns->x];
    if (columns->x >= 0)
        memcpy(columns->x_name, headings->names[columns->x], NAME_SIZE);
    for (int i = 0; i < columns->count; i++)
        memcpy(columns->names[i], headings->names[columns->y[i]], NAME_SIZE);
    return columns->count > 0 ||
           complain(problem, "there is no column of numbers to plot; if the separator was misread, "
                             "give it with --separator");
}
