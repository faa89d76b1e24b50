/* Cuts a stream of JPEGs into its frames, and keeps the last two. It follows only their markers. */
#ifndef TEXT_JPEG_FRAMES_H
#define TEXT_JPEG_FRAMES_H

#include "text/array.h"

#include <stdint.h>

struct jpeg_frame {
    ARRAY(uint8_t) bytes;
};

/* Starts as {0}. */
struct jpeg_frames {
    struct jpeg_frame coming, whole[2]; /* the newest of those first */
    size_t count;                       /* of whole ones so far */
    size_t scanned;                     /* of `coming`; 0 until it has a start */
    uint32_t size, leader_size; /* its own, and that of the last one that had pictures attached */
    bool has_attachments;
};

/* A frame of over `most_bytes`, or for which memory is short, is lost. */
void jpeg_frames_feed(struct jpeg_frames *frames, const uint8_t *bytes, size_t count,
                      size_t most_bytes);
void jpeg_frames_finish(struct jpeg_frames *frames);

#endif
