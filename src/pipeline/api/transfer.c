/* Reading and writing rectangles of a target's buffers. */
#include <string.h>

#include "context.h"
#include "system/sized.h"

/* A checked zs_region, within the crop. */
typedef struct Transfer {
    zs_target *target;
    zs_buffer buffer;
    Box box;
    bool bottom_up;
    size_t value_bytes, row_bytes;
} Transfer;

static zs_status begin_transfer(zs_target *target, const zs_region *region, const void *data,
                                size_t size, Transfer *transfer, zs_error *error)
{
    if (!target || !region || !data)
        return FAIL(error, ZS_ERROR_ARGUMENT, "target, region or data is null");
    const zs_rect crop = target->desc.crop;
    const zs_rect rect = rect_is_zero(region->rect) ? crop : region->rect;
    Check check = {error, ZS_OK};
    CHECK_RANGE(&check, region->buffer, 0, ZS_BUFFER_IDS);
    check_rect(&check, "region.rect", rect, crop);
    if (check.status != ZS_OK)
        return check.status;
    if (!(target_buffers(&target->desc) & 1U << region->buffer))
        return FAIL(error, ZS_ERROR_ARGUMENT, "region.buffer: the target was created without %s",
                    region->buffer == ZS_BUFFER_IDS ? "ids" : "stencil");
    const Box box = scissor_box((zs_scissor){true, rect}, &target->desc);
    const size_t value_bytes = region->buffer == ZS_BUFFER_STENCIL ? 1 : 4;
    *transfer = (Transfer){target,      region->buffer,
                           box,         region->bottom_up,
                           value_bytes, value_bytes * (size_t)rect.width};
    if (size < transfer->row_bytes * (size_t)rect.height)
        return FAIL(error, ZS_ERROR_ARGUMENT, "size is %zu, but the region takes %zu bytes", size,
                    transfer->row_bytes * (size_t)rect.height);
    return finish_target(target, error);
}

static size_t row_offset(const Transfer *transfer, int32_t y)
{
    return transfer->row_bytes *
           (size_t)(transfer->bottom_up ? y - transfer->box.y0 : transfer->box.y1 - y);
}

/* The last column of the transfer that is in the same tile as x. */
static int32_t end_of_run(const Transfer *transfer, int32_t x)
{
    return (x | (TILE_WIDTH - 1)) < transfer->box.x1 ? x | (TILE_WIDTH - 1) : transfer->box.x1;
}

static uint32_t offset_of_pixel(int32_t x, int32_t y)
{
    return offset_in_tile((uint32_t)x % TILE_WIDTH, (uint32_t)y % TILE_HEIGHT);
}

static void read_plane_row(const Transfer *transfer, int32_t y, uint8_t *out)
{
    const zs_target *target = transfer->target;
    for (int32_t x = transfer->box.x0; x <= transfer->box.x1;) {
        const uint32_t tile = tile_at(target, x, y);
        const bool cleared = *tile_flags(target, tile) & 1U << transfer->buffer;
        const uint32_t clear_value = target->clear_values[transfer->buffer];
        const uint32_t *plane = tile_plane(target, transfer->buffer, tile);
        for (const int32_t last = end_of_run(transfer, x); x <= last; x++) {
            const uint32_t value = cleared ? clear_value : plane[offset_of_pixel(x, y)];
            if (transfer->value_bytes == 1)
                *out = (uint8_t)value;
            else
                memcpy(out, &value, sizeof value);
            out += transfer->value_bytes;
        }
    }
}

zs_status zs_target_read_sized(zs_target *target, const zs_region *region, size_t region_size,
                               void *data, size_t size, zs_error *error)
{
    zs_region widened;
    if (!WIDEN(region, region_size, widened))
        return FAIL_NEWER(error);
    Transfer transfer;
    const zs_status status = begin_transfer(target, region, data, size, &transfer, error);
    if (status != ZS_OK)
        return status;
    for (int32_t y = transfer.box.y0; y <= transfer.box.y1; y++) {
        uint8_t *row = (uint8_t *)data + row_offset(&transfer, y);
        if (transfer.buffer == ZS_BUFFER_COLOR)
            target_load_row(target, transfer.box.x0, y, transfer.row_bytes / 4, row);
        else
            read_plane_row(&transfer, y, row);
    }
    return ZS_OK;
}

/* Carries out a lazy clear. */
static uint32_t *plane_for_writing(zs_target *target, zs_buffer buffer, uint32_t tile)
{
    uint32_t *plane = tile_plane(target, buffer, tile);
    if (*tile_flags(target, tile) & 1U << buffer) {
        for (size_t i = 0; i < (size_t)TILE_PIXELS * target->desc.samples; i++)
            plane[i] = target->clear_values[buffer];
        const uint32_t settled = 1U << buffer | (buffer == ZS_BUFFER_COLOR ? TILE_IN_PIXELS : 0);
        *tile_flags(target, tile) &= (uint8_t)~settled;
    }
    return plane;
}

/* The nearest value that the buffer can hold: the depth test counts on codes being in range. */
static uint32_t storable(const Transfer *transfer, uint32_t value)
{
    if (transfer->buffer != ZS_BUFFER_DEPTH)
        return value;
    const uint32_t farthest = transfer->target->farthest_code;
    return value < farthest ? value : farthest;
}

static void write_plane_row(const Transfer *transfer, int32_t y, const uint8_t *in)
{
    zs_target *target = transfer->target;
    for (int32_t x = transfer->box.x0; x <= transfer->box.x1;) {
        uint32_t *plane = plane_for_writing(target, transfer->buffer, tile_at(target, x, y));
        for (const int32_t last = end_of_run(transfer, x); x <= last; x++) {
            uint32_t value = *in;
            if (transfer->value_bytes > 1)
                memcpy(&value, in, sizeof value);
            in += transfer->value_bytes;
            for (size_t sample = 0; sample < target->desc.samples; sample++)
                plane[sample * TILE_PIXELS + offset_of_pixel(x, y)] = storable(transfer, value);
        }
    }
}

zs_status zs_target_write_sized(zs_target *target, const zs_region *region, size_t region_size,
                                const void *data, size_t size, zs_error *error)
{
    zs_region widened;
    if (!WIDEN(region, region_size, widened))
        return FAIL_NEWER(error);
    Transfer transfer;
    const zs_status status = begin_transfer(target, region, data, size, &transfer, error);
    if (status != ZS_OK)
        return status;
    for (int32_t y = transfer.box.y0; y <= transfer.box.y1; y++) {
        const uint8_t *row = (const uint8_t *)data + row_offset(&transfer, y);
        if (transfer.buffer == ZS_BUFFER_COLOR)
            target_store_row(target, transfer.box.x0, y, transfer.row_bytes / 4, row);
        if (target->planes[transfer.buffer])
            write_plane_row(&transfer, y, row);
    }
    return ZS_OK;
}
