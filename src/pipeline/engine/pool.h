/* Threads that run numbered tasks. The owner is worker 0, and works while it waits. */
#ifndef ZSPAN_PIPELINE_ENGINE_POOL_H
#define ZSPAN_PIPELINE_ENGINE_POOL_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Pool Pool;
typedef void PoolTask(void *user, uint32_t task, uint32_t worker);

/* Null if memory or threads ran out. One that `gives_way` leaves helpers asleep while other
 * programs need the CPUs. */
Pool *pool_create(uint32_t worker_count, bool gives_way);
void pool_destroy(Pool *pool);

/* Lets tasks 0 to count - 1 start, in that order. Until pool_wait, it may be called again with
 * the same function and a larger count. */
void pool_publish(Pool *pool, PoolTask *task, void *user, uint32_t count);

/* Says that tasks are about to come. A thread that slept takes a while to run again. */
void pool_rouse(Pool *pool);

/* Returns when every published task has finished. Numbering then starts again. */
void pool_wait(Pool *pool);

#endif
