#include "ui/ui.h"

#include "drawing/lettering.h"

#include <ctype.h>
#include <linux/input-event-codes.h>
#include <math.h>
#include <string.h>

/* Smaller strokes blur when anti-aliased, and read better on whole pixels. */
#define LEAST_SMOOTH_TEXT 11

int ui_text_size(struct size screen)
{
    return (int)fmax(fmin(screen.height / 48.0, screen.width / 64.0), UI_LEAST_TEXT);
}

static struct style label_style(int size, uint32_t color, bool is_monochrome)
{
    const bool is_smooth = size >= LEAST_SMOOTH_TEXT && !is_monochrome;
    struct style style = ui_pen(color, is_smooth ? fmax(size / 10.0, 1.2) : 1, is_smooth);

    style.text_size = size;
    style.font = font_of_labels();
    style.is_crisp = is_monochrome;
    return style;
}

double ui_text_width(const struct sink *sink, const char *text, int size)
{
    const struct style style = label_style(size, WHITE, sink && sink->is_monochrome);

    return text_width(&style, text);
}

char *ui_shorten(const struct sink *sink, char *text, int size, double width)
{
    for (size_t length = strlen(text); length > 0 && ui_text_width(sink, text, size) > width;) {
        length -= length < 3 ? length : length < 40 ? 3 : length / 8;
        while (length > 0 && (text[length] & 0xC0) == 0x80)
            length--;
        memcpy(text + length, "..", length > 0 ? 2 : 0);
        length += length > 0 ? 2 : 0;
        text[length] = '\0';
    }
    return text;
}

int ui_fit_text(const char *text, int size, double width)
{
    return (int)fmax(fmin(size, width / fmax(ui_text_width(NULL, text, 1), 1)), UI_LEAST_TEXT);
}

struct style ui_pen(uint32_t color, double width, bool is_smooth)
{
    struct style style = DEFAULT_STYLE;

    style.color = color;
    style.width = width;
    style.antialias = is_smooth ? RASTRUM_ANTIALIAS_FAST : RASTRUM_ANTIALIAS_OFF;
    return style;
}

void ui_clear(struct sink *sink, uint32_t color)
{
    sink->draw(sink, &DEFAULT_STYLE, &(struct shape){.kind = SHAPE_CLEAR, .color = color});
}

void ui_box(struct sink *sink, struct area area, uint32_t color)
{
    struct style style = ui_pen(color, 1, false);

    UI_SHAPE(sink, &style, SHAPE_RECT, true, area.x, area.y, area.width, area.height);
}

void ui_line(struct sink *sink, double x0, double y0, double x1, double y1, uint32_t color)
{
    struct style style = ui_pen(color, 1, false);

    UI_SHAPE(sink, &style, SHAPE_LINE, false, round(x0), round(y0), round(x1), round(y1));
}

void ui_text(struct sink *sink, double x, double y, int size, enum rastrum_align align,
             uint32_t color, const char *text)
{
    struct style style = label_style(size, color, sink->is_monochrome);

    style.align = (int32_t)align;
    sink->draw(sink, &style,
               &(struct shape){.kind = SHAPE_TEXT,
                               .count = 2,
                               .numbers = (double[]){round(x), round(y)},
                               .text = text});
}

int ui_shortcut(const struct rastrum_event *event)
{
    static const char places[] = "qwertyuiop[]  asdfghjkl     zxcvbnm";

    if (event->character < 0x80)
        return tolower((int)event->character);
    return event->character > 0x24F && event->key >= KEY_Q && event->key <= KEY_M
               ? places[event->key - KEY_Q]
               : 0;
}

void ui_pointer(struct sink *sink, int x, int y)
{
    int half = sink->size.height > 1600, arm = (int)fmin(fmax(sink->size.height / 130.0, 4), 11),
        gap = 3;

    for (int rim = 1; rim >= 0; rim--) {
        int along = arm + 2 * rim, across = 2 * (half + rim) + 1;
        uint32_t color = rim ? BLACK : WHITE;

        for (int start = -gap - arm + 1 - rim; start <= gap; start += arm + 2 * gap - 1) {
            ui_box(sink, (struct area){x + start, y - half - rim, along, across}, color);
            ui_box(sink, (struct area){x - half - rim, y + start, across, along}, color);
        }
    }
}
