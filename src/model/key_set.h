/* Numbers distinct keys in the order in which they first come. Keys are equal if their bytes are.
 */
#ifndef ZSPAN_MODEL_KEY_SET_H
#define ZSPAN_MODEL_KEY_SET_H

#include <string.h>

#include "array.h"

/* The type's size must be a multiple of 4, with no padding. */
#define KEY_SET_OF(type) ((KeySet){.keys = ARRAY_OF(type)})

/* How many items ahead key_set_foresee pays. */
enum { LOOK_AHEAD = 16 };

typedef struct KeySet {
    Array keys;
    /* At most half are taken, and the rest are NO_INDEX. Each has a key's number, and in the bits
     * above it those of its hash, which save fetching most keys that do not match. */
    uint32_t *slots;
    size_t slot_count; /* a power of two */
} KeySet;

/* Makes room for `count` keys in all; false if memory ran out. */
bool key_set_reserve(KeySet *set, size_t count);

void key_set_free(KeySet *set);

/* A key that stands for any number of bytes. */
uint64_t bytes_key(const void *bytes, size_t size);

/* The same for a name in decoded text, whether it is in UTF-8 or a legacy encoding. */
uint64_t name_key(const char *name, size_t length);

/* The table's address is the seed, which changes no result and keeps a file from being made to
 * collide. Here and below `size` is the key's, as a constant for speed. */
__attribute__((always_inline)) static inline uint32_t hash_key(const KeySet *set, const void *key,
                                                               size_t size)
{
    uint64_t hash = (uintptr_t)set->slots;
#pragma GCC unroll 4
    for (size_t i = 0; i < size; i += 8) {
        uint64_t word = 0;
        memcpy(&word, (const char *)key + i, size - i < 8 ? 4 : 8);
        hash = (hash ^ word ^ word >> 32) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    return (uint32_t)(hash * UINT64_C(0x9E3779B97F4A7C15) >> 32);
}

/* The number that the key has. A key that has none is given `number`, unless that is NO_INDEX. The
 * set must have been given room. */
__attribute__((always_inline)) static inline uint32_t
key_set_find(const KeySet *set, const void *key, size_t size, uint32_t number)
{
    const uint32_t mask = (uint32_t)set->slot_count - 1;
    const uint32_t hash = hash_key(set, key, size);
    for (uint32_t at = hash & mask;; at = (at + 1) & mask) {
        const uint32_t slot = set->slots[at];
        if (slot == NO_INDEX) {
            set->slots[at] = (hash & ~mask) | number;
            return number;
        }
        if ((slot ^ hash) <= mask &&
            memcmp((const char *)set->keys.items + (slot & mask) * size, key, size) == 0)
            return slot & mask;
    }
}

/* Starts to fetch the slot of a key that will soon be added. */
__attribute__((always_inline)) static inline void key_set_fetch(const KeySet *set, const void *key,
                                                                size_t size)
{
    if (set->slot_count)
        __builtin_prefetch(&set->slots[hash_key(set, key, size) & (set->slot_count - 1)]);
}

/* The same, if the table is too large to cache. */
__attribute__((always_inline)) static inline void key_set_foresee(const KeySet *set,
                                                                  const void *key, size_t size)
{
    if (set->slot_count > 1 << 18)
        key_set_fetch(set, key, size);
}

/* The key's number, which for a new key is the count so far; NO_INDEX if memory ran out. */
__attribute__((always_inline)) static inline uint32_t key_set_add(KeySet *set, const void *key,
                                                                  size_t size)
{
    if (2 * set->keys.count >= set->slot_count && !key_set_reserve(set, set->keys.count + 1))
        return NO_INDEX;
    const uint32_t number = key_set_find(set, key, size, (uint32_t)set->keys.count);
    if (number == set->keys.count)
        memcpy((char *)set->keys.items + set->keys.count++ * size, key, size);
    return number;
}

#endif
