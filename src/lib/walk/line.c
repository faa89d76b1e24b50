/* Exact clipping: the line rule solved for i, so that a walk can start in the middle. */
#include "walk/line.h"

struct axis {
    int64_t start, end;
    int64_t low, high; /* the visible coordinates, both included */
};

/*
 * The first i with at least `offset` minor steps, for 0 < offset <= m:
 * i*m + M/2 >= offset*M. Every term is a product of two 32-bit numbers, so 64 bits hold it.
 */
static int64_t first_index_at(const struct line *line, int64_t offset)
{
    uint64_t needed = (uint64_t)offset * line->major - line->major / 2;

    return (int64_t)((needed + line->minor - 1) / line->minor);
}

static void seek(struct line *line, uint32_t index)
{
    uint64_t sum = (uint64_t)index * line->minor + line->major / 2;

    line->index = index;
    line->offset = index == 0 ? 0 : (uint32_t)(sum / line->major);
    int64_t remainder = (int64_t)(sum - (uint64_t)line->offset * line->major);
    line->decision = 2 * (remainder + line->minor - line->major) + (line->major & 1);
}

bool line_clip(struct line *line, int32_t x0, int32_t y0, int32_t x1, int32_t y1,
               const struct box *clip)
{
    line->steep = abs_int((int64_t)y1 - y0) > abs_int((int64_t)x1 - x0);
    line->reversed = line->steep ? y1 < y0 : x1 < x0;

    struct axis x = {line->reversed ? x1 : x0, line->reversed ? x0 : x1, clip->left,
                     (int64_t)clip->right - 1};
    struct axis y = {line->reversed ? y1 : y0, line->reversed ? y0 : y1, clip->top,
                     (int64_t)clip->bottom - 1};
    const struct axis *major = line->steep ? &y : &x;
    const struct axis *minor = line->steep ? &x : &y;
    bool rising = minor->end >= minor->start;

    line->major = (uint32_t)(major->end - major->start);
    line->minor = (uint32_t)abs_int(minor->end - minor->start);
    line->minor_sign = rising ? 1 : -1;

    int64_t first = max_int(0, major->low - major->start);
    int64_t last = min_int(line->major, major->high - major->start);
    int64_t enter = rising ? minor->low - minor->start : minor->start - minor->high;
    int64_t leave = rising ? minor->high - minor->start : minor->start - minor->low;

    if (enter > line->minor || leave < 0)
        return false;
    if (enter > 0)
        first = max_int(first, first_index_at(line, enter));
    if (leave < line->minor)
        last = min_int(last, first_index_at(line, leave + 1) - 1);
    if (first > last)
        return false;

    seek(line, (uint32_t)first);
    int32_t along = (int32_t)(major->start + first);
    int32_t across = (int32_t)(minor->start + line->minor_sign * (int64_t)line->offset);
    line->x = line->steep ? across : along;
    line->y = line->steep ? along : across;
    line->count = (int32_t)(last - first + 1);
    return true;
}
