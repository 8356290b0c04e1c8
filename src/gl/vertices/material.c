/* Materials that change within a batch, even within a primitive, though a draw has only one.
 *
 * Nearly always one colour term changes. Lit vertices do not use their colour, so it is painted
 * with that term and drawn as glColorMaterial would. In any other case the vertices are lit here,
 * one by one, by tracing them. */
#include "material.h"

#include <string.h>

#include "draw.h"
#include "gl/rasterizer.h"
#include "gl/state/lighting.h"
#include "gl/state/translate.h"

/* A point is lit as a front face, so the back is a front with its normal reversed. */
static zs_state lighting_state(const Context *gl, Side side)
{
    zs_state state = {.lighting = translate_lighting(gl)};
    if (side == SIDE_BACK)
        state.lighting.material = state.lighting.back_material;
    state.lighting.sides = ZS_SIDES_ONE;
    return state;
}

static zs_color traced_color(Context *gl, uint32_t index, Side side)
{
    Vertex vertex;
    memcpy(&vertex, batch_vertex(&gl->batch, index), NARROW_FIELDS * sizeof(Float4));
    if (side == SIDE_BACK)
        vertex.field[NORMAL] = -vertex.field[NORMAL];
    zs_draw_desc draw = describe_vertex(gl, &vertex, VARIES_COLOR | VARIES_NORMAL);
    zs_trace_result result;
    if (!trace_draw(gl, &draw, &result))
        return (zs_color){0};
    return result.given.vertices[0].color;
}

static void light_side(Context *gl, const zs_state *state, Side side, uint32_t first,
                       uint32_t count, LitColors *result)
{
    bool usable = use_state(gl, state, GIVEN_OTHER);
    for (uint32_t i = 0; i < count; i++)
        result[i].sides[side] = usable ? traced_color(gl, first + i, side) : (zs_color){0};
}

/* The highlight is what the colour loses when the lights' specular terms are taken away. */
static void separate_highlights(Context *gl, zs_state *state, uint32_t first, uint32_t count,
                                LitColors *result)
{
    for (uint32_t i = 0; i < count; i++)
        result[i].specular = result[i].sides[SIDE_FRONT];
    for (uint32_t i = 0; i < state->lighting.light_count; i++)
        state->lighting.lights[i].specular = (zs_color){0};
    light_side(gl, state, SIDE_FRONT, first, count, result);
    for (uint32_t i = 0; i < count; i++) {
        result[i].specular.r -= result[i].sides[SIDE_FRONT].r;
        result[i].specular.g -= result[i].sides[SIDE_FRONT].g;
        result[i].specular.b -= result[i].sides[SIDE_FRONT].b;
    }
}

static void light_vertices(Context *gl, uint32_t first, uint32_t count, LitColors *result)
{
    zs_state state = lighting_state(gl, SIDE_FRONT);
    light_side(gl, &state, SIDE_FRONT, first, count, result);
    if (gl->state.lighting.two_side) {
        state = lighting_state(gl, SIDE_BACK);
        light_side(gl, &state, SIDE_BACK, first, count, result);
    } else if (state.lighting.separate_specular) {
        separate_highlights(gl, &state, first, count, result);
    }
}

static void paint_remaining_vertices(Context *gl)
{
    Batch *batch = &gl->batch;
    const float *term = material_values(
        &gl->state.lighting.materials[batch->painted_face == GL_BACK], batch->painted_term);
    for (; batch->painted_count < batch->count; batch->painted_count++)
        memcpy(batch_vertex(batch, batch->painted_count) + COLOR, term, sizeof(Float4));
}

typedef struct Tracking {
    bool enabled;
    GLenum face, term;
} Tracking;

