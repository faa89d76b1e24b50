/* Which columns say whose reading a row is. Each is tried, by what parting the rows by it does. */
#include "table/study.h"

#include <math.h>

#define MOST_GROUPS 128
#define MOST_TRIED 12 /* columns */
#define MOST_FOLLOWED 8

/* What becomes of the sample when its rows are parted by some columns. */
struct parting {
    int rows, groups;
    int turns;                  /* rows of another group than the row before */
    int clashes;                /* rows whose group has had their x already */
    double jump[MOST_FOLLOWED]; /* the mean, from value to value within a group */
};

struct trial {
    struct table *table;
    int followed[MOST_FOLLOWED], followed_count; /* columns of values */
    struct {
        uint32_t hash;
        double last[MOST_FOLLOWED];
    } groups[MOST_GROUPS];
    uint64_t places[SAMPLE_LINES]; /* each row's group and x */
};

void read_source(const struct table *table, char source[NAME_SIZE])
{
    size_t length = 0;

    *source = '\0';
    for (int i = 0; i < table->now.by_count && length + 2 < NAME_SIZE; i++) {
        const char *text = record_text(&table->record, table->now.by[i]);
        size_t size = text ? strnlen(text, NAME_SIZE - 2 - length) : 0;

        /* JSON's 17 is 17.0000000 here. */
        if (size > 8 && strcmp(text + size - 8, ".0000000") == 0)
            size -= 8;
        if (size == 0)
            continue;
        if (length > 0)
            source[length++] = ' ';
        *(char *)mempcpy(source + length, text, size) = '\0';
        length += size;
    }
}

