/* Physically based shading, in this order: the surface from its maps, the light from all around,
 * occlusion, each light, emission and the roll-off of highlights. */
#ifndef ZSPAN_PIPELINE_SHADING_PHYSICAL_H
#define ZSPAN_PIPELINE_SHADING_PHYSICAL_H

#include "brdf.h"
#include "combine.h"
#include "normal_map.h"
#include "pipeline/light.h"
#include "studio.h"
#include "texturing.h"

/* Brighter than any light that is meant, and far from overflow. */
static const float MOST_RADIANCE = 1e6F;

/* Few enough for their surfels to stay in the first cache. */
enum { SURFEL_VECTORS = 128 / LANES };

/* Some vectors of fragments. */
typedef struct SurfelRun {
    const Batch *batch;
    const Fragments *located;
    const VInt *maps[ROLE_COUNT]; /* their texels, or null */
    uint32_t count;
    Surfel surfels[SURFEL_VECTORS];
} SurfelRun;

/* White without the map. */
INLINE VFloat4 map_texel(const SurfelRun *run, Role role, uint32_t i)
{
    const DrawState *state = run->batch->state;
    if (!run->maps[role])
        return splat_channel(splat_float(1));
    return unpack_color(run->maps[role][i],
                        state->units[state->physical.maps[role]].sampler.texture->srgb);
}

INLINE void find_directions(SurfelRun *run, uint32_t packed)
{
    const Batch *batch = run->batch;
    const Varyings *varyings = &batch->state->varyings;
    const Lighting *lighting = &batch->state->lighting;
    for (uint32_t i = 0; i < run->count; i++) {
        const Fragments *at = &run->located[i];
        Surfel *surfel = &run->surfels[i];
        surfel->normal = normalize3(interpolate(batch, varyings->normal, at, packed));
        surfel->position = lighting->needs_eye_position
                               ? interpolate(batch, varyings->eye, at, packed)
                               : (VFloat4){0};
        surfel->to_eye = lighting->local_viewer ? negate3(normalize3(surfel->position))
                                                : splat_quad((Quad){0, 0, 1, 0});
    }
    for (uint32_t i = 0; run->maps[ROLE_NORMAL] && i < run->count; i++)
        run->surfels[i].normal = mapped_normal(
            run->surfels[i].normal, interpolate(batch, varyings->tangent, &run->located[i], packed),
            run->maps[ROLE_NORMAL][i], batch->state->physical.normal_scale);
    for (uint32_t i = 0; i < run->count; i++) {
        Surfel *surfel = &run->surfels[i];
        const VMask back = has_flag(&batch->primitives, &run->located[i], PRIMITIVE_BACK, packed);
        if (lighting->two_sided && bits_of_mask(back))
            surfel->normal =
                scale3(surfel->normal, select_float(back, splat_float(-1), splat_float(1)));
        surfel->n_dot_v = clamp_float(abs_float(dot3(surfel->normal, surfel->to_eye)), 0, 1);
    }
}

static void find_reflectances(SurfelRun *run, const VFloat4 *colors)
{
    const Physical *physical = &run->batch->state->physical;
    for (uint32_t i = 0; i < run->count; i++) {
        Surfel *surfel = &run->surfels[i];
        const VFloat4 texel = map_texel(run, ROLE_REFLECTANCE, i);
        const VFloat4 given = multiply3(texel, splat_quad(physical->reflectance));
        VFloat roughness = given.y;
        if (physical->is_glossy) {
            roughness = 1.0F - texel.w * physical->reflectance[3];
            surfel->f0 = clamp_color(given);
            surfel->diffuse = scale3(colors[i], 1.0F - greatest3(surfel->f0));
        } else {
            surfel->f0 =
                mix3(splat_channel(splat_float(DIELECTRIC_F0)), colors[i], splat_channel(given.z));
            surfel->diffuse = scale3(colors[i], (1.0F - given.z) * (1 - DIELECTRIC_F0));
        }
        surfel->alpha = max_float(roughness * roughness, splat_float(LEAST_ALPHA));
    }
}

