/* Creating and changing textures, and averaging their mipmap levels. */
#include "pipeline/texture.h"

#include <stdlib.h>

#include "check.h"
#include "pipeline/engine/cpu.h"
#include "pipeline/simd/color.h"
#include "system/sized.h"

static int32_t halve(int32_t size)
{
    return size > 1 ? size / 2 : 1;
}

/* Returns how many texels the levels have in all. */
static size_t lay_out_levels(zs_texture *texture, const zs_texture_desc *desc)
{
    const bool is_volume = desc->shape == ZS_TEXTURE_VOLUME;
    TextureLevel level = {desc->width, desc->height, 0, desc->layers};
    for (;;) {
        texture->levels[texture->level_count++] = level;
        level.first_texel += level.width * level.height * level.layers;
        if (!desc->mipmaps ||
            (level.width == 1 && level.height == 1 && (!is_volume || level.layers == 1)))
            return (size_t)level.first_texel;
        level.width = halve(level.width);
        level.height = halve(level.height);
        level.layers = is_volume ? halve(level.layers) : level.layers;
    }
}

static uint32_t *texel_row(const zs_texture *texture, TextureLevel level, size_t layer, size_t y)
{
    return texture->texels + level.first_texel +
           (layer * (size_t)level.height + y) * (size_t)level.width;
}

static void note_scales(zs_texture *texture)
{
    for (uint32_t i = 0; i < texture->level_count; i++) {
        const TextureLevel level = texture->levels[i];
        LevelScale *scale = &texture->scales[i];
        *scale = (LevelScale){(float)(level.width * TEXEL_ONE), .last_x = level.width - 2};
        if (level.height > 1) {
            scale->up = (float)(level.height * TEXEL_ONE);
            scale->last_y = level.height - 2;
            scale->first_centre_y = TEXEL_ONE / 2;
        }
        for (size_t y = 0; texture->texels && y < 2; y++)
            scale->rows[y] = texel_row(texture, level, 0, level.height > 1 ? y : 0);
    }
}

/* The first of the two texels of a level that lie around the centre of texel i of the next. With
 * an odd size the pairs skip one texel in the middle, so the picture does not drift to one side. */
static size_t first_source(int32_t i, int32_t from_size, int32_t to_size)
{
    return (size_t)2 * (size_t)i + (from_size > 2 * to_size && i >= (to_size + 1) / 2);
}

/* The means of the squares that `count` texels of row y, from x on, come from in one layer. */
static VInt average_squares(const zs_texture *texture, uint32_t level, size_t layer, int32_t x,
                            int32_t y, int32_t count)
{
    const TextureLevel from = texture->levels[level - 1];
    const TextureLevel to = texture->levels[level];
    const uint32_t *lower =
        texel_row(texture, from, layer, first_source(y, from.height, to.height));
    const uint32_t *upper = lower + (from.height > 1 ? from.width : 0);
    VInt sources[4] = {0};
    for (int32_t lane = 0; lane < count; lane++) {
        const size_t left = first_source(x + lane, from.width, to.width);
        const size_t right = left + (from.width > 1);
        sources[0][lane] = (int32_t)lower[left];
        sources[1][lane] = (int32_t)lower[right];
        sources[2][lane] = (int32_t)upper[left];
        sources[3][lane] = (int32_t)upper[right];
    }
    return average_pixels(sources, texture->srgb);
}

static void average_row(const zs_texture *texture, uint32_t level, int32_t layer, int32_t y)
{
    const TextureLevel to = texture->levels[level];
    const int32_t from_layers = texture->levels[level - 1].layers;
    const bool halves = from_layers > to.layers;
    const size_t source = halves ? first_source(layer, from_layers, to.layers) : (size_t)layer;
    uint32_t *out = texel_row(texture, to, (size_t)layer, (size_t)y);
    for (int32_t x = 0; x < to.width; x += LANES) {
        const int32_t count = to.width - x < LANES ? to.width - x : LANES;
        VInt mean = average_squares(texture, level, source, x, y, count);
        if (halves) {
            const VInt next = average_squares(texture, level, source + 1, x, y, count);
            mean = average_pixels((const VInt[]){mean, mean, next, next}, texture->srgb);
        }
        memcpy(out + x, &mean, (size_t)count * sizeof *out);
    }
}

static void average_levels(zs_texture *texture)
{
    const FloatMode saved = float_mode_reset();
    for (uint32_t level = 1; level < texture->level_count; level++)
        for (int32_t layer = 0; layer < texture->levels[level].layers; layer++)
            for (int32_t y = 0; y < texture->levels[level].height; y++)
                average_row(texture, level, layer, y);
    float_mode_restore(saved);
}

/* Also fills in the defaults. */
static zs_status check_texture(zs_texture_desc *texture, zs_error *error)
{
    const bool is_volume = texture->shape == ZS_TEXTURE_VOLUME;
    const int32_t largest = is_volume ? ZS_MAX_VOLUME_SIZE : ZS_MAX_TEXTURE_SIZE;
    if (!is_volume)
        texture->layers = texture->shape == ZS_TEXTURE_CUBE ? CUBE_FACES : 1;
    Check check = {error, ZS_OK};
    CHECK_RANGE(&check, texture->shape, 0, ZS_TEXTURE_VOLUME);
    CHECK_RANGE(&check, texture->width, 1, largest);
    CHECK_RANGE(&check, texture->height, 1, largest);
    CHECK_RANGE(&check, texture->layers, 1, largest);
    check_range(&check, "the texture's number of texels",
                (double)texture->width * texture->height * texture->layers, 1, ZS_MAX_TEXELS);
    check_that(&check, texture->shape != ZS_TEXTURE_CUBE || texture->width == texture->height,
               "texture.width and texture.height must be equal for a cube");
    check_storage(&check, "texture", &texture->depth, &texture->samples);
    check_that(&check, !texture->holds_depth || (!is_volume && !texture->texels),
               "a texture that holds depth is no volume, and starts with no texels");
    check_that(&check,
               texture->samples == 1 || !(texture->shape || texture->mipmaps || texture->texels),
               "a texture with four samples is flat, and has no mipmaps and no texels");
    return check.status;
}

