/* Where a unit's texture coordinates come from: generation and the texture matrix. */
#ifndef ZSPAN_GL_TEXTURES_TEXGEN_H
#define ZSPAN_GL_TEXTURES_TEXGEN_H

#include "gl/context.h"

/* The matrix is given in full, even if it is the identity. */
void translate_coordinates(const Context *gl, uint32_t unit, zs_coordinates *coordinates);

#endif
