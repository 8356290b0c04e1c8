/* Draws what glBegin and glEnd have collected. */
#ifndef ZSPAN_GL_VERTICES_BATCH_H
#define ZSPAN_GL_VERTICES_BATCH_H

#include "gl/context.h"

/* Draws the begin/end pairs that have ended, or the bitmaps that wait. */
void flush_batch(Context *gl);

#endif
