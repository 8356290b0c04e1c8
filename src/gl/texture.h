/* Texture objects. Each keeps its images, and a copy in the rasterizer's form once it is drawn. */
#ifndef ZSPAN_GL_TEXTURE_H
#define ZSPAN_GL_TEXTURE_H

#include "context.h"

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

/* ---- texture_object.c ---- */

bool create_default_textures(Context *gl);
void release_textures(Context *gl);

/* The texture bound to GL_TEXTURE_1D or GL_TEXTURE_2D; null, with the error raised, otherwise. */
Texture *bound_texture(Context *gl, GLenum target);

/* As that, but the proxy targets are allowed too. */
Texture *bound_or_proxy_texture(Context *gl, GLenum target);

void bind_texture_object(Context *gl, Texture *texture);

/* ---- texture_format.c ---- */

/* GL_NONE for an internal format that does not exist. */
GLenum base_format_of(GLint internal_format);

/* Makes RGBA texels what sampling gives for this base format. */
void reduce_texels(GLenum base_format, uint8_t *texels, size_t count);

/* Whether a base format has the component whose size GL_TEXTURE_RED_SIZE or its kin asks. */
bool has_component(GLenum base_format, GLenum size_name);

/* ---- texture_mipmap.c ---- */

/* The level's texels that are not border. */
zs_rect inner_rect(const Texture *texture, const Level *level);

static inline int32_t next_level_size(int32_t size)
{
    return size > 1 ? size / 2 : 1;
}

/* To be called when a level has changed. If it is the base and GL_GENERATE_MIPMAP is on, makes the
 * smaller levels from it. */
void generate_mipmaps(Context *gl, Texture *texture, GLint changed);

/* ---- texture_sampling.c ---- */

/* Keeps the texels alive until they are released. */
zs_texturing translate_texturing(Context *gl);

/* After the rasterizer has finished: lets go of all texels but those in its state. */
void release_sampled_texels(Context *gl);

/* To be called when a level is redefined, or a rectangle of it is replaced by these texels. */
void discard_texels(Context *gl, Texture *texture);
void update_texels(Context *gl, Texture *texture, GLint level, zs_rect rect, const uint8_t *texels);

/* -1 for a value that OpenGL does not allow. */
int translate_wrap(GLenum wrap);
int translate_texture_mode(GLenum mode);

#endif
