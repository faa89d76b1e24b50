#include "drawing/stream.h"

#include "drawing/assets.h"
#include "drawing/raster.h"

#define FULL_BYTES ((size_t)2 << 20)
#define STYLE_WORDS (sizeof(struct style) / sizeof(double))

_Static_assert(STYLE_WORDS <= 64 && sizeof(struct style) % sizeof(double) == 0,
               "a style must fit a bit a word");

void stream_init(struct stream *stream, const char *name)
{
    *stream = (struct stream){.name = name, .is_whole = true};
    parser_init(&stream->parser);
    stream->parser.may_change_page = true;
}

void stream_finish(struct stream *stream)
{
    parser_finish(&stream->parser);
    free(stream->shapes.items);
    free(stream->numbers.items);
    free(stream->text.items);
}

static size_t lowered(size_t index, size_t count)
{
    return index > count ? index - count : 0;
}

/* Brings a style up to that of the shape. Gives where the shape's own numbers are. */
static const double *take_style(const struct stream *stream, const struct held_shape *held,
                                struct style *style)
{
    const double *next = stream->numbers.items + held->numbers;

    for (uint64_t words = held->new_words; words != 0; words &= words - 1)
        memcpy((char *)style + sizeof *next * (size_t)__builtin_ctzll(words), next++, sizeof *next);
    return next;
}

static struct style style_before(const struct stream *stream, size_t index)
{
    struct style style = stream->first_style;

    for (size_t i = 0; i < index; i++)
        take_style(stream, &stream->shapes.items[i], &style);
    return style;
}

static void drop_first(struct stream *stream, size_t count)
{
    if (count == 0)
        return;

    struct held_shape *shapes = stream->shapes.items;
    uint32_t numbers =
        count < stream->shapes.count ? shapes[count].numbers : (uint32_t)stream->numbers.count;
    uint32_t text =
        count < stream->shapes.count ? shapes[count].text : (uint32_t)stream->text.count;

    stream->first_style = style_before(stream, count);
    stream->shapes.count -= count;
    stream->numbers.count -= numbers;
    stream->text.count -= text;
    memmove(shapes, shapes + count, stream->shapes.count * sizeof *shapes);
    memmove(stream->numbers.items, stream->numbers.items + numbers,
            stream->numbers.count * sizeof(double));
    memmove(stream->text.items, stream->text.items + text, stream->text.count);
    for (size_t i = 0; i < stream->shapes.count; i++) {
        shapes[i].numbers -= numbers;
        shapes[i].text -= text;
    }
    stream->painted = lowered(stream->painted, count);
    stream->complete = lowered(stream->complete, count);
    stream->last_clear = lowered(stream->last_clear, count);
}

void stream_end_frame(struct stream *stream)
{
    stream->complete = stream->shapes.count;
    drop_first(stream, stream->last_clear);
    if (stream->shapes.count == 0)
        return;
    stream->shapes.items[stream->shapes.count - 1].ends_frame = true;
    stream->is_whole |= stream->shapes.items->hides_all;
}

static uint64_t hold_style(struct stream *stream, const struct style *style)
{
    const char *now = (const char *)style, *before = (const char *)&stream->last_style;
    uint64_t words = 0;

    if (memcmp(now, before, sizeof *style) == 0)
        return 0;
    for (size_t i = 0; i < STYLE_WORDS; i++, now += sizeof(double), before += sizeof(double)) {
        if (memcmp(now, before, sizeof(double)) != 0) {
            words |= UINT64_C(1) << i;
            memcpy(&stream->numbers.items[stream->numbers.count++], now, sizeof(double));
        }
    }
    stream->last_style = *style;
    return words;
}

static bool hold(struct stream *stream, const struct shape *shape, long line)
{
    const char *text = shape->text ? shape->text : "";
    const size_t length = strlen(text) + 1;
    struct held_shape held = {.page = stream->parser.page,
                              .numbers = (uint32_t)stream->numbers.count,
                              .text = (uint32_t)stream->text.count,
                              .count = (uint32_t)shape->count,
                              .color = shape->color,
                              .line = (uint32_t)line,
                              .kind = (uint8_t)shape->kind,
                              .filled = shape->filled,
                              .hides_all = shape_hides_all(&stream->parser.style, shape)};

    if (!ARRAY_RESERVE(stream->numbers, STYLE_WORDS + shape->count) ||
        !ARRAY_RESERVE(stream->text, length) || !ARRAY_RESERVE(stream->shapes, 1))
        return false;
    held.new_words = hold_style(stream, &stream->parser.style);
    stream->shapes.items[stream->shapes.count++] = held;
    for (size_t i = 0; i < shape->count; i++)
        stream->numbers.items[stream->numbers.count++] = shape->numbers[i];
    memcpy(stream->text.items + stream->text.count, text, length);
    stream->text.count += length;
    if (held.hides_all)
        stream->last_clear = stream->shapes.count - 1;
    return true;
}

