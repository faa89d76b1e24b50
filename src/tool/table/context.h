/* Lines that hold no reading, but tell of those below: a time, a heading or a header. */
#ifndef TABLE_CONTEXT_H
#define TABLE_CONTEXT_H

#include "table/cell.h"
#include "table/record.h"

/* The kind of time that is all of the line, or CELL_WORD. `stamp` gets its text. */
enum cell_kind line_stamp(const char *line, char stamp[NAME_SIZE]);

/* How many of its words are numbers, with or without a unit. */
int count_numbers(const char *line);

/* Takes the line into the record's context. True if that is all that it is for. */
bool context_follow(struct record *record, const char *line);

#endif
