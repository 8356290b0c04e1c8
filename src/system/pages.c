/* Memory that is aligned for the cache, and in huge pages where it is large. */
#include "pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "platform.h"

static size_t alignment_for(size_t bytes)
{
    return bytes >= HUGE_PAGE_BYTES ? HUGE_PAGE_BYTES : CACHE_LINE;
}

void *ask_for_huge_pages(void *memory, size_t bytes)
{
#if USES_LINUX && defined(MADV_HUGEPAGE)
    const size_t before = -(uintptr_t)memory % HUGE_PAGE_BYTES;
    if (memory && bytes >= before + HUGE_PAGE_BYTES)
        (void)madvise((uint8_t *)memory + before,
                      (bytes - before) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
#else
    (void)bytes;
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
