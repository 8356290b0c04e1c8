/* Every call of the rasterizer's context. */
#include "rasterizer.h"

#include <stdlib.h>

#include "gl/framebuffers/choice.h"

/* Past either of these, the queue is finished so that deleted objects can go. */
enum { MAX_HELD_OBJECTS = 16384, MAX_DELETED_BYTES = 128 << 20 };

static void release_held(Pipeline *pipeline)
{
    static atomic_uint_fast64_t serials;
    Object **held = pipeline->held.data;
    for (size_t i = 0; i < pipeline->held.size / sizeof(Object *); i++) {
        atomic_fetch_sub(&held[i]->uses, 1);
        object_release(held[i]);
    }
    pipeline->held.size = pipeline->uncounted_bytes = 0;
    pipeline->queue_serial = atomic_fetch_add(&serials, 1) + 1;
}

bool hold_object(Context *gl, Object *object)
{
    Pipeline *pipeline = &gl->pipeline;
    if (!object ||
        atomic_load_explicit(&object->last_use, memory_order_relaxed) == pipeline->queue_serial)
        return true;
    Object **slot = buffer_extend(&pipeline->held, sizeof(Object *));
    if (!require(gl, slot != NULL, GL_OUT_OF_MEMORY))
        return false;
    *slot = object_retain(object);
    atomic_fetch_add(&object->uses, 1);
    atomic_store_explicit(&object->last_use, pipeline->queue_serial, memory_order_relaxed);
    pipeline->uncounted_bytes += object->bytes;
    return true;
}

static bool hold_all(Context *gl, Object *const *objects, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!hold_object(gl, objects[i]))
            return false;
    return true;
}

static void lock(const Pipeline *pipeline)
{
    if (pipeline->turn)
        pthread_mutex_lock(&pipeline->turn->lock);
}

static void unlock(const Pipeline *pipeline)
{
    if (pipeline->turn)
        pthread_mutex_unlock(&pipeline->turn->lock);
}

/* For a caller that has the lock, and no longer the target. */
static void end_turn(Pipeline *pipeline)
{
    if (pipeline->turn && pipeline->turn->user == pipeline->context)
        pipeline->turn->user = NULL;
    unlock(pipeline);
    object_assign(&pipeline->turn, NULL);
}

bool start_rasterizer(Context *gl)
{
    release_held(&gl->pipeline);
    gl->pipeline.stale = STALE_ALL;
    return zs_context_create(NULL, &gl->pipeline.context, NULL) == ZS_OK;
}

void stop_rasterizer(Context *gl)
{
    Pipeline *pipeline = &gl->pipeline;
    lock(pipeline);
    zs_context_destroy(pipeline->context);
    end_turn(pipeline);
    release_held(pipeline);
    buffer_release(&pipeline->held);
    for (size_t i = 0; i < MAX_TEXTURE_UNITS; i++)
        object_release(pipeline->sampled[i]);
}

/* A bad index in a buffer object may come to light here, and OpenGL has no error for it. */
void finish_queue(Context *gl)
{
    lock(&gl->pipeline);
    accepted(gl, zs_finish(gl->pipeline.context, NULL));
    unlock(&gl->pipeline);
    release_held(&gl->pipeline);
}

/* What is held stays so, as the next draw may have been promised some of it. */
void leave_surface(Context *gl)
{
    Pipeline *pipeline = &gl->pipeline;
    lock(pipeline);
    accepted(gl, zs_finish(pipeline->context, NULL));
    succeeded(gl, zs_set_target(pipeline->context, NULL, NULL));
    end_turn(pipeline);
}

/* Takes the lock and the target, which another context may have had meanwhile. */
static bool enter(Context *gl, Surface *surface)
{
    Pipeline *pipeline = &gl->pipeline;
    Turn *turn = surface->turn;
    if (pipeline->turn != turn) {
        leave_surface(gl);
        pipeline->turn = object_retain(turn);
    }
    lock(pipeline);
    if (turn->user == pipeline->context)
        return true;
    const bool entered = succeeded(gl, zs_set_target(pipeline->context, surface->target, NULL));
    turn->user = entered ? pipeline->context : NULL;
    if (!entered)
        unlock(pipeline);
    return entered;
}

