/* A setup is all that decides which code a distance gets. Experiments compare setups. */
#ifndef ZSPAN_LAB_SETUP_H
#define ZSPAN_LAB_SETUP_H

#include "scene/frame.h"

typedef struct Setup {
    zs_depth_scale scale;
    zs_clip_depth clip_depth;
    zs_precision precision; /* single or double */
} Setup;

typedef enum Aspect {
    ASPECT_FORMAT,
    ASPECT_BITS,
    ASPECT_ROUNDING,
    ASPECT_DIRECTION,
    ASPECT_MAPPING,
    ASPECT_CLIP_DEPTH,
    ASPECT_PROJECTION,
    ASPECT_NEAR,
    ASPECT_FAR,
    ASPECT_RANGE_FROM,
    ASPECT_RANGE_TO,
    ASPECT_PRECISION,
    ASPECT_COUNT
} Aspect;

/* Bit a stands for Aspect a. */
typedef uint32_t AspectSet;
enum { ALL_ASPECTS = (1 << ASPECT_COUNT) - 1 };

typedef struct AspectValue {
    const char *word; /* null for a number */
    double number;
} AspectValue;

typedef struct Phrase {
    char text[256];
} Phrase;

Setup setup_of_view(const View *view);

/* With no scene: `flags` must give near and far. */
zs_status setup_of_flags(const Settings *flags, Setup *setup, zs_error *error);

/* A view with no viewport, of which only the depth settings and the projection are filled. */
zs_status setup_view(const Setup *setup, View *view, zs_error *error);

/* As a column's heading. */
const char *aspect_key(Aspect aspect);

AspectValue setup_value(const Setup *setup, Aspect aspect);

/* The aspects that follow from others: float depth's rounding, and reversed depth's clip depth. */
AspectSet setup_implied(const Setup *setup);

AspectSet setup_differences(const Setup *one, const Setup *other);

/* Such as "float32, reversed, near 0.1". It leaves out what is usual, so it may be empty. */
Phrase setup_phrase(const Setup *setup, AspectSet aspects);

/* Appends to a phrase, after a comma unless it is empty. */
__attribute__((format(printf, 2, 3))) void phrase_add(Phrase *phrase, const char *format, ...);

#endif
