/* Every call of the rasterizer's context. Each takes its turn at the surface, raises any error, and
 * keeps alive what queued work uses. */
#ifndef ZSPAN_GL_RASTERIZER_H
#define ZSPAN_GL_RASTERIZER_H

#include <zspan/trace.h>

#include "context.h"

bool start_rasterizer(Context *gl);

/* Drops what is queued. */
void stop_rasterizer(Context *gl);

/* Runs what is queued. */
void finish_queue(Context *gl);

/* The same, and gives up the surface's target. */
void leave_surface(Context *gl);

/* Keeps an object, which may be null, alive and counted in its `uses` until finish_queue. */
bool hold_object(Context *gl, Object *object);

/* Finishes if much is held. For before a draw's objects are. */
void limit_queue(Context *gl);

/* Finishes if that could end the object's use. False if another context still uses it. */
bool wait_for_object(Context *gl, const Object *object);

/* Geometry gets its own state back when it next draws. */
bool use_state(Context *gl, const zs_state *state, Given given);

/* These two are for after start_drawing. The first goes to each colour buffer that is drawn to. */
void queue_draw(Context *gl, const zs_draw_desc *draw);
void queue_clear(Context *gl, Side side, const zs_clear_desc *desc);

bool trace_draw(Context *gl, const zs_draw_desc *draw, zs_trace_result *result);

/* Finishes, and returns how many were counted since the last call. */
uint64_t take_samples_passed(Context *gl);

/* One buffer of a surface. */
typedef struct Access {
    Surface *surface;
    zs_buffer buffer;
    Side side; /* of colour */
} Access;

/* `region` need not name the buffer, and its first row is the bottom one. */
bool read_region(Context *gl, Access from, zs_region region, void *data);

/* With no gap between rows, the bottom one first. The result is to be freed, and null on failure.
 */
void *read_rect(Context *gl, Access from, zs_rect rect);
void write_rect(Context *gl, Access to, zs_rect rect, const void *data);

#endif
