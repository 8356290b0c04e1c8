/* Resolves a zs_state: defaults are filled in, and what each stage will need is worked out once. */
#include "draw_state.h"

#include <math.h>
#include <string.h>

#include <zspan/trace.h>

#include "math/elementary.h"

#include "binned.h"
#include "light_state.h"
#include "physical_state.h"
#include "target.h"
#include "texture_state.h"

static uint32_t passes_of(zs_compare compare, uint32_t by_default)
{
    return compare == ZS_COMPARE_DEFAULT ? by_default : (uint32_t)compare - ZS_COMPARE_NEVER;
}

static zs_depth_range range_of(const zs_depth *depth)
{
    return depth->range.enabled ? depth->range : (zs_depth_range){true, 0, 1};
}

uint32_t channel_bits(uint32_t channels)
{
    uint32_t bits = 0;
    for (uint32_t i = 0; i < 4; i++)
        bits |= channels >> i & 1 ? 0xffU << 8 * i : 0;
    return bits;
}

static int32_t within_reach(int64_t coordinate)
{
    const int64_t raised = coordinate < -1 ? -1 : coordinate;
    return (int32_t)(raised > ZS_MAX_IMAGE_SIZE ? ZS_MAX_IMAGE_SIZE : raised);
}

Box scissor_box(zs_scissor scissor, const zs_target_desc *target)
{
    if (!scissor.enabled)
        return target_box(target);
    const int64_t x = (int64_t)scissor.rect.x - target->crop.x;
    const int64_t y = (int64_t)scissor.rect.y - target->crop.y;
    return box_overlap(target_box(target), (Box){within_reach(x), within_reach(y),
                                                 within_reach(x + scissor.rect.width - 1),
                                                 within_reach(y + scissor.rect.height - 1)});
}

static Viewport resolve_viewport(const zs_state *state, const zs_target_desc *target)
{
    zs_rect rect = state->transform.viewport;
    if (!rect.width)
        rect = (zs_rect){0, 0, target->width, target->height};
    const zs_depth_range range = range_of(&state->depth);
    const bool from_zero = state->transform.clip_depth == ZS_CLIP_DEPTH_ZERO;
    const int32_t half = SUBPIXELS / 2;
    return (Viewport){.center_x = (rect.x - target->crop.x) * SUBPIXELS + (rect.width - 1) * half,
                      .center_y = (rect.y - target->crop.y) * SUBPIXELS + (rect.height - 1) * half,
                      .half_width = (float)(rect.width * half),
                      .half_height = (float)(rect.height * half),
                      .z_scale = (range.to - range.from) / (from_zero ? 1 : 2),
                      .z_offset = from_zero ? range.from : (range.from + range.to) / 2,
                      .lowest_ndc_z = from_zero ? 0 : -1};
}

static void resolve_geometry(const zs_state *state, const zs_target_desc *target, Geometry *out)
{
    const zs_transform *transform = &state->transform;
    out->has_view = !matrix_is_zero(&transform->view);
    out->view = matrix_or_identity(&transform->view);
    out->projection = matrix_or_identity(&transform->projection);
    out->user_plane_count = transform->clip_plane_count;
    memcpy(out->user_planes, transform->clip_planes, out->user_plane_count * sizeof(zs_vec4));
    out->planes_in_force = (1U << (ZS_PLANE_USER + out->user_plane_count)) - 1;
    if (state->depth.clamp)
        out->planes_in_force &= ~(1U << ZS_PLANE_NEAR | 1U << ZS_PLANE_FAR);
    out->double_precision = transform->precision == ZS_PRECISION_AUTO
                                ? target->depth.type == ZS_DEPTH_FIXED && target->depth.bits > 24
                                : transform->precision == ZS_PRECISION_DOUBLE;
    out->viewport = resolve_viewport(state, target);
}

/* A smooth line or point gets a pixel more, over which it fades. */
static int32_t size_in_subpixels(float size, bool smooth, bool fractional)
{
    const float pixels = size > 0 ? fminf(size, ZS_MAX_POINT_SIZE) : 1;
    if (smooth || fractional)
        return 2 * (int32_t)(pixels * (SUBPIXELS / 2.0F) + 0.5F) + (smooth ? SUBPIXELS : 0);
    return (pixels < 1 ? 1 : (int32_t)(pixels + 0.5F)) * SUBPIXELS;
}

