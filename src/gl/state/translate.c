/* Builds a zs_state from OpenGL's state, stage by stage. */
#include "translate.h"

#include <string.h>

#include "gl/framebuffers/choice.h"
#include "gl/number.h"
#include "gl/rasterizer.h"
#include "gl/textures/sampling.h"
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

static void translate_materials(const Context *gl, zs_lighting *lighting)
{
    lighting->material = translate_material(&gl->state, SIDE_FRONT);
    lighting->normal_scale = nearest_finite(normal_scale(gl));
    if (!gl->state.lighting.two_side)
        return;
    lighting->back_material = translate_material(&gl->state, SIDE_BACK);
    const bool alike =
        same_bytes(&lighting->material, &lighting->back_material, sizeof(zs_material));
    lighting->sides = alike ? ZS_SIDES_TWO : ZS_SIDES_DISTINCT;
}

zs_lighting translate_lighting(const Context *gl)
{
    const State *state = &gl->state;
    const LightingGroup *group = &state->lighting;
    zs_lighting lighting = {.enabled = true,
                            .ambient = to_color(group->ambient),
                            .local_viewer = group->local_viewer,
                            .separate_specular = group->color_control != GL_SINGLE_COLOR};
    for (int i = 0; i < MAX_LIGHTS; i++)
        if (state->enabled[CAP_LIGHT + i])
            lighting.lights[lighting.light_count++] = translate_light(&group->lights[i]);
    translate_materials(gl, &lighting);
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

static void translate_points(const State *state, zs_raster *raster)
{
    const PointGroup *point = &state->point;
    const float *terms = point->attenuation;
    const float least = fminf(point->least, ZS_MAX_POINT_SIZE);
    const float most = fminf(fmaxf(point->most, FLT_MIN), ZS_MAX_POINT_SIZE);
    raster->smooth_points = state->enabled[CAP_POINT_SMOOTH] && !state->enabled[CAP_POINT_SPRITE];
    if (terms[0] == 1 && terms[1] == 0 && terms[2] == 0) {
        raster->point_size = fminf(fmaxf(point->size, least), most);
        return;
    }
    raster->point_size = nearest_finite(point->size);
    raster->point_attenuation = (zs_point_attenuation){
        {nearest_finite(terms[0]), nearest_finite(terms[1]), nearest_finite(terms[2])},
        least,
        most,
        nearest_finite(point->fade_size)};
}

static void translate_multisampling(const State *state, zs_raster *raster)
{
    const uint32_t all = (1U << MULTISAMPLES) - 1;
    const uint32_t covered = (1U << nearest_int(state->multisample.coverage * MULTISAMPLES)) - 1;
    raster->single_sample = !state->enabled[CAP_MULTISAMPLE];
    raster->alpha_to_coverage = state->enabled[CAP_ALPHA_TO_COVERAGE];
    raster->alpha_to_one = state->enabled[CAP_ALPHA_TO_ONE];
    if (state->enabled[CAP_SAMPLE_COVERAGE])
        raster->skip_samples = state->multisample.inverts_coverage ? covered : all & ~covered;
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
    raster->line_stipple = enabled[CAP_LINE_STIPPLE];
    raster->line_pattern = (uint16_t)state->line.pattern;
    raster->line_repeat = (uint32_t)state->line.repeat;
    raster->polygon_stipple = enabled[CAP_POLYGON_STIPPLE];
    if (raster->polygon_stipple)
        memcpy(raster->polygon_pattern, state->stipple, sizeof state->stipple);
    raster->smooth_lines = enabled[CAP_LINE_SMOOTH];
    translate_points(state, raster);
    translate_multisampling(state, raster);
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

zs_compare translate_compare(GLenum function)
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
    case GL_CONSTANT_COLOR: return ZS_BLEND_CONSTANT_COLOR;
    case GL_ONE_MINUS_CONSTANT_COLOR: return ZS_BLEND_ONE_MINUS_CONSTANT_COLOR;
    case GL_CONSTANT_ALPHA: return ZS_BLEND_CONSTANT_ALPHA;
    case GL_ONE_MINUS_CONSTANT_ALPHA: return ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA;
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

/* A surface without alpha may still have a byte for it, which must count as 1. That of an
 * intensity is its colour. */
static zs_blend_factor surface_blend_factor(const Surface *surface, GLenum factor)
{
    if (surface->base_format == GL_INTENSITY && factor - GL_DST_ALPHA < 2)
        factor += GL_DST_COLOR - GL_DST_ALPHA;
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

static void translate_output(Context *gl, zs_output *output)
{
    const ColorGroup *color = &gl->state.color;
    output->count_samples = gl->query != NULL;
    output->keep_channels = drawn_sides(gl) ? masked_channels(&gl->state) : ZS_ALL_CHANNELS;
    if (gl->state.enabled[CAP_COLOR_LOGIC_OP]) {
        output->logic_op = (zs_logic_op)(ZS_LOGIC_CLEAR + (color->logic_op - GL_CLEAR));
    } else if (gl->state.enabled[CAP_BLEND]) {
        zs_blend *blend = &output->blend;
        blend->enabled = true;
        blend->equation = (zs_blend_equation)translate_blend_equation(color->blend_equation);
        blend->source = surface_blend_factor(gl->draw, color->blend_source[0]);
        blend->source_alpha = surface_blend_factor(gl->draw, color->blend_source[1]);
        blend->destination = surface_blend_factor(gl->draw, color->blend_destination[0]);
        blend->destination_alpha = surface_blend_factor(gl->draw, color->blend_destination[1]);
        blend->constant = to_color(color->blend_color);
    }
}

static zs_depth translate_depth(const Context *gl)
{
    const State *state = &gl->state;
    const double *range = state->viewport.depth_range;
    const bool tests = state->enabled[CAP_DEPTH_TEST] && gl->draw->config.depth_bits;
    return (zs_depth){.compare = translate_compare(tests ? state->depth.function : GL_ALWAYS),
                      .read_only = !tests || !state->depth.write,
                      .range = {range[0] != 0 || range[1] != 1, range[0], range[1]},
                      .clamp = state->enabled[CAP_DEPTH_CLAMP]};
}

/* All but textures. */
static void translate_rest(Context *gl, zs_state *result)
{
    const State *state = &gl->state;
    const bool *enabled = state->enabled;
    result->transform = translate_transform(gl);
    if (enabled[CAP_LIGHTING])
        result->lighting = translate_lighting(gl);
    else
        result->lighting = (zs_lighting){.normal_scale = nearest_finite(normal_scale(gl))};
    result->raster = (zs_raster){.scissor = {enabled[CAP_SCISSOR_TEST], writable_rect(gl)}};
    translate_raster(state, &result->raster);
    /* A trace cannot know which vertex gives a flat primitive its colour, so feedback picks. */
    if (gl->feedback.render_mode != GL_RENDER)
        result->raster.shading = ZS_SHADING_GOURAUD;
    result->fog = enabled[CAP_FOG] ? translate_fog(&state->fog) : (zs_fog){0};
    result->alpha_test = (zs_alpha_test){0};
    if (enabled[CAP_ALPHA_TEST])
        result->alpha_test = (zs_alpha_test){translate_compare(state->color.alpha_function),
                                             state->color.alpha_reference};
    const bool tests_stencil = enabled[CAP_STENCIL_TEST] && gl->draw->config.stencil;
    result->stencil = tests_stencil ? translate_stencil(&state->stencil) : (zs_stencil){0};
    result->depth = translate_depth(gl);
    result->output = (zs_output){0};
    translate_output(gl, &result->output);
}

static uint32_t find_needs(const Context *gl)
{
    const bool *enabled = gl->state.enabled;
    const zs_texturing *texturing = &gl->pipeline.state.texturing;
    uint32_t needs = VARIES_COLOR;
    if (enabled[CAP_LIGHTING])
        needs |= VARIES_NORMAL;
    else if (enabled[CAP_COLOR_SUM] && gl->feedback.render_mode == GL_RENDER)
        needs |= VARIES_SECONDARY;
    if (enabled[CAP_FOG] && gl->state.fog.source == GL_FOG_COORD)
        needs |= VARIES_FOG;
    for (uint32_t i = 0; i < texturing->unit_count; i++) {
        const zs_texture_unit *unit = &texturing->units[i];
        if (unit->sampler.texture || gl->feedback.render_mode != GL_RENDER)
            needs |= (uint32_t)VARIES_TEXCOORD << i;
        for (int axis = 0; axis < 3; axis++)
            needs |=
                unit->coordinates.generate[axis] >= ZS_GENERATE_SPHERE_MAP ? VARIES_NORMAL : 0U;
    }
    return needs;
}

/* Textures go first, as gathering their levels may move one that is drawn to. */
bool refresh_state(Context *gl)
{
    Pipeline *pipeline = &gl->pipeline;
    if (!pipeline->stale)
        return true;
    limit_queue(gl);
    if (pipeline->stale & STALE_TEXTURES)
        translate_texturing(gl, &pipeline->state.texturing);
    if (!start_drawing(gl))
        return false;
    if (pipeline->stale & STALE_REST)
        translate_rest(gl, &pipeline->state);
    else if (pipeline->stale & STALE_MATERIAL)
        translate_materials(gl, &pipeline->state.lighting);
    pipeline->needs = find_needs(gl);
    pipeline->stale = 0;
    pipeline->given = GIVEN_OTHER;
    return true;
}

bool use_geometry_state(Context *gl)
{
    return refresh_state(gl) && (gl->pipeline.given == GIVEN_GEOMETRY ||
                                 use_state(gl, &gl->pipeline.state, GIVEN_GEOMETRY));
}
