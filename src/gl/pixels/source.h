/* Where an image's bytes are: in the program's memory, a buffer object or a display list. */
#ifndef ZSPAN_GL_PIXELS_SOURCE_H
#define ZSPAN_GL_PIXELS_SOURCE_H

#include "pixels.h"

/* Gives the image the unpack state, and returns it, or a copy with its pixels if a list is being
 * compiled. An image that is wrong or too large loses its pixels. Null without a context or memory.
 */
const Image *lasting_image(Image *image, bool is_volume);

/* Raises the error if the size, format and type do not go together, or its bytes are out of reach.
 */
bool require_image(Context *gl, const Image *image);

/* Where to pack an image that passed that. Null if there is nothing to do, with any error raised.
 */
void *packing_memory(Context *gl, const Image *image, void *pointer);

#endif
