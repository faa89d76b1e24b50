/* Saying how a table was understood, so that no guess is silent. */
#include "table/study.h"

#include <stdarg.h>

struct sentence {
    char *text;
    size_t size, length;
};

static __attribute__((format(printf, 2, 3))) void say(struct sentence *sentence, const char *format,
                                                      ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(sentence->text + sentence->length, sentence->size - sentence->length, format,
              arguments);
    va_end(arguments);
    sentence->length += strlen(sentence->text + sentence->length);
}

const char *track_label(const struct track *track, char *label, size_t size)
{
    struct sentence sentence = {label, size, 0};

    if (*track->name)
        say(&sentence, "%s", track->name);
    else
        say(&sentence, "column %d", track->column + 1);
    if (*track->unit && !strpbrk(track->name, "(["))
        say(&sentence, " (%s)", track->unit);
    return label;
}

static void say_column(struct sentence *sentence, const struct table *table, int column)
{
    if (*table->record.names[column])
        say(sentence, "%s", table->record.names[column]);
    else
        say(sentence, "column %d", column + 1);
}

static void say_x(struct sentence *sentence, const struct table *table)
{
    const struct abscissa *x = &table->now.x;
    int said = 0;

    for (int piece = 0; piece < PIECE_COUNT; piece++) {
        if (x->pieces[piece] >= 0) {
            say(sentence, "%s", said++ ? " + " : "");
            say_column(sentence, table, x->pieces[piece]);
        }
    }
    if (said == 0)
        say(sentence, "%s", x->kind == CELL_NUMBER ? "Start + n * Increment" : "the row's number");
    if (x->ticks_per_second > 0 || x->is_digits || x->pieces[PIECE_YEAR] >= 0)
        say(sentence, ", as %s (--literal keeps the numbers)",
            x->ticks_per_second > 0 ? "Unix time" : "a date");
}

static void say_readings(struct sentence *sentence, const struct table *table)
{
    bool has_comma = false, has_thousands = false;
    int order = READING_OPEN;

    for (const struct column *column = table->now.columns;
         column < table->now.columns + table->now.width; column++) {
        const struct evidence *seen = &column->seen;

        if (column->part != PART_X && column->part != PART_SERIES)
            continue;
        if (column->kind == CELL_DATE && seen->either[0] + seen->either[1] > 0)
            order = column->reading;
        if (column->kind != CELL_NUMBER)
            continue;
        has_comma |= column->reading != 0 &&
                     seen->only[1] + seen->either[1] + (column->reading == 1) * seen->either[0] > 0;
        has_thousands |= column->reading == 0 && seen->either[1] > 0;
    }
    if ((has_comma || has_thousands) && table->options.decimal == READING_OPEN)
        say(sentence, "; commas %s (--decimal)", has_comma ? "are decimal" : "part thousands");
    if (order != READING_OPEN && table->options.date_order == READING_OPEN)
        say(sentence, "; the %s comes first (--date-order)", order ? "month" : "day");
}

void table_describe(const struct table *table, char *text, size_t size)
{
    const struct reading *now = &table->now;
    struct sentence sentence = {text, size, 0};
    char label[3 * NAME_SIZE];
    int left_out = 0;

    say(&sentence, "x is ");
    say_x(&sentence, table);
    for (int i = 0; i < now->count; i++)
        say(&sentence, "%s%s",
            i                ? ", "
            : now->count > 1 ? "; the series are "
                             : "; the series is ",
            track_label(&now->tracks[i], label, sizeof label));
    for (int i = 0; i < now->by_count; i++) {
        say(&sentence, "%s", i ? " + " : ", by ");
        say_column(&sentence, table, now->by[i]);
    }
    for (int i = 0; i < MAX_COLUMNS; i++) {
        const struct column *column = &now->columns[i];

        if (!column->reason || column->part == PART_SERIES || column->kind == CELL_GAP ||
            (column->kind == CELL_WORD && column->seen.kinds[CELL_NUMBER] == 0))
            continue;
        say(&sentence, "%s", left_out++ ? ", " : "; left out: ");
        say_column(&sentence, table, i);
        say(&sentence, " (%s)", column->reason);
    }
    say_readings(&sentence, table);
    say(&sentence, "; --x, --no-x, --y and --by choose");
}

static const char *plural(const struct tally *tally)
{
    return tally->count > 1 ? "s" : "";
}

void table_report(const struct table *table, const char *name)
{
    const struct reading *now = &table->now;
    char doubt[4 * NAME_SIZE];

    if (now->skipped.count)
        print_line(stderr, "rastrum: %s: skipped %ld row%s with no data, the first at line %ld",
                   name, now->skipped.count, plural(&now->skipped), now->skipped.line);
    if (now->unread.count)
        print_line(stderr,
                   "rastrum: %s: skipped what is not a number in %ld row%s, the first at line %ld",
                   name, now->unread.count, plural(&now->unread), now->unread.line);
    if (now->converted.count)
        print_line(stderr,
                   "rastrum: %s: converted %ld value%s to the unit that the column starts with, "
                   "the first at line %ld",
                   name, now->converted.count, plural(&now->converted), now->converted.line);
    if (now->garbled.count)
        print_line(stderr, "rastrum: %s: skipped %ld garbled label%s, the first at line %ld", name,
                   now->garbled.count, plural(&now->garbled), now->garbled.line);
    if (now->too_wide.count)
        print_line(
            stderr,
            "rastrum: %s: left out numbers past column %zu in %ld row%s, the first at line %ld",
            name, now->width, now->too_wide.count, plural(&now->too_wide), now->too_wide.line);
    if (table_is_shuffled(table) && !table->is_live)
        print_line(stderr,
                   "rastrum: %s: the rows were put in order of time; --no-x keeps their own", name);
    for (int i = 0; table_doubt(table, i, doubt, sizeof doubt); i++)
        print_line(stderr, "rastrum: %s: the chart may be wrong: %s", name, doubt);
    if (now->marks.count)
        print_line(stderr,
                   "rastrum: %s: took %g for a missing value, in %ld cell%s from line %ld; "
                   "--literal keeps it",
                   name, now->mark, now->marks.count, plural(&now->marks), now->marks.line);
}
