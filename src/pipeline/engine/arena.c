/* Where the engine's memory comes from. */
#include "arena.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "cpu.h"

enum { HUGE_PAGE_BYTES = 2 << 20, PAGES_PER_SLAB = HUGE_PAGE_BYTES / ARENA_PAGE_BYTES };

static size_t alignment_for(size_t bytes)
{
    return bytes >= HUGE_PAGE_BYTES ? HUGE_PAGE_BYTES : CACHE_LINE;
}

/* A first frame otherwise spends most of its time in page faults. */
static void *ask_for_huge_pages(void *memory, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    if (memory && bytes >= HUGE_PAGE_BYTES)
        (void)madvise(memory, bytes, MADV_HUGEPAGE);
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

void supply_init(PageSupply *supply)
{
    *supply = (PageSupply){.slabs = NULL};
    pthread_mutex_init(&supply->lock, NULL);
}

void supply_destroy(PageSupply *supply)
{
    for (size_t i = 0; i < supply->slab_count; i++)
        free(supply->slabs[i]);
    free(supply->slabs);
    pthread_mutex_destroy(&supply->lock);
}

void supply_reset(PageSupply *supply)
{
    supply->pages_taken = 0;
}

static bool add_slab(PageSupply *supply)
{
    uint8_t **slabs = realloc(supply->slabs, (supply->slab_count + 1) * sizeof *slabs);
    if (!slabs)
        return false;
    supply->slabs = slabs;
    slabs[supply->slab_count] = allocate_aligned(HUGE_PAGE_BYTES);
    if (!slabs[supply->slab_count])
        return false;
    supply->slab_count++;
    return true;
}

uint8_t *supply_take_page(PageSupply *supply)
{
    uint8_t *page = NULL;
    pthread_mutex_lock(&supply->lock);
    const size_t number = supply->pages_taken;
    if (number < supply->slab_count * PAGES_PER_SLAB || add_slab(supply)) {
        page = supply->slabs[number / PAGES_PER_SLAB] + number % PAGES_PER_SLAB * ARENA_PAGE_BYTES;
        supply->pages_taken++;
    }
    pthread_mutex_unlock(&supply->lock);
    return page;
}
