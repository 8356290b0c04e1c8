/* Finds z-fighting: the pixels of a frame that show another surface than exact visibility would.
 *
 * Filled polygons are judged, at pixel centres. Lines and points are not. */
#ifndef ZSPAN_LAB_FIGHT_H
#define ZSPAN_LAB_FIGHT_H

#include "layers.h"

typedef enum Verdict {
    VERDICT_RIGHT,
    VERDICT_WRONG,   /* a nearer surface lost, and more depth precision would show it */
    VERDICT_COPLANAR /* two surfaces lie in one plane, and no polygon offset settles it */
} Verdict;

/* All the pixels where one object shows and another loses, in one way. */
typedef struct FightPair {
    Verdict verdict;
    int32_t shown, hidden; /* objects: see scene_object_name. `shown` is -1 for the background. */
    size_t pixels;
    double distance; /* the least at which they fight */
    double gap;      /* the widest between them, along the view axis; 0 if coplanar */
} FightPair;

typedef struct FightCount {
    size_t covered; /* pixels where something should show */
    size_t wrong, coplanar;
    double nearest, farthest; /* distances of what should show; NaN if nothing is covered */
} FightCount;

/* Start with zeros. The memory is reused from frame to frame. */
typedef struct Fight {
    FightCount count;
    FightPair *pairs; /* those with the most pixels first */
    size_t pair_count;
    uint8_t *verdicts; /* a Verdict for each pixel of `shown` */
    FrameData shown;   /* what the frame's own settings draw */
    Layers layers;     /* what its last view should have drawn */
} Fight;

/* Draws the frame's depth and IDs four times. After a failure, only fight_free may use `fight`
 * until this has succeeded. */
zs_status fight_analyse(Fight *fight, Renderer *renderer, Scene *scene, const Frame *frame,
                        zs_error *error);

void fight_free(Fight *fight);

/* `pixels` as a percentage of those covered. */
double fight_percent(const FightCount *count, size_t pixels);

#endif
