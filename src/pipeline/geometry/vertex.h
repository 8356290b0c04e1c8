/* The vertex stage: fetch, transform and project each vertex of a chunk once, and shade it once. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_VERTEX_H
#define ZSPAN_PIPELINE_GEOMETRY_VERTEX_H

#include "assemble.h"
#include "pipeline/engine/cpu.h"
#include "transform.h"
#include "varyings.h"
#include "viewport.h"

enum { SHADER_BATCH = 128 };

static VInt transform_in_double(FrontEnd *front, VertexLanes lanes, const VFloat4 *single,
                                uint32_t slot)
{
    const Attribute *positions = &front->draw->attributes[POSITIONS];
    VDouble4 position = {double_of_float(single->x), double_of_float(single->y),
                         double_of_float(single->z), double_of_float(single->w)};
    if (positions->type == ZS_FLOAT64 && !front->state->shader.vertex)
        fetch_exactly(positions, lanes.vertices, &position);
    return transform_double(front, &position, slot);
}

INLINE void place_vertices(FrontEnd *front, VertexLanes lanes, uint32_t slot, VFloat4 position)
{
    VInt outcodes;
    if (front->state->geometry.double_precision) {
        const VFloat4 copy = position;
        outcodes = transform_in_double(front, lanes, &copy, slot);
    } else {
        outcodes = transform_single(front, position, slot);
    }
    project_vertices(front, slot, outcodes, vertex_in_slot(front, slot));
}

INLINE Surface fetch_surface(const FrontEnd *front, VertexLanes lanes)
{
    const Attribute *attributes = front->draw->attributes;
    return (Surface){.position = fetch(&attributes[POSITIONS], lanes, DEFAULT_POSITION),
                     .normal = fetch(&attributes[NORMALS], lanes, DEFAULT_NORMAL)};
}

/* For a set with no list. */
INLINE uint32_t vertex_of_slot(VertexSet set, uint32_t slot)
{
    return set.range.first + slot + (slot >= set.slot_after_gap ? set.gap : 0);
}

/* Lanes past the end of the set repeat a vertex. `buffer` holds the result's numbers. */
INLINE VertexLanes lanes_at(const Draw *draw, VertexSet set, uint32_t slot, uint32_t *buffer)
{
    const VInt steps = min_int(lane_numbers() + (int32_t)slot, splat_int((int32_t)set.count - 1));
    VUint vertices = (VUint)steps + (vertex_of_slot(set, slot) - slot);
    const bool is_whole = set.count - slot >= LANES;
    uint32_t highest = is_whole ? vertex_of_slot(set, slot) + LANES - 1 : set.range.last;
    if (set.list) {
        vertices =
            (VUint)select_int(mask_of_bits(first_lanes(set.count - slot)),
                              load_int(set.list + slot), splat_int((int32_t)set.range.first));
        store_int(buffer, (VInt)vertices);
        highest = draw->padded ? 0 : index_range(buffer, ZS_INDEX_UINT32, LANES).last;
    }
    store_int(buffer, (VInt)(vertices - draw->vertex_base));
    return (VertexLanes){buffer, draw->padded ? UINT32_MAX : set.range.last - highest,
                         is_whole && !set.list};
}

/* The arrays that a vertex function sees, a vector at a time. */
typedef struct ShaderArrays {
    uint32_t vertices[SHADER_BATCH];
    VFloat position[4][SHADER_BATCH / LANES];
    VFloat normal[4][SHADER_BATCH / LANES];
    VFloat varyings[ZS_MAX_VARYINGS][SHADER_BATCH / LANES];
} ShaderArrays;

static VFloat4 get_columns(VFloat (*columns)[SHADER_BATCH / LANES], uint32_t vector)
{
    return (VFloat4){columns[0][vector], columns[1][vector], columns[2][vector],
                     columns[3][vector]};
}

static void put_columns(VFloat (*columns)[SHADER_BATCH / LANES], uint32_t vector, VFloat4 value)
{
    columns[0][vector] = value.x;
    columns[1][vector] = value.y;
    columns[2][vector] = value.z;
    columns[3][vector] = value.w;
}

