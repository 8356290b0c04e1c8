/* Gives geometry to a display list for good: each vertex once, and its primitives ready to draw. */
#ifndef ZSPAN_GL_LISTS_WELD_H
#define ZSPAN_GL_LISTS_WELD_H

#include "list.h"

/* Replaces its arrays by ones in the list being compiled, unless that is left incomplete. */
void weld_geometry(Context *gl, Geometry *geometry);

#endif
