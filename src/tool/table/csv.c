#include "table/csv.h"

#include "text/number.h"

#include <math.h>
#include <time.h>

/* The year 9999. */
#define LAST_TIME 253402300799.0

static void restart(void *data)
{
    ((struct csv *)data)->entries.count = 0;
}

static bool add_row(void *data, const struct row *row)
{
    struct csv *csv = data;

    csv->rows++;
    for (int i = 0; i < MAX_SERIES; i++) {
        if (row->present >> i & 1 &&
            !ARRAY_PUSH(csv->entries, ((struct entry){row->x, row->y[i], csv->rows, i})))
            return false;
    }
    return true;
}

struct row_reader csv_reader(struct csv *csv)
{
    return (struct row_reader){restart, add_row, csv};
}

/* An apostrophe keeps a spreadsheet from running it as a formula. */
static void write_text(FILE *file, const char *text)
{
    char copy[3 * NAME_SIZE];

    snprintf(copy, sizeof copy, "%s", text);
    make_harmless(copy);

    const char first = copy[strspn(copy, " ")];
    const bool is_quoted = strpbrk(copy, ",;\"") != NULL;
    fprintf(file, "%s%s", is_quoted ? "\"" : "", is_one_of(first, "=+-@") ? "'" : "");
    for (const char *c = copy; *c; c++)
        fprintf(file, *c == '"' ? "%c\"" : "%c", *c);
    fputs(is_quoted ? "\"" : "", file);
}

static void write_time(FILE *file, const struct table *table, double seconds)
{
    const struct abscissa *x = &table->now.x;
    const double micros = round((seconds - floor(seconds)) * 1e6);
    const time_t whole = (time_t)(floor(seconds) + (micros == 1e6));
    struct tm calendar = {0};
    char text[48];

    gmtime_r(&whole, &calendar);
    strftime(text, sizeof text,
             x->kind == CELL_TIME ? "%H:%M:%S"
             : x->has_clock       ? "%04Y-%m-%dT%H:%M:%S"
                                  : "%04Y-%m-%d",
             &calendar);
    fputs(text, file);
    if (micros > 0 && micros < 1e6)
        fprintf(file, fmod(micros, 1000) == 0 ? ".%03.0f" : ".%06.0f",
                fmod(micros, 1000) == 0 ? micros / 1000 : micros);
    fputs(x->has_zone && x->has_clock && !table->options.is_local_time ? "Z" : "", file);
}

static void write_row(FILE *file, const struct table *table, double x, const double *y)
{
    const struct abscissa *abscissa = &table->now.x;
    char number[NUMBER_SIZE];

    if (abscissa->kind == CELL_WORD)
        write_text(file, table->names.items[(size_t)x - 1]);
    else if (abscissa->kind >= CELL_DATE && fabs(x) < LAST_TIME)
        write_time(file, table, x);
    else if (!isnan(x))
        fputs(number_format(number, x), file);
    for (int i = 0; i < table->now.count; i++)
        fprintf(file, ",%s", isnan(y[i]) ? "" : number_format(number, y[i]));
    fputc('\n', file);
}

static int by_x(const void *first, const void *second)
{
    const struct entry *a = first, *b = second;
    const double a_x = isnan(a->x) ? INFINITY : a->x, b_x = isnan(b->x) ? INFINITY : b->x;

    return a_x != b_x ? (a_x > b_x) - (a_x < b_x) : (a->row > b->row) - (a->row < b->row);
}

static void write_header(FILE *file, const struct reading *now)
{
    static const char *const plain_names[] = {"row", "name", "x", "time", "time"};
    char label[3 * NAME_SIZE];

    write_text(file, *now->x.name ? now->x.name : plain_names[now->x.kind]);
    for (int i = 0; i < now->count; i++) {
        fputc(',', file);
        write_text(file, track_label(&now->tracks[i], label, sizeof label));
    }
    fputc('\n', file);
}

void csv_write(struct csv *csv, const struct table *table, FILE *file)
{
    struct entry *entry = csv->entries.items, *end = entry + csv->entries.count;

    write_header(file, &table->now);
    if (!entry)
        return;
    if (table->now.by_count > 0 || table_is_shuffled(table))
        qsort(entry, csv->entries.count, sizeof *entry, by_x);
    /* Empty lines at the end part nothing. */
    while (end > entry && isnan(end[-1].y) &&
           (isnan(end[-1].x) || (table->now.x.kind == CELL_GAP && table->now.count == 1)))
        end--;
    while (entry < end) {
        const struct entry first = *entry;
        double y[MAX_SERIES];
        uint32_t present = 0;

        for (int i = 0; i < MAX_SERIES; i++)
            y[i] = NAN;
        for (; entry < end && (entry->row == first.row || entry->x == first.x) &&
               !(present >> entry->series & 1);
             entry++) {
            present |= 1U << entry->series;
            y[entry->series] = entry->y;
        }
        write_row(file, table, first.x, y);
    }
}
