/* Builds a zs_state from OpenGL's state, stage by stage. */
#include "translate.h"

#include <string.h>

#include "gl/number.h"
#include "gl/pixels/framebuffer.h"
#include "gl/textures/sampling.h"
#include "gl/textures/texture.h"
#include "matrix.h"

static zs_transform translate_transform(const Context *gl)
{
    const State *state = &gl->state;
    zs_transform transform = {.projection = *top_matrix(gl, PROJECTION),
                              .viewport = state->viewport.rect,
                              .clip_depth = state->transform.clip_depth == GL_ZERO_TO_ONE
                                                ? ZS_CLIP_DEPTH_ZERO
                                                : ZS_CLIP_DEPTH_NEGATIVE_ONE};
    if (state->transform.clip_origin == GL_UPPER_LEFT)
        for (int column = 0; column < 4; column++)
            transform.projection.m[4 * column + 1] *= -1;
    for (int i = 0; i < MAX_CLIP_PLANES; i++)
        if (state->enabled[CAP_CLIP_PLANE + i])
            transform.clip_planes[transform.clip_plane_count++] = state->transform.clip_planes[i];
    return transform;
}

static bool is_zero_vector(const float *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (values[i] != 0)
            return false;
    return true;
}

/* To the rasterizer a vector of zeros means the default, so those are given their own effect. */
static zs_light translate_light(const Light *light)
{
    const float *position = light->position;
    const float *direction = light->spot_direction;
    zs_light result = {.position = {position[0], position[1], position[2], position[3]},
                       .ambient = to_color(light->ambient),
                       .diffuse = to_color(light->diffuse),
                       .specular = to_color(light->specular)};
    if (light->spot_cutoff_degrees < 90 && is_zero_vector(direction, 3))
        return (zs_light){0};
    if (is_zero_vector(position, 4))
        result.diffuse = result.specular = (zs_color){0};
    for (size_t i = 0; i < LENGTH(result.attenuation); i++)
        result.attenuation[i] = nearest_finite(light->attenuation[i]);
    if (is_zero_vector(light->attenuation, 3))
        result.attenuation[0] = FLT_EPSILON * FLT_EPSILON;
    if (light->spot_cutoff_degrees <= 90) {
        result.spot_direction = (zs_vec3){direction[0], direction[1], direction[2]};
        result.spot_cutoff_degrees = light->spot_cutoff_degrees;
        result.spot_exponent = light->spot_exponent;
    }
    return result;
}

static zs_color_material translate_tracking(const State *state, Side side)
{
    if (!state->enabled[CAP_COLOR_MATERIAL] || !face_has(state->lighting.tracked_face, side))
        return ZS_COLOR_UNUSED;
    switch (state->lighting.tracked_term) {
    case GL_AMBIENT: return ZS_COLOR_AMBIENT;
    case GL_DIFFUSE: return ZS_COLOR_DIFFUSE;
    case GL_SPECULAR: return ZS_COLOR_SPECULAR;
    case GL_EMISSION: return ZS_COLOR_EMISSION;
    default: return ZS_COLOR_AMBIENT_AND_DIFFUSE;
    }
}

static zs_material translate_material(const State *state, Side side)
{
    const Material *material = &state->lighting.materials[side];
    return (zs_material){.ambient = to_color(material->ambient),
                         .diffuse = to_color(material->diffuse),
                         .specular = to_color(material->specular),
                         .emission = to_color(material->emission),
                         .shininess = material->shininess,
                         .color_material = translate_tracking(state, side)};
}

/* Equal bytes prove equal values; the converse only saves time, so padding does no harm. */
static bool same_bytes(const void *a, const void *b, size_t size)
{
    return memcmp(a, b, size) == 0;
}

zs_lighting translate_lighting(const Context *gl)
{
    const State *state = &gl->state;
    const LightingGroup *group = &state->lighting;
    zs_lighting lighting = {.enabled = true,
                            .ambient = to_color(group->ambient),
                            .material = translate_material(state, SIDE_FRONT),
                            .local_viewer = group->local_viewer,
                            .separate_specular = group->color_control != GL_SINGLE_COLOR,
                            .normal_scale = nearest_finite(normal_scale(gl))};
    for (int i = 0; i < MAX_LIGHTS; i++)
        if (state->enabled[CAP_LIGHT + i])
            lighting.lights[lighting.light_count++] = translate_light(&group->lights[i]);
    if (group->two_side) {
        lighting.back_material = translate_material(state, SIDE_BACK);
        bool alike = same_bytes(&lighting.material, &lighting.back_material, sizeof(zs_material));
        lighting.sides = alike ? ZS_SIDES_TWO : ZS_SIDES_DISTINCT;
    }
    return lighting;
}

static zs_cull translate_cull(const State *state)
{
    if (!state->enabled[CAP_CULL_FACE])
        return ZS_CULL_NONE;
    GLenum face = state->polygon.cull_face;
    return face == GL_BACK ? ZS_CULL_BACK : face == GL_FRONT ? ZS_CULL_FRONT : ZS_CULL_BOTH;
}

