/* The series: each is one source's quantity. Their names, and which of them are wanted. */
#include "table/study.h"
#include "text/number.h"

#include <math.h>
#include <strings.h>

/* A name says only what tells its series from the others. */
static void name_tracks(struct table *table)
{
    struct reading *now = &table->now;
    bool has_sources = false;
    int quantities = 0;

    for (size_t i = 0; i < MAX_COLUMNS; i++)
        quantities += now->columns[i].part == PART_SERIES;
    for (int i = 1; i < now->count; i++)
        has_sources |= strcmp(now->tracks[i].source, now->tracks->source) != 0;
    has_sources |= now->picks_sources || (quantities == 1 && table->record.lead_column < 0);
    for (struct track *track = now->tracks; track < now->tracks + now->count; track++) {
        const char *source = has_sources ? track->source : "";
        const char *quantity = table->record.names[track->column];
        const char *kind =
            *source && !source[strspn(source, "0123456789")] ? table->record.names[now->by[0]] : "";

        if (*source && quantities == 1 && table->record.lead_column < 0)
            quantity = "";
        snprintf(track->name, sizeof track->name, "%.20s%s%.74s%s%s", kind, *kind ? " " : "",
                 source, *source && *quantity ? " " : "", quantity);
    }
}

bool add_track(struct table *table, int column, const char *source)
{
    struct reading *now = &table->now;
    const char *name = table->record.names[column], *bracket = strpbrk(name, "([");
    struct track *track = &now->tracks[now->count];

    if (now->count == MAX_SERIES)
        return false;
    now->count++;
    now->columns[column].part = PART_SERIES;
    *track = (struct track){column, .least = INFINITY};
    snprintf(track->source, sizeof track->source, "%s", source);
    if (bracket && strlen(bracket) > 2 && is_one_of(name[strlen(name) - 1], ")]") &&
        strlen(bracket) < UNIT_SIZE)
        unit_copy(track->unit, bracket + 1, strlen(bracket) - 2);
    else
        memcpy(track->unit, now->columns[column].unit, UNIT_SIZE);
    name_tracks(table);
    return true;
}

/* Whether the words are in the text, between its ends, spaces or slashes. */
static bool has_words(const char *text, const char *words, size_t length)
{
    for (const char *at = text; length > 0 && *at; at++) {
        if ((at == text || is_one_of(at[-1], " /")) && strncasecmp(at, words, length) == 0 &&
            (!at[length] || is_one_of(at[length], " /")))
            return true;
    }
    return false;
}

bool is_picked(const struct table *table, const char *source, int column)
{
    char whole[3 * NAME_SIZE];

    if (!table->now.picks_sources)
        return true;
    snprintf(whole, sizeof whole, "%s %s %s", table->record.names[table->now.by[0]], source,
             table->record.names[column]);
    for (const char *name = table->options.y; name; name = next_name(name)) {
        const size_t length = strcspn(name, ",");

        if (find_column(table, name, length) < 0 && has_words(whole, name, length))
            return true;
    }
    return false;
}

/* One character changed, added or lost; or one end gone. temp1 and temp2 are two labels. */
static bool is_spoilt_copy(const char *rare, const char *common)
{
    const size_t rare_length = strlen(rare), common_length = strlen(common);
    size_t head = 0, tail = 0;

    while (rare[head] && rare[head] == common[head])
        head++;
    while (head + tail < rare_length && head + tail < common_length &&
           rare[rare_length - 1 - tail] == common[common_length - 1 - tail])
        tail++;

    const size_t added = rare_length - head - tail, lost = common_length - head - tail;
    const size_t one_character = (unsigned char)rare[head] >= 0x80 ? 3 : 1;
    if (added == 1 && lost == 1 && is_digit(rare[head]) && is_digit(common[head]))
        return false;
    return (added <= one_character && lost <= 1 && common_length > 1) || added == 0;
}

bool is_garbled(const struct table *table, int column)
{
    const struct reading *now = &table->now;
    const int seen = numbers_in(&now->columns[column]);

    for (size_t i = 0; table->record.form == FORM_LABELLED && i < now->width; i++) {
        if (numbers_in(&now->columns[i]) > 20 * (seen > 0 ? seen : 1) && *table->record.names[i] &&
            is_spoilt_copy(table->record.names[column], table->record.names[i]))
            return true;
    }
    return false;
}
