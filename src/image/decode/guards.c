/* Stands between a stranger's file and the faults of stb_image 2.27. */
#include "guards.h"

#include <stdlib.h>

#include "system/fail.h"
#include "system/memory.h"

#define PNG_START "\x89PNG\r\n\x1A\n"

enum { PALETTE_SIZE = 256, MAX_JPEG_SCANS = 100 };

static uint32_t load_big32(const uint8_t *bytes)
{
    return __builtin_bswap32(load_little32(bytes));
}

/* A pixel that is past the end of a short palette would get whatever was on the stack. So `count`
 * zeros go in at `place`, and the four bytes at `field` become `value`, in little-endian order. */
static zs_status lengthen_palette(Encoded *file, uint8_t **copy, size_t place, size_t count,
                                  size_t field, uint32_t value, zs_error *error)
{
    *copy = allocate_filled(file->size + count, 1, 0);
    if (!*copy)
        return FAIL_MEMORY(error);
    memcpy(*copy, file->data, place);
    memcpy(*copy + place + count, file->data + place, file->size - place);
    for (size_t i = 0; i < 4; i++)
        (*copy)[field + i] = (uint8_t)(value >> 8 * i);
    *file = (Encoded){*copy, file->size + count};
    return ZS_OK;
}

/* stb_image takes memory for a chunk by its stated length. */
static zs_status guard_png(Encoded *file, uint8_t **copy, zs_error *error)
{
    enum { CHUNK_HEADER = 8, CHECKSUM = 4, FULL = 3 * PALETTE_SIZE };
    size_t palette = 0;
    for (size_t at = strlen(PNG_START); !has_text_at(*file, at + 4, "IEND");) {
        if (at + CHUNK_HEADER > file->size)
            return refuse_short_image(error);
        if (has_text_at(*file, at + 4, "PLTE") && palette)
            return refuse_damaged_image(error);
        palette = has_text_at(*file, at + 4, "PLTE") ? at : palette;
        at += CHUNK_HEADER + (size_t)load_big32(file->data + at) + CHECKSUM;
    }
    const uint32_t length = palette ? load_big32(file->data + palette) : FULL;
    return length >= FULL
               ? ZS_OK
               : lengthen_palette(file, copy, palette + CHUNK_HEADER + length, FULL - length,
                                  palette, __builtin_bswap32(FULL), error);
}

/* stb_image counts a palette by the room before the pixels, and for the oldest header four short.
 */
static zs_status guard_bmp(Encoded *file, uint8_t **copy, zs_error *error)
{
    enum { OFFSET_AT = 10, HEADER_AT = 14, OLD_HEADER = 12, LEAST_SIZE = 30 };
    if (file->size < LEAST_SIZE)
        return refuse_short_image(error);
    const size_t offset = load_little32(file->data + OFFSET_AT);
    const size_t header = load_little32(file->data + HEADER_AT);
    const bool is_old = header == OLD_HEADER;
    if (offset > file->size)
        return refuse_short_image(error);
    if (offset < HEADER_AT + header ||
        (!is_old && load_little32(file->data + HEADER_AT + 8) == 1U << 31))
        return refuse_damaged_image(error);
    const uint8_t bits = file->data[HEADER_AT + (is_old ? 10 : 14)];
    const size_t full = HEADER_AT + header + (is_old ? 3 * (PALETTE_SIZE + 4) : 4 * PALETTE_SIZE);
    return bits > 8 || offset >= full ? ZS_OK
                                      : lengthen_palette(file, copy, offset, full - offset,
                                                         OFFSET_AT, (uint32_t)full, error);
}

/* stb_image has room for 256 codes in a table, and does not count them. */
static bool are_huffman_tables(const uint8_t *at, const uint8_t *end)
{
    enum { LENGTHS = 16, MOST_CODES = 256 };
    while (end - at > LENGTHS) {
        ptrdiff_t count = 0;
        for (int i = 1; i <= LENGTHS; i++)
            count += at[i];
        if (count > MOST_CODES || count > end - at - 1 - LENGTHS)
            return false;
        at += 1 + LENGTHS + count;
    }
    return at == end;
}

/* Visits every segment that stb_image can. A file with no scan would come out blank. */
static zs_status guard_jpeg(Encoded file, zs_error *error)
{
    enum {
        HUFFMAN = 0xC4,
        FIRST_RESTART = 0xD0,
        START = 0xD8,
        END = 0xD9,
        SCAN = 0xDA,
        FILL = 0xFF
    };
    const uint8_t *end = file.data + file.size;
    int scan_count = 0;
    for (const uint8_t *at = file.data;
         (at = memchr(at, FILL, (size_t)(end - at))) && ++at < end;) {
        const uint8_t marker = *at;
        if (marker == END)
            return scan_count ? ZS_OK : refuse_damaged_image(error);
        if (marker == 0 || marker == FILL || (marker >= FIRST_RESTART && marker <= START))
            continue;
        const ptrdiff_t length = end - at > 2 ? at[1] * 256 + at[2] : PTRDIFF_MAX;
        if (length > end - at - 1)
            break;
        if (length < 2 || (marker == HUFFMAN && !are_huffman_tables(at + 3, at + 1 + length)))
            return refuse_damaged_image(error);
        if (marker == SCAN && ++scan_count > MAX_JPEG_SCANS)
            return FAIL(error, ZS_ERROR_FORMAT, "the image has more scans than the limit of %d",
                        MAX_JPEG_SCANS);
        at += 1 + length;
    }
    return refuse_short_image(error);
}

zs_status guard_image(Encoded *file, uint8_t **copy, zs_error *error)
{
    if (has_text_at(*file, 0, PNG_START))
        return guard_png(file, copy, error);
    if (has_text_at(*file, 0, "BM"))
        return guard_bmp(file, copy, error);
    return has_text_at(*file, 0, "\xFF\xD8") || has_text_at(*file, 0, "\xFF\xFF")
               ? guard_jpeg(*file, error)
               : ZS_OK;
}

/* Twice what a blank picture reaches: a bit for each JPEG block, or a byte for 64 pixels of runs.
 */
size_t most_pixels_a_byte(Encoded file)
{
    if (has_text_at(file, 0, PNG_START) || has_text_at(file, 0, "GIF8"))
        return 16384;
    return has_text_at(file, 0, "\xFF\xD8") ? 1024 : 128;
}
