/* Writing a table as it was understood. */
#ifndef TABLE_CSV_H
#define TABLE_CSV_H

#include "table/table.h"

/* One value of a row. */
struct entry {
    double x, y;
    uint32_t row;
    int series;
};

/* Starts as {0}. It holds every value, as a series may first appear in the last row. */
struct csv {
    ARRAY(struct entry) entries;
    uint32_t rows;
};

struct row_reader csv_reader(struct csv *csv);
void csv_write(struct csv *csv, const struct table *table, FILE *file);

#endif
