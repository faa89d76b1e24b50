#include "text/jpeg_frames.h"

#define MARK 0xFF
#define START 0xD8
#define END 0xD9
#define FIRST_RESTART 0xD0
#define FIRST_SIZE 0xC0
#define LAST_SIZE 0xC2
#define ATTACHMENTS 0xE2

/* Keeps only what comes from `start` on. */
static void begin_at(struct jpeg_frames *frames, size_t start)
{
    frames->coming.bytes.count -= start;
    memmove(frames->coming.bytes.items, frames->coming.bytes.items + start,
            frames->coming.bytes.count);
    frames->scanned = 0;
    frames->has_attachments = false;
}

/* A phone's photo is followed by smaller JPEGs of its depth and brightness, which are no frames. */
static void end_frame(struct jpeg_frames *frames, size_t end)
{
    struct jpeg_frame frame = frames->whole[1];

    if (frames->leader_size == 0 || frames->size == frames->leader_size) {
        frame.bytes.count = 0;
        if (ARRAY_RESERVE(frame.bytes, end))
            memcpy(frame.bytes.items, frames->coming.bytes.items, frame.bytes.count = end);
        frames->whole[1] = frames->whole[0];
        frames->whole[0] = frame;
        frames->count++;
        frames->leader_size = frames->has_attachments ? frames->size : 0;
    }
    begin_at(frames, end);
}

static bool find_start(struct jpeg_frames *frames)
{
    const uint8_t *bytes = frames->coming.bytes.items;
    const size_t count = frames->coming.bytes.count;
    const uint8_t *start = memmem(bytes, count, (uint8_t[]){MARK, START, MARK}, 3);

    begin_at(frames, start ? (size_t)(start - bytes) : count > 2 ? count - 2 : 0);
    frames->scanned = start ? 2 : 0;
    return start;
}

/* Passes over one marker, and what it heads: that may hold a thumbnail. False if it needs more. */
static bool scan(struct jpeg_frames *frames)
{
    const uint8_t *bytes = frames->coming.bytes.items, *end = bytes + frames->coming.bytes.count;
    const uint8_t *mark =
        frames->scanned < frames->coming.bytes.count
            ? memchr(bytes + frames->scanned, MARK, frames->coming.bytes.count - frames->scanned)
            : NULL;

    if (!mark) {
        frames->scanned = frames->scanned > frames->coming.bytes.count ? frames->scanned
                                                                       : frames->coming.bytes.count;
        return false;
    }

    const size_t at = frames->scanned = (size_t)(mark - bytes);
    if (end - mark < 2)
        return false;
    if (mark[1] == END) {
        end_frame(frames, at + 2);
    } else if (mark[1] == START) {
        begin_at(frames, at);
    } else if (mark[1] < FIRST_SIZE || mark[1] == MARK || mark[1] >> 3 == FIRST_RESTART >> 3) {
        frames->scanned++;
    } else if (end - mark < 9) {
        return false;
    } else {
        if (mark[1] <= LAST_SIZE)
            memcpy(&frames->size, mark + 5, sizeof frames->size);
        frames->has_attachments |= mark[1] == ATTACHMENTS && memcmp(mark + 4, "MPF", 4) == 0;
        frames->scanned += 2 + (size_t)(mark[2] << 8 | mark[3]);
    }
    return true;
}

void jpeg_frames_feed(struct jpeg_frames *frames, const uint8_t *bytes, size_t count,
                      size_t most_bytes)
{
    if (frames->coming.bytes.count + count > most_bytes ||
        !ARRAY_RESERVE(frames->coming.bytes, count + 1)) {
        frames->coming.bytes.count = frames->scanned = 0;
        return;
    }
    memcpy(frames->coming.bytes.items + frames->coming.bytes.count, bytes, count);
    frames->coming.bytes.count += count;
    while ((frames->scanned > 0 || find_start(frames)) && scan(frames))
        continue;
}

void jpeg_frames_finish(struct jpeg_frames *frames)
{
    free(frames->coming.bytes.items);
    free(frames->whole[0].bytes.items);
    free(frames->whole[1].bytes.items);
}
