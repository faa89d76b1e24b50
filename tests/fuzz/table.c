#include "feed.h"

#include "chart/chart.h"

#include <math.h>

static struct table table;

static bool add_row(void *series, double x, const double *y)
{
    for (int i = 0; i < table.columns.count; i++)
        series_add((struct series *)series + i, x, y[i]);
    return true;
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
    struct chart_options look = {.x = {NAN, NAN}, .y = {NAN, NAN}, .is_equal = size % 2};
    struct series series[MAX_SERIES] = {0};
    struct problem problem;

    table_init(&table, &(struct table_options){.decimal = READING_OPEN, .date_order = READING_OPEN},
               add_row, series);
    feed(bytes, size, table_add, &table);
    if (table_settle(&table, &problem))
        chart_draw(&(struct chart){&look, &table.columns, series, size % 3 == 0},
                   &(struct sink){.draw = check_shape, .size = {320, 240}});
    for (int i = 0; i < MAX_SERIES; i++)
        free(series[i].samples.items);
    table_finish(&table);
    return 0;
}
