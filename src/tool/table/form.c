/* Which form the lines have, and which separator: the one that fits most of the sample. */
#include "table/context.h"
#include "table/date.h"
#include "table/study.h"

void look_at(struct table *table, const char *line, struct look *look)
{
    const struct record *record = &table->record;

    look->count = record_read(&table->record, line) ? record->count : 0;
    look->values = look->garbled = 0;
    for (size_t i = 0; i < look->count; i++) {
        const struct cell *cell = &look->cells[i];

        look->cells[i] = cell_read(record->texts[i]);
        look->values += cell->kind >= CELL_NUMBER;
        look->garbled += cell->kind == CELL_WORD && strpbrk(record->texts[i], "0123456789");
    }
}

void seek_sample(struct table *table, size_t place)
{
    table->record.above = (struct context){.stamp = ""};
    for (size_t i = 0; i < place; i++)
        context_follow(&table->record, table->sample.items[i].text);
}

static void set_form(struct record *record, enum form form, char separator)
{
    record->form = form;
    record->separator = separator;
    record->name_count = 0;
    record->lead_column = -1;
    record->above = (struct context){.stamp = ""};
    memset(record->names, 0, sizeof record->names);
}

/* Titles and headers are at the top, so a long sample is judged by the rest. */
static size_t first_judged(const struct table *table)
{
    return table->sample.count > 20 ? table->sample.count / 2 : 0;
}

/* The separator that reads most rows cleanly. Of equals, the less likely to be there by chance. */
static char choose_separator(struct table *table)
{
    struct look look;
    long best_score = 0;
    char best = ' ';

    for (const char *separator = ";\t|, "; *separator; separator++) {
        long score = 0, rows = 0, parted = 0;

        set_form(&table->record, FORM_SEPARATED, *separator);
        for (size_t i = first_judged(table); i < table->sample.count; i++) {
            look_at(table, table->sample.items[i].text, &look);

            bool is_prose =
                look.values == 0 || (*separator == ' ' && look.cells[0].kind == CELL_WORD);
            score += is_prose ? look.values > 0 : 4 * MAX_COLUMNS - 2 * look.garbled;
            rows += look.values > 0;
            parted += look.values > 0 && look.count > 1;
        }
        if (score > best_score && (*separator == ' ' || 2 * parted > rows)) {
            best_score = score;
            best = *separator;
        }
    }
    return best;
}

struct keyed_fit {
    size_t lines, labels, keys;
};

/* Marks the lines that have labels in that form. */
static struct keyed_fit try_keys(struct table *table, enum form form, bool *has_labels)
{
    struct keyed_fit fit = {0};

    set_form(&table->record, form, 0);
    for (size_t i = first_judged(table); i < table->sample.count; i++) {
        bool has =
            record_read(&table->record, table->sample.items[i].text) && table->record.labels > 0;

        has_labels[i] |= has;
        fit.lines += has;
        fit.labels += (size_t)table->record.labels;
    }
    fit.keys = table->record.name_count;
    return fit;
}

static void choose_line_form(struct table *table)
{
    bool has_labels[SAMPLE_LINES] = {false};
    struct look look;
    size_t plain = 0, beside_labels = 0;

    if (table->options.separator) {
        set_form(&table->record, FORM_SEPARATED, table->options.separator);
        return;
    }

    const struct keyed_fit json = try_keys(table, FORM_JSON, has_labels);
    const struct keyed_fit labelled = try_keys(table, FORM_LABELLED, has_labels);
    const char separator = choose_separator(table);

    set_form(&table->record, FORM_SEPARATED, separator);
    for (size_t i = first_judged(table); i < table->sample.count; i++) {
        look_at(table, table->sample.items[i].text, &look);
        plain += !has_labels[i] && look.values > 0 && 2 * (size_t)look.values >= look.count;
        beside_labels += has_labels[i] ? (size_t)look.values : 0;
    }
    /* A remark such as "gain=2" in a column of its own does not make a table of labels. */
    if (separator != ' ' && beside_labels > labelled.labels + labelled.lines && json.lines == 0)
        return;
    if (json.lines > plain && 2 * json.lines >= labelled.lines) {
        set_form(&table->record, FORM_JSON, 0);
    } else if (labelled.lines >= 3 && labelled.lines > plain && labelled.labels == labelled.lines &&
               labelled.keys == labelled.lines && !table->is_live) {
        /* No label comes twice, so they are the names of rows. */
        set_form(&table->record, FORM_SEPARATED,
                 strchr(table->sample.items[table->sample.count / 2].text, '=') ? '=' : ':');
    } else if (labelled.lines > plain) {
        set_form(&table->record, FORM_LABELLED, 0);
    }
}

