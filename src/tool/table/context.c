#include "table/context.h"

#include "table/date.h"

#include <stdio.h>

#define LONGEST_ODD_UNIT 4
#define RULING " \t-=*#[]:"
#define BETWEEN_VALUES " \t,;|=:()[]{}\""

enum cell_kind line_stamp(const char *line, char stamp[NAME_SIZE])
{
    const char *start = line + strspn(line, RULING);
    struct cell cell;
    const char *end = date_scan(start, &cell);

    if (!end || end[strspn(end, RULING)])
        return CELL_WORD;
    snprintf(stamp, NAME_SIZE, "%.*s", (int)(end - start), start);
    return cell.kind;
}

int count_numbers(const char *line)
{
    int count = 0;

    for (const char *at = line + strspn(line, BETWEEN_VALUES); *at;
         at += strspn(at, BETWEEN_VALUES)) {
        struct cell time;
        const char *end = date_scan(at, &time);
        char word[NAME_SIZE];

        if (!end) {
            end = at + strcspn(at, BETWEEN_VALUES);
            snprintf(word, sizeof word, "%.*s", (int)(end - at), at);

            /* df's "1K-blocks" is a name. */
            const struct cell cell = cell_read(word);
            count += cell.kind == CELL_NUMBER && (strlen(cell.unit) <= LONGEST_ODD_UNIT ||
                                                  unit_is_known(cell.unit, strlen(cell.unit)));
        }
        at = end;
    }
    return count;
}

bool context_follow(struct record *record, const char *line)
{
    struct context *above = &record->above;
    const char *start = line + strspn(line, " \t");

    if (!*start) {
        above->is_in_words = false;
        return true;
    }
    if (record->uses_stamps && line_stamp(line, above->stamp) != CELL_WORD)
        return true;
    if (record->form != FORM_REPORT && record->lead != LEAD_HEADING)
        return false;

    /* A heading may have a number in it, as "Sensor 2" has, so long as that has no label. */
    const bool is_words =
        count_numbers(line) == 0 || (record->lead == LEAD_HEADING && !strpbrk(line, ":="));
    if (is_words && !above->is_in_words)
        snprintf(above->heading, sizeof above->heading, "%.*s", (int)strcspn(start, ":"), start);
    if (is_words && !line_is_comment(line))
        snprintf(above->header, sizeof above->header, "%s", line);
    above->is_in_words = is_words;
    return is_words;
}
