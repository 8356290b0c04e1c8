/* Modelling transforms. */
#include "parts.h"
#include "system/fail.h"

zs_mat4 zs_translate(zs_vec3 offset)
{
    return affine_from_rows((zs_vec4){1, 0, 0, offset.x}, (zs_vec4){0, 1, 0, offset.y},
                            (zs_vec4){0, 0, 1, offset.z});
}

zs_mat4 zs_scale(zs_vec3 factors)
{
    return (zs_mat4){{[0] = factors.x, [5] = factors.y, [10] = factors.z, [15] = 1}};
}

zs_mat4 zs_shear(zs_shear_factors factors)
{
    return affine_from_rows((zs_vec4){1, factors.xy, factors.xz, 0},
                            (zs_vec4){factors.yx, 1, factors.yz, 0},
                            (zs_vec4){factors.zx, factors.zy, 1, 0});
}

zs_mat4 zs_rotate(zs_vec3 axis, double degrees)
{
    if (zs_vec3_length(axis) == 0)
        return zs_mat4_identity();
    const zs_vec3 u = zs_vec3_unit(axis);
    const double c = zs_cos_degrees(degrees);
    const zs_vec3 s = zs_vec3_scale(u, zs_sin_degrees(degrees));
    const zs_vec3 t = zs_vec3_scale(u, 1 - c);
    /* The diagonal, in a form that is exactly 1 or c when the axis is x, y or z. */
    const zs_vec3 d = {u.x * u.x + c * (1 - u.x * u.x), u.y * u.y + c * (1 - u.y * u.y),
                       u.z * u.z + c * (1 - u.z * u.z)};
    return affine_from_rows((zs_vec4){d.x, t.x * u.y - s.z, t.x * u.z + s.y, 0},
                            (zs_vec4){t.x * u.y + s.z, d.y, t.y * u.z - s.x, 0},
                            (zs_vec4){t.x * u.z - s.y, t.y * u.z + s.x, d.z, 0});
}

zs_mat4 zs_rotate_x(double degrees)
{
    return zs_rotate((zs_vec3){1, 0, 0}, degrees);
}

zs_mat4 zs_rotate_y(double degrees)
{
    return zs_rotate((zs_vec3){0, 1, 0}, degrees);
}

zs_mat4 zs_rotate_z(double degrees)
{
    return zs_rotate((zs_vec3){0, 0, 1}, degrees);
}

zs_mat4 zs_rotate_about(zs_vec3 point, zs_vec3 axis, double degrees)
{
    return product_of_three(zs_translate(point), zs_rotate(axis, degrees),
                            zs_translate(zs_vec3_scale(point, -1)));
}

static zs_vec3 any_perpendicular(zs_vec3 v)
{
    return fabs(v.x) > fabs(v.z) ? (zs_vec3){-v.y, v.x, 0} : (zs_vec3){0, -v.z, v.y};
}

zs_mat4 zs_rotate_onto(zs_vec3 from, zs_vec3 to)
{
    const zs_vec3 a = zs_vec3_unit(from);
    const zs_vec3 b = zs_vec3_unit(to);
    const double cosine = zs_vec3_dot(a, b);
    /* a x (a + b) is a x b, but keeps its digits when the two are almost opposite. */
    const zs_vec3 axis = zs_vec3_cross(a, cosine < 0 ? zs_vec3_add(a, b) : b);
    const double sine = zs_vec3_length(axis);
    if (cosine < 0 && sine < 1e-15)
        return zs_rotate(any_perpendicular(a), 180);
    return zs_rotate(axis, zs_atan2_degrees(sine, cosine));
}

zs_mat4 zs_rotate_cardan(double alpha, double beta, double gamma)
{
    return product_of_three(zs_rotate_x(alpha), zs_rotate_y(beta), zs_rotate_z(gamma));
}

zs_mat4 zs_rotate_euler(double phi, double theta, double psi)
{
    return product_of_three(zs_rotate_z(phi), zs_rotate_x(theta), zs_rotate_z(psi));
}

/* diagonal * I - column * row. */
static zs_mat4 minus_outer_product(double diagonal, zs_vec4 column, zs_vec4 row)
{
    const double down[4] = {column.x, column.y, column.z, column.w};
    const double across[4] = {row.x, row.y, row.z, row.w};
    zs_mat4 matrix;
    for (int c = 0; c < 4; c++)
        for (int r = 0; r < 4; r++)
            matrix.m[4 * c + r] = (r == c ? diagonal : 0) - down[r] * across[c];
    return matrix;
}

zs_mat4 zs_reflect(zs_vec4 plane)
{
    const double length = zs_vec3_length(without_w(plane));
    if (length == 0)
        return zs_mat4_identity();
    const zs_vec3 normal = zs_vec3_unit(without_w(plane));
    return minus_outer_product(1, with_w(zs_vec3_scale(normal, 2), 0),
                               with_w(normal, plane.w / length));
}

zs_mat4 zs_shadow(zs_vec4 light, zs_vec4 plane)
{
    if (zs_vec3_length(without_w(plane)) == 0)
        return zs_mat4_identity();
    return minus_outer_product(zs_vec4_dot(plane, light), light, plane);
}

zs_mat4 zs_flatten(zs_axis axis)
{
    return zs_scale((zs_vec3){axis != ZS_AXIS_X, axis != ZS_AXIS_Y, axis != ZS_AXIS_Z});
}

zs_status zs_change_basis(zs_vec3 right, zs_vec3 up, zs_vec3 look, zs_vec3 origin, zs_mat4 *matrix,
                          zs_error *error)
{
    const zs_mat4 from_frame = zs_mat4_transpose(
        zs_mat4_from_rows(with_w(right, 0), with_w(up, 0), with_w(look, 0), with_w(origin, 1)));
    if (!is_finite_matrix(&from_frame))
        return FAIL(error, ZS_ERROR_ARGUMENT, "the frame has a coordinate that is not finite");
    if (zs_mat4_invert(from_frame, matrix, NULL) != ZS_OK)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "right (%g, %g, %g), up (%g, %g, %g) and look (%g, %g, %g) lie in one plane, "
                    "so they are not a basis",
                    right.x, right.y, right.z, up.x, up.y, up.z, look.x, look.y, look.z);
    return ZS_OK;
}
