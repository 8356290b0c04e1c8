/* Textures, and how a draw samples them. */
#ifndef ZSPAN_TEXTURE_H
#define ZSPAN_TEXTURE_H

#include "base.h"
#include "depth.h"

#define ZS_MAX_TEXTURE_SIZE 16384
#define ZS_MAX_VOLUME_SIZE 2048
#define ZS_MAX_TEXELS (1 << 30) /* in the first level of a texture, with all its layers */

/* Belongs to no context, and many may sample it at once. It must not be changed or destroyed
 * between a draw that uses it and that context's zs_finish. */
typedef struct zs_texture zs_texture;

/* Bytes in memory order, 8 bits a channel. Where alpha is not stored it reads as 1. */
typedef enum zs_pixel_format {
    ZS_PIXEL_RGBA,
    ZS_PIXEL_BGRA,
    ZS_PIXEL_ARGB,
    ZS_PIXEL_RGB,
    ZS_PIXEL_BGR
} zs_pixel_format;

/* Where the colour of a target or a texture lives. */
typedef struct zs_pixels {
    void *data;    /* the first row in memory; any alignment */
    size_t stride; /* bytes from one row to the next; 0 for no gap */
    zs_pixel_format format;
    bool bottom_up; /* otherwise the first row is the top one */
} zs_pixels;

typedef enum zs_texture_shape {
    ZS_TEXTURE_FLAT,
    /* Six square layers: the faces at +x, -x, +y, -y, +z and -z. (s, t, r) is a direction. */
    ZS_TEXTURE_CUBE,
    ZS_TEXTURE_VOLUME /* `layers` slices along r, which mipmaps halve too */
} zs_texture_shape;

typedef struct zs_texture_desc {
    int32_t width, height; /* any size from 1 to ZS_MAX_TEXTURE_SIZE */
    /* RGBA, 4 bytes a texel, no gap between rows, the row at t = 0 first, layer after layer.
     * Copied. Null for zeros. */
    const void *texels;
    /* Keep every level down to 1 x 1, each half the last, rounded down. They start as averages of
     * `texels`. */
    bool mipmaps;
    bool srgb; /* red, green and blue are sRGB-encoded; sampling filters, then decodes them */
    ZS_ADDED zs_texture_shape shape;
    int32_t layers; /* of a volume; then it and both sides are 1 to ZS_MAX_VOLUME_SIZE */
    /* It holds depth codes and stencil values instead of colours, and starts at depth 1. A target
     * fills it, so `texels` must be null. Not for a volume. */
    bool holds_depth;
    zs_depth_format depth;
    uint32_t samples; /* 1 (default), or 4 for a flat texture that is drawn to but never sampled */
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
    zs_wrap wrap_r; /* for a volume */
    bool seamless;  /* for a cube of colours: filter across the edges of faces, and do not clamp */
    /* For depth: each texel counts as 1 if r, on the left, passes against it, and otherwise as 0.
     * With or without that, every channel gets the filtered value. The border's red is its depth.
     * A cube compares q instead. */
    zs_compare compare;
} zs_sampler;

ZS_SIZED zs_status zs_texture_create(const zs_texture_desc *desc, zs_texture **texture,
                                     zs_error *error);

/* Accepts null. */
ZS_API void zs_texture_destroy(zs_texture *texture);

/* The colours of one layer of one level, to read or change in place. `data` is null if there is no
 * such layer, or if the texture has depth or four samples. */
ZS_API zs_pixels zs_texture_pixels(zs_texture *texture, uint32_t level, uint32_t layer);

/* Optional. Promises that nothing more will be changed through what zs_texture_pixels has returned
 * so far, so that sampling may again skip the parts that have one colour. Accepts null. */
ZS_API void zs_texture_seal(zs_texture *texture);

/* Replaces a rectangle of the first layer of one level, all zero for the whole level; other levels
 * stay. `texels` is laid out as in zs_texture_desc, with the rectangle's width. */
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
