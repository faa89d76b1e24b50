#ifndef CHART_THEME_H
#define CHART_THEME_H

#include "drawing/model.h"
#include "table/table.h"

enum theme_name {
    THEME_DARK,
    THEME_LIGHT,
    THEME_MONO,
    THEME_AUTO, /* mono on a 1-bit panel, else dark */
};

struct theme {
    uint32_t background, rule, muted, text;
    uint32_t series[MAX_SERIES];
};

const struct theme *theme_named(enum theme_name name);

/* With one colour, the series of a panel differ by their dashes. */
void theme_set_dashes(struct style *pen, int place);

#endif
