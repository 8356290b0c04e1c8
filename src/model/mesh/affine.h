/* Places vertices by a matrix whose last row is taken to be 0, 0, 0, 1. */
#ifndef ZSPAN_MODEL_MESH_AFFINE_H
#define ZSPAN_MODEL_MESH_AFFINE_H

#include <zspan/base.h>

#include "float3.h"

static inline zs_vec3 affine_direction(const zs_mat4 *matrix, zs_vec3 v)
{
    const double *m = matrix->m;
    return (zs_vec3){m[0] * v.x + m[4] * v.y + m[8] * v.z, m[1] * v.x + m[5] * v.y + m[9] * v.z,
                     m[2] * v.x + m[6] * v.y + m[10] * v.z};
}

static inline zs_vec3 affine_point(const zs_mat4 *matrix, zs_vec3 point)
{
    const zs_vec3 turned = affine_direction(matrix, point);
    return (zs_vec3){turned.x + matrix->m[12], turned.y + matrix->m[13], turned.z + matrix->m[14]};
}

/* Zero or NaN if it has no direction. */
static inline Float3 narrow_to_unit(zs_vec3 v)
{
    const double scale = 1 / sqrt(v.x * v.x + v.y * v.y + v.z * v.z);
    return (Float3){(float)(v.x * scale), (float)(v.y * scale), (float)(v.z * scale)};
}

#endif
