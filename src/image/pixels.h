/* Where an image's pixels are. */
#ifndef ZSPAN_IMAGE_PIXELS_H
#define ZSPAN_IMAGE_PIXELS_H

#include <zspan/image.h>

static inline size_t image_stride(const zs_image *image)
{
    return image->stride ? image->stride : (size_t)image->width * 4;
}

static inline uint8_t *image_pixel(const zs_image *image, int32_t x, int32_t y)
{
    return image->pixels + (size_t)y * image_stride(image) + (size_t)x * 4;
}

/* Fails unless both sides are from 1 to ZS_MAX_IMAGE_SIZE. */
zs_status check_image_size(int32_t width, int32_t height, zs_error *error);

#endif
