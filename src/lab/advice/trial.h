/* Tries settings for real: on a scene from many cameras, or on two surfaces a gap apart. */
#ifndef ZSPAN_LAB_ADVICE_TRIAL_H
#define ZSPAN_LAB_ADVICE_TRIAL_H

#include "edits.h"
#include "lab/setup.h"
#include "lab/tour.h"

typedef struct Question {
    Settings flags;
    Mending mending; /* unless the camera moves back, a trial may raise its strength */
    double back;     /* how far the camera moves back along its axis */
    bool is_quick;   /* look only through the camera that failed last */
} Question;

/* What some settings give. */
typedef struct Trial {
    Setup setup;
    Mending mending;
    bool is_safe;
    bool passes; /* it is safe, but perhaps for objects that are coplanar with themselves */
    double step; /* at the gap's distance, or at the farthest that the scene shows */
    /* Of the worst frame, or of a camera near it if only such a one fails. For a gap: `covered`
     * pairs of points, of which `wrong` lost their order. */
    FightCount count;
    size_t frame;
    double room; /* how far the camera can move back until the far plane cuts off what shows */
} Trial;

/* ---- A gap ---- */

typedef struct Gap {
    zs_context *context;
    double distance, width; /* the distance is that of the farther surface */
} Gap;

/* Safe if the gap has the margin, and the pipeline also keeps such points in order. */
zs_status trial_on_gap(const Gap *gap, const Question *question, Trial *trial, zs_error *error);

/* ---- A scene ---- */

typedef struct SceneJob {
    Renderer *renderer;
    Scene *scene;
    Tour tour;
    double tolerance_percent;
    bool tolerates_wrong; /* otherwise the tolerance is only for pixels coplanar or at risk */
    void (*progress)(size_t analysis_count, void *user); /* may be null */
    void *user;
} SceneJob;

/* Start with zeros and a job. Free its fight with fight_free. */
typedef struct Trials {
    SceneJob job;
    Edits edits;
    double nearest; /* the least distance that any frame shows */
    double reach;   /* how far back the nearby cameras go */
    size_t hardest; /* the camera that failed last */
    size_t analysis_count;
    /* The last analysis, if it was a quick one that did not move back. */
    bool can_repeat;
    size_t last_camera;
    Mending last_mending;
    Frame frame;
    Fight fight;
    Unedited unedited;
} Trials;

/* The first call: it finds the nearby cameras and the edits. Fails if nothing is in view. */
zs_status trials_survey(Trials *trials, const Settings *flags, Trial *trial, zs_error *error);

/* Safe if, from each frame's camera and from those near it, at most the tolerance of the covered
 * pixels are coplanar, at risk or, if the job allows any, wrong. */
zs_status trial_on_scene(Trials *trials, const Question *question, Trial *trial, zs_error *error);

/* How many analyses a question takes if it is not quick, and safe. */
size_t trial_camera_count(const Tour *tour);

#endif
