#include "drawing/stream.h"

#include "drawing/raster.h"

#define FULL_BYTES ((size_t)2 << 20)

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

static void drop_first(struct stream *stream, size_t count)
{
    if (count == 0)
        return;

    struct held_shape *shapes = stream->shapes.items;
    size_t numbers = count < stream->shapes.count ? shapes[count].numbers : stream->numbers.count;
    size_t text = count < stream->shapes.count ? shapes[count].text : stream->text.count;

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
    stream->is_whole |= shape_hides_all(&stream->shapes.items->style, &stream->shapes.items->shape);
}

static bool hold(struct stream *stream, const struct shape *shape, long line)
{
    const char *text = shape->text ? shape->text : "";
    size_t length = strlen(text) + 1;
    struct held_shape held = {stream->parser.style,
                              stream->parser.page,
                              *shape,
                              stream->numbers.count,
                              stream->text.count,
                              line,
                              false};

    if (!ARRAY_RESERVE(stream->numbers, shape->count + 1) || !ARRAY_RESERVE(stream->text, length) ||
        !ARRAY_PUSH(stream->shapes, held))
        return false;
    for (size_t i = 0; i < shape->count; i++)
        stream->numbers.items[stream->numbers.count++] = shape->numbers[i];
    memcpy(stream->text.items + stream->text.count, text, length);
    stream->text.count += length;
    if (shape_hides_all(&held.style, shape))
        stream->last_clear = stream->shapes.count - 1;
    return true;
}

bool stream_add(struct stream *stream, const char *line, struct statement *statement,
                struct problem *problem)
{
    if (!parse_line(&stream->parser, line, statement, problem))
        return false;
    if (statement->kind == STATEMENT_PRESENT) {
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
}

void stream_paint(struct stream *stream, struct rastrum_canvas *canvas, size_t end)
{
    struct raster raster;

    raster_begin(&raster, canvas);
    for (; stream->painted < end; stream->painted++) {
        struct held_shape *held = &stream->shapes.items[stream->painted];

        held->shape.numbers = stream->numbers.items + held->numbers;
        held->shape.text = stream->text.items + held->text;
        raster.sink.view = view_fit(held->page, raster.sink.size);
        if (stream->buttons)
            buttons_note(stream->buttons, stream, &held->style, &held->shape, held->page,
                         raster.sink.size);

        int status = raster.sink.draw(&raster.sink, &held->style, &held->shape);
        if (status != 0) {
            struct problem problem = {.line = held->line};

            complain_of_drawing(&problem, status);
            if (stream->tell)
                stream->tell(stream->listener, &problem);
            else
                problem_print(&problem, stream->name);
        }
    }
    raster_end(&raster);
}

bool stream_is_full(const struct stream *stream)
{
    return stream->shapes.count * sizeof(struct held_shape) +
               stream->numbers.count * sizeof(double) + stream->text.count >
           FULL_BYTES;
}

void stream_forget(struct stream *stream)
{
    drop_first(stream, stream->painted);
    stream->is_whole = false;
}
