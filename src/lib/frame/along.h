/* The cells along a segment. */
#ifndef FRAME_ALONG_H
#define FRAME_ALONG_H

#include "frame/cells.h"
#include "raster/format.h"

/*
 * Visits a box for each row of cells, round the pixels there that are within `margin` of a segment
 * along both axes. Only those in `limit` count. Floats are exact enough for ends of 16 bits.
 */
ALWAYS_INLINE void visit_rows(struct rastrum_segment segment, int32_t margin,
                              const struct box *limit, box_visit *visit, void *data)
{
    const int32_t upper = min_int(segment.y0, segment.y1), lower = max_int(segment.y0, segment.y1);
    const int32_t bottom = min_int(lower + margin + 1, limit->bottom);
    const int32_t upper_x = segment.y0 <= segment.y1 ? segment.x0 : segment.x1;
    const int32_t lower_x = segment.x0 + segment.x1 - upper_x;
    const float slope = (float)(lower_x - upper_x) / (float)max_int(lower - upper, 1);

    for (int32_t y = max_int(upper - margin, limit->top), end; y < bottom; y = end) {
        end = min_int((y | (CELL - 1)) + 1, bottom);

        const int32_t from = max_int(y - margin - upper, 0), to = end - 1 + margin - upper;
        const int32_t enters = upper_x + (int32_t)(slope * (float)from);
        const int32_t leaves =
            to >= lower - upper ? lower_x : upper_x + (int32_t)(slope * (float)to);
        /* One more pixel on each side makes up for the casts. */
        const int32_t left = max_int(min_int(enters, leaves) - margin - 1, limit->left);
        const int32_t right = min_int(max_int(enters, leaves) + margin + 2, limit->right);

        if (left < right)
            visit(data, (struct box){left, y, right, end});
    }
}

#endif
