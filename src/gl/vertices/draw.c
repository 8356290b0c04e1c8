/* Turns geometry into draws of the rasterizer. */
#include "draw.h"

#include <string.h>

#include "feedback.h"
#include "gl/rasterizer.h"
#include "gl/state/translate.h"
#include "primitive.h"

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

/* Member by member: a whole struct is built aside and copied, which stalls on its own stores. */
static void describe_field(const Geometry *geometry, const Vertex *current, VertexField field,
                           zs_draw_desc *draw)
{
    static const uint8_t components[FIELD_COUNT] = {
        [POSITION] = 3, [COLOR] = 4, [NORMAL] = 3, [SECONDARY] = 3};
    const bool varies = field == POSITION || geometry->varying & 1U << field;
    const Float4 *first = varies ? stored_field(geometry, 0, field) : &current->field[field];
    zs_attribute *attribute = attribute_of(draw, field);
    attribute->data = first;
    attribute->stride = geometry->width * (uint32_t)sizeof(Float4);
    attribute->constant = !varies;
    /* A value from before glBegin is in the first vertex, and left no mark in `varying`. */
    if (!components[field])
        attribute->components =
            geometry->varying & USES_R_AND_Q || (*first)[2] != 0 || (*first)[3] != 1 ? 4 : 2;
    else
        attribute->components =
            field == POSITION && geometry->varying & USES_W ? 4 : components[field];
}

/* `draw` starts as zeros. */
static void describe_geometry(const Context *gl, const Geometry *geometry, const Vertex *current,
                              uint32_t needs, zs_draw_desc *draw)
{
    draw->model = *top_matrix(gl, MODELVIEW);
    draw->vertex_count = geometry->vertex_count;
    for (uint32_t left = (needs | 1U << POSITION) & ((1U << FIELD_COUNT) - 1); left;
         left &= left - 1)
        describe_field(geometry, current, (VertexField)__builtin_ctz(left), draw);
    if (!(needs & VARIES_FOG))
        return;
    const bool varies = geometry->varying & VARIES_FOG;
    const float *secondary =
        (const float *)(varies ? stored_field(geometry, 0, SECONDARY) : &current->field[SECONDARY]);
    draw->fog_distances =
        (zs_attribute){secondary + SPARE, draw->positions.stride, .constant = !varies};
}

zs_draw_desc describe_vertex(const Context *gl, const Vertex *vertex, uint32_t needs)
{
    zs_draw_desc draw = {0};
    describe_geometry(gl, &(Geometry){vertex->field, 1, USES_W, .width = FIELD_COUNT}, vertex,
                      needs, &draw);
    return draw;
}

/* Moves a narrow field that varies to `*next`, with no gap between vertices. Each move is of
 * four floats, so the last may write past the field. */
static void pack_field(zs_attribute *field, uint32_t vertex_count, float **next)
{
    if (!field->data || field->stride != NARROW_FIELDS * sizeof(Float4) || field->constant)
        return;
    const Float4 *from = field->data;
    const size_t components = field->components;
    float *to = *next;
    field->data = to;
    field->stride = 0;
    for (uint32_t i = 0; i < vertex_count; i++, from += NARROW_FIELDS, to += components)
        memcpy(to, from, sizeof *from);
    *next = to;
}

/* The rasterizer's copy of a small draw is then a fraction of the size. That is less for the
 * calling thread to write and for others to fetch, and more draws fit one pass. */
static bool pack_vertices(Context *gl, zs_draw_desc *draw)
{
    float *next =
        scratch_memory(gl, SCRATCH_PACKED, draw->vertex_count, NARROW_FIELDS * sizeof(Float4));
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

static bool use_lit_colors(Context *gl, const LitColors *lit, zs_draw_desc *draw)
{
    zs_state state = gl->pipeline.state;
    draw->colors = (zs_attribute){&lit->sides[SIDE_FRONT], .stride = sizeof *lit};
    if (state.lighting.sides != ZS_SIDES_ONE)
        draw->back_colors = (zs_attribute){&lit->sides[SIDE_BACK], .stride = sizeof *lit};
    else if (state.lighting.separate_specular)
        draw->specular_colors = (zs_attribute){&lit->specular, .stride = sizeof *lit};
    state.lighting.enabled = false;
    return use_state(gl, &state, GIVEN_OTHER);
}

static const uint8_t *gather_edge_flags(Context *gl, const Geometry *geometry, const Run *run)
{
    uint8_t *flags = scratch_memory(gl, SCRATCH_EDGE_FLAGS, run->count, 1);
    for (uint32_t i = 0; flags && i < run->count; i++)
        flags[i] =
            edge_flag_of(geometry, &gl->state.current.vertex, element_of(geometry, run->first + i));
    return flags;
}

static bool shows_edge_flags(const Context *gl, const Geometry *geometry, GLenum mode)
{
    return outlines_polygons(&gl->state) && takes_edge_flags(mode) &&
           (geometry->varying & VARIES_EDGE_FLAG ||
            !edge_flag_of(geometry, &gl->state.current.vertex, 0));
}

static void draw_run(Context *gl, const Geometry *geometry, const Run *run, zs_draw_desc *draw)
{
    draw->primitive = primitive_of(run->mode);
    draw->indices = geometry->indices ? geometry->indices + run->first : NULL;
    if (!geometry->indices && geometry->run_count > 1) {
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
bool merges_runs(const Context *gl, const Geometry *geometry)
{
    const State *state = &gl->state;
    return gl->feedback.render_mode == GL_RENDER &&
           (geometry->runs->mode >= GL_TRIANGLES ? !outlines_polygons(state)
                                                 : !state->enabled[CAP_LINE_STIPPLE]);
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

/* The rasterizer reads the list's own arrays, whenever it comes to them. */
static void draw_corners(Context *gl, const Geometry *geometry, zs_draw_desc *draw)
{
    draw->primitive = primitive_of(simplest_mode(geometry->runs->mode));
    draw->indices = geometry->corners;
    draw->index_count = geometry->corner_count;
    draw->lasting = true;
    limit_queue(gl);
    if (hold_object(gl, geometry->owner))
        queue_draw(gl, draw);
}

void draw_geometry(Context *gl, const Geometry *geometry)
{
    if (geometry->vertex_count == 0 || !prepare_to_draw(gl))
        return;
    const bool renders = gl->feedback.render_mode == GL_RENDER;
    const bool merges = merges_runs(gl, geometry);
    zs_draw_desc draw = {0};
    describe_geometry(gl, geometry, &gl->state.current.vertex, gl->pipeline.needs, &draw);
    if (merges && geometry->corners) {
        draw_corners(gl, geometry, &draw);
        return;
    }
    if (geometry->lit && !use_lit_colors(gl, geometry->lit, &draw))
        return;
    if (renders && draw.vertex_count <= MAX_PACKED_VERTICES && !pack_vertices(gl, &draw))
        return;
    if (!renders)
        report_primitives(gl, geometry, &draw);
    else if (merges && geometry->run_count > 1)
        draw_merged_runs(gl, geometry, &draw);
    else
        for (uint32_t i = 0; i < geometry->run_count; i++)
            draw_run(gl, geometry, &geometry->runs[i], &draw);
}
