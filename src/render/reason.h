/* Says in plain words why something is not drawn. */
#ifndef ZSPAN_RENDER_REASON_H
#define ZSPAN_RENDER_REASON_H

#include <zspan/trace.h>

#include "renderer.h"

typedef struct Reason {
    char text[256];
} Reason;

/* Such as "near" or "user plane 2", counted from 1. */
Reason plane_name(const Camera *camera, zs_plane plane);

/* Such as "outside the left plane". `farthest` is the greatest distance of what it cut away. */
Reason plane_reason(const Camera *camera, zs_plane plane, double farthest);

/* For a picture that came out empty, with these statistics: a sentence with no full stop, such as
 * "everything is behind the camera". Visits every vertex. */
Reason empty_reason(const Scene *scene, const View *view, const zs_stats *stats);

typedef struct PictureWarning {
    char text[sizeof(Reason) + 32];
} PictureWarning;

/* That the picture is empty, and why, or else what its missing legend would have said. The text is
 * empty if all is well. */
PictureWarning picture_warning(const Scene *scene, const Frame *frame, const PictureReport *report);

#endif