/* About the angle through which the unmapped normal turns from one pixel to the next. */
INLINE VFloat normal_spread(const Batch *batch, const Fragments *at, uint32_t packed)
{
    const VFloat4 right = derivative(batch, batch->state->varyings.normal, at, false, packed);
    const VFloat4 up = derivative(batch, batch->state->varyings.normal, at, true, packed);
    return sqrt_float(max_float(dot3(right, right), dot3(up, up)));
}

INLINE void light_by_studio(const SurfelRun *run, uint32_t packed, VFloat4 *restrict light)
{
    const Physical *physical = &run->batch->state->physical;
    VFloat4 normals[SURFEL_VECTORS];
    VFloat4 mirrored[SURFEL_VECTORS];
    VFloat spreads[SURFEL_VECTORS];
    VFloat diffuse[SURFEL_VECTORS];
    VFloat specular[SURFEL_VECTORS];
    for (uint32_t i = 0; i < run->count; i++) {
        const Surfel *surfel = &run->surfels[i];
        const VFloat4 ray =
            subtract3(scale3(surfel->normal, 2.0F * surfel->n_dot_v), surfel->to_eye);
        spreads[i] = normal_spread(run->batch, &run->located[i], packed);
        normals[i] = apply_rows3(physical->to_studio, surfel->normal);
        mirrored[i] = apply_rows3(physical->to_studio, ray);
        diffuse[i] = studio_diffuse(normals[i]);
    }
    for (uint32_t i = 0; i < run->count; i++)
        specular[i] = studio_reflection(normals[i], mirrored[i], diffuse[i], run->surfels[i].alpha,
                                        spreads[i]);
    for (uint32_t i = 0; i < run->count; i++)
        light[i] = reflect_surroundings(&run->surfels[i], diffuse[i] * physical->studio,
                                        specular[i] * physical->studio);
}

static void add_ambient(const SurfelRun *run, VFloat4 *restrict light)
{
    const Lighting *lighting = &run->batch->state->lighting;
    bool is_lit =
        lighting->ambient[0] != 0 || lighting->ambient[1] != 0 || lighting->ambient[2] != 0;
    for (uint32_t k = 0; k < lighting->light_count; k++)
        is_lit |= lighting->lights[k].has_ambient;
    for (uint32_t i = 0; is_lit && i < run->count; i++) {
        const Surfel *surfel = &run->surfels[i];
        VFloat4 ambient = splat_quad(lighting->ambient);
        for (const Light *lamp = lighting->lights; lamp < lighting->lights + lighting->light_count;
             lamp++)
            if (lamp->has_ambient)
                ambient = add3(ambient, scale3(splat_quad(lamp->ambient),
                                               beam_from(lamp, surfel->position).strength));
        light[i] =
            add3(light[i],
                 multiply3(ambient, reflect_surroundings(surfel, splat_float(1), splat_float(1))));
    }
}

static void occlude(const SurfelRun *run, VFloat4 *restrict light)
{
    const float strength = run->batch->state->physical.occlusion_strength;
    for (uint32_t i = 0; run->maps[ROLE_OCCLUSION] && i < run->count; i++)
        light[i] = scale3(light[i], 1.0F + (map_texel(run, ROLE_OCCLUSION, i).x - 1.0F) * strength);
}

static void add_lights(const SurfelRun *run, VFloat4 *restrict light)
{
    const Lighting *lighting = &run->batch->state->lighting;
    for (const Light *lamp = lighting->lights; lamp < lighting->lights + lighting->light_count;
         lamp++) {
        for (uint32_t i = 0; i < run->count; i++) {
            const Beam beam = beam_from(lamp, run->surfels[i].position);
            light[i] = add3(light[i], multiply3(reflect_beam(&run->surfels[i], beam.to_light),
                                                scale3(splat_quad(lamp->diffuse), beam.strength)));
        }
    }
}

/* Over the knee the brightest channel follows a hyperbola toward 1, and the others keep their ratio
 * to it. The more that takes away, the paler the colour, as a bright light looks. */
