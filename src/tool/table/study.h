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

/* Makes the record's context that of the sample's line at that place. */
void seek_sample(struct table *table, size_t place);

/* It looks for no lead before `first_lead`. */
void choose_form(struct table *table, enum lead first_lead);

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

/* A column by its name or number, or -1. */
int find_column(const struct table *table, const char *wanted, size_t length);

/* The name after this one in a list with commas, or NULL. */
static inline const char *next_name(const char *name)
{
    return strchr(name, ',') ? strchr(name, ',') + 1 : NULL;
}

bool is_wanted_as_series(const struct table *table, int column);

/* Gives columns the part of source, unless --by has. */
void choose_sources(struct table *table);

/* The present record's source, as words; "" if it has none. */
void read_source(const struct table *table, char source[NAME_SIZE]);

/* False, with nothing added, at the limit. `source` is "" unless a column has that part. */
bool add_track(struct table *table, int column, const char *source);

/* Whether --y leaves that source's quantity in. */
bool is_picked(const struct table *table, const char *source, int column);

/* Whether a rare label is a common one with a character spoilt, as on a noisy serial line. */
bool is_garbled(const struct table *table, int column);

void follow_course(struct course *course, double x, double y);
void count_unused_numbers(struct table *table);

static inline uint32_t hash_text(uint32_t hash, const char *text)
{
    for (const char *c = text ? text : ""; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 16777619U;
    return hash * 16777619U + 1;
}

static inline bool sample_is_full(const struct table *table)
{
    return table->sample.count >= SAMPLE_LINES || table->sample_bytes >= SAMPLE_BYTES;
}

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

/* It has numbers, and no part yet. */
static inline bool is_spare_numeric(const struct column *column)
{
    return numbers_in(column) > 0 && column->part == PART_NONE;
}

int count_numeric(const struct reading *now);

#endif
