/* Records and replays display lists. */
#include "list.h"

#include <stdlib.h>
#include <string.h>

#include "gl/number.h"
#include "mesh.h"

static void destroy_list(Object *object)
{
    DisplayList *list = (DisplayList *)object;
    void **blocks = list->blocks.data;
    for (size_t i = 0; i < list->blocks.size / sizeof *blocks; i++)
        free(blocks[i]);
    buffer_release(&list->blocks);
    buffer_release(&list->commands);
}

bool append_command(Buffer *commands, Command command, const Argument *arguments)
{
    size_t size = command.argument_count * sizeof *arguments;
    Command *stored = buffer_extend(commands, sizeof command + size);
    if (!stored)
        return false;
    *stored = command;
    if (size)
        memcpy(stored + 1, arguments, size);
    return true;
}

void glNewList(GLuint list, GLenum mode)
{
    Context *gl = idle_context();
    if (!gl || !require(gl, list != 0, GL_INVALID_VALUE) ||
        !require_enum(gl, mode == GL_COMPILE || mode == GL_COMPILE_AND_EXECUTE, mode) ||
        !require(gl, !gl->lists.compiling, GL_INVALID_OPERATION))
        return;
    DisplayList *created = object_create(sizeof *created, destroy_list);
    if (require(gl, created != NULL, GL_OUT_OF_MEMORY))
        gl->lists = (Lists){.compiling = created, .name = list, .mode = mode};
}

void glEndList(void)
{
    Context *gl = idle_context();
    if (!gl || !require(gl, gl->lists.compiling != NULL, GL_INVALID_OPERATION))
        return;
    DisplayList *list = gl->lists.compiling;
    require(gl,
            !list->incomplete && compile_meshes(gl) &&
                names_assign(gl->names[LIST_NAMES], gl->lists.name, list),
            GL_OUT_OF_MEMORY);
    object_release(list);
    gl->lists = (Lists){0};
}

/* Calls past the nesting limit are ignored. A list that calls itself twice would meet the limit
 * 2^64 times, so after the first time the outermost call allows no more recursion. */
static bool may_call(Lists *lists, GLuint name)
{
    bool at_limit = lists->nesting == MAX_LIST_NESTING;
    lists->too_deep = at_limit || (lists->nesting && lists->too_deep);
    for (GLint i = 0; lists->too_deep && i < lists->nesting; i++)
        if (lists->running[i] == name)
            return false;
    return !at_limit;
}

static void run_list(Context *gl, GLuint name)
{
    Lists *lists = &gl->lists;
    DisplayList *list = may_call(lists, name) ? names_find(gl->names[LIST_NAMES], name) : NULL;
    if (!list)
        return;
    lists->running[lists->nesting++] = name;
    const Command *end = end_of_commands(&list->commands);
    for (const Command *next = list->commands.data; next != end; next = next_command(next))
        execute_command(gl, next->kind, next->handler, command_arguments(next));
    lists->nesting--;
    object_release(list);
}

static void call_list(Context *gl, const Argument *arguments)
{
    run_list(gl, arguments[0].u);
}

void glCallList(GLuint list)
{
    submit(ANYWHERE, call_list, ARGUMENTS({.u = list}));
}

/* 0 for a type that glCallLists does not take. */
static size_t offset_size(GLenum type)
{
    if (type >= GL_2_BYTES && type <= GL_4_BYTES)
        return 2 + (type - GL_2_BYTES);
    return type == GL_DOUBLE ? 0 : number_size(type);
}

static GLuint list_offset(GLenum type, const uint8_t *bytes)
{
    if (type < GL_2_BYTES)
        return (GLuint)(int64_t)clamp_real(load_number(type, bytes), INT32_MIN, UINT32_MAX);
    GLuint offset = 0;
    for (size_t i = 0; i < offset_size(type); i++)
        offset = offset << 8 | bytes[i];
    return offset;
}

static void call_lists(Context *gl, const Argument *arguments)
{
    GLenum type = arguments[1].u;
    const uint8_t *offsets = arguments[2].data;
    if (!require_enum(gl, offset_size(type) != 0, type) ||
        !require(gl, arguments[0].i >= 0, GL_INVALID_VALUE) || !offsets)
        return;
    GLuint base = gl->state.list_base;
    for (GLsizei i = 0; i < arguments[0].i; i++, offsets += offset_size(type))
        run_list(gl, base + list_offset(type, offsets));
}

void glCallLists(GLsizei n, GLenum type, const GLvoid *lists)
{
    const void *offsets = n > 0 ? lasting_data(lists, (size_t)n * offset_size(type)) : NULL;
    submit(ANYWHERE, call_lists, ARGUMENTS({.i = n}, {.u = type}, {.data = offsets}));
}

static void set_list_base(Context *gl, const Argument *arguments)
{
    gl->state.list_base = arguments[0].u;
}

void glListBase(GLuint base)
{
    submit(ACTION, set_list_base, ARGUMENTS({.u = base}));
}

GLuint glGenLists(GLsizei range)
{
    Context *gl = idle_context();
    if (!gl || !require(gl, range >= 0, GL_INVALID_VALUE) || range == 0)
        return 0;
    GLuint first = names_take(gl->names[LIST_NAMES], (GLuint)range);
    require(gl, first != 0, GL_OUT_OF_MEMORY);
    return first;
}

void glDeleteLists(GLuint list, GLsizei range)
{
    Context *gl = idle_context();
    if (gl && require(gl, range >= 0, GL_INVALID_VALUE))
        names_remove(gl->names[LIST_NAMES], list, (GLuint)range);
}

GLboolean glIsList(GLuint list)
{
    Context *gl = idle_context();
    return gl && names_contain(gl->names[LIST_NAMES], list);
}