/* Among rows that start with such a time, one with nothing after it is only a gap. */
static bool has_stamp_lines(const struct table *table)
{
    int stamps[CELL_TIME + 1] = {0}, starts[CELL_TIME + 1] = {0};
    char stamp[NAME_SIZE];
    struct cell first;

    for (size_t i = 0; i < table->sample.count; i++) {
        const char *line = table->sample.items[i].text;
        const enum cell_kind kind = line_stamp(line, stamp);

        stamps[kind]++;
        if (kind == CELL_WORD && date_scan(line + strspn(line, " \t\""), &first))
            starts[first.kind]++;
    }
    return (stamps[CELL_DATE] > 1 && starts[CELL_DATE] == 0) ||
           (stamps[CELL_TIME] > 1 && starts[CELL_TIME] + starts[CELL_DATE] == 0);
}

/* A header comes again, and it or the row below it starts with a name. */
static bool has_reports(const struct table *table)
{
    const struct held_line *lines = table->sample.items;
    const size_t first_lines = 40;

    for (size_t i = 0; i + 1 < table->sample.count && i < first_lines; i++) {
        const char *header = lines[i].text + strspn(lines[i].text, " \t");
        const char *row = lines[i + 1].text + strspn(lines[i + 1].text, " \t");
        const size_t first_name = strcspn(header, " \t"), first_cell = strcspn(row, " \t");
        struct cell time;

        if (!header[first_name] || line_is_comment(header) || count_numbers(header) > 0 ||
            count_numbers(row) < 2 || strpbrk(header + first_name, ",;:=") ||
            strpbrk(row + first_cell, ";=") || strstr(row + first_cell, ": ") ||
            date_scan(row, &time) || (header[first_name - 1] != ':' && (unsigned char)*row < 'A') ||
            (!strstr(header, "  ") && !strchr(header, '\t')))
            continue;
        for (size_t again = i + 2; again < table->sample.count; again++) {
            if (strcmp(lines[again].text, lines[i].text) == 0)
                return true;
        }
    }
    return false;
}

/* Whether one label comes under two leads, and a lead comes again: then they may be sources. */
static bool tells_apart(struct table *table, enum lead lead)
{
    struct record *record = &table->record;
    uint32_t lead_of[MAX_COLUMNS] = {0};
    size_t block_of[MAX_COLUMNS] = {0}, block = 1;
    bool is_shared = false, has_several_labels = false;

    set_form(record, FORM_LABELLED, 0);
    record->lead = lead;
    for (size_t i = 0; i < table->sample.count; i++) {
        if (!record_read(record, table->sample.items[i].text))
            return false;

        const char *words = record_text(record, record->lead_column);
        const uint32_t hash = hash_text(1, words);
        block += record->is_context;
        has_several_labels |= words && record->labels > 1;
        for (size_t c = 0; words && c < record->count; c++) {
            if (!record->texts[c] || (int)c == record->lead_column || !*record->names[c])
                continue;
            /* Under a true heading each label comes once; other words are only chatter. */
            if (lead == LEAD_HEADING && block_of[c] == block)
                return false;
            is_shared |= lead_of[c] != 0 && lead_of[c] != hash;
            lead_of[c] = hash;
            block_of[c] = block;
        }
    }
    return is_shared && (lead != LEAD_LABEL_HEAD || has_several_labels);
}

void choose_form(struct table *table, enum lead first_lead)
{
    struct record *record = &table->record;

    record->lead = LEAD_NONE;
    record->uses_stamps = has_stamp_lines(table);
    if (!table->options.separator && has_reports(table)) {
        set_form(record, FORM_REPORT, 0);
        return;
    }
    choose_line_form(table);
    if (record->form != FORM_LABELLED)
        return;

    enum lead lead = first_lead;
    while (lead <= LEAD_HEADING && !tells_apart(table, lead))
        lead++;
    set_form(record, FORM_LABELLED, 0);
    record->lead = lead <= LEAD_HEADING ? lead : LEAD_NONE;
}
