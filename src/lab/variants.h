/* Depth flags that take lists, and the variants that all their combinations make. */
#ifndef ZSPAN_LAB_VARIANTS_H
#define ZSPAN_LAB_VARIANTS_H

#include "range.h"
#include "setup.h"

enum { MAX_VARIANTS = 1024, MAX_CASES = 32 };

/* The flags that take lists. Among the variants, the last changes fastest. */
typedef enum Knob {
    KNOB_PROJECTION,
    KNOB_CLIP_DEPTH,
    KNOB_DIRECTION,
    KNOB_MAPPING,
    KNOB_FORMAT,
    KNOB_ROUNDING,
    KNOB_PRECISION,
    KNOB_FAR,
    KNOB_NEAR,
    KNOB_BITS,
    KNOB_COUNT
} Knob;

/* Start with zeros. */
typedef struct Comparison {
    NumberList lists[KNOB_COUNT];
    /* Each is some settings, such as "depth-format=float reversed-z", and is borrowed. */
    const char *cases[MAX_CASES];
    size_t case_count;
} Comparison;

/* The projection is a group of its own, because a scene's is among its camera flags. */
enum { COMPARED_DEPTH, COMPARED_PROJECTION };

extern const OptionTable comparison_table;

/* The OptionSet.take of that table, for a Comparison. */
zs_status comparison_take(const Option *option, const char *text, void *values, zs_error *error);

typedef struct Variant {
    Settings flags;
    Setup setup; /* with a scene, that of its first view */
} Variant;

typedef struct Variants {
    Variant *items; /* for free() */
    size_t count;
    AspectSet differences;
} Variants;

/* Every combination of the lists, in every case, over `flags`; but no setup twice. Without a scene,
 * near and far must come from somewhere. After a failure there is nothing to free. */
zs_status variants_make(const Comparison *comparison, const Settings *flags, Scene *scene,
                        Variants *variants, zs_error *error);

/* What sets this one apart from the others, in all but `ignored`. Never empty. */
Phrase variant_label(const Variants *variants, size_t index, AspectSet ignored);

/* What they all have in common; it may be empty. */
Phrase variants_caption(const Variants *variants);

/* The --frustum that shows at another near plane what a view's own shows. Not given if the view has
 * another kind of lens, which near does not change. */
Vector frustum_at(const Settings *view, double near);

#endif
