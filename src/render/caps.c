/* Closes solids where clip planes cut them.
 *
 * A point of the plane is inside a solid if the ray that goes on from it leaves more surfaces than
 * it enters. The stencil buffer counts that, and a square in the plane is drawn where it is so. */
#include "caps.h"

#include "math/parts.h"
#include "paint.h"
#include "scene/bounds.h"
#include "scene/identify.h"
#include "settings/color.h"

static bool plane_cuts(zs_vec4 plane, const zs_bounds *bounds)
{
    int kept = 0;
    for (int corner = 0; corner < BOX_CORNERS; corner++)
        kept += zs_vec4_dot(plane, with_w(bounds_corner(bounds, corner), 1)) >= 0;
    return kept > 0 && kept < BOX_CORNERS;
}

/* From the kept side, the solid itself hides its cap. */
static bool faces_camera(const Camera *camera, zs_vec4 eye_plane)
{
    if (!camera->depth.orthographic)
        return eye_plane.w < 0;
    /* The way to the viewer is the direction that changes neither clip x nor clip y. */
    const double *m = camera->projection.m;
    const zs_vec3 way = zs_vec3_cross((zs_vec3){m[0], m[4], m[8]}, (zs_vec3){m[1], m[5], m[9]});
    return zs_vec3_dot(without_w(eye_plane), way) * way.z < 0;
}

static zs_status count_crossings(const Painter *painter, const Subject *subject, uint32_t plane)
{
    zs_state state = view_state(painter->view);
    state.transform.clip_plane_count = 1;
    state.transform.clip_planes[0] = subject->state.transform.clip_planes[plane];
    state.depth = (zs_depth){ZS_COMPARE_ALWAYS, .read_only = true, .clamp = true};
    state.output = (zs_output){.keep_channels = ZS_ALL_CHANNELS, .keep_ids = true};
    const zs_model *model = subject->instance->asset->model;
    zs_status status =
        zs_clear(painter->context, &(zs_clear_desc){.buffers = ZS_CLEAR_STENCIL}, painter->error);
    for (int leaving = 0; leaving < 2; leaving++) {
        state.raster.cull = leaving ? ZS_CULL_FRONT : ZS_CULL_BACK;
        state.stencil.pass = leaving ? ZS_STENCIL_INCREMENT_WRAP : ZS_STENCIL_DECREMENT_WRAP;
        for (uint32_t part = 0; part < model->part_count && status == ZS_OK; part++) {
            const zs_draw_desc draw = part_geometry(subject->instance, part);
            if (draw.primitive == ZS_TRIANGLES)
                status = submit(painter, &state, &draw);
        }
    }
    return status;
}

/* Takes the square from -1 to 1 in z = 0 onto the plane, facing outward and covering `bounds`. */
static zs_mat4 place_square(zs_vec4 plane, const zs_bounds *bounds)
{
    const zs_vec3 normal = without_w(plane);
    const zs_vec3 centre = bounds_centre(bounds);
    const double steps = zs_vec4_dot(plane, with_w(centre, 1)) / zs_vec3_dot(normal, normal);
    const double radius = 1.01 * bounds_radius(bounds);
    return product_of_three(zs_translate(zs_vec3_subtract(centre, zs_vec3_scale(normal, steps))),
                            zs_rotate_onto((zs_vec3){0, 0, -1}, normal),
                            zs_scale((zs_vec3){radius, radius, radius}));
}

static zs_status paint_cap(const Painter *painter, const Subject *subject, uint32_t plane,
                           zs_vec4 world_plane)
{
    static const float square[] = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0};
    zs_state state = subject->state;
    zs_transform *transform = &state.transform;
    transform->clip_planes[plane] = transform->clip_planes[--transform->clip_plane_count];
    state.raster = (zs_raster){.offset = surface_offset(painter, &subject->look)};
    state.lighting.sides = ZS_SIDES_ONE;
    state.stencil = (zs_stencil){.compare = ZS_COMPARE_NOT_EQUAL};
    zs_draw_desc draw = {ZS_QUADS, place_square(world_plane, &subject->instance->bounds), 4,
                         .positions.data = square,
                         .first_id = cap_id(painter->scene, subject->instance, plane)};
    zs_color color = linear_color(painter->view->settings.cap.values);
    color.a = 1;
    paint_plain(subject, &color, &state, &draw);
    return submit(painter, &state, &draw);
}

zs_status paint_caps(const Painter *painter, const Subject *subject)
{
    const Instance *instance = subject->instance;
    if (subject->look.style.value == STYLE_WIRE || subject->look.style.value == STYLE_POINTS)
        return ZS_OK;
    zs_vec4 planes[ZS_MAX_CLIP_PLANES];
    const uint32_t count = view_planes(painter->view, painter->scene, instance, planes);
    zs_status status = ZS_OK;
    for (uint32_t i = 0; i < count && status == ZS_OK; i++) {
        if (!plane_cuts(planes[i], &instance->bounds) ||
            !faces_camera(&painter->view->camera, subject->state.transform.clip_planes[i]) ||
            !asset_is_closed(instance->asset))
            continue;
        status = count_crossings(painter, subject, i);
        if (status == ZS_OK)
            status = paint_cap(painter, subject, i, planes[i]);
    }
    return status;
}