static void call_vertex_function(const FrontEnd *front, VertexSet set, uint32_t first_slot,
                                 ShaderArrays *arrays)
{
    const uint32_t left = set.count - first_slot;
    zs_vertex_batch batch = {.count = left < SHADER_BATCH ? left : SHADER_BATCH,
                             .vertex = arrays->vertices};
    for (uint32_t i = 0; i < batch.count; i += LANES) {
        uint32_t *vertices = arrays->vertices + i;
        const Surface given =
            fetch_surface(front, lanes_at(front->draw, set, first_slot + i, vertices));
        store_int(vertices, (VInt)((VUint)load_int(vertices) + front->draw->vertex_base));
        put_columns(arrays->position, i / LANES, given.position);
        put_columns(arrays->normal, i / LANES, given.normal);
    }
    memset(arrays->varyings, 0, sizeof arrays->varyings);
    for (int i = 0; i < 4; i++)
        batch.position[i] = (float *)arrays->position[i];
    for (int i = 0; i < 3; i++)
        batch.normal[i] = (float *)arrays->normal[i];
    for (uint32_t i = 0; i < front->state->shader.varying_count; i++)
        batch.varying[i] = (float *)arrays->varyings[i];
    front->state->shader.vertex(&batch, front->state->shader.user);
}

static void take_shader_results(const FrontEnd *front, VertexSet set, uint32_t slot,
                                ShaderArrays *arrays, Surface *surface)
{
    const uint32_t vector = slot % SHADER_BATCH / LANES;
    if (vector == 0)
        call_vertex_function(front, set, slot, arrays);
    for (uint32_t i = 0; i < front->state->shader.varying_count; i += 4)
        save_varying(front, front->state->varyings.custom + i / 4, (Slots){slot, NULL},
                     get_columns(arrays->varyings + i, vector));
    *surface = (Surface){.position = get_columns(arrays->position, vector),
                         .normal = get_columns(arrays->normal, vector)};
}

static void run_vertex_function(FrontEnd *front, VertexSet set)
{
    ShaderArrays arrays;
    for (uint32_t slot = 0; slot < set.count; slot += LANES) {
        uint32_t buffer[LANES];
        const VertexLanes lanes = lanes_at(front->draw, set, slot, buffer);
        Surface surface;
        take_shader_results(front, set, slot, &arrays, &surface);
        place_vertices(front, lanes, slot, surface.position);
        shade_vertices(front, lanes, (Slots){slot, NULL}, surface);
    }
}

/* A fast path, for the whole vectors of an array of three floats, in single precision. It keeps in
 * registers what the general loop looks up each time. Returns how many vertices it placed. */
STAGE uint32_t place_in_a_row(const FrontEnd *front, VertexSet set)
{
    const DrawState *state = front->state;
    const Attribute positions = front->draw->attributes[POSITIONS];
    if (!state->fast_paths || set.list || state->depth.wide || positions.type != ZS_FLOAT32 ||
        positions.components != 3 || positions.stride < sizeof(float))
        return 0;
    /* A quad is read at each, so without padding the last is left out. */
    const uint32_t count = (set.count - !front->draw->padded) / LANES * LANES;
    const Viewport viewport = state->geometry.viewport;
    const uint32_t planes_in_force = state->geometry.planes_in_force;
    const uint32_t user_plane_count = state->geometry.user_plane_count;
    const VertexStore store = front->store;
    const Quad *given = front->matrices.single_rows;
    const Quad rows[4] = {given[0], given[1], given[2], given[3]};
    const size_t stride = positions.stride;
    const size_t bytes = state->vertex_bytes;
    const uint8_t *from = positions.data + (set.range.first - front->draw->vertex_base) * stride;
    uint8_t *to = (uint8_t *)vertex_in_slot(front, 0);
    for (uint32_t slot = 0; slot < count;
         slot += LANES, from += LANES * stride, to += LANES * bytes) {
        claim_ahead(to, LANES * bytes);
        from += slot == set.slot_after_gap ? set.gap * stride : 0;
        VFloat4 position = gather_quads((QuadSource){from, COUNTING, 1, stride});
        position.w = splat_float(1);
        const VFloat4 clip = apply_rows(rows, position);
        store_clip_rows(&store, slot, clip);
        const WindowLanes window = divide_clip(&viewport, clip);
        const bool is_within = is_within_frustum(&viewport, clip);
        if (is_within && !user_plane_count) {
            scatter_quads(to, bytes, place_inside(&viewport, window));
            continue;
        }
        VInt outcodes = user_outcodes(front, user_plane_count, position, slot);
        if (!is_within)
            outcodes |= frustum_outcodes(&viewport, clip, planes_in_force);
        scatter_quads(to, bytes, place_in_window(&viewport, window, outcodes));
    }
    return count;
}

