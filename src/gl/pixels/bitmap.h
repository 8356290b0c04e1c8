/* glBitmap. Small bitmaps are kept as glyphs in a texture, and neighbouring ones are one draw. */
#ifndef ZSPAN_GL_PIXELS_BITMAP_H
#define ZSPAN_GL_PIXELS_BITMAP_H

#include "gl/context.h"

/* Draws those that wait. */
void flush_letters(Context *gl);

void release_glyphs(Context *gl);

#endif
