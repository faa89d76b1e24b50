/* Checking the result, whatever the form was: what suggests that the chart is wrong. */
#include "table/context.h"
#include "table/study.h"

#include <math.h>

#define CYCLE_SAMPLES 2000

void follow_course(struct course *course, double x, double y)
{
    if (isnan(x) || isnan(y))
        return;
    if (course->count > 0) {
        course->rises += x > course->x;
        course->falls += x < course->x;
        course->repeats += x == course->x && y != course->recent[0];
    }
    for (int i = 0; course->count < CYCLE_SAMPLES && i < LONGEST_CYCLE && i < course->count; i++)
        course->jumps[i] += fabs(y - course->recent[i]);
    memmove(course->recent + 1, course->recent, sizeof course->recent - sizeof y);
    course->recent[0] = y;
    course->x = x;
    course->count++;
}

void count_unused_numbers(struct table *table)
{
    struct look look;

    seek_sample(table, 0);
    for (size_t i = 0; table->record.form == FORM_LABELLED && i < table->sample.count; i++) {
        look_at(table, table->sample.items[i].text, &look);
        if (table->record.labels == 0)
            continue;
        table->now.numbers += count_numbers(table->sample.items[i].text);
        for (size_t c = 0; c < look.count; c++)
            table->now.numbers_taken += look.cells[c].kind == CELL_NUMBER;
    }
}

static bool runs_both_ways(const struct course *course)
{
    return course->rises > 0 && course->falls > 0;
}

bool table_is_shuffled(const struct table *table)
{
    for (int i = 0; table->now.x.kind == CELL_DATE && i < table->now.count; i++) {
        if (runs_both_ways(&table->now.tracks[i].course))
            return true;
    }
    return false;
}

/* Each value is far nearer to the one a few before it than to its neighbour. */
static bool takes_turns(const struct course *course)
{
    const double count = fmin((double)course->count, CYCLE_SAMPLES);

    for (int i = 1; i < LONGEST_CYCLE && count >= 3 * (i + 1); i++) {
        if (course->jumps[i] > 0 &&
            8 * course->jumps[i] / (count - i - 1) < course->jumps[0] / (count - 1))
            return true;
    }
    return false;
}

struct doubts {
    int left; /* to be passed over, before the one that is wanted */
    char *text;
    size_t size;
};

#define DOUBT(doubts, holds, ...)                                                                  \
    ((holds) && (doubts)->left-- == 0 ? snprintf((doubts)->text, (doubts)->size, __VA_ARGS__) : 0)

static void doubt_series(const struct table *table, struct doubts *doubts)
{
    const struct reading *now = &table->now;
    const bool is_time = now->x.kind >= CELL_DATE || now->x.is_elapsed;
    const struct track *repeats = NULL, *cycles = NULL, *goes_back = NULL;
    char label[3 * NAME_SIZE];

    for (const struct track *track = now->tracks + now->count; track-- > now->tracks;) {
        const struct course *course = &track->course;

        repeats = is_time && 10 * course->repeats > course->count ? track : repeats;
        cycles = takes_turns(course) ? track : cycles;
        goes_back = is_time && runs_both_ways(course) ? track : goes_back;
    }
    DOUBT(doubts, now->suspect >= 0,
          "values jump in step with column %d (%s); --by %d parts them, or --by none",
          now->suspect + 1, table->record.names[now->suspect], now->suspect + 1);
    DOUBT(doubts, repeats && !table->options.by,
          "%s has several values at one time; --by names the source, or use --no-x",
          track_label(repeats, label, sizeof label));
    DOUBT(doubts, cycles && !repeats && now->suspect < 0 && !table->options.by,
          "%s jumps between a few levels in turn; --by names the source, or --by none",
          track_label(cycles, label, sizeof label));
    DOUBT(doubts, goes_back && !table->options.x && (table->is_live || now->x.kind != CELL_DATE),
          "time runs backwards; --no-x plots by the row, or --by names the source");
}

bool table_doubt(const struct table *table, int index, char *text, size_t size)
{
    const struct reading *now = &table->now;
    const long lines = now->lines + now->lost_lines;
    struct doubts doubts = {index, text, size};

    *text = '\0';
    DOUBT(&doubts, *table->refusal.text, "%s", table->refusal.text);
    if (now->count == 0)
        return *text;
    DOUBT(&doubts, now->crowded_out.count, "only the first %d series are shown; choose with --y",
          MAX_SERIES);
    doubt_series(table, &doubts);
    DOUBT(&doubts, now->lost_lines > 2 && 4 * now->lost_lines > lines && !table->options.y,
          "%ld of %ld lines with numbers were not used; --y or --separator chooses",
          now->lost_lines, lines);
    DOUBT(&doubts, 10 * now->unread.count > now->lines + 10,
          "%ld of %ld rows have cells that are not numbers; try --decimal or --separator",
          now->unread.count, now->lines);
    DOUBT(&doubts, 10 * now->too_wide.count > now->lines && !table->options.y,
          "%ld rows have more numbers than there are columns; try --separator",
          now->too_wide.count);
    DOUBT(&doubts, now->numbers > 0 && 2 * now->numbers_taken <= now->numbers && !table->options.y,
          "%d of %d numbers have no label and were not used; --separator space reads all",
          now->numbers - now->numbers_taken, now->numbers);
    return *text;
}
