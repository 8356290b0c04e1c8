/* What glVertex, glColor and their kin do: a few moves, unless a list is being compiled. */
#ifndef ZSPAN_GL_VERTICES_IMMEDIATE_H
#define ZSPAN_GL_VERTICES_IMMEDIATE_H

#include <string.h>

#include "gl/command.h"

/* Their arguments: the mode; none; four floats and the USES_ bits; the same and a VertexField;
 * a float and the VertexField whose spare component it is. */
Handler begin_primitive, end_primitive, add_vertex, set_field, set_spare;

/* The general way, as commands. */
void submit_vertex(Float4 position, uint32_t uses);
void submit_field(VertexField field, Float4 value, uint32_t uses);
void submit_spare(VertexField field, float value);

/* Adds a vertex to the open primitive, if there is one. */
void append_vertex(Context *gl, const Vertex *vertex, uint32_t varying);

/* Ends the open run where it stands, and starts another like it. */
void close_run(Context *gl);

static inline Float4 *batch_vertex(const Batch *batch, uint32_t index)
{
    return (Float4 *)batch->vertices.data + (size_t)index * batch->width;
}

static inline Float4 argument_vector(const Argument *arguments)
{
    return (Float4){arguments[0].f, arguments[1].f, arguments[2].f, arguments[3].f};
}

static inline void assign_field(Vertex *vertex, VertexField field, Float4 value)
{
    if (spare_bit(field))
        value[SPARE] = vertex->field[field][SPARE];
    vertex->field[field] = value;
}

static inline void give_position(Float4 position, uint32_t uses)
{
    Context *gl = current_context;
    if (!gl || gl->batch.count >= gl->batch.room) {
        submit_vertex(position, uses);
        return;
    }
    const Float4 *current = gl->state.current.vertex.field;
    const bool is_wide = gl->batch.width == FIELD_COUNT;
    Float4 *vertex = batch_vertex(&gl->batch, gl->batch.count++);
    vertex[POSITION] = position;
    memcpy(vertex + COLOR, current + COLOR, (NARROW_FIELDS - COLOR) * sizeof *vertex);
    if (is_wide)
        memcpy(vertex + NARROW_FIELDS, current + NARROW_FIELDS,
               (FIELD_COUNT - NARROW_FIELDS) * sizeof *vertex);
    gl->batch.varying |= uses;
}

static inline void give_field(VertexField field, Float4 value, uint32_t uses)
{
    Context *gl = current_context;
    if (!gl || gl->lists.compiling ||
        (field >= NARROW_FIELDS && gl->batch.width == NARROW_FIELDS)) {
        submit_field(field, value, uses);
        return;
    }
    assign_field(&gl->state.current.vertex, field, value);
    gl->batch.varying |= 1U << field | uses;
}

#endif
