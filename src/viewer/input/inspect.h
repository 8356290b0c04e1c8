/* What is at one pixel of the picture. */
#ifndef ZSPAN_VIEWER_INPUT_INSPECT_H
#define ZSPAN_VIEWER_INPUT_INSPECT_H

#include "render/renderer.h"
#include "viewer/overlays/panel.h"
#include "viewer/viewer.h"

/* It stays at its pixel as the settings change, and is worked out anew for each picture. */
typedef struct Pick {
    bool active;
    int32_t column, row; /* of the picture */
    uint32_t view;
    int32_t id; /* -1 where nothing is drawn, and then `hit` and what follows `code` mean nothing */
    Hit hit;
    zs_depth_format format;
    uint32_t code;
    double distance; /* that the code stands for */
    double step;     /* from there to the next code */
    zs_vec3 world;
    FrameData data;
} Pick;

/* Inspects the pixel at a point of the screen, and prints what it finds. A pixel that shows nothing
 * ends the inspection. */
void pick_pixel(Viewer *viewer, CanvasPoint at);

void pick_refresh(Viewer *viewer);
void describe_pick(const Viewer *viewer, bool is_brief, Panel *panel);

/* The world point that shows there, to 32 bits whatever the depth buffer has. False, with `point`
 * untouched, if there is none. */
bool surface_at(Viewer *viewer, CanvasPoint at, zs_vec3 *point);

#endif