INLINE VFloat4 roll_off(VFloat4 color, float range)
{
    const float knee = 1 - range;
    const VFloat peak = greatest3(color);
    const VMask is_bright = less_float(splat_float(knee), peak);
    if (!bits_of_mask(is_bright))
        return color;
    const VFloat over = max_float(peak - knee, splat_float(0));
    const VFloat lowered = knee + range * over / (range + over);
    const VFloat kept = 1.0F / (1.0F + 0.25F * (peak - lowered));
    const VFloat scale = select_float(is_bright, kept * lowered / peak, splat_float(1));
    const VFloat white = select_float(is_bright, lowered - kept * lowered, splat_float(0));
    return add3(scale3(color, scale), splat_channel(white));
}

static void finish_colors(const SurfelRun *run, const VFloat4 *light, VFloat4 *restrict colors)
{
    const Physical *physical = &run->batch->state->physical;
    for (uint32_t i = 0; i < run->count; i++) {
        const VFloat4 sum = add3(
            light[i], multiply3(splat_quad(physical->emission), map_texel(run, ROLE_EMISSION, i)));
        const VFloat4 color = {clamp_float(sum.x, 0, MOST_RADIANCE),
                               clamp_float(sum.y, 0, MOST_RADIANCE),
                               clamp_float(sum.z, 0, MOST_RADIANCE), colors[i].w};
        colors[i] =
            clamp_color(physical->roll_off > 0 ? roll_off(color, physical->roll_off) : color);
    }
}

/* Replaces base colours by lit ones. */
INLINE void light_surfels(SurfelRun *run, uint32_t packed, VFloat4 *colors)
{
    VFloat4 light[SURFEL_VECTORS];
    find_directions(run, packed);
    find_reflectances(run, colors);
    if (run->batch->state->physical.studio > 0)
        light_by_studio(run, packed, light);
    else
        memset(light, 0, run->count * sizeof *light);
    add_ambient(run, light);
    occlude(run, light);
    add_lights(run, light);
    finish_colors(run, light, colors);
}

/* Fragments are not packed if the two sides have different materials. */
INLINE VFloat4 untextured_base(const Batch *batch, const Fragments *at, uint32_t packed)
{
    const Lighting *lighting = &batch->state->lighting;
    const bool back = lighting->has_back_material &&
                      bits_of_mask(has_flag(&batch->primitives, at, PRIMITIVE_BACK, packed));
    const Material *material = &lighting->materials[back];
    return material->color_material == ZS_COLOR_AMBIENT_AND_DIFFUSE ||
                   material->color_material == ZS_COLOR_DIFFUSE
               ? interpolate(batch, 0, at, packed)
               : splat_quad(material->diffuse);
}

INLINE void shade_surfels(const Batch *batch, const Fragments *located, uint32_t count,
                          uint32_t packed, VInt (*texels)[SHADED_VECTORS], VFloat4 *colors)
{
    const DrawState *state = batch->state;
    for (uint32_t i = 0; i < state->texturing.count; i++)
        sample_fragments(batch, &state->units[i], located, count, packed, texels[i]);
    for (uint32_t i = 0; i < count; i++)
        colors[i] = untextured_base(batch, &located[i], packed);
    if (state->features & FEATURE_TEXTURE)
        apply_units(state, (const VInt(*)[SHADED_VECTORS])texels, 0, count, colors);
    SurfelRun run;
    run.batch = batch;
    for (uint32_t first = 0; first < count; first += SURFEL_VECTORS) {
        run.located = located + first;
        run.count = count - first < SURFEL_VECTORS ? count - first : SURFEL_VECTORS;
        for (Role role = 0; role < ROLE_COUNT; role++) {
            const uint32_t unit = state->physical.maps[role];
            run.maps[role] = unit < MAX_UNITS ? texels[unit] + first : NULL;
        }
        light_surfels(&run, packed, colors + first);
    }
}

/* `texels` is room for those of every unit. */
STAGE void shade_physical(const Batch *batch, const Fragments *located, uint32_t count, bool packed,
                          VInt (*texels)[SHADED_VECTORS], VFloat4 *colors)
{
    if (packed)
        shade_surfels(batch, located, count, FEATURE_PACKED, texels, colors);
    else
        shade_surfels(batch, located, count, 0, texels, colors);
}

#endif
