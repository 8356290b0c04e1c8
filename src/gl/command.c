/* Keeps commands, and what they point to, in the list that is being compiled. */
#include "command.h"

#include <stdlib.h>
#include <string.h>

#include "gl/lists/list.h"

void compile_command(Context *gl, Command command, const Argument *arguments)
{
    DisplayList *list = gl->lists.compiling;
    if (!require(gl, append_command(&list->commands, command, arguments), GL_OUT_OF_MEMORY))
        list->incomplete = true;
    if (gl->lists.mode == GL_COMPILE_AND_EXECUTE)
        execute_command(gl, command.kind, command.handler, arguments);
}

void *list_memory(Context *gl, size_t size)
{
    DisplayList *list = gl->lists.compiling;
    void *block = size <= PTRDIFF_MAX ? malloc(size + sizeof(Float4)) : NULL;
    list->object.bytes += block ? size : 0;
    void **slot = block ? buffer_extend(&list->blocks, sizeof *slot) : NULL;
    if (require(gl, slot != NULL, GL_OUT_OF_MEMORY))
        return *slot = block;
    list->incomplete = true;
    free(block);
    return NULL;
}

const void *lasting_data(const void *data, size_t size)
{
    Context *gl = current_context;
    if (!gl || !gl->lists.compiling || !data)
        return gl ? data : NULL;
    void *copy = list_memory(gl, size);
    return copy ? memcpy(copy, data, size) : NULL;
}

static void raise_stored_error(Context *gl, const Argument *arguments)
{
    raise_error(gl, arguments[0].u);
}

void submit_error(GLenum error)
{
    submit(ACTION, raise_stored_error, ARGUMENTS({.u = error}));
}

static void refuse_stored_enum(Context *gl, const Argument *arguments)
{
    refuse_enum(gl, arguments[0].u);
}

void submit_unknown(GLenum value)
{
    submit(ACTION, refuse_stored_enum, ARGUMENTS({.u = value}));
}
