/* The steps from a sample to each column's part, in order, and then to rows. */
#ifndef TABLE_STUDY_H
#define TABLE_STUDY_H

#include "table/table.h"

enum verdict {
    VERDICT_FOUND,
    VERDICT_NO_DATA,
    VERDICT_REFUSED,
};

/* How one line of the sample looks in the record's present form. */
struct look {
    struct cell cells[MAX_COLUMNS];
    size_t count;
    int values, garbled; /* cells that are numbers or dates; words with digits in them */
};

void look_at(struct table *table, const char *line, struct look *look);

void choose_form(struct table *table);

/* Finds the usual width, what most of each column is, the names, and the first line of data. */
enum verdict find_header(struct table *table, struct problem *problem);

/* Settles each column's decimal mark, order of dates and unit, and follows its values. */
bool weigh_columns(struct table *table, struct problem *problem);

/* The value of a cell of its column's kind, else NaN. False if it could be read two ways. */
bool column_value(const struct table *table, const struct column *column, const char *text,
                  const struct cell *cell, double *value, struct problem *problem);

/* Whether a column's name, less any unit, is among the words, which have bars round each. */
bool is_named(const struct table *table, int column, const char *words);
void find_time(struct table *table, int wanted);
enum verdict give_parts(struct table *table, struct problem *problem);

/* False, with nothing added, at the limit. `source` is "" unless a column has that part. */
bool add_track(struct table *table, int column, const char *source);

bool read_row(struct table *table, const char *line, struct problem *problem);

static inline void count_at(struct tally *tally, long line)
{
    if (tally->count++ == 0)
        tally->line = line;
}

static inline int numbers_in(const struct column *column)
{
    return column->kind == CELL_NUMBER ? column->seen.kinds[CELL_NUMBER] : 0;
}

#endif