static bool draws_polygons(uint32_t traits)
{
    return !(traits & (TRAIT_LINES | TRAIT_POINTS));
}

static void resolve_modes(const zs_raster *given, uint32_t traits, Raster *out)
{
    if (!draws_polygons(traits)) {
        out->modes[0] = out->modes[1] = traits & TRAIT_LINES ? ZS_POLYGON_LINE : ZS_POLYGON_POINT;
        out->part_count = 1;
        return;
    }
    out->cull[0] = given->cull == ZS_CULL_FRONT || given->cull == ZS_CULL_BOTH;
    out->cull[1] = given->cull == ZS_CULL_BACK || given->cull == ZS_CULL_BOTH;
    out->modes[0] = out->cull[0] ? given->back_mode : given->front_mode;
    out->modes[1] = out->cull[1] ? given->front_mode : given->back_mode;
    out->part_count = 3;
}

static bool uses_mode(const Raster *raster, zs_polygon_mode mode)
{
    return raster->modes[0] == mode || raster->modes[1] == mode;
}

/* A line's first pixel can lie half a pixel before its start, and a slanted one that is antialiased
 * is up to sqrt(2) times as wide along its minor axis. */
static int32_t find_reach(const Raster *raster)
{
    const int32_t of_lines =
        uses_mode(raster, ZS_POLYGON_LINE)
            ? raster->line_width * 3 / 4 + SUBPIXELS / 2 + 2 * raster->sample_reach
            : 0;
    const int32_t of_points =
        uses_mode(raster, ZS_POLYGON_POINT) ? raster->point_size / 2 + raster->sample_reach : 0;
    const int32_t larger = of_lines > of_points ? of_lines : of_points;
    return larger > raster->sample_reach ? larger : raster->sample_reach;
}

static void resolve_points(const zs_raster *given, uint32_t traits, Raster *out)
{
    zs_point_attenuation *attenuation = &out->point_attenuation;
    *attenuation = given->point_attenuation;
    const float *coefficients = attenuation->coefficients;
    out->sized_points = traits & TRAIT_POINTS &&
                        (coefficients[0] != 0 || coefficients[1] != 0 || coefficients[2] != 0);
    out->given_point_size = given->point_size > 0 ? given->point_size : 1;
    attenuation->most =
        attenuation->most > 0 ? fminf(attenuation->most, ZS_MAX_POINT_SIZE) : ZS_MAX_POINT_SIZE;
    attenuation->fade_size =
        out->sample_reach ? fminf(attenuation->fade_size, ZS_MAX_POINT_SIZE) : 0;
}

static void resolve_raster(const zs_raster *given, const zs_target_desc *target, uint32_t traits,
                           Raster *out)
{
    const bool antialiased = target->samples > 1 && !given->single_sample;
    const bool polygons = draws_polygons(traits);
    const zs_polygon_offset *offset = &given->offset;
    *out = (Raster){
        .bounds = scissor_box(given->scissor, target),
        .crop_x = target->crop.x,
        .crop_y = target->crop.y,
        .sample_reach = antialiased ? SAMPLE_REACH : 0,
        .clockwise = given->clockwise,
        .flat = given->shading == ZS_SHADING_FLAT,
        .offset_in_mode = {offset->fill, polygons && offset->line, polygons && offset->point},
        .offset_factor = offset->factor,
        .offset_units = offset->units,
        .polygon_stipple = polygons && given->polygon_stipple,
        .line_pattern = given->line_pattern,
        .line_repeat = given->line_repeat ? (int32_t)given->line_repeat : 1};
    resolve_modes(given, traits, out);
    out->smooth_lines = given->smooth_lines && !antialiased && uses_mode(out, ZS_POLYGON_LINE);
    out->smooth_points = given->smooth_points && !antialiased && uses_mode(out, ZS_POLYGON_POINT);
    out->line_stipple = given->line_stipple && uses_mode(out, ZS_POLYGON_LINE);
    out->line_width = size_in_subpixels(given->line_width, out->smooth_lines, antialiased);
    out->point_size = size_in_subpixels(given->point_size, out->smooth_points, antialiased);
    resolve_points(given, traits, out);
    if (antialiased) {
        out->skip_samples = given->skip_samples;
        out->alpha_to_coverage = given->alpha_to_coverage;
        out->alpha_to_one = given->alpha_to_one;
    }
    out->reach = find_reach(out);
    memcpy(out->polygon_pattern, given->polygon_pattern, sizeof out->polygon_pattern);
}

