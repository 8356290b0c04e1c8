/* The raster position. Programs set one for each word that they write, so it is worked out here,
 * and only lighting and generated coordinates are left to the rasterizer. */
#include "raster_position.h"

#include <zspan/math.h>

#include "draw.h"
#include "feedback.h"
#include "gl/number.h"
#include "gl/rasterizer.h"
#include "gl/state/matrix.h"
#include "gl/state/translate.h"
#include "gl/textures/texgen.h"
#include "immediate.h"

static Float4 clamp_color(Float4 color)
{
    for (int i = 0; i < 4; i++)
        color[i] = (float)clamp_unit(color[i]);
    return color;
}

static Float4 narrow(zs_vec4 vector)
{
    return (Float4){(float)vector.x, (float)vector.y, (float)vector.z, (float)vector.w};
}

static zs_vec4 widen(Float4 vector)
{
    return (zs_vec4){vector[0], vector[1], vector[2], vector[3]};
}

/* `z` is from 0 to 1. */
static void take_current_values(Context *gl, double x, double y, double z, zs_vec3 eye)
{
    CurrentGroup *current = &gl->state.current;
    const Float4 *field = current->vertex.field;
    const double *range = gl->state.viewport.depth_range;
    const bool is_given = gl->state.fog.source == GL_FOG_COORD;
    current->raster = (RasterPosition){
        .valid = true,
        .window = {x, y, range[0] + clamp_unit(z) * (range[1] - range[0]), 1},
        .distance = is_given ? field[SECONDARY][SPARE] : (float)zs_vec3_length(eye),
        .fog_distance = is_given ? field[SECONDARY][SPARE] : (float)fabs(eye.z),
        .index = current->index,
        .color = clamp_color(field[COLOR]),
        .secondary = clamp_color(field[SECONDARY])};
    current->raster.secondary[3] = 1;
    memcpy(current->raster.texcoords, field + TEXCOORD, sizeof current->raster.texcoords);
    if (gl->feedback.render_mode == GL_SELECT)
        report_hit(gl, current->raster.window[2]);
}

static bool is_inside(const State *state, zs_vec4 eye, zs_vec4 clip)
{
    const double nearest = state->transform.clip_depth == GL_ZERO_TO_ONE ? 0 : -clip.w;
    bool inside = clip.w > 0 && isfinite(clip.w) && fabs(clip.x) <= clip.w &&
                  fabs(clip.y) <= clip.w &&
                  (state->enabled[CAP_DEPTH_CLAMP] || (clip.z >= nearest && clip.z <= clip.w));
    for (int i = 0; i < MAX_CLIP_PLANES; i++) {
        const zs_vec4 plane = state->transform.clip_planes[i];
        inside &= !state->enabled[CAP_CLIP_PLANE + i] ||
                  plane.x * eye.x + plane.y * eye.y + plane.z * eye.z + plane.w * eye.w >= 0;
    }
    return inside;
}

/* With the lighting, if it is on, and this unit's coordinates. False if that cannot be done. */
static bool trace_vertex(Context *gl, Float4 position, uint32_t unit, zs_trace_vertex *traced)
{
    zs_state state = {.lighting.normal_scale = nearest_finite(normal_scale(gl)),
                      .texturing.unit_count = 1};
    if (gl->state.enabled[CAP_LIGHTING])
        state.lighting = translate_lighting(gl);
    translate_coordinates(gl, unit, &state.texturing.units[0].coordinates);
    Vertex vertex = gl->state.current.vertex;
    vertex.field[POSITION] = position;
    const zs_draw_desc draw = describe_vertex(
        gl, &vertex, VARIES_COLOR | VARIES_NORMAL | (uint32_t)VARIES_TEXCOORD << unit);
    zs_trace_result result;
    flush_batch(gl);
    if (!use_state(gl, &state, GIVEN_OTHER) || !trace_draw(gl, &draw, &result))
        return false;
    *traced = result.given.vertices[0];
    return true;
}

static void shade_raster_position(Context *gl, Float4 position)
{
    RasterPosition *raster = &gl->state.current.raster;
    zs_trace_vertex traced;
    if (gl->state.enabled[CAP_LIGHTING] && trace_vertex(gl, position, 0, &traced)) {
        raster->color =
            clamp_color((Float4){traced.color.r, traced.color.g, traced.color.b, traced.color.a});
        raster->secondary = (Float4){0, 0, 0, 1};
    }
    for (uint32_t unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        const bool *generates = unit_capabilities(&gl->state, unit) + UNIT_GENERATES;
        if ((generates[0] || generates[1] || generates[2] || generates[3]) &&
            trace_vertex(gl, position, unit, &traced))
            raster->texcoords[unit] = narrow(traced.texcoord);
        else
            raster->texcoords[unit] = narrow(zs_mat4_apply(*top_matrix(gl, TEXTURE_MATRIX + unit),
                                                           widen(raster->texcoords[unit])));
    }
}

static void set_raster_position(Context *gl, const Argument *arguments)
{
    const State *state = &gl->state;
    const Float4 position = argument_vector(arguments);
    const zs_vec4 eye = zs_mat4_apply(*top_matrix(gl, MODELVIEW), widen(position));
    const zs_vec4 clip = zs_mat4_apply(*top_matrix(gl, PROJECTION), eye);
    gl->state.current.raster.valid = false;
    if (!is_inside(state, eye, clip))
        return;
    const zs_rect viewport = state->viewport.rect;
    const zs_vec3 ndc = {clip.x / clip.w, clip.y / clip.w, clip.z / clip.w};
    const double up = state->transform.clip_origin == GL_UPPER_LEFT ? -ndc.y : ndc.y;
    take_current_values(gl, viewport.x + (ndc.x + 1) * viewport.width / 2,
                        viewport.y + (up + 1) * viewport.height / 2,
                        state->transform.clip_depth == GL_ZERO_TO_ONE ? ndc.z : (ndc.z + 1) / 2,
                        (zs_vec3){eye.x, eye.y, eye.z});
    gl->state.current.raster.window[3] = clip.w;
    shade_raster_position(gl, position);
}

void give_raster_position(float x, float y, float z, float w)
{
    submit(LETTERING, set_raster_position, ARGUMENTS({.f = x}, {.f = y}, {.f = z}, {.f = w}));
}

static void set_window_position(Context *gl, const Argument *arguments)
{
    take_current_values(gl, nearest_finite((float)arguments[0].d),
                        nearest_finite((float)arguments[1].d), arguments[2].d, (zs_vec3){0});
}

void give_window_position(double x, double y, double z)
{
    submit(LETTERING, set_window_position, ARGUMENTS({.d = x}, {.d = y}, {.d = z}));
}
