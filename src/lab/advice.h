/* Searches for the smallest change of settings that cures z-fighting, and tries each for real. */
#ifndef ZSPAN_LAB_ADVICE_H
#define ZSPAN_LAB_ADVICE_H

#include "fight.h"
#include "setup.h"

/* What some settings give. */
typedef struct Trial {
    Setup setup;
    bool passes;
    double step;      /* at the gap's distance, or at the farthest that the scene shows */
    FightCount count; /* for a gap: `covered` pairs of points, of which `wrong` lost their order */
} Trial;

typedef enum Remedy {
    REMEDY_NONE,
    REMEDY_NEAR,
    REMEDY_NEAR_DOUBLE, /* the same in double precision; left out unless that does better */
    REMEDY_BITS,
    REMEDY_REVERSED_FLOAT,
    REMEDY_LOG,
    REMEDY_COUNT
} Remedy;

typedef struct Suggestion {
    Remedy remedy;
    Settings change; /* to lay over the flags */
    Trial trial;     /* if it does not pass, it went as far as this remedy can */
} Suggestion;

/* The first is always REMEDY_NONE. Remedies that do not apply are left out. */
typedef struct Advice {
    Suggestion suggestions[REMEDY_COUNT];
    size_t count;
} Advice;

/* For two surfaces `gap` apart, of which the farther is at `distance`. Settings pass if their step
 * there is at most the gap, and the pipeline's arithmetic also keeps such points in order. `flags`
 * must give near and far. */
zs_status advise_gap(zs_context *context, const Settings *flags, double distance, double gap,
                     Advice *advice, zs_error *error);

/* Settings pass if, when the scene is drawn with them, at most `tolerance_percent` of its pixels
 * are wrong. The near plane stays in front of all that shows. */
zs_status advise_scene(Renderer *renderer, Scene *scene, const Settings *flags,
                       double tolerance_percent, Advice *advice, zs_error *error);

#endif
