/* The three spaces that the observer view shows, and the way from each to the next.
 *
 * Each is carried into one "display" space, where what matters is inside the unit sphere and y is
 * up. So the observer stays where it is while the scene changes shape. */
#ifndef ZSPAN_VIEWER_OBSERVER_STAGE_H
#define ZSPAN_VIEWER_OBSERVER_STAGE_H

#include "scene/camera/camera.h"

enum { STAGE_WORLD, STAGE_EYE, STAGE_NDC };

/* Of the NDC cube, in display space. */
#define CUBE_HALF_SIZE 0.49

typedef struct Stage {
    zs_mat4 to_display; /* from the world; projective after STAGE_EYE */
    zs_mat4 rigid;      /* its turn and shift alone, for lighting */
    double radius;      /* of the unit sphere, in the world, up to STAGE_EYE */
    double in_eye;      /* from 0 in the world to 1 in eye space and after */
    double in_ndc;      /* from 0 in eye space and before to 1 in the cube */
} Stage;

/* `progress` is from STAGE_WORLD to STAGE_NDC. The world is first turned by `heading_degrees`. */
Stage stage_at(const Scene *scene, const Camera *camera, double heading_degrees, double progress);

/* Normalised device z at the camera's near plane, or at its far plane. */
double plane_ndc_z(const Camera *camera, bool far);

/* A corner of the frustum's section at a distance, counter-clockwise from the bottom left. */
zs_vec3 section_corner(const Camera *camera, int corner, double distance);

/* A corner of the frustum in the world, with w >= 0; 0 to 3 are near, and 4 to 7 far. False if the
 * projection is singular. */
bool frustum_corners(const Camera *camera, zs_vec4 corners[8]);

#endif
