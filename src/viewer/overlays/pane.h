/* A rectangle of the screen that shows the world, for marks and handles drawn over it. */
#ifndef ZSPAN_VIEWER_OVERLAYS_PANE_H
#define ZSPAN_VIEWER_OVERLAYS_PANE_H

#include "scene/frame.h"

typedef struct Pane {
    CanvasRect rect;
    zs_mat4 to_clip; /* from the world */
    zs_mat4 view;    /* of which only the directions count */
} Pane;

/* A view of a picture that is at the top left of the screen. */
Pane pane_of_view(const Frame *frame, const View *view);

/* False for a point that is behind the eye. */
bool pane_project(const Pane *pane, zs_vec3 world, CanvasPoint *point);
bool pane_project_homogeneous(const Pane *pane, zs_vec4 world, CanvasPoint *point);

/* The part of a line that is in front of the eye and inside the pane. */
void pane_line(const zs_image *screen, const Pane *pane, zs_vec3 from, zs_vec3 to, double width,
               Rgba color);

/* A disc with a dark rim. */
void pane_knob(const zs_image *screen, const Pane *pane, zs_vec3 centre, double radius, Rgba color);

bool rect_contains(CanvasRect rect, CanvasPoint point);
double distance_between(CanvasPoint a, CanvasPoint b);

#endif
