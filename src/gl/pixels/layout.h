/* Where each pixel of an image is, and how its format and type encode it. */
#ifndef ZSPAN_GL_PIXELS_LAYOUT_H
#define ZSPAN_GL_PIXELS_LAYOUT_H

#include "pixels.h"

/* GL_NO_ERROR if the size, format and type go together. */
GLenum image_error(const Image *image);

/* Whether a format of pixels, or a base format, has that buffer's values. */
bool format_has(GLenum format, zs_buffer buffer);

/* Whether each component is a byte, in the format's order. */
bool is_bytes(const Image *image);

static inline bool is_empty(const Image *image)
{
    return image->width == 0 || image->height == 0 || image->depth == 0;
}

/* For an image that is not 3D. */
static inline PixelStore flat_store(PixelStore store)
{
    store.image_height = store.skip_images = 0;
    return store;
}

/* The bytes from one row to the next, to a layer, and to the end of an image that is not empty. */
size_t image_stride(const Image *image);
size_t layer_offset(const Image *image, int32_t z);
size_t image_size(const Image *image);

/* The functions below see the first layer alone. This gives them another. */
Image image_layer(const Image *image, int32_t z);

/* In bytes from the start of the image's memory; for GL_BITMAP, to the byte that has the bit. */
size_t pixel_offset(const Image *image, int32_t x, int32_t y);

bool image_bit(const Image *image, int32_t x, int32_t y);
void put_image_bit(const Image *image, void *memory, int32_t x, int32_t y, bool bit);

/* A row of depths, from 0 to 1, or of indices. Where a pixel has both, store the depths first. */
void load_values(const Image *image, int32_t y, bool depths, double *values);
void store_values(const Image *image, void *memory, zs_rect row, bool depths, const double *values);

/* `count` colours from column `x` on. A luminance is stored from red. */
void load_colors(const Image *image, int32_t y, Float4 *colors);
void store_colors(const Image *image, void *memory, int32_t x, int32_t y, int32_t count,
                  const Float4 *colors);

/* The same, between RGBA bytes and an image of bytes. False if the image is of another kind. */
bool load_color_bytes(const Image *image, int32_t y, uint8_t *rgba);
bool store_color_bytes(const Image *image, void *memory, int32_t x, int32_t y, int32_t count,
                       const uint8_t *rgba);

#endif
