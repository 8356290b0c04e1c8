/* Materials that change within a batch, even within a primitive, though a draw has only one. */
#ifndef ZSPAN_GL_VERTICES_MATERIAL_H
#define ZSPAN_GL_VERTICES_MATERIAL_H

#include "immediate.h"

/* To be called before glMaterial changes anything, so that the batch keeps the old material. */
void settle_materials(Context *gl, GLenum face, GLenum name);

/* Draws the batch's first vertices, each with the material that it was given. */
void draw_with_materials(Context *gl, Geometry *geometry);

#endif