static int compare_places(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* Lines of labels that share a time do not clash unless they start with the same label. */
static uint32_t hash_of_x(const struct table *table)
{
    const struct record *record = &table->record;
    uint32_t hash = 0;

    while (record->form != FORM_SEPARATED && hash < record->count &&
           !(record->texts[hash] && is_spare_numeric(&table->now.columns[hash])))
        hash++;
    for (int piece = 0; piece < PIECE_COUNT; piece++)
        hash = hash_text(hash, record_text(record, table->now.x.pieces[piece]));
    return hash;
}

static int find_group(struct trial *trial, struct parting *parting, uint32_t hash)
{
    int group = 0;

    while (group < parting->groups && trial->groups[group].hash != hash)
        group++;
    if (group == parting->groups && group < MOST_GROUPS) {
        trial->groups[parting->groups++].hash = hash;
        for (int i = 0; i < MOST_FOLLOWED; i++)
            trial->groups[group].last[i] = NAN;
    }
    return group;
}

/* By the sources so far and one more column, which may be -1. No groups if there are too many. */
static struct parting part_rows(struct trial *trial, int column)
{
    struct table *table = trial->table;
    struct parting parting = {0};
    int jumps[MOST_FOLLOWED] = {0}, before = 0;
    char source[NAME_SIZE];
    struct look look;

    seek_sample(table, table->now.first_row);
    for (size_t i = table->now.first_row; i < table->sample.count; i++) {
        look_at(table, table->sample.items[i].text, &look);
        if (look.values == 0)
            continue;
        read_source(table, source);

        const int group = find_group(
            trial, &parting, hash_text(hash_text(0, source), record_text(&table->record, column)));
        if (group == MOST_GROUPS)
            return (struct parting){0};
        parting.turns += group != before;
        before = group;
        trial->places[parting.rows++] = (uint64_t)group << 32 | hash_of_x(table);
        for (int f = 0; f < trial->followed_count; f++) {
            const size_t c = (size_t)trial->followed[f];
            double *last = &trial->groups[group].last[f];

            if (c >= look.count || look.cells[c].kind != CELL_NUMBER)
                continue;

            const double value = fmin(look.cells[c].readings[0], look.cells[c].readings[1]);
            parting.jump[f] += isnan(*last) ? 0 : fabs(value - *last);
            jumps[f] += !isnan(*last);
            *last = value;
        }
    }
    for (int f = 0; f < trial->followed_count; f++)
        parting.jump[f] = jumps[f] ? parting.jump[f] / jumps[f] : (double)NAN;
    qsort(trial->places, (size_t)parting.rows, sizeof *trial->places, compare_places);
    for (int i = 1; i < parting.rows && table->now.x.kind != CELL_GAP; i++)
        parting.clashes += trial->places[i] == trial->places[i - 1];
    return parting;
}

static bool is_named_for_source(const struct table *table, int column)
{
    const struct record *record = &table->record;

    if (column == record->lead_column)
        return record->form != FORM_LABELLED || record->lead == LEAD_LABEL_HEAD;
    return is_named(table, column,
                    "|entity_id|entity|sensor|sensor_id|device|device_id|name|id|host|metric|node|"
                    "variable|series|topic|channel|station|location|symbol|field|room|place|");
}

/* A status comes and goes, and is no source. A source has its own readings at the others' times. */
enum finding {
    FINDING_NONE,
    FINDING_SUSPECT,
    FINDING_SOURCE,
};

static enum finding judge(const struct trial *trial, int index, const struct parting *whole,
                          const struct parting *parted)
{
    const struct table *table = trial->table;
    const struct reading *now = &table->now;
    const bool is_word = now->columns[index].kind == CELL_WORD;
    const bool has_name = is_named_for_source(table, index);
    const bool recurs = 2 * parted->groups <= parted->rows + 1;
    bool is_calmer = false;

    if (parted->groups <= whole->groups)
        return FINDING_NONE;
    for (int f = 0; f < trial->followed_count; f++)
        is_calmer |= trial->followed[f] != index && 4 * parted->jump[f] < whole->jump[f];

    const bool takes_turns = 4 * parted->turns >= 3 * (parted->rows - 1);
    const bool mingles = 3 * parted->turns >= parted->rows;
    if (!is_word)
        return recurs && mingles &&
                       (has_name || (now->x.kind >= CELL_DATE && takes_turns &&
                                     3 * whole->clashes >= whole->rows && parted->clashes == 0))
                   ? FINDING_SOURCE
               : recurs && takes_turns && is_calmer && parted->rows >= 4 * parted->groups
                   ? FINDING_SUSPECT
                   : FINDING_NONE;
    if (has_name && (now->by_count == 0 || recurs))
        return FINDING_SOURCE;
    if (parted->groups == parted->rows)
        return FINDING_NONE;
    if (whole->clashes > 0 && 8 * parted->clashes < whole->clashes &&
        4 * whole->clashes >= parted->turns && whole->clashes >= parted->groups - whole->groups)
        return FINDING_SOURCE;
    if (now->by_count == 0 && takes_turns &&
        (index == table->record.lead_column ||
         (count_numeric(now) == 1 && index < *trial->followed)))
        return FINDING_SOURCE;
    if (!is_calmer || !recurs || parted->turns < 2 * parted->groups - 1)
        return FINDING_NONE;
    if (10 * parted->turns <= parted->rows || parted->turns <= 2 * whole->turns)
        return FINDING_NONE;
    return now->by_count == 0 && (mingles || index == table->record.lead_column) ? FINDING_SOURCE
                                                                                 : FINDING_SUSPECT;
}

static bool is_candidate(const struct table *table, int index)
{
    const struct column *column = &table->now.columns[index];
    const struct evidence *seen = &column->seen;

    if (column->part != PART_NONE || is_wanted_as_series(table, index))
        return false;
    if (column->kind == CELL_WORD)
        return !seen->is_calendar && (index == table->record.lead_column ||
                                      2 * seen->kinds[CELL_WORD] > table->now.records);
    return numbers_in(column) > 0 && !seen->has_fractions && !*column->unit && seen->falls > 0 &&
           count_numeric(&table->now) > 1;
}

static void take_source(struct reading *now, int column)
{
    now->columns[column].part = PART_SOURCE;
    now->by[now->by_count++] = column;
}

/* Parting rows takes time, so columns that are named as sources go first, then other words. */
static int rank_of(const struct table *table, int column)
{
    return 2 * (table->now.columns[column].kind != CELL_WORD) + !is_named_for_source(table, column);
}

static void try_columns(struct trial *trial)
{
    struct table *table = trial->table;
    struct reading *now = &table->now;
    struct parting whole = {0};
    int tried = 0;

    for (int turn = 0; turn < 4 * (int)now->width && tried < MOST_TRIED; turn++) {
        const int index = turn % (int)now->width;

        if (rank_of(table, index) != turn / (int)now->width || !is_candidate(table, index) ||
            now->by_count == MAX_SOURCE_COLUMNS)
            continue;
        if (tried++ == 0)
            whole = part_rows(trial, -1);

        const struct parting parted = part_rows(trial, index);
        const enum finding finding = judge(trial, index, &whole, &parted);
        /* With a name to go by, there may be too many to count; or one, with more to come. */
        const bool is_trusted =
            rank_of(table, index) == 0 && now->by_count == 0 &&
            (parted.groups == 0 || count_numeric(now) == 1 || sample_is_full(table));
        if (finding == FINDING_SOURCE || is_trusted) {
            take_source(now, index);
            now->suspect = -1;
            whole = parted;
        } else if (finding == FINDING_SUSPECT && now->suspect < 0) {
            now->suspect = index;
        }
    }
}

void choose_sources(struct table *table)
{
    struct reading *now = &table->now;
    struct trial trial = {.table = table};

    now->suspect = -1;
    if (table->options.by || now->x.kind == CELL_WORD)
        return;
    for (int i = 0; i < (int)now->width && trial.followed_count < MOST_FOLLOWED; i++) {
        if (is_spare_numeric(&now->columns[i]))
            trial.followed[trial.followed_count++] = i;
    }
    try_columns(&trial);
}
