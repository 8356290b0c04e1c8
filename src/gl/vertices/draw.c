/* Turns geometry into draws of the rasterizer. */
#include "draw.h"

#include <stdlib.h>
#include <string.h>

#include "feedback.h"
#include "gl/pixels/framebuffer.h"
#include "gl/state/translate.h"
#include "primitive.h"
#include "texgen.h"

/* The rasterizer copies draws of up to about this many vertices, and reads others in place. */
enum { MAX_PACKED_VERTICES = 768 };

/* To the rasterizer this would mean the identity. */
static bool is_zero(const zs_mat4 *matrix)
{
    for (size_t i = 0; i < LENGTH(matrix->m); i++)
        if (matrix->m[i] != 0)
            return false;
    return true;
}

bool prepare_to_draw(Context *gl)
{
    const zs_rect *viewport = &gl->state.viewport.rect;
    return viewport->width && viewport->height && !is_zero(top_matrix(gl, MODELVIEW)) &&
           !is_zero(top_matrix(gl, PROJECTION)) && use_geometry_state(gl);
}

static void draw_to(Context *gl, Side side, const zs_draw_desc *draw)
{
    if (start_drawing_to(gl, side))
        accepted(gl, zs_draw(gl->pipeline.context, draw, NULL));
}

/* Each colour buffer must meet the same depth and stencil values. */
static void draw_to_both(Context *gl, const zs_draw_desc *draw)
{
    Surface *surface = gl->draw;
    const zs_state *state = &gl->pipeline.state;
    const zs_buffer buffers[] = {ZS_BUFFER_DEPTH, ZS_BUFFER_STENCIL};
    const bool changes[] = {!state->depth.read_only, state->stencil.compare != ZS_COMPARE_DEFAULT};
    const zs_rect whole = {0, 0, surface->width, surface->height};
    void *saved[] = {NULL, NULL};
    for (size_t i = 0; i < LENGTH(buffers); i++)
        if (changes[i])
            saved[i] = surface_read(surface, buffers[i], whole);
    Side first = surface->attached;
    draw_to(gl, first, draw);
    for (size_t i = 0; i < LENGTH(buffers); i++) {
        if (changes[i] && require(gl, saved[i] != NULL, GL_OUT_OF_MEMORY))
            succeeded(gl, surface_write(surface, buffers[i], whole, saved[i]));
        free(saved[i]);
    }
    draw_to(gl, first == SIDE_FRONT ? SIDE_BACK : SIDE_FRONT, draw);
}

void queue_draw(Context *gl, const zs_draw_desc *draw)
{
    switch (drawn_sides(gl)) {
    case 0: draw_to(gl, gl->draw->attached, draw); break;
    case 1U << SIDE_FRONT: draw_to(gl, SIDE_FRONT, draw); break;
    case 1U << SIDE_BACK: draw_to(gl, SIDE_BACK, draw); break;
    default: draw_to_both(gl, draw);
    }
}

/* Member by member: a whole struct is built aside and copied, which stalls on its own stores. */
static void describe_field(const Geometry *geometry, VertexField field, uint32_t components,
                           zs_attribute *attribute)
{
    attribute->data = field_of(geometry, 0, field);
    attribute->stride = sizeof(Vertex);
    attribute->components = components;
    attribute->constant = field != POSITION && !(geometry->varying & 1U << field);
}

/* `draw` starts as zeros. */
static void describe_geometry(const Context *gl, const Geometry *geometry, zs_draw_desc *draw)
{
    /* A value from before glBegin is in the first vertex, and left no mark in `varying`. */
    const Float4 first = *field_of(geometry, 0, TEXCOORD);
    bool uses_r_and_q = geometry->varying & USES_R_AND_Q || first[2] != 0 || first[3] != 1;
    draw->model = *top_matrix(gl, MODELVIEW);
    draw->vertex_count = geometry->vertex_count;
    describe_field(geometry, POSITION, geometry->varying & USES_W ? 4 : 3, &draw->positions);
    describe_field(geometry, NORMAL, 3, &draw->normals);
    describe_field(geometry, COLOR, 4, &draw->colors);
    describe_field(geometry, TEXCOORD, uses_r_and_q ? 4 : 2, &draw->texcoords);
}

zs_draw_desc describe_vertex(const Context *gl, const Vertex *vertex)
{
    zs_draw_desc draw = {0};
    describe_geometry(gl, &(Geometry){vertex, 1, .varying = USES_W}, &draw);
    return draw;
}

/* Moves a field of Vertex that varies to `*next`, with no gap between vertices. Each move is of
 * four floats, so the last may write past the field. */
static void pack_field(zs_attribute *field, uint32_t vertex_count, float **next)
{
    if (!field->data || field->stride != sizeof(Vertex) || field->constant)
        return;
    const Float4 *from = field->data;
    const size_t components = field->components;
    float *to = *next;
    field->data = to;
    field->stride = 0;
    for (uint32_t i = 0; i < vertex_count; i++, from += FIELD_COUNT, to += components)
        memcpy(to, from, sizeof *from);
    *next = to;
}

/* The rasterizer's copy of a small draw is then a fraction of the size. That is less for the
 * calling thread to write and for others to fetch, and more draws fit one pass. */
