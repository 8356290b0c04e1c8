/* Fits the eye, the lens, near and far to a scene. */
#ifndef ZSPAN_SCENE_CAMERA_FIT_H
#define ZSPAN_SCENE_CAMERA_FIT_H

#include "camera.h"
#include "rig.h"

/* The least and greatest distance of any vertex. Visits them all. */
void measure_distances(const Scene *scene, const Camera *camera, double *nearest, double *farthest);

/* The greatest normalised device x or y, without its sign, of an instance's vertices: above 1 if it
 * reaches out of the picture, and infinite if behind the eye. */
double measure_extent(const Instance *instance, const Camera *camera);

/* For a rig that is not placed: moves it to where the scene fills the lens. A parallel projection
 * needs no lens for that. */
void fit_eye(Rig *rig);

/* For a rig that is placed and has no lens. */
void fit_lens(Rig *rig);

/* Sets the camera's nearest and farthest. */
void fit_distances(Rig *rig);

#endif
