/* Creating and changing textures, and averaging their mipmap levels. */
#include "pipeline/texture.h"

#include <stdlib.h>

#include "check.h"
#include "pipeline/engine/cpu.h"
#include "pipeline/simd/color.h"
#include "system/sized.h"

/* Returns how many texels the levels have in all. */
static size_t lay_out_levels(zs_texture *texture, const zs_texture_desc *desc)
{
    TextureLevel level = {.width = desc->width, .height = desc->height};
    for (;;) {
        texture->levels[texture->level_count++] = level;
        level.first_texel += level.width * level.height;
        if (!desc->mipmaps || (level.width == 1 && level.height == 1))
            return (size_t)level.first_texel;
        level.width = level.width > 1 ? level.width / 2 : 1;
        level.height = level.height > 1 ? level.height / 2 : 1;
    }
}

/* The first of the two texels of a level that lie around the centre of texel i of the next. With
 * an odd size the pairs skip one texel in the middle, so the picture does not drift to one side. */
static size_t first_source(int32_t i, int32_t from_size, int32_t to_size)
{
    return (size_t)2 * (size_t)i + (from_size > 2 * to_size && i >= (to_size + 1) / 2);
}

static void average_row(const zs_texture *texture, TextureLevel from, TextureLevel to, int32_t y)
{
    const uint32_t *lower = texture->texels + from.first_texel +
                            first_source(y, from.height, to.height) * (size_t)from.width;
    const uint32_t *upper = lower + (from.height > 1 ? from.width : 0);
    uint32_t *out = texture->texels + to.first_texel + (size_t)y * (size_t)to.width;
    for (int32_t x = 0; x < to.width; x += LANES) {
        const int32_t count = to.width - x < LANES ? to.width - x : LANES;
        VInt sources[4] = {0};
        for (int32_t lane = 0; lane < count; lane++) {
            const size_t left = first_source(x + lane, from.width, to.width);
            const size_t right = left + (from.width > 1);
            sources[0][lane] = (int32_t)lower[left];
            sources[1][lane] = (int32_t)lower[right];
            sources[2][lane] = (int32_t)upper[left];
            sources[3][lane] = (int32_t)upper[right];
        }
        const VInt mean = average_pixels(sources, texture->srgb);
        memcpy(out + x, &mean, (size_t)count * sizeof *out);
    }
}

static void average_levels(zs_texture *texture)
{
    const FloatMode saved = float_mode_reset();
    for (uint32_t level = 1; level < texture->level_count; level++)
        for (int32_t y = 0; y < texture->levels[level].height; y++)
            average_row(texture, texture->levels[level - 1], texture->levels[level], y);
    float_mode_restore(saved);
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
    Check check = {error, ZS_OK};
    check_range(&check, "texture.width", desc->width, 1, ZS_MAX_TEXTURE_SIZE);
    check_range(&check, "texture.height", desc->height, 1, ZS_MAX_TEXTURE_SIZE);
    if (check.status != ZS_OK)
        return check.status;
    zs_texture *created = calloc(1, sizeof *created);
    if (!created)
        return FAIL_MEMORY(error);
    created->srgb = desc->srgb;
    created->texels = calloc(lay_out_levels(created, desc) + TEXEL_PADDING, sizeof(uint32_t));
    if (!created->texels) {
        free(created);
        return FAIL(error, ZS_ERROR_MEMORY, "out of memory for a texture of %d x %d", desc->width,
                    desc->height);
    }
    if (desc->texels) {
        memcpy(created->texels, desc->texels, (size_t)desc->width * (size_t)desc->height * 4);
        average_levels(created);
    }
    *texture = created;
    return ZS_OK;
}

void zs_texture_destroy(zs_texture *texture)
{
    if (texture)
        free(texture->texels);
    free(texture);
}

zs_status zs_texture_write(zs_texture *texture, uint32_t level, zs_rect rect, const void *texels,
                           zs_error *error)
{
    if (!texture || !texels)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is null", texture ? "texels" : "texture");
    Check check = {error, ZS_OK};
    CHECK_RANGE(&check, level, 0, texture->level_count - 1);
    if (check.status != ZS_OK)
        return check.status;
    const TextureLevel place = texture->levels[level];
    const zs_rect whole = {0, 0, place.width, place.height};
    rect = rect_is_zero(rect) ? whole : rect;
    check_rect(&check, "rect", rect, whole);
    const size_t row_bytes = (size_t)rect.width * 4;
    for (int32_t row = 0; check.status == ZS_OK && row < rect.height; row++)
        memcpy(&texture->texels[place.first_texel + (rect.y + row) * place.width + rect.x],
               (const uint8_t *)texels + (size_t)row * row_bytes, row_bytes);
    return check.status;
}
