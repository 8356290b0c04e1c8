/* Small conversions that the files of this folder share. */
#ifndef ZSPAN_MATH_PARTS_H
#define ZSPAN_MATH_PARTS_H

#include <math.h>

#include <zspan/math.h>

static inline zs_vec3 without_w(zs_vec4 vector)
{
    return (zs_vec3){vector.x, vector.y, vector.z};
}

static inline zs_vec4 with_w(zs_vec3 vector, double w)
{
    return (zs_vec4){vector.x, vector.y, vector.z, w};
}

static inline zs_vec3 divided_by_w(zs_vec4 point)
{
    return (zs_vec3){point.x / point.w, point.y / point.w, point.z / point.w};
}

static inline bool is_finite_vector(zs_vec3 vector)
{
    return isfinite(vector.x) && isfinite(vector.y) && isfinite(vector.z);
}

static inline bool is_finite_matrix(const zs_mat4 *matrix)
{
    for (int i = 0; i < 16; i++)
        if (!isfinite(matrix->m[i]))
            return false;
    return true;
}

/* The matrix with these three rows above (0, 0, 0, 1). */
static inline zs_mat4 affine_from_rows(zs_vec4 x, zs_vec4 y, zs_vec4 z)
{
    return zs_mat4_from_rows(x, y, z, (zs_vec4){0, 0, 0, 1});
}

static inline zs_mat4 product_of_three(zs_mat4 left, zs_mat4 middle, zs_mat4 right)
{
    return zs_mat4_multiply(zs_mat4_multiply(left, middle), right);
}

/* The range with its default filled in. */
static inline zs_depth_range range_in_force(zs_depth_range range)
{
    return range.enabled ? range : (zs_depth_range){true, 0, 1};
}

#endif
