/* Where each pixel of an image is, and how its format and type encode it. */
#ifndef ZSPAN_GL_PIXELS_LAYOUT_H
#define ZSPAN_GL_PIXELS_LAYOUT_H

#include "pixels.h"

/* GL_NO_ERROR if the size, format and type go together. */
GLenum image_error(const Image *image);

bool is_color_format(GLenum format);

/* Gives the image the unpack state, and returns it, or a copy with its pixels if a list is being
 * compiled. An image that is wrong or too large loses its pixels. Null without a context or memory.
 */
const Image *lasting_image(Image *image);

/* In bytes from the start of the image's memory; for GL_BITMAP, to the byte that has the bit. */
size_t pixel_offset(const Image *image, int32_t x, int32_t y);

bool image_bit(const Image *image, int32_t x, int32_t y);
void put_image_bit(const Image *image, void *memory, int32_t x, int32_t y, bool bit);

/* One index or depth value as it is stored, or mapped onto 0..1. */
double load_pixel(const Image *image, int32_t x, int32_t y, bool normalized);
void store_pixel(const Image *image, void *memory, int32_t x, int32_t y, double value,
                 bool normalized);

/* `count` colours from column `x` on. A luminance is stored from red. */
void load_colors(const Image *image, int32_t y, Float4 *colors);
void store_colors(const Image *image, void *memory, int32_t x, int32_t y, int32_t count,
                  const Float4 *colors);

/* The same, between RGBA bytes and an image of bytes. False if the image is of another kind. */
bool load_color_bytes(const Image *image, int32_t y, uint8_t *rgba);
bool store_color_bytes(const Image *image, void *memory, int32_t x, int32_t y, int32_t count,
                       const uint8_t *rgba);

#endif
