/* Texture objects. Each keeps its images, and a copy in the rasterizer's form once it is drawn. */
#ifndef ZSPAN_GL_TEXTURES_TEXTURE_H
#define ZSPAN_GL_TEXTURES_TEXTURE_H

#include "gl/context.h"

typedef struct Level {
    GLsizei width, height; /* with the border, which a 1D texture has in its width alone */
    GLint border, internal_format;
    GLenum base_format; /* GL_NONE until it is defined */
    uint8_t *texels;    /* RGBA, as sampling sees them; null for a proxy or no size */
} Level;

typedef struct Sampling {
    GLenum minify, magnify, wrap_s, wrap_t;
    float border[4], priority, min_lod, max_lod, lod_bias;
    GLint base_level, max_level;
    bool generates_mipmaps;
} Sampling;

/* Counted apart from the texture, so that queued draws keep the images that they were given. */
struct Texels {
    Object object;
    zs_texture *texture;
    GLint first_level, level_count;
    size_t bytes;
};

struct Texture {
    Object object;
    GLuint name;
    int dimension; /* 0 for 1D and 1 for 2D */
    Sampling sampling;
    Level levels[MAX_TEXTURE_LEVELS];
    Texels *texels; /* may be null; guarded by the lock of the context's texture names */
};

static inline int32_t next_level_size(int32_t size)
{
    return size > 1 ? size / 2 : 1;
}

#endif
