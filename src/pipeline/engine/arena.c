/* Where the engine's memory comes from. */
#include "arena.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "cpu.h"

enum { HUGE_PAGE_BYTES = 2 << 20 };

static size_t alignment_for(size_t bytes)
{
    return bytes >= HUGE_PAGE_BYTES ? HUGE_PAGE_BYTES : CACHE_LINE;
}

void *ask_for_huge_pages(void *memory, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t before = -(uintptr_t)memory % HUGE_PAGE_BYTES;
    if (memory && bytes >= before + HUGE_PAGE_BYTES)
        (void)madvise((uint8_t *)memory + before,
                      (bytes - before) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
#endif
    return memory;
}

static size_t round_up(size_t value, size_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

void *allocate_aligned(size_t bytes)
{
    const size_t rounded = round_up(bytes, alignment_for(bytes));
    return ask_for_huge_pages(aligned_alloc(alignment_for(bytes), rounded), rounded);
}

void *allocate_blank(size_t bytes, void **allocation)
{
    const size_t alignment = alignment_for(bytes);
    const size_t rounded = round_up(bytes, alignment);
    uint8_t *memory = *allocation = calloc(rounded + alignment, 1);
    return memory ? ask_for_huge_pages(memory + (-(uintptr_t)memory & (alignment - 1)), rounded)
                  : NULL;
}

void *allocate_zeroed(size_t bytes)
{
    void *memory = allocate_aligned(bytes);
    return memory ? memset(memory, 0, bytes) : NULL;
}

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