/* Gives each vertex its place in the window, and leaves its varyings for when it is known to be
 * needed. False if memory ran out, or the region is full. */
static bool fill_store(FrontEnd *front, VertexSet set)
{
    front->stored_draw = 0;
    front->unshaded.count = 0;
    front->has_marks = false;
    const uint64_t bytes = front->state->vertex_bytes;
    front->store.first_offset =
        region_allocate(&front->binner.region, set.count * bytes, LANES * bytes);
    if (!front->store.first_offset || !store_prepare(&front->store, front->state, set.count))
        return false;
    compose_matrices(front->draw, &front->matrices);
    if (front->state->shader.vertex) {
        run_vertex_function(front, set);
        return true;
    }
    for (uint32_t slot = place_in_a_row(front, set); slot < set.count; slot += LANES) {
        claim_ahead((const uint8_t *)vertex_in_slot(front, slot), LANES * bytes);
        uint32_t buffer[LANES];
        const VertexLanes lanes = lanes_at(front->draw, set, slot, buffer);
        place_vertices(front, lanes, slot,
                       fetch(&front->draw->attributes[POSITIONS], lanes, DEFAULT_POSITION));
    }
    if (front->state->varyings.count || front->state->raster.sized_points)
        front->unshaded = set;
    return true;
}

/* `slots` has room for a vector more. */
static void shade_some_vertices(const FrontEnd *front, uint32_t *slots, uint32_t count)
{
    const VertexSet set = front->unshaded;
    store_int(slots + count, splat_int((int32_t)slots[0]));
    for (uint32_t i = 0; i < count; i += LANES) {
        uint32_t vertices[LANES];
        uint32_t buffer[LANES];
        for (uint32_t lane = 0; lane < LANES; lane++)
            vertices[lane] =
                set.list ? set.list[slots[i + lane]] : vertex_of_slot(set, slots[i + lane]);
        const VertexLanes lanes =
            lanes_at(front->draw, (VertexSet){vertices, set.range, .count = LANES}, 0, buffer);
        shade_vertices(front, lanes, (Slots){0, slots + i}, fetch_surface(front, lanes));
    }
}

/* A last vector that is not whole scribbles past the vertices, where bins may be by now. */
static void shade_all_vertices(FrontEnd *front)
{
    const VertexSet set = front->unshaded;
    const bool is_followed = front->binner.region.next !=
                             front->store.first_offset + set.count * front->state->vertex_bytes;
    const uint32_t end = is_followed ? set.count / LANES * LANES : set.count;
    for (uint32_t slot = 0; slot < end; slot += LANES) {
        uint32_t buffer[LANES];
        const VertexLanes lanes = lanes_at(front->draw, set, slot, buffer);
        shade_vertices(front, lanes, (Slots){slot, NULL}, fetch_surface(front, lanes));
    }
    uint32_t slots[2 * LANES];
    store_int(slots, lane_numbers() + (int32_t)end);
    if (end < set.count)
        shade_some_vertices(front, slots, set.count - end);
    front->unshaded.count = 0;
}

#endif
