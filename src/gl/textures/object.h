/* Names, binds and deletes texture objects. */
#ifndef ZSPAN_GL_TEXTURES_OBJECT_H
#define ZSPAN_GL_TEXTURES_OBJECT_H

#include "texture.h"

/* For find_or_create. Null if memory ran out. */
void *create_texture(int kind);

bool create_default_textures(Context *gl);
void release_textures(Context *gl);

/* KIND_COUNT if there is no such target. A cube's faces name it only `as_image`. */
TextureKind kind_of_target(GLenum target, bool as_image);
TextureKind kind_of_proxy(GLenum target);

/* The active unit's; null, with the error raised, for no such target. */
Texture *bound_texture(Context *gl, GLenum target);

/* One image of a texture. */
typedef struct LevelName {
    Texture *texture; /* null, with the error raised, if there is none */
    size_t face;
    GLint index;
    bool is_proxy;
} LevelName;

/* `dimensions` is 0 for any number. */
LevelName find_level(Context *gl, GLenum target, GLint index, int dimensions, bool allows_proxy);

/* The most texels along one side of the first level. */
GLsizei largest_size(TextureKind kind);
bool has_level(TextureKind kind, GLint index);

static inline size_t face_of_target(GLenum target)
{
    const GLenum face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    return face < FACE_COUNT ? face : 0;
}

static inline Level *level_named(LevelName name)
{
    return level_of(name.texture, name.face, name.index);
}

#endif
