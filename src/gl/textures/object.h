/* Names, binds and deletes texture objects. */
#ifndef ZSPAN_GL_TEXTURES_OBJECT_H
#define ZSPAN_GL_TEXTURES_OBJECT_H

#include "texture.h"

bool create_default_textures(Context *gl);
void release_textures(Context *gl);

/* The texture bound to GL_TEXTURE_1D or GL_TEXTURE_2D; null, with the error raised, otherwise. */
Texture *bound_texture(Context *gl, GLenum target);

/* As that, but the proxy targets are allowed too. */
Texture *bound_or_proxy_texture(Context *gl, GLenum target);

void bind_texture_object(Context *gl, Texture *texture);

#endif
