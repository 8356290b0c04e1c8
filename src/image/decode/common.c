/* PNG, JPEG, BMP, TGA and GIF, through stb_image. */
#include "common.h"

#include <stdlib.h>

#include "guards.h"
#include "system/fail.h"
#include "system/memory.h"

/* stb_image takes a failed allocation to mean "not this format", and goes on to the next. */
static _Thread_local bool ran_out_of_memory;

/* Zeroed, because stb_image leaves the pixels that a damaged file lacks as it found them. */
static void *allocate_zeros(size_t size)
{
    void *memory = allocate_filled(size, 1, 0);
    ran_out_of_memory |= !memory;
    return memory;
}

static void *grow_with_zeros(void *memory, size_t old_size, size_t size)
{
    char *grown = realloc(memory, size);
    ran_out_of_memory |= !grown;
    if (grown && size > old_size)
        memset(grown + old_size, 0, size - old_size);
    return grown;
}

#define STBI_MALLOC allocate_zeros
#define STBI_REALLOC_SIZED grow_with_zeros
#define STBI_FREE free
#define STBI_ASSERT(condition) ((void)0)
#define STBI_NO_FAILURE_STRINGS
#define STBI_NO_HDR
#define STBI_NO_LINEAR
#define STBI_NO_PIC
#define STBI_NO_PNM
#define STBI_NO_PSD
#define STBI_NO_SIMD /* one JPEG decoder on every CPU, for the same texels */
#define STBI_NO_STDIO
#define STB_IMAGE_STATIC
#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#endif
#include <stb_image.h>

/* From memory, stb_image reads zeros past the end and says nothing. Through callbacks we see it. */
typedef struct Feed {
    Encoded file;
    size_t offset;
    const char *read_ahead; /* stb_image's own buffer, which it fills without needing it all */
    bool ran_dry;
} Feed;

static int read_feed(void *user, char *bytes, int size)
{
    Feed *feed = user;
    const size_t left = feed->file.size - feed->offset;
    const size_t count = (size_t)size < left ? (size_t)size : left;
    feed->read_ahead = feed->read_ahead ? feed->read_ahead : bytes;
    feed->ran_dry |= bytes == feed->read_ahead ? count == 0 : count < (size_t)size;
    memcpy(bytes, feed->file.data + feed->offset, count);
    feed->offset += count;
    return (int)count;
}

static void skip_feed(void *user, int count)
{
    Feed *feed = user;
    const size_t left = feed->file.size - feed->offset;
    feed->offset += (size_t)count < left ? (size_t)count : left;
}

static int is_at_end(void *user)
{
    const Feed *feed = user;
    return feed->offset == feed->file.size;
}

static zs_status decode_guarded(Encoded file, zs_image *image, zs_error *error)
{
    static const stbi_io_callbacks callbacks = {read_feed, skip_feed, is_at_end};
    int width = 0;
    int height = 0;
    int channels = 0;
    ran_out_of_memory = false;
    const bool is_known =
        stbi_info_from_memory(file.data, (int)file.size, &width, &height, &channels);
    if (ran_out_of_memory)
        return FAIL_MEMORY(error);
    if (!is_known)
        return FAIL(error, ZS_ERROR_FORMAT,
                    "not a PNG, JPEG, WebP, BMP, TGA, GIF, PSD or PNM image of a usable size");
    /* A BMP that is stored top row first has a negative height. */
    height = has_text_at(file, 0, "BM") ? abs(height) : height;
    const zs_status status =
        check_stated_size(file, width, height, most_pixels_a_byte(file), error);
    if (status != ZS_OK)
        return status;
    Feed feed = {.file = file};
    uint8_t *pixels = stbi_load_from_callbacks(&callbacks, &feed, &width, &height, &channels, 4);
    if (pixels && !ran_out_of_memory && !feed.ran_dry) {
        *image = (zs_image){width, height, pixels, (size_t)width * 4};
        return ZS_OK;
    }
    free(pixels);
    if (ran_out_of_memory)
        return FAIL_MEMORY(error);
    return feed.ran_dry ? refuse_short_image(error) : refuse_damaged_image(error);
}

zs_status decode_common(Encoded file, zs_image *image, zs_error *error)
{
    uint8_t *copy = NULL;
    zs_status status = guard_image(&file, &copy, error);
    if (status == ZS_OK)
        status = decode_guarded(file, image, error);
    free(copy);
    return status;
}
