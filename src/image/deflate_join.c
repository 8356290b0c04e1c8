/* Joins DEFLATE streams. Blocks start at any bit and state no length, so finding the last one means
 * stepping over every code; no output is made, and the input is our own and so trusted. */
#include "deflate_join.h"

#include <stdbool.h>

#include "deflate_format.h"
#include "system/memory.h"

enum { LITERAL_SYMBOLS = 288, DISTANCE_SYMBOLS = 32 };
enum { MAX_CODE_BITS = 15, QUICK_BITS = 10 };

typedef struct BitReader {
    const uint8_t *bytes;
    size_t bit;
} BitReader;

typedef struct Code {
    uint16_t symbol;
    uint8_t bits;       /* 0 in `quick` for a longer code */
    uint8_t total_bits; /* with the extra bits that follow it */
} Code;

typedef struct Huffman {
    Code quick[1 << QUICK_BITS]; /* by the next bits of the stream */
    Code sorted[LITERAL_SYMBOLS];
    uint32_t counts[MAX_CODE_BITS + 1]; /* of the codes of each length */
} Huffman;

typedef uint32_t ExtraBits(uint32_t symbol);

static uint32_t literal_extra_bits(uint32_t symbol)
{
    return symbol < 265 || symbol > 284 ? 0 : (symbol - 261) / 4;
}

static uint32_t distance_extra_bits(uint32_t symbol)
{
    return symbol < 4 ? 0 : symbol / 2 - 1;
}

static uint32_t no_extra_bits(uint32_t symbol)
{
    (void)symbol;
    return 0;
}

/* At least the next 57 bits. */
static uint64_t peek(const BitReader *reader)
{
    return load_little64(reader->bytes + reader->bit / 8) >> reader->bit % 8;
}

static uint32_t take(BitReader *reader, uint32_t count)
{
    const uint32_t value = (uint32_t)peek(reader) & ((1U << count) - 1);
    reader->bit += count;
    return value;
}

static void build_huffman(Huffman *huffman, const uint8_t *lengths, uint32_t count,
                          ExtraBits *extra)
{
    memset(huffman, 0, sizeof *huffman);
    Code *sorted = huffman->sorted;
    uint32_t reversed = 0;
    for (uint32_t bits = 1; bits <= MAX_CODE_BITS; bits++) {
        for (uint32_t symbol = 0; symbol < count; symbol++) {
            if (lengths[symbol] != bits)
                continue;
            const Code code = {(uint16_t)symbol, (uint8_t)bits, (uint8_t)(bits + extra(symbol))};
            *sorted++ = code;
            huffman->counts[bits]++;
            for (uint32_t i = reversed; bits <= QUICK_BITS && i < 1 << QUICK_BITS; i += 1U << bits)
                huffman->quick[i] = code;
            reversed = next_reversed_code(reversed, bits);
        }
    }
}

static Code decode_long(const Huffman *huffman, uint64_t stream)
{
    const Code *first = huffman->sorted;
    uint32_t rank = stream & 1; /* among the codes that are at least this long */
    for (uint32_t bits = 1; bits < MAX_CODE_BITS && rank >= huffman->counts[bits]; bits++) {
        first += huffman->counts[bits];
        rank = (rank - huffman->counts[bits]) << 1 | (stream >> bits & 1);
    }
    return first[rank];
}

static inline Code decode(const Huffman *huffman, uint64_t stream)
{
    const Code code = huffman->quick[stream & ((1 << QUICK_BITS) - 1)];
    return code.bits ? code : decode_long(huffman, stream);
}

/* Fills `lengths` with the literals' and then the distances' code lengths. */
static void read_dynamic_lengths(BitReader *reader, uint8_t *lengths, uint32_t count)
{
    static const uint8_t order[LENGTH_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                  11, 4,  12, 3, 13, 2, 14, 1, 15};
    uint8_t own_lengths[LENGTH_SYMBOLS] = {0};
    const uint32_t own_count = 4 + take(reader, 4);
    for (uint32_t i = 0; i < own_count && i < LENGTH_SYMBOLS; i++)
        own_lengths[order[i]] = (uint8_t)take(reader, 3);
    Huffman huffman;
    build_huffman(&huffman, own_lengths, LENGTH_SYMBOLS, no_extra_bits);

    uint8_t length = 0;
    for (uint32_t done = 0; done < count;) {
        const Code code = decode(&huffman, peek(reader));
        reader->bit += code.bits;
        uint32_t repeats = 1;
        if (code.symbol == 16) {
            repeats = 3 + take(reader, 2);
        } else if (code.symbol > 16) {
            repeats = code.symbol == 17 ? 3 + take(reader, 3) : 11 + take(reader, 7);
            length = 0;
        } else {
            length = (uint8_t)code.symbol;
        }
        memset(lengths + done, length, repeats);
        done += repeats;
    }
}

static void skip_coded_block(BitReader *reader, bool dynamic)
{
    uint8_t lengths[LITERAL_SYMBOLS + DISTANCE_SYMBOLS];
    const uint32_t literal_count = dynamic ? 257 + take(reader, 5) : LITERAL_SYMBOLS;
    const uint32_t distance_count = dynamic ? 1 + take(reader, 5) : DISTANCE_SYMBOLS;
    memset(lengths, 8, LITERAL_SYMBOLS);
    memset(lengths + 144, 9, END_OF_BLOCK - 144);
    memset(lengths + END_OF_BLOCK, 7, 280 - END_OF_BLOCK);
    memset(lengths + LITERAL_SYMBOLS, 5, DISTANCE_SYMBOLS);
    if (dynamic)
        read_dynamic_lengths(reader, lengths, literal_count + distance_count);
    Huffman literals;
    Huffman distances;
    build_huffman(&literals, lengths, literal_count, literal_extra_bits);
    build_huffman(&distances, lengths + literal_count, distance_count, distance_extra_bits);

    BitReader at = *reader;
    for (Code code = {0}; code.symbol != END_OF_BLOCK;) {
        const uint64_t stream = peek(&at);
        code = decode(&literals, stream);
        at.bit += code.total_bits;
        if (code.symbol > END_OF_BLOCK)
            at.bit += decode(&distances, stream >> code.total_bits).total_bits;
    }
    *reader = at;
}

static void skip_stored_block(BitReader *reader)
{
    reader->bit = (reader->bit + 7) / 8 * 8;
    const size_t size = take(reader, 16);
    reader->bit += 16 + 8 * size;
}

size_t leave_deflate_open(uint8_t *stream)
{
    BitReader reader = {stream, 0};
    for (bool is_last = false; !is_last;) {
        const size_t start = reader.bit;
        is_last = take(&reader, 1);
        stream[start / 8] &= (uint8_t) ~(1U << start % 8);
        const uint32_t type = take(&reader, 2);
        if (type == STORED_BLOCK)
            skip_stored_block(&reader);
        else
            skip_coded_block(&reader, type == DYNAMIC_BLOCK);
    }
    return pad_to_whole_byte(stream, reader.bit);
}

uint32_t join_adler32(uint32_t first, uint32_t second, size_t second_size)
{
    const uint64_t modulus = 65521;
    /* The second run's sums started from 1, where together they start from the first's. */
    const uint64_t head_start = (first & 0xFFFF) + modulus - 1;
    const uint64_t low = (head_start + (second & 0xFFFF)) % modulus;
    const uint64_t high =
        ((first >> 16) + (second >> 16) + second_size % modulus * head_start) % modulus;
    return (uint32_t)(high << 16 | low);
}
