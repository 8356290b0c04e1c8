/* Searches for the smallest change that cures z-fighting, and tries each for real. */
#ifndef ZSPAN_LAB_ADVICE_ADVICE_H
#define ZSPAN_LAB_ADVICE_ADVICE_H

#include "trial.h"

typedef enum Remedy {
    REMEDY_NONE,
    REMEDY_OFFSET, /* these two change the scene and no setting */
    REMEDY_LIFT,
    REMEDY_DOUBLE, /* left out unless it is a cure, or removes the last wrong pixels */
    REMEDY_NEAR,
    REMEDY_NEAR_DOUBLE, /* the same in double precision; left out unless that does better */
    REMEDY_BITS,
    REMEDY_REVERSED_FLOAT,
    REMEDY_LOG,
    REMEDY_COUNT
} Remedy;

typedef struct Suggestion {
    Remedy remedy;
    Settings change;  /* to lay over the flags */
    Trial trial;      /* if it does not pass, it went as far as this remedy can */
    double move_back; /* how far the camera may, with the trial still safe; NaN if it is not */
} Suggestion;

/* The first is always REMEDY_NONE, and if that passes only REMEDY_DOUBLE may follow. Remedies that
 * do not apply are left out, and so are those of settings if an edit is cure enough. */
typedef struct Advice {
    Suggestion suggestions[REMEDY_COUNT];
    size_t count;
    double spare_bits; /* that a fixed-point buffer which is safe as it is could lose; or NaN */
    Edits edits;       /* for each trial that has a mending */
} Advice;

/* For two surfaces `gap` apart, of which the farther is at `distance`. `flags` must give near and
 * far. */
zs_status advise_gap(zs_context *context, const Settings *flags, double distance, double gap,
                     Advice *advice, zs_error *error);

/* The near plane stays in front of all that any frame shows. The scene is left as it was. */
zs_status advise_scene(const SceneJob *job, const Settings *flags, Advice *advice, zs_error *error);

#endif