bool stream_add(struct stream *stream, const char *line, struct statement *statement,
                struct problem *problem)
{
    if (!parse_line(&stream->parser, line, statement, problem))
        return false;
    if (statement->has_warning)
        stream_tell(stream, problem);
    if (statement->kind == STATEMENT_PRESENT || statement->kind == STATEMENT_BYE) {
        stream->has_frames = true;
        stream->frames++;
        stream_end_frame(stream);
    }
    return statement->kind != STATEMENT_SHAPE || hold(stream, &statement->shape, problem->line) ||
           complain(problem, "out of memory");
}

size_t stream_next_frame_end(const struct stream *stream)
{
    size_t end = stream->painted;

    while (end < stream->complete && !stream->shapes.items[end++].ends_frame)
        continue;
    return end;
}

size_t stream_unfinished_bytes(const struct stream *stream)
{
    if (stream->complete == stream->shapes.count)
        return 0;

    const struct held_shape *first = &stream->shapes.items[stream->complete];
    return (stream->numbers.count - first->numbers) * sizeof(double) + stream->text.count -
           first->text;
}

void stream_drop_unfinished(struct stream *stream)
{
    if (stream->complete == stream->shapes.count)
        return;
    stream->numbers.count = stream->shapes.items[stream->complete].numbers;
    stream->text.count = stream->shapes.items[stream->complete].text;
    stream->shapes.count = stream->complete;
    stream->last_clear = 0;
    stream->last_style = style_before(stream, stream->complete);
}

void stream_tell(const struct stream *stream, const struct problem *problem)
{
    if (stream->tell)
        stream->tell(stream->listener, problem);
    else
        problem_print(problem, stream->name);
}

void stream_visit(const struct stream *stream, size_t end, shape_visit *visit, void *data)
{
    struct style style = style_before(stream, stream->painted < end ? stream->painted : 0);

    for (size_t i = stream->painted; i < end; i++) {
        const struct held_shape *held = &stream->shapes.items[i];
        const struct shape shape = {held->kind,
                                    held->filled,
                                    held->count,
                                    take_style(stream, held, &style),
                                    stream->text.items + held->text,
                                    .color = held->color};

        visit(data, &style, &shape, held);
    }
}

struct painting {
    struct stream *stream;
    struct size screen;
    struct sink *sink; /* NULL if only the buttons are wanted */
};

static void paint_shape(void *data, const struct style *style, const struct shape *shape,
                        const struct held_shape *held)
{
    const struct painting *painting = data;
    struct stream *stream = painting->stream;

    if (stream->buttons)
        buttons_note(stream->buttons, stream, style, shape, held->page, painting->screen);
    if (!painting->sink)
        return;
    painting->sink->view = view_fit(held->page, painting->screen);

    const int status = painting->sink->draw(painting->sink, style, shape);
    if (status != 0) {
        struct problem problem = {.line = (long)held->line};

        complain_of_drawing(&problem, status);
        stream_tell(stream, &problem);
    }
}

void stream_paint(struct stream *stream, struct rastrum_canvas *canvas, size_t end)
{
    struct raster raster;

    raster_begin(&raster, canvas);
    stream_visit(stream, end, paint_shape,
                 &(struct painting){stream, raster.sink.size, &raster.sink});
    raster_end(&raster);
    stream->painted = end > stream->painted ? end : stream->painted;
}

void stream_pass_over(struct stream *stream, size_t end, struct size screen)
{
    stream_visit(stream, end, paint_shape, &(struct painting){stream, screen, NULL});
    stream->painted = end;
}

void stream_mark_fonts(const struct stream *stream)
{
    struct style style = stream->first_style;

    font_mark(stream->parser.style.font);
    for (size_t i = 0; i < stream->parser.saved.count; i++)
        font_mark(stream->parser.saved.items[i].font);
    for (size_t i = 0; i < stream->shapes.count; i++) {
        take_style(stream, &stream->shapes.items[i], &style);
        font_mark(style.font);
    }
}

size_t stream_bytes(const struct stream *stream)
{
    return stream->shapes.count * sizeof(struct held_shape) +
           stream->numbers.count * sizeof(double) + stream->text.count;
}

bool stream_is_full(const struct stream *stream)
{
    return stream_bytes(stream) > FULL_BYTES;
}

void stream_forget(struct stream *stream)
{
    drop_first(stream, stream->painted);
    stream->is_whole = false;
    stream->parser.numbers.count = 0;
    ARRAY_TRIM(stream->shapes);
    ARRAY_TRIM(stream->numbers);
    ARRAY_TRIM(stream->text);
    ARRAY_TRIM(stream->parser.numbers);
    ARRAY_TRIM(stream->parser.text);
}