static DepthRule resolve_depth(const zs_depth *depth, zs_depth_format format, bool double_precision)
{
    const zs_depth_range range = range_of(depth);
    const bool is_float = format.type == ZS_DEPTH_FLOAT;
    DepthRule rule = {.passes = passes_of(depth->compare, PASS_LESS),
                      .writes = !depth->read_only,
                      .wide = double_precision || depth->mapping || (!is_float && format.bits > 24),
                      .is_float = is_float,
                      .to_nearest = format.rounding == ZS_ROUND_NEAREST,
                      .largest_code = (double)(UINT32_MAX >> (32 - format.bits)),
                      .low = depth->clamp ? fmin(range.from, range.to) + 0.0 : 0,
                      .high = depth->clamp ? fmax(range.from, range.to) + 0.0 : 1,
                      .mapping = depth->mapping,
                      .map_near = depth->mapping_near,
                      .map_from = range.from};
    rule.single_largest_code = (float)rule.largest_code;
    rule.single_low = (float)rule.low;
    rule.single_high = (float)rule.high;
    /* Single precision rounds z near 1 by about a 24-bit step, so a sure step there is two. */
    rule.step = fmax(1 / rule.largest_code, double_precision && !is_float ? 0 : 0x1p-23);
    if (depth->mapping == ZS_MAPPING_LINEAR)
        rule.map_scale = (range.to - range.from) / (depth->mapping_far - depth->mapping_near);
    else if (depth->mapping == ZS_MAPPING_LOG)
        rule.map_scale =
            (range.to - range.from) / elementary_log2(depth->mapping_far / depth->mapping_near);
    return rule;
}

/* NaN gives 0. */
static float unit_range(float value)
{
    return value > 0 ? (value < 1 ? value : 1) : 0;
}

static void resolve_tests(const zs_state *state, const zs_target_desc *target, DrawState *out)
{
    const zs_stencil *stencil = &state->stencil;
    out->alpha_passes = passes_of(state->alpha_test.compare, PASS_ALWAYS);
    out->alpha_reference = (int32_t)rintf(unit_range(state->alpha_test.reference) * 255);
    out->shades_first = out->alpha_passes != PASS_ALWAYS || out->raster.alpha_to_coverage ||
                        (state->shader.fragment && state->shader.discards);
    out->stencil =
        (StencilRule){.passes = passes_of(stencil->compare, PASS_ALWAYS), .ops = *stencil};
    out->stencil.enabled = target->stencil && (out->stencil.passes != PASS_ALWAYS ||
                                               stencil->depth_fail || stencil->pass);
    out->depth = resolve_depth(&state->depth, target->depth, out->geometry.double_precision);
}

static void resolve_output(const zs_output *output, const zs_target_desc *target, DrawState *out)
{
    out->output = *output;
    zs_color *constant = &out->output.blend.constant;
    *constant = (zs_color){unit_range(constant->r), unit_range(constant->g),
                           unit_range(constant->b), unit_range(constant->a)};
    out->output.blend.enabled &= output->logic_op == ZS_LOGIC_NONE;
    if (output->blend.source_alpha == ZS_BLEND_SOURCE_ALPHA_SATURATE)
        out->output.blend.source_alpha = ZS_BLEND_ONE;
    if (output->blend.destination_alpha == ZS_BLEND_SOURCE_ALPHA_SATURATE)
        out->output.blend.destination_alpha = ZS_BLEND_ONE;
    out->kept_color_bits = channel_bits(output->keep_channels);
    out->stores_alpha = PIXEL_LAYOUTS[target->pixels.format].bytes == 4;
    const bool uses_depth = out->depth.writes || out->depth.passes != PASS_ALWAYS;
    out->buffers =
        (output->keep_channels != ZS_ALL_CHANNELS && !target->no_color ? COLOR_BUFFER : 0) |
        (uint32_t)uses_depth << ZS_BUFFER_DEPTH |
        (uint32_t)out->stencil.enabled << ZS_BUFFER_STENCIL |
        (uint32_t)(target->ids && !output->keep_ids) << ZS_BUFFER_IDS;
}

static uint32_t feature_if(bool present, Feature feature)
{
    return present ? feature : 0;
}

