/* View volumes: checking them, and making them from angles, intrinsics and tiles. */
#include "volume.h"

#include <math.h>

#include "system/fail.h"

static zs_status check_extent(const char *low_name, double low, const char *high_name, double high,
                              zs_error *error)
{
    if (!isfinite(high - low))
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s %g and %s %g must be a finite way apart",
                    low_name, low, high_name, high);
    if (low == high)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s and %s are both %g, so nothing lies between them",
                    low_name, high_name, low);
    return ZS_OK;
}

zs_status volume_check_distances(double near_distance, double far_distance, bool orthographic,
                                 zs_error *error)
{
    if (orthographic && far_distance == INFINITY)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "far is inf, but an orthographic projection needs a finite far plane");
    if (!orthographic && !(near_distance > 0 && isfinite(near_distance)))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "near is %g, but in perspective it must be finite and greater than 0",
                    near_distance);
    if (!orthographic && !(far_distance > 0))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "far is %g, but in perspective it must be greater than 0", far_distance);
    if (far_distance == INFINITY)
        return ZS_OK;
    return check_extent("near", near_distance, "far", far_distance, error);
}

zs_status volume_check(const zs_volume *volume, zs_error *error)
{
    if ((unsigned)volume->clip_depth > ZS_CLIP_DEPTH_ZERO)
        return FAIL(error, ZS_ERROR_ARGUMENT, "clip_depth %d is not a zs_clip_depth",
                    (int)volume->clip_depth);
    zs_status status = volume_check_distances(volume->near_distance, volume->far_distance,
                                              volume->orthographic, error);
    if (status == ZS_OK)
        status = check_extent("left", volume->left, "right", volume->right, error);
    if (status == ZS_OK)
        status = check_extent("bottom", volume->bottom, "top", volume->top, error);
    return status;
}

static zs_status deliver(zs_volume made, zs_volume *volume, zs_error *error)
{
    const zs_status status = volume_check(&made, error);
    if (status == ZS_OK)
        *volume = made;
    return status;
}

static zs_status check_size(const char *what, int32_t width, int32_t height, zs_error *error)
{
    if (width < 1 || height < 1)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the %s is %d x %d pixels, but must be at least 1 x 1", what, width, height);
    return ZS_OK;
}

zs_status zs_volume_from_fov(double fov_degrees, double aspect, double near_distance,
                             double far_distance, zs_volume *volume, zs_error *error)
{
    if (!(fov_degrees > 0 && fov_degrees < 180))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the field of view (fov) is %g degrees, but must lie between 0 and 180",
                    fov_degrees);
    if (!(aspect > 0 && isfinite(aspect)))
        return FAIL(error, ZS_ERROR_ARGUMENT, "aspect is %g, but must be finite and greater than 0",
                    aspect);
    const double top = near_distance * zs_tan_degrees(fov_degrees / 2);
    return deliver((zs_volume){.left = -top * aspect,
                               .right = top * aspect,
                               .bottom = -top,
                               .top = top,
                               .near_distance = near_distance,
                               .far_distance = far_distance},
                   volume, error);
}

zs_status zs_volume_from_intrinsics(const zs_intrinsics *intrinsics, double near_distance,
                                    double far_distance, zs_volume *volume, zs_error *error)
{
    const zs_intrinsics k = *intrinsics;
    if (!(k.fx > 0 && k.fy > 0 && isfinite(k.fx + k.fy)))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the focal lengths fx %g and fy %g must be finite and greater than 0", k.fx,
                    k.fy);
    if (!isfinite(k.cx + k.cy))
        return FAIL(error, ZS_ERROR_ARGUMENT, "the principal point cx %g, cy %g is not finite",
                    k.cx, k.cy);
    const zs_status status = check_size("image", k.width, k.height, error);
    if (status != ZS_OK)
        return status;
    /* The image's edges are half a pixel beyond the centres of its outer pixels. */
    return deliver((zs_volume){.left = -(k.cx + 0.5) * near_distance / k.fx,
                               .right = (k.width - 0.5 - k.cx) * near_distance / k.fx,
                               .bottom = -(k.height - 0.5 - k.cy) * near_distance / k.fy,
                               .top = (k.cy + 0.5) * near_distance / k.fy,
                               .near_distance = near_distance,
                               .far_distance = far_distance},
                   volume, error);
}

zs_status zs_volume_to_intrinsics(const zs_volume *volume, int32_t width, int32_t height,
                                  zs_intrinsics *intrinsics, zs_error *error)
{
    if (volume->orthographic)
        return FAIL(error, ZS_ERROR_ARGUMENT, "an orthographic camera has no focal length");
    zs_status status = volume_check(volume, error);
    if (status == ZS_OK)
        status = check_size("image", width, height, error);
    if (status != ZS_OK)
        return status;
    const double across = volume->right - volume->left;
    const double down = volume->top - volume->bottom;
    *intrinsics = (zs_intrinsics){.fx = width * (volume->near_distance / across),
                                  .fy = height * (volume->near_distance / down),
                                  .cx = width * (-volume->left / across) - 0.5,
                                  .cy = height * (volume->top / down) - 0.5,
                                  .width = width,
                                  .height = height};
    return ZS_OK;
}

/* Exact at both ends, and the same for the two tiles that share an edge. */
static double edge_at(double low, double high, double pixel, double pixels)
{
    const double t = pixel / pixels;
    return (1 - t) * low + t * high;
}

zs_status zs_volume_tile(const zs_volume *whole, int32_t width, int32_t height, zs_rect tile,
                         zs_volume *part, zs_error *error)
{
    zs_status status = check_size("image", width, height, error);
    if (status == ZS_OK)
        status = check_size("tile", tile.width, tile.height, error);
    if (status != ZS_OK)
        return status;
    zs_volume made = *whole;
    made.left = edge_at(whole->left, whole->right, tile.x, width);
    made.right = edge_at(whole->left, whole->right, (double)tile.x + tile.width, width);
    made.bottom = edge_at(whole->bottom, whole->top, tile.y, height);
    made.top = edge_at(whole->bottom, whole->top, (double)tile.y + tile.height, height);
    return deliver(made, part, error);
}
