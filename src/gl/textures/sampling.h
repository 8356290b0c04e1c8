/* Gives the rasterizer the enabled textures. */
#ifndef ZSPAN_GL_TEXTURES_SAMPLING_H
#define ZSPAN_GL_TEXTURES_SAMPLING_H

#include "texture.h"

/* Pipeline.sampled keeps their memory alive. */
void translate_texturing(Context *gl, zs_texturing *texturing);

/* What takes OpenGL's coordinates for the unit's texture to the rasterizer's, after `matrix`. */
zs_mat4 adapt_matrix(const Context *gl, uint32_t unit, zs_mat4 matrix);

/* -1 for a value that OpenGL does not allow. */
int translate_wrap(GLenum wrap);

#endif
