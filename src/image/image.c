/* Makes images, and decodes them through stb_image. */
#include <zspan/image.h>

#include <limits.h>
#include <stdlib.h>

#include <zspan/target.h>
#include <zspan/texture.h>

#include "pixels.h"
#include "system/fail.h"
#include "system/file.h"
#include "system/memory.h"
#include "system/printable.h"

/* Twice what a blank PNG of one bit a pixel reaches, which no other format comes near. */
enum { MAX_PIXELS_A_BYTE = 16384 };

/* stb_image takes a failed allocation to mean "not this format", and goes on to the next. */
static _Thread_local bool ran_out_of_memory;

static void *note_failure(void *memory)
{
    ran_out_of_memory |= !memory;
    return memory;
}

/* Zeroed, because stb_image leaves the pixels that a damaged file lacks as it found them. */
#define STBI_MALLOC(size) note_failure(allocate_filled(size, 1, 0))
#define STBI_REALLOC(memory, size) note_failure(realloc(memory, size))
#define STBI_FREE free
#define STBI_ASSERT(condition) ((void)0)
#define STBI_FAILURE_USERMSG
#define STBI_NO_HDR
#define STBI_NO_LINEAR
#define STBI_NO_PIC
#define STBI_NO_SIMD /* one JPEG decoder on every CPU, for the same texels */
#define STBI_NO_STDIO
#define STB_IMAGE_STATIC
#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#endif
#include <stb_image.h>

zs_status zs_image_create(int32_t width, int32_t height, zs_image *image, zs_error *error)
{
    if (!image)
        return FAIL(error, ZS_ERROR_ARGUMENT, "image is null");
    *image = (zs_image){0};
    const zs_status status = check_image_size(width, height, error);
    if (status != ZS_OK)
        return status;
    uint8_t *pixels = allocate_filled((size_t)width * (size_t)height, 4, 0);
    if (!pixels)
        return FAIL(error, ZS_ERROR_MEMORY, "out of memory for a %d x %d image", width, height);
    *image = (zs_image){width, height, pixels, (size_t)width * 4};
    return ZS_OK;
}

void zs_image_free(zs_image *image)
{
    if (!image)
        return;
    free(image->pixels);
    *image = (zs_image){0};
}

static zs_status fail_to_decode(const char *cause, zs_error *error)
{
    return ran_out_of_memory ? FAIL_MEMORY(error) : FAIL(error, ZS_ERROR_FORMAT, "%s", cause);
}

zs_status zs_image_decode(const void *data, size_t size, zs_image *image, zs_error *error)
{
    static const char lfs_pointer[] = "version https://git-lfs";
    if (!data || !image)
        return FAIL(error, ZS_ERROR_ARGUMENT, "data or image is null");
    *image = (zs_image){0};
    if (size > INT_MAX)
        return FAIL(error, ZS_ERROR_FORMAT, "an image file may have at most %d bytes", INT_MAX);
    if (size >= sizeof lfs_pointer && memcmp(data, lfs_pointer, sizeof lfs_pointer - 1) == 0)
        return FAIL(error, ZS_ERROR_FORMAT, "a Git LFS pointer, not the image; run 'git lfs pull'");

    int width = 0;
    int height = 0;
    int channels = 0;
    ran_out_of_memory = false;
    if (!stbi_info_from_memory(data, (int)size, &width, &height, &channels))
        return fail_to_decode("not a PNG, JPEG, BMP, TGA, GIF, PSD or PNM image of a usable size",
                              error);
    /* A BMP that is stored top row first has a negative height. */
    if (width < 1 || width > ZS_MAX_TEXTURE_SIZE || height == 0 ||
        llabs(height) > ZS_MAX_TEXTURE_SIZE)
        return FAIL(error, ZS_ERROR_FORMAT, "the image is %d x %d; each side must be 1 to %d",
                    width, height, ZS_MAX_TEXTURE_SIZE);
    if ((size_t)width * (size_t)abs(height) / MAX_PIXELS_A_BYTE > size)
        return FAIL(error, ZS_ERROR_FORMAT,
                    "the image is %d x %d, but has only %zu bytes; it is cut short", width,
                    abs(height), size);
    uint8_t *pixels = stbi_load_from_memory(data, (int)size, &width, &height, &channels, 4);
    if (!pixels || ran_out_of_memory) {
        free(pixels);
        return fail_to_decode("the image is damaged, or a rare variant of its format", error);
    }
    *image = (zs_image){width, height, pixels, (size_t)width * 4};
    return ZS_OK;
}

zs_status zs_image_load(const char *path, zs_image *image, zs_error *error)
{
    if (!path || !image)
        return FAIL(error, ZS_ERROR_ARGUMENT, "path or image is null");
    *image = (zs_image){0};
    Bytes content;
    zs_status status = read_file(path, &content, error);
    if (status != ZS_OK)
        return status;
    zs_error cause;
    status = zs_image_decode(content.data, content.size, image, &cause);
    free(content.data);
    if (status != ZS_OK)
        describe_failure(error, status, "%s: %s", path, cause.message);
    return with_printable_message(status, error);
}
