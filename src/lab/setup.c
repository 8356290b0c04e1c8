/* Makes setups from settings, and puts them into words. */
#include "setup.h"

#include <stdarg.h>
#include <string.h>

#include "math/parts.h"

static Setup make_setup(zs_depth_scale scale, const Settings *settings)
{
    const bool is_wide = scale.format.type == ZS_DEPTH_FIXED && scale.format.bits > 24;
    Setup setup = {scale,
                   scale.reversed ? ZS_CLIP_DEPTH_ZERO : (zs_clip_depth)settings->clip_depth.value,
                   (zs_precision)settings->precision.value};
    if (setup.precision == ZS_PRECISION_AUTO)
        setup.precision = is_wide ? ZS_PRECISION_DOUBLE : ZS_PRECISION_SINGLE;
    return setup;
}

Setup setup_of_view(const View *view)
{
    return make_setup(view->camera.depth, &view->settings);
}

zs_status setup_of_flags(const Settings *flags, Setup *setup, zs_error *error)
{
    Settings settings = *flags;
    options_set_defaults(&settings_table, &settings);
    zs_depth_scale scale = depth_scale_for(&settings);
    scale.near_distance = settings.near.value;
    scale.far_distance = settings.far.value;
    scale.orthographic = settings.projection.value >= PROJECTION_ORTHOGRAPHIC;
    *setup = make_setup(scale, &settings);
    const zs_status status = settings_check(&settings, error);
    return status == ZS_OK ? zs_depth_check(&scale, error) : status;
}

zs_status setup_view(const Setup *setup, View *view, zs_error *error)
{
    const zs_depth_scale *scale = &setup->scale;
    const double half = scale->orthographic ? 1 : scale->near_distance;
    const zs_volume volume = {-half,
                              half,
                              -half,
                              half,
                              scale->near_distance,
                              scale->far_distance,
                              scale->orthographic,
                              setup->clip_depth,
                              scale->reversed};
    *view = (View){.settings.precision.value = (int32_t)setup->precision,
                   .camera = {.depth = *scale,
                              .has_depth_scale = true,
                              .window.clip_depth = setup->clip_depth}};
    return zs_projection(&volume, &view->camera.projection, error);
}

const char *aspect_key(Aspect aspect)
{
    static const char *const keys[ASPECT_COUNT] = {
        "format",     "bits", "rounding", "direction",  "mapping",  "clip_depth",
        "projection", "near", "far",      "range_from", "range_to", "precision"};
    return keys[aspect];
}

static AspectValue either(bool second, const char *one, const char *other)
{
    return (AspectValue){.word = second ? other : one};
}

AspectValue setup_value(const Setup *setup, Aspect aspect)
{
    static const char *const mappings[] = {"projective", "linear", "log"};
    const zs_depth_scale *scale = &setup->scale;
    const bool is_float = scale->format.type == ZS_DEPTH_FLOAT;
    switch (aspect) {
    case ASPECT_FORMAT: return either(is_float, "fixed", "float");
    case ASPECT_BITS: return (AspectValue){.number = scale->format.bits};
    case ASPECT_ROUNDING:
        return either(is_float || scale->format.rounding == ZS_ROUND_NEAREST, "floor", "nearest");
    case ASPECT_DIRECTION: return either(scale->reversed, "forward", "reversed");
    case ASPECT_MAPPING: return (AspectValue){.word = mappings[scale->mapping]};
    case ASPECT_CLIP_DEPTH:
        return either(setup->clip_depth == ZS_CLIP_DEPTH_ZERO, "negative-one", "zero");
    case ASPECT_PROJECTION: return either(scale->orthographic, "perspective", "orthographic");
    case ASPECT_NEAR: return (AspectValue){.number = scale->near_distance};
    case ASPECT_FAR: return (AspectValue){.number = scale->far_distance};
    case ASPECT_RANGE_FROM: return (AspectValue){.number = range_in_force(scale->range).from};
    case ASPECT_RANGE_TO: return (AspectValue){.number = range_in_force(scale->range).to};
    default: return either(setup->precision == ZS_PRECISION_DOUBLE, "single", "double");
    }
}

AspectSet setup_implied(const Setup *setup)
{
    return (setup->scale.format.type == ZS_DEPTH_FLOAT ? 1U << ASPECT_ROUNDING : 0) |
           (setup->scale.reversed ? 1U << ASPECT_CLIP_DEPTH : 0);
}

AspectSet setup_differences(const Setup *one, const Setup *other)
{
    AspectSet differences = 0;
    for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        const AspectValue a = setup_value(one, aspect);
        const AspectValue b = setup_value(other, aspect);
        if (a.word && b.word ? strcmp(a.word, b.word) != 0 : a.number != b.number)
            differences |= 1U << aspect;
    }
    return differences & ~(setup_implied(one) | setup_implied(other));
}

void phrase_add(Phrase *phrase, const char *format, ...)
{
    size_t used = strlen(phrase->text);
    if (used > 0 && used + 2 < sizeof phrase->text)
        used += (size_t)snprintf(phrase->text + used, 3, ", ");
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(phrase->text + used, sizeof phrase->text - used, format, arguments);
    va_end(arguments);
}

Phrase setup_phrase(const Setup *setup, AspectSet aspects)
{
    static const Setup usual = {.precision = ZS_PRECISION_SINGLE};
    static const char *const before[ASPECT_COUNT] = {
        [ASPECT_ROUNDING] = "rounded to ", [ASPECT_CLIP_DEPTH] = "clip depth "};
    static const char *const after[ASPECT_COUNT] = {
        [ASPECT_MAPPING] = " depth", [ASPECT_PRECISION] = " precision"};
    const zs_depth_scale *scale = &setup->scale;
    const AspectSet unusual = aspects & setup_differences(setup, &usual);
    Phrase phrase = {""};
    if (aspects & 1U << ASPECT_FORMAT && scale->format.type == ZS_DEPTH_FLOAT)
        phrase_add(&phrase, "float32");
    else if (aspects & 1U << ASPECT_BITS)
        phrase_add(&phrase, "%u-bit", scale->format.bits);
    for (Aspect aspect = ASPECT_ROUNDING; aspect < ASPECT_COUNT; aspect++) {
        const AspectValue value = setup_value(setup, aspect);
        if ((aspect == ASPECT_NEAR || aspect == ASPECT_FAR) && aspects & 1U << aspect)
            phrase_add(&phrase, "%s %g", aspect_key(aspect), value.number);
        else if (value.word && unusual & 1U << aspect)
            phrase_add(&phrase, "%s%s%s", before[aspect] ? before[aspect] : "", value.word,
                       after[aspect] ? after[aspect] : "");
    }
    if (unusual & (1U << ASPECT_RANGE_FROM | 1U << ASPECT_RANGE_TO))
        phrase_add(&phrase, "range %g to %g", scale->range.from, scale->range.to);
    return phrase;
}
