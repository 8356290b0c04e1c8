/* Scale, bias and the pixel maps, applied to pixels on their way in and out. */
#ifndef ZSPAN_GL_PIXELS_TRANSFER_H
#define ZSPAN_GL_PIXELS_TRANSFER_H

#include "pixels.h"

/* Whether the transfer modes do anything to that buffer's values. */
bool changes_values(const Context *gl, zs_buffer buffer);

/* These apply the modes to an image that has pixels, and raise the error if memory runs out. */

/* Colours or colour indices, as RGBA bytes. */
bool unpack_row(Context *gl, const Image *image, int32_t y, uint8_t *rgba);

/* They last until the next row. */
const double *unpack_depth_row(Context *gl, const Image *image, int32_t y);

/* What the buffer would hold, with no gaps, to be freed. `format` matters for depth alone. */
void *unpack_image(Context *gl, const Image *image, zs_buffer buffer, zs_depth_format format);

/* Stores a snapshot at its place in the image. It passes through the transfer modes if it is from
 * the framebuffer; otherwise it is a texture's. */
void pack_snapshot(Context *gl, const Snapshot *snapshot, bool from_framebuffer, const Image *image,
                   void *memory);

#endif
