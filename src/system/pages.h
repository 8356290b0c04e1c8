/* Memory that is aligned for the cache, and in huge pages where it is large. */
#ifndef ZSPAN_SYSTEM_PAGES_H
#define ZSPAN_SYSTEM_PAGES_H

#include <stddef.h>

enum { CACHE_LINE = 64, HUGE_PAGE_BYTES = 2 << 20 };

/* A hint for the whole huge pages within `memory`, which it returns. A first frame otherwise spends
 * most of its time in page faults. */
void *ask_for_huge_pages(void *memory, size_t bytes);

/* Both give memory aligned to a cache line, for free(), or null. */
void *allocate_aligned(size_t bytes);
void *allocate_zeroed(size_t bytes);

/* As allocate_zeroed, but memory that is never used is never touched. Free `allocation`. */
void *allocate_blank(size_t bytes, void **allocation);

#endif
