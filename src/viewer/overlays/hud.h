/* All the text on the screen. */
#ifndef ZSPAN_VIEWER_OVERLAYS_HUD_H
#define ZSPAN_VIEWER_OVERLAYS_HUD_H

#include "viewer/state.h"

/* Panels that follow from the scene, and messages. */
void draw_hud(Viewer *viewer);

#endif
