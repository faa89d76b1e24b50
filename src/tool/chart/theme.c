#include "chart/theme.h"

#include "ui/ui.h"

const struct theme *theme_named(enum theme_name name)
{
    static const struct theme themes[] = {
        [THEME_DARK] = {UI_BACKGROUND,
                        UI_RULE,
                        UI_MUTED,
                        UI_TEXT,
                        {0xFF56B4E9, 0xFFFFA630, 0xFF2FD0A0, 0xFFE88AC0, 0xFFF0E442, 0xFFF0653A,
                         0xFFB4A0FF, 0xFFD8DEE4, 0xFF3D84F5, 0xFFC08A4A, 0xFF9BD94A, 0xFFFF5C8A,
                         0xFF7FE8E8, 0xFFFFC9A8, 0xFFC45CF0, 0xFF8FA08F}},
        [THEME_LIGHT] = {WHITE,
                         0xFFDDE2E7,
                         0xFF56616C,
                         0xFF14191E,
                         {0xFF0B6FB8, 0xFFD96A00, 0xFF0A8F68, 0xFFC0458F, 0xFF8F8400, 0xFFC72E14,
                          0xFF6A4FD0, 0xFF39424B, 0xFF2F9FE0, 0xFF80521C, 0xFF55A010, 0xFFF04878,
                          0xFF0C8E9A, 0xFFC08060, 0xFF9020C0, 0xFF708070}},
        [THEME_MONO] = {BLACK,
                        BLACK,
                        WHITE,
                        WHITE,
                        {WHITE, WHITE, WHITE, WHITE, WHITE, WHITE, WHITE, WHITE, WHITE, WHITE,
                         WHITE, WHITE, WHITE, WHITE, WHITE, WHITE}},
    };

    return &themes[name];
}

void theme_set_dashes(struct style *pen, int place)
{
    static const double patterns[][4] = {
        {1, 2, 1, 2}, {4, 2, 4, 2}, {5, 2, 1, 2}, {1, 5, 1, 5}, {8, 3, 8, 3}};

    if (place == 0)
        return;
    pen->dash_count = 4;
    pen->cap = RASTRUM_CAP_BUTT;
    for (int i = 0; i < 4; i++)
        pen->dashes[i] = patterns[(size_t)(place - 1) % COUNT_OF(patterns)][i] * pen->width;
}