/* All but those of textures. */
static uint32_t find_features(const zs_state *state, const zs_target_desc *target, uint32_t traits,
                              const DrawState *out)
{
    const bool per_pixel = state->lighting.enabled && !out->lighting.per_vertex;
    const bool specular = state->lighting.enabled ? !per_pixel && state->lighting.separate_specular
                                                  : traits & TRAIT_SPECULAR_COLORS;
    const zs_output *output = &out->output;
    return feature_if(per_pixel, FEATURE_PER_PIXEL) | feature_if(specular, FEATURE_SPECULAR) |
           feature_if(state->fog.mode != ZS_FOG_NONE, FEATURE_FOG) |
           feature_if(out->raster.smooth_lines || out->raster.smooth_points, FEATURE_SMOOTH) |
           feature_if(target->srgb, FEATURE_SRGB) |
           feature_if(out->buffers & COLOR_BUFFER &&
                          (output->blend.enabled || output->logic_op || output->keep_channels),
                      FEATURE_MERGE) |
           feature_if(target->samples > 1, FEATURE_MULTISAMPLE);
}

/* A draw that writes no colour and discards nothing needs neither light nor textures. */
static void drop_shading(DrawState *out)
{
    out->features &= FEATURE_MULTISAMPLE;
    out->texturing = (Texturing){0};
    out->lighting.per_vertex = false;
    out->varyings = (Varyings){0};
}

static uint32_t next_varying_if(bool needed, Varyings *varyings)
{
    return needed ? varyings->count++ : 0;
}

static Varyings lay_out_varyings(const zs_state *state, uint32_t traits, DrawState *out)
{
    const uint32_t features = out->features;
    const bool per_pixel = features & FEATURE_PER_PIXEL;
    const bool has_back = state->lighting.enabled ? out->lighting.two_sided && !per_pixel
                                                  : traits & TRAIT_BACK_COLORS;
    Varyings varyings = {.count = 1};
    varyings.specular = next_varying_if(features & FEATURE_SPECULAR, &varyings);
    varyings.color_count = varyings.count;
    if (has_back && draws_polygons(traits) && !out->raster.cull[1])
        varyings.back_count = varyings.count;
    place_coordinates(out, &varyings.count);
    varyings.eye = next_varying_if(
        features & FEATURE_FOG || (per_pixel && out->lighting.needs_eye_position), &varyings);
    varyings.normal = next_varying_if(per_pixel, &varyings);
    varyings.tangent = next_varying_if(features & FEATURE_NORMAL_MAP, &varyings);
    varyings.custom = varyings.count;
    varyings.count += (state->shader.varying_count + 3) / 4;
    return varyings;
}

static int32_t find_occlusion_sign(const zs_target_desc *target, const DrawState *state)
{
    const uint32_t direction = state->depth.passes & ~(uint32_t)PASS_EQUAL;
    const bool keeps_nearest = state->depth.writes && !state->stencil.enabled &&
                               (direction == PASS_LESS || direction == PASS_GREATER);
    const bool replaces = !(state->features & FEATURE_MERGE) && !state->shades_first &&
                          !state->raster.line_stipple && !state->raster.polygon_stipple &&
                          !state->output.count_samples && (!target->ids || !state->output.keep_ids);
    if (!state->fast_paths || !keeps_nearest || !replaces || state->depth.mapping)
        return 0;
    return direction == PASS_LESS ? 1 : -1;
}

/* A sketch knows no scissor. */
static bool can_sketch(const zs_target_desc *target, const DrawState *state)
{
    const Box whole = target_box(target);
    const Viewport *viewport = &state->geometry.viewport;
    return state->buffers == 1U << ZS_BUFFER_DEPTH && state->sample_count == 1 &&
           memcmp(&state->raster.bounds, &whole, sizeof whole) == 0 && !state->depth.wide &&
           state->depth.low == 0 && state->depth.high == 1 &&
           fmaxf(viewport->half_width, viewport->half_height) <=
               (float)(ZS_MAX_TEXTURE_SIZE * SUBPIXELS) / 2 &&
           state->raster.modes[0] == ZS_POLYGON_FILL && state->raster.modes[1] == ZS_POLYGON_FILL;
}

static bool is_black(zs_color color)
{
    return color.r == 0 && color.g == 0 && color.b == 0;
}

