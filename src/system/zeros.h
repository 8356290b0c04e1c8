/* Zeros that cost nothing until they are used. calloc writes them when it reuses memory. */
#ifndef ZSPAN_SYSTEM_ZEROS_H
#define ZSPAN_SYSTEM_ZEROS_H

#include <stddef.h>
#include <stdint.h>

typedef struct Zeros {
    uint8_t *data; /* null if memory ran out */
    size_t bytes;
} Zeros;

Zeros map_zeros(size_t bytes);

/* Accepts null data. */
void unmap_zeros(Zeros zeros);

#endif
