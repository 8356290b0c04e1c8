/* glDrawArrays and glDrawElements. The rasterizer reads the program's arrays in place if it can;
 * otherwise, and for a display list, they are converted. */
#include "arrays.h"
#include "draw.h"
#include "gl/lists/list.h"
#include "gl/lists/mesh.h"
#include "primitive.h"
#include "texgen.h"

/* Which vertices a call draws. */
typedef struct Elements {
    GLenum mode;
    GLsizei count;
    GLint first;
    GLenum type; /* GL_NONE for first, first + 1, and so on */
    const uint8_t *indices;
} Elements;

static uint32_t element_at(const Elements *elements, uint32_t position)
{
    if (elements->type == GL_NONE)
        return (uint32_t)elements->first + position;
    return (uint32_t)load_number(elements->type,
                                 elements->indices + position * number_size(elements->type));
}

/* Replaces the current value by the array, if that is in use. False if its type needs converting.
 */
static bool use_array(const ClientArray *array, GLint first, zs_attribute *attribute)
{
    if (!array_in_use(array))
        return true;
    *attribute = (zs_attribute){.data = array_item(array, (size_t)first),
                                .stride = (uint32_t)array->stride,
                                .components = (uint32_t)array->size,
                                .type = array->type == GL_FLOAT    ? ZS_FLOAT32
                                        : array->type == GL_DOUBLE ? ZS_FLOAT64
                                                                   : ZS_UNORM8};
    return array->type == GL_FLOAT || array->type == GL_DOUBLE || array->type == GL_UNSIGNED_BYTE;
}

static bool use_indices(const Elements *elements, zs_draw_desc *draw)
{
    if (elements->type == GL_NONE)
        return true;
    draw->vertex_count = UINT32_MAX;
    draw->indices = elements->indices;
    draw->index_count = (uint32_t)elements->count;
    draw->index_type = elements->type == GL_UNSIGNED_INT ? ZS_INDEX_UINT32 : ZS_INDEX_UINT16;
    return elements->type != GL_UNSIGNED_BYTE &&
           (uintptr_t)elements->indices % number_size(elements->type) == 0;
}

/* False, having drawn nothing, if the arrays must be converted. */
static bool draw_in_place(Context *gl, const Elements *elements)
{
    const ClientArray *arrays = gl->client.arrays;
    const zs_state *state = &gl->pipeline.state;
    const Vertex *current = &gl->state.current.vertex;
    bool textured = state->texturing.color.texture != NULL;
    bool hides_edges = arrays[ARRAY_EDGE_FLAG].enabled || current->field[NORMAL][EDGE_FLAG] == 0;
    if (gl->feedback.render_mode != GL_RENDER || (textured && generates_texcoords(&gl->state)) ||
        (hides_edges && outlines_polygons(&gl->state)))
        return false;
    GLint first = elements->first;
    zs_draw_desc draw = describe_vertex(gl, current);
    draw.vertex_count = (uint32_t)elements->count;
    draw.primitive = primitive_of(elements->mode);
    if (!use_indices(elements, &draw) ||
        !use_array(&arrays[ARRAY_VERTEX], first, &draw.positions) ||
        !use_array(&arrays[ARRAY_COLOR], first, &draw.colors) ||
        (state->lighting.enabled && !use_array(&arrays[ARRAY_NORMAL], first, &draw.normals)) ||
        (textured && !use_array(&arrays[ARRAY_TEXCOORD], first, &draw.texcoords)))
        return false;
    queue_draw(gl, &draw);
    return true;
}

/* Converts each vertex in the indices' range once, or each element if that is less work. */
static void convert_elements(Context *gl, const Elements *elements,
                             void (*use)(Context *gl, const Geometry *geometry))
{
    const Run run = {elements->mode, 0, (uint32_t)elements->count};
    uint32_t *indices = scratch_memory(gl, SCRATCH_ELEMENTS, run.count, sizeof *indices);
    if (!indices)
        return;
    uint32_t low = UINT32_MAX;
    uint32_t high = 0;
    for (uint32_t i = 0; i < run.count; i++) {
        indices[i] = element_at(elements, i);
        low = indices[i] < low ? indices[i] : low;
        high = indices[i] > high ? indices[i] : high;
    }
    bool shared = high - low < run.count - 1;
    uint32_t count = shared ? high - low + 1 : run.count;
    Vertex *vertices = scratch_memory(gl, SCRATCH_VERTICES, count, sizeof *vertices);
    if (!vertices)
        return;
    for (uint32_t i = 0; i < count; i++)
        vertices[i] = fetch_vertex(gl, shared ? low + i : indices[i]);
    for (uint32_t i = 0; shared && i < run.count; i++)
        indices[i] -= low;
    use(gl, &(Geometry){vertices, count, varying_fields(&gl->client), &run, 1,
                        .indices = shared ? indices : NULL});
}

static void draw_elements(const Elements *elements)
{
    Context *gl = current_context;
    if (!gl)
        return;
    if (gl->batch.open || elements->mode > GL_POLYGON) {
        submit_error(GL_INVALID_ENUM);
    } else if (elements->count < 0 || elements->first < 0) {
        submit_error(GL_INVALID_VALUE);
    } else if (elements->count == 0 || !array_in_use(&gl->client.arrays[ARRAY_VERTEX])) {
        submit_error(GL_NO_ERROR);
    } else {
        flush_batch(gl);
        if (gl->lists.compiling)
            convert_elements(gl, elements, compile_geometry);
        else if (prepare_to_draw(gl) && !draw_in_place(gl, elements))
            convert_elements(gl, elements, draw_geometry);
    }
}

void glDrawArrays(GLenum mode, GLint first, GLsizei count)
{
    draw_elements(&(Elements){mode, count, first, GL_NONE, NULL});
}

void glDrawElements(GLenum mode, GLsizei count, GLenum type, const GLvoid *indices)
{
    if (type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_INT)
        submit_error(GL_INVALID_ENUM);
    else
        draw_elements(&(Elements){mode, indices || count < 0 ? count : 0, 0, type, indices});
}

void glDrawRangeElements(GLenum mode, GLuint start, GLuint end, GLsizei count, GLenum type,
                         const GLvoid *indices)
{
    if (end < start)
        submit_error(GL_INVALID_VALUE);
    else
        glDrawElements(mode, count, type, indices);
}
