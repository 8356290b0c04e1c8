/* Lazy clears, and rows of pixels in the target's own format. */
#include "target.h"

#include <string.h>

void target_clear_lazily(zs_target *target, uint32_t buffers, const uint32_t values[BUFFER_COUNT])
{
    for (uint32_t buffer = 0; buffer < BUFFER_COUNT; buffer++)
        if (buffers & 1U << buffer)
            target->clear_values[buffer] = values[buffer];
    const uint8_t flags = (uint8_t)(buffers | (buffers & COLOR_BUFFER ? TILE_PIXELS_STALE : 0));
    uint8_t *const all = target->flags;
    for (size_t i = 0, count = flag_bytes(target); i < count; i++)
        all[i] |= flags;
    target->has_stale_pixels |= buffers & COLOR_BUFFER;
}

void target_load_row(const zs_target *target, int32_t x, int32_t y, size_t count, void *rgba)
{
    const PixelLayout layout = PIXEL_LAYOUTS[target->desc.pixels.format];
    const uint8_t *pixel = pixel_address(target, x, y);
    if (target->desc.pixels.format == ZS_PIXEL_RGBA) {
        memcpy(rgba, pixel, 4 * count);
        return;
    }
    for (uint8_t *out = rgba; count; count--, out += 4, pixel += layout.bytes) {
        out[0] = pixel[layout.red];
        out[1] = pixel[layout.green];
        out[2] = pixel[layout.blue];
        out[3] = layout.bytes == 4 ? pixel[layout.alpha] : UINT8_MAX;
    }
}

void target_store_row(const zs_target *target, int32_t x, int32_t y, size_t count, const void *rgba)
{
    const PixelLayout layout = PIXEL_LAYOUTS[target->desc.pixels.format];
    uint8_t *pixel = pixel_address(target, x, y);
    if (target->desc.pixels.format == ZS_PIXEL_RGBA) {
        memcpy(pixel, rgba, 4 * count);
        return;
    }
    for (const uint8_t *in = rgba; count; count--, in += 4, pixel += layout.bytes) {
        pixel[layout.red] = in[0];
        pixel[layout.green] = in[1];
        pixel[layout.blue] = in[2];
        if (layout.bytes == 4)
            pixel[layout.alpha] = in[3];
    }
}
