/*
 * Lines of text in, readings out. A reading is a time, a source, a quantity and a value, and a
 * series is one source's quantity. The first lines are held as a sample, and from it each column
 * gets its part. While that sample grows, the parts may be given anew and the rows repeated.
 */
#ifndef TABLE_TABLE_H
#define TABLE_TABLE_H

#include "table/cell.h"
#include "table/record.h"
#include "text/problem.h"

#include <stdint.h>

#define MAX_SERIES 16
#define SAMPLE_LINES 1000
#define SAMPLE_BYTES ((size_t)1 << 20)
#define MAX_SOURCE_COLUMNS 4
#define LONGEST_CYCLE 4 /* of sources that take turns with nothing to name them */
#define READING_OPEN (-1)

/* What the user has settled. */
struct table_options {
    const char *x, *y; /* a column, and a list of columns, by number or name; NULL to choose */
    bool no_x;
    char separator; /* 0 to detect */
    int decimal;    /* READING_OPEN, or the reading of a cell to take */
    int date_order;
    bool is_literal; /* no number is taken for a time, or for the mark of a missing value */
    const char *by;  /* the columns that name a row's source; "none"; or NULL to choose */
    bool is_local_time;
};

/* What the sample shows of a column. */
struct evidence {
    int kinds[CELL_TIME + 1];
    int only[2], either[2]; /* cells with one reading; and with two, by whether they have a comma */
    int rises, falls, ties; /* from one value to the next */
    int distinct, changes;  /* among words */
    int odd_units, lists, last_row;
    double first, last, least, most;
    bool has_fractions, has_clock, has_zone, is_calendar, has_letters;
};

enum part {
    PART_NONE,
    PART_X,
    PART_SERIES,
    PART_SOURCE,   /* its words say which series a row belongs to */
    PART_LEFT_OUT, /* though it has numbers */
    PART_GARBLED,  /* noise, under a spoilt label */
    PART_WAITING,  /* it becomes a series if it gets a number that it has not had */
};

struct column {
    enum cell_kind kind;
    int reading;
    char unit[UNIT_SIZE];
    struct evidence seen;
    enum part part;
    const char *reason; /* for leaving it out */
};

/* The columns that x is made of. */
enum piece {
    PIECE_WHOLE, /* a number, a name, a date or a time */
    PIECE_CLOCK,
    PIECE_MERIDIEM,
    PIECE_FRACTION, /* of a second */
    PIECE_YEAR,
    PIECE_MONTH,
    PIECE_DAY,
    PIECE_HOUR,
    PIECE_MINUTE,
    PIECE_SECOND,
    PIECE_COUNT,
};

struct abscissa {
    enum cell_kind kind;     /* CELL_WORD for names, and CELL_GAP for the row's number */
    int pieces[PIECE_COUNT]; /* -1 for those that it lacks */
    double ticks_per_second; /* for a count since 1970; else 0 */
    double fraction_unit;    /* in seconds */
    bool is_elapsed;         /* a plain number that is a time */
    bool is_digits;          /* such as 20260314 */
    bool has_clock, has_zone;
    char name[2 * NAME_SIZE];
};

/* How a series has moved so far. */
struct course {
    long count, rises, falls, repeats; /* of x; a repeat is one x with another value */
    double x, recent[LONGEST_CYCLE];   /* the newest first */
    double jumps[LONGEST_CYCLE];       /* summed, from each of those to the value that came next */
};

struct track {
    int column;
    char source[NAME_SIZE]; /* the words that pick its rows, if any column has that part */
    char name[2 * NAME_SIZE], unit[UNIT_SIZE];
    double least; /* so far */
    struct course course;
};

struct row {
    double x;             /* NaN for a gap in every series. A name's is its place, from 1 */
    uint32_t present;     /* a bit for each series that the row speaks of */
    double y[MAX_SERIES]; /* NaN for a gap */
};

struct row_reader {
    void (*restart)(void *data); /* forgets every row so far */
    bool (*add)(void *data, const struct row *row);
    void *data;
};

struct held_line {
    char *text;
    long number;
};

/* How often something happened, and first where. */
struct tally {
    long count, line;
};

/* All that is worked out afresh from the sample. */
struct reading {
    size_t first_row, width; /* in the sample; the usual number of cells */
    int records;             /* with any value */
    struct column columns[MAX_COLUMNS];
    struct abscissa x;
    double start, increment; /* an oscilloscope's, which stand in for a column of times */
    int by[MAX_SOURCE_COLUMNS], by_count; /* the columns that name a row's source */
    int suspect;                          /* one more that might, or -1 */
    int numbers, numbers_taken;           /* in the sample's lines */
    bool picks_sources;                   /* --y names some */
    struct track tracks[MAX_SERIES];
    int count;
    bool is_known;

    double rows, days_added, last_time;
    uint32_t in_row; /* the series that the present row has had, where a row is several lines */
    struct tally skipped, unread, marks, converted, crowded_out, garbled, too_wide;
    long lines, lost_lines; /* that became rows; that had numbers and did not */
    double mark;
};

struct table {
    struct table_options options;
    struct row_reader reader;
    struct record record;
    struct reading now;

    ARRAY(struct held_line) sample;
    size_t sample_bytes, studied; /* lines, when the parts were last given */
    size_t given;                 /* lines that have become rows */
    bool is_fixed;                /* the sample is whole, and the parts are final */
    bool is_live;
    bool is_forgiving; /* no line stops it; what would have is kept here: */
    struct problem refusal;
    struct tally preamble; /* lines that were let go before any data came */
    ARRAY(char *) names;   /* along x */
    char chatter[160];     /* the last line, if it had no numbers; else "" */
};

void table_init(struct table *table, const struct table_options *options, struct row_reader reader);
void table_finish(struct table *table);

/* A line_visit. */
bool table_add(void *data, char *line, struct problem *problem);

/* Gives the rows of all lines so far, if any of them is data. */
bool table_settle(struct table *table, bool has_ended, struct problem *problem);

/* One line on what was taken as x and as series, and on the flags that change it. */
void table_describe(const struct table *table, char *text, size_t size);

/* Prints a line for each kind of thing that was skipped or changed. */
void table_report(const struct table *table, const char *name);

/* Why the chart may be wrong, and the flag that settles it. False if there are not that many. */
bool table_doubt(const struct table *table, int index, char *text, size_t size);

/* Whether dates came out of order, and so should be sorted. Newest first is an order too. */
bool table_is_shuffled(const struct table *table);

/* "name (unit)". Returns `label`. */
const char *track_label(const struct track *track, char *label, size_t size);

#endif
