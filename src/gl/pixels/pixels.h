/* Images in the program's memory, and the transfer of their pixels in and out. */
#ifndef ZSPAN_GL_PIXELS_PIXELS_H
#define ZSPAN_GL_PIXELS_PIXELS_H

#include "gl/context.h"

/* The first row is the bottom one. */
typedef struct Image {
    GLsizei width, height, depth;
    GLenum format, type;
    PixelStore store;
    const void *data;     /* may be null; unused when packing */
    bool is_out_of_reach; /* in its buffer object */
} Image;

/* The part of a rectangle that is on a surface, or a layer of a texture, as an image of GL_RGBA,
 * GL_DEPTH_COMPONENT or GL_STENCIL_INDEX. */
typedef struct Snapshot {
    Image image;
    zs_rect place; /* of the image within the rectangle */
    void *memory;  /* to be freed; null if there are no pixels, or an error was raised */
} Snapshot;

#endif
