/* A report's line: cells that take their names from the header above them. */
#include "table/cell.h"
#include "table/record.h"

#include <stdio.h>

struct word {
    const char *text;
    size_t length;
};

static struct word next_word(const char **at)
{
    const char *start = *at + strspn(*at, " \t");

    *at = start + strcspn(start, " \t");
    return (struct word){start, (size_t)(*at - start)};
}

static enum cell_kind kind_of(struct word word)
{
    char text[NAME_SIZE];

    snprintf(text, sizeof text, "%.*s", (int)word.length, word.text);
    return cell_read(text).kind;
}

void read_report(struct record *record, const char *line)
{
    const char *header = record->above.header;
    const bool names_first_cell = *header != ' ' && *header != '\t';
    struct word name = next_word(&header), cell = next_word(&line);

    if (name.length == 0)
        return;
    if (kind_of(cell) == CELL_WORD) {
        char key[NAME_SIZE];

        snprintf(key, sizeof key, "%.*s", (int)strcspn(name.text, ": \t"), name.text);
        record_put_lead(record, names_first_cell ? key : "source", cell.text,
                        cell.length - (cell.text[cell.length - 1] == ':'));
        cell = next_word(&line);
        name = names_first_cell ? next_word(&header) : name;
    } else if (name.text[name.length - 1] == ':') {
        name = next_word(&header);
    }
    for (; name.length > 0 && cell.length > 0; name = next_word(&header), cell = next_word(&line)) {
        record_put(record, name.text, name.length, cell.text, cell.length);
        record->labels += kind_of(cell) == CELL_NUMBER;
    }
}
