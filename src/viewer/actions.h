/* What keys do. `way` is 1 or -1 where an action has two directions, and otherwise as noted. */
#ifndef ZSPAN_VIEWER_ACTIONS_H
#define ZSPAN_VIEWER_ACTIONS_H

#include "state.h"

typedef void Action(Viewer *viewer, int32_t way);

/* ---- navigate.c ---- */

Camera chosen_camera(const Viewer *viewer);

/* The first jumps, and the second glides. Each returns false if the camera makes no sense. */
bool set_camera(Viewer *viewer, const Camera *camera);
bool glide_camera(Viewer *viewer, const Camera *camera);

/* Magnifies the picture about a point, within what double precision can follow. */
void zoom_camera(Viewer *viewer, zs_vec3 anchor, double factor);

Action orbit_round, orbit_up, zoom_step, fit_scene, change_fov, next_projection, next_up_axis;
Action next_layout, reset_all;
Action show_named_view; /* `way` is a NamedView; those of one family follow in turn */

/* ---- experiment.c ---- */

Action change_bits, move_near, move_far, toggle_infinite_far, toggle_float, toggle_reversed;
Action next_mapping, next_style, next_cull, next_show, next_background;
Action toggle_samples, toggle_shadow;

/* ---- planes.c ---- */

Action add_plane, remove_plane, next_plane, flip_plane, toggle_caps;
Action slide_plane_step, turn_plane_round, turn_plane_up;

/* ---- parameters.c ---- */

void step_parameter(Viewer *viewer, uint32_t index, int32_t way);
void play_parameters(Viewer *viewer, double seconds);

Action next_parameter, step_chosen_parameter, toggle_play;

/* ---- export.c ---- */

Action save_picture, save_screen, copy_command;

#endif
