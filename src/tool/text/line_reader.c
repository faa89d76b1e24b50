/* Decoded here: iconv loads modules at run time, which a small root file system often lacks. */
#include "text/line_reader.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

#define READ_SIZE 65536
#define REPLACEMENT 0xFFFD

char *utf8_put(char *to, uint32_t code)
{
    int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;

    *to++ = (char)(more ? (0xFF80U >> more & 0xFF) | code >> 6 * more : code);
    while (more-- > 0)
        *to++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    return to;
}

int utf8_length(const char *text)
{
    const uint8_t *bytes = (const uint8_t *)text;
    int length = *bytes < 0x80   ? 1
                 : *bytes < 0xC2 ? 0
                 : *bytes < 0xE0 ? 2
                 : *bytes < 0xF0 ? 3
                 : *bytes < 0xF5 ? 4
                                 : 0;

    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
    }
    if (length > 2 && ((*bytes == 0xE0 && bytes[1] < 0xA0) || (*bytes == 0xED && bytes[1] > 0x9F) ||
                       (*bytes == 0xF0 && bytes[1] < 0x90) || (*bytes == 0xF4 && bytes[1] > 0x8F)))
        return 0;
    return length;
}

static void put_unit(struct line_reader *reader, uint32_t code)
{
    char *to = reader->text.items + reader->text.count;
    bool is_second_half = code == '\n' && reader->follows_cr;
    uint32_t high = reader->high_surrogate;

    reader->follows_cr = code == '\r';
    reader->high_surrogate = code >= 0xD800 && code < 0xDC00 ? code : 0;
    if (is_second_half || reader->high_surrogate)
        return;
    if (code >= 0xDC00 && code < 0xE000)
        code = high ? 0x10000 + ((high - 0xD800) << 10) + (code - 0xDC00) : REPLACEMENT;
    if (code == '\r')
        code = '\n';
    if (reader->unit == 1)
        *to++ = (char)code;
    else
        to = utf8_put(to, code > 0x10FFFF ? REPLACEMENT : code);
    reader->text.count = (size_t)(to - reader->text.items);
}

static void put_byte(struct line_reader *reader, uint8_t byte)
{
    uint32_t code = 0;

    reader->held[reader->held_count++] = byte;
    if (reader->held_count < reader->unit)
        return;
    for (int i = 0; i < reader->unit; i++)
        code = code << 8 | reader->held[reader->is_big_endian ? i : reader->unit - 1 - i];
    reader->held_count = 0;
    put_unit(reader, code);
}

/* Text starts with a byte-order mark or with ASCII, whose zero bytes give a wide encoding away. */
static void detect_encoding(struct line_reader *reader, bool is_last)
{
    uint8_t first[4] = {1, 1, 1, 1};
    int count = reader->held_count;

    memcpy(first, reader->held, (size_t)count);
    bool is_little = (first[0] == 0xFF && first[1] == 0xFE) || (first[0] != 0 && first[1] == 0);
    bool is_big = (first[0] == 0xFE && first[1] == 0xFF) || first[0] == 0;
    if (!is_last && count < (is_little || is_big ? 4 : 2))
        return;

    bool is_four = is_little ? !first[2] && !first[3] : !first[0] && !first[1];
    reader->unit = !is_little && !is_big ? 1 : is_four ? 4 : 2;
    reader->is_big_endian = is_big;
    reader->held_count = 0;
    for (int i = 0; i < count; i++)
        put_byte(reader, first[i]);
}

void line_reader_feed(struct line_reader *reader, const void *bytes, size_t count)
{
    const uint8_t *at = bytes, *end = count ? at + count : at;

    if (reader->taken > 0) {
        reader->text.count -= reader->taken;
        reader->scanned -= reader->taken;
        memmove(reader->text.items, reader->text.items + reader->taken, reader->text.count);
        reader->taken = 0;
    }
    reader->has_ended = count == 0;
    if (!ARRAY_RESERVE(reader->text, 2 * count + 16)) {
        reader->lacks_memory = true;
        return;
    }
    while (reader->unit == 0 && (at < end || count == 0)) {
        if (at < end)
            reader->held[reader->held_count++] = *at++;
        detect_encoding(reader, count == 0);
    }
    if (at < end && reader->unit == 1 && !reader->follows_cr &&
        !memchr(at, '\r', (size_t)(end - at))) {
        memcpy(reader->text.items + reader->text.count, at, (size_t)(end - at));
        reader->text.count += (size_t)(end - at);
        return;
    }
    while (at < end)
        put_byte(reader, *at++);
}

