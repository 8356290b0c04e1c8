/* The colour of a fragment: texture, light, highlight, fog and smoothing, in that order. */
#ifndef ZSPAN_PIPELINE_SHADING_SHADE_H
#define ZSPAN_PIPELINE_SHADING_SHADE_H

#include "combine.h"
#include "normal_map.h"
#include "physical.h"
#include "pipeline/light.h"
#include "texturing.h"

/* What the earlier loops found for some vectors of fragments. */
typedef struct ShadeInputs {
    Fragments located[SHADED_VECTORS];
    VInt texels[MAX_UNITS][SHADED_VECTORS];
} ShadeInputs;

/* Fragments are not packed if the two sides have different materials. */
INLINE LitColor light_fragments(const Batch *batch, const ShadeInputs *inputs, uint32_t i,
                                VFloat4 color, uint32_t features)
{
    const Varyings *varyings = &batch->state->varyings;
    const Lighting *lighting = &batch->state->lighting;
    const Fragments *at = &inputs->located[i];
    Surface surface = {.normal = normalize3(interpolate(batch, varyings->normal, at, features)),
                       .color = color};
    if (lighting->needs_eye_position)
        surface.position = interpolate(batch, varyings->eye, at, features);
    if (features & FEATURE_NORMAL_MAP)
        surface.normal =
            mapped_normal(surface.normal, interpolate(batch, varyings->tangent, at, features),
                          inputs->texels[batch->state->texturing.normal_map][i], 1);
    const VMask back = has_flag(&batch->primitives, at, PRIMITIVE_BACK, features);
    if (lighting->two_sided)
        surface.normal =
            scale3(surface.normal, select_float(back, splat_float(-1), splat_float(1)));
    return light_surface(
        lighting, &lighting->materials[lighting->has_back_material && bits_of_mask(back)], surface);
}

/* The share of a fragment's own colour that is left. */
INLINE VFloat fog_clarity(const zs_fog *fog, VFloat distance)
{
    const float log2_of_e = 1.44269504F;
    if (fog->mode == ZS_FOG_LINEAR) {
        const float scale = fog->end != fog->start ? 1 / (fog->end - fog->start) : 1;
        return clamp_float((fog->end - distance) * scale, 0, 1);
    }
    const VFloat thickness = distance * fog->density;
    const VFloat exponent = fog->mode == ZS_FOG_EXP2 ? thickness * thickness : thickness;
    return clamp_float(exp2_float(exponent * -log2_of_e), 0, 1);
}

/* Smooth lines and points are drawn a pixel wider than they are, and fade over that fringe. */
INLINE VFloat smooth_coverage(const Batch *batch, Place place)
{
    const Raster *raster = &batch->state->raster;
    const VFloat dx = block_dx(batch, place);
    const VFloat dy = block_dy(batch, place);
    if (batch->mode == ZS_POLYGON_LINE && raster->smooth_lines) {
        const Slopes *side = &batch->primitives.weight2;
        const float width = (float)raster->line_width / SUBPIXELS;
        const VFloat from_side = dx * side->dx[slot_of(place)] + dy * side->dy[slot_of(place)];
        return clamp_float(min_float(from_side, width - from_side), 0, width < 2 ? width - 1 : 1);
    }
    if (batch->mode == ZS_POLYGON_POINT && raster->smooth_points) {
        const VFloat from_rim =
            batch->primitives.radius[slot_of(place)] - sqrt_float(dx * dx + dy * dy);
        return clamp_float(from_rim / (float)SUBPIXELS, 0, 1);
    }
    return splat_float(1);
}

/* Before any texture. `features` are the state's: where the compiler knows some to be off, their
 * code goes. */
INLINE LitColor base_color(const Batch *batch, const ShadeInputs *inputs, uint32_t i,
                           uint32_t features)
{
    const Fragments *at = &inputs->located[i];
    LitColor lit = {.color = interpolate(batch, 0, at, features)};
    if (features & FEATURE_PER_PIXEL)
        lit = light_fragments(batch, inputs, i, lit.color, features);
    else if (features & FEATURE_SPECULAR)
        lit.specular = interpolate(batch, batch->state->varyings.specular, at, features);
    return lit;
}

INLINE VFloat4 add_highlight(LitColor lit, uint32_t features)
{
    return features & (FEATURE_PER_PIXEL | FEATURE_SPECULAR)
               ? clamp_color(add3(lit.color, lit.specular))
               : lit.color;
}

/* The features of states that need no more than this. */
enum { UNTEXTURED = FEATURE_PER_PIXEL | FEATURE_SRGB | FEATURE_MULTISAMPLE };

INLINE VFloat4 shade_untextured(const Batch *batch, const ShadeInputs *inputs, uint32_t i,
                                uint32_t features)
{
    return add_highlight(base_color(batch, inputs, i, features), features);
}

