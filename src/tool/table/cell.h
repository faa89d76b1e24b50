/* One cell of a table, as people and spreadsheets write it. */
#ifndef TABLE_CELL_H
#define TABLE_CELL_H

#include <stdbool.h>
#include <stddef.h>

#define MAX_COLUMNS 256

enum cell_kind {
    CELL_GAP, /* empty, NaN, N/A and the like */
    CELL_WORD,
    CELL_NUMBER,
    CELL_DATE, /* seconds since 1970, as on the clock that wrote it, or in UTC if it has a zone */
    CELL_TIME, /* seconds since midnight */
};

/*
 * A cell may have two readings, NaN where one is impossible. For a number, the first takes the
 * point as decimal and the second the comma. For a date, the first puts the day first and the
 * second the month.
 */
struct cell {
    enum cell_kind kind;
    double readings[2];
};

struct cell cell_read(const char *text);

/* In place, undoing quotes. ' ' stands for any run of blanks. Too many count as MAX_COLUMNS + 1. */
size_t cells_split(char *line, char separator, char *cells[MAX_COLUMNS]);

/* False if it is no date or time. */
bool date_read(const char *text, struct cell *cell);

#endif
