/* Images in the program's memory, and the transfer of their pixels in and out. */
#ifndef ZSPAN_GL_PIXELS_H
#define ZSPAN_GL_PIXELS_H

#include "context.h"

/* The first row is the bottom one. */
typedef struct Image {
    GLsizei width, height;
    GLenum format, type;
    PixelStore store;
    const void *data; /* may be null; unused when packing */
} Image;

/* ---- pixel_layout.c ---- */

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

/* ---- pixel_transfer.c ---- */

/* The image's colours or colour indices after transfer, as RGBA bytes with no gaps, to be freed.
 * Null, with the error raised, if memory ran out. The image must have pixels. */
uint8_t *unpack_colors(Context *gl, const Image *image);

/* Stores RGBA bytes with no gaps in a rectangle of the image. They pass through the transfer modes
 * if they are from the framebuffer; otherwise they are a texture's. */
void pack_colors(Context *gl, const uint8_t *rgba, bool from_framebuffer, const Image *image,
                 zs_rect place, void *memory);

double transfer_depth(const Context *gl, double depth);
GLint transfer_stencil(const Context *gl, double index);

/* ---- pixel_read.c ---- */

/* The part of a rectangle that is on the surface that is read from, as an image of GL_RGBA,
 * GL_DEPTH_COMPONENT or GL_STENCIL_INDEX. */
typedef struct Snapshot {
    Image image;
    zs_rect place; /* of the image within the rectangle */
    void *memory;  /* to be freed; null if there are no pixels, or an error was raised */
} Snapshot;

Snapshot take_snapshot(Context *gl, GLenum format, zs_rect rect);

/* Raises the error if the surface has no buffer for pixels of this format. */
bool require_buffer_for(Context *gl, const Surface *surface, GLenum format);

#endif
