/* zs_draw: checks a draw, and queues it. A small one is copied, so that the caller need not wait.
 */
#include "draw.h"

#include <string.h>

#include "pipeline/engine/cpu.h"
#include "system/sized.h"

/* The bounds of a small draw. Its copy then fits a slab, and it fits one chunk. */
enum { SMALL_ELEMENTS = 3072, SMALL_VERTICES = 768, SMALL_STRIDE = 256 };
enum { SMALL_LASTING_PRIMITIVES = 1024 };

/* Up to here, finding the range of all the indices costs less than it saves: see store_vertices. */
enum { SCANNED_INDICES = 1 << 19 };

static const char *const ATTRIBUTE_NAMES[ATTRIBUTE_COUNT] = {
    "positions",         "normals",           "colors",           "tangents",
    "back_colors",       "specular_colors",   "fog_distances",    "texcoords",
    "more_texcoords[0]", "more_texcoords[1]", "more_texcoords[2]"};
static const uint32_t DEFAULT_COMPONENTS[ATTRIBUTE_COUNT] = {3, 3, 4, 4, 4, 3, 1, 2, 2, 2, 2};
static const uint32_t COMPONENT_BYTES[] = {[ZS_FLOAT32] = 4, [ZS_FLOAT64] = 8, [ZS_UNORM8] = 1};

static zs_status read_attributes(const zs_draw_desc *desc, Draw *draw, zs_error *error)
{
    const zs_attribute *const given[ATTRIBUTE_COUNT] = {
        &desc->positions,     &desc->normals,           &desc->colors,           &desc->tangents,
        &desc->back_colors,   &desc->specular_colors,   &desc->fog_distances,    &desc->texcoords,
        desc->more_texcoords, desc->more_texcoords + 1, desc->more_texcoords + 2};
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
        const zs_attribute *attribute = given[i];
        draw->attributes[i] = (Attribute){0};
        if (!attribute->data)
            continue;
        if (attribute->components > 4)
            return FAIL(error, ZS_ERROR_ARGUMENT, "draw.%s.components is %u, but must be 0 to 4",
                        ATTRIBUTE_NAMES[i], (unsigned)attribute->components);
        if ((uint32_t)attribute->type > ZS_UNORM8)
            return FAIL(error, ZS_ERROR_ARGUMENT, "draw.%s.type is %d, not a zs_component_type",
                        ATTRIBUTE_NAMES[i], (int)attribute->type);
        const uint32_t components =
            attribute->components ? attribute->components : DEFAULT_COMPONENTS[i];
        const uint32_t bytes = components * COMPONENT_BYTES[attribute->type];
        const uint32_t stride = attribute->stride ? attribute->stride : bytes;
        draw->attributes[i] = (Attribute){attribute->data, attribute->constant ? 0 : stride,
                                          (uint16_t)components, (uint16_t)bytes, attribute->type};
    }
    return ZS_OK;
}

/* As triangles, lines or points. */
static uint32_t count_primitives(zs_primitive primitive, uint32_t elements)
{
    switch (primitive) {
    case ZS_TRIANGLES: return elements / 3;
    case ZS_QUADS: return elements / 4 * 2;
    case ZS_QUAD_STRIP: return elements < 4 ? 0 : elements / 2 * 2 - 2;
    case ZS_LINES: return elements / 2;
    case ZS_LINE_STRIP: return elements < 2 ? 0 : elements - 1;
    case ZS_LINE_LOOP: return elements < 2 ? 0 : elements;
    case ZS_POINTS: return elements;
    default: return elements < 3 ? 0 : elements - 2;
    }
}

/* Those of whole primitives. */
static uint32_t count_used_elements(const Draw *draw, uint32_t elements)
{
    static const uint32_t multiples[ZS_POINTS + 1] = {
        [ZS_TRIANGLES] = 3, [ZS_QUADS] = 4, [ZS_QUAD_STRIP] = 2, [ZS_LINES] = 2};
    const uint32_t multiple = multiples[draw->primitive];
    return multiple ? elements - elements % multiple : elements;
}

static uint32_t find_traits(const Draw *draw)
{
    const Attribute *attributes = draw->attributes;
    uint32_t traits = 0;
    for (uint32_t set = 0; set < ZS_MAX_TEXCOORD_SETS; set++)
        traits |=
            attributes[TEXCOORDS + set].components == 4 ? (uint32_t)TRAIT_TEXCOORD_Q << set : 0;
    return traits | (attributes[COLORS].data ? TRAIT_COLORS : 0U) |
           (attributes[BACK_COLORS].data ? TRAIT_BACK_COLORS : 0U) |
           (attributes[SPECULAR_COLORS].data ? TRAIT_SPECULAR_COLORS : 0U) |
           (attributes[TANGENTS].data ? TRAIT_TANGENTS : 0U) |
           (draw->corner_count == 2 ? TRAIT_LINES : 0U) |
           (draw->corner_count == 1 ? TRAIT_POINTS : 0U);
}

