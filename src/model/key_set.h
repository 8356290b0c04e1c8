/* Numbers distinct keys in the order in which they first come. Keys are equal if their bytes are.
 */
#ifndef ZSPAN_MODEL_KEY_SET_H
#define ZSPAN_MODEL_KEY_SET_H

#include <string.h>

#include "array.h"

/* The type's size must be a multiple of 4, with no padding. */
#define KEY_SET_OF(type) ((KeySet){.keys = ARRAY_OF(type)})

typedef struct KeySet {
    Array keys;
    uint32_t *slots;   /* indices into `keys`, or NO_INDEX; at most half are taken */
    size_t slot_count; /* a power of two */
} KeySet;

/* Makes room for `count` keys in all; false if memory ran out. */
bool key_set_reserve(KeySet *set, size_t count);

void key_set_free(KeySet *set);

/* A key that stands for a name of any length. */
uint64_t name_key(const char *name, size_t length);

/* Where the key is, or would go. The table's address is the seed, which changes no result and
 * keeps a file from being made to collide. `size` is the key's, as a constant for speed. */
__attribute__((always_inline)) static inline uint32_t *key_set_slot(const KeySet *set,
                                                                    const void *key, size_t size)
{
    uint64_t hash = (uintptr_t)set->slots;
#pragma GCC unroll 4
    for (size_t i = 0; i < size; i += 8) {
        uint64_t word = 0;
        memcpy(&word, (const char *)key + i, size - i < 8 ? 4 : 8);
        hash = (hash ^ word ^ word >> 32) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    for (hash = hash * UINT64_C(0x9E3779B97F4A7C15) >> 32;; hash++) {
        uint32_t *slot = &set->slots[hash & (set->slot_count - 1)];
        if (*slot == NO_INDEX ||
            memcmp((const char *)set->keys.items + *slot * size, key, size) == 0)
            return slot;
    }
}

/* The key's number, which for a new key is the count so far; NO_INDEX if memory ran out. */
__attribute__((always_inline)) static inline uint32_t key_set_add(KeySet *set, const void *key,
                                                                  size_t size)
{
    if (2 * set->keys.count >= set->slot_count && !key_set_reserve(set, set->keys.count + 1))
        return NO_INDEX;
    uint32_t *slot = key_set_slot(set, key, size);
    if (*slot == NO_INDEX) {
        *slot = (uint32_t)set->keys.count++;
        memcpy((char *)set->keys.items + *slot * size, key, size);
    }
    return *slot;
}

#endif
