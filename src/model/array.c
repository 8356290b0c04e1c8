/* A growing array of items of one size. */
#include "array.h"

#include <stdlib.h>

#include "system/memory.h"

bool array_reserve(Array *array, size_t count)
{
    if (count <= array->capacity)
        return true;
    const size_t capacity = count > 2 * array->capacity ? count : 2 * array->capacity;
    void *items = allocate_items(capacity, array->item_size);
    if (!items)
        return false;
    if (array->count)
        memcpy(items, array->items, array->count * array->item_size);
    free(array->items);
    array->items = items;
    array->capacity = capacity;
    return true;
}

bool array_pad(Array *array, size_t count, uint8_t byte)
{
    if (count <= array->count)
        return true;
    const size_t missing = count - array->count;
    void *added = array_add(array, missing);
    return added && memset(added, byte, missing * array->item_size);
}

bool array_append(Array *array, const void *items, size_t count)
{
    if (count == 0)
        return true;
    void *added = array_add(array, count);
    return added && memcpy(added, items, count * array->item_size);
}

void array_free(Array *array)
{
    free(array->items);
    *array = (Array){.item_size = array->item_size};
}
