/* How a texture keeps its levels. */
#ifndef ZSPAN_PIPELINE_TEXTURE_H
#define ZSPAN_PIPELINE_TEXTURE_H

#include <zspan/texture.h>

#include "patches.h"
#include "plane.h"

enum {
    MAX_TEXTURE_LEVELS = 15,
    CUBE_FACES = 6,
    TEXEL_PADDING = 16 /* after the last level, because texels are loaded several at a time */
};

enum { TEXEL_FRACTION_BITS = 8, TEXEL_ONE = 1 << TEXEL_FRACTION_BITS };

/* One quad, so that lanes can gather their levels. */
typedef struct TextureLevel {
    int32_t width, height;
    int32_t first_texel;
    int32_t layers;
} TextureLevel;

/* What the fast path of sampling would otherwise work out for each vector. A level of one row is
 * taken for two alike, with every fragment on the first. */
typedef struct LevelScale {
    float across, up;        /* its size in 1/256 texels */
    int32_t last_x, last_y;  /* of the last square of four texels */
    int32_t first_centre_y;  /* in 1/256 texels */
    const uint32_t *rows[2]; /* the first two */
} LevelScale;

/* One layer of one level of a texture that has depth, or four samples. */
typedef struct TiledImage {
    Plane values;
    Plane stencil; /* all zero until a target asks for it */
} TiledImage;

struct zs_texture {
    uint32_t *texels;   /* RGBA, level after level and within that layer after layer; or else */
    TiledImage *images; /* in the same order */
    Patches *patches;   /* null unless it is flat, has texels, and is large enough to gain */
    uint32_t level_count, samples;
    zs_texture_shape shape;
    bool srgb, holds_depth;
    zs_depth_format depth;
    TextureLevel levels[MAX_TEXTURE_LEVELS];
    LevelScale scales[MAX_TEXTURE_LEVELS];
};

static inline TiledImage *tiled_image(const zs_texture *texture, uint32_t level, uint32_t layer)
{
    return texture->images + level * (uint32_t)texture->levels[0].layers + layer;
}

#endif