/* As that, for work that will be queued. */
static bool enter_to_queue(Context *gl)
{
    return hold_all(gl, gl->draw->stores, LENGTH(gl->draw->stores)) && enter(gl, gl->draw);
}

/* For a caller that has entered. */
static bool draws_to_side(Context *gl, Side side)
{
    gl->draw->front_changed |= side == SIDE_FRONT;
    return succeeded(gl, surface_use_side(gl->draw, side));
}

bool wait_for_object(Context *gl, const Object *object)
{
    if (object && atomic_load(&object->uses))
        finish_queue(gl);
    return !object || !atomic_load(&object->uses);
}

bool use_state(Context *gl, const zs_state *state, Given given)
{
    lock(&gl->pipeline);
    const bool taken = accepted(gl, zs_set_state(gl->pipeline.context, state, NULL));
    unlock(&gl->pipeline);
    gl->pipeline.given = taken ? given : GIVEN_OTHER;
    return taken;
}

static void draw_to(Context *gl, Side side, const zs_draw_desc *draw)
{
    if (!enter_to_queue(gl))
        return;
    if (draws_to_side(gl, side))
        accepted(gl, zs_draw(gl->pipeline.context, draw, NULL));
    unlock(&gl->pipeline);
}

/* Runs what is queued, and returns the samples that it counted since the last call. */
static uint64_t count_samples(Context *gl)
{
    lock(&gl->pipeline);
    accepted(gl, zs_finish(gl->pipeline.context, NULL));
    const zs_stats stats = zs_take_stats(gl->pipeline.context);
    unlock(&gl->pipeline);
    return stats.samples_passed;
}

/* Each colour buffer must meet the same depth and stencil values, and a query counts one. */
static void draw_to_both(Context *gl, const zs_draw_desc *draw)
{
    Surface *surface = gl->draw;
    const zs_state *state = &gl->pipeline.state;
    const Access buffers[] = {{surface, .buffer = ZS_BUFFER_DEPTH},
                              {surface, .buffer = ZS_BUFFER_STENCIL}};
    const bool changes[] = {!state->depth.read_only, state->stencil.compare != ZS_COMPARE_DEFAULT};
    const zs_rect whole = {0, 0, surface->width, surface->height};
    void *saved[] = {NULL, NULL};
    for (size_t i = 0; i < LENGTH(buffers); i++)
        if (changes[i])
            saved[i] = read_rect(gl, buffers[i], whole);
    const Side first = surface->attached;
    gl->pipeline.samples_passed += count_samples(gl);
    draw_to(gl, first, draw);
    (void)count_samples(gl);
    for (size_t i = 0; i < LENGTH(buffers); i++) {
        if (saved[i])
            write_rect(gl, buffers[i], whole, saved[i]);
        free(saved[i]);
    }
    draw_to(gl, first == SIDE_FRONT ? SIDE_BACK : SIDE_FRONT, draw);
}

void queue_draw(Context *gl, const zs_draw_desc *draw)
{
    if (!hold_all(gl, gl->pipeline.sampled, MAX_TEXTURE_UNITS))
        return;
    switch (drawn_sides(gl)) {
    case 0: draw_to(gl, gl->draw->attached, draw); break;
    case 1U << SIDE_FRONT: draw_to(gl, SIDE_FRONT, draw); break;
    case 1U << SIDE_BACK: draw_to(gl, SIDE_BACK, draw); break;
    default: draw_to_both(gl, draw);
    }
}

static bool replaces_all_colors(const Surface *surface, const zs_clear_desc *desc)
{
    const zs_rect rect = surface_clip(surface, desc->scissor.rect);
    return desc->buffers & ZS_CLEAR_COLOR && !desc->keep_channels &&
           (!desc->scissor.enabled ||
            (rect.width == surface->width && rect.height == surface->height));
}

