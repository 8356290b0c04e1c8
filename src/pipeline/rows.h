/* Converts rows of pixels from one order of bytes to another. */
#ifndef ZSPAN_PIPELINE_ROWS_H
#define ZSPAN_PIPELINE_ROWS_H

#include "pipeline/simd/simd.h"
#include "target.h"

typedef struct Conversion {
    PixelLayout from, to;
    QuadOfInts order; /* for shuffle_bytes, of four pixels */
    uint32_t opaque;  /* the alpha that a pixel gains */
    bool is_copy;
} Conversion;

static Conversion conversion_between(zs_pixel_format from_format, zs_pixel_format to_format)
{
    const PixelLayout from = PIXEL_LAYOUTS[from_format];
    const PixelLayout to = PIXEL_LAYOUTS[to_format];
    Conversion conversion = {from, to, .opaque = from.bytes < to.bytes ? 0xffU << 8 * to.alpha : 0,
                             .is_copy = from_format == to_format};
    uint8_t order[16] = {0};
    for (uint32_t i = 0; !conversion.is_copy && i < 4; i++) {
        order[i * to.bytes + to.alpha] = (uint8_t)(i * from.bytes + from.alpha);
        order[i * to.bytes + to.red] = (uint8_t)(i * from.bytes + from.red);
        order[i * to.bytes + to.green] = (uint8_t)(i * from.bytes + from.green);
        order[i * to.bytes + to.blue] = (uint8_t)(i * from.bytes + from.blue);
    }
    memcpy(&conversion.order, order, sizeof order);
    return conversion;
}

/* Four pixels of three bytes leave a quad's last four bytes over. Those are written too, and then
 * again by the next quad, so the last pixels go one at a time. */
static void convert_row(const Conversion *conversion, const uint8_t *from, uint8_t *to,
                        size_t count)
{
    const Conversion how = *conversion;
    if (how.is_copy) {
        memcpy(to, from, count * how.to.bytes);
        return;
    }
    const size_t spare = how.from.bytes + how.to.bytes < 8 ? 2 : 0;
    for (; count >= LANES + spare; count -= LANES) {
        const VInt pixels =
            (VInt)load_quads((QuadSource){from, COUNTING, 1, (size_t)4 * how.from.bytes});
        store_quads(to, (size_t)4 * how.to.bytes,
                    (VFloat)(shuffle_bytes(pixels, how.order) | (int32_t)how.opaque));
        from += (size_t)LANES * how.from.bytes;
        to += (size_t)LANES * how.to.bytes;
    }
    for (; count; count--, from += how.from.bytes, to += how.to.bytes) {
        to[how.to.red] = from[how.from.red];
        to[how.to.green] = from[how.from.green];
        to[how.to.blue] = from[how.from.blue];
        if (how.to.bytes == 4)
            to[how.to.alpha] = how.from.bytes == 4 ? from[how.from.alpha] : UINT8_MAX;
    }
}

#endif
