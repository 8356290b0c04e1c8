/* Draws the camera's picture, through the same calls as `zspan render`. */
#ifndef ZSPAN_VIEWER_PICTURE_H
#define ZSPAN_VIEWER_PICTURE_H

#include "state.h"

/* Draws `frame` into viewer->picture. */
zs_status picture_draw(Viewer *viewer, const Frame *frame, zs_error *error);

/* Plans viewer->shown, and draws that. A failure becomes the picture's problem. */
void picture_update(Viewer *viewer);

/* When a draft is to be replaced, unless the picture changes first; otherwise INFINITY. */
double picture_refinement_time(const Picture *picture);

void picture_free(Picture *picture);

#endif
