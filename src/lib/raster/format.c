#include "raster/format.h"

static const struct layout layouts[] = {
    [RASTRUM_FORMAT_XRGB8888] = {4, {16, 8}, {8, 8}, {0, 8}, OPAQUE, false},
    [RASTRUM_FORMAT_XBGR8888] = {4, {0, 8}, {8, 8}, {16, 8}, OPAQUE, false},
    [RASTRUM_FORMAT_RGB888] = {3, {16, 8}, {8, 8}, {0, 8}, 0, false},
    [RASTRUM_FORMAT_BGR888] = {3, {0, 8}, {8, 8}, {16, 8}, 0, false},
    [RASTRUM_FORMAT_RGB565] = {2, {11, 5}, {5, 6}, {0, 5}, 0, false},
    [RASTRUM_FORMAT_BGR565] = {2, {0, 5}, {5, 6}, {11, 5}, 0, false},
    [RASTRUM_FORMAT_RGB332] = {1, {5, 3}, {2, 3}, {0, 2}, 0, false},
    [RASTRUM_FORMAT_GREY8] = {1, {0, 8}, {0, 8}, {0, 8}, 0, true},
};

const struct layout *layout_of(enum rastrum_format format)
{
    return (size_t)format < sizeof layouts / sizeof *layouts ? &layouts[format] : NULL;
}

bool layout_equal(const struct layout *a, const struct layout *b)
{
    return a->bytes == b->bytes && a->grey == b->grey &&
           layout_pack(a, 0xFF0000) == layout_pack(b, 0xFF0000) &&
           layout_pack(a, 0x00FF00) == layout_pack(b, 0x00FF00) &&
           layout_pack(a, 0x0000FF) == layout_pack(b, 0x0000FF);
}
