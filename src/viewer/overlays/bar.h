/* The strip of text below the picture. */
#ifndef ZSPAN_VIEWER_OVERLAYS_BAR_H
#define ZSPAN_VIEWER_OVERLAYS_BAR_H

#include "viewer/state.h"

/* The status, the fights or the depth colours, the inspected pixel and the parameters. Returns
 * the width of the status, which is at the left. */
int32_t draw_bar(Viewer *viewer);

#endif
