/* Memory for one pass: handed out by moving a pointer, taken back all at once, and then reused. */
#ifndef ZSPAN_ENGINE_ARENA_H
#define ZSPAN_ENGINE_ARENA_H

#include <pthread.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

enum { ARENA_PAGE_BYTES = 256 << 10, ARENA_ALIGNMENT = 16 };

/* Pages that the arenas of several threads draw on. */
typedef struct PageSupply {
    pthread_mutex_t lock;
    atomic_size_t pages_taken;
    uint8_t **slabs;
    size_t slab_count;
} PageSupply;

/* Belongs to one thread. */
typedef struct Arena {
    PageSupply *supply;
    uint8_t *next;
    size_t bytes_left;
} Arena;

/* Both give memory aligned to a cache line, for free(), or null. */
void *allocate_aligned(size_t bytes);
void *allocate_zeroed(size_t bytes);

/* As allocate_zeroed, but memory that is never used is never touched. Free `allocation`. */
void *allocate_blank(size_t bytes, void **allocation);

void supply_init(PageSupply *supply);
void supply_destroy(PageSupply *supply);

/* Takes back every page. Each arena of the supply must be reset too. */
void supply_reset(PageSupply *supply);

/* Null if memory ran out. */
uint8_t *supply_take_page(PageSupply *supply);

static inline size_t supply_bytes_taken(PageSupply *supply)
{
    return atomic_load_explicit(&supply->pages_taken, memory_order_relaxed) * ARENA_PAGE_BYTES;
}

static inline void arena_reset(Arena *arena)
{
    arena->bytes_left = 0;
}

/* Room for `bytes`, at most a page, that the next allocation will start at. Null if memory ran
 * out. */
static inline void *arena_peek(Arena *arena, size_t bytes)
{
    if (arena->bytes_left < bytes) {
        arena->next = supply_take_page(arena->supply);
        arena->bytes_left = arena->next ? ARENA_PAGE_BYTES : 0;
    }
    return arena->next;
}

static inline void *arena_allocate(Arena *arena, size_t bytes)
{
    bytes = (bytes + ARENA_ALIGNMENT - 1) / ARENA_ALIGNMENT * ARENA_ALIGNMENT;
    uint8_t *memory = arena_peek(arena, bytes);
    if (memory) {
        arena->next += bytes;
        arena->bytes_left -= bytes;
    }
    return memory;
}

#endif
