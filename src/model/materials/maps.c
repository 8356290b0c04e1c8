/* The images that materials use. */
#include "maps.h"

#include <stdlib.h>

#include <zspan/math.h>

#include "image/pixels.h"
#include "material.h"
#include "system/fail.h"

enum { SAMPLES_A_SIDE = 256, MAX_TOTAL_TEXELS = 1 << 30 };

/* The height from black to white, as a share of the image's width. */
#define BUMP_HEIGHT 0.01F

/* Points `*slot` at the index for a key, which is NO_INDEX if `*is_new`. */
static bool look_up(Loader *loader, uint64_t key, uint32_t **slot, bool *is_new)
{
    const uint32_t entry = key_set_add(&loader->image_keys, &key, sizeof key);
    *is_new = entry == loader->image_indices.count;
    if (entry == NO_INDEX || !array_pad(&loader->image_indices, (size_t)entry + 1, NOT_GIVEN))
        return false;
    if (*is_new && loader->texel_count >= MAX_TOTAL_TEXELS) {
        warn(loader, "drawn without a texture: the others have reached the limit of %d texels",
             MAX_TOTAL_TEXELS);
        *is_new = false;
    }
    *slot = array_at(&loader->image_indices, entry);
    return true;
}

/* Takes over an image that has just been made with this status, or warns of why it was not. */
static zs_status keep(Loader *loader, zs_status status, zs_image *image, const zs_error *cause,
                      uint32_t *slot)
{
    if (status == ZS_OK && array_append(&loader->mesh->images, image, 1)) {
        loader->texel_count += (uint64_t)image->width * (uint64_t)image->height;
        *slot = (uint32_t)loader->mesh->images.count - 1;
        return ZS_OK;
    }
    zs_image_free(image);
    if (status == ZS_OK || status == ZS_ERROR_MEMORY)
        return ZS_ERROR_MEMORY;
    warn(loader, "drawn without texture %s", cause->message);
    return ZS_OK;
}

zs_status load_map(Loader *loader, const char *referrer, Span name, uint32_t *index)
{
    *index = NO_INDEX;
    if (loader->desc.skip_textures || name.length == 0)
        return ZS_OK;
    char path[PATH_MAX];
    char real_path[PATH_MAX];
    zs_error cause;
    zs_status status = find_named_file(loader, referrer, name, path, &cause);
    /* By its real path, so that endless spellings of one name cannot fill the memory. */
    const Span identity =
        status == ZS_OK && realpath(path, real_path) ? (Span){real_path, strlen(real_path)} : name;
    uint32_t *slot = NULL;
    bool is_new = false;
    if (!look_up(loader, bytes_key(identity.start, identity.length), &slot, &is_new))
        return ZS_ERROR_MEMORY;
    zs_image image = {0};
    if (is_new && status == ZS_OK)
        status = zs_image_load(path, &image, &cause);
    status = is_new ? keep(loader, status, &image, &cause, slot) : ZS_OK;
    *index = *slot;
    return status;
}

static zs_status copy_bgra(const uint8_t *texels, size_t width, uint32_t height, zs_image *image,
                           zs_error *error)
{
    if (width > ZS_MAX_TEXTURE_SIZE || height > ZS_MAX_TEXTURE_SIZE)
        return FAIL(error, ZS_ERROR_FORMAT, "a side is over %d", ZS_MAX_TEXTURE_SIZE);
    const zs_status status = zs_image_create((int32_t)width, (int32_t)height, image, error);
    for (size_t i = 0; status == ZS_OK && i < 4 * width * height; i++)
        image->pixels[i] = texels[i % 2 ? i : i ^ 2];
    return status;
}

zs_status decode_map(Loader *loader, const char *name, const void *data, size_t size, uint32_t rows,
                     uint32_t *index)
{
    uint32_t *slot = NULL;
    bool is_new = false;
    if (!look_up(loader, (uintptr_t)data, &slot, &is_new))
        return ZS_ERROR_MEMORY;
    zs_status status = ZS_OK;
    if (is_new && !loader->desc.skip_textures) {
        zs_image image = {0};
        zs_error inner = {0};
        zs_error cause;
        status = rows ? copy_bgra(data, size, rows, &image, &inner)
                      : zs_image_decode(data, size, &image, &inner);
        describe_failure(&cause, status, "%.200s: %s", name, inner.message);
        status = keep(loader, status, &image, &cause, slot);
    }
    *index = *slot;
    return status;
}

