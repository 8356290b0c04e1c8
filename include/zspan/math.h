/* Vectors, matrices, cameras and projections, in double precision. */
#ifndef ZSPAN_MATH_H
#define ZSPAN_MATH_H

#include "base.h"

ZS_API zs_mat4 zs_mat4_identity(void);
ZS_API zs_mat4 zs_mat4_multiply(zs_mat4 left, zs_mat4 right);
ZS_API zs_vec4 zs_mat4_apply(zs_mat4 matrix, zs_vec4 vector);

/* Exact at quarter turns, and the same bits on every machine. */
ZS_API double zs_sin_degrees(double degrees);
ZS_API double zs_cos_degrees(double degrees);

#endif
