#include "display/packed.h"

static int shift_of(const struct packed *packed, int32_t place)
{
    const int shift = place * packed->bits % 8;

    return packed->starts_high ? 8 - packed->bits - shift : shift;
}

void packed_write(const struct packed *packed, const uint8_t *grey, const struct box *box)
{
    const int32_t per_byte = 8 / packed->bits, offset = packed->offset;

    for (int32_t y = box->top; y < box->bottom; y++) {
        const uint8_t *from = grey + (size_t)y * (size_t)packed->width;

        for (int32_t byte = (box->left + offset) / per_byte; byte * per_byte < box->right + offset;
             byte++) {
            unsigned bits = 0;

            for (int32_t i = 0, x = byte * per_byte - offset; i < per_byte; i++, x++)
                bits |= x >= 0 && x < packed->width
                            ? (unsigned)from[x] >> (8 - packed->bits) << shift_of(packed, i)
                            : 0;
            packed->top_row[(size_t)y * packed->stride + (size_t)byte] =
                (uint8_t)(packed->is_inverted ? ~bits : bits);
        }
    }
}

uint8_t packed_read(const struct packed *packed, int32_t x, int32_t y)
{
    const int32_t place = x + packed->offset;
    const uint32_t byte =
        packed->top_row[(size_t)y * packed->stride + (size_t)(place * packed->bits / 8)];

    return level_value(packed->bits,
                       (packed->is_inverted ? ~byte : byte) >> shift_of(packed, place));
}
