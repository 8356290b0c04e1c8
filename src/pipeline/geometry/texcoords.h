/* Texture coordinates at a vertex: given or generated, and then through the matrix. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_TEXCOORDS_H
#define ZSPAN_PIPELINE_GEOMETRY_TEXCOORDS_H

#include "fetch.h"
#include "front_end.h"
#include "pipeline/light.h"

/* In eye space. */
typedef struct Mirror {
    VFloat4 normal, reflected;
} Mirror;

INLINE VFloat4 unit_by_division(VFloat4 v)
{
    const VFloat length = sqrt_float(dot3(v, v));
    const VFloat divisor = select_float(less_float(splat_float(0), length), length, splat_float(1));
    return (VFloat4){v.x / divisor, v.y / divisor, v.z / divisor, v.w};
}

static Mirror reflect_view_ray(const FrontEnd *front, const Surface *surface)
{
    const float scale = front->state->lighting.normal_scale;
    const VFloat4 turned = apply_rows3(front->matrices.exact_normal, surface->normal);
    const VFloat4 normal =
        scale == 0 ? unit_by_division(turned) : scale3(turned, splat_float(scale));
    const VFloat4 ray = unit_by_division(apply_rows(front->matrices.eye, surface->position));
    return (Mirror){normal, subtract3(ray, scale3(normal, 2.0F * dot3(normal, ray)))};
}

INLINE VFloat component(VFloat4 v, int i)
{
    return i == 0 ? v.x : i == 1 ? v.y : i == 2 ? v.z : v.w;
}

INLINE VFloat generate(zs_generation way, int i, Quad plane, VFloat4 position, const Mirror *mirror)
{
    if (way <= ZS_GENERATE_EYE_PLANE)
        return (position.x * plane[0] + position.y * plane[1]) +
               (position.z * plane[2] + position.w * plane[3]);
    if (way != ZS_GENERATE_SPHERE_MAP)
        return component(way == ZS_GENERATE_NORMAL ? mirror->normal : mirror->reflected, i);
    const VFloat4 halfway =
        unit_by_division(add3(mirror->reflected, splat_quad((Quad){0, 0, 1, 0})));
    return (component(halfway, i) + 1.0F) / 2.0F;
}

INLINE VFloat4 find_texcoords(const FrontEnd *front, uint32_t number, VertexLanes lanes,
                              const Surface *surface)
{
    const Unit *unit = &front->state->units[number];
    const VFloat4 given =
        fetch(&front->draw->attributes[TEXCOORDS + unit->set], lanes, (Quad){0, 0, 0, 1});
    VFloat found[4] = {given.x, given.y, given.z, given.w};
    if (unit->generates) {
        const Mirror mirror = unit->needs_normal ? reflect_view_ray(front, surface) : (Mirror){0};
        UNROLLED
        for (int i = 0; i < 4; i++)
            if (unit->generate[i] != ZS_GENERATE_NONE)
                found[i] = generate(unit->generate[i], i, front->matrices.planes[number][i],
                                    surface->position, &mirror);
    }
    const VFloat4 coordinates = {found[0], found[1], found[2], found[3]};
    return unit->has_matrix ? apply_rows(unit->matrix, coordinates) : coordinates;
}

#endif
