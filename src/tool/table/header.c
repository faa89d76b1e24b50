/* Where the data starts, and the names and units above it. */
#include "table/date.h"
#include "table/study.h"
#include "text/number.h"

#include <math.h>

/* Finds the usual width, and what most of each column is. False if there is no data. */
static bool classify_columns(struct table *table)
{
    struct reading *now = &table->now;
    int widths[MAX_COLUMNS + 1] = {0}, votes[MAX_COLUMNS][CELL_TIME + 1] = {{0}};
    struct look look;

    now->width = 0;
    seek_sample(table, 0);
    for (size_t i = 0; i < table->sample.count; i++) {
        look_at(table, table->sample.items[i].text, &look);
        if (look.values > 0 && ++widths[look.count] >= widths[now->width])
            now->width = look.count;
        for (size_t column = 0; look.values > 0 && column < look.count; column++)
            votes[column][look.cells[column].kind]++;
    }
    if (now->width > 0 && table->record.form != FORM_SEPARATED)
        now->width = table->record.name_count;
    for (size_t column = 0; column < MAX_COLUMNS; column++) {
        enum cell_kind *kind = &now->columns[column].kind;

        *kind = votes[column][CELL_WORD] > 0 ? CELL_WORD : CELL_GAP;
        for (enum cell_kind other = CELL_NUMBER; other <= CELL_TIME; other++) {
            if (votes[column][other] > 0 &&
                (*kind == CELL_GAP || votes[column][other] >= votes[column][*kind]))
                *kind = other;
        }
    }
    return now->width > 0;
}

/* Such as "Month,2024,2025". */
static bool names_years(const struct look *look)
{
    for (size_t i = 1; i < look->count; i++) {
        const double year = look->cells[i].readings[0];

        if (look->cells[i].kind != CELL_NUMBER || year < 1900 || year > 2100 ||
            (i > 1 && fabs(year - look->cells[i - 1].readings[0]) != 1))
            return false;
    }
    return look->count > 2 && look->cells[0].kind == CELL_WORD;
}

/* A first row with a word where numbers go is data after all if its other cells are numbers. */
static bool is_data(const struct table *table, const struct look *look, bool has_names)
{
    const struct reading *now = &table->now;
    int misfits = 0;

    for (size_t column = 0; column < look->count && column < now->width; column++)
        misfits += look->cells[column].kind == CELL_WORD &&
                   (now->columns[column].kind > CELL_WORD || look->count != now->width);
    if (misfits > 0)
        return has_names && look->count == now->width && look->values >= misfits &&
               look->cells[0].kind == now->columns[0].kind;
    return look->values > 0 && (has_names || !names_years(look));
}

/* How many more words than cells a header may have: "Date Time" stands over one cell. */
static size_t spare_words(const struct table *table, const struct look *look)
{
    const struct reading *now = &table->now;

    return table->record.separator == ' ' && !table->record.uses_stamps &&
           now->columns[0].kind == CELL_DATE && look->count == now->width + 1;
}

/* A header names the last column of values, which a title padded with separators does not. */
static bool is_header(const struct table *table, const struct look *look, bool is_comment)
{
    const struct reading *now = &table->now;
    size_t last = now->width - 1;

    while (last > 0 && now->columns[last].kind <= CELL_WORD)
        last--;
    return look->count > last && *table->record.texts[last] &&
           !is_one_of(*table->record.texts[last], "([") &&
           (look->count - spare_words(table, look) == now->width ||
            (look->count == now->width + 1 && last + 1 < now->width && look->values == 0 &&
             !is_comment) ||
            (!is_comment && table->record.separator != ' ')) &&
           (!is_comment || (look->values == 0 && now->width > 1));
}

static size_t unbracket(const char **text)
{
    size_t length = strlen(*text);

    if (length < 2 || !is_one_of(**text, "(["))
        return length;
    ++*text;
    return length - 2;
}

static bool is_units(const struct table *table, const struct look *look, bool is_comment)
{
    int filled = 0, known = 0;

    for (size_t i = 0; i < look->count; i++) {
        const char *text = table->record.texts[i], *inner = text;
        size_t length = unbracket(&inner);

        filled += length > 0 && table->now.columns[i].kind == CELL_NUMBER &&
                  look->cells[i].kind != CELL_NUMBER;
        known += length > 0 && (inner != text || unit_is_known(inner, length));
    }
    return look->count <= table->now.width + 1 && look->count + 1 >= table->now.width &&
           known > 0 && (2 * known >= filled || is_comment);
}

static void take_units(struct table *table, const struct look *look)
{
    const size_t shift = table->record.separator == ' ' && look->count < table->now.width;

    for (size_t i = 0; i < look->count && i + shift < MAX_COLUMNS; i++) {
        struct column *column = &table->now.columns[i + shift];
        const char *text = table->record.texts[i];
        size_t length = unbracket(&text);

        if (column->kind == CELL_NUMBER && length < UNIT_SIZE && !cell_is_gap(text, length) &&
            look->cells[i].kind != CELL_NUMBER)
            unit_copy(column->unit, text, length);
        if (look->cells[i].kind == CELL_NUMBER && is_named(table, (int)i, "|start|"))
            table->now.start = look->cells[i].readings[0];
        if (look->cells[i].kind == CELL_NUMBER && is_named(table, (int)i, "|increment|"))
            table->now.increment = look->cells[i].readings[0];
    }
}

