/* Arrays that grow one item at a time, and need only their count. */
#ifndef ZSPAN_SYSTEM_LIST_H
#define ZSPAN_SYSTEM_LIST_H

#include <stdint.h>
#include <stdlib.h>

/* Returns the array with room for one more, or null, leaving it as it was. It doubles whenever the
 * count is a power of two, so the count may be set back but the array must come from here. */
static inline void *list_grow(void *items, size_t count, size_t item_size)
{
    if (count & (count - 1))
        return items;
    return count > SIZE_MAX / 2 / item_size ? NULL
                                            : realloc(items, (count ? 2 * count : 1) * item_size);
}

#endif
