/* Gives the rasterizer the enabled texture, and keeps its copy of the texels up to date. */
#ifndef ZSPAN_GL_TEXTURES_SAMPLING_H
#define ZSPAN_GL_TEXTURES_SAMPLING_H

#include "texture.h"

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
