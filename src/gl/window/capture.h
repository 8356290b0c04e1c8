/* Hands finished frames to `zspan gl`, which counts them, saves some and stops the program. */
#ifndef ZSPAN_GL_WINDOW_CAPTURE_H
#define ZSPAN_GL_WINDOW_CAPTURE_H

#include "gl/surface.h"

/* Tells `zspan gl`, if it asked, that this buffer holds a finished frame. */
void offer_frame(Surface *surface, Side side);

#endif
