/* Finds z-fighting: the pixels of a frame that show another surface than exact visibility would, or
 * that could as well have.
 *
 * Filled polygons are judged, at pixel centres. Lines and points are not. */
#ifndef ZSPAN_LAB_FIGHT_FIGHT_H
#define ZSPAN_LAB_FIGHT_FIGHT_H

#include "judge.h"
#include "layers.h"

typedef struct FightCount {
    size_t covered; /* pixels where something should show */
    size_t wrong, coplanar, at_risk;
    size_t inseparable;       /* of those three kinds: see FightPair */
    size_t doubled;           /* of the inseparable, those where an object fights itself */
    double nearest, farthest; /* distances of what should show; NaN if nothing is covered */
} FightCount;

/* Start with zeros. The memory is reused from frame to frame. */
typedef struct Fight {
    bool is_wary; /* for the caller to set: see referee_create */
    FightCount count;
    FightPair *pairs; /* those with the most pixels first, but those at risk last */
    size_t pair_count;
    uint8_t *verdicts; /* a Verdict for each pixel of `shown` */
    FrameData shown;   /* what the frame's own settings draw */
    Layers layers;     /* what its last view should have drawn */
} Fight;

/* Draws the frame's depth and IDs at least four times. After a failure, only fight_free may use
 * `fight` until this has succeeded. */
zs_status fight_analyse(Fight *fight, Renderer *renderer, Scene *scene, const Frame *frame,
                        zs_error *error);

/* The same in about a third of the time, if the frame differs from the last only in how it stores
 * depth. */
zs_status fight_analyse_again(Fight *fight, Renderer *renderer, Scene *scene, const Frame *frame,
                              zs_error *error);

void fight_free(Fight *fight);

/* `pixels` as a percentage of those covered. */
double fight_percent(const FightCount *count, size_t pixels);

/* Those that are wrong, coplanar or at risk. */
size_t fight_pixels(const FightCount *count);

/* By the share that fights, then by the share that is wrong. An empty frame is the best. */
bool fight_is_worse(const FightCount *one, const FightCount *other);

#endif
