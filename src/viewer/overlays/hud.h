/* What the viewer has to tell. */
#ifndef ZSPAN_VIEWER_OVERLAYS_HUD_H
#define ZSPAN_VIEWER_OVERLAYS_HUD_H

#include "viewer/state.h"

/* Why the picture is empty or old, what is loading, and the last notice, which leaves the rest
 * of the bar alone if it is no wider than the status. */
void draw_hud(Viewer *viewer, int32_t status_width);

#endif
