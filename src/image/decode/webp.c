/* WebP, through libwebp. */
#include "webp.h"

#include <errno.h>

#include "system/fail.h"
#include "system/library.h"
#include "system/memory.h"

/* A plain colour takes some forty bytes at any size. This lets it be 4096 a side. */
enum { PIXELS_A_BYTE = 1 << 19, LENGTH_AT = 4, RIFF_HEADER = 8 };

zs_status decode_webp(Encoded file, zs_image *image, zs_error *error)
{
    int (*get_size)(const uint8_t *data, size_t size, int *width, int *height) = NULL;
    uint8_t *(*decode)(const uint8_t *data, size_t size, uint8_t *out, size_t out_size,
                       int stride) = NULL;
    const LibrarySymbol symbols[] = {{"WebPGetInfo", &get_size}, {"WebPDecodeRGBAInto", &decode}};
    if (!load_symbols("libwebp.so.7", symbols, sizeof symbols / sizeof *symbols))
        return FAIL(error, ZS_ERROR_UNSUPPORTED, "a WebP image needs libwebp; install libwebp7");
    if (load_little32(file.data + LENGTH_AT) > file.size - RIFF_HEADER)
        return refuse_short_image(error);
    int width = 0;
    int height = 0;
    if (!get_size(file.data, file.size, &width, &height))
        return refuse_damaged_image(error);
    zs_status status = check_stated_size(file, width, height, PIXELS_A_BYTE, error);
    if (status == ZS_OK)
        status = zs_image_create(width, height, image, error);
    errno = 0;
    if (status != ZS_OK ||
        decode(file.data, file.size, image->pixels, image->stride * (size_t)height, 4 * width))
        return status;
    const bool is_out_of_memory = errno == ENOMEM;
    zs_image_free(image);
    if (is_out_of_memory)
        return FAIL_MEMORY(error);
    return refuse_damaged_image(error);
}
