/* The vertex stage: fetch, transform, light and project each vertex of a chunk once. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_VERTEX_H
#define ZSPAN_PIPELINE_GEOMETRY_VERTEX_H

#include "assemble.h"
#include "pipeline/engine/cpu.h"
#include "pipeline/light.h"
#include "transform.h"
#include "viewport.h"

enum {
    SHADER_BATCH = 128,
    /* A thread keeps a whole mesh of up to this many vertices, for all the chunks that it takes. */
    MAX_KEPT_VERTICES = 1 << 16
};

static const Quad DEFAULT_POSITION = {0, 0, 0, 1};
static const Quad DEFAULT_NORMAL = {0, 0, 1, 0};
static const Quad WHITE = {1, 1, 1, 1};

INLINE Vertex *vertex_in_slot(const FrontEnd *front, uint32_t slot)
{
    return vertex_at(&front->binner.region,
                     front->store.first_offset + slot * front->state->vertex_bytes);
}

INLINE void save_varying(const FrontEnd *front, uint32_t varying, uint32_t slot, VFloat4 value)
{
    scatter_quads(vertex_in_slot(front, slot)->varyings + varying, front->state->vertex_bytes,
                  value);
}

/* `first` is 0 for the front, or the number of varyings for the back. */
INLINE void save_colors(const FrontEnd *front, uint32_t first, uint32_t slot, LitColor lit)
{
    if (front->state->varyings.specular)
        save_varying(front, first + 1, slot, clamp_color(lit.specular));
    else
        lit.color = add3(lit.color, lit.specular);
    save_varying(front, first, slot, clamp_color(lit.color));
}

INLINE VFloat4 eye_position(const FrontEnd *front, VFloat4 position)
{
    const VFloat4 eye = apply_rows(front->matrices.eye, position);
    return scale3(eye, 1.0F / eye.w);
}

INLINE VFloat4 eye_normal(const FrontEnd *front, VFloat4 normal)
{
    const VFloat4 turned = apply_rows3(front->matrices.normal, normal);
    return front->state->lighting.normal_scale != 0 ? turned : normalize3(turned);
}

INLINE void light_vertices(const FrontEnd *front, uint32_t slot, Surface surface)
{
    const DrawState *state = front->state;
    const Lighting *lighting = &state->lighting;
    if (lighting->needs_eye_position)
        surface.position = eye_position(front, surface.position);
    surface.normal = eye_normal(front, surface.normal);
    for (uint32_t side = 0; side < (state->varyings.back_count ? 2 : 1); side++) {
        save_colors(front, side * state->varyings.count, slot,
                    light_surface(lighting, &lighting->materials[side], surface));
        surface.normal = negate3(surface.normal);
    }
}

static void copy_colors(const FrontEnd *front, VertexLanes lanes, uint32_t slot)
{
    const Attribute *attributes = front->draw->attributes;
    const Varyings *varyings = &front->state->varyings;
    LitColor given = {0};
    if (varyings->specular)
        given.specular = fetch(&attributes[SPECULAR_COLORS], lanes, DEFAULT_POSITION);
    for (uint32_t side = 0; side < (varyings->back_count ? 2 : 1); side++) {
        given.color = fetch(&attributes[side ? BACK_COLORS : COLORS], lanes, WHITE);
        save_colors(front, side * varyings->count, slot, given);
    }
}

/* What the pixels need besides colour. */
static void save_surface(const FrontEnd *front, VertexLanes lanes, uint32_t slot,
                         const Surface *surface)
{
    const Attribute *attributes = front->draw->attributes;
    const Varyings *varyings = &front->state->varyings;
    const Texturing *texturing = &front->state->texturing;
    if (varyings->texcoord) {
        const VFloat4 given = fetch(&attributes[TEXCOORDS], lanes, DEFAULT_POSITION);
        save_varying(front, varyings->texcoord, slot,
                     texturing->has_matrix ? apply_rows(texturing->matrix, given) : given);
    }
    if (varyings->eye)
        save_varying(front, varyings->eye, slot, eye_position(front, surface->position));
    if (varyings->normal)
        save_varying(front, varyings->normal, slot, eye_normal(front, surface->normal));
    if (varyings->tangent) {
        VFloat4 tangent = fetch(&attributes[TANGENTS], lanes, DEFAULT_POSITION);
        tangent.w *= front->matrices.handedness;
        save_varying(front, varyings->tangent, slot,
                     normalize3(apply_rows3(front->matrices.eye, tangent)));
    }
}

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

INLINE void process_vertices(FrontEnd *front, VertexLanes lanes, uint32_t slot, Surface surface)
{
    const DrawState *state = front->state;
    VInt outcodes;
    if (state->geometry.double_precision) {
        const VFloat4 position = surface.position;
        outcodes = transform_in_double(front, lanes, &position, slot);
    } else {
        outcodes = transform_single(front, surface.position, slot);
    }
    project_vertices(front, slot, outcodes, vertex_in_slot(front, slot));
    if (state->varyings.count > state->varyings.color_count) {
        const Surface copy = surface;
        save_surface(front, lanes, slot, &copy);
    }
    if (state->lighting.per_vertex) {
        surface.color = fetch(&front->draw->attributes[COLORS], lanes, WHITE);
        light_vertices(front, slot, surface);
    } else {
        copy_colors(front, lanes, slot);
    }
}

INLINE Surface fetch_surface(const FrontEnd *front, VertexLanes lanes)
{
    const Attribute *attributes = front->draw->attributes;
    return (Surface){.position = fetch(&attributes[POSITIONS], lanes, DEFAULT_POSITION),
                     .normal = fetch(&attributes[NORMALS], lanes, DEFAULT_NORMAL)};
}

