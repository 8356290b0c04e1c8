/* Allocation for buffers that are about to be filled. */
#include "memory.h"

#include <stdlib.h>

#include "pages.h"
#include "platform.h"

#if USES_LINUX && defined(__GLIBC__)
#include <malloc.h>
#endif

/* Faulting in this much by small pages takes longer than clearing a huge page. */
enum { LARGE_SIZE = 768 << 10 };

/* Set once by prefer_huge_pages and never freed: it takes up the heap's first, small pages. */
static void *volatile filler;

void *allocate_items(size_t count, size_t size)
{
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total) || total > SIZE_MAX / 2)
        return NULL;
    /* In a heap of huge pages, aligning a block of a few would only leave holes. */
    if (total < (filler ? 2 * HUGE_PAGE_BYTES : LARGE_SIZE))
        return malloc(total ? total : 1);

    return allocate_aligned(total < HUGE_PAGE_BYTES ? HUGE_PAGE_BYTES : total);
}

void *allocate_filled(size_t count, size_t size, uint8_t byte)
{
    void *memory = allocate_items(count, size);
    return memory ? memset(memory, byte, count * size) : NULL;
}

void prefer_huge_pages(void)
{
#if USES_LINUX && defined(__GLIBC__)
    enum { PROBE_SIZE = 256 << 10, HEAP_SIZE = 64 << 20, LARGEST_FROM_HEAP = 32 << 20 };
    if (filler || !mallopt(M_ARENA_MAX, 1) || !mallopt(M_MMAP_THRESHOLD, LARGEST_FROM_HEAP) ||
        !mallopt(M_TRIM_THRESHOLD, 2 * HEAP_SIZE))
        return;
    /* Too large for the heap as it starts, so this makes it grow, by the padding as well. */
    (void)mallopt(M_TOP_PAD, HEAP_SIZE);
    char *probe = malloc(PROBE_SIZE);
    (void)mallopt(M_TOP_PAD, PROBE_SIZE);
    if (!probe)
        return;
    /* A huge page cannot go where malloc has written, which it has just after the probe. */
    const size_t used = PROBE_SIZE + 4096;
    const size_t gap = used + HUGE_PAGE_BYTES - ((uintptr_t)probe + used) % HUGE_PAGE_BYTES;
    (void)ask_for_huge_pages(probe + gap, HEAP_SIZE - 2 * HUGE_PAGE_BYTES);
    free(probe);
    filler = malloc(gap);
#endif
}
