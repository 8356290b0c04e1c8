/* Boxes along the axes. */
#ifndef ZSPAN_SCENE_BOUNDS_H
#define ZSPAN_SCENE_BOUNDS_H

#include <math.h>

#include <zspan/math.h>
#include <zspan/model.h>

enum { BOX_CORNERS = 8 };

static inline zs_bounds bounds_empty(void)
{
    return (zs_bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline bool bounds_are_empty(const zs_bounds *bounds)
{
    return bounds->min.x > bounds->max.x;
}

/* A point that is not finite is never drawn, so it is left out. */
static inline void bounds_add(zs_bounds *b, zs_vec3 p)
{
    if (!isfinite(p.x + p.y + p.z))
        return;
    b->min = (zs_vec3){fmin(b->min.x, p.x), fmin(b->min.y, p.y), fmin(b->min.z, p.z)};
    b->max = (zs_vec3){fmax(b->max.x, p.x), fmax(b->max.y, p.y), fmax(b->max.z, p.z)};
}

static inline void bounds_join(zs_bounds *bounds, const zs_bounds *other)
{
    bounds_add(bounds, other->min);
    bounds_add(bounds, other->max);
}

/* Bits 0, 1 and 2 of `corner` choose the maximum in x, y and z. */
static inline zs_vec3 bounds_corner(const zs_bounds *b, int corner)
{
    return (zs_vec3){corner & 1 ? b->max.x : b->min.x, corner & 2 ? b->max.y : b->min.y,
                     corner & 4 ? b->max.z : b->min.z};
}

static inline zs_vec3 bounds_centre(const zs_bounds *bounds)
{
    return zs_vec3_scale(zs_vec3_add(bounds->min, bounds->max), 0.5);
}

static inline double bounds_radius(const zs_bounds *bounds)
{
    return zs_vec3_length(zs_vec3_subtract(bounds->max, bounds->min)) / 2;
}

static inline zs_bounds bounds_transform(const zs_bounds *bounds, zs_mat4 matrix)
{
    zs_bounds moved = bounds_empty();
    for (int corner = 0; corner < BOX_CORNERS; corner++)
        bounds_add(&moved, zs_mat4_apply_point(matrix, bounds_corner(bounds, corner)));
    return moved;
}

/* Of the model's `positions`, so without its origin. */
static inline zs_bounds position_bounds(const zs_model *model)
{
    return (zs_bounds){zs_vec3_subtract(model->bounds.min, model->origin),
                       zs_vec3_subtract(model->bounds.max, model->origin)};
}

#endif
