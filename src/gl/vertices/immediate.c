/* glBegin and glEnd. Neighbouring pairs collect in one batch until something else happens. */
#include "immediate.h"

#include "gl/framebuffers/choice.h"
#include "primitive.h"

/* Large enough to hide the cost of a draw, small enough to stay in the cache. */
enum { FULL_BATCH = 2048, MAX_PRIMITIVE_VERTICES = 1 << 26 };

/* While a list is compiled every vertex must take the general way, to be recorded. */
static void update_room(Context *gl)
{
    Batch *batch = &gl->batch;
    bool direct = batch->open && !gl->lists.compiling;
    batch->room = direct ? (uint32_t)(batch->vertices.capacity / sizeof(Float4) /
                                      (batch->width == FIELD_COUNT ? FIELD_COUNT : NARROW_FIELDS))
                         : 0;
}

void close_run(Context *gl)
{
    Batch *batch = &gl->batch;
    batch->run.count = batch->count - batch->run.first;
    if (!require(gl, append_run(&batch->runs, &batch->run), GL_OUT_OF_MEMORY))
        batch->run.count = 0;
    batch->run.first += batch->run.count;
    batch->count = batch->run.first;
    if (batch->painted_count > batch->count)
        batch->painted_count = batch->count;
}

void begin_primitive(Context *gl, const Argument *arguments)
{
    Batch *batch = &gl->batch;
    GLenum mode = arguments[0].u;
    if (!require(gl, !batch->open, GL_INVALID_OPERATION) ||
        !require_enum(gl, mode <= GL_POLYGON, mode))
        return;
    if (batch->letter_count ||
        (batch->count && simplest_mode(mode) != simplest_mode(batch->run.mode)))
        flush_batch(gl);
    if (batch->count == 0) {
        if (!start_drawing(gl))
            return;
        batch->varying = 0;
        batch->width = NARROW_FIELDS;
        batch->painted_term = GL_NONE;
        batch->lit.size = 0;
    }
    batch->run.mode = mode;
    batch->run.first = batch->count;
    batch->open = true;
    update_room(gl);
}

void end_primitive(Context *gl, const Argument *arguments)
{
    (void)arguments;
    Batch *batch = &gl->batch;
    if (!require(gl, batch->open, GL_INVALID_OPERATION))
        return;
    close_run(gl);
    batch->open = false;
    batch->room = 0;
    if (batch->count >= FULL_BATCH || batch->lit.size)
        flush_batch(gl);
}

void append_vertex(Context *gl, const Vertex *vertex, uint32_t varying)
{
    Batch *batch = &gl->batch;
    if (!batch->open)
        return;
    const size_t size = batch->width * sizeof(Float4);
    if (!require(gl,
                 batch->count < MAX_PRIMITIVE_VERTICES &&
                     buffer_reserve(&batch->vertices, (batch->count + 1) * size),
                 GL_OUT_OF_MEMORY))
        return;
    memcpy(batch_vertex(batch, batch->count++), vertex, size);
    batch->varying |= varying;
    update_room(gl);
}

void add_vertex(Context *gl, const Argument *arguments)
{
    Vertex vertex = gl->state.current.vertex;
    vertex.field[POSITION] = argument_vector(arguments);
    append_vertex(gl, &vertex, arguments[4].u);
}

/* Before a field changes: gives it to the vertices so far, if they are stored without it. */
static bool make_room_for(Context *gl, VertexField field)
{
    Batch *batch = &gl->batch;
    if (field < batch->width)
        return true;
    if (batch->count &&
        !require(gl, buffer_reserve(&batch->vertices, batch->count * sizeof(Vertex)),
                 GL_OUT_OF_MEMORY))
        return false;
    for (uint32_t i = batch->count; i-- > 0;) {
        Vertex vertex = gl->state.current.vertex;
        memcpy(&vertex, batch_vertex(batch, i), NARROW_FIELDS * sizeof(Float4));
        ((Vertex *)batch->vertices.data)[i] = vertex;
    }
    batch->width = FIELD_COUNT;
    update_room(gl);
    return true;
}

void set_field(Context *gl, const Argument *arguments)
{
    VertexField field = (VertexField)arguments[5].u;
    if (!make_room_for(gl, field))
        return;
    assign_field(&gl->state.current.vertex, field, argument_vector(arguments));
    gl->batch.varying |= 1U << field | arguments[4].u;
}

void set_spare(Context *gl, const Argument *arguments)
{
    const VertexField field = (VertexField)arguments[1].u;
    if (!make_room_for(gl, field))
        return;
    gl->state.current.vertex.field[field][SPARE] = arguments[0].f;
    gl->batch.varying |= spare_bit(field);
}

void submit_vertex(Float4 position, uint32_t uses)
{
    submit(ANYWHERE, add_vertex,
           ARGUMENTS({.f = position[0]}, {.f = position[1]}, {.f = position[2]}, {.f = position[3]},
                     {.u = uses}));
}

void submit_field(VertexField field, Float4 value, uint32_t uses)
{
    submit(ANYWHERE, set_field,
           ARGUMENTS({.f = value[0]}, {.f = value[1]}, {.f = value[2]}, {.f = value[3]},
                     {.u = uses}, {.u = field}));
}

void submit_spare(VertexField field, float value)
{
    submit(ANYWHERE, set_spare, ARGUMENTS({.f = value}, {.u = field}));
}

void glBegin(GLenum mode)
{
    submit(ANYWHERE, begin_primitive, ARGUMENTS({.u = mode}));
}

void glEnd(void)
{
    submit(ANYWHERE, end_primitive, NULL, 0);
}

void glEdgeFlag(GLboolean flag)
{
    submit_spare(NORMAL, flag ? 1 : 0);
}

void glEdgeFlagv(const GLboolean *flag)
{
    glEdgeFlag(*flag);
}

void glFogCoordf(GLfloat coord)
{
    submit_spare(SECONDARY, coord);
}
ALSO(glFogCoordf, EXT);

void glFogCoordfv(const GLfloat *coord)
{
    submit_spare(SECONDARY, *coord);
}
ALSO(glFogCoordfv, EXT);

void glFogCoordd(GLdouble coord)
{
    submit_spare(SECONDARY, (float)coord);
}
ALSO(glFogCoordd, EXT);

void glFogCoorddv(const GLdouble *coord)
{
    submit_spare(SECONDARY, (float)*coord);
}
ALSO(glFogCoorddv, EXT);
