/*
 * A live stream's shapes, held until a frame can be shown. Reading never waits for the display:
 * what a later `clear` hides is dropped unpainted, so a fast writer cannot make the picture lag.
 */
#ifndef DRAWING_STREAM_H
#define DRAWING_STREAM_H

#include "drawing/buttons.h"

/* Its style is kept as the words in which it differs from that of the shape before. */
struct held_shape {
    uint64_t new_words; /* a bit for each. They come before its numbers */
    struct size page;
    uint32_t numbers, text; /* where those start in the stream's arrays */
    uint32_t count, color, line;
    uint8_t kind;
    bool filled, hides_all, ends_frame;
};

struct stream {
    struct parser parser;
    const char *name;
    struct buttons *buttons; /* may be NULL. The stream is the owner of those that it paints */
    void (*tell)(void *listener, const struct problem *problem); /* NULL for standard error */
    void *listener;
    struct style first_style, last_style; /* before the first shape, and of the last */
    ARRAY(struct held_shape) shapes;
    ARRAY(double) numbers;
    ARRAY(char) text;
    size_t painted;      /* shapes before this are on the picture */
    size_t complete;     /* shapes before this belong to frames that have ended */
    size_t last_clear;   /* of those that hide all */
    size_t frames;       /* times that it has said `present` */
    bool has_frames;     /* the present writer has said it */
    struct aside *aside; /* NULL unless a slow frame of it is being painted; see aside.h */
    bool is_whole;       /* the shapes held are enough to paint the picture afresh */
};

void stream_init(struct stream *stream, const char *name);
void stream_finish(struct stream *stream);

/* False for a bad line, which is skipped. */
bool stream_add(struct stream *stream, const char *line, struct statement *statement,
                struct problem *problem);

/* As at the end of the input, or of a read from a stream that has no frames. */
void stream_end_frame(struct stream *stream);

/* Paints the shapes up to `end`. One that cannot be drawn is told of. */
void stream_paint(struct stream *stream, struct rastrum_canvas *canvas, size_t end);

/* Goes through the shapes that are not yet painted, up to `end`. */
typedef void shape_visit(void *data, const struct style *style, const struct shape *shape,
                         const struct held_shape *held);
void stream_visit(const struct stream *stream, size_t end, shape_visit *visit, void *data);

/* Counts the shapes up to `end` as painted elsewhere, on a screen of that size. */
void stream_pass_over(struct stream *stream, size_t end, struct size screen);

void stream_tell(const struct stream *stream, const struct problem *problem);

/* Marks each font that it may yet use; see assets.h. */
void stream_mark_fonts(const struct stream *stream);

/* All that it holds now. */
size_t stream_bytes(const struct stream *stream);

/* Of the first frame that has ended and is not yet painted. */
size_t stream_next_frame_end(const struct stream *stream);

/* Of the numbers and text of the frame that has not ended. */
size_t stream_unfinished_bytes(const struct stream *stream);
void stream_drop_unfinished(struct stream *stream);

/* Memory stays flat if a full stream is painted and then forgotten. */
bool stream_is_full(const struct stream *stream);

/* Forgets the shapes that are painted, and gives back the memory of a large frame. */
void stream_forget(struct stream *stream);

#endif
