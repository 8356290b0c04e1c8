/* Creating a target, and giving it memory for its colour. */
#include <stdlib.h>

#include "context.h"
#include "system/pages.h"
#include "system/sized.h"

static void check_pixels(Check *check, const zs_pixels *pixels, zs_rect crop)
{
    CHECK_RANGE(check, pixels->format, 0, ZS_PIXEL_BGR);
    if (check->status == ZS_OK && pixels->stride)
        check_range(check, "pixels.stride", (double)pixels->stride,
                    (double)crop.width * PIXEL_LAYOUTS[pixels->format].bytes, INT32_MAX);
}

/* Also fills in the defaults. */
static zs_status check_target(zs_target_desc *target, zs_error *error)
{
    Check check = {error, ZS_OK};
    CHECK_RANGE(&check, target->width, 1, ZS_MAX_IMAGE_SIZE);
    CHECK_RANGE(&check, target->height, 1, ZS_MAX_IMAGE_SIZE);
    const zs_rect whole = {0, 0, target->width, target->height};
    if (rect_is_zero(target->crop))
        target->crop = whole;
    check_rect(&check, "target.crop", target->crop, whole);
    check_pixels(&check, &target->pixels, target->crop);
    CHECK_RANGE(&check, target->depth.type, 0, ZS_DEPTH_FLOAT);
    CHECK_RANGE(&check, target->depth.rounding, 0, ZS_ROUND_NEAREST);
    const bool is_float = target->depth.type == ZS_DEPTH_FLOAT;
    if (!target->depth.bits)
        target->depth.bits = is_float ? 32 : 24;
    CHECK_RANGE(&check, target->depth.bits, 1, 32);
    check_that(&check, !is_float || target->depth.bits == 32,
               "target.depth.bits must be 0 or 32 for a float buffer");
    if (!target->samples)
        target->samples = 1;
    check_that(&check, target->samples == 1 || target->samples == MAX_SAMPLES,
               "target.samples must be 1 or 4");
    return check.status;
}

static size_t stride_of(const zs_pixels *pixels, zs_rect crop)
{
    return pixels->stride ? pixels->stride
                          : (size_t)crop.width * PIXEL_LAYOUTS[pixels->format].bytes;
}

static void adopt_pixels(zs_target *target, zs_pixels pixels)
{
    pixels.stride = stride_of(&pixels, target->desc.crop);
    target->desc.pixels = pixels;
    const ptrdiff_t stride = (ptrdiff_t)pixels.stride;
    target->row_step = pixels.bottom_up ? stride : -stride;
    target->bottom_row =
        (uint8_t *)pixels.data + (pixels.bottom_up ? 0 : stride * (target->desc.crop.height - 1));
    for (size_t i = 0; i < flag_bytes(target); i++)
        target->flags[i] =
            (uint8_t)((target->flags[i] & ALL_BUFFERS & ~COLOR_BUFFER) | TILE_IN_PIXELS);
}

/* The planes are not touched here, so a buffer that no draw uses costs only addresses. */
static bool allocate_buffers(zs_target *target)
{
    zs_target_desc *desc = &target->desc;
    target->flag_stride = (target->tile_columns + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    target->flags = allocate_zeroed(flag_bytes(target));
    if (!target->flags)
        return false;
    const uint32_t planes = target_buffers(desc) & (desc->samples > 1 ? ALL_BUFFERS : ~1U);
    for (uint32_t buffer = 0; buffer < BUFFER_COUNT; buffer++) {
        if (!(planes & 1U << buffer))
            continue;
        target->planes[buffer] =
            allocate_aligned(sizeof(uint32_t[TILE_PIXELS]) * target->tile_count * desc->samples);
        if (!target->planes[buffer])
            return false;
    }
    if (!desc->pixels.data)
        desc->pixels.data = allocate_blank(
            stride_of(&desc->pixels, desc->crop) * (size_t)desc->crop.height, &target->own_pixels);
    return desc->pixels.data != NULL;
}

zs_status zs_target_create_sized(const zs_target_desc *desc, size_t desc_size, zs_target **target,
                                 zs_error *error)
{
    zs_target_desc widened;
    if (!WIDEN(desc, desc_size, widened))
        return FAIL_NEWER(error);
    if (!desc || !target)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is null", desc ? "target" : "desc");
    *target = NULL;
    zs_target_desc checked = *desc;
    const zs_status status = check_target(&checked, error);
    if (status != ZS_OK)
        return status;
    zs_target *created = calloc(1, sizeof *created);
    if (!created)
        return FAIL_MEMORY(error);
    created->desc = checked;
    created->tile_columns = (uint32_t)(checked.crop.width - 1) / TILE_WIDTH + 1;
    created->tile_count = tile_at(created, checked.crop.width - 1, checked.crop.height - 1) + 1;
    if (!allocate_buffers(created)) {
        zs_target_destroy(created);
        return FAIL(error, ZS_ERROR_MEMORY, "out of memory for an image of %d x %d",
                    checked.crop.width, checked.crop.height);
    }
    adopt_pixels(created, created->desc.pixels);
    const zs_pixels pixels = created->desc.pixels;
    if (pixels.stride == (size_t)checked.crop.width * PIXEL_LAYOUTS[pixels.format].bytes)
        (void)ask_for_huge_pages(pixels.data, pixels.stride * (size_t)checked.crop.height);
    created->farthest_code = zs_depth_encode(checked.depth, 1);
    const uint32_t values[BUFFER_COUNT] = {
        [ZS_BUFFER_DEPTH] = created->farthest_code, [ZS_BUFFER_IDS] = UINT32_MAX};
    target_clear_lazily(created, ALL_BUFFERS & ~COLOR_BUFFER, values);
    *target = created;
    return ZS_OK;
}

void zs_target_destroy(zs_target *target)
{
    if (!target)
        return;
    if (target->context)
        abandon_target(target->context);
    for (uint32_t buffer = 0; buffer < BUFFER_COUNT; buffer++)
        free(target->planes[buffer]);
    free(target->own_pixels);
    free(target->flags);
    free(target);
}

void zs_target_describe_sized(const zs_target *target, zs_target_desc *result, size_t result_size)
{
    const zs_target_desc desc = target ? target->desc : (zs_target_desc){0};
    copy_sized(result, result_size, &desc, sizeof desc);
}

zs_status zs_target_set_pixels(zs_target *target, const zs_pixels *pixels, zs_error *error)
{
    if (!target || !pixels || !pixels->data)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is null", target ? "pixels.data" : "target");
    Check check = {error, ZS_OK};
    check_pixels(&check, pixels, target->desc.crop);
    const zs_status status = check.status == ZS_OK ? finish_target(target, error) : check.status;
    if (status == ZS_OK)
        adopt_pixels(target, *pixels);
    return status;
}
