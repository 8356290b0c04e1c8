/* One DEFLATE block of Huffman-coded bytes, in which the only matches are runs of zeros. */
#include "deflate_runs.h"

#include <stdlib.h>

#include "deflate_format.h"
#include "system/memory.h"

enum { SYMBOL_COUNT = 286, SHORTEST_MATCH = 3, LONGEST_MATCH = 258, WORD = 8 };

/* Four codes then fit in a word, after the bits that are left over. */
enum { MAX_BITS = 14 };

/* Counts come from one stretch in each STRIDE bytes. That is prime, so it keeps no step with rows.
 */
enum { SAMPLE_SIZE = 64, SAMPLE_STRIDE = 509 };

typedef struct Codes {
    uint32_t bits[SYMBOL_COUNT];
    uint8_t lengths[SYMBOL_COUNT];
} Codes;

typedef struct BitWriter {
    uint8_t *out;
    uint64_t pending;
    uint32_t count;
} BitWriter;

static inline void put_bits(BitWriter *writer, uint64_t bits, uint32_t count)
{
    writer->pending |= bits << writer->count;
    writer->count += count;
    const uint64_t little =
        HOST_IS_BIG_ENDIAN ? __builtin_bswap64(writer->pending) : writer->pending;
    memcpy(writer->out, &little, sizeof little);
    writer->out += writer->count / 8;
    writer->pending >>= writer->count & ~7U;
    writer->count %= 8;
}

static inline void put_symbol(BitWriter *writer, const Codes *codes, uint32_t symbol)
{
    put_bits(writer, codes->bits[symbol], codes->lengths[symbol]);
}

static inline bool starts_run(const uint8_t *data)
{
    return (load_little64(data) | load_little64(data + WORD)) == 0;
}

bool suits_run_coding(const uint8_t *data, size_t size)
{
    size_t runs = 0;
    for (size_t at = 0; at + SAMPLE_STRIDE <= size; at += SAMPLE_STRIDE)
        runs += starts_run(data + at);
    return runs > size / SAMPLE_STRIDE / 4;
}

/* No count is zero, as the sample may miss any symbol. */
static void estimate_counts(const uint8_t *data, size_t size, uint32_t counts[SYMBOL_COUNT])
{
    for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
        counts[symbol] = symbol <= END_OF_BLOCK ? 1 : 4;
    uint32_t run_samples = 0;
    for (size_t at = 0; at + SAMPLE_SIZE <= size; at += SAMPLE_STRIDE) {
        if (starts_run(data + at))
            run_samples++;
        else
            for (size_t i = 0; i < SAMPLE_SIZE; i++)
                counts[data[at + i]]++;
    }
    counts[SYMBOL_COUNT - 1] += run_samples * SAMPLE_SIZE / LONGEST_MATCH;
}

static int compare_keys(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

/* Huffman's algorithm. Joined nodes come out in order of weight, so the two lightest are always at
 * the front of the leaves or of those. Returns the longest length. */
static uint32_t find_lengths(const uint32_t counts[SYMBOL_COUNT], uint8_t lengths[SYMBOL_COUNT])
{
    enum { NODE_COUNT = 2 * SYMBOL_COUNT - 1, SYMBOL_BITS = 9 };
    uint32_t keys[SYMBOL_COUNT];
    uint32_t weights[NODE_COUNT] = {0};
    uint32_t parents[NODE_COUNT] = {0};
    uint8_t depths[NODE_COUNT] = {0};
    for (uint32_t i = 0; i < SYMBOL_COUNT; i++)
        keys[i] = counts[i] << SYMBOL_BITS | i;
    qsort(keys, SYMBOL_COUNT, sizeof *keys, compare_keys);
    for (uint32_t i = 0; i < SYMBOL_COUNT; i++)
        weights[i] = keys[i] >> SYMBOL_BITS;
    for (uint32_t node = SYMBOL_COUNT, leaf = 0, joined = SYMBOL_COUNT; node < NODE_COUNT; node++) {
        for (int i = 0; i < 2; i++) {
            const bool is_leaf =
                leaf < SYMBOL_COUNT && (joined == node || weights[leaf] <= weights[joined]);
            const uint32_t child = is_leaf ? leaf++ : joined++;
            weights[node] += weights[child];
            parents[child] = node;
        }
    }
    for (uint32_t node = NODE_COUNT - 1; node-- > 0;)
        depths[node] = (uint8_t)(depths[parents[node]] + 1);
    for (uint32_t i = 0; i < SYMBOL_COUNT; i++)
        lengths[keys[i] % (1 << SYMBOL_BITS)] = depths[i];
    return depths[0];
}

static void choose_codes(const uint8_t *data, size_t size, Codes *codes)
{
    uint32_t counts[SYMBOL_COUNT];
    estimate_counts(data, size, counts);
    while (find_lengths(counts, codes->lengths) > MAX_BITS)
        for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
            counts[symbol] = (counts[symbol] + 1) / 2;
    uint32_t reversed = 0;
    for (uint32_t length = 1; length <= MAX_BITS; length++) {
        for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++) {
            if (codes->lengths[symbol] == length) {
                codes->bits[symbol] = reversed;
                reversed = next_reversed_code(reversed, length);
            }
        }
    }
}

