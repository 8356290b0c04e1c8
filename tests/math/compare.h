/* Assertions on vectors, matrices and refusals, and random matrices to use them on. */
#ifndef ZSPAN_TESTS_MATH_COMPARE_H
#define ZSPAN_TESTS_MATH_COMPARE_H

#include <math.h>

#include <zspan/math.h>

#include "support/check.h"
#include "support/random.h"

enum { TRIALS = 500 };

static const zs_vec3 origin = {0, 0, 0};
static const zs_vec3 x_axis = {1, 0, 0};
static const zs_vec3 y_axis = {0, 1, 0};
static const zs_vec3 z_axis = {0, 0, 1};

#define VEC3(x, y, z) ((zs_vec3){x, y, z})
#define VEC4(x, y, z, w) ((zs_vec4){x, y, z, w})

#define assert_vec3(actual, expected, tolerance)                                                   \
    check_vec3(actual, expected, tolerance, __FILE__, __LINE__)
#define assert_mat4(actual, expected, tolerance)                                                   \
    check_mat4(actual, expected, tolerance, __FILE__, __LINE__)

static inline void check_vec3(zs_vec3 actual, zs_vec3 expected, double tolerance, const char *file,
                              int line)
{
    check_near(actual.x, expected.x, tolerance, "x", file, line);
    check_near(actual.y, expected.y, tolerance, "y", file, line);
    check_near(actual.z, expected.z, tolerance, "z", file, line);
}

static inline void check_mat4(zs_mat4 actual, zs_mat4 expected, double tolerance, const char *file,
                              int line)
{
    for (int i = 0; i < 16; i++)
        if (!(fabs(actual.m[i] - expected.m[i]) <= tolerance))
            check_failed(file, line, "row %d, column %d is %.17g, not %.17g", i % 4, i / 4,
                         actual.m[i], expected.m[i]);
}

static inline zs_mat4 affine(zs_vec4 x, zs_vec4 y, zs_vec4 z)
{
    return zs_mat4_from_rows(x, y, z, VEC4(0, 0, 0, 1));
}

static inline zs_vec4 point4(zs_vec3 point)
{
    return VEC4(point.x, point.y, point.z, 1);
}

static inline zs_vec4 random_vec4(Random *random, double reach)
{
    const zs_vec3 part = random_vec3(random, reach);
    return VEC4(part.x, part.y, part.z, random_real(random, -reach, reach));
}

static inline double random_degrees(Random *random)
{
    return random_real(random, -360, 360);
}

static inline zs_mat4 random_rigid(Random *random)
{
    const zs_vec3 axis = random_vec3(random, 1);
    const zs_mat4 rotation = zs_rotate(axis, random_degrees(random));
    return zs_mat4_multiply(zs_translate(random_vec3(random, 5)), rotation);
}

/* Every entry in use, with a diagonal heavy enough to keep it far from singular. */
static inline zs_mat4 random_invertible(Random *random)
{
    zs_mat4 matrix;
    for (int i = 0; i < 16; i++)
        matrix.m[i] = random_real(random, -1, 1) + (i % 5 == 0 ? 5 : 0);
    return matrix;
}

static inline zs_mat4 look_at(zs_vec3 eye, zs_vec3 target, zs_vec3 up)
{
    zs_mat4 view;
    assert_int_equal(zs_look_at(eye, target, up, &view, NULL), ZS_OK);
    return view;
}

#endif
