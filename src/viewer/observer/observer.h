/* The observer view: the world, the camera and the clipper's work, seen from outside. */
#ifndef ZSPAN_VIEWER_OBSERVER_OBSERVER_H
#define ZSPAN_VIEWER_OBSERVER_OBSERVER_H

#include "split.h"
#include "stage.h"
#include "viewer/overlays/pane.h"

/* Start with zeros. */
typedef struct Observer {
    double stage; /* from STAGE_WORLD to STAGE_NDC */
    int32_t goal; /* the stage that it is on its way to */

    bool has_heading;
    double heading_degrees; /* turns the world, so that the camera is first seen from its side */
    Settings place;         /* of the observer in display space; nothing given for its first */

    /* As last drawn, if `is_placed`. */
    bool is_placed;
    Camera camera; /* in display space */
    Stage shown;
    Pane pane;
    zs_image image;

    Split split;
    zs_target *target;
    PaintMemory memory;
} Observer;

typedef struct ObserverJob {
    zs_context *context;
    Scene *scene;
    const View *view; /* the one to observe */
    CanvasRect rect;  /* on the screen */
    double scale;
    bool view_changed; /* or the scene did, since the last time */
} ObserverJob;

zs_status observer_draw(Observer *observer, const ObserverJob *job, zs_error *error);

/* `camera` is the observer's own, moved. */
void observer_set_camera(Observer *observer, const Camera *camera);

/* Back to its first place; the second also back to world space. */
void observer_reset_camera(Observer *observer);
void observer_reset(Observer *observer);

void observer_free(Observer *observer);

#endif
