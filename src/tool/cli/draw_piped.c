/* Pictures that come down a pipe. */
#include "cli/draw.h"

#include "drawing/assets.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#define NAME "<piped>"
#define LONGEST_MARK 18
#define MOST_FRAME_BYTES ((size_t)64 << 20)
#define PIPE_BYTES (1 << 20)

/* A source that never pauses must still leave time to show a frame. */
#define READS_PER_TURN 128

bool opening_fill(struct opening *opening, int fd)
{
    const ssize_t count =
        read(fd, opening->bytes + opening->count, sizeof opening->bytes - opening->count);

    opening->has_ended = count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR);
    opening->count += count > 0 ? (size_t)count : 0;
    if (opening->has_ended || opening->count == sizeof opening->bytes ||
        opening_is_picture(opening))
        return true;

    /* No drawing starts with a tag, and an SVG may have much before its own. */
    return opening->count > 0 && *opening->bytes != '<' &&
           (opening->count >= LONGEST_MARK || opening->bytes[opening->count - 1] == '\n');
}

bool opening_is_picture(const struct opening *opening)
{
    return rastrum_image_format(opening->bytes, opening->count);
}

static void take(struct piped *piped, const uint8_t *bytes, size_t count)
{
    if (piped->is_jpeg) {
        jpeg_frames_feed(&piped->frames, bytes, count, MOST_FRAME_BYTES);
    } else if (piped->bytes.count <= RASTRUM_MAX_MEDIA_FILE && ARRAY_RESERVE(piped->bytes, count)) {
        memcpy(piped->bytes.items + piped->bytes.count, bytes, count);
        piped->bytes.count += count;
    } else {
        piped->has_ended = true;
    }
}

void piped_begin(struct piped *piped, const struct opening *opening)
{
    struct rastrum_media_error error;

    *piped = (struct piped){
        .is_jpeg = strcmp(rastrum_image_format(opening->bytes, opening->count), "JPEG") == 0,
        .has_ended = opening->has_ended};
    take(piped, opening->bytes, opening->count);

    /* A kind that is not read, such as a camera's H.264, may never end. */
    struct rastrum_image *whole =
        piped->is_jpeg ? NULL : rastrum_image_decode(opening->bytes, opening->count, &error);
    piped->has_ended |= !piped->is_jpeg && !whole && errno == ENOTSUP;
    rastrum_image_destroy(whole);
}

void piped_finish(struct piped *piped)
{
    jpeg_frames_finish(&piped->frames);
    free(piped->bytes.items);
    *piped = (struct piped){0};
}

void piped_read(struct piped *piped, int fd)
{
    uint8_t bytes[65536];

    fcntl(fd, F_SETPIPE_SZ, PIPE_BYTES);
    for (int turn = 0; turn < READS_PER_TURN && !piped->has_ended &&
                       poll(&(struct pollfd){fd, POLLIN, 0}, 1, 0) > 0;
         turn++) {
        const ssize_t count = read(fd, bytes, sizeof bytes);

        if (count > 0)
            take(piped, bytes, (size_t)count);
        else
            piped->has_ended = count == 0 || (errno != EAGAIN && errno != EINTR);
    }
}

static struct rastrum_image *decode_frame(struct piped *piped, struct size screen,
                                          struct rastrum_media_error *error)
{
    struct jpeg_frame *frames = piped->frames.whole;
    struct rastrum_image *image = NULL;

    for (int i = 0; i < 2 && !image; i++) {
        if (frames[i].bytes.count == 0)
            continue;
        image = screen.width
                    ? rastrum_image_decode_frame(frames[i].bytes.items, frames[i].bytes.count,
                                                 screen.width, screen.height, error)
                    : rastrum_image_decode(frames[i].bytes.items, frames[i].bytes.count, error);
        frames[i].bytes.count = image ? frames[i].bytes.count : 0;
    }
    return image;
}

bool piped_decode(struct piped *piped, struct viewer *viewer, struct size screen,
                  struct problem *problem)
{
    struct rastrum_media_error error = {"it is a JPEG that ends too soon"};
    struct rastrum_image *image =
        piped->is_jpeg ? decode_frame(piped, screen, &error)
                       : rastrum_image_decode(piped->bytes.items, piped->bytes.count, &error);

    problem->line = 0;
    if (!image || !image_adopt(NAME, image))
        return complain(problem, "cannot show the image in %s: %s", viewer->source.name,
                        error.text);
    viewer->picture = NAME;
    viewer->page = (struct size){rastrum_image_width(image), rastrum_image_height(image)};
    return true;
}
