/* The sizes that an image may have. */
#include "pixels.h"

#include <zspan/target.h>

#include "system/fail.h"

zs_status check_image_size(int32_t width, int32_t height, zs_error *error)
{
    if (width < 1 || height < 1 || width > ZS_MAX_IMAGE_SIZE || height > ZS_MAX_IMAGE_SIZE)
        return FAIL(error, ZS_ERROR_ARGUMENT, "image size %d x %d: each side must be 1 to %d",
                    width, height, ZS_MAX_IMAGE_SIZE);
    return ZS_OK;
}