typedef struct Summary {
    zs_color mean;
    bool is_grey;
    uint32_t clear, partial, count; /* of the samples, by their alpha */
} Summary;

static Summary summarize(const zs_image *image)
{
    Summary summary = {.is_grey = true};
    uint32_t sums[4] = {0};
    /* Odd steps, so as not to fall in with a pattern. */
    for (int32_t y = 0; y < image->height; y += image->height / SAMPLES_A_SIDE | 1) {
        for (int32_t x = 0; x < image->width; x += image->width / SAMPLES_A_SIDE | 1) {
            const uint8_t *texel = image_pixel(image, x, y);
            for (int i = 0; i < 4; i++)
                sums[i] += texel[i];
            summary.is_grey &= abs(texel[0] - texel[2]) < 16 && abs(texel[1] - texel[2]) < 16;
            summary.clear += texel[3] < 8;
            summary.partial += texel[3] >= 8 && texel[3] < 248;
            summary.count++;
        }
    }
    const float full = 255.0F * (float)summary.count;
    summary.mean = (zs_color){(float)sums[0] / full, (float)sums[1] / full, (float)sums[2] / full,
                              (float)sums[3] / full};
    return summary;
}

zs_color mean_of_map(const Mesh *mesh, uint32_t index)
{
    return index == NO_INDEX ? (zs_color){1, 1, 1, 1}
                             : summarize(array_at(&mesh->images, index)).mean;
}

zs_color mean_emission(const Mesh *mesh, bool is_named, uint32_t index)
{
    return is_named && index == NO_INDEX ? (zs_color){0, 0, 0, 1}
                                         : linear_from_srgb(mean_of_map(mesh, index));
}

/* A cut-out has soft texels only along its outline. An alpha that is zero throughout is unused. */
void choose_alpha_mode(Mesh *mesh, uint32_t material)
{
    zs_model_material *chosen = array_at(&mesh->materials, material);
    const uint32_t map =
        ((const MaterialImages *)array_at(&mesh->material_images, material))->color;
    const Summary summary =
        map == NO_INDEX ? (Summary){0} : summarize(array_at(&mesh->images, map));
    if (chosen->color.a < 1 || summary.partial > summary.count / 8 ||
        summary.partial > summary.clear)
        chosen->alpha_mode = ZS_ALPHA_BLEND;
    else if (summary.clear > 0 && summary.clear < summary.count)
        chosen->alpha_mode = ZS_ALPHA_MASK;
}

static const uint8_t *nearest_texel(const zs_image *source, const zs_image *made, int32_t x,
                                    int32_t y)
{
    return image_pixel(source, x * source->width / made->width, y * source->height / made->height);
}

static void fill_with_opacity(const zs_image *made, const zs_image *color, const zs_image *opacity)
{
    const Summary summary = summarize(opacity);
    const int channel = summary.clear + summary.partial > 0 ? 3 : 1;
    for (int32_t y = 0; y < made->height; y++) {
        for (int32_t x = 0; x < made->width; x++) {
            uint8_t *texel = image_pixel(made, x, y);
            memcpy(texel, nearest_texel(color, made, x, y), 3);
            texel[3] = nearest_texel(opacity, made, x, y)[channel];
        }
    }
}

static uint64_t recipe_key(uint32_t recipe, uint32_t first, uint32_t second)
{
    return bytes_key((uint32_t[]){recipe, first, second}, 3 * sizeof(uint32_t));
}

typedef void Merge(const zs_image *made, const zs_image *first, const zs_image *second);

