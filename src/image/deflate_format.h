/* The parts of DEFLATE (RFC 1951) that both writing and joining streams need. */
#ifndef ZSPAN_IMAGE_DEFLATE_FORMAT_H
#define ZSPAN_IMAGE_DEFLATE_FORMAT_H

#include <stdint.h>
#include <string.h>

enum { STORED_BLOCK, FIXED_BLOCK, DYNAMIC_BLOCK };
enum { END_OF_BLOCK = 256, LENGTH_SYMBOLS = 19 };

/* Adds one to a code of `bits` bits that is held with its first bit lowest. */
static inline uint32_t next_reversed_code(uint32_t code, uint32_t bits)
{
    uint32_t carry = 1U << (bits - 1);
    for (; code & carry; carry >>= 1)
        code ^= carry;
    return code | carry;
}

/* Appends an empty stored block, three zero bits and a length, and returns the size in bytes. */
static inline size_t pad_to_whole_byte(uint8_t *stream, size_t bit_count)
{
    static const uint8_t empty_length[] = {0, 0, 0xFF, 0xFF};
    stream[bit_count / 8] &= (uint8_t)((1U << bit_count % 8) - 1);
    stream[bit_count / 8 + 1] = 0;
    const size_t size = (bit_count + 3 + 7) / 8;
    memcpy(stream + size, empty_length, sizeof empty_length);
    return size + sizeof empty_length;
}

#endif
