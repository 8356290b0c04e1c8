/* The slabs of an arena. */
#include "arena.h"

#include <stdlib.h>

#include "system/pages.h"

void arena_destroy(Arena *arena)
{
    for (size_t i = 0; i < arena->slab_count; i++)
        free(arena->slabs[i]);
    free(arena->slabs);
}

static bool add_slab(Arena *arena)
{
    uint8_t **slabs = realloc(arena->slabs, (arena->slab_count + 1) * sizeof *slabs);
    if (!slabs)
        return false;
    arena->slabs = slabs;
    slabs[arena->slab_count] = allocate_aligned(SLAB_BYTES);
    if (!slabs[arena->slab_count])
        return false;
    arena->slab_count++;
    return true;
}

bool arena_take_slab(Arena *arena)
{
    if (arena->slabs_used == arena->slab_count && !add_slab(arena))
        return false;
    arena->next = arena->slabs[arena->slabs_used++];
    arena->bytes_left = SLAB_BYTES;
    return true;
}