void queue_clear(Context *gl, Side side, const zs_clear_desc *desc)
{
    if (!enter_to_queue(gl))
        return;
    if (side == SIDE_BACK && replaces_all_colors(gl->draw, desc))
        gl->draw->back_lags = false;
    if (!(desc->buffers & ZS_CLEAR_COLOR) || draws_to_side(gl, side))
        accepted(gl, zs_clear(gl->pipeline.context, desc, NULL));
    unlock(&gl->pipeline);
}

/* It looks only each time that as much again has come to be held. */
static bool holds_much_deleted(Pipeline *pipeline)
{
    if (pipeline->uncounted_bytes <= MAX_DELETED_BYTES)
        return false;
    pipeline->uncounted_bytes = 0;
    size_t deleted = 0;
    Object *const *held = pipeline->held.data;
    for (size_t i = 0; i < pipeline->held.size / sizeof(Object *); i++)
        if (atomic_load(&held[i]->references) <= atomic_load(&held[i]->uses))
            deleted += held[i]->bytes;
    return deleted > MAX_DELETED_BYTES;
}

void limit_queue(Context *gl)
{
    Pipeline *pipeline = &gl->pipeline;
    if (pipeline->held.size > MAX_HELD_OBJECTS * sizeof(Object *) || holds_much_deleted(pipeline))
        finish_queue(gl);
}

/* Any target will do, as a trace has its own viewport and draws nothing. */
bool trace_draw(Context *gl, const zs_draw_desc *draw, zs_trace_result *result)
{
    const zs_target_desc least = {.width = 1, .height = 1};
    Surface *surface = surface_for(gl, USE_DRAW);
    surface = surface ? surface : &gl->nowhere;
    if (!require(gl, surface->target || surface_create_target(surface, &least), GL_OUT_OF_MEMORY) ||
        !enter(gl, surface))
        return false;
    const bool traced = accepted(gl, zs_trace(gl->pipeline.context, draw, NULL, result, NULL));
    unlock(&gl->pipeline);
    return traced;
}

uint64_t take_samples_passed(Context *gl)
{
    const uint64_t samples = gl->pipeline.samples_passed + count_samples(gl);
    gl->pipeline.samples_passed = 0;
    return samples;
}

/* The caller then has the lock, and nothing is queued. */
static bool enter_to_move(Context *gl, Access access, zs_region *region)
{
    region->buffer = access.buffer;
    region->bottom_up = true;
    if (!enter(gl, access.surface))
        return false;
    accepted(gl, zs_finish(gl->pipeline.context, NULL));
    if (access.buffer != ZS_BUFFER_COLOR ||
        succeeded(gl, surface_use_side(access.surface, access.side)))
        return true;
    unlock(&gl->pipeline);
    return false;
}

bool read_region(Context *gl, Access from, zs_region region, void *data)
{
    if (!enter_to_move(gl, from, &region))
        return false;
    const bool read =
        succeeded(gl, zs_target_read(from.surface->target, &region, data, SIZE_MAX, NULL));
    unlock(&gl->pipeline);
    return read;
}

void *read_rect(Context *gl, Access from, zs_rect rect)
{
    const size_t size = region_bytes(from.buffer, rect);
    uint8_t *data = malloc(size);
    if (!require(gl, data != NULL, GL_OUT_OF_MEMORY) ||
        !read_region(gl, from, (zs_region){.rect = rect}, data)) {
        free(data);
        return NULL;
    }
    if (from.buffer == ZS_BUFFER_COLOR)
        surface_mend_colors(from.surface, data, size / 4);
    return data;
}

void write_rect(Context *gl, Access to, zs_rect rect, const void *data)
{
    zs_region region = {.rect = rect};
    if (!enter_to_move(gl, to, &region))
        return;
    to.surface->front_changed |= to.buffer == ZS_BUFFER_COLOR && to.side == SIDE_FRONT;
    succeeded(gl, zs_target_write(to.surface->target, &region, data, region_bytes(to.buffer, rect),
                                  NULL));
    unlock(&gl->pipeline);
}
