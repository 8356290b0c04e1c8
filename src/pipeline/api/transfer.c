/* Reading and writing rectangles of a target's buffers. */
#include "context.h"
#include "pipeline/engine/defer.h"
#include "system/sized.h"

/* Below this, a transfer is over before another thread could help. */
enum { SHARED_PIXELS = 1 << 17 };

typedef struct Bands {
    Transfer transfer;
    void (*move)(const Transfer *transfer, uint32_t row);
} Bands;

static zs_status check_region(const zs_target *target, const zs_region *region, zs_rect rect,
                              zs_error *error)
{
    static const char *const lacks[BUFFER_COUNT] = {"colour", "depth", "stencil", "ids"};
    Check check = {error, ZS_OK};
    CHECK_RANGE(&check, region->buffer, 0, ZS_BUFFER_IDS);
    CHECK_RANGE(&check, region->format, 0, ZS_PIXEL_BGR);
    check_rect(&check, "region.rect", rect, target->desc.crop);
    if (check.status != ZS_OK || target->planes[region->buffer])
        return check.status;
    return FAIL(error, ZS_ERROR_ARGUMENT, "region.buffer: the target was created without %s",
                lacks[region->buffer]);
}

static const BackKernels *kernels_for(const zs_target *target)
{
    return target->context ? target->context->queue->back_kernels : &back_kernels_baseline;
}

static zs_status begin_transfer(zs_target *target, const zs_region *region, const void *data,
                                size_t size, Transfer *transfer, zs_error *error)
{
    if (!target || !region || !data)
        return FAIL(error, ZS_ERROR_ARGUMENT, "target, region or data is null");
    const zs_rect rect = rect_is_zero(region->rect) ? target->desc.crop : region->rect;
    zs_status status = check_region(target, region, rect, error);
    if (status != ZS_OK)
        return status;
    const size_t sizes[BUFFER_COUNT] = {PIXEL_LAYOUTS[region->format].bytes, 4, 1, 4};
    const size_t row_bytes = sizes[region->buffer] * (size_t)rect.width;
    const size_t stride = region->stride ? region->stride : row_bytes;
    if (stride < row_bytes || stride > INT32_MAX)
        return FAIL(error, ZS_ERROR_ARGUMENT, "region.stride is %zu, but must be %zu to %d", stride,
                    row_bytes, INT32_MAX);
    const size_t last_row = stride * (size_t)(rect.height - 1);
    if (size < last_row + row_bytes)
        return FAIL(error, ZS_ERROR_ARGUMENT, "size is %zu, but the region takes %zu bytes", size,
                    last_row + row_bytes);
    *transfer = (Transfer){target,
                           region->buffer,
                           scissor_box((zs_scissor){true, rect}, &target->desc),
                           .row_step = region->bottom_up ? (ptrdiff_t)stride : -(ptrdiff_t)stride,
                           .value_bytes = sizes[region->buffer],
                           .format = region->format,
                           .float_depth = region->float_depth && region->buffer == ZS_BUFFER_DEPTH};
    const uint8_t *bottom_row = (const uint8_t *)data + (region->bottom_up ? 0 : last_row);
    memcpy(&transfer->bottom_row, &bottom_row, sizeof bottom_row); /* a write only reads it */
    status = finish_target(target, error);
    if (!settle_sketch(target, kernels_for(target)))
        return FAIL_MEMORY(error);
    return status;
}

static void move_band(void *user, uint32_t task, uint32_t worker)
{
    (void)worker;
    const Bands *bands = user;
    bands->move(&bands->transfer, (uint32_t)bands->transfer.box.y0 / TILE_HEIGHT + task);
}

static void move_bands(Bands *bands)
{
    const Box box = bands->transfer.box;
    const zs_context *context = bands->transfer.target->context;
    const uint32_t count = (uint32_t)(box.y1 / TILE_HEIGHT - box.y0 / TILE_HEIGHT + 1);
    if (context && (int64_t)(box.x1 - box.x0) * (box.y1 - box.y0) >= SHARED_PIXELS) {
        pool_publish(context->queue->pool, move_band, bands, count);
        pool_wait(context->queue->pool);
        return;
    }
    const FloatMode saved = float_mode_reset();
    for (uint32_t task = 0; task < count; task++)
        move_band(bands, task, 0);
    float_mode_restore(saved);
}

static zs_status move_region(zs_target *target, const zs_region *region, size_t region_size,
                             const void *data, size_t size, bool writes, zs_error *error)
{
    zs_region widened;
    if (!WIDEN(region, region_size, widened))
        return FAIL_NEWER(error);
    Bands bands;
    const zs_status status = begin_transfer(target, region, data, size, &bands.transfer, error);
    if (status != ZS_OK)
        return status;
    bands.move = writes ? kernels_for(target)->write_band : kernels_for(target)->read_band;
    move_bands(&bands);
    return ZS_OK;
}

zs_status zs_target_read_sized(zs_target *target, const zs_region *region, size_t region_size,
                               void *data, size_t size, zs_error *error)
{
    return move_region(target, region, region_size, data, size, false, error);
}

zs_status zs_target_write_sized(zs_target *target, const zs_region *region, size_t region_size,
                                const void *data, size_t size, zs_error *error)
{
    return move_region(target, region, region_size, data, size, true, error);
}
