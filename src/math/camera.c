/* View matrices, and the angles that fit an object in view. */
#include "parts.h"
#include "system/fail.h"

/* Below this sine of the angle between up and the view, rounding would choose the camera's roll. */
static const double least_up_sine = 1e-12;

static zs_mat4 view_from_axes(zs_vec3 eye, zs_vec3 right, zs_vec3 up, zs_vec3 back)
{
    return affine_from_rows(with_w(right, -zs_vec3_dot(right, eye)),
                            with_w(up, -zs_vec3_dot(up, eye)),
                            with_w(back, -zs_vec3_dot(back, eye)));
}

static zs_status check_look_at(zs_vec3 eye, zs_vec3 target, zs_vec3 up, zs_error *error)
{
    const zs_vec3 values[] = {eye, target, up};
    const char *const names[] = {"eye", "target", "up"};
    for (int i = 0; i < 3; i++)
        if (!is_finite_vector(values[i]))
            return FAIL(error, ZS_ERROR_ARGUMENT, "%s (%g, %g, %g) is not finite", names[i],
                        values[i].x, values[i].y, values[i].z);
    const zs_vec3 forward = zs_vec3_unit(zs_vec3_subtract(target, eye));
    if (zs_vec3_length(forward) == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "eye and target are both (%g, %g, %g), so there is no direction of view", eye.x,
                    eye.y, eye.z);
    if (zs_vec3_length(up) == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "up is (0, 0, 0), which has no direction");
    if (!(zs_vec3_length(zs_vec3_cross(forward, zs_vec3_unit(up))) > least_up_sine))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "up (%g, %g, %g) lies along the direction of view; choose one across it", up.x,
                    up.y, up.z);
    return ZS_OK;
}

zs_status zs_look_at(zs_vec3 eye, zs_vec3 target, zs_vec3 up, zs_mat4 *view, zs_error *error)
{
    const zs_status status = check_look_at(eye, target, up, error);
    if (status != ZS_OK)
        return status;
    const zs_vec3 back = zs_vec3_unit(zs_vec3_subtract(eye, target));
    const zs_vec3 right = zs_vec3_unit(zs_vec3_cross(zs_vec3_unit(up), back));
    *view = view_from_axes(eye, right, zs_vec3_cross(back, right), back);
    return ZS_OK;
}

zs_status zs_look_at_left_handed(zs_vec3 eye, zs_vec3 target, zs_vec3 up, zs_mat4 *view,
                                 zs_error *error)
{
    const zs_status status = zs_look_at(eye, target, up, view, error);
    if (status == ZS_OK)
        *view = zs_mat4_multiply(zs_scale((zs_vec3){1, 1, -1}), *view);
    return status;
}

zs_mat4 zs_view_spherical(double radius, double azimuth, double elevation)
{
    const double level = zs_cos_degrees(elevation);
    const zs_vec3 right = {-zs_sin_degrees(azimuth), zs_cos_degrees(azimuth), 0};
    const zs_vec3 back = {right.y * level, -right.x * level, zs_sin_degrees(elevation)};
    return affine_from_rows(with_w(right, 0), with_w(zs_vec3_cross(back, right), 0),
                            with_w(back, -radius));
}

zs_mat4 zs_view_pilot(zs_vec3 position, double roll, double pitch, double heading)
{
    return zs_mat4_multiply(
        product_of_three(zs_rotate_z(roll), zs_rotate_y(pitch), zs_rotate_x(heading)),
        zs_translate(zs_vec3_scale(position, -1)));
}

zs_mat4 zs_view_polar(double distance, double twist, double elevation, double azimuth)
{
    return zs_mat4_multiply(zs_translate((zs_vec3){0, 0, -distance}),
                            zs_rotate_euler(-twist, -elevation, azimuth));
}

zs_mat4 zs_view_axonometric(double turn, double tilt)
{
    return zs_mat4_multiply(zs_rotate_x(tilt), zs_rotate_y(turn));
}

zs_mat4 zs_view_opencv(zs_mat4 pose)
{
    return zs_mat4_multiply(zs_rotate_x(180), pose);
}

zs_status zs_two_point(zs_vec3 eye, zs_vec3 target, zs_vec3 up, zs_mat4 *view, zs_volume *volume,
                       zs_error *error)
{
    if (volume->orthographic)
        return FAIL(error, ZS_ERROR_ARGUMENT, "two-point perspective needs a perspective volume");
    const zs_status status = check_look_at(eye, target, up, error);
    if (status != ZS_OK)
        return status;
    const zs_vec3 sight = zs_vec3_subtract(target, eye);
    const zs_vec3 vertical = zs_vec3_unit(up);
    const zs_vec3 right = zs_vec3_unit(zs_vec3_cross(sight, vertical));
    const zs_vec3 back = zs_vec3_cross(right, vertical);
    const double rise =
        volume->near_distance * zs_vec3_dot(sight, vertical) / -zs_vec3_dot(sight, back);
    *view = view_from_axes(eye, right, vertical, back);
    volume->bottom += rise;
    volume->top += rise;
    return ZS_OK;
}

double zs_fit_height_degrees(double height, double distance)
{
    return 2 * zs_atan2_degrees(height, 2 * distance);
}

double zs_fit_sphere_degrees(double radius, double distance)
{
    return distance <= radius ? 180 : 2 * zs_asin_degrees(radius / distance);
}

double zs_fit_sphere_distance(double radius, double fov_degrees)
{
    return radius / zs_sin_degrees(fov_degrees / 2);
}