static zs_polygon_mode translate_polygon_mode(GLenum mode)
{
    return mode == GL_FILL ? ZS_POLYGON_FILL : mode == GL_LINE ? ZS_POLYGON_LINE : ZS_POLYGON_POINT;
}

static void translate_raster(const State *state, zs_raster *raster)
{
    const bool *enabled = state->enabled;
    const PolygonGroup *polygon = &state->polygon;
    raster->cull = translate_cull(state);
    /* Turning the image over must not turn its faces over. */
    raster->clockwise =
        (polygon->front_face == GL_CW) != (state->transform.clip_origin == GL_UPPER_LEFT);
    raster->front_mode = translate_polygon_mode(polygon->mode[SIDE_FRONT]);
    raster->back_mode = translate_polygon_mode(polygon->mode[SIDE_BACK]);
    raster->offset.fill = enabled[CAP_OFFSET_FILL];
    raster->offset.line = enabled[CAP_OFFSET_LINE];
    raster->offset.point = enabled[CAP_OFFSET_POINT];
    raster->offset.factor = nearest_finite(polygon->offset_factor);
    raster->offset.units = nearest_finite(polygon->offset_units);
    raster->shading = state->lighting.shade_model == GL_FLAT ? ZS_SHADING_FLAT : ZS_SHADING_GOURAUD;
    raster->line_width = fminf(state->line.width, ZS_MAX_POINT_SIZE);
    raster->point_size = fminf(state->point_size, ZS_MAX_POINT_SIZE);
    raster->line_stipple = enabled[CAP_LINE_STIPPLE];
    raster->line_pattern = (uint16_t)state->line.pattern;
    raster->line_repeat = (uint32_t)state->line.repeat;
    raster->polygon_stipple = enabled[CAP_POLYGON_STIPPLE];
    if (raster->polygon_stipple)
        memcpy(raster->polygon_pattern, state->stipple, sizeof state->stipple);
    raster->smooth_lines = enabled[CAP_LINE_SMOOTH];
    raster->smooth_points = enabled[CAP_POINT_SMOOTH];
    raster->single_sample = !enabled[CAP_MULTISAMPLE];
}

static zs_fog translate_fog(const FogGroup *fog)
{
    zs_fog_mode mode = fog->mode == GL_LINEAR ? ZS_FOG_LINEAR
                       : fog->mode == GL_EXP  ? ZS_FOG_EXP
                                              : ZS_FOG_EXP2;
    /* OpenGL leaves an empty range undefined; make it the shortest there is. */
    float end = fog->end == fog->start ? nextafterf(fog->end, INFINITY) : fog->end;
    return (zs_fog){mode, to_color(fog->color), nearest_finite(fog->start), nearest_finite(end),
                    nearest_finite(fog->density)};
}

static zs_compare translate_compare(GLenum function)
{
    return (zs_compare)(ZS_COMPARE_NEVER + (function - GL_NEVER));
}

int translate_stencil_op(GLenum operation)
{
    switch (operation) {
    case GL_KEEP: return ZS_STENCIL_KEEP;
    case GL_ZERO: return ZS_STENCIL_ZERO;
    case GL_REPLACE: return ZS_STENCIL_REPLACE;
    case GL_INCR: return ZS_STENCIL_INCREMENT;
    case GL_DECR: return ZS_STENCIL_DECREMENT;
    case GL_INVERT: return ZS_STENCIL_INVERT;
    case GL_INCR_WRAP: return ZS_STENCIL_INCREMENT_WRAP;
    case GL_DECR_WRAP: return ZS_STENCIL_DECREMENT_WRAP;
    default: return -1;
    }
}

static zs_stencil translate_stencil(const StencilGroup *stencil)
{
    return (zs_stencil){.compare = translate_compare(stencil->function),
                        .reference = (uint8_t)clamp_real(stencil->reference, 0, UINT8_MAX),
                        .ignore_bits = (uint8_t)~stencil->value_mask,
                        .keep_bits = (uint8_t)~stencil->write_mask,
                        .fail = (zs_stencil_op)translate_stencil_op(stencil->fail),
                        .depth_fail = (zs_stencil_op)translate_stencil_op(stencil->depth_fail),
                        .pass = (zs_stencil_op)translate_stencil_op(stencil->pass)};
}

int translate_blend_factor(GLenum factor)
{
    switch (factor) {
    case GL_ZERO: return ZS_BLEND_ZERO;
    case GL_ONE: return ZS_BLEND_ONE;
    case GL_SRC_COLOR: return ZS_BLEND_SOURCE_COLOR;
    case GL_ONE_MINUS_SRC_COLOR: return ZS_BLEND_ONE_MINUS_SOURCE_COLOR;
    case GL_SRC_ALPHA: return ZS_BLEND_SOURCE_ALPHA;
    case GL_ONE_MINUS_SRC_ALPHA: return ZS_BLEND_ONE_MINUS_SOURCE_ALPHA;
    case GL_DST_COLOR: return ZS_BLEND_DESTINATION_COLOR;
    case GL_ONE_MINUS_DST_COLOR: return ZS_BLEND_ONE_MINUS_DESTINATION_COLOR;
    case GL_DST_ALPHA: return ZS_BLEND_DESTINATION_ALPHA;
    case GL_ONE_MINUS_DST_ALPHA: return ZS_BLEND_ONE_MINUS_DESTINATION_ALPHA;
    case GL_SRC_ALPHA_SATURATE: return ZS_BLEND_SOURCE_ALPHA_SATURATE;
    default: return -1;
    }
}

