/* Lines of text in, rows of numbers out. The first lines are held until they show the layout. */
#ifndef TABLE_TABLE_H
#define TABLE_TABLE_H

#include "table/cell.h"
#include "text/array.h"
#include "text/problem.h"

#define MAX_SERIES 16
#define NAME_SIZE 96
#define READING_OPEN (-1)

/* What the user has settled. */
struct table_options {
    const char *x, *y; /* a column, and a list of columns, by number or name; NULL to choose */
    bool no_x;
    char separator; /* 0 to detect */
    int decimal;    /* READING_OPEN, or the reading of a cell to take */
    int date_order;
};

struct columns {
    int x; /* -1 for the row's number */
    enum cell_kind x_kind;
    int y[MAX_SERIES];
    int count;
    char x_name[NAME_SIZE], names[MAX_SERIES][NAME_SIZE]; /* "" with no header */
};

/* `y` has a value for each series. NaN, there or in x, is a gap. */
typedef bool row_visit(void *data, double x, const double *y);

struct held_line {
    char *text;
    long number;
};

struct table {
    struct table_options options; /* with what the data has settled since */
    row_visit *visit;
    void *data;

    ARRAY(struct held_line) sample;
    size_t sample_bytes;
    bool has_layout;
    struct columns columns;
    bool has_guessed_decimal;
    double rows, days_added, last_time;
    long skipped, first_skipped; /* rows with no use, and the line of the first */
    long unread, first_unread;   /* rows with a word among their numbers */
};

void table_init(struct table *table, const struct table_options *options, row_visit *visit,
                void *data);
void table_finish(struct table *table);

/* A line_visit. */
bool table_add(void *data, char *line, struct problem *problem);

/* Settles the layout from the lines so far, if any of them is data. */
bool table_settle(struct table *table, struct problem *problem);

/* From layout.c: fills in the options and the columns, and finds the first line of data. */
enum layout_status {
    LAYOUT_FOUND,
    LAYOUT_NO_DATA,
    LAYOUT_REFUSED
};
enum layout_status find_layout(struct table *table, size_t *first_row, struct problem *problem);

/* What the layout shows of each column. */
struct headings {
    size_t width; /* the usual number of cells in a row of data */
    enum cell_kind kinds[MAX_COLUMNS];
    char names[MAX_COLUMNS][NAME_SIZE];
};

/* From columns.c. */
bool choose_columns(const struct headings *headings, const struct table_options *options,
                    struct columns *columns, struct problem *problem);

bool line_is_comment(const char *line);
bool cells_are_blank(char *const *cells, size_t count);

#endif
