/* Composes the screen: the picture, the observer view, marks over both, and then the text. */
#ifndef ZSPAN_VIEWER_SCREEN_H
#define ZSPAN_VIEWER_SCREEN_H

#include "viewer.h"

/* The screen is opaque, and lasts until the next call. Null if there was no memory for it. */
const zs_image *viewer_draw(Viewer *viewer);

#endif
