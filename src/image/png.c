/* PNG through stb_image_write and libdeflate. Each band of rows becomes a small PNG of its own, on
 * any thread and within the cache, and their streams are then joined into one file. */
#include <libdeflate.h>
#include <pthread.h>
#include <stdlib.h>

#include "deflate_join.h"
#include "deflate_runs.h"
#include "pixels.h"
#include "png.h"
#include "system/fail.h"
#include "system/jobs.h"
#include "system/memory.h"

/* The filter looks only to the left, so no band depends on the one above. */
enum { FILTER_SUB = 1, FAST_LEVEL = 1, COMPACT_LEVEL = 7, BAND_BYTES = 256 << 10 };

/* Offsets and sizes in a file with the chunks IHDR, IDAT and IEND. */
enum { CHUNK_FRAME = 12, IHDR_AT = 8, IHDR_SIZE = 13, IDAT_AT = IHDR_AT + CHUNK_FRAME + IHDR_SIZE };
enum { ADLER_SIZE = 4 };

static const uint8_t zlib_header[] = {0x78, 0x01};
static const uint8_t empty_last_block[] = {0x03, 0x00};

/* For the hook, which stb gives no argument of ours. */
static _Thread_local bool wants_compact;

/* The hook's last buffer, which stb loses if its own next allocation fails. */
static _Thread_local unsigned char *handed_over;

static uint8_t *put_big32(uint8_t *out, size_t value)
{
    for (int shift = 24; shift >= 0; shift -= 8)
        *out++ = (uint8_t)(value >> shift);
    return out;
}

/* Returns the stream's size, or 0 if memory ran out. */
static size_t deflate_band(const uint8_t *data, size_t size, uint8_t *stream)
{
    if (!wants_compact && suits_run_coding(data, size))
        return deflate_runs(data, size, stream);
    struct libdeflate_compressor *compressor =
        libdeflate_alloc_compressor(wants_compact ? COMPACT_LEVEL : FAST_LEVEL);
    if (!compressor)
        return 0;
    const size_t packed =
        libdeflate_deflate_compress(compressor, data, size, stream, run_coding_bound(size));
    libdeflate_free_compressor(compressor);
    memset(stream + packed, 0, 8);
    return leave_deflate_open(stream);
}

/* Gives a stream that is ready to join, and then the band's own checksum. */
static unsigned char *compress_for_stb(unsigned char *data, int size, int *packed_size, int level)
{
    (void)level;
    handed_over = malloc(run_coding_bound((size_t)size));
    const size_t stream_size = handed_over ? deflate_band(data, (size_t)size, handed_over) : 0;
    if (stream_size == 0)
        return NULL;
    put_big32(handed_over + stream_size, libdeflate_adler32(1, data, (size_t)size));
    *packed_size = (int)stream_size + ADLER_SIZE;
    return handed_over;
}

#define STBIW_ZLIB_COMPRESS compress_for_stb
#define STBIW_CRC32(data, size) libdeflate_crc32(0, data, (size_t)(size))
#define STBIW_ASSERT(condition) ((void)0)
#define STBI_WRITE_NO_STDIO
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

typedef struct Band {
    uint8_t *png;    /* null if memory ran out */
    uint8_t *stream; /* its DEFLATE data, ready to join */
    size_t stream_size;
    size_t filtered_size;
    uint32_t adler;
} Band;

typedef struct Encoder {
    const zs_image *image;
    bool compact;
    int channels;
    int32_t band_rows;
    size_t band_count;
    Band *bands;
} Encoder;

/* stb takes its filter from a variable, of which this file has its own copy. */
static void choose_filter(void)
{
    stbi_write_force_png_filter = FILTER_SUB;
}

static bool is_opaque(const zs_image *image)
{
    uint32_t all = UINT32_MAX;
    for (int32_t y = 0; y < image->height && all >> 24 == 0xFF; y++) {
        const uint8_t *row = image_pixel(image, 0, y);
        for (size_t x = 0; x < (size_t)image->width; x++)
            all &= load_little32(row + 4 * x);
    }
    return all >> 24 == 0xFF;
}

/* Copies whole pixels, each over the last one's alpha, so `out` needs a byte to spare. */
static void pack_rgb(const uint8_t *rgba, size_t width, uint8_t *out)
{
#pragma GCC unroll 8
    for (size_t x = 0; x < width; x++)
        memcpy(out + 3 * x, rgba + 4 * x, 4);
}

