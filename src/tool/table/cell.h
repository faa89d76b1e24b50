/* One cell of a table, as people and spreadsheets write it. */
#ifndef TABLE_CELL_H
#define TABLE_CELL_H

#include "table/unit.h"

enum cell_kind {
    CELL_GAP, /* empty, NaN, N/A, #DIV/0! and the like */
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
    bool has_clock, has_zone; /* of a date */
    char unit[UNIT_SIZE];
};

/* NULL is a gap. */
struct cell cell_read(const char *text);
bool cell_is_gap(const char *text, size_t length);

#endif
