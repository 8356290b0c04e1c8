/* The matrix stacks. */
#ifndef ZSPAN_GL_STATE_MATRIX_H
#define ZSPAN_GL_STATE_MATRIX_H

#include "gl/context.h"

/* An object-space plane in eye space. */
zs_vec4 plane_to_eye(const Context *gl, zs_vec4 plane);
/* As zs_lighting.normal_scale. */
float normal_scale(const Context *gl);
/* For a matrix that the program reads, so that it loses nothing if it comes back as floats. */
void remember_matrix(Context *gl, const zs_mat4 *matrix);

#endif
