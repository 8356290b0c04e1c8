/* glDrawArrays and glDrawElements. The rasterizer reads the arrays in place if it can; otherwise,
 * and for a display list, they are converted. */
#include "draw.h"
#include "fetch.h"
#include "gl/buffers/object.h"
#include "gl/lists/mesh.h"
#include "gl/number.h"
#include "gl/rasterizer.h"
#include "primitive.h"

/* Which vertices a call draws. */
typedef struct Elements {
    GLenum mode;
    GLsizei count;
    GLint first;
    GLenum type; /* GL_NONE for first, first + 1, and so on */
    const uint8_t *indices;
} Elements;

typedef struct IndexRange {
    uint32_t low, high;
} IndexRange;

/* Null if memory ran out. */
static uint32_t *widen_indices(Context *gl, const Elements *elements, IndexRange *range)
{
    const size_t size = number_size(elements->type);
    uint32_t *indices =
        scratch_memory(gl, SCRATCH_ELEMENTS, (size_t)elements->count, sizeof *indices);
    *range = (IndexRange){UINT32_MAX, 0};
    for (uint32_t i = 0; indices && i < (uint32_t)elements->count; i++) {
        indices[i] = size ? (uint32_t)load_number(elements->type, elements->indices + i * size)
                          : (uint32_t)elements->first + i;
        range->low = indices[i] < range->low ? indices[i] : range->low;
        range->high = indices[i] > range->high ? indices[i] : range->high;
    }
    return indices;
}

/* A draw that would read outside a buffer object is dropped. */
static bool stays_within(const Sources *sources, IndexRange range)
{
    return range.low >= sources->first_valid && range.high < sources->end_valid;
}

/* Replaces the current value by the array. False if its type needs converting. */
static bool use_array(const Source *source, uint32_t first, zs_attribute *attribute)
{
    const GLenum type = source->array->type;
    *attribute = (zs_attribute){.data = source_item(source, first),
                                .stride = (uint32_t)source->stride,
                                .components = (uint32_t)source->array->size,
                                .type = type == GL_FLOAT    ? ZS_FLOAT32
                                        : type == GL_DOUBLE ? ZS_FLOAT64
                                                            : ZS_UNORM8};
    return type == GL_FLOAT || type == GL_DOUBLE || type == GL_UNSIGNED_BYTE;
}

/* The rasterizer checks them against the buffers' size, but may then read every vertex below it. */
static bool use_indices(Context *gl, const Elements *elements, const Sources *sources,
                        zs_draw_desc *draw)
{
    draw->vertex_count = (uint32_t)sources->end_valid;
    draw->indices = elements->indices;
    draw->index_count = (uint32_t)elements->count;
    draw->index_type = elements->type == GL_UNSIGNED_INT ? ZS_INDEX_UINT32 : ZS_INDEX_UINT16;
    if (elements->type != GL_UNSIGNED_BYTE &&
        (uintptr_t)elements->indices % number_size(elements->type) == 0 &&
        !(sources->in_buffers && sources->in_memory))
        return true;
    IndexRange range;
    draw->indices = widen_indices(gl, elements, &range);
    draw->index_type = ZS_INDEX_UINT32;
    draw->vertex_count = range.high + 1;
    return draw->indices && stays_within(sources, range);
}

/* True if the draw's arrays are all in buffers that now last until it has run. */
static bool hold_buffers(Context *gl, const Elements *elements, const Sources *sources,
                         const zs_draw_desc *draw)
{
    BufferObject *const *buffers = gl->client.buffers;
    const BufferObject *of_indices = buffers[BINDING_ELEMENTS];
    if (sources->in_memory || !sources->all_still ||
        (draw->indices &&
         (draw->indices != elements->indices || !of_indices || !of_indices->is_still)))
        return false;
    limit_queue(gl);
    bool held = !draw->indices || hold_object(gl, &of_indices->storage->object);
    for (uint32_t left = sources->used; held && left; left &= left - 1)
        held = hold_object(gl, &buffers[__builtin_ctz(left)]->storage->object);
    return held;
}

/* False, having drawn nothing, if the arrays must be converted. */
static bool draw_in_place(Context *gl, const Elements *elements, const Sources *sources)
{
    const Vertex *current = &gl->state.current.vertex;
    const bool hides_edges = sources->used & VARIES_EDGE_FLAG || current->field[NORMAL][SPARE] == 0;
    if (gl->feedback.render_mode != GL_RENDER || (hides_edges && outlines_polygons(&gl->state)) ||
        sources->first_valid > elements->first || sources->end_valid <= elements->first)
        return false;
    zs_draw_desc draw = describe_vertex(gl, current, gl->pipeline.needs);
    draw.vertex_count = (uint32_t)elements->count;
    draw.primitive = primitive_of(elements->mode);
    for (uint32_t left = sources->used; left; left &= left - 1) {
        const int name = __builtin_ctz(left);
        if (!use_array(&sources->arrays[name], (uint32_t)elements->first,
                       name == ARRAY_FOG ? &draw.fog_distances
                                         : attribute_of(&draw, (VertexField)name)))
            return false;
    }
    if (elements->type && !use_indices(gl, elements, sources, &draw))
        return true;
    draw.lasting = hold_buffers(gl, elements, sources, &draw);
    queue_draw(gl, &draw);
    return true;
}

