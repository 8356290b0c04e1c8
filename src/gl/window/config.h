/* The configurations that GLX and EGL offer: every combination of buffers, each with a number whose
 * bits choose them. Counting up gives the order that both prefer. */
#ifndef ZSPAN_GL_WINDOW_CONFIG_H
#define ZSPAN_GL_WINDOW_CONFIG_H

#include "gl/surface.h"

enum {
    HAS_ACCUMULATION = 1,
    HAS_STENCIL = 2,
    /* 24 bits come before 32, which need double precision and so are slower. */
    DEPTH_24 = 4,
    DEPTH_32 = 8,
    DEPTH_16 = 12,
    DEPTH_MASK = 12,
    HAS_SAMPLES = 16,
    HAS_BACK = 32,
    HAS_ALPHA = 64,
    CONFIG_COUNT = 128,
    FULLEST_CONFIG = CONFIG_COUNT - 1 - DEPTH_24
};

/* Higher bits are ignored. */
Config config_numbered(int number);

/* The first, with any alpha, depth, stencil and accumulation that the second has beyond it. */
int config_widened(int number, int other);

/* How a configuration's value must compare with the one asked for. */
typedef enum Match { AT_LEAST, EXACTLY, ALL_BITS, ANYHOW } Match;

typedef struct Attribute {
    int name;
    Match match;
    int value;
} Attribute;

/* One that is not in the table has the name 0, and must be exactly 0. */
Attribute attribute_named(const Attribute *table, size_t count, int name);

/* Both interfaces say -1 for "do not care". */
bool attribute_satisfies(Attribute attribute, int wanted);

#endif
