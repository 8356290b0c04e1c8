/* Memory for one pass: handed out by moving a pointer, taken back all at once, and then reused. */
#ifndef ZSPAN_PIPELINE_ENGINE_ARENA_H
#define ZSPAN_PIPELINE_ENGINE_ARENA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "cpu.h"

enum { SLAB_BYTES = 2 << 20, ARENA_ALIGNMENT = 16 };

typedef struct Arena {
    uint8_t **slabs;
    size_t slab_count, slabs_used;
    uint8_t *next;
    size_t bytes_left;
} Arena;

void arena_destroy(Arena *arena);

/* False if memory ran out. */
bool arena_take_slab(Arena *arena);

static inline void arena_reset(Arena *arena)
{
    arena->slabs_used = arena->bytes_left = 0;
}

/* At most a slab. Null if memory ran out. */
static inline void *arena_allocate(Arena *arena, size_t bytes)
{
    bytes = (bytes + ARENA_ALIGNMENT - 1) / ARENA_ALIGNMENT * ARENA_ALIGNMENT;
    if (arena->bytes_left < bytes && !arena_take_slab(arena))
        return NULL;
    claim_ahead(arena->next, bytes);
    arena->bytes_left -= bytes;
    arena->next += bytes;
    return arena->next - bytes;
}

#endif
