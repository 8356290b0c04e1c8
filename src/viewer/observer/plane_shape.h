/* The square and the arrow that stand for a clip plane. */
#ifndef ZSPAN_VIEWER_OBSERVER_PLANE_SHAPE_H
#define ZSPAN_VIEWER_OBSERVER_PLANE_SHAPE_H

#include "scene/camera/camera.h"

typedef struct PlaneShape {
    zs_vec3 centre; /* the point of the plane that is nearest the middle of the scene */
    zs_vec3 normal; /* of unit length, toward the side that is kept */
    zs_vec3 tip;    /* of the arrow, which points at the side that is cut away */
    zs_vec3 corners[4];
} PlaneShape;

PlaneShape plane_shape(const Scene *scene, zs_axis up_axis, zs_vec4 plane);

zs_vec4 plane_through(zs_vec3 point, zs_vec3 normal);

#endif