/* Whether a fragment whose primitive is black is then black too, and is added to the pixel. */
static bool adds_black_as_it_is(const DrawState *state)
{
    const uint32_t harmless = FEATURE_TEXTURE | FEATURE_FOG | FEATURE_SMOOTH | FEATURE_MULTISAMPLE;
    const zs_blend *blend = &state->output.blend;
    bool stays_black = (state->features & ~harmless) == FEATURE_MERGE && !state->shader.fragment &&
                       (!(state->features & FEATURE_FOG) || is_black(state->fog.color));
    for (uint32_t i = 0; i < state->texturing.count; i++)
        stays_black &= state->units[i].effect.mode == ZS_TEXTURE_MODULATE;
    return stays_black && blend->enabled && blend->equation == ZS_EQUATION_ADD &&
           blend->destination == ZS_BLEND_ONE && blend->destination_alpha == ZS_BLEND_ONE;
}

static void choose_fast_paths(const zs_target_desc *target, DrawState *out)
{
    const uint32_t direction = out->depth.passes & ~(uint32_t)PASS_EQUAL;
    const zs_stencil *ops = &out->stencil.ops;
    out->stencil.only_reads = out->fast_paths && (ops->keep_bits == UINT8_MAX ||
                                                  !(ops->fail || ops->depth_fail || ops->pass));
    out->stencil.only_marks = out->fast_paths && !out->stencil.only_reads &&
                              out->stencil.passes == PASS_ALWAYS &&
                              (!ops->depth_fail || out->depth.passes == PASS_ALWAYS);
    out->tests_blocks = out->fast_paths && (out->sample_count == 1 || out->raster.sample_reach);
    out->tests_nearer =
        out->tests_blocks && !out->depth.wide &&
        (!out->stencil.enabled || out->stencil.only_reads || out->stencil.only_marks) &&
        (direction == PASS_LESS || direction == PASS_GREATER);
    out->tests_early = out->tests_nearer && out->shades_first && !out->shader.fragment;
    out->can_pack = out->fast_paths && !(out->features & FEATURE_SMOOTH) && !out->shader.fragment &&
                    !(out->features & FEATURE_PER_PIXEL && out->lighting.has_back_material);
    const bool alpha_decides_more = out->buffers & 1U << ZS_BUFFER_IDS ||
                                    out->output.count_samples ||
                                    (out->stencil.enabled && !out->stencil.only_reads);
    out->skips_black =
        out->fast_paths && adds_black_as_it_is(out) && !(out->shades_first && alpha_decides_more);
    out->occlusion_sign = find_occlusion_sign(target, out);
    out->sketch_order = can_sketch(target, out) ? out->occlusion_sign : 0;
}

size_t resolved_size(const zs_state *state)
{
    const zs_texturing *texturing = &state->texturing;
    return sizeof(DrawState) +
           sizeof(Unit) * (texturing->unit_count + (texturing->color.texture != NULL) +
                           (texturing->normal_map.texture != NULL));
}

void resolve_state(const zs_state *state, const zs_target_desc *target, uint32_t traits,
                   bool fast_paths, DrawState *resolved)
{
    resolved->fast_paths = fast_paths;
    resolved->sample_count = target->samples;
    resolved->clear.enabled = false;
    resolved->fog = state->fog;
    resolved->shader = state->shader;
    resolve_geometry(state, target, &resolved->geometry);
    resolve_lighting(state, traits, &resolved->lighting);
    resolve_raster(&state->raster, target, traits, &resolved->raster);
    resolve_tests(state, target, resolved);
    resolve_output(&state->output, target, resolved);
    resolved->features =
        resolve_texturing(state, traits, resolved) | find_features(state, target, traits, resolved);
    if (is_physical(state, resolved))
        resolved->features |= resolve_physical(state, traits, resolved);
    resolved->varyings = lay_out_varyings(state, traits, resolved);
    if (!(resolved->buffers & COLOR_BUFFER) && !resolved->shades_first && !state->shader.vertex &&
        !(traits & TRAIT_TRACED))
        drop_shading(resolved);
    resolved->vertex_bytes =
        (uint32_t)(sizeof(Vertex) +
                   sizeof(Quad) * (resolved->varyings.count + resolved->varyings.back_count +
                                   resolved->depth.wide));
    choose_fast_paths(target, resolved);
}
