/* Creates contexts, makes them current, and finishes their work. */
#include "context.h"

#include <stdlib.h>

#include <zspan/math.h>

#include "command.h"
#include "debug.h"
#include "gl/buffers/object.h"
#include "gl/pixels/bitmap.h"
#include "gl/state/attribute_stack.h"
#include "gl/textures/object.h"
#include "rasterizer.h"

_Thread_local Context *current_context;

static void reset_tables(Context *gl)
{
    for (int i = 0; i < MATRIX_COUNT; i++) {
        gl->stacks[i].depth = 1;
        gl->stacks[i].matrices[0] = zs_mat4_identity();
    }
    for (int i = 0; i < MAP_COUNT; i++)
        gl->maps[0][i] = gl->maps[1][i] = (EvaluatorMap){.order = {1, 1}, .domain = {0, 1, 0, 1}};
    for (int i = 0; i < PIXEL_MAP_COUNT; i++)
        gl->pixel_maps[i].size = 1;
    gl->batch.width = NARROW_FIELDS;
    gl->feedback.render_mode = GL_RENDER;
    gl->feedback.type = GL_2D;
}

Context *context_create(const Config *config, const Context *share)
{
    Context *gl = calloc(1, sizeof *gl);
    if (!gl)
        return NULL;
    reset_state(&gl->state, &gl->client, config->double_buffered);
    reset_tables(gl);
    bool complete = true;
    for (int kind = 0; kind < NAME_KINDS; kind++) {
        const bool shares = share && kind < FRAMEBUFFER_NAMES;
        gl->names[kind] = shares ? object_retain(share->names[kind]) : names_create();
        complete &= gl->names[kind] != NULL;
    }
    if (!complete || !create_default_textures(gl) || !start_rasterizer(gl)) {
        context_destroy(gl);
        return NULL;
    }
    return gl;
}

void context_disown(Context *gl)
{
    Context **owner = atomic_exchange(&gl->owner, NULL);
    if (owner)
        *owner = NULL;
}

void context_destroy(Context *gl)
{
    context_disown(gl);
    stop_rasterizer(gl);
    surface_release(&gl->nowhere);
    release_glyphs(gl);
    release_buffers(&gl->client);
    discard_saved_attributes(gl);
    release_textures(gl);
    object_release(gl->lists.compiling);
    object_release(gl->framebuffers[USE_DRAW]);
    object_release(gl->framebuffers[USE_READ]);
    object_release(gl->renderbuffer);
    object_release(gl->query);
    for (int kind = 0; kind < NAME_KINDS; kind++)
        object_release(gl->names[kind]);
    for (int i = 0; i < MAP_COUNT; i++) {
        free(gl->maps[0][i].points);
        free(gl->maps[1][i].points);
    }
    for (int i = 0; i < SCRATCH_COUNT; i++)
        buffer_release(&gl->scratch[i]);
    buffer_release(&gl->batch.vertices);
    buffer_release(&gl->batch.runs);
    buffer_release(&gl->batch.lit);
    free(gl);
}

void context_finish(Context *gl)
{
    flush_batch(gl);
    finish_queue(gl);
    gl->frame_ended = true;
    gl->pipeline.stale |= STALE_SURFACE;
}

static void finish_and_show(Context *gl)
{
    context_finish(gl);
    Surface *surface = gl->window;
    if (!surface || !surface->front_changed)
        return;
    surface->front_changed = false;
    surface->show_front(surface);
}

static void use_surfaces(Context *gl, Surface *draw, Surface *read)
{
    leave_surface(gl);
    gl->window = draw;
    gl->read_window = read;
    gl->pipeline.stale = STALE_ALL;
}

static pthread_key_t thread_end;
static bool has_thread_end;

static void leave_thread(void *unused)
{
    (void)unused;
    if (current_context)
        context_disown(current_context);
}

static void create_thread_end(void)
{
    has_thread_end = pthread_key_create(&thread_end, leave_thread) == 0;
}

/* A context must not keep the address of a thread's variable once the thread has gone. */
static bool claim_context(Context *gl)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    Context **nobody = NULL;
    pthread_once(&once, create_thread_end);
    return has_thread_end && pthread_setspecific(thread_end, &current_context) == 0 &&
           atomic_compare_exchange_strong(&gl->owner, &nobody, &current_context);
}

bool context_make_current(Context *gl, Surface *draw, Surface *read)
{
    Context *old = current_context;
    if (gl && gl == old && draw == gl->window && read == gl->read_window)
        return true;
    if (gl && gl != old && !claim_context(gl))
        return false;
    if (old) {
        finish_and_show(old);
        use_surfaces(old, NULL, NULL);
    }
    if (old && old != gl)
        context_disown(old);
    current_context = gl;
    if (!gl)
        return true;
    use_surfaces(gl, draw, read);
    if (draw && !gl->has_been_current)
        gl->state.viewport.rect = gl->state.scissor = (zs_rect){0, 0, draw->width, draw->height};
    gl->has_been_current |= draw != NULL;
    return true;
}

static void record_error(Context *gl, GLenum error, GLenum culprit)
{
    if (error != GL_NO_ERROR)
        debug_error(error, culprit);
    if (gl->error == GL_NO_ERROR)
        gl->error = error;
}

void raise_error(Context *gl, GLenum error)
{
    record_error(gl, error, 0);
}

void refuse_enum(Context *gl, GLenum value)
{
    record_error(gl, GL_INVALID_ENUM, value);
}

void *scratch_memory(Context *gl, Scratch slot, size_t count, size_t size)
{
    void *memory =
        count < SIZE_MAX / size ? buffer_reserve(&gl->scratch[slot], count * size) : NULL;
    require(gl, memory != NULL, GL_OUT_OF_MEMORY);
    return memory;
}

GLenum glGetError(void)
{
    Context *gl = idle_context();
    if (!gl)
        return GL_NO_ERROR;
    GLenum error = gl->error;
    gl->error = GL_NO_ERROR;
    return error;
}

void glFinish(void)
{
    Context *gl = idle_context();
    if (gl)
        finish_and_show(gl);
}

/* Queued draws run only when someone waits for them. */
void glFlush(void)
{
    glFinish();
}
