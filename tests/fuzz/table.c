#include "feed.h"

#include "chart/chart.h"

#include <math.h>

static struct table table;

static void restart(void *series)
{
    for (int i = 0; i < MAX_SERIES; i++)
        series_clear((struct series *)series + i);
}

static bool add_row(void *series, const struct row *row)
{
    for (int i = 0; i < MAX_SERIES; i++) {
        if (row->present >> i & 1)
            series_add((struct series *)series + i, row->x, row->y[i]);
    }
    return true;
}

/* A live table is studied again after every line. */
static bool add_line(void *data, char *line, struct problem *problem)
{
    return table_add(data, line, problem) && (!table.is_live || table_settle(data, false, problem));
}

/* Whatever the numbers were, a chart asks only for shapes that can be drawn. */
static int check_shape(struct sink *sink, const struct style *style, const struct shape *shape)
{
    (void)sink, (void)style;
    for (size_t i = 0; i < shape->count; i++) {
        if (!(fabs(shape->numbers[i]) < INT32_MAX))
            abort();
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    struct chart_options look = {.x = {NAN, NAN},
                                 .y = {NAN, NAN},
                                 .is_equal = size % 5 == 0,
                                 .marks = size / 5 % 4,
                                 .theme = size / 2 % 4};
    struct series series[MAX_SERIES] = {0};
    struct problem problem;

    table_init(&table, &(struct table_options){.decimal = READING_OPEN, .date_order = READING_OPEN},
               (struct row_reader){restart, add_row, series});
    table.is_live = size % 3 == 0;
    feed(bytes, size, add_line, &table);
    if (table_settle(&table, true, &problem)) {
        table_describe(&table, problem.text, sizeof problem.text);
        chart_draw(&(struct chart){&look, &table, series, table.is_live},
                   &(struct sink){.draw = check_shape, .size = {128 << size % 4, 64 << size % 4}});
    }
    for (int i = 0; i < MAX_SERIES; i++)
        free(series[i].samples.items);
    table_finish(&table);
    return 0;
}
