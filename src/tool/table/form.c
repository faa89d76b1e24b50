/* Which form the lines have, and which separator: the one that fits most of the sample. */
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

static void set_form(struct record *record, enum form form, char separator)
{
    record->form = form;
    record->separator = separator;
    record->name_count = 0;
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

void choose_form(struct table *table)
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
