/* Texture objects and their images. A renderbuffer is a texture of one image that is never bound.
 */
#ifndef ZSPAN_GL_TEXTURES_TEXTURE_H
#define ZSPAN_GL_TEXTURES_TEXTURE_H

#include "format.h"
#include "gl/context.h"

enum { FACE_COUNT = 6 };

/* A texture of the rasterizer, counted so that queued draws and framebuffers keep what they have.
 */
typedef struct Store {
    Object object;
    zs_texture *texture;
    zs_texture_shape shape;
} Store;

/* One image. It starts in a store of its own, and moves in with the others when it is sampled. */
typedef struct Level {
    GLsizei size[3]; /* with the border */
    GLint border[3];
    GLint internal_format;
    const InternalFormat *format; /* null until it is defined */
    zs_depth_format depth;
    bool multisample;
    bool is_raw;  /* its colours may have channels that the format lacks: see reduce_texels */
    Store *store; /* null for a proxy, for no size, and for an image with a border */
    uint32_t store_level, store_layer;
    uint8_t *framed; /* an image with a border: RGBA or depth codes */
} Level;

typedef struct Sampling {
    GLenum minify, magnify, wraps[3];
    float border[4], priority, min_lod, max_lod, lod_bias;
    GLint base_level, max_level;
    bool generates_mipmaps;
    GLenum depth_mode, compare_mode, compare_function;
} Sampling;

struct Texture {
    Object object;
    pthread_mutex_t lock; /* guards the levels, as contexts that merely draw may move them */
    TextureKind kind;
    bool is_renderbuffer;
    Sampling sampling;
    Store *unframed; /* null, or images with a border as they were last sampled, */
    GLint unframed_base, unframed_count;
    GLint matched_base, matched_count; /* levels that are known to fit together, in every face */
    Level levels[];                    /* face after face */
};

static inline size_t face_count(TextureKind kind)
{
    return kind == TEXTURE_CUBE ? FACE_COUNT : 1;
}

static inline int dimensions_of(TextureKind kind)
{
    return kind == TEXTURE_1D ? 1 : kind == TEXTURE_3D ? 3 : 2;
}

static inline Level *level_of(Texture *texture, size_t face, GLint index)
{
    return &texture->levels[face * MAX_TEXTURE_LEVELS + (size_t)index];
}

static inline GLenum base_format_of(const Level *level)
{
    return level->format ? level->format->base : GL_NONE;
}

static inline GLsizei inner_size(const Level *level, int axis)
{
    return level->size[axis] - 2 * level->border[axis];
}

static inline size_t texel_count(const Level *level)
{
    return (size_t)level->size[0] * (size_t)level->size[1] * (size_t)level->size[2];
}

static inline int32_t next_level_size(int32_t size)
{
    return size > 1 ? size / 2 : 1;
}

#endif
