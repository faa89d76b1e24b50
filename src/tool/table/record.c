#include "table/record.h"

#include "table/context.h"
#include "text/number.h"

#include <stdio.h>
#include <strings.h>

bool line_is_comment(const char *line)
{
    line += strspn(line, " \t");
    /* A rule under a header. */
    if (strstr(line, "---") && strlen(line) > 5 && !line[strspn(line, "-=|+: ")])
        return true;
    if (*line == '#')
        return strcspn(line, ",;\t ") < 4 || line[1] < 'A' ||
               !cell_is_gap(line, strcspn(line, ",;\t "));
    /* top's "%Cpu(s): 4.4 us" is none. */
    if (strncasecmp(line, "%cpu", 4) == 0)
        return false;
    return *line == '%' || (line[0] == '/' && line[1] == '/');
}

/* A row may be printed as a tuple or a list: (1, 2.5). */
static char *unwrap(char *line, size_t length)
{
    if (length < 3 || (*line != '(' && *line != '[') ||
        strpbrk(line + 1, "()[]") != line + length - 1 || !strchr(line, ','))
        return line;
    line[length - 1] = '\0';
    return line + 1;
}

/* The time above a row is its first cell, and above a header it is that cell's name. */
static void put_stamp_first(struct record *record, const char *line)
{
    if (record->count == MAX_COLUMNS)
        return;
    memmove(record->texts + 1, record->texts, record->count++ * sizeof *record->texts);
    record->texts[0] = count_numbers(line) > 0 ? record->above.stamp : "time";
}

static void read_keyed(struct record *record, const char *line)
{
    if (record->uses_stamps)
        record_put(record, "", 0, record->above.stamp, strlen(record->above.stamp));
    if (record->form == FORM_LABELLED)
        read_labelled(record, line);
    else if (record->form == FORM_JSON)
        read_json(record, line);
    else
        read_report(record, line);
    if (record->uses_stamps && record->labels == 0)
        record->count = 0;
}

bool record_read(struct record *record, const char *line)
{
    const size_t size = strlen(line) + 1;

    record->count = record->store.count = 0;
    record->labels = 0;
    record->is_too_wide = false;
    /* Room for all at once, as the texts point into it. */
    if (!ARRAY_RESERVE(record->store,
                       size + (size_t)MAX_COLUMNS * NUMBER_SIZE + sizeof record->above))
        return false;
    record->is_context =
        (record->uses_stamps || record->form == FORM_REPORT || record->lead == LEAD_HEADING) &&
        context_follow(record, line);
    if (record->is_context || (!is_digit(*line) && line_is_comment(line)))
        return true;
    if (record->form != FORM_SEPARATED) {
        read_keyed(record, line);
        return true;
    }
    read_separated(record, unwrap(memcpy(record->store.items, line, size), size - 1));
    if (record->uses_stamps)
        put_stamp_first(record, line);
    return true;
}

bool record_is_blank(const struct record *record)
{
    for (size_t i = 0; i < record->count; i++) {
        if (record->texts[i] && *record->texts[i])
            return false;
    }
    return true;
}

static size_t column_named(const struct record *record, const char *name)
{
    size_t column = 0;

    while (column < record->name_count && strcmp(record->names[column], name) != 0)
        column++;
    return column;
}

/* A key that comes twice in a line is numbered. */
void record_put(struct record *record, const char *key, size_t key_length, const char *text,
                size_t length)
{
    const int shown = (int)(key_length < NAME_SIZE - 8 ? key_length : NAME_SIZE - 8);
    char name[NAME_SIZE];

    *(char *)mempcpy(name, key, (size_t)shown) = '\0';

    size_t column = column_named(record, name);
    for (int again = 2; record_text(record, (int)column); again++) {
        snprintf(name, sizeof name, "%.*s %d", shown, key, again);
        column = column_named(record, name);
    }
    if (column == MAX_COLUMNS) {
        record->is_too_wide = true;
        return;
    }
    if (column == record->name_count)
        memcpy(record->names[record->name_count++], name, sizeof name);
    while (record->count <= column)
        record->texts[record->count++] = NULL;

    char *copy = record->store.items + record->store.count;
    *(char *)mempcpy(copy, text, length) = '\0';
    record->texts[column] = copy;
    record->store.count += length + 1;
}

void record_put_lead(struct record *record, const char *key, const char *text, size_t length)
{
    if (record->lead_column >= 0)
        key = record->names[record->lead_column];
    record_put(record, key, strlen(key), text, length);
    if (column_named(record, key) < record->name_count)
        record->lead_column = (int)column_named(record, key);
}
