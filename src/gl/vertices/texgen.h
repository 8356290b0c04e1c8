/* Generated texture coordinates. */
#ifndef ZSPAN_GL_VERTICES_TEXGEN_H
#define ZSPAN_GL_VERTICES_TEXGEN_H

#include "gl/context.h"

bool generates_texcoords(const State *state);
void generate_texcoords(const Context *gl, const Geometry *geometry, Float4 *result);

#endif
