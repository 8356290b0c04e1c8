/* Finds the corners of what clip planes leave of a scene, for a camera to be fitted to. */
#include "section.h"

#include "math/parts.h"
#include "scene/bounds.h"
#include "scene/frame.h"
#include "scene/identify.h"

/* A plane adds one corner to a convex polygon; the rest is room for rounding. */
enum { MAX_CORNERS = 3 + 2 * ZS_MAX_CLIP_PLANES };

typedef struct Outline {
    uint32_t count;
    zs_vec3 corners[MAX_CORNERS];
} Outline;

static void add_corner(Outline *outline, zs_vec3 corner)
{
    if (outline->count < MAX_CORNERS)
        outline->corners[outline->count++] = corner;
}

static void cut_outline(Outline *outline, zs_vec4 plane)
{
    const Outline whole = *outline;
    outline->count = 0;
    for (uint32_t i = 0; i < whole.count; i++) {
        const zs_vec3 from = whole.corners[i];
        const zs_vec3 to = whole.corners[(i + 1) % whole.count];
        const double here = zs_vec4_dot(plane, with_w(from, 1));
        const double there = zs_vec4_dot(plane, with_w(to, 1));
        if (here >= 0)
            add_corner(outline, from);
        if ((here >= 0) != (there >= 0))
            add_corner(outline, zs_vec3_add(from, zs_vec3_scale(zs_vec3_subtract(to, from),
                                                                here / (here - there))));
    }
}

void visit_section(const Rig *rig, zs_mat4 matrix, Visit *visit, void *user)
{
    const View view = {.settings = *rig->settings};
    Hit hit;
    for (int32_t id = 0; id < rig->scene->id_count && scene_identify(rig->scene, id, &hit); id++) {
        Outline outline = {hit.corner_count, {hit.corners[0], hit.corners[1], hit.corners[2]}};
        zs_vec4 planes[ZS_MAX_CLIP_PLANES];
        const uint32_t plane_count = view_planes(&view, rig->scene, hit.instance, planes);
        for (uint32_t i = 0; i < plane_count; i++)
            cut_outline(&outline, planes[i]);
        for (uint32_t i = 0; i < outline.count; i++)
            if (is_finite_vector(outline.corners[i]))
                visit(zs_mat4_apply_point(matrix, outline.corners[i]), user);
    }
}

static void widen_bounds(zs_vec3 point, void *bounds)
{
    bounds_add(bounds, point);
}

void find_section(Rig *rig)
{
    zs_bounds kept = bounds_empty();
    visit_section(rig, zs_mat4_identity(), widen_bounds, &kept);
    rig->fits_section = !bounds_are_empty(&kept) && bounds_radius(&kept) > 0;
    if (rig->fits_section)
        rig->centre = bounds_centre(&kept);
}
