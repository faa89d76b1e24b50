#include "canvas/stamp.h"

#include "raster/format.h"

#include <errno.h>
#include <stdlib.h>

struct rastrum_stamp *rastrum_stamp_new(int width, int height, int bytes_per_pixel, void **pixels)
{
    if (width < 1 || height < 1 || (bytes_per_pixel != 1 && bytes_per_pixel != 4)) {
        errno = EINVAL;
        return NULL;
    }
    if (width > RASTRUM_MAX_SIZE || height > RASTRUM_MAX_SIZE) {
        errno = ERANGE;
        return NULL;
    }

    const struct rastrum_stamp head = {1, width, height, .bytes = bytes_per_pixel};
    struct rastrum_stamp *stamp = malloc(sizeof head + stamp_size(&head));
    if (!stamp)
        return NULL;
    memcpy(stamp, &head, sizeof head);
    *pixels = stamp->pixels;
    return stamp;
}

void rastrum_stamp_destroy(struct rastrum_stamp *stamp)
{
    if (stamp && atomic_fetch_sub(&stamp->holders, 1) == 1)
        free(stamp);
}

void stamp_seal(struct rastrum_stamp *stamp)
{
    const size_t count = stamp_size(stamp) / sizeof *stamp->pixels;
    size_t opaque = 0;

    while (stamp->bytes == 4 && opaque < count && stamp->pixels[opaque] >= OPAQUE)
        opaque++;
    stamp->is_opaque = stamp->bytes == 4 && opaque == count;
    stamp->was_drawn = true;
}
