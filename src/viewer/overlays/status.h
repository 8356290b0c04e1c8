/* Words the state of the viewer for the bar. */
#ifndef ZSPAN_VIEWER_OVERLAYS_STATUS_H
#define ZSPAN_VIEWER_OVERLAYS_STATUS_H

#include "panel.h"
#include "viewer/state.h"

/* Each needs a scene and a bar, and adds no row if it has nothing to say. */

/* The frame time, the counts, and the settings of the camera and of depth. */
void describe_status(const Viewer *viewer, Fold fold, Panel *panel);

/* What the picture's colours stand for: fights, or depth if that had no room for its legend. */
void describe_colors(const Viewer *viewer, Fold fold, Panel *panel);

void describe_parameters(const Viewer *viewer, Fold fold, Panel *panel);

#endif
