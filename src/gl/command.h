/* Commands: the calls that a display list can hold. One function serves a command whether it is
 * called directly or replayed, so its errors come when it runs, as OpenGL requires. */
#ifndef ZSPAN_GL_COMMAND_H
#define ZSPAN_GL_COMMAND_H

#include "context.h"
#include "gl/vertices/batch.h"

typedef union Argument {
    GLuint u; /* also enums and masks */
    GLint i;
    GLfloat f;
    GLdouble d;
    const void *data;
} Argument;

typedef enum CommandKind {
    ANYWHERE,  /* allowed between glBegin and glEnd */
    LETTERING, /* outside them only, after the vertices so far have been drawn */
    ACTION,    /* and the bitmaps so far too */
    TEXTURING, /* an action that may change the rasterizer's textures */
    SETTING    /* or any of its state */
} CommandKind;

typedef void Handler(Context *gl, const Argument *arguments);

typedef struct Command {
    Handler *handler;
    CommandKind kind;
    uint32_t argument_count;
} Command;

/* The last two parameters of submit(), from a list of Argument initializers. */
#define ARGUMENTS(...)                                                                             \
    (const Argument[]){__VA_ARGS__}, sizeof((Argument[]){__VA_ARGS__}) / sizeof(Argument)

static inline void execute_command(Context *gl, CommandKind kind, Handler *handler,
                                   const Argument *arguments)
{
    if (kind != ANYWHERE) {
        if (!require(gl, !gl->batch.open, GL_INVALID_OPERATION))
            return;
        if (gl->batch.count || (kind != LETTERING && gl->batch.letter_count))
            flush_batch(gl);
    }
    handler(gl, arguments);
    if (kind >= TEXTURING)
        gl->pipeline.stale |= kind == SETTING ? STALE_ALL : STALE_TEXTURES;
}

/* Appends to the list being compiled, and executes too if its mode says so. */
void compile_command(Context *gl, Command command, const Argument *arguments);

static inline void submit(CommandKind kind, Handler *handler, const Argument *arguments,
                          size_t count)
{
    Context *gl = current_context;
    if (!gl)
        return;
    if (gl->lists.compiling)
        compile_command(gl, (Command){handler, kind, (uint32_t)count}, arguments);
    else
        execute_command(gl, kind, handler, arguments);
}

/* A command that only raises an error, for calls too wrong to be stored. Between glBegin and glEnd
 * it raises GL_INVALID_OPERATION instead, even for GL_NO_ERROR. */
void submit_error(GLenum error);

/* The same, for an enum that is not known. */
void submit_unknown(GLenum value);

/* Memory that lasts as long as the list being compiled, and may be read 16 bytes past its end.
 * Null, with the error raised, if none. */
void *list_memory(Context *gl, size_t size);

/* `data` itself, or a copy if a list is being compiled. Null without a context or memory. */
const void *lasting_data(const void *data, size_t size);

/* For calls that lists never hold: the current context, unless it is between glBegin and glEnd. */
static inline Context *idle_context(void)
{
    Context *gl = current_context;
    return gl && require(gl, !gl->batch.open, GL_INVALID_OPERATION) ? gl : NULL;
}

#endif
