/* The normal that shows at a pixel, from the ID there, the mesh and its normal map. */
#include "normals.h"

#include "math/parts.h"
#include "scene/identify.h"

static zs_vec3 column_of(const zs_mat4 *matrix, size_t column)
{
    return vec3_at(matrix->m + 4 * column);
}

/* By the cofactors, which turn a normal as they turn the winding, and need no inverse to exist. */
static zs_vec3 carry_normal(const zs_mat4 *matrix, zs_vec3 normal)
{
    zs_vec3 sum = {0, 0, 0};
    const double parts[] = {normal.x, normal.y, normal.z};
    for (size_t i = 0; i < 3; i++) {
        const zs_vec3 cofactors =
            zs_vec3_cross(column_of(matrix, (i + 1) % 3), column_of(matrix, (i + 2) % 3));
        sum = zs_vec3_add(sum, zs_vec3_scale(cofactors, parts[i]));
    }
    return sum;
}

/* Window x and y, times w, and w. */
static zs_vec3 homogeneous_window(const Camera *camera, zs_vec3 world)
{
    const zs_vec4 c =
        zs_mat4_apply(camera->projection, zs_mat4_apply(camera->view, with_w(world, 1)));
    const zs_rect r = camera->window.viewport;
    return (zs_vec3){r.x * c.w + r.width * (c.x + c.w) / 2, r.y * c.w + r.height * (c.y + c.w) / 2,
                     c.w};
}

/* The weights that make a pixel's (x, y, 1) of the homogeneous corners are perspective-correct, and
 * the corners' determinant tells which side is seen. */
static void face_triangle(const View *view, const Hit *hit, Facing *facing)
{
    zs_vec3 at[3];
    for (size_t i = 0; i < 3; i++)
        at[i] = homogeneous_window(&view->camera, hit->corners[i]);
    const double winding = zs_vec3_dot(at[0], zs_vec3_cross(at[1], at[2])) > 0 ? 1 : -1;
    const double side = view->camera.mirrors ? -winding : winding;
    const zs_vec3 face = zs_vec3_cross(zs_vec3_subtract(hit->corners[1], hit->corners[0]),
                                       zs_vec3_subtract(hit->corners[2], hit->corners[0]));
    facing->flat = zs_vec3_unit(zs_vec3_scale(face, side));
    const Look look = view_look(view, hit->instance);
    if (look.style.value == STYLE_FLAT || !hit->instance->asset->model->normals)
        return;
    if (!look.color.given)
        find_normal_mapping(hit, side, &facing->mapping);
    for (size_t i = 0; i < 3; i++) {
        const zs_vec3 normal =
            vertex_vector(hit->instance->asset->model->normals, hit->vertices[i]);
        facing->weights[i] =
            zs_vec3_scale(zs_vec3_cross(at[(i + 1) % 3], at[(i + 2) % 3]), winding);
        facing->corners[i] = zs_vec3_scale(carry_normal(&hit->instance->world, normal), side);
    }
}

static void find_facing(const Scene *scene, const View *view, int32_t id, Facing *facing)
{
    *facing = (Facing){view, .id = id};
    Hit hit;
    if (!scene_identify(scene, id, &hit))
        return;
    if (hit.is_cap) {
        zs_vec4 planes[ZS_MAX_CLIP_PLANES] = {0};
        (void)view_planes(view, scene, hit.instance, planes);
        facing->flat = zs_vec3_unit(zs_vec3_scale(without_w(planes[hit.cap_plane]), -1));
    } else if (hit.corner_count == 3) {
        face_triangle(view, &hit, facing);
    }
}

zs_vec3 normal_at(NormalCache *cache, const Scene *scene, const View *view, int32_t id,
                  CanvasPoint window)
{
    Facing *facing = &cache->entries[(uint32_t)id % LENGTH(cache->entries)];
    if (facing->view != view || facing->id != id)
        find_facing(scene, view, id, facing);
    zs_vec3 sum = {0, 0, 0};
    double weights[3];
    for (size_t i = 0; i < 3; i++) {
        const zs_vec3 w = facing->weights[i];
        const zs_vec3 n = facing->corners[i];
        const double weight = w.x * window.x + w.y * window.y + w.z;
        /* Snapping can put the pixel just outside, where a weight is negative. */
        weights[i] = weight > 0 ? weight : 0;
        sum =
            (zs_vec3){sum.x + weights[i] * n.x, sum.y + weights[i] * n.y, sum.z + weights[i] * n.z};
    }
    const double scale = 1 / sqrt(sum.x * sum.x + sum.y * sum.y + sum.z * sum.z);
    if (!(scale > 0 && isfinite(scale)))
        return facing->flat;
    const zs_vec3 normal = {scale * sum.x, scale * sum.y, scale * sum.z};
    return facing->mapping.map ? mapped_normal(&facing->mapping, weights, normal) : normal;
}