static uint32_t image_count(const zs_texture *texture)
{
    return texture->level_count * (uint32_t)texture->levels[0].layers;
}

static bool allocate_images(zs_texture *texture)
{
    texture->images = calloc(image_count(texture), sizeof *texture->images);
    const TileNote first = {TILE_CLEARED,
                            texture->holds_depth ? zs_depth_encode(texture->depth, 1) : 0};
    for (uint32_t i = 0; texture->images && i < image_count(texture); i++) {
        const TextureLevel level = texture->levels[i / (uint32_t)texture->levels[0].layers];
        if (!plane_allocate(&texture->images[i].values,
                            (PlaneDesc){level.width, level.height, texture->samples, first, true}))
            return false;
    }
    return texture->images != NULL;
}

static bool allocate_texels(zs_texture *texture, size_t count)
{
    const bool may_have_patches = texture->shape == ZS_TEXTURE_FLAT &&
                                  texture->levels->width >= PATCH_CELLS &&
                                  texture->levels->height >= PATCH_CELLS;
    texture->texels = calloc(count + TEXEL_PADDING, sizeof(uint32_t));
    texture->patches = may_have_patches ? calloc(1, sizeof *texture->patches) : NULL;
    return texture->texels && (texture->patches || !may_have_patches);
}

zs_status zs_texture_create_sized(const zs_texture_desc *desc, size_t desc_size,
                                  zs_texture **texture, zs_error *error)
{
    zs_texture_desc widened;
    if (!WIDEN(desc, desc_size, widened))
        return FAIL_NEWER(error);
    if (!desc || !texture)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is null", desc ? "texture" : "desc");
    *texture = NULL;
    zs_texture_desc checked = *desc;
    const zs_status status = check_texture(&checked, error);
    if (status != ZS_OK)
        return status;
    zs_texture *created = malloc(sizeof *created);
    if (!created)
        return FAIL_MEMORY(error);
    *created = (zs_texture){.samples = checked.samples,
                            .shape = checked.shape,
                            .srgb = checked.srgb && !checked.holds_depth,
                            .holds_depth = checked.holds_depth,
                            .depth = checked.depth};
    const size_t texel_count = lay_out_levels(created, &checked);
    const bool is_tiled = checked.holds_depth || checked.samples > 1;
    if (is_tiled ? !allocate_images(created) : !allocate_texels(created, texel_count)) {
        zs_texture_destroy(created);
        return FAIL(error, ZS_ERROR_MEMORY, "out of memory for a texture of %d x %d", desc->width,
                    desc->height);
    }
    note_scales(created);
    if (created->texels && desc->texels) {
        memcpy(created->texels, desc->texels,
               (size_t)desc->width * (size_t)desc->height * (size_t)checked.layers * 4);
        average_levels(created);
    }
    *texture = created;
    return ZS_OK;
}

void zs_texture_destroy(zs_texture *texture)
{
    if (!texture)
        return;
    for (uint32_t i = 0; texture->images && i < image_count(texture); i++) {
        plane_release(&texture->images[i].values);
        plane_release(&texture->images[i].stencil);
    }
    free(texture->images);
    free(texture->texels);
    free(texture->patches);
    free(texture);
}

zs_pixels zs_texture_pixels(zs_texture *texture, uint32_t level, uint32_t layer)
{
    if (!texture || !texture->texels || level >= texture->level_count ||
        layer >= (uint32_t)texture->levels[level].layers)
        return (zs_pixels){0};
    forget_patches(texture, PATCHES_UNSEALED);
    const TextureLevel place = texture->levels[level];
    return (zs_pixels){texel_row(texture, place, layer, 0), 4 * (size_t)place.width, ZS_PIXEL_RGBA,
                       true};
}

void zs_texture_seal(zs_texture *texture)
{
    if (texture)
        await_patches(texture);
}

zs_status zs_texture_write(zs_texture *texture, uint32_t level, zs_rect rect, const void *texels,
                           zs_error *error)
{
    if (!texture || !texels)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is null", texture ? "texels" : "texture");
    Check check = {error, ZS_OK};
    check_that(&check, texture->texels,
               "a texture with depth or four samples is written through a target");
    CHECK_RANGE(&check, level, 0, texture->level_count - 1);
    if (check.status != ZS_OK)
        return check.status;
    const TextureLevel place = texture->levels[level];
    const zs_rect whole = {0, 0, place.width, place.height};
    rect = rect_is_zero(rect) ? whole : rect;
    check_rect(&check, "rect", rect, whole);
    forget_patches(texture, PATCHES_AWAITED);
    const size_t row_bytes = (size_t)rect.width * 4;
    for (int32_t row = 0; check.status == ZS_OK && row < rect.height; row++)
        memcpy(&texture->texels[place.first_texel + (rect.y + row) * place.width + rect.x],
               (const uint8_t *)texels + (size_t)row * row_bytes, row_bytes);
    return check.status;
}
