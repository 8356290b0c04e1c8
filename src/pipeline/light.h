/* Blinn-Phong lighting in eye space, for vertices and for pixels alike. */
#ifndef ZSPAN_PIPELINE_LIGHT_H
#define ZSPAN_PIPELINE_LIGHT_H

#include "draw_state.h"
#include "pipeline/simd/arithmetic.h"

typedef struct Surface {
    VFloat4 position; /* unused unless Lighting.needs_eye_position */
    VFloat4 normal, color;
} Surface;

typedef struct LitColor {
    VFloat4 color, specular;
} LitColor;

/* The light that arrives, before the material. */
typedef struct Incident {
    VFloat4 ambient, diffuse, specular;
} Incident;

typedef struct Beam {
    VFloat4 to_light; /* of unit length */
    VFloat strength;
} Beam;

INLINE Beam beam_from(const Light *light, VFloat4 position)
{
    Beam beam = {splat_quad(light->position), splat_float(1)};
    if (light->position[3] != 0) {
        const VFloat4 offset = subtract3(beam.to_light, position);
        const VFloat squared = clamp_float(dot3(offset, offset), FLT_MIN, FLT_MAX);
        const VFloat distance = sqrt_float(squared);
        beam.to_light = scale3(offset, 1.0F / distance);
        beam.strength = 1.0F / (light->attenuation[0] + distance * light->attenuation[1] +
                                squared * light->attenuation[2]);
    }
    if (light->is_spot) {
        const VFloat cosine = -dot3(beam.to_light, splat_quad(light->spot_direction));
        const VMask outside = less_float(cosine, splat_float(light->spot_cosine));
        beam.strength = bits_of_mask(outside) == ALL_LANES
                            ? splat_float(0)
                            : select_float(outside, splat_float(0),
                                           beam.strength * pow_float(cosine, light->spot_exponent));
    }
    return beam;
}

INLINE VFloat4 halfway(const Lighting *lighting, const Light *light, Beam beam, VFloat4 to_eye)
{
    if (light->position[3] == 0 && !lighting->local_viewer)
        return splat_quad(light->halfway);
    return normalize3(add3(beam.to_light, to_eye));
}

INLINE Incident gather_light(const Lighting *lighting, const Material *material, Surface surface)
{
    const VFloat zero = {0};
    Incident sum = {.ambient = splat_quad(lighting->ambient)};
    VFloat4 to_eye = splat_quad((Quad){0, 0, 1, 0});
    if (material->shines && lighting->local_viewer)
        to_eye = negate3(normalize3(surface.position));
    for (uint32_t i = 0; i < lighting->light_count; i++) {
        const Light *light = &lighting->lights[i];
        const Beam beam = beam_from(light, surface.position);
        const VFloat facing = max_float(dot3(surface.normal, beam.to_light), zero);
        if (light->has_ambient)
            sum.ambient = add3(sum.ambient, scale3(splat_quad(light->ambient), beam.strength));
        sum.diffuse = add3(sum.diffuse, scale3(splat_quad(light->diffuse), facing * beam.strength));
        const VMask is_lit =
            less_float(zero, facing) & mask_not(equal_int((VInt)beam.strength, splat_int(0)));
        if (!material->shines || !light->shines || !bits_of_mask(is_lit))
            continue;
        const VFloat alignment = dot3(surface.normal, halfway(lighting, light, beam, to_eye));
        const VMask gleams = is_lit & less_float(splat_float(material->least_alignment), alignment);
        if (!bits_of_mask(gleams))
            continue;
        const VFloat highlight =
            select_float(gleams, pow_float(alignment, material->shininess) * beam.strength, zero);
        sum.specular = add3(sum.specular, scale3(splat_quad(light->specular), highlight));
    }
    return sum;
}

INLINE VFloat4 term_or_color(Quad term, bool replaced, VFloat4 color)
{
    return replaced ? color : splat_quad(term);
}

INLINE LitColor light_surface(const Lighting *lighting, const Material *material, Surface surface)
{
    const zs_color_material which = material->color_material;
    const bool both = which == ZS_COLOR_AMBIENT_AND_DIFFUSE;
    const Incident light = gather_light(lighting, material, surface);
    const VFloat4 color = surface.color;
    const VFloat4 diffuse =
        term_or_color(material->diffuse, both || which == ZS_COLOR_DIFFUSE, color);
    const VFloat4 ambient =
        term_or_color(material->ambient, both || which == ZS_COLOR_AMBIENT, color);
    const VFloat4 emission = term_or_color(material->emission, which == ZS_COLOR_EMISSION, color);
    const VFloat4 specular = term_or_color(material->specular, which == ZS_COLOR_SPECULAR, color);
    return (LitColor){
        add3(add3(multiply3(diffuse, light.diffuse), multiply3(ambient, light.ambient)), emission),
        multiply3(light.specular, specular)};
}

#endif