/* The vertices for the store: those of `list`, or without a list all of `range`, in order. */
typedef struct VertexSet {
    const uint32_t *list;
    VertexRange range;
    uint32_t count;
} VertexSet;

/* Lanes past the end of the set repeat a vertex. `buffer` holds the result's numbers. */
INLINE VertexLanes lanes_at(const Draw *draw, VertexSet set, uint32_t slot, uint32_t *buffer)
{
    const VInt steps = min_int(lane_numbers() + (int32_t)slot, splat_int((int32_t)set.count - 1));
    VUint vertices = (VUint)steps + set.range.first;
    const bool is_whole = set.count - slot >= LANES;
    uint32_t highest = is_whole ? set.range.first + slot + LANES - 1 : set.range.last;
    if (set.list) {
        vertices =
            (VUint)select_int(mask_of_bits(first_lanes(set.count - slot)),
                              load_int(set.list + slot), splat_int((int32_t)set.range.first));
        store_int(buffer, (VInt)vertices);
        highest = index_range(buffer, ZS_INDEX_UINT32, LANES).last;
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
        save_varying(front, front->state->varyings.custom + i / 4, slot,
                     get_columns(arrays->varyings + i, vector));
    *surface = (Surface){.position = get_columns(arrays->position, vector),
                         .normal = get_columns(arrays->normal, vector)};
}

/* False if memory ran out, or the region is full. */
static bool fill_store(FrontEnd *front, VertexSet set)
{
    front->stored_draw = 0;
    const uint64_t bytes = front->state->vertex_bytes;
    front->store.first_offset =
        region_allocate(&front->binner.region, set.count * bytes, LANES * bytes);
    if (!front->store.first_offset || !store_prepare(&front->store, front->state, set.count))
        return false;
    compose_matrices(front->draw, &front->matrices);
    ShaderArrays arrays;
    for (uint32_t slot = 0; slot < set.count; slot += LANES) {
        claim_ahead((const uint8_t *)vertex_in_slot(front, slot), LANES * bytes);
        uint32_t buffer[LANES];
        const VertexLanes lanes = lanes_at(front->draw, set, slot, buffer);
        Surface surface;
        if (front->state->shader.vertex) {
            Surface shaded;
            take_shader_results(front, set, slot, &arrays, &shaded);
            surface = shaded;
        } else {
            surface = fetch_surface(front, lanes);
        }
        process_vertices(front, lanes, slot, surface);
    }
    return true;
}

/* Turns each corner from its slot, counted from `first`, into its offset in the heap. */
static void point_to_vertices(FrontEnd *front, uint32_t first, uint32_t corner_count)
{
    const uint32_t bytes = front->state->vertex_bytes;
    const uint32_t base = front->store.first_offset - first * bytes;
    for (uint32_t i = 0; i < corner_count; i += LANES)
        store_int(front->corners + i, (VInt)((VUint)load_int(front->corners + i) * bytes + base));
}

/* Gives each distinct vertex a slot. A collision in the cache only costs a second transform. */
static bool store_scattered_vertices(FrontEnd *front, VertexRange range, uint32_t corner_count)
{
    const uint32_t golden_ratio = 0x9e3779b1;
    memset(front->vertex_cache, 0, sizeof front->vertex_cache);
    front->slot_vertices[0] = front->corners[0];
    uint32_t count = 1;
    for (uint32_t i = 0; i < corner_count; i++) {
        const uint32_t vertex = front->corners[i];
        uint16_t *cached = &front->vertex_cache[vertex * golden_ratio >> (32 - VERTEX_CACHE_BITS)];
        front->slot_vertices[count] = vertex;
        const uint32_t is_new = front->slot_vertices[*cached] != vertex;
        *cached = (uint16_t)(*cached + is_new * (count - *cached));
        front->corners[i] = *cached;
        count += is_new;
    }
    if (!fill_store(front, (VertexSet){front->slot_vertices, range, count}))
        return false;
    point_to_vertices(front, 0, corner_count);
    return true;
}

INLINE uint64_t range_size(VertexRange range)
{
    return range.first <= range.last ? (uint64_t)range.last - range.first + 1 : UINT64_MAX;
}

/* The whole mesh must leave room in the region for the bins, or every chunk would end a pass. */
static bool is_worth_keeping(const FrontEnd *front, VertexRange range, uint32_t corner_count)
{
    const Draw *draw = front->draw;
    const Region *region = &front->binner.region;
    const uint64_t whole = range_size(draw->range);
    return draw->indices && range_size(range) > corner_count / 2 && whole <= MAX_KEPT_VERTICES &&
           whole <= draw->element_count &&
           whole * front->state->vertex_bytes <= (uint64_t)(region->end - region->next) / 3 * 2;
}

/* Transforms the vertices of front->corners, which lie in `range`, and turns each into its offset.
 * A well-ordered mesh uses most of its range. One whose triangles jump about is kept whole if it is
 * small, and otherwise picked out vertex by vertex. Fails as fill_store does. */
static bool store_vertices(FrontEnd *front, VertexRange range, uint32_t corner_count)
{
    const Draw *draw = front->draw;
    if (front->stored_draw == draw->serial) {
        range = draw->range;
    } else {
        const bool keep = is_worth_keeping(front, range, corner_count);
        if (keep)
            range = draw->range;
        else if (range_size(range) > 2 * (uint64_t)corner_count)
            return store_scattered_vertices(front, range, corner_count);
        if (!fill_store(front, (VertexSet){NULL, range, (uint32_t)range_size(range)}))
            return false;
        front->stored_draw = keep ? draw->serial : 0;
    }
    point_to_vertices(front, range.first, corner_count);
    return true;
}

#endif
