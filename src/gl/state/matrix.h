/* The three matrix stacks. */
#ifndef ZSPAN_GL_STATE_MATRIX_H
#define ZSPAN_GL_STATE_MATRIX_H

#include "gl/context.h"

/* An object-space plane in eye space. */
zs_vec4 plane_to_eye(const Context *gl, zs_vec4 plane);
/* The matrix that takes normals to eye space, before any scaling. */
zs_mat4 normal_transform(const Context *gl);
/* As zs_lighting.normal_scale. */
float normal_scale(const Context *gl);

#endif
