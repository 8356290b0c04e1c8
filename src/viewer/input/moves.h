/* Ways to move a camera. Each changes only what camera_pin reads, and leaves the matrices stale. */
#ifndef ZSPAN_VIEWER_INPUT_MOVES_H
#define ZSPAN_VIEWER_INPUT_MOVES_H

#include "image/canvas.h"
#include "scene/camera/camera.h"

/* Carries the eye round the target and upward, stopping short of the poles. */
void move_orbit(Camera *camera, double round_degrees, double up_degrees);

/* The same turn, but the eye stays and the target moves. */
void move_look(Camera *camera, double round_degrees, double up_degrees);

void move_by(Camera *camera, zs_vec3 offset);

/* Along the camera's right, the vertical and its line of sight. */
void move_fly(Camera *camera, double right, double up, double forward);

/* Brings what is at one window position and a distance along the view axis to another position. */
void move_pan(Camera *camera, CanvasPoint from_window, CanvasPoint to_window, double distance);

/* Magnifies by `factor` about a point, which keeps its place in the picture. */
void move_zoom(Camera *camera, zs_vec3 anchor, double factor);

/* Makes `point` the target, from the same direction and at the same distance along the view axis.
 */
void move_centre(Camera *camera, zs_vec3 point);

/* These two keep the size of what is at the target. The second needs a perspective camera. */
void move_projection(Camera *camera, Projection kind);
void move_fov(Camera *camera, double fov_degrees);

/* A camera of the kind of `to`, a share of the way from `from`. */
Camera camera_between(const Camera *from, const Camera *to, double share);

double camera_fov_degrees(const Camera *camera);

/* Along the view axis. */
double target_distance(const Camera *camera);

/* The eye's azimuth and elevation as --orbit has them, in degrees. */
Vector camera_angles(const Camera *camera);

/* From 0 to 1 with a gentle start and end; `share` is clamped. */
double ease(double share);

#endif
