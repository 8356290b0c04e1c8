/* Allocation for buffers that are about to be filled, and unaligned little-endian loads. */
#ifndef ZSPAN_SYSTEM_MEMORY_H
#define ZSPAN_SYSTEM_MEMORY_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* As malloc(count * size), but null on overflow, and with few page faults when it is large. */
void *allocate_items(size_t count, size_t size);

/* The same, with every byte set to `byte`. */
void *allocate_filled(size_t count, size_t size, uint8_t byte);

/* For the start of a program's main, and never for a library: makes malloc keep what is freed and
 * take its first 60 MiB in huge pages. A short run otherwise spends much of its time on faults. */
void prefer_huge_pages(void);

enum { HOST_IS_BIG_ENDIAN = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ };

static inline uint32_t load_little32(const void *bytes)
{
    uint32_t value = 0;
    memcpy(&value, bytes, sizeof value);
    return HOST_IS_BIG_ENDIAN ? __builtin_bswap32(value) : value;
}

static inline uint64_t load_little64(const void *bytes)
{
    uint64_t value = 0;
    memcpy(&value, bytes, sizeof value);
    return HOST_IS_BIG_ENDIAN ? __builtin_bswap64(value) : value;
}

#endif
