/* Creates contexts, makes them current, and finishes their work. */
#include "context.h"

#include <stdlib.h>

#include <zspan/math.h>

#include "command.h"
#include "debug.h"
#include "gl/state/attribute_stack.h"
#include "gl/textures/object.h"
#include "gl/textures/sampling.h"
#include "gl/textures/texture.h"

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
    gl->list_names = share ? object_retain(share->list_names) : names_create();
    gl->texture_names = share ? object_retain(share->texture_names) : names_create();
    if (!gl->list_names || !gl->texture_names || !create_default_textures(gl) ||
        zs_context_create(NULL, &gl->pipeline.context, NULL) != ZS_OK) {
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
    zs_context_destroy(gl->pipeline.context);
    discard_saved_attributes(gl);
    release_textures(gl);
    object_release(gl->lists.compiling);
    object_release(gl->list_names);
    object_release(gl->texture_names);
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
    succeeded(gl, zs_finish(gl->pipeline.context, NULL));
    release_sampled_texels(gl);
}

static void finish_and_show(Context *gl)
{
    context_finish(gl);
    Surface *surface = gl->draw;
    if (!surface || !surface->front_changed)
        return;
    surface->front_changed = false;
    surface->show_front(surface);
}

void context_follow_surface(Context *gl)
{
    succeeded(gl, zs_set_target(gl->pipeline.context, gl->draw ? gl->draw->target : NULL, NULL));
    gl->pipeline.stale = true;
}

static void use_surfaces(Context *gl, Surface *draw, Surface *read)
{
    gl->draw = draw;
    gl->read = read;
    context_follow_surface(gl);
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
    if (gl && gl == old && draw == gl->draw && read == gl->read)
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
    if (!gl->has_been_current && draw)
        gl->state.viewport.rect = gl->state.scissor = (zs_rect){0, 0, draw->width, draw->height};
    gl->has_been_current = true;
    return true;
}

void raise_error(Context *gl, GLenum error)
{
    debug_error(error, 0);
    if (gl->error == GL_NO_ERROR)
        gl->error = error;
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
