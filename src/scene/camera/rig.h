/* A camera while it is worked out: aim.c points it, fit.c frames the scene, camera.c finishes it.
 */
#ifndef ZSPAN_SCENE_CAMERA_RIG_H
#define ZSPAN_SCENE_CAMERA_RIG_H

#include "camera.h"

/* A window on the plane at `distance`, which is 1 for a parallel projection. */
typedef struct Lens {
    double low[2], high[2]; /* left and bottom; right and top */
    double distance;
} Lens;

typedef struct Rig {
    const Scene *scene;
    const Settings *settings;
    Camera *camera;
    double aspect;    /* of the viewport */
    zs_bounds bounds; /* of what is to be framed */
    zs_vec3 centre;   /* the target, unless one is given */
    bool fits_section;
    double radius;    /* of those bounds; never 0 */
    zs_vec3 vertical; /* the up axis */

    /* Unless `placed`, the camera has its direction, and stands at its target. */
    bool placed;
    double shift[2]; /* one- and two-point: where the target is on the plane at distance 1 */
    bool has_lens;
    Lens lens;
} Rig;

typedef struct ViewPreset {
    double azimuth, elevation;
    Projection kind;
    double fov_degrees, oblique_length;
} ViewPreset;

typedef void Visit(zs_vec3 point, void *user);

static inline bool is_parallel(Projection kind)
{
    return kind >= PROJECTION_ORTHOGRAPHIC;
}

static inline Lens centred_lens(double half_height, double aspect)
{
    return (Lens){{-half_height * aspect, -half_height}, {half_height * aspect, half_height}, 1};
}

#endif
