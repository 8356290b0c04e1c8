/* What glVertex, glColor and their kin do: a few moves, unless a list is being compiled. */
#ifndef ZSPAN_GL_VERTICES_IMMEDIATE_H
#define ZSPAN_GL_VERTICES_IMMEDIATE_H

#include "gl/command.h"

/* Their arguments: the mode; none; four floats and the USES_ bits; the same and a VertexField;
 * the flag. */
Handler begin_primitive, end_primitive, add_vertex, set_field, set_edge_flag;

/* The general way, as commands. */
void submit_vertex(Float4 position, uint32_t uses);
void submit_field(VertexField field, Float4 value, uint32_t uses);

/* Adds a vertex to the open primitive, if there is one. */
void append_vertex(Context *gl, const Vertex *vertex, uint32_t varying);

/* Ends the open run where it stands, and starts another like it. */
void close_run(Context *gl);

static inline Float4 argument_vector(const Argument *arguments)
{
    return (Float4){arguments[0].f, arguments[1].f, arguments[2].f, arguments[3].f};
}

static inline void assign_field(Vertex *vertex, VertexField field, Float4 value)
{
    if (field == NORMAL)
        value[EDGE_FLAG] = vertex->field[NORMAL][EDGE_FLAG];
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
    Vertex *vertex = (Vertex *)gl->batch.vertices.data + gl->batch.count++;
    *vertex = (Vertex){{position, current[COLOR], current[TEXCOORD], current[NORMAL]}};
    gl->batch.varying |= uses;
}

static inline void give_field(VertexField field, Float4 value, uint32_t uses)
{
    Context *gl = current_context;
    if (!gl || gl->lists.compiling) {
        submit_field(field, value, uses);
        return;
    }
    assign_field(&gl->state.current.vertex, field, value);
    gl->batch.varying |= 1U << field | uses;
}

#endif
