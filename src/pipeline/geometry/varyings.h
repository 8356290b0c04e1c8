/* What a vertex hands to its fragments: its lit colours, its texture coordinates and its surface.
 */
#ifndef ZSPAN_PIPELINE_GEOMETRY_VARYINGS_H
#define ZSPAN_PIPELINE_GEOMETRY_VARYINGS_H

#include "texcoords.h"

static const Quad DEFAULT_POSITION = {0, 0, 0, 1};
static const Quad DEFAULT_NORMAL = {0, 0, 1, 0};
static const Quad WHITE = {1, 1, 1, 1};

INLINE Vertex *vertex_in_slot(const FrontEnd *front, uint32_t slot)
{
    return vertex_at(&front->binner.region,
                     front->store.first_offset + slot * front->state->vertex_bytes);
}

/* A vector of slots of the store: those of `list`, or without one those from `first` on. */
typedef struct Slots {
    uint32_t first;
    const uint32_t *list;
} Slots;

INLINE void save_varying(const FrontEnd *front, uint32_t varying, Slots slots, VFloat4 value)
{
    Quad *first = vertex_in_slot(front, slots.first)->varyings + varying;
    if (slots.list)
        scatter_quads_by((uint8_t *)first, slots.list, front->state->vertex_bytes, value);
    else
        scatter_quads(first, front->state->vertex_bytes, value);
}

/* `first` is 0 for the front, or the number of varyings for the back. */
INLINE void save_colors(const FrontEnd *front, uint32_t first, Slots slots, LitColor lit)
{
    if (front->state->varyings.specular)
        save_varying(front, first + 1, slots, clamp_color(lit.specular));
    else
        lit.color = add3(lit.color, lit.specular);
    save_varying(front, first, slots, clamp_color(lit.color));
}

INLINE VFloat4 eye_position(const FrontEnd *front, VFloat4 position)
{
    const VFloat4 eye = apply_rows(front->matrices.eye, position);
    return scale3(eye, 1.0F / eye.w);
}

INLINE VFloat4 eye_normal(const FrontEnd *front, VFloat4 normal)
{
    const VFloat4 turned = apply_rows3(front->matrices.normal, normal);
    return front->state->lighting.normal_scale != 0 ? turned : normalize3(turned);
}

INLINE void light_vertices(const FrontEnd *front, Slots slots, Surface surface)
{
    const DrawState *state = front->state;
    const Lighting *lighting = &state->lighting;
    if (lighting->needs_eye_position)
        surface.position = eye_position(front, surface.position);
    surface.normal = eye_normal(front, surface.normal);
    for (uint32_t side = 0; side < (state->varyings.back_count ? 2 : 1); side++) {
        save_colors(front, side * state->varyings.count, slots,
                    light_surface(lighting, &lighting->materials[side], surface));
        surface.normal = negate3(surface.normal);
    }
}

static void copy_colors(const FrontEnd *front, VertexLanes lanes, Slots slots)
{
    const Attribute *attributes = front->draw->attributes;
    const Varyings *varyings = &front->state->varyings;
    LitColor given = {0};
    if (varyings->specular)
        given.specular = fetch(&attributes[SPECULAR_COLORS], lanes, DEFAULT_POSITION);
    for (uint32_t side = 0; side < (varyings->back_count ? 2 : 1); side++) {
        given.color = fetch(&attributes[side ? BACK_COLORS : COLORS], lanes, WHITE);
        save_colors(front, side * varyings->count, slots, given);
    }
}

/* What the pixels need besides colour. */
static void save_surface(const FrontEnd *front, VertexLanes lanes, Slots slots,
                         const Surface *surface)
{
    const Attribute *attributes = front->draw->attributes;
    const Varyings *varyings = &front->state->varyings;
    for (uint32_t i = 0; i < front->state->texturing.count; i++)
        if (!front->state->units[i].shares_varying)
            save_varying(front, front->state->units[i].varying, slots,
                         find_texcoords(front, i, lanes, surface));
    if (varyings->eye) {
        VFloat4 eye = eye_position(front, surface->position);
        eye.w = attributes[FOG_DISTANCES].data
                    ? fetch(&attributes[FOG_DISTANCES], lanes, DEFAULT_POSITION).x
                    : eye.z;
        save_varying(front, varyings->eye, slots, eye);
    }
    if (varyings->normal)
        save_varying(front, varyings->normal, slots, eye_normal(front, surface->normal));
    if (varyings->tangent) {
        VFloat4 tangent = fetch(&attributes[TANGENTS], lanes, DEFAULT_POSITION);
        tangent.w *= front->matrices.handedness;
        save_varying(front, varyings->tangent, slots,
                     normalize3(apply_rows3(front->matrices.eye, tangent)));
    }
}

/* Gives each point its own size, and takes from its alpha what it is drawn too large by. */
static void size_points(const FrontEnd *front, uint32_t slot, const Surface *surface)
{
    const Raster *raster = &front->state->raster;
    const zs_point_attenuation *rule = &raster->point_attenuation;
    const VFloat distance = abs_float(eye_position(front, surface->position).z);
    const VFloat divisor = rule->coefficients[0] + distance * rule->coefficients[1] +
                           distance * distance * rule->coefficients[2];
    const VFloat wanted =
        clamp_float(raster->given_point_size / sqrt_float(divisor), rule->least, rule->most);
    const VFloat size = max_float(wanted, splat_float(rule->fade_size));
    const VInt subpixels =
        raster->smooth_points || raster->sample_reach
            ? 2 * max_int(round_to_int(size * (SUBPIXELS / 2.0F)), splat_int(1)) +
                  (raster->smooth_points ? SUBPIXELS : 0)
            : max_int(truncate_to_int(size + 0.5F), splat_int(1)) * SUBPIXELS;
    for (uint32_t lane = 0; lane < LANES; lane++) {
        Vertex *vertex = vertex_in_slot(front, slot + lane);
        vertex->q = (float)subpixels[lane];
        if (wanted[lane] < size[lane] && front->state->varyings.count)
            vertex->varyings[0][3] *= wanted[lane] * wanted[lane] / (size[lane] * size[lane]);
    }
}

INLINE void shade_vertices(const FrontEnd *front, VertexLanes lanes, Slots slots, Surface surface)
{
    const DrawState *state = front->state;
    if (state->varyings.count > state->varyings.color_count) {
        const Surface copy = surface;
        save_surface(front, lanes, slots, &copy);
    }
    if (state->lighting.per_vertex) {
        surface.color = fetch(&front->draw->attributes[COLORS], lanes, WHITE);
        light_vertices(front, slots, surface);
    } else if (state->varyings.count) {
        copy_colors(front, lanes, slots);
    }
    if (state->raster.sized_points) {
        const Surface copy = surface;
        size_points(front, slots.first, &copy);
    }
}

#endif
