/* Compiles the begin/end pairs of a display list to arrays, which replay as one draw.
 *
 * A field that the list has not set takes the current value at replay. So a mesh holds only pairs
 * in which each field is set either before the first vertex or not at all; others stay commands. */
#include "mesh.h"

#include "bounds.h"
#include "gl/framebuffers/choice.h"
#include "gl/vertices/draw.h"
#include "gl/vertices/immediate.h"
#include "gl/vertices/primitive.h"
#include "weld.h"

typedef struct Mesh {
    Geometry geometry;
    Bounds bounds;
    Vertex last;     /* the current values that it leaves, */
    uint32_t leaves; /* in these fields */
} Mesh;

typedef struct MeshBuilder {
    Mesh mesh;
    Buffer vertices, runs;
    bool out_of_memory;
} MeshBuilder;

static void copy_fields(Vertex *to, const Vertex *from, uint32_t fields)
{
    for (VertexField field = COLOR; field < FIELD_COUNT; field++) {
        if (fields & 1U << field)
            assign_field(to, field, from->field[field]);
        if (fields & spare_bit(field))
            to->field[field][SPARE] = from->field[field][SPARE];
    }
}

static void draw_mesh(Context *gl, const Argument *arguments)
{
    const Mesh *mesh = arguments[0].data;
    if (start_drawing(gl))
        draw_within_sight(gl, &mesh->geometry, &mesh->bounds);
    copy_fields(&gl->state.current.vertex, &mesh->last, mesh->leaves);
}

/* False for any other command. */
static bool take_field(Mesh *mesh, const Command *command)
{
    const Argument *arguments = command_arguments(command);
    if (command->handler == set_field) {
        assign_field(&mesh->last, (VertexField)arguments[5].u, argument_vector(arguments));
        mesh->leaves |= 1U << arguments[5].u | arguments[4].u;
    } else if (command->handler == set_spare) {
        mesh->last.field[arguments[1].u][SPARE] = arguments[0].f;
        mesh->leaves |= spare_bit((VertexField)arguments[1].u);
    }
    return command->handler == set_field || command->handler == set_spare;
}

static bool take_vertex(MeshBuilder *builder, const Argument *arguments)
{
    Mesh *mesh = &builder->mesh;
    Geometry *geometry = &mesh->geometry;
    if (geometry->vertex_count && mesh->leaves & ~geometry->varying & VARIES_ANY)
        return false;
    Vertex *vertex = buffer_extend(&builder->vertices, sizeof *vertex);
    builder->out_of_memory |= !vertex;
    if (!vertex)
        return false;
    *vertex = mesh->last;
    vertex->field[POSITION] = argument_vector(arguments);
    geometry->varying |= mesh->leaves | arguments[4].u;
    geometry->vertex_count++;
    return true;
}

/* Takes in one pair, with the fields set before it. Returns the command after it, or null if the
 * pair does not fit; the mesh is then spoilt, but its runs are not. */
static const Command *take_pair(MeshBuilder *builder, const Command *next, const Command *end)
{
    Geometry *geometry = &builder->mesh.geometry;
    const Run *first_run = builder->runs.size ? builder->runs.data : NULL;
    while (next != end && take_field(&builder->mesh, next))
        next = next_command(next);
    if (next == end || next->handler != begin_primitive)
        return NULL;
    Run run = {command_arguments(next)->u, geometry->vertex_count, 0};
    if (run.mode > GL_POLYGON ||
        (first_run && simplest_mode(run.mode) != simplest_mode(first_run->mode)))
        return NULL;
    for (next = next_command(next); next != end; next = next_command(next))
        if (next->handler == add_vertex ? !take_vertex(builder, command_arguments(next))
                                        : !take_field(&builder->mesh, next))
            break;
    if (next == end || next->handler != end_primitive)
        return NULL;
    run.count = geometry->vertex_count - run.first;
    builder->out_of_memory |= !append_run(&builder->runs, &run);
    geometry->vertex_count = run.first + run.count;
    builder->vertices.size = geometry->vertex_count * sizeof(Vertex);
    return next_command(next);
}

/* Takes in as many pairs as fit, and returns the command after the last. */
static const Command *take_pairs(MeshBuilder *builder, const Command *next, const Command *end)
{
    builder->mesh = (Mesh){.geometry.width = FIELD_COUNT};
    builder->vertices.size = builder->runs.size = 0;
    for (;;) {
        Mesh before = builder->mesh;
        const Command *after = take_pair(builder, next, end);
        if (!after) {
            builder->mesh = before;
            return next;
        }
        next = after;
    }
}

/* A copy, with its arrays, in the list being compiled; whole unless the list is incomplete. */
static Argument store_mesh(Context *gl, Mesh mesh)
{
    weld_geometry(gl, &mesh.geometry);
    mesh.bounds = find_bounds(gl, &mesh.geometry);
    return (Argument){.data = lasting_data(&mesh, sizeof mesh)};
}

void compile_geometry(Context *gl, const Geometry *geometry)
{
    const Argument stored = store_mesh(gl, (Mesh){.geometry = *geometry});
    if (!gl->lists.compiling->incomplete)
        submit(ACTION, draw_mesh, &stored, 1);
}

static bool append_mesh(Context *gl, const MeshBuilder *builder, Buffer *commands)
{
    Mesh mesh = builder->mesh;
    mesh.geometry.vertices = builder->vertices.data;
    mesh.geometry.runs = builder->runs.data;
    mesh.geometry.run_count = (uint32_t)(builder->runs.size / sizeof(Run));
    const Argument stored = store_mesh(gl, mesh);
    return append_command(commands, (Command){draw_mesh, ACTION, 1}, &stored);
}

/* Copies the commands in which no pair can start: up to the first that is not a field, and if
 * that is a glBegin, on to its glEnd. */
static const Command *copy_commands(MeshBuilder *builder, const Command *next, const Command *end,
                                    Buffer *commands)
{
    bool open = false;
    for (bool more = true; more && next != end; next = next_command(next)) {
        builder->out_of_memory |= !append_command(commands, *next, command_arguments(next));
        open = next->handler == begin_primitive || (open && next->handler != end_primitive);
        more = open || next->handler == set_field || next->handler == set_spare;
    }
    return next;
}

bool compile_meshes(Context *gl)
{
    DisplayList *list = gl->lists.compiling;
    MeshBuilder builder = {0};
    Buffer commands = {0};
    const Command *next = list->commands.data;
    const Command *end = end_of_commands(&list->commands);
    while (next != end && !builder.out_of_memory) {
        const Command *after = take_pairs(&builder, next, end);
        if (after == next)
            after = copy_commands(&builder, next, end, &commands);
        else if (!builder.out_of_memory)
            builder.out_of_memory = !append_mesh(gl, &builder, &commands);
        next = after;
    }
    buffer_release(&builder.vertices);
    buffer_release(&builder.runs);
    buffer_release(&list->commands);
    list->commands = commands;
    return !builder.out_of_memory && !list->incomplete;
}
