/* The keys that place the camera. */
#ifndef ZSPAN_VIEWER_INPUT_NAVIGATE_H
#define ZSPAN_VIEWER_INPUT_NAVIGATE_H

#include "actions.h"

Camera chosen_camera(const Viewer *viewer);

/* The first jumps, and the second glides. Each returns false if the camera makes no sense. */
bool set_camera(Viewer *viewer, const Camera *camera);
bool glide_camera(Viewer *viewer, const Camera *camera);

/* Magnifies the picture about a point, within what double precision can follow. */
void zoom_camera(Viewer *viewer, zs_vec3 anchor, double factor);

Action orbit_round, orbit_up, zoom_step, fit_scene, change_fov, next_projection, next_up_axis;
Action next_layout, reset_all;
Action show_named_view; /* `way` is a NamedView; those of one family follow in turn */

#endif
