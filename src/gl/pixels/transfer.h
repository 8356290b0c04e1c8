/* Scale, bias and the pixel maps, applied to pixels on their way in and out. */
#ifndef ZSPAN_GL_PIXELS_TRANSFER_H
#define ZSPAN_GL_PIXELS_TRANSFER_H

#include "pixels.h"

/* The image's colours or colour indices after transfer, as RGBA bytes with no gaps, to be freed.
 * Null, with the error raised, if memory ran out. The image must have pixels. */
uint8_t *unpack_colors(Context *gl, const Image *image);

/* Stores RGBA bytes with no gaps in a rectangle of the image. They pass through the transfer modes
 * if they are from the framebuffer; otherwise they are a texture's. */
void pack_colors(Context *gl, const uint8_t *rgba, bool from_framebuffer, const Image *image,
                 zs_rect place, void *memory);

double transfer_depth(const Context *gl, double depth);
GLint transfer_stencil(const Context *gl, double index);

#endif
