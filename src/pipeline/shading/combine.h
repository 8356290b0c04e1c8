/* What a unit's texels do to the colours of fragments. */
#ifndef ZSPAN_PIPELINE_SHADING_COMBINE_H
#define ZSPAN_PIPELINE_SHADING_COMBINE_H

#include "interpolate.h"
#include "pipeline/texture.h"

INLINE VFloat4 affect_color(const zs_texture_effect *effect, VFloat4 color, VFloat4 texel)
{
    switch (effect->mode) {
    case ZS_TEXTURE_MODULATE: return multiply3(color, texel);
    case ZS_TEXTURE_REPLACE: return texel;
    case ZS_TEXTURE_DECAL:
        return effect->channels == ZS_CHANNELS_RGB ? texel
                                                   : mix3(color, texel, splat_channel(texel.w));
    case ZS_TEXTURE_BLEND: return mix3(color, splat_quad(quad_of_color(effect->constant)), texel);
    default: return add3(color, texel);
    }
}

INLINE VFloat affect_alpha(const zs_texture_effect *effect, VFloat alpha, VFloat texel)
{
    const bool as_color = effect->channels == ZS_CHANNELS_INTENSITY;
    if (effect->channels == ZS_CHANNELS_RGB || effect->mode == ZS_TEXTURE_DECAL)
        return alpha;
    if (effect->mode == ZS_TEXTURE_REPLACE)
        return texel;
    if (effect->mode == ZS_TEXTURE_BLEND && as_color)
        return alpha + (effect->constant.a - alpha) * texel;
    return effect->mode == ZS_TEXTURE_ADD && as_color ? alpha + texel : alpha * texel;
}

INLINE void affect_colors(const zs_texture_effect *effect, bool srgb, const VInt *texels,
                          uint32_t count, VFloat4 *restrict colors)
{
    for (uint32_t i = 0; i < count; i++) {
        const VFloat4 texel = unpack_color(texels[i], srgb);
        VFloat4 result = effect->channels == ZS_CHANNELS_ALPHA
                             ? colors[i]
                             : affect_color(effect, colors[i], texel);
        result.w = affect_alpha(effect, colors[i].w, texel.w);
        colors[i] = effect->mode == ZS_TEXTURE_ADD ? clamp_color(result) : result;
    }
}

/* What a combiner can draw on, for one vector of fragments. */
typedef struct Sources {
    const DrawState *state;
    const VInt (*texels)[SHADED_VECTORS];
    uint32_t unit, vector;
    const VFloat4 *previous, *primary;
} Sources;

static VFloat4 texel_source(const Sources *sources, uint32_t number)
{
    if (number >= MAX_UNITS)
        return splat_channel(splat_float(1));
    const Unit *unit = &sources->state->units[number];
    VFloat4 texel =
        unpack_color(sources->texels[number][sources->vector], unit->sampler.texture->srgb);
    if (unit->effect.channels == ZS_CHANNELS_RGB)
        texel.w = splat_float(1);
    return unit->effect.channels == ZS_CHANNELS_ALPHA ? (VFloat4){.w = texel.w} : texel;
}

static VFloat4 argument_value(const Sources *sources, zs_argument argument)
{
    VFloat4 value;
    switch (argument.source) {
    case ZS_SOURCE_TEXEL: value = texel_source(sources, sources->unit); break;
    case ZS_SOURCE_PREVIOUS: value = *sources->previous; break;
    case ZS_SOURCE_PRIMARY: value = *sources->primary; break;
    case ZS_SOURCE_CONSTANT:
        value = splat_quad(quad_of_color(sources->state->units[sources->unit].effect.constant));
        break;
    default: value = texel_source(sources, argument.source - ZS_SOURCE_UNIT);
    }
    if (argument.alpha)
        value = splat_channel(value.w);
    return argument.invert
               ? (VFloat4){1.0F - value.x, 1.0F - value.y, 1.0F - value.z, 1.0F - value.w}
               : value;
}

INLINE VFloat combine_channel(zs_combine function, VFloat a, VFloat b, VFloat c)
{
    switch (function) {
    case ZS_COMBINE_MODULATE: return a * b;
    case ZS_COMBINE_ADD: return a + b;
    case ZS_COMBINE_ADD_SIGNED: return a + b - 0.5F;
    case ZS_COMBINE_SUBTRACT: return a - b;
    case ZS_COMBINE_INTERPOLATE: return a * c + b * (1.0F - c);
    default: return a;
    }
}

/* All four channels, of which the caller keeps three or one. */
static VFloat4 run_combiner(const zs_combiner *combiner, const Sources *sources)
{
    const zs_combine function = combiner->function;
    const VFloat4 a = argument_value(sources, combiner->arguments[0]);
    const VFloat4 b =
        function == ZS_COMBINE_REPLACE ? a : argument_value(sources, combiner->arguments[1]);
    const VFloat4 c =
        function == ZS_COMBINE_INTERPOLATE ? argument_value(sources, combiner->arguments[2]) : a;
    const VFloat4 half = splat_channel(splat_float(0.5F));
    VFloat4 result = {
        combine_channel(function, a.x, b.x, c.x), combine_channel(function, a.y, b.y, c.y),
        combine_channel(function, a.z, b.z, c.z), combine_channel(function, a.w, b.w, c.w)};
    if (function >= ZS_COMBINE_DOT3)
        result = splat_channel(dot3(subtract3(a, half), subtract3(b, half)) * 4.0F);
    result.w *= combiner->scale;
    return clamp_color(scale3(result, splat_float(combiner->scale)));
}

static void combine_colors(Sources sources, uint32_t count, const VFloat4 *primaries,
                           VFloat4 *colors)
{
    const zs_texture_effect *effect = &sources.state->units[sources.unit].effect;
    for (; sources.vector < count; sources.vector++) {
        sources.previous = &colors[sources.vector];
        sources.primary = &primaries[sources.vector];
        VFloat4 result = run_combiner(&effect->color, &sources);
        if (effect->color.function != ZS_COMBINE_DOT3_RGBA)
            result.w = run_combiner(&effect->alpha, &sources).w;
        colors[sources.vector] = result;
    }
}

/* From unit `first` on. Modulating has instances of its own. */
static void apply_units(const DrawState *state, const VInt (*texels)[SHADED_VECTORS],
                        uint32_t first, uint32_t count, VFloat4 *colors)
{
    static const zs_texture_effect by_rgba = {.channels = ZS_CHANNELS_RGBA};
    static const zs_texture_effect by_rgb = {.channels = ZS_CHANNELS_RGB};
    VFloat4 primaries[SHADED_VECTORS];
    if (state->features & FEATURE_COMBINE)
        memcpy(primaries, colors, count * sizeof *colors);
    for (uint32_t i = first; i < state->texturing.color_count; i++) {
        const zs_texture_effect *effect = &state->units[i].effect;
        const bool srgb = state->units[i].sampler.texture->srgb;
        if (effect->mode == ZS_TEXTURE_COMBINE)
            combine_colors((Sources){state, texels, .unit = i}, count, primaries, colors);
        else if (effect->mode != ZS_TEXTURE_MODULATE || effect->channels == ZS_CHANNELS_ALPHA ||
                 srgb)
            affect_colors(effect, srgb, texels[i], count, colors);
        else if (effect->channels == ZS_CHANNELS_RGB)
            affect_colors(&by_rgb, false, texels[i], count, colors);
        else
            affect_colors(&by_rgba, false, texels[i], count, colors);
    }
}

#endif