static zs_status find_range(const zs_context *context, Draw *draw, zs_error *error)
{
    draw->range = (VertexRange){1, 0};
    if (!draw->primitive_count)
        return ZS_OK;
    if (!draw->indices)
        draw->range = (VertexRange){0, draw->element_count - 1};
    else if (draw->element_count > SMALL_ELEMENTS &&
             draw->primitive_count > SMALL_LASTING_PRIMITIVES &&
             draw->vertex_count - 1 < draw->element_count / 4)
        draw->range = (VertexRange){0, draw->vertex_count - 1}; /* a mesh, which uses them all */
    else if (draw->element_count <= SCANNED_INDICES)
        draw->range = context->queue->front_kernels->index_range(draw->indices, draw->index_type,
                                                                 draw->element_count);
    const bool known = draw->range.first <= draw->range.last;
    return known && draw->range.last >= draw->vertex_count
               ? fail_index(draw, draw->range.last, error)
               : ZS_OK;
}

static size_t index_bytes(zs_index_type type)
{
    return type == ZS_INDEX_UINT16 ? sizeof(uint16_t) : sizeof(uint32_t);
}

static zs_status check_draw(const zs_context *context, const zs_draw_desc *draw, zs_error *error)
{
    Check check = {error, ZS_OK};
    CHECK_RANGE(&check, draw->primitive, 0, ZS_POINTS);
    CHECK_RANGE(&check, draw->index_type, 0, ZS_INDEX_UINT16);
    check_that(&check, draw->positions.data || context->state.shader.vertex || !draw->vertex_count,
               "draw.positions has no data, and the state has no vertex function");
    check_that(&check, draw->indices || !draw->index_count,
               "draw.index_count is not 0, but draw.indices is null");
    check_that(&check, ((uintptr_t)draw->indices & (index_bytes(draw->index_type) - 1)) == 0,
               "draw.indices is not aligned for its type");
    return check.status;
}

zs_status read_draw(zs_context *context, const zs_draw_desc *desc, Draw *draw, uint32_t *traits,
                    zs_error *error)
{
    zs_status status = check_draw(context, desc, error);
    if (status == ZS_OK)
        status = read_attributes(desc, draw, error);
    if (status != ZS_OK)
        return status;
    const uint32_t elements = desc->indices ? desc->index_count : desc->vertex_count;
    draw->next = NULL;
    draw->serial = ++context->draw_count;
    draw->model = matrix_or_identity(&desc->model);
    draw->primitive = desc->primitive;
    draw->corner_count = 1U + (desc->primitive < ZS_POINTS) + (desc->primitive < ZS_LINES);
    draw->element_count = count_used_elements(draw, elements);
    draw->primitive_count = count_primitives(desc->primitive, elements);
    draw->first_id = desc->first_id;
    draw->vertex_count = desc->vertex_count;
    draw->vertex_base = 0;
    draw->is_small = false;
    draw->padded = draw->lasting = desc->lasting;
    draw->index_type = desc->index_type;
    draw->indices = desc->indices;
    draw->edge_flags = desc->edge_flags;
    *traits = find_traits(draw);
    return find_range(context, draw, error);
}

/* Null if memory ran out. */
static const DrawState *current_state(zs_context *context, uint32_t traits)
{
    Queue *queue = context->queue;
    if (context->resolved && context->resolved_generation == queue->generation &&
        context->resolved_traits == traits)
        return context->resolved;
    DrawState *state = arena_allocate(&queue->submissions, resolved_size(&context->state));
    if (state) {
        const FloatMode saved = float_mode_reset();
        resolve_state(&context->state, &queue->target->desc, traits, !context->desc.no_fast_paths,
                      state);
        float_mode_restore(saved);
    }
    context->resolved = state;
    context->resolved_generation = queue->generation;
    context->resolved_traits = traits;
    return state;
}

static bool is_small(const Draw *draw)
{
    if (draw->lasting)
        return draw->primitive_count <= SMALL_LASTING_PRIMITIVES &&
               draw->range.last - draw->range.first < 3 * SMALL_LASTING_PRIMITIVES;
    bool small = draw->element_count <= SMALL_ELEMENTS &&
                 draw->range.last - draw->range.first < SMALL_VERTICES;
    for (int i = 0; i < ATTRIBUTE_COUNT; i++)
        small &= draw->attributes[i].stride <= SMALL_STRIDE;
    return small;
}

