/* All the text on the screen. */
#ifndef ZSPAN_VIEWER_HUD_H
#define ZSPAN_VIEWER_HUD_H

#include "state.h"

/* The frame time, the counts, and the settings of the camera and of depth. Needs a scene. */
void describe_status(const Viewer *viewer, Panel *panel);

/* Panels that follow from the scene, and messages. */
void draw_hud(Viewer *viewer);

/* Every key, over the whole screen. */
void draw_help(Viewer *viewer);

#endif
