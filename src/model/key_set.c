/* Numbers distinct keys in the order in which they first come. */
#include "key_set.h"

#include <stdlib.h>

#include "system/memory.h"
#include "text.h"

bool key_set_reserve(KeySet *set, size_t count)
{
    size_t slot_count = 16;
    while (slot_count < 2 * count)
        slot_count *= 2;
    if (2 * count <= set->slot_count && set->slots)
        return true;
    if (slot_count > UINT32_MAX || !array_reserve(&set->keys, slot_count / 2))
        return false;
    uint32_t *slots = allocate_filled(slot_count, sizeof *slots, 0xFF);
    if (!slots)
        return false;
    free(set->slots);
    set->slots = slots;
    set->slot_count = slot_count;
    for (uint32_t i = 0; i < set->keys.count; i++)
        (void)key_set_find(set, array_at(&set->keys, i), set->keys.item_size, i);
    return true;
}

void key_set_free(KeySet *set)
{
    array_free(&set->keys);
    free(set->slots);
    set->slots = NULL;
    set->slot_count = 0;
}

/* FNV-1a. */
uint64_t bytes_key(const void *bytes, size_t size)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001B3);
    return hash;
}

uint64_t name_key(const char *name, size_t length)
{
    enum { LONGEST_CONVERTED = 1024 };
    char utf8[3 * LONGEST_CONVERTED + 1];
    return length > LONGEST_CONVERTED ? bytes_key(name, length)
                                      : bytes_key(utf8, copy_as_utf8(name, length, utf8));
}
