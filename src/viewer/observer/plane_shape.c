/* The square and the arrow that stand for a clip plane. */
#include "plane_shape.h"

#include "math/parts.h"
#include "scene/bounds.h"
#include "scene/camera/aim.h"

/* Half the length of the box's shadow on a direction, and a little more. */
static double reach_along(const zs_bounds *bounds, zs_vec3 direction)
{
    const zs_vec3 size = zs_vec3_subtract(bounds->max, bounds->min);
    const zs_vec3 weights = {fabs(direction.x), fabs(direction.y), fabs(direction.z)};
    const double radius = bounds_radius(bounds);
    return fmin(zs_vec3_dot(size, weights) / 2, 0.8 * radius) + 0.05 * radius;
}

PlaneShape plane_shape(const Scene *scene, zs_axis up_axis, zs_vec4 plane)
{
    const zs_vec3 middle = bounds_centre(&scene->bounds);
    const double height = zs_vec4_dot(plane, with_w(middle, 1)) / zs_vec3_length(without_w(plane));
    PlaneShape shape = {.normal = zs_vec3_unit(without_w(plane))};
    shape.centre = zs_vec3_subtract(middle, zs_vec3_scale(shape.normal, height));
    shape.tip = zs_vec3_add(shape.centre,
                            zs_vec3_scale(shape.normal, -0.45 * bounds_radius(&scene->bounds)));

    const zs_mat4 ground = ground_frame(up_axis);
    zs_vec3 level =
        zs_vec3_cross(zs_mat4_apply_direction(ground, (zs_vec3){0, 1, 0}), shape.normal);
    level = zs_vec3_length(level) > 1e-6 ? zs_vec3_unit(level)
                                         : zs_mat4_apply_direction(ground, (zs_vec3){1, 0, 0});
    const zs_vec3 rising = zs_vec3_cross(shape.normal, level);
    for (int i = 0; i < 4; i++) {
        const double across = reach_along(&scene->bounds, level) * (i == 1 || i == 2 ? 1 : -1);
        const double up = reach_along(&scene->bounds, rising) * (i >= 2 ? 1 : -1);
        shape.corners[i] = zs_vec3_add(
            shape.centre, zs_vec3_add(zs_vec3_scale(level, across), zs_vec3_scale(rising, up)));
    }
    return shape;
}

zs_vec4 plane_through(zs_vec3 point, zs_vec3 normal)
{
    return with_w(normal,
                  0 - zs_vec3_dot(normal, point)); /* never -0, which a command would show */
}
