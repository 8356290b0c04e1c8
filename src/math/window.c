/* From object coordinates to the window, and back. */
#include "parts.h"
#include "system/fail.h"

zs_status zs_project(zs_mat4 to_clip, const zs_window *window, zs_vec3 object, zs_vec3 *position,
                     zs_error *error)
{
    const zs_vec4 clip = zs_mat4_apply(to_clip, with_w(object, 1));
    const zs_vec3 ndc = divided_by_w(clip);
    if (!is_finite_vector(ndc))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the point (%g, %g, %g) has no place in the window: its clip w is %g", object.x,
                    object.y, object.z, clip.w);
    const zs_rect viewport = window->viewport;
    const zs_depth_range range = range_in_force(window->range);
    const double along = window->clip_depth == ZS_CLIP_DEPTH_ZERO ? ndc.z : (ndc.z + 1) / 2;
    *position = (zs_vec3){viewport.x + viewport.width * (ndc.x + 1) / 2,
                          viewport.y + viewport.height * (ndc.y + 1) / 2,
                          range.from + (range.to - range.from) * along};
    return ZS_OK;
}

zs_status zs_unproject(zs_mat4 to_clip, const zs_window *window, zs_vec3 position, zs_vec3 *object,
                       zs_error *error)
{
    const zs_rect viewport = window->viewport;
    const zs_depth_range range = range_in_force(window->range);
    if (viewport.width == 0 || viewport.height == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the viewport is empty: %d x %d pixels",
                    viewport.width, viewport.height);
    if (range.from == range.to)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "both ends of the depth range are %g, so window z tells no distance", range.to);
    zs_mat4 from_clip;
    const zs_status status = zs_mat4_invert(to_clip, &from_clip, error);
    if (status != ZS_OK)
        return status;
    const double along = (position.z - range.from) / (range.to - range.from);
    const zs_vec3 ndc = {2 * (position.x - viewport.x) / viewport.width - 1,
                         2 * (position.y - viewport.y) / viewport.height - 1,
                         window->clip_depth == ZS_CLIP_DEPTH_ZERO ? along : 2 * along - 1};
    const zs_vec3 point = zs_mat4_apply_point(from_clip, ndc);
    if (!is_finite_vector(point))
        return FAIL(error, ZS_ERROR_ARGUMENT, "window (%g, %g, %g) is a point at infinity",
                    position.x, position.y, position.z);
    *object = point;
    return ZS_OK;
}
