/* The names of the series and, while they are live, their newest values. */
#include "chart/frame.h"

#include "text/number.h"
#include "ui/ui.h"

#include <math.h>
#include <sys/param.h>

struct legend_entry {
    char name[3 * NAME_SIZE], value[LABEL_SIZE + NAME_SIZE];
    int value_width, width;
};

static int width_of(const struct frame *frame, const struct legend_entry *entry)
{
    return frame->size * 3 + (int)ceil(ui_text_width(frame->sink, entry->name, frame->size)) +
           entry->value_width;
}

static struct legend_entry describe(const struct frame *frame, int index)
{
    const struct chart *chart = frame->chart;
    const struct series *series = &chart->series[index];
    const struct track *track = &chart->table->now.tracks[index];
    const char *unit = chart->options->unit ? chart->options->unit : track->unit;
    struct legend_entry entry = {.name = ""};
    char number[LABEL_SIZE];

    if (*track->name || *track->unit || chart->table->now.count > 1)
        track_label(track, entry.name, sizeof entry.name);
    if (chart->is_live && series->samples.count > 0) {
        axis_format(&frame->values[index], series->samples.items[series->samples.count - 1].y,
                    number);
        snprintf(entry.value, sizeof entry.value, "%s%s%s", number, *unit ? " " : "", unit);
        if (*track->unit && !chart->options->unit)
            snprintf(entry.name, sizeof entry.name, "%.*s", (int)strcspn(track->name, "(["),
                     track->name);
        /* In steps, so that a changing value does not make its neighbours jitter. */
        entry.value_width =
            ((int)ui_text_width(frame->sink, entry.value, frame->size) / frame->size / 2 + 1) * 2 *
            frame->size;
    }
    entry.width = width_of(frame, &entry);
    return entry;
}

/* The start that it shares with another name, up to a word's end; "Probe-" of "Probe-1". */
static size_t shared_start(const struct frame *frame, int index)
{
    const struct reading *now = &frame->chart->table->now;
    const char *name = now->tracks[index].name;
    size_t least = SIZE_MAX;

    for (int other = 0; other < now->count; other++) {
        size_t length = 0;

        while (other != index && name[length] && name[length] == now->tracks[other].name[length])
            length++;
        while (length > 0 && (!name[length] ||
                              (!is_one_of(name[length - 1], " -_/.") && !is_digit(name[length]))))
            length--;
        least = length > 0 ? MIN(least, length) : least;
    }
    return least == SIZE_MAX ? 0 : least;
}

/* With too little room, a name keeps the part that tells it from the others. */
static struct legend_entry describe_within(const struct frame *frame, int index, int widest)
{
    struct legend_entry entry = describe(frame, index);
    const size_t shared = entry.width > widest ? shared_start(frame, index) : 0;

    if (shared > 0 && shared < strlen(entry.name)) {
        memmove(entry.name, entry.name + shared, strlen(entry.name + shared) + 1);
        entry.width = width_of(frame, &entry);
    }
    return entry;
}

static int room_of(const struct frame *frame)
{
    return frame->sink->size.width - 2 * frame->margin;
}

static const char *y_label_of(const struct frame *frame, const struct panel *panel)
{
    return panel == frame->panels ? frame->chart->options->y_label : NULL;
}

/* Returns the rows that it takes, if no entry is wider than `widest`. */
static int flow(const struct frame *frame, const struct panel *panel, int widest, bool draws)
{
    const struct theme *theme = frame->theme;
    const int size = frame->size, left = frame->margin;
    struct sink *sink = frame->sink;
    char label[3 * NAME_SIZE];
    int x = 0, row = 0;

    if (y_label_of(frame, panel)) {
        snprintf(label, sizeof label, "%s", y_label_of(frame, panel));
        x = (int)ui_text_width(sink, ui_shorten(sink, label, size, widest), size) + 2 * size;
        if (draws)
            ui_text(sink, left, panel->legend_top + size, size, RASTRUM_ALIGN_LEFT, theme->muted,
                    label);
    }
    for (int place = 0; place < panel->count; place++) {
        struct legend_entry entry = describe_within(frame, panel->members[place], widest);
        const int width = MIN(entry.width, widest), text_room = width - size * 3 + 1;

        if (!*entry.name && !*entry.value)
            continue;
        if (x > 0 && x + width > room_of(frame)) {
            x = 0;
            row++;
        }

        const int y = panel->legend_top + row * frame->line;
        if (draws && row < panel->legend_rows) {
            const bool has_both =
                width == entry.width || entry.value_width + 2 * size <= text_room || !*entry.value;
            const int name_room = has_both ? text_room - entry.value_width : 0;

            draw_key(frame, panel, place, left + x, y);
            ui_text(sink, left + x + size * 2.4, y + size, size, RASTRUM_ALIGN_LEFT,
                    *entry.value ? theme->muted : theme->text,
                    ui_shorten(sink, entry.name, size, name_room));
            ui_text(sink, left + x + size * 2.9 + name_room, y + size, size, RASTRUM_ALIGN_LEFT,
                    theme->text, ui_shorten(sink, entry.value, size, text_room - name_room));
        }
        x += width + frame->margin;
    }
    return x > 0 ? row + 1 : 0;
}

int legend_rows(const struct frame *frame, const struct panel *panel)
{
    return flow(frame, panel, room_of(frame), false);
}

/* With too few rows, the longest names give way first. */
void draw_legend(const struct frame *frame, const struct panel *panel)
{
    int widest = room_of(frame);

    while (widest > 5 * frame->size && flow(frame, panel, widest, false) > panel->legend_rows)
        widest -= MAX(widest / 16, 1);
    if (panel->legend_rows > 0)
        flow(frame, panel, widest, true);
}

int draw_reading(const struct frame *frame, int top)
{
    struct sink *sink = frame->sink;
    struct legend_entry entry = describe(frame, 0);
    const char *y_label = frame->chart->options->y_label;
    const int room = room_of(frame);
    int size = MAX(MIN(sink->size.height / 9, room / 8), frame->size * 7 / 4);

    while (size > frame->size && ui_text_width(sink, entry.value, size) > room * 0.75)
        size--;

    const double width = ui_text_width(sink, ui_shorten(sink, entry.value, size, room), size);
    if (y_label)
        snprintf(entry.name, sizeof entry.name, "%s", y_label);
    top += size / 8;
    ui_text(sink, frame->margin + room, top + size, size, RASTRUM_ALIGN_RIGHT,
            frame->theme->series[0], entry.value);
    ui_text(sink, frame->margin, top + size, frame->size, RASTRUM_ALIGN_LEFT, frame->theme->text,
            ui_shorten(sink, entry.name, frame->size, room - width - frame->size));
    return top + size + size / 3;
}