/* Converts each vertex in the indices' range once, or each element if that is less work. */
static void convert_elements(Context *gl, const Elements *elements, const Sources *sources,
                             void (*use)(Context *gl, const Geometry *geometry))
{
    const Run run = {elements->mode, 0, (uint32_t)elements->count};
    IndexRange range;
    uint32_t *indices = widen_indices(gl, elements, &range);
    if (!indices || !stays_within(sources, range))
        return;
    const bool shared = range.high - range.low < run.count - 1;
    Geometry geometry = {.vertex_count = shared ? range.high - range.low + 1 : run.count,
                         .varying = varying_fields(sources),
                         .runs = &run,
                         .run_count = 1,
                         .indices = shared ? indices : NULL};
    lay_out_fields(&geometry);
    Float4 *vertices = scratch_memory(gl, SCRATCH_VERTICES, geometry.vertex_count,
                                      geometry.width * sizeof *vertices);
    if (!vertices)
        return;
    for (uint32_t i = 0; i < geometry.vertex_count; i++)
        fetch_vertex(sources, shared ? range.low + i : indices[i],
                     vertices + (size_t)i * geometry.width);
    for (uint32_t i = 0; shared && i < run.count; i++)
        indices[i] -= range.low;
    geometry.vertices = vertices;
    use(gl, &geometry);
}

/* Programs leave arrays enabled that point nowhere, so those that are not needed are not read. */
static void draw_valid_elements(Context *gl, const Elements *elements)
{
    flush_batch(gl);
    const bool compiles = gl->lists.compiling;
    if (!compiles && !prepare_to_draw(gl))
        return;
    const bool wants_flags = outlines_polygons(&gl->state);
    const uint32_t wanted =
        compiles ? VARIES_ANY : gl->pipeline.needs | (wants_flags ? VARIES_EDGE_FLAG : 0U);
    Sources sources;
    if (!find_sources(gl, wanted | 1U << ARRAY_VERTEX, &sources) ||
        (!elements->type && (int64_t)elements->first + elements->count > sources.end_valid))
        return;
    if (compiles)
        convert_elements(gl, elements, &sources, compile_geometry);
    else if (!draw_in_place(gl, elements, &sources))
        convert_elements(gl, elements, &sources, draw_geometry);
}

static bool has_positions(const ClientState *client)
{
    const ClientArray *array = &client->arrays[ARRAY_VERTEX];
    return array->enabled && (array->data || client->buffers[ARRAY_VERTEX]);
}

static void draw_elements(Elements elements)
{
    Context *gl = current_context;
    if (!gl)
        return;
    const BufferObject *buffer = gl->client.buffers[BINDING_ELEMENTS];
    if (elements.type && elements.count > 0)
        elements.indices = bytes_to_read(buffer, elements.indices,
                                         (size_t)elements.count * number_size(elements.type));
    if (gl->batch.open || elements.mode > GL_POLYGON)
        submit_unknown(elements.mode);
    else if (elements.count < 0 || elements.first < 0)
        submit_error(GL_INVALID_VALUE);
    else if (elements.count == 0 || (elements.type && !elements.indices) ||
             !has_positions(&gl->client))
        submit_error(elements.count && buffer && buffer->mapped ? GL_INVALID_OPERATION
                                                                : GL_NO_ERROR);
    else
        draw_valid_elements(gl, &elements);
}

void glDrawArrays(GLenum mode, GLint first, GLsizei count)
{
    draw_elements((Elements){mode, count, first, GL_NONE, NULL});
}
ALSO(glDrawArrays, EXT);

void glDrawElements(GLenum mode, GLsizei count, GLenum type, const GLvoid *indices)
{
    if (type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_INT)
        submit_unknown(type);
    else
        draw_elements((Elements){mode, count, 0, type, indices});
}

void glDrawRangeElements(GLenum mode, GLuint start, GLuint end, GLsizei count, GLenum type,
                         const GLvoid *indices)
{
    if (end < start)
        submit_error(GL_INVALID_VALUE);
    else
        glDrawElements(mode, count, type, indices);
}
ALSO(glDrawRangeElements, EXT);

/* None of the draws is made if one of them is wrong. */
static bool check_counts(GLenum mode, const GLsizei *counts, GLsizei draw_count)
{
    bool valid = draw_count >= 0;
    for (GLsizei i = 0; valid && i < draw_count; i++)
        valid = counts[i] >= 0;
    if (!valid || draw_count == 0)
        glDrawArrays(mode, 0, valid ? 0 : -1);
    return valid;
}

void glMultiDrawArrays(GLenum mode, const GLint *first, const GLsizei *count, GLsizei drawcount)
{
    if (check_counts(mode, count, drawcount))
        for (GLsizei i = 0; i < drawcount; i++)
            glDrawArrays(mode, first[i], count[i]);
}
ALSO(glMultiDrawArrays, EXT);

void glMultiDrawElements(GLenum mode, const GLsizei *count, GLenum type, const void *const *indices,
                         GLsizei drawcount)
{
    if (check_counts(mode, count, drawcount))
        for (GLsizei i = 0; i < drawcount; i++)
            glDrawElements(mode, count[i], type, indices[i]);
}
ALSO(glMultiDrawElements, EXT);
