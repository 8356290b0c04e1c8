/* Triangles, lines and points after set-up: all that the later stages know of them.
 *
 * Each kind is the part of a box that lies within three half-planes. With (dx, dy) the subpixels
 * from its origin to a sample, e0 = a0 dx + b0 dy and e1 = a1 dx + b1 dy, they are
 *
 *     e0 >= 0      e1 >= 0      extent - e0 - e1 >= 0
 *
 * and equality counts on left and top edges alone. For a triangle these are its edges, and extent
 * is twice its area. For a line, e1 is 0, the other two are its sides, and the box cuts its ends.
 * A point is its box. */
#ifndef ZSPAN_PIPELINE_PRIMITIVE_H
#define ZSPAN_PIPELINE_PRIMITIVE_H

#include "draw_state.h"

enum { BATCH_PRIMITIVES = 64 };

/* The top-left rule: a sample exactly on an edge is inside if the inside is to its right, or
 * straight below it. The triangle across the edge has the opposite signs, so exactly one has it.
 * Gives 0 if the edge with gradient (a, b) has the sample, and otherwise -1. A macro, so that it
 * serves 32-bit integers and vectors of them alike. */
#define EDGE_BIAS(a, b) (((a) + (-(b) >> 31)) >> 31)

typedef enum PrimitiveFlag {
    PRIMITIVE_BACK = 1,
    PRIMITIVE_Y_MAJOR = 2,   /* a line that is steeper than 45 degrees */
    PRIMITIVE_BACKWARD = 4,  /* a line that runs toward the left, or if y-major, down */
    PRIMITIVE_ONE_COLOR = 8, /* its corners have the same colour, within 0 to 1 */
    PRIMITIVE_WHITE = 16,    /* and that is opaque white */
    PRIMITIVE_BLACK = 32     /* or black, with any alpha */
} PrimitiveFlag;

/* One primitive's half-planes. */
typedef struct Outline {
    Box box;
    int32_t origin_x, origin_y;
    int32_t a0, b0, a1, b1;
    int32_t line_width; /* in subpixels along the minor axis; 0 if it is not a line */
} Outline;

/* One value for each primitive of a batch. */
typedef float Floats[BATCH_PRIMITIVES];
typedef int32_t Ints[BATCH_PRIMITIVES];
typedef double Doubles[BATCH_PRIMITIVES];

/* For a primitive small enough that its edges fit 16 bits. A pair is x and y in 16 bits each, in
 * subpixels from the tile's first pixel. */
typedef struct SmallShapes {
    Ints ab0, ab1;
    Ints c0, c1, c2;  /* the constant of each half-plane, less 1 where equality does not count */
    Ints first_block; /* the Place of its box's first */
    Ints bands_skipped, reciprocal; /* of each strip, and of the bands that are not skipped */
} SmallShapes;

typedef struct LargeShapes {
    Ints a0, b0, a1, b1;
    Ints line_width;
} LargeShapes;

/* A function of (dx, dy) that is 0 at the origin. */
typedef struct Slopes {
    Floats dx, dy;
} Slopes;

/* The value at corner 0, and how much greater it is at corners 1 and 2. */
typedef struct Rises {
    Floats first, rise1, rise2;
} Rises;

typedef struct WideRises {
    Doubles first, per_e0, per_e1;
} WideRises;

/* Depth in double, from edge values that are exact, so that a sliver loses no precision. */
typedef struct WideDepths {
    Doubles e0_dx, e0_dy, e1_dx, e1_dy;
    WideRises z, q;
    Floats offset;
} WideDepths;

/* A batch with one state and mode, set up for one tile. It never leaves the first-level cache. */
typedef struct Primitives {
    Ints block_count; /* of a small one's box; 0 if there is nothing to draw, and -1 if it is large
                       */
    Ints box_low, box_high;
    Floats origin_x, origin_y; /* whole subpixels from the tile's first pixel */
    Ints flags, ids;
    Ints pixels;        /* the colour of corner 0, packed */
    Ints stipple_start; /* the pattern's counter at the tile's first column, or row */
    Floats radius;      /* of a point, in subpixels */
    SmallShapes small;
    Floats z;
    Slopes z_slopes;
    Slopes weight1, weight2, q; /* the weight of corner i is weight_i / (1 + q) */
    Rises varyings[MAX_VARYING_QUADS][4];
    LargeShapes large;
    Floats nearest, farthest; /* see occlusion.h */
    WideDepths wide;
} Primitives;

#endif
