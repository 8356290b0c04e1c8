/* What every decoder may have to say of an image file. */
#include "encoded.h"

#include <zspan/texture.h>

#include "system/fail.h"

zs_status check_stated_size(Encoded file, int32_t width, int32_t height, size_t pixels_a_byte,
                            zs_error *error)
{
    if (width < 1 || width > ZS_MAX_TEXTURE_SIZE || height < 1 || height > ZS_MAX_TEXTURE_SIZE)
        return FAIL(error, ZS_ERROR_FORMAT, "the image is %d x %d; each side must be 1 to %d",
                    width, height, ZS_MAX_TEXTURE_SIZE);
    if ((size_t)width * (size_t)height / pixels_a_byte > file.size)
        return FAIL(error, ZS_ERROR_FORMAT,
                    "the image is %d x %d, but has only %zu bytes; it is cut short", width, height,
                    file.size);
    return ZS_OK;
}

zs_status refuse_short_image(zs_error *error)
{
    return FAIL(error, ZS_ERROR_FORMAT, "the image is cut short");
}

zs_status refuse_damaged_image(zs_error *error)
{
    return FAIL(error, ZS_ERROR_FORMAT, "the image is damaged, or a rare variant of its format");
}
