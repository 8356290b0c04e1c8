/* Turns camera settings into matrices, and fits to the scene whatever they leave out. */
#ifndef ZSPAN_SCENE_CAMERA_CAMERA_H
#define ZSPAN_SCENE_CAMERA_CAMERA_H

#include <zspan/math.h>

#include "scene/scene.h"

typedef struct Camera {
    zs_mat4 view, projection;
    zs_window window;
    zs_depth_scale depth; /* near, far, and all that decodes a code */
    /* False for a --projection-matrix whose depth is not a function of distance that `depth` can
     * describe. Its near and far are then those of the scene. */
    bool has_depth_scale;
    zs_volume volume; /* without an oblique shear; all zero for a --projection-matrix */

    /* What would give the same picture as settings: see camera_pin. */
    zs_vec3 eye, target, up;
    Projection kind;
    double lens[4]; /* left, right, bottom, top; in perspective at distance 1, before any shift */
    double oblique[2]; /* length and degrees */

    bool mirrors; /* the picture is a mirror image, as under a lens with left above right */
    zs_axis up_axis;
    double nearest, farthest; /* distances that enclose the scene; may be negative */
} Camera;

/* `settings` have their defaults and pass settings_check. A degenerate camera is a
 * ZS_ERROR_ARGUMENT. It visits every vertex only if it has to fit the eye or the lens. */
zs_status camera_resolve(Scene *scene, const Settings *settings, zs_rect viewport, Camera *camera,
                         zs_error *error);

/* Moves a camera that was resolved from `settings`, and keeps its lens. `move` is rigid, and takes
 * its eye space to the new one. Near and far follow the scene unless the settings give them. */
zs_status camera_move(Scene *scene, const Settings *settings, zs_mat4 move, Camera *camera,
                      zs_error *error);

/* Replaces the camera in `flags` by --eye, --target, --up, --projection and a lens that give this
 * one to within rounding, as a start for moving it. Near and far stay as they were. `settings` are
 * those that it was resolved from. */
void camera_pin(const Camera *camera, const Settings *settings, Settings *flags);

/* The distance along the view axis that `code` stands for at a window position. NaN if the
 * projection is singular. */
double camera_distance(const Camera *camera, double x_window, double y_window, uint32_t code);

/* Normalised device x and y of a window position; z is 0. */
zs_vec3 camera_ndc(const Camera *camera, double x_window, double y_window);

/* The world point at a window position and a distance along the view axis. */
zs_vec3 camera_point(const Camera *camera, double x_window, double y_window, double distance);

/* Fills all but near, far and `orthographic`. */
zs_depth_scale depth_scale_for(const Settings *settings);

#endif