INLINE void add_fog(const Batch *restrict batch, const Fragments *restrict located, uint32_t count,
                    uint32_t packed, VFloat4 *restrict colors)
{
    const zs_fog fog = batch->state->fog;
    const uint32_t eye = batch->state->varyings.eye;
    VFloat clarities[SHADED_VECTORS];
    for (size_t i = 0; i < count; i++)
        clarities[i] = fog_clarity(&fog, abs_float(interpolate(batch, eye, &located[i], packed).w));
    const VFloat4 mist = splat_quad(quad_of_color(fog.color));
    for (size_t i = 0; i < count; i++) {
        const VFloat4 mixed = mix3(mist, colors[i], splat_channel(clarities[i]));
        colors[i].x = mixed.x;
        colors[i].y = mixed.y;
        colors[i].z = mixed.z;
    }
}

INLINE VFloat4 modulate(VFloat4 color, VInt pixels, bool with_alpha)
{
    const VFloat4 texel = unpack_color(pixels, false);
    color = multiply3(color, texel);
    if (with_alpha)
        color.w *= texel.w;
    return color;
}

/* The usual first unit, which is applied on the way. */
INLINE bool starts_by_modulating(const DrawState *state)
{
    const Unit *unit = state->units;
    return state->fast_paths && state->texturing.color_count &&
           !(state->features & FEATURE_COMBINE) && unit->effect.mode == ZS_TEXTURE_MODULATE &&
           unit->effect.channels != ZS_CHANNELS_ALPHA && !unit->sampler.texture->srgb;
}

INLINE void interpolate_colors(const Batch *restrict batch, const ShadeInputs *restrict inputs,
                               uint32_t count, uint32_t packed, bool modulates,
                               VFloat4 *restrict colors)
{
    const Fragments *located = inputs->located;
    const bool with_alpha = modulates && batch->state->units->effect.channels != ZS_CHANNELS_RGB;
    for (size_t i = 0; i < count;) {
        const size_t slot = located[i].slot;
        if (!packed && batch->state->fast_paths &&
            batch->primitives.flags[slot] & PRIMITIVE_ONE_COLOR) {
            const VFloat4 color = first_corner(batch->primitives.varyings[0], &located[i], 0);
            do
                colors[i] = modulates ? modulate(color, inputs->texels[0][i], with_alpha) : color;
            while (continues_run(located, ++i, count, slot, 0));
            continue;
        }
        do {
            const Fragments at = in_run(&located[i], slot);
            const VFloat4 color = interpolate(batch, 0, &at, packed);
            colors[i] = modulates ? modulate(color, inputs->texels[0][i], with_alpha) : color;
        } while (continues_run(located, ++i, count, slot, packed));
    }
}

INLINE void shade_in_stages(const Batch *batch, ShadeInputs *inputs, uint32_t count,
                            uint32_t packed, VFloat4 *restrict colors)
{
    const DrawState *state = batch->state;
    const uint32_t features = (state->features & ~(uint32_t)FEATURE_PACKED) | packed;
    const bool has_highlight = features & (FEATURE_PER_PIXEL | FEATURE_SPECULAR);
    VFloat4 highlights[SHADED_VECTORS];
    for (uint32_t i = 0; i < state->texturing.count; i++)
        sample_fragments(batch, &state->units[i], inputs->located, count, packed,
                         inputs->texels[i]);
    const bool modulates = !has_highlight && starts_by_modulating(state);
    if (!has_highlight)
        interpolate_colors(batch, inputs, count, packed, modulates, colors);
    for (uint32_t i = 0; has_highlight && i < count; i++) {
        const LitColor lit = base_color(batch, inputs, i, features);
        colors[i] = lit.color;
        highlights[i] = lit.specular;
    }
    if (features & FEATURE_TEXTURE)
        apply_units(state, (const VInt(*)[SHADED_VECTORS])inputs->texels, modulates, count, colors);
    for (uint32_t i = 0; has_highlight && i < count; i++)
        colors[i] = add_highlight((LitColor){colors[i], highlights[i]}, FEATURE_SPECULAR);
    if (features & FEATURE_FOG)
        add_fog(batch, inputs->located, count, packed, colors);
}

/* For any state, from `inputs->located`. */
STAGE void shade_vectors(const Batch *restrict batch, ShadeInputs *restrict inputs, uint32_t count,
                         bool packed, VFloat4 *restrict colors)
{
    if (batch->state->features & FEATURE_PHYSICAL) {
        shade_physical(batch, inputs->located, count, packed, inputs->texels, colors);
        if (batch->state->features & FEATURE_FOG)
            add_fog(batch, inputs->located, count, packed ? FEATURE_PACKED : 0, colors);
    } else if (packed)
        shade_in_stages(batch, inputs, count, FEATURE_PACKED, colors);
    else
        shade_in_stages(batch, inputs, count, 0, colors);
}

#endif
