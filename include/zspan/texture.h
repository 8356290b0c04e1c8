/* Textures, and how a draw samples them. */
#ifndef ZSPAN_TEXTURE_H
#define ZSPAN_TEXTURE_H

#include "base.h"

#define ZS_MAX_TEXTURE_SIZE 16384

/* Belongs to no context, and many may sample it at once. It must not be changed or destroyed
 * between a draw that uses it and that context's zs_finish. */
typedef struct zs_texture zs_texture;

typedef struct zs_texture_desc {
    int32_t width, height; /* any size from 1 to ZS_MAX_TEXTURE_SIZE */
    /* RGBA, 4 bytes a texel, no gap between rows, the row at t = 0 first. Copied. Null for zeros.
     */
    const void *texels;
    /* Keep every level down to 1 x 1, each half the last, rounded down. They start as averages of
     * `texels`. */
    bool mipmaps;
    bool srgb; /* red, green and blue are sRGB-encoded; sampling filters, then decodes them */
} zs_texture_desc;

typedef enum zs_filter { ZS_FILTER_LINEAR, ZS_FILTER_NEAREST } zs_filter;

typedef enum zs_mip_filter {
    ZS_MIP_LINEAR, /* blend the two nearest levels */
    ZS_MIP_NEAREST,
    ZS_MIP_NONE /* the first level alone */
} zs_mip_filter;

typedef enum zs_wrap {
    ZS_WRAP_REPEAT,
    ZS_WRAP_CLAMP, /* to the edge texel */
    ZS_WRAP_MIRROR,
    ZS_WRAP_BORDER,     /* the border colour outside 0..1 */
    ZS_WRAP_HALF_BORDER /* clamp to 0..1, then filter with the border colour: OpenGL's GL_CLAMP */
} zs_wrap;

typedef struct zs_sampler {
    const zs_texture *texture; /* null for none */
    zs_filter magnify, minify;
    zs_mip_filter mip;
    zs_wrap wrap_s, wrap_t;
    zs_color border;
    uint32_t level_count; /* use no more levels than this; 0 for all */
    float lod_bias;
    bool lod_clamp; /* keep the level of detail within lod_min..lod_max */
    float lod_min, lod_max;
} zs_sampler;

ZS_SIZED zs_status zs_texture_create(const zs_texture_desc *desc, zs_texture **texture,
                                     zs_error *error);

/* Accepts null. */
ZS_API void zs_texture_destroy(zs_texture *texture);

/* Replaces a rectangle of one level, all zero for the whole level; other levels stay. `texels` is
 * laid out as in zs_texture_desc, with the rectangle's width. */
ZS_API zs_status zs_texture_write(zs_texture *texture, uint32_t level, zs_rect rect,
                                  const void *texels, zs_error *error);

/* ---- How the ZS_SIZED calls reach the library ---- */

ZS_API zs_status zs_texture_create_sized(const zs_texture_desc *desc, size_t desc_size,
                                         zs_texture **texture, zs_error *error);

ZS_SIZED zs_status zs_texture_create(const zs_texture_desc *desc, zs_texture **texture,
                                     zs_error *error)
{
    return zs_texture_create_sized(desc, sizeof *desc, texture, error);
}

#endif
