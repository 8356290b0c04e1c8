/* Lights single vertices by tracing them, for primitives whose material changes part-way. */
#include <zspan/trace.h>

#include "number.h"
#include "translate.h"

/* A point is lit as a front face, so the back is a front with its normal reversed. */
static zs_state lighting_state(const Context *gl, Side side)
{
    zs_state state = {.lighting = translate_lighting(gl)};
    if (side == SIDE_BACK)
        state.lighting.material = state.lighting.back_material;
    state.lighting.sides = ZS_SIDES_ONE;
    return state;
}

static zs_color traced_color(Context *gl, Vertex vertex, Side side)
{
    if (side == SIDE_BACK)
        vertex.field[NORMAL] = -vertex.field[NORMAL];
    zs_draw_desc draw = describe_vertex(gl, &vertex);
    zs_trace_result result;
    if (zs_trace(gl->pipeline.context, &draw, NULL, &result, NULL) != ZS_OK)
        return (zs_color){0};
    return result.given.vertices[0].color;
}

static void light_side(Context *gl, const zs_state *state, Side side, const Vertex *vertices,
                       uint32_t count, LitColors *result)
{
    bool usable = use_state(gl, state);
    for (uint32_t i = 0; i < count; i++)
        result[i].sides[side] = usable ? traced_color(gl, vertices[i], side) : (zs_color){0};
}

/* The highlight is what the colour loses when the lights' specular terms are taken away. */
static void separate_highlights(Context *gl, zs_state *state, const Vertex *vertices,
                                uint32_t count, LitColors *result)
{
    for (uint32_t i = 0; i < count; i++)
        result[i].specular = result[i].sides[SIDE_FRONT];
    for (uint32_t i = 0; i < state->lighting.light_count; i++)
        state->lighting.lights[i].specular = (zs_color){0};
    light_side(gl, state, SIDE_FRONT, vertices, count, result);
    for (uint32_t i = 0; i < count; i++) {
        result[i].specular.r -= result[i].sides[SIDE_FRONT].r;
        result[i].specular.g -= result[i].sides[SIDE_FRONT].g;
        result[i].specular.b -= result[i].sides[SIDE_FRONT].b;
    }
}

void light_vertices(Context *gl, const Vertex *vertices, uint32_t count, LitColors *result)
{
    zs_state state = lighting_state(gl, SIDE_FRONT);
    light_side(gl, &state, SIDE_FRONT, vertices, count, result);
    if (gl->state.lighting.two_side) {
        state = lighting_state(gl, SIDE_BACK);
        light_side(gl, &state, SIDE_BACK, vertices, count, result);
    } else if (state.lighting.separate_specular) {
        separate_highlights(gl, &state, vertices, count, result);
    }
}