static uint8_t *rows_to_png(const Encoder *encoder, int32_t top, int32_t rows, int *size)
{
    const zs_image *image = encoder->image;
    const size_t width = (size_t)image->width;
    const size_t row_size = width * (size_t)encoder->channels;
    uint8_t *packed = malloc(row_size * (size_t)rows + 1);
    if (!packed)
        return NULL;
    for (int32_t y = 0; y < rows; y++) {
        uint8_t *out = packed + (size_t)y * row_size;
        if (encoder->channels == 3)
            pack_rgb(image_pixel(image, 0, top + y), width, out);
        else
            memcpy(out, image_pixel(image, 0, top + y), row_size);
    }
    wants_compact = encoder->compact;
    uint8_t *png = stbi_write_png_to_mem(packed, 0, image->width, rows, encoder->channels, size);
    if (!png)
        free(handed_over);
    handed_over = NULL;
    free(packed);
    return png;
}

static void encode_band(void *user, size_t index)
{
    const Encoder *encoder = user;
    const zs_image *image = encoder->image;
    Band *band = &encoder->bands[index];
    const bool is_last = index + 1 == encoder->band_count;
    const int32_t top = (int32_t)index * encoder->band_rows;
    const int32_t rows = is_last ? image->height - top : encoder->band_rows;
    int size = 0;
    band->png = rows_to_png(encoder, top, rows, &size);
    if (!band->png)
        return;
    const uint8_t *adler = band->png + size - CHUNK_FRAME - 4 - ADLER_SIZE;
    band->adler = __builtin_bswap32(load_little32(adler));
    band->filtered_size = (size_t)rows * (size_t)(1 + image->width * encoder->channels);
    band->stream = band->png + IDAT_AT + 8;
    band->stream_size = (size_t)(adler - band->stream);
}

/* Frames the `size` bytes that are already in place, and returns where the next chunk goes. */
static uint8_t *frame_chunk(uint8_t *chunk, const char type[4], size_t size)
{
    memcpy(put_big32(chunk, size), type, 4);
    return put_big32(chunk + 8 + size, libdeflate_crc32(0, chunk + 4, 4 + size));
}

/* One IDAT chunk a band, so that no image is too large for a chunk's length. */
static zs_status join_bands(const Encoder *encoder, Bytes *png, zs_error *error)
{
    size_t size = IDAT_AT + sizeof zlib_header + sizeof empty_last_block + ADLER_SIZE + CHUNK_FRAME;
    for (size_t i = 0; i < encoder->band_count; i++) {
        if (!encoder->bands[i].png)
            return FAIL_MEMORY(error);
        size += CHUNK_FRAME + encoder->bands[i].stream_size;
    }
    if (allocate_bytes(size, png, error) != ZS_OK)
        return ZS_ERROR_MEMORY;

    uint8_t *out = (uint8_t *)png->data;
    memcpy(out, encoder->bands[0].png, IDAT_AT);
    put_big32(out + IHDR_AT + 12, (size_t)encoder->image->height);
    out = frame_chunk(out + IHDR_AT, "IHDR", IHDR_SIZE);
    uint32_t adler = 1;
    for (size_t i = 0; i < encoder->band_count; i++) {
        const Band *band = &encoder->bands[i];
        uint8_t *end = mempcpy(out + 8, zlib_header, i == 0 ? sizeof zlib_header : 0);
        end = mempcpy(end, band->stream, band->stream_size);
        adler = join_adler32(adler, band->adler, band->filtered_size);
        if (i + 1 == encoder->band_count)
            end = put_big32(mempcpy(end, empty_last_block, sizeof empty_last_block), adler);
        out = frame_chunk(out, "IDAT", (size_t)(end - out - 8));
    }
    frame_chunk(out, "IEND", 0);
    return ZS_OK;
}

zs_status encode_png_file(const zs_file *file, Bytes *png, zs_error *error)
{
    static pthread_once_t filter_chosen = PTHREAD_ONCE_INIT;
    const zs_image *image = file->png;
    zs_status status = check_image_size(image->width, image->height, error);
    if (status != ZS_OK)
        return status;
    if (!image->pixels || image_stride(image) < (size_t)image->width * 4)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the image has no pixels, or too small a stride");
    (void)pthread_once(&filter_chosen, choose_filter);

    Encoder encoder = {
        .image = image, .compact = file->compact, .channels = is_opaque(image) ? 3 : 4};
    encoder.band_rows = BAND_BYTES / (image->width * encoder.channels);
    encoder.band_count = (size_t)((image->height + encoder.band_rows - 1) / encoder.band_rows);
    encoder.bands = calloc(encoder.band_count, sizeof *encoder.bands);
    if (!encoder.bands)
        return FAIL_MEMORY(error);
    run_jobs(file->threads, encoder.band_count, encode_band, &encoder);
    status = join_bands(&encoder, png, error);
    for (size_t i = 0; i < encoder.band_count; i++)
        free(encoder.bands[i].png);
    free(encoder.bands);
    return status;
}