/* Every length is sent in 4 bits, and there are two distances of one bit, of which 1 is used. */
static void put_header(BitWriter *writer, const Codes *codes)
{
    put_bits(writer, DYNAMIC_BLOCK << 1, 3);
    put_bits(writer, SYMBOL_COUNT - 257, 5);
    put_bits(writer, 2 - 1, 5);
    put_bits(writer, LENGTH_SYMBOLS - 4, 4);
    for (int i = 0; i < LENGTH_SYMBOLS; i++)
        put_bits(writer, i < 3 ? 0 : 4, 3); /* the first three are the ones that repeat */
    for (int i = 0; i < SYMBOL_COUNT + 2; i++) {
        const uint32_t length = i < SYMBOL_COUNT ? codes->lengths[i] : 1;
        put_bits(writer, (length & 1) << 3 | (length & 2) << 1 | (length & 4) >> 1 | length >> 3,
                 4);
    }
}

static inline void put_zeros(BitWriter *writer, const Codes *codes, size_t count)
{
    put_symbol(writer, codes, 0);
    for (count--; count >= LONGEST_MATCH; count -= LONGEST_MATCH)
        put_bits(writer, codes->bits[SYMBOL_COUNT - 1], codes->lengths[SYMBOL_COUNT - 1] + 1U);
    if (count < SHORTEST_MATCH) {
        while (count-- > 0)
            put_symbol(writer, codes, 0);
        return;
    }
    const uint32_t excess = (uint32_t)count - SHORTEST_MATCH;
    const uint32_t extra_bits = excess < 8 ? 0 : 29 - (uint32_t)__builtin_clz(excess);
    put_symbol(writer, codes, END_OF_BLOCK + 1 + 4 * extra_bits + (excess >> extra_bits));
    put_bits(writer, excess & ((1U << extra_bits) - 1), extra_bits + 1);
}

static inline void put_four_bytes(BitWriter *writer, const Codes *codes, const uint8_t *bytes)
{
    uint64_t bits = 0;
    uint32_t count = 0;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        bits |= (uint64_t)codes->bits[bytes[i]] << count;
        count += codes->lengths[bytes[i]];
    }
    put_bits(writer, bits, count);
}

size_t deflate_runs(const uint8_t *data, size_t size, uint8_t *stream)
{
    Codes codes;
    choose_codes(data, size, &codes);
    BitWriter header = {.out = stream};
    put_header(&header, &codes);
    BitWriter writer = header; /* one whose address does not escape stays in registers */
    const uint8_t *end = data + size;
    while (end - data >= 2 * WORD) {
        const uint8_t *start = data;
        while (end - data >= 2 * WORD && starts_run(data))
            data += 2 * WORD;
        if (data > start) {
            put_zeros(&writer, &codes, (size_t)(data - start));
        } else {
            put_four_bytes(&writer, &codes, data);
            put_four_bytes(&writer, &codes, data + 4);
            data += WORD;
        }
    }
    while (data < end)
        put_symbol(&writer, &codes, *data++);
    put_symbol(&writer, &codes, END_OF_BLOCK);
    return pad_to_whole_byte(stream, 8 * (size_t)(writer.out - stream) + writer.count);
}