static bool pack_vertices(Context *gl, zs_draw_desc *draw)
{
    float *next = scratch_memory(gl, SCRATCH_PACKED, draw->vertex_count, sizeof(Vertex));
    if (!next)
        return false;
    pack_field(&draw->positions, draw->vertex_count, &next);
    pack_field(&draw->normals, draw->vertex_count, &next);
    pack_field(&draw->colors, draw->vertex_count, &next);
    pack_field(&draw->texcoords, draw->vertex_count, &next);
    return true;
}

bool outlines_polygons(const State *state)
{
    return state->polygon.mode[SIDE_FRONT] != GL_FILL || state->polygon.mode[SIDE_BACK] != GL_FILL;
}

static bool use_generated_texcoords(Context *gl, const Geometry *geometry, zs_draw_desc *draw)
{
    Float4 *texcoords = scratch_memory(gl, SCRATCH_TEXCOORDS, draw->vertex_count, sizeof(Float4));
    if (!texcoords)
        return false;
    generate_texcoords(gl, geometry, texcoords);
    const bool *generated = &gl->state.enabled[CAP_TEXTURE_GEN];
    uint32_t components = generated[2] || generated[3] ? 4 : draw->texcoords.components;
    draw->texcoords = (zs_attribute){texcoords, sizeof *texcoords, .components = components};
    return true;
}

static bool use_lit_colors(Context *gl, const LitColors *lit, zs_draw_desc *draw)
{
    zs_state state = gl->pipeline.state;
    draw->colors = (zs_attribute){&lit->sides[SIDE_FRONT], .stride = sizeof *lit};
    if (state.lighting.sides != ZS_SIDES_ONE)
        draw->back_colors = (zs_attribute){&lit->sides[SIDE_BACK], .stride = sizeof *lit};
    else if (state.lighting.separate_specular)
        draw->specular_colors = (zs_attribute){&lit->specular, .stride = sizeof *lit};
    state.lighting.enabled = false;
    return use_state(gl, &state);
}

static const uint8_t *gather_edge_flags(Context *gl, const Geometry *geometry, const Run *run)
{
    uint8_t *flags = scratch_memory(gl, SCRATCH_EDGE_FLAGS, run->count, 1);
    for (uint32_t i = 0; flags && i < run->count; i++)
        flags[i] =
            edge_flag_of(geometry, geometry->indices ? geometry->indices[i] : run->first + i);
    return flags;
}

static bool shows_edge_flags(const Context *gl, const Geometry *geometry, GLenum mode)
{
    return outlines_polygons(&gl->state) && takes_edge_flags(mode) &&
           (geometry->varying & VARIES_EDGE_FLAG || !edge_flag_of(geometry, 0));
}

static void draw_run(Context *gl, const Geometry *geometry, const Run *run, zs_draw_desc *draw)
{
    draw->primitive = primitive_of(run->mode);
    draw->indices = geometry->indices;
    if (geometry->run_count > 1) {
        uint32_t *indices = scratch_memory(gl, SCRATCH_INDICES, run->count, sizeof *indices);
        if (!indices)
            return;
        for (uint32_t i = 0; i < run->count; i++)
            indices[i] = run->first + i;
        draw->indices = indices;
    }
    draw->index_count = draw->indices ? run->count : 0;
    draw->edge_flags =
        shows_edge_flags(gl, geometry, run->mode) ? gather_edge_flags(gl, geometry, run) : NULL;
    queue_draw(gl, draw);
}

/* Split into its simplest primitives, a polygon would show diagonals and a stipple restart. */
static bool can_merge_runs(const State *state, GLenum mode)
{
    return mode == GL_TRIANGLES ? !outlines_polygons(state) : !state->enabled[CAP_LINE_STIPPLE];
}

static void draw_merged_runs(Context *gl, const Geometry *geometry, zs_draw_desc *draw)
{
    uint32_t *indices =
        scratch_memory(gl, SCRATCH_INDICES, geometry->vertex_count, 3 * sizeof *indices);
    if (!indices)
        return;
    for (uint32_t i = 0; i < geometry->run_count; i++)
        draw->index_count += split_run(&geometry->runs[i], indices + draw->index_count);
    draw->primitive = primitive_of(simplest_mode(geometry->runs->mode));
    draw->indices = indices;
    queue_draw(gl, draw);
}

void draw_geometry(Context *gl, const Geometry *geometry)
{
    if (geometry->vertex_count == 0 || !prepare_to_draw(gl))
        return;
    bool renders = gl->feedback.render_mode == GL_RENDER;
    bool needs_texcoords = !renders || gl->pipeline.state.texturing.color.texture;
    zs_draw_desc draw = {0};
    describe_geometry(gl, geometry, &draw);
    if (!needs_texcoords)
        draw.texcoords.data = NULL;
    if (!gl->state.enabled[CAP_LIGHTING])
        draw.normals.data = NULL;
    if (needs_texcoords && generates_texcoords(&gl->state) &&
        !use_generated_texcoords(gl, geometry, &draw))
        return;
    if (geometry->lit && !use_lit_colors(gl, geometry->lit, &draw))
        return;
    if (renders && draw.vertex_count <= MAX_PACKED_VERTICES && !pack_vertices(gl, &draw))
        return;
    if (!renders)
        report_primitives(gl, geometry, &draw);
    else if (geometry->run_count > 1 &&
             can_merge_runs(&gl->state, simplest_mode(geometry->runs->mode)))
        draw_merged_runs(gl, geometry, &draw);
    else
        for (uint32_t i = 0; i < geometry->run_count; i++)
            draw_run(gl, geometry, &geometry->runs[i], &draw);
}