/* Returns what it replaces. */
static Tracking swap_tracking(Context *gl, Tracking tracking)
{
    LightingGroup *lighting = &gl->state.lighting;
    const Tracking old = {gl->state.enabled[CAP_COLOR_MATERIAL], lighting->tracked_face,
                          lighting->tracked_term};
    gl->state.enabled[CAP_COLOR_MATERIAL] = tracking.enabled;
    lighting->tracked_face = tracking.face;
    lighting->tracked_term = tracking.term;
    gl->pipeline.stale |= STALE_MATERIAL;
    return old;
}

/* Makes the painted colours count, until the result is swapped back in. */
static Tracking track_paint(Context *gl)
{
    const Tracking own =
        swap_tracking(gl, (Tracking){true, gl->batch.painted_face, gl->batch.painted_term});
    if (gl->batch.painted_term)
        paint_remaining_vertices(gl);
    else
        swap_tracking(gl, own);
    return own;
}

/* False if memory ran out. */
static bool light_remaining_vertices(Context *gl)
{
    Batch *batch = &gl->batch;
    const uint32_t first = (uint32_t)(batch->lit.size / sizeof(LitColors));
    if (first >= batch->count)
        return true;
    LitColors *colors = buffer_extend(&batch->lit, (batch->count - first) * sizeof *colors);
    if (!require(gl, colors != NULL, GL_OUT_OF_MEMORY))
        return false;
    const Tracking own = track_paint(gl);
    light_vertices(gl, first, batch->count - first, colors);
    swap_tracking(gl, own);
    batch->painted_term = GL_NONE;
    return true;
}

void draw_with_materials(Context *gl, Geometry *geometry)
{
    Batch *batch = &gl->batch;
    if (batch->lit.size) {
        geometry->lit = light_remaining_vertices(gl) ? batch->lit.data : NULL;
        draw_geometry(gl, geometry);
        batch->lit.size = 0;
        return;
    }
    const Tracking own = track_paint(gl);
    geometry->varying |= VARIES_COLOR;
    draw_geometry(gl, geometry);
    swap_tracking(gl, own);
    batch->painted_count -= geometry->vertex_count;
    if (batch->painted_count == 0)
        batch->painted_term = GL_NONE;
}

static bool same_color(const float *a, const float *b)
{
    return memcmp(a, b, sizeof(Float4)) == 0;
}

/* Whether one colour now gives this term of these faces. */
static bool is_one_color(Context *gl, GLenum face, GLenum term)
{
    Material *materials = gl->state.lighting.materials;
    const float *color = material_values(&materials[face == GL_BACK], term);
    for (Side side = SIDE_FRONT; side <= SIDE_BACK; side++)
        if (face_has(face, side) &&
            (!same_color(color, material_values(&materials[side], term)) ||
             (term == GL_AMBIENT_AND_DIFFUSE && !same_color(color, materials[side].diffuse))))
            return false;
    return true;
}

static bool can_paint(Context *gl, GLenum face, GLenum name)
{
    const Batch *batch = &gl->batch;
    if (batch->lit.size || gl->state.enabled[CAP_COLOR_MATERIAL] || !is_color_term(name))
        return false;
    return batch->painted_term ? batch->painted_term == name && batch->painted_face == face
                               : is_one_color(gl, face, name);
}

void settle_materials(Context *gl, GLenum face, GLenum name)
{
    Batch *batch = &gl->batch;
    if (!gl->state.lighting.two_side && face == GL_BACK)
        return;
    face = gl->state.lighting.two_side ? face : GL_FRONT;
    if (can_paint(gl, face, name)) {
        batch->painted_count = batch->painted_term ? batch->painted_count : 0;
        batch->painted_term = name;
        batch->painted_face = face;
        paint_remaining_vertices(gl);
        return;
    }
    if (batch->lit.size == 0) {
        uint32_t size = batch->open ? separate_size(batch->run.mode) : 0;
        if (size && (batch->count - batch->run.first) % size == 0)
            close_run(gl);
        flush_batch(gl);
    }
    light_remaining_vertices(gl);
}
