/*
 * Lines of UTF-8 from text as people save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with or
 * without a byte-order mark, and any line ending. It never waits for more than the line that it
 * gives.
 */
#ifndef TEXT_LINE_READER_H
#define TEXT_LINE_READER_H

#include "text/array.h"
#include "text/problem.h"

#include <stdint.h>

#define MAX_LINE_BYTES ((size_t)2 << 20)

/* Starts as {0}. */
struct line_reader {
    ARRAY(char) text; /* decoded, with \n for each line ending */
    size_t taken, scanned;
    ARRAY(char) widened; /* a line that was in Windows-1252 */
    long number;         /* of the last line given */

    int unit; /* bytes in a code unit; 0 until known */
    bool is_big_endian, follows_cr, is_skipping, has_ended, lacks_memory;
    uint8_t held[4];
    int held_count;
    uint32_t high_surrogate;
};

enum line_status {
    LINE_READY,
    LINE_BAD, /* reading may go on with the next line */
    LINE_WANTS_MORE,
    LINE_END,
};

/* A count of 0 ends the input. */
void line_reader_feed(struct line_reader *reader, const void *bytes, size_t count);

/* One read(). False with errno set if it fails; having nothing ready is no failure. */
bool line_reader_fill(struct line_reader *reader, int fd);

/* The line has no ending, may be changed, and lasts until the next call. */
enum line_status line_reader_next(struct line_reader *reader, char **line, struct problem *problem);

/* Gives back the memory of a long line. The last line that it gave is then gone. */
void line_reader_trim(struct line_reader *reader);
void line_reader_finish(struct line_reader *reader);

typedef bool line_visit(void *data, char *line, struct problem *problem);

/* Visits every line up to the first that is bad, or that `visit` refuses. */
bool read_lines(int fd, const char *name, line_visit *visit, void *data, struct problem *problem);

/* The same, from a reader that has been fed the first bytes. It is finished afterwards. */
bool read_rest_of_lines(struct line_reader *reader, int fd, const char *name, line_visit *visit,
                        void *data, struct problem *problem);

/* Writes up to 4 bytes, and gives their end. */
char *utf8_put(char *to, uint32_t code);

/* Of a valid character. */
uint32_t utf8_code(const char *text);

/* The length of the valid UTF-8 character at `text`, or 0. */
int utf8_length(const char *text);

#endif
