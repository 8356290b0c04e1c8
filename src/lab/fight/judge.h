/* Judges one pixel by the exact geometry of what it shows, and of what is next to that in depth. */
#ifndef ZSPAN_LAB_FIGHT_JUDGE_H
#define ZSPAN_LAB_FIGHT_JUDGE_H

#include "facet.h"
#include "layers.h"

typedef enum Verdict {
    VERDICT_RIGHT,
    VERDICT_WRONG,    /* a nearer surface lost, and more depth precision would show it */
    VERDICT_COPLANAR, /* two surfaces lie in one plane, and no polygon offset settles it */
    VERDICT_AT_RISK   /* right, but only by the order of drawing or by rounding */
} Verdict;

/* All the pixels where one object shows and another loses, in one way. */
typedef struct FightPair {
    Verdict verdict;
    int32_t shown, hidden; /* objects: see scene_object_name. -1 is the background. */
    size_t pixels;
    double distance; /* the least at which they fight */
    double gap;      /* the widest between them, along the view axis; 0 if coplanar */

    /* Those of the pixels that no buffer cures: the gap is 0, or less than snapping can move them.
     * The fields after it are those of the pixel that needs most lift, among these if there are
     * any. */
    size_t inseparable;
    bool are_parallel;
    int32_t upper;   /* the object that should show; -1 if nothing says which */
    double lift;     /* how far apart their planes would have to be */
    zs_vec3 outward; /* in the world, from their plane to the side of the eye */
} FightPair;

/* A pixel, and the IDs that are there: see Layers. */
typedef struct Stack {
    CanvasPoint window;
    int32_t shown, front, second, last, early[EARLY_LAYERS];
} Stack;

typedef struct Referee Referee;

/* A wary one counts a seam as at risk if it is only just thin enough. Null if memory ran out. For
 * free(). */
Referee *referee_create(const Scene *scene, const View *view, bool is_wary);

/* `stack->front` is an ID. The pair is of one pixel, unless it is right. `is_clear` says that it is
 * right with margin to spare, as then are the few pixels up to another such with the same IDs. */
FightPair judge(Referee *referee, const Stack *stack, bool *is_clear);

#endif
