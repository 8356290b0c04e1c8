/* Lights, materials and the lighting model. */
#ifndef ZSPAN_GL_STATE_LIGHTING_H
#define ZSPAN_GL_STATE_LIGHTING_H

#include "gl/context.h"
#include "gl/vertices/immediate.h"

/* Null if there is no such name. GL_AMBIENT_AND_DIFFUSE gives the ambient term. */
float *material_values(Material *material, GLenum name);
bool is_color_term(GLenum name);

/* Brings the terms of glColorMaterial up to date with the current colour. */
void track_current_color(Context *gl);

#endif
