/* Projection matrices and their inverses. */
#include "parts.h"
#include "system/fail.h"
#include "volume.h"

/* clip z = scale * z_eye + offset. */
typedef struct DepthRow {
    double scale, offset;
} DepthRow;

/* The one row that puts the near and far planes at their ends of clip depth. */
static DepthRow depth_row(const zs_volume *volume)
{
    const double low = volume->clip_depth == ZS_CLIP_DEPTH_ZERO ? 0 : -1;
    const double at_near = volume->reversed ? 1 : low;
    const double at_far = volume->reversed ? low : 1;
    const double n = volume->near_distance;
    const double f = volume->far_distance;
    if (volume->orthographic)
        return (DepthRow){(at_near - at_far) / (f - n), (at_near * f - at_far * n) / (f - n)};
    if (isinf(f))
        return (DepthRow){-at_far, (at_near - at_far) * n};
    return (DepthRow){(at_near * n - at_far * f) / (f - n), (at_near - at_far) * f * n / (f - n)};
}

static zs_mat4 forward_matrix(const zs_volume *v)
{
    const double width = v->right - v->left;
    const double height = v->top - v->bottom;
    const double x_shift = (v->right + v->left) / width;
    const double y_shift = (v->top + v->bottom) / height;
    const DepthRow depth = depth_row(v);
    const zs_vec4 z_row = {0, 0, depth.scale, depth.offset};
    if (v->orthographic)
        return affine_from_rows((zs_vec4){2 / width, 0, 0, -x_shift},
                                (zs_vec4){0, 2 / height, 0, -y_shift}, z_row);
    return zs_mat4_from_rows((zs_vec4){2 * v->near_distance / width, 0, x_shift, 0},
                             (zs_vec4){0, 2 * v->near_distance / height, y_shift, 0}, z_row,
                             (zs_vec4){0, 0, -1, 0});
}

static zs_mat4 inverse_matrix(const zs_volume *v)
{
    const double divisor = v->orthographic ? 2 : 2 * v->near_distance;
    const zs_vec4 x_row = {(v->right - v->left) / divisor, 0, 0, (v->right + v->left) / divisor};
    const zs_vec4 y_row = {0, (v->top - v->bottom) / divisor, 0, (v->top + v->bottom) / divisor};
    const DepthRow depth = depth_row(v);
    if (v->orthographic)
        return affine_from_rows(x_row, y_row,
                                (zs_vec4){0, 0, 1 / depth.scale, -depth.offset / depth.scale});
    return zs_mat4_from_rows(x_row, y_row, (zs_vec4){0, 0, 0, -1},
                             (zs_vec4){0, 0, 1 / depth.offset, depth.scale / depth.offset});
}

static zs_status checked_matrix(const zs_volume *volume, zs_mat4 (*make)(const zs_volume *),
                                zs_mat4 *matrix, zs_error *error)
{
    const zs_status status = volume_check(volume, error);
    if (status != ZS_OK)
        return status;
    const zs_mat4 made = make(volume);
    if (!is_finite_matrix(&made))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "left %g, right %g, bottom %g, top %g, near %g and far %g overflow the matrix",
                    volume->left, volume->right, volume->bottom, volume->top, volume->near_distance,
                    volume->far_distance);
    *matrix = made;
    return ZS_OK;
}

zs_status zs_projection(const zs_volume *volume, zs_mat4 *projection, zs_error *error)
{
    return checked_matrix(volume, forward_matrix, projection, error);
}

zs_status zs_projection_inverse(const zs_volume *volume, zs_mat4 *inverse, zs_error *error)
{
    return checked_matrix(volume, inverse_matrix, inverse, error);
}

zs_status zs_frustum(double left, double right, double bottom, double top, double near_distance,
                     double far_distance, zs_mat4 *projection, zs_error *error)
{
    const zs_volume volume = {
        left, right, bottom, top, near_distance, far_distance, .orthographic = false};
    return zs_projection(&volume, projection, error);
}

zs_status zs_perspective(double fov_degrees, double aspect, double near_distance,
                         double far_distance, zs_mat4 *projection, zs_error *error)
{
    zs_volume volume;
    const zs_status status =
        zs_volume_from_fov(fov_degrees, aspect, near_distance, far_distance, &volume, error);
    return status == ZS_OK ? zs_projection(&volume, projection, error) : status;
}

zs_status zs_orthographic(double left, double right, double bottom, double top,
                          double near_distance, double far_distance, zs_mat4 *projection,
                          zs_error *error)
{
    const zs_volume volume = {
        left, right, bottom, top, near_distance, far_distance, .orthographic = true};
    return zs_projection(&volume, projection, error);
}

zs_status zs_orthographic_2d(double left, double right, double bottom, double top,
                             zs_mat4 *projection, zs_error *error)
{
    return zs_orthographic(left, right, bottom, top, -1, 1, projection, error);
}

zs_mat4 zs_oblique(double ratio, double degrees, double plane_distance)
{
    const double x = -ratio * zs_cos_degrees(degrees);
    const double y = -ratio * zs_sin_degrees(degrees);
    return affine_from_rows((zs_vec4){1, 0, x, x * plane_distance},
                            (zs_vec4){0, 1, y, y * plane_distance}, (zs_vec4){0, 0, 1, 0});
}

bool zs_vanishing_point(zs_mat4 world_to_clip, zs_vec3 direction, zs_vec3 *ndc)
{
    const zs_vec4 clip = zs_mat4_apply(world_to_clip, with_w(direction, 0));
    /* Rounding leaves a trace of w in a direction that is parallel to the image plane. */
    if (!(fabs(clip.w) > 1e-12 * (fabs(clip.x) + fabs(clip.y))))
        return false;
    *ndc = divided_by_w(clip);
    return true;
}
