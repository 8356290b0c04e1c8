/* Words the state of the viewer for the status panel. */
#ifndef ZSPAN_VIEWER_OVERLAYS_STATUS_H
#define ZSPAN_VIEWER_OVERLAYS_STATUS_H

#include "hud.h"
#include "places.h"

/* The frame time, the counts, and the settings of the camera and of depth. Needs a scene. */
void describe_status(const Viewer *viewer, Fold fold, Panel *panel);

#endif
