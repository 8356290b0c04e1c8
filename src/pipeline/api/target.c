/* Creating a target, and giving it memory for its colour. */
#include <stdlib.h>

#include "context.h"
#include "pipeline/texture.h"
#include "system/pages.h"
#include "system/sized.h"

static void check_pixels(Check *check, const zs_pixels *pixels, zs_rect crop)
{
    CHECK_RANGE(check, pixels->format, 0, ZS_PIXEL_BGR);
    if (check->status == ZS_OK && pixels->stride)
        check_range(check, "pixels.stride", (double)pixels->stride,
                    (double)crop.width * PIXEL_LAYOUTS[pixels->format].bytes, INT32_MAX);
}

static void check_attachment(Check *check, const zs_attachment *attachment, bool holds_depth,
                             zs_target_desc *target)
{
    const zs_texture *texture = attachment->texture;
    if (!texture)
        return;
    check_that(
        check, texture->holds_depth == holds_depth,
        "target.color_texture must hold colours, and depth_texture and stencil_texture depth");
    CHECK_RANGE(check, attachment->level, 0, texture->level_count - 1);
    if (check->status != ZS_OK)
        return;
    const TextureLevel level = texture->levels[attachment->level];
    CHECK_RANGE(check, attachment->layer, 0, level.layers - 1);
    check_that(check, level.width >= target->crop.width && level.height >= target->crop.height,
               "a texture of the target is smaller than the target");
    check_that(check, !target->samples || target->samples == texture->samples,
               "the target and its textures differ in their number of samples");
    target->samples = texture->samples;
}

/* Takes from the textures what they decide. */
static void check_attachments(Check *check, zs_target_desc *target)
{
    const zs_attachment *color = &target->color_texture;
    check_that(check, !target->no_color || !color->texture,
               "target.no_color is set, but so is target.color_texture");
    check_attachment(check, color, false, target);
    check_attachment(check, &target->depth_texture, true, target);
    check_attachment(check, &target->stencil_texture, true, target);
    if (color->texture || target->no_color)
        target->pixels = zs_texture_pixels(color->texture, color->level, color->layer);
    if (target->depth_texture.texture)
        target->depth = target->depth_texture.texture->depth;
    target->stencil |= target->stencil_texture.texture != NULL;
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
    check_attachments(&check, target);
    check_pixels(&check, &target->pixels, target->crop);
    check_storage(&check, "target", &target->depth, &target->samples);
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
    plane_mark(target->planes[ZS_BUFFER_COLOR], target->tile_columns, target->tile_rows,
               (TileNote){TILE_IN_PIXELS, 0});
}

/* The plane that a texture has for this buffer, or else the target's own. It may be all zero. */
static Plane *find_plane(zs_target *target, zs_buffer buffer, PlaneDesc *desc)
{
    const zs_attachment attachments[BUFFER_COUNT] = {
        target->desc.color_texture, target->desc.depth_texture, target->desc.stencil_texture};
    const zs_attachment *attachment = &attachments[buffer];
    if (!attachment->texture || !attachment->texture->images)
        return &target->own_planes[buffer];
    TiledImage *image = tiled_image(attachment->texture, attachment->level, attachment->layer);
    desc->width = attachment->texture->levels[attachment->level].width;
    desc->height = attachment->texture->levels[attachment->level].height;
    desc->is_sparse = true;
    return buffer == ZS_BUFFER_STENCIL ? &image->stencil : &image->values;
}

static bool allocate_planes(zs_target *target)
{
    const zs_target_desc *desc = &target->desc;
    const uint32_t first_values[BUFFER_COUNT] = {
        [ZS_BUFFER_DEPTH] = target->farthest_code, [ZS_BUFFER_IDS] = UINT32_MAX};
    for (zs_buffer buffer = 0; (uint32_t)buffer < BUFFER_COUNT; buffer++) {
        if (!(target_buffers(desc) & 1U << buffer))
            continue;
        const bool in_pixels = buffer == ZS_BUFFER_COLOR && desc->samples == 1;
        PlaneDesc wanted = {desc->crop.width, desc->crop.height, in_pixels ? 0 : desc->samples,
                            .first = {TILE_CLEARED, first_values[buffer]}};
        Plane *plane = target->planes[buffer] = find_plane(target, buffer, &wanted);
        if (!plane->notes && !plane_allocate(plane, wanted)) {
            plane_release(plane);
            return false;
        }
    }
    return true;
}

static bool allocate_pixels(zs_target *target)
{
    zs_target_desc *desc = &target->desc;
    if (desc->no_color || (desc->color_texture.texture && !desc->pixels.data))
        return true;
    const size_t stride = stride_of(&desc->pixels, desc->crop);
    if (!desc->pixels.data)
        desc->pixels.data = allocate_blank(stride * (size_t)desc->crop.height, &target->own_pixels);
    if (!desc->pixels.data)
        return false;
    adopt_pixels(target, desc->pixels);
    if (stride == (size_t)desc->crop.width * PIXEL_LAYOUTS[desc->pixels.format].bytes)
        (void)ask_for_huge_pages(desc->pixels.data, stride * (size_t)desc->crop.height);
    return true;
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
    created->tile_rows = (uint32_t)(checked.crop.height - 1) / TILE_HEIGHT + 1;
    created->tile_count = created->tile_columns * created->tile_rows;
    created->farthest_code = zs_depth_encode(checked.depth, 1);
    if (!allocate_planes(created) || !allocate_pixels(created)) {
        zs_target_destroy(created);
        return FAIL(error, ZS_ERROR_MEMORY, "out of memory for an image of %d x %d",
                    checked.crop.width, checked.crop.height);
    }
    if (checked.color_texture.texture)
        forget_patches(checked.color_texture.texture, PATCHES_DRAWN_TO);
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
        plane_release(&target->own_planes[buffer]);
    free(target->own_pixels);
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
    check_that(&check, !target->desc.no_color && !target->desc.color_texture.texture,
               "the target has no colour memory of its own to replace");
    check_pixels(&check, pixels, target->desc.crop);
    const zs_status status = check.status == ZS_OK ? finish_target(target, error) : check.status;
    if (status == ZS_OK)
        adopt_pixels(target, *pixels);
    return status;
}