/* Replaces `*first` by an image of the larger one's size. NO_INDEX stands for white. */
static zs_status merge_maps(Loader *loader, uint32_t recipe, Merge *merge, uint32_t *first,
                            uint32_t second)
{
    uint32_t *slot = NULL;
    bool is_new = false;
    if (!look_up(loader, recipe_key(recipe, *first, second), &slot, &is_new))
        return ZS_ERROR_MEMORY;
    zs_status status = ZS_OK;
    if (is_new) {
        const zs_image white = {1, 1, (uint8_t[]){255, 255, 255, 255}, 4};
        const zs_image *one = *first == NO_INDEX ? &white : array_at(&loader->mesh->images, *first);
        const zs_image *other =
            second == NO_INDEX ? &white : array_at(&loader->mesh->images, second);
        const zs_image *larger =
            one->width * one->height > other->width * other->height ? one : other;
        zs_image made;
        zs_error cause;
        status = zs_image_create(larger->width, larger->height, &made, &cause);
        if (status == ZS_OK)
            merge(&made, one, other);
        status = keep(loader, status, &made, &cause, slot);
    }
    *first = *slot;
    return status;
}

zs_status apply_opacity_map(Loader *loader, uint32_t opacity, uint32_t *color)
{
    if (opacity == NO_INDEX || opacity == *color)
        return ZS_OK;
    return merge_maps(loader, 'd', fill_with_opacity, color, opacity);
}

static void fill_with_metal(const zs_image *made, const zs_image *roughness, const zs_image *metal)
{
    for (int32_t y = 0; y < made->height; y++) {
        for (int32_t x = 0; x < made->width; x++) {
            const uint8_t texel[4] = {255, nearest_texel(roughness, made, x, y)[1],
                                      nearest_texel(metal, made, x, y)[2], 255};
            memcpy(image_pixel(made, x, y), texel, sizeof texel);
        }
    }
}

zs_status apply_metal_map(Loader *loader, uint32_t metal, uint32_t *roughness)
{
    return metal == *roughness ? ZS_OK : merge_maps(loader, 'm', fill_with_metal, roughness, metal);
}

static float height_at(const zs_image *heights, int32_t x, int32_t y)
{
    const uint8_t *texel = image_pixel(heights, (x + heights->width) % heights->width,
                                       (y + heights->height) % heights->height);
    return (float)texel[1] / 255;
}

static void fill_with_slopes(const zs_image *made, const zs_image *heights, float strength)
{
    const float scale = strength * BUMP_HEIGHT * (float)heights->width / 2;
    for (int32_t y = 0; y < made->height; y++) {
        for (int32_t x = 0; x < made->width; x++) {
            const Float3 normal = float3_unit(
                (Float3){scale * (height_at(heights, x - 1, y) - height_at(heights, x + 1, y)),
                         scale * (height_at(heights, x, y + 1) - height_at(heights, x, y - 1)), 1});
            const uint8_t texel[4] = {(uint8_t)(128 + 127.4F * normal.x),
                                      (uint8_t)(128 + 127.4F * normal.y),
                                      (uint8_t)(128 + 127.4F * normal.z), 255};
            memcpy(image_pixel(made, x, y), texel, sizeof texel);
        }
    }
}

zs_status convert_bump_map(Loader *loader, float strength, uint32_t *index)
{
    if (*index == NO_INDEX || !summarize(array_at(&loader->mesh->images, *index)).is_grey)
        return ZS_OK;
    uint32_t strength_bits = 0;
    memcpy(&strength_bits, &strength, sizeof strength);
    uint32_t *slot = NULL;
    bool is_new = false;
    if (!look_up(loader, recipe_key('b', *index, strength_bits), &slot, &is_new))
        return ZS_ERROR_MEMORY;
    zs_status status = ZS_OK;
    if (is_new) {
        const zs_image *heights = array_at(&loader->mesh->images, *index);
        zs_image made;
        zs_error cause;
        status = zs_image_create(heights->width, heights->height, &made, &cause);
        if (status == ZS_OK)
            fill_with_slopes(&made, heights, strength);
        status = keep(loader, status, &made, &cause, slot);
    }
    *index = *slot;
    return status;
}

zs_mat4 texture_matrix_from_uv(double scale_u, double scale_v, double offset_u, double offset_v)
{
    if (scale_u == 1 && scale_v == 1 && offset_u == 0 && offset_v == 0)
        return (zs_mat4){0};
    return zs_mat4_multiply(zs_translate((zs_vec3){offset_u, 1 - scale_v - offset_v, 0}),
                            zs_scale((zs_vec3){scale_u, scale_v, 1}));
}
