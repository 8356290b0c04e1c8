/* How a texture keeps its levels. */
#ifndef ZSPAN_PIPELINE_TEXTURE_H
#define ZSPAN_PIPELINE_TEXTURE_H

#include <zspan/texture.h>

enum {
    MAX_TEXTURE_LEVELS = 15,
    TEXEL_PADDING = 16 /* after the last level, because texels are loaded several at a time */
};

/* One quad, so that lanes can gather their levels. */
typedef struct TextureLevel {
    int32_t width, height;
    int32_t first_texel;
    int32_t padding;
} TextureLevel;

struct zs_texture {
    uint32_t *texels; /* RGBA, level after level */
    uint32_t level_count;
    bool srgb;
    TextureLevel levels[MAX_TEXTURE_LEVELS];
};

#endif
