/* Makes images, and hands a file to the decoder for its format. */
#include <zspan/image.h>

#include <limits.h>
#include <stdlib.h>

#include "decode/common.h"
#include "decode/pnm.h"
#include "decode/psd.h"
#include "decode/webp.h"
#include "pixels.h"
#include "system/fail.h"
#include "system/file.h"
#include "system/memory.h"
#include "system/printable.h"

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

zs_status zs_image_decode(const void *data, size_t size, zs_image *image, zs_error *error)
{
    enum { MAX_FILE_SIZE = INT_MAX - 1024 }; /* leaves room to lengthen a palette */
    if (!data || !image)
        return FAIL(error, ZS_ERROR_ARGUMENT, "data or image is null");
    *image = (zs_image){0};
    const Encoded file = {data, size};
    if (size > MAX_FILE_SIZE)
        return FAIL(error, ZS_ERROR_FORMAT, "an image file may have at most %d bytes",
                    MAX_FILE_SIZE);
    if (has_text_at(file, 0, "version https://git-lfs"))
        return FAIL(error, ZS_ERROR_FORMAT, "a Git LFS pointer, not the image; run 'git lfs pull'");
    if (has_text_at(file, 0, "P5") || has_text_at(file, 0, "P6"))
        return decode_pnm(file, image, error);
    if (has_text_at(file, 0, "8BPS"))
        return decode_psd(file, image, error);
    if (has_text_at(file, 0, "RIFF") && has_text_at(file, 8, "WEBP"))
        return decode_webp(file, image, error);
    return decode_common(file, image, error);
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