/* With a spare quad after it. Null if memory ran out. */
static const uint8_t *copy_bytes(Arena *arena, const void *source, size_t bytes)
{
    uint8_t *copy = arena_allocate(arena, bytes + sizeof(Quad));
    if (copy) {
        memset(copy + bytes, 0, sizeof(Quad));
        memcpy(copy, source, bytes);
    }
    return copy;
}

/* Whether two attributes are fields of one array of structs. Arrays of one vertex that merely lie
 * close together would look the same. */
static bool interleaved(const Draw *draw, const Attribute *a, const Attribute *b)
{
    const uintptr_t gap = (uintptr_t)a->data - (uintptr_t)b->data;
    return draw->range.last > 0 && a->stride == b->stride && (gap < a->stride || -gap < a->stride);
}

/* Copies the vertices in use of attribute `first`, and in the same move those interleaved with it.
 * Returns a bit for each attribute that it copied: none if memory ran out. */
static uint32_t copy_array(Arena *arena, Draw *draw, int first, uint32_t left)
{
    Attribute *attributes = draw->attributes;
    const uint8_t *start = attributes[first].data;
    const uint8_t *end = start + attributes[first].bytes;
    uint32_t group = 1U << first;
    for (uint32_t others = left & ~group; others; others &= others - 1) {
        const Attribute *other = &attributes[__builtin_ctz(others)];
        if (!interleaved(draw, &attributes[first], other))
            continue;
        start = other->data < start ? other->data : start;
        end = other->data + other->bytes > end ? other->data + other->bytes : end;
        group |= others & -others;
    }
    const size_t stride = attributes[first].stride;
    const uint8_t *copy =
        copy_bytes(arena, start + draw->range.first * stride,
                   (size_t)(end - start) + (draw->range.last - draw->range.first) * stride);
    for (uint32_t members = group; copy && members; members &= members - 1) {
        Attribute *member = &attributes[__builtin_ctz(members)];
        member->data = copy + (member->data - start);
    }
    return copy ? group : 0;
}

/* False if memory ran out. */
static bool copy_arrays(Arena *arena, Draw *draw)
{
    uint32_t left = 0;
    for (int i = 0; i < ATTRIBUTE_COUNT; i++)
        left |= (uint32_t)(draw->attributes[i].data != NULL) << i;
    while (left) {
        const uint32_t copied = copy_array(arena, draw, __builtin_ctz(left), left);
        if (!copied)
            return false;
        left &= ~copied;
    }
    draw->vertex_base = draw->range.first;
    draw->padded = true;
    if (draw->indices) {
        draw->indices =
            copy_bytes(arena, draw->indices, draw->element_count * index_bytes(draw->index_type));
        if (!draw->indices)
            return false;
    }
    if (!draw->edge_flags)
        return true;
    draw->edge_flags = copy_bytes(arena, draw->edge_flags, draw->element_count);
    return draw->edge_flags != NULL;
}

/* False if memory ran out. */
static bool copy_constants(Arena *arena, Draw *draw)
{
    for (Attribute *next = draw->attributes; next < draw->attributes + ATTRIBUTE_COUNT; next++) {
        if (!next->data || next->stride)
            continue;
        next->data = copy_bytes(arena, next->data, next->bytes);
        if (!next->data)
            return false;
    }
    return true;
}

static zs_status submit(zs_context *context, const zs_draw_desc *desc, zs_error *error)
{
    Queue *queue = context->queue;
    Draw *draw = arena_allocate(&queue->submissions, sizeof *draw);
    if (!draw)
        return FAIL_MEMORY(error);
    uint32_t traits = 0;
    const zs_status status = read_draw(context, desc, draw, &traits, error);
    if (status != ZS_OK || !draw->primitive_count)
        return status;
    draw->state = current_state(context, traits);
    if (!draw->state || (draw->lasting && !copy_constants(&queue->submissions, draw)))
        return FAIL_MEMORY(error);
    if (!is_small(draw))
        return queue_add_large(queue, draw, error);
    draw->is_small = true;
    if (!draw->lasting && !copy_arrays(&queue->submissions, draw))
        return FAIL_MEMORY(error);
    queue_add_small(queue, draw);
    return ZS_OK;
}

zs_status zs_draw_sized(zs_context *context, const zs_draw_desc *desc, size_t desc_size,
                        zs_error *error)
{
    zs_draw_desc widened;
    if (!WIDEN(desc, desc_size, widened))
        return FAIL_NEWER(error);
    zs_status status = check_can_draw(context, error);
    if (status == ZS_OK && !desc)
        status = FAIL(error, ZS_ERROR_ARGUMENT, "desc is null");
    if (status == ZS_OK)
        status = queue_make_room(context->queue, error);
    return status == ZS_OK ? submit(context, desc, error) : status;
}
