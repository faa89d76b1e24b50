/* Holding the sample, and studying it when it has grown. */
#include "table/study.h"

void table_init(struct table *table, const struct table_options *options, struct row_reader reader)
{
    memset(table, 0, sizeof *table);
    table->options = *options;
    table->reader = reader;
}

static void drop_lines_from(struct table *table, size_t first)
{
    while (table->sample.count > first)
        free(table->sample.items[--table->sample.count].text);
}

static void drop_names(struct table *table)
{
    while (table->names.count > 0)
        free(table->names.items[--table->names.count]);
}

void table_finish(struct table *table)
{
    drop_lines_from(table, 0);
    drop_names(table);
    free(table->sample.items);
    free(table->names.items);
    free(table->record.store.items);
}

/* A chart that is live goes on, and shows why it may be wrong. */
static bool forgive(struct table *table, const struct problem *problem)
{
    if (table->is_forgiving)
        table->refusal = *problem;
    return table->is_forgiving;
}

static bool read_sample_from(struct table *table, size_t first, struct problem *problem)
{
    for (table->given = first; table->given < table->sample.count; table->given++) {
        problem->line = table->sample.items[table->given].number;
        if (!read_row(table, table->sample.items[table->given].text, problem) &&
            !forgive(table, problem))
            return false;
    }
    return true;
}

static enum verdict try_form(struct table *table, enum lead first_lead, struct problem *problem)
{
    memset(&table->now, 0, sizeof table->now);
    choose_form(table, first_lead);

    const enum verdict verdict = find_header(table, problem);
    if (verdict != VERDICT_FOUND)
        return verdict;
    return weigh_columns(table, problem) ? give_parts(table, problem) : VERDICT_REFUSED;
}

static bool has_unused_lead(const struct table *table)
{
    const int column = table->record.lead_column;

    return table->record.lead != LEAD_NONE && column >= 0 && table->now.suspect != column &&
           table->now.columns[column].part != PART_SOURCE;
}

static bool study(struct table *table, struct problem *problem)
{
    drop_names(table);
    table->reader.restart(table->reader.data);
    table->studied = table->sample.count;
    table->refusal.text[0] = '\0';

    /* Words that turn out to be no source must not take a column's number. */
    enum verdict verdict = try_form(table, LEAD_WORDS, problem);
    while (has_unused_lead(table))
        verdict = try_form(table, table->record.lead + 1, problem);
    table->now.is_known = verdict == VERDICT_FOUND;
    if (!table->now.is_known) {
        table->now.count = 0;
        return verdict == VERDICT_NO_DATA || (table->is_live && forgive(table, problem));
    }
    count_unused_numbers(table);
    seek_sample(table, table->now.first_row);
    return read_sample_from(table, table->now.first_row, problem);
}

bool table_settle(struct table *table, bool has_ended, struct problem *problem)
{
    if (table->is_fixed)
        return true;
    table->is_fixed = has_ended;
    /* Only when the sample has grown by an eighth, so that all the studies cost a few whole ones.
     */
    if (has_ended ||
        table->sample.count > table->studied + table->studied / 8 * table->now.is_known)
        return study(table, problem);
    return !table->now.is_known || read_sample_from(table, table->given, problem);
}

/* A long preamble is let go, so that memory stays flat. */
static void drop_preamble(struct table *table)
{
    for (size_t i = 0; i < table->sample.count; i++) {
        if (*table->sample.items[i].text && !line_is_comment(table->sample.items[i].text))
            count_at(&table->preamble, table->sample.items[i].number);
    }
    drop_lines_from(table, 0);
    table->sample_bytes = table->studied = 0;
    table->is_fixed = false;
}

static bool add_line(void *data, char *line, struct problem *problem)
{
    struct table *table = data;

    if (table->is_fixed)
        return read_row(table, line, problem) || forgive(table, problem);

    struct held_line held = {strdup(line), problem->line};
    if (!held.text || !ARRAY_PUSH(table->sample, held)) {
        free(held.text);
        return complain(problem, "out of memory");
    }
    table->sample_bytes += strlen(line);
    if (!table->now.is_known && line[strspn(line, " \t")])
        snprintf(table->chatter, sizeof table->chatter, "%s", line);
    if (!sample_is_full(table))
        return true;
    if (!table_settle(table, true, problem))
        return false;
    if (table->now.is_known)
        drop_lines_from(table, table->now.first_row);
    else
        drop_preamble(table);
    return true;
}

/* Firmware colours its log for a terminal. */
static void drop_colors(char *line)
{
    char *to = strchr(line, '\033');

    for (const char *from = to; to && (*to = *from) != '\0';) {
        const size_t digits =
            from[0] == '\033' && from[1] == '[' ? 2 + strspn(from + 2, "0123456789;") : 0;
        const bool is_color = digits > 0 && (from[digits] == 'm' || from[digits] == 'K');

        from += is_color ? digits + 1 : 1;
        to += !is_color;
    }
}

bool table_add(void *data, char *line, struct problem *problem)
{
    drop_colors(line);
    return split_json_objects(line, add_line, data, problem);
}
