/* How a texture keeps its levels. */
#ifndef ZSPAN_PIPELINE_TEXTURE_H
#define ZSPAN_PIPELINE_TEXTURE_H

#include <zspan/texture.h>

#include "plane.h"

enum {
    MAX_TEXTURE_LEVELS = 15,
    CUBE_FACES = 6,
    TEXEL_PADDING = 16 /* after the last level, because texels are loaded several at a time */
};

/* One quad, so that lanes can gather their levels. */
typedef struct TextureLevel {
    int32_t width, height;
    int32_t first_texel;
    int32_t layers;
} TextureLevel;

/* One layer of one level of a texture that has depth, or four samples. */
typedef struct TiledImage {
    Plane values;
    Plane stencil; /* all zero until a target asks for it */
} TiledImage;

struct zs_texture {
    uint32_t *texels;   /* RGBA, level after level and within that layer after layer; or else */
    TiledImage *images; /* in the same order */
    uint32_t level_count, samples;
    zs_texture_shape shape;
    bool srgb, holds_depth;
    zs_depth_format depth;
    TextureLevel levels[MAX_TEXTURE_LEVELS];
};

static inline TiledImage *tiled_image(const zs_texture *texture, uint32_t level, uint32_t layer)
{
    return texture->images + level * (uint32_t)texture->levels[0].layers + layer;
}

#endif