bool line_reader_fill(struct line_reader *reader, int fd)
{
    char bytes[READ_SIZE];
    ssize_t count = read(fd, bytes, sizeof bytes);

    if (count >= 0)
        line_reader_feed(reader, bytes, (size_t)count);
    return count >= 0 || errno == EAGAIN || errno == EINTR;
}

static char *widen_windows_1252(struct line_reader *reader, const char *line, size_t length)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};

    if (!ARRAY_RESERVE(reader->widened, 3 * length + 1))
        return NULL;

    char *to = reader->widened.items;
    for (const uint8_t *at = (const uint8_t *)line; *at; at++)
        to = utf8_put(to, *at >= 0x80 && *at < 0xA0 ? from_0x80[*at - 0x80] : *at);
    *to = '\0';
    return reader->widened.items;
}

static bool is_utf8(const char *text)
{
    int length = 1;

    for (; *text && length != 0; text += length)
        length = utf8_length(text);
    return length != 0;
}

static bool check_line(struct line_reader *reader, char **line, size_t length,
                       struct problem *problem)
{
    char *text = *line;
    int unusual = 0;

    for (size_t i = 0; i < length; i++)
        unusual |= (signed char)text[i] < ' ';
    if (!unusual)
        return true;
    if (strlen(text) != length)
        return complain(problem, "this is not text: it has a zero byte");
    if (text[length - 1] == '\032') /* DOS's end of file */
        text[--length] = '\0';
    if (strncmp(text, "\xEF\xBB\xBF", 3) == 0)
        text += 3;
    *line = is_utf8(text) ? text : widen_windows_1252(reader, text, length);
    return *line || complain(problem, "out of memory");
}

enum line_status line_reader_next(struct line_reader *reader, char **line, struct problem *problem)
{
    while (!reader->lacks_memory && reader->taken < reader->text.count) {
        char *start = reader->text.items + reader->taken,
             *last = reader->text.items + reader->text.count;
        char *end = memchr(reader->text.items + reader->scanned, '\n',
                           reader->text.count - reader->scanned);
        size_t length = (size_t)((end ? end : last) - start);
        bool was_skipping = reader->is_skipping;

        reader->scanned = reader->taken + length + (end != NULL);
        if (!end && !reader->has_ended && !was_skipping && length <= MAX_LINE_BYTES)
            return LINE_WANTS_MORE;
        reader->taken = reader->scanned;
        reader->is_skipping = !end && !reader->has_ended;
        if (was_skipping)
            continue;

        problem->line = ++reader->number;
        start[length] = '\0';
        *line = start;
        if (length > MAX_LINE_BYTES) {
            complain(problem, "the line is longer than the limit of 2 MiB; split it");
            return LINE_BAD;
        }
        return check_line(reader, line, length, problem) ? LINE_READY : LINE_BAD;
    }
    if (reader->lacks_memory) {
        reader->lacks_memory = false;
        complain(problem, "out of memory");
        return LINE_BAD;
    }
    return reader->has_ended ? LINE_END : LINE_WANTS_MORE;
}

void line_reader_trim(struct line_reader *reader)
{
    if (reader->taken == reader->text.count)
        reader->taken = reader->scanned = reader->text.count = 0;
    ARRAY_TRIM(reader->text);
    ARRAY_TRIM(reader->widened);
}

void line_reader_finish(struct line_reader *reader)
{
    free(reader->text.items);
    free(reader->widened.items);
    *reader = (struct line_reader){0};
}

bool read_rest_of_lines(struct line_reader *reader, int fd, const char *name, line_visit *visit,
                        void *data, struct problem *problem)
{
    enum line_status status;
    bool is_good = true;
    char *line;

    while (is_good && (status = line_reader_next(reader, &line, problem)) != LINE_END) {
        if (status != LINE_WANTS_MORE) {
            is_good = status == LINE_READY && visit(data, line, problem);
        } else if (poll(&(struct pollfd){fd, POLLIN, 0}, 1, -1) > 0 &&
                   !line_reader_fill(reader, fd)) {
            problem->line = 0;
            is_good = complain(problem, "cannot read %s: %s", name, strerror(errno));
        }
    }
    line_reader_finish(reader);
    if (is_good)
        problem->line = 0;
    return is_good;
}

bool read_lines(int fd, const char *name, line_visit *visit, void *data, struct problem *problem)
{
    return read_rest_of_lines(&(struct line_reader){0}, fd, name, visit, data, problem);
}

uint32_t utf8_code(const char *text)
{
    const int length = utf8_length(text);
    uint32_t code = (unsigned char)*text & (length > 1 ? 0x7FU >> length : 0x7FU);

    for (int i = 1; i < length; i++)
        code = code << 6 | (text[i] & 0x3F);
    return code;
}
