/* The handles of the user's clip planes. */
#ifndef ZSPAN_VIEWER_INPUT_PLANES_H
#define ZSPAN_VIEWER_INPUT_PLANES_H

#include "actions.h"
#include "viewer/state.h"

const Planes *planes_in_force(const Viewer *viewer);

/* Chooses the plane whose handle is at `point`, and says what dragging that does. */
Gesture grab_plane(Viewer *viewer, const Pane *pane, CanvasPoint point);

/* These move the chosen plane, if there is one, with a pointer that went `pixels` over the pane. */
void slide_plane(Viewer *viewer, const Pane *pane, CanvasPoint pixels);
void turn_plane(Viewer *viewer, const Pane *pane, CanvasPoint pixels);

void draw_plane_handles(const Viewer *viewer, const Pane *pane);

Action add_plane, remove_plane, next_plane, flip_plane, toggle_caps;
Action slide_plane_step, turn_plane_round, turn_plane_up;

#endif