static void take_names(struct table *table, const struct look *look)
{
    struct record *record = &table->record;
    const size_t spare = spare_words(table, look);

    for (size_t column = 0; column < MAX_COLUMNS; column++) {
        const char *text = record_text(record, (int)(column + spare));

        snprintf(record->names[column], NAME_SIZE, "%s%s%s",
                 column == 0 && spare ? record->texts[0] : "", column == 0 && spare ? " " : "",
                 text ? text : "");
        table->now.columns[column].unit[0] = '\0';
    }
    record->name_count = look->count - spare;
}

/* Gives the header's place in the sample, or SIZE_MAX. A comment counts only if nothing else does.
 */
static size_t read_preamble(struct table *table)
{
    struct reading *now = &table->now;
    const char separator = table->record.separator;
    size_t header = SIZE_MAX, below = SIZE_MAX; /* the line after the header and its units */
    bool has_plain_header = false;
    struct look look;

    now->skipped = table->preamble;
    seek_sample(table, 0);
    for (now->first_row = 0; now->first_row < table->sample.count; now->first_row++) {
        const size_t i = now->first_row;
        const char *line = table->sample.items[i].text;
        const bool is_comment = line_is_comment(line);

        look_at(table, line, &look);
        if (is_data(table, &look, has_plain_header))
            break;
        /* Alone in its row, a name may have spaces in it. */
        table->record.separator = (char)(now->width == 1 ? '\n' : separator);
        look_at(table, line + (is_comment ? strspn(line, " \t#%/") : 0), &look);
        table->record.separator = separator;

        const bool fits = is_header(table, &look, is_comment) && !(is_comment && has_plain_header);
        if (i == below && i == header + 1 && is_comment != has_plain_header &&
            (is_units(table, &look, is_comment) ||
             (fits && !is_comment && separator != ' ' && now->width > 2 &&
              *table->record.names[1] && *table->record.names[0] &&
              table->record.name_count == now->width))) {
            take_units(table, &look);
            below++;
        } else if (fits && has_plain_header && i == below && !*table->record.names[0] &&
                   !*table->record.texts[0]) {
            /* Under names with an empty corner, a row like them says what kind each is. */
            header++;
            below++;
        } else if (fits && !(i == below && i == header + 2)) {
            if (has_plain_header)
                count_at(&now->skipped, table->sample.items[header].number);
            take_names(table, &look);
            header = i;
            below = i + 1;
            has_plain_header = !is_comment;
        } else if (!is_comment && !record_is_blank(&table->record)) {
            count_at(&now->skipped, table->sample.items[i].number);
        }
    }
    return header;
}

/* Whether every row is like 21,5, and so may be one number; and whether it looks more so than not.
 */
static bool has_lone_commas(struct table *table, bool *is_likely)
{
    const struct record *record = &table->record;
    size_t rows = 0, places = 0;
    bool is_rising = true, looks_decimal = true, has_one_name = false;
    double before = -(double)INFINITY;
    struct look look;

    for (size_t i = 0; i < table->sample.count; i++) {
        look_at(table, table->sample.items[i].text, &look);
        if (i < table->now.first_row && !record_is_blank(record))
            has_one_name = look.count == 1;
        if (i < table->now.first_row || look.values == 0 || look.count == 1)
            continue;
        if (look.count != 2 || look.cells[0].kind != CELL_NUMBER ||
            record->texts[1][strspn(record->texts[1], "0123456789")] ||
            strpbrk(table->sample.items[i].text, ".\" :/"))
            return false;
        looks_decimal &= places == 0 || places == strlen(record->texts[1]);
        places = strlen(record->texts[1]);
        is_rising &= look.cells[0].readings[0] > before;
        before = look.cells[0].readings[0];
        rows++;
    }
    *is_likely = has_one_name || (!is_rising && looks_decimal && rows >= 3);
    return rows > 0;
}

enum verdict find_header(struct table *table, struct problem *problem)
{
    struct reading *now = &table->now;
    bool is_likely = false;

    now->skipped = table->preamble;
    if (!classify_columns(table))
        return VERDICT_NO_DATA;
    if (table->record.form != FORM_SEPARATED)
        return VERDICT_FOUND;

    const size_t header = read_preamble(table);
    if (now->first_row == table->sample.count)
        return VERDICT_NO_DATA;
    if (table->options.separator || table->record.separator != ',' ||
        !has_lone_commas(table, &is_likely))
        return VERDICT_FOUND;
    if (table->options.decimal == 1) {
        table->record.separator = ' ';
        memset(table->record.names, 0, sizeof table->record.names);
        return find_header(table, problem);
    }
    if (table->options.decimal != READING_OPEN || header != SIZE_MAX || !is_likely)
        return VERDICT_FOUND;
    problem->line = table->sample.items[now->first_row].number;
    complain(problem,
             "\"%.40s\" could be two columns, or one number with a decimal comma; say which with "
             "--separator comma or --decimal comma",
             table->sample.items[now->first_row].text);
    return VERDICT_REFUSED;
}