int translate_blend_equation(GLenum equation)
{
    switch (equation) {
    case GL_FUNC_ADD: return ZS_EQUATION_ADD;
    case GL_FUNC_SUBTRACT: return ZS_EQUATION_SUBTRACT;
    case GL_FUNC_REVERSE_SUBTRACT: return ZS_EQUATION_REVERSE_SUBTRACT;
    case GL_MIN: return ZS_EQUATION_MIN;
    case GL_MAX: return ZS_EQUATION_MAX;
    default: return -1;
    }
}

/* A surface without alpha may still have a byte for it, which must count as 1. */
static zs_blend_factor surface_blend_factor(const Surface *surface, GLenum factor)
{
    if (!surface->config.alpha && factor == GL_DST_ALPHA)
        return ZS_BLEND_ONE;
    if (!surface->config.alpha &&
        (factor == GL_ONE_MINUS_DST_ALPHA || factor == GL_SRC_ALPHA_SATURATE))
        return ZS_BLEND_ZERO;
    return (zs_blend_factor)translate_blend_factor(factor);
}

uint32_t masked_channels(const State *state)
{
    uint32_t channels = 0;
    for (int i = 0; i < 4; i++)
        channels |= state->color.write[i] ? 0 : 1U << i;
    return channels;
}

static void translate_output(const Context *gl, zs_output *output)
{
    const ColorGroup *color = &gl->state.color;
    output->keep_channels = drawn_sides(gl) ? masked_channels(&gl->state) : ZS_ALL_CHANNELS;
    if (gl->state.enabled[CAP_COLOR_LOGIC_OP]) {
        output->logic_op = (zs_logic_op)(ZS_LOGIC_CLEAR + (color->logic_op - GL_CLEAR));
    } else if (gl->state.enabled[CAP_BLEND]) {
        zs_blend *blend = &output->blend;
        blend->enabled = true;
        blend->equation = (zs_blend_equation)translate_blend_equation(color->blend_equation);
        blend->source = blend->source_alpha = surface_blend_factor(gl->draw, color->blend_source);
        blend->destination = blend->destination_alpha =
            surface_blend_factor(gl->draw, color->blend_destination);
    }
}

zs_state fragment_state(Context *gl)
{
    const State *state = &gl->state;
    zs_state result = {.texturing = translate_texturing(gl)};
    if (state->enabled[CAP_SCISSOR_TEST])
        result.raster.scissor = (zs_scissor){true, writable_rect(gl)};
    if (state->enabled[CAP_FOG])
        result.fog = translate_fog(&state->fog);
    if (state->enabled[CAP_ALPHA_TEST])
        result.alpha_test = (zs_alpha_test){translate_compare(state->color.alpha_function),
                                            state->color.alpha_reference};
    if (state->enabled[CAP_STENCIL_TEST] && gl->draw->config.stencil)
        result.stencil = translate_stencil(&state->stencil);
    bool tests_depth = state->enabled[CAP_DEPTH_TEST] && gl->draw->config.depth_bits;
    result.depth.compare = translate_compare(tests_depth ? state->depth.function : GL_ALWAYS);
    result.depth.read_only = !tests_depth || !state->depth.write;
    translate_output(gl, &result.output);
    return result;
}

zs_state geometry_state(Context *gl)
{
    const State *state = &gl->state;
    zs_state result = fragment_state(gl);
    result.transform = translate_transform(gl);
    if (state->enabled[CAP_LIGHTING])
        result.lighting = translate_lighting(gl);
    translate_raster(state, &result.raster);
    const double *range = state->viewport.depth_range;
    result.depth.range.enabled = range[0] != 0 || range[1] != 1;
    result.depth.range.from = range[0];
    result.depth.range.to = range[1];
    result.depth.clamp = state->enabled[CAP_DEPTH_CLAMP];
    /* A trace cannot know which vertex gives a flat primitive its colour, so feedback picks. */
    if (gl->feedback.render_mode != GL_RENDER)
        result.raster.shading = ZS_SHADING_GOURAUD;
    return result;
}

bool use_state(Context *gl, const zs_state *state)
{
    Pipeline *pipeline = &gl->pipeline;
    pipeline->stale = true;
    if (same_bytes(state, &pipeline->state, sizeof *state))
        return true;
    if (!accepted(gl, zs_set_state(pipeline->context, state, NULL)))
        return false;
    memcpy(&pipeline->state, state, sizeof *state);
    return true;
}

bool use_geometry_state(Context *gl)
{
    if (gl->pipeline.stale) {
        zs_state state = geometry_state(gl);
        gl->pipeline.stale = !use_state(gl, &state);
    }
    return !gl->pipeline.stale;
}
