/* The colour of a fragment: texture, light, highlight, fog and smoothing, in that order. */
#ifndef ZSPAN_PIPELINE_SHADING_SHADE_H
#define ZSPAN_PIPELINE_SHADING_SHADE_H

#include "pipeline/light.h"
#include "texturing.h"

/* What the earlier loops found for some vectors of fragments. */
typedef struct ShadeInputs {
    Fragments located[SHADED_VECTORS];
    VInt texels[SHADED_VECTORS], normal_texels[SHADED_VECTORS];
} ShadeInputs;

INLINE void sample_textures(const Batch *batch, uint32_t count, uint32_t features,
                            ShadeInputs *inputs)
{
    const Texturing *texturing = &batch->state->texturing;
    const bool packed = features & FEATURE_PACKED;
    if (features & FEATURE_TEXTURE)
        sample_fragments(batch, &texturing->color, inputs->located, count, packed, inputs->texels);
    if (features & FEATURE_NORMAL_MAP)
        sample_fragments(batch, &texturing->normal_map, inputs->located, count, packed,
                         inputs->normal_texels);
}

INLINE VFloat4 splat_channel(VFloat channel)
{
    return (VFloat4){channel, channel, channel, channel};
}

INLINE VFloat4 combine_color(const Texturing *texturing, VFloat4 color, VFloat4 texel)
{
    switch (texturing->mode) {
    case ZS_TEXTURE_MODULATE: return multiply3(color, texel);
    case ZS_TEXTURE_REPLACE: return texel;
    case ZS_TEXTURE_DECAL:
        return texturing->channels == ZS_CHANNELS_RGB ? texel
                                                      : mix3(color, texel, splat_channel(texel.w));
    case ZS_TEXTURE_BLEND: return mix3(color, splat_quad(texturing->blend_color), texel);
    default: return add3(color, texel);
    }
}

INLINE VFloat combine_alpha(const Texturing *texturing, VFloat alpha, VFloat texel)
{
    const bool as_color = texturing->channels == ZS_CHANNELS_INTENSITY;
    if (texturing->channels == ZS_CHANNELS_RGB || texturing->mode == ZS_TEXTURE_DECAL)
        return alpha;
    if (texturing->mode == ZS_TEXTURE_REPLACE)
        return texel;
    if (texturing->mode == ZS_TEXTURE_BLEND && as_color)
        return alpha + (texturing->blend_color[3] - alpha) * texel;
    return texturing->mode == ZS_TEXTURE_ADD && as_color ? alpha + texel : alpha * texel;
}

INLINE VFloat4 apply_texture(const Texturing *texturing, VFloat4 color, VInt pixels)
{
    const VFloat4 texel = unpack_color(pixels, texturing->color.texture->srgb);
    VFloat4 result =
        texturing->channels == ZS_CHANNELS_ALPHA ? color : combine_color(texturing, color, texel);
    result.w = combine_alpha(texturing, color.w, texel.w);
    return texturing->mode == ZS_TEXTURE_ADD ? clamp_color(result) : result;
}

/* `given` is the interpolated tangent. */
INLINE VFloat4 mapped_normal(VFloat4 normal, VFloat4 given, VInt pixels)
{
    const VFloat4 texel = unpack_color(pixels, false);
    const VFloat4 tangent = normalize3(subtract3(given, scale3(normal, dot3(normal, given))));
    const VFloat handedness =
        select_float(less_float(given.w, splat_float(0)), splat_float(-1), splat_float(1));
    const VFloat4 sideways =
        add3(scale3(tangent, texel.x * 2.0F - 1.0F),
             scale3(cross3(normal, tangent), (texel.y * 2.0F - 1.0F) * handedness));
    return normalize3(add3(sideways, scale3(normal, texel.z * 2.0F - 1.0F)));
}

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
                          inputs->normal_texels[i]);
    const VMask back = has_flag(&batch->primitives, at, PRIMITIVE_BACK, features);
    if (lighting->two_sided)
        surface.normal =
            scale3(surface.normal, select_float(back, splat_float(-1), splat_float(1)));
    return light_surface(
        lighting, &lighting->materials[lighting->has_back_material && bits_of_mask(back)], surface);
}

/* The share of a fragment's own colour that is left. */
static VFloat fog_clarity(const zs_fog *fog, VFloat distance)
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
static VFloat smooth_coverage(const Batch *batch, Place place)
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
        const VFloat from_rim = (float)raster->point_size / 2 - sqrt_float(dx * dx + dy * dy);
        return clamp_float(from_rim / (float)SUBPIXELS, 0, 1);
    }
    return splat_float(1);
}

/* `features` are those of the state. Where the compiler knows some to be off, their code goes. */
INLINE VFloat4 shade(const Batch *batch, const ShadeInputs *inputs, uint32_t i, uint32_t features)
{
    const DrawState *state = batch->state;
    const Fragments *at = &inputs->located[i];
    LitColor lit = {.color = interpolate(batch, 0, at, features)};
    if (features & FEATURE_PER_PIXEL)
        lit = light_fragments(batch, inputs, i, lit.color, features);
    else if (features & FEATURE_SPECULAR)
        lit.specular = interpolate(batch, state->varyings.specular, at, features);
    VFloat4 color = lit.color;
    if (features & FEATURE_TEXTURE)
        color = apply_texture(&state->texturing, color, inputs->texels[i]);
    if (features & (FEATURE_PER_PIXEL | FEATURE_SPECULAR))
        color = clamp_color(add3(color, lit.specular));
    if (features & FEATURE_FOG) {
        const VFloat distance = abs_float(interpolate(batch, state->varyings.eye, at, features).z);
        const VFloat alpha = color.w;
        color = mix3(splat_quad(quad_of_color(state->fog.color)), color,
                     splat_channel(fog_clarity(&state->fog, distance)));
        color.w = alpha;
    }
    return color;
}

#endif
