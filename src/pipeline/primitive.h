/* A triangle, line or point after set-up: all that the back end knows of it.
 *
 * Each kind is the part of a box that lies within three half-planes. With (dx, dy) the subpixels
 * from `origin` to a sample, e0 = a0 dx + b0 dy and e1 = a1 dx + b1 dy, they are
 *
 *     e0 >= 0      e1 >= 0      extent - e0 - e1 >= 0
 *
 * and equality counts on left and top edges alone. For a triangle these are its edges, and extent
 * is twice its area. For a line, e1 is 0, the other two are its sides, and the box cuts its ends.
 * A point is its box. */
#ifndef ZSPAN_PRIMITIVE_H
#define ZSPAN_PRIMITIVE_H

#include "draw_state.h"

/* A rotated grid, in subpixels from the centre of a pixel. */
enum { MAX_SAMPLES = 4, SAMPLE_REACH = 96 };
static const int32_t SAMPLE_X[MAX_SAMPLES] = {-32, 96, -96, 32};
static const int32_t SAMPLE_Y[MAX_SAMPLES] = {-96, -32, 32, 96};

/* A primitive under this many subpixels a side is covered by SmallEdges: no product overflows. */
enum { SMALL_EXTENT = 32 * SUBPIXELS };

typedef enum PrimitiveFlag {
    PRIMITIVE_LINE = 1,
    PRIMITIVE_POINT = 2,
    PRIMITIVE_SMALL = 4,
    PRIMITIVE_BACK = 8,
    PRIMITIVE_Y_MAJOR = 16,   /* a line that is steeper than 45 degrees */
    PRIMITIVE_BACKWARD = 32,  /* a line that runs toward the left, or if y-major, down */
    PRIMITIVE_RESTART = 64,   /* a line that starts the stipple pattern again */
    PRIMITIVE_BOXED = 128,    /* the box cuts it, and not the half-planes alone */
    PRIMITIVE_ONE_COLOR = 256 /* its corners have the same colour */
} PrimitiveFlag;

typedef struct LargeEdges {
    int32_t a0, b0, a1, b1;
    int32_t line_width; /* in subpixels along the minor axis */
} LargeEdges;

typedef struct SmallEdges {
    int32_t ab0, ab1;   /* 16-bit pairs */
    int32_t c0, c1, c2; /* the constant of each half-plane, less 1 where equality does not count */
} SmallEdges;

/* Set-up writes this a quad at a time, so the order of the fields matters. */
typedef struct Primitive {
    uint16_t x0, y0, x1, y1; /* the box */
    int32_t origin_x, origin_y;

    uint32_t flags;
    int32_t id;
    int32_t stipple_start; /* the pattern's counter at column (or row) 0 */
    union {
        LargeEdges large;
        SmallEdges small;
    } edges;

    /* Planes over (dx, dy). The weight of corner i is weight_i / q, where q is 1 at the origin. */
    float weight1_dx, weight1_dy, weight2_dx, weight2_dy;
    float q_dx, q_dy, z_dx, z_dy;

    float z, padding;
    const DrawState *state;

    /* For each varying: its value at corner 0, then corners 1 and 2 less that. A WideDepth follows
     * if the state's depth is wide. */
    Quad varyings[];
} Primitive;

_Static_assert(sizeof(Primitive) == 6 * sizeof(Quad), "set-up writes six quads");

/* Depth in double, from edge values that are exact, so that a sliver loses no precision. */
typedef struct WideDepth {
    double e0_dx, e0_dy, e1_dx, e1_dy;
    double z, z_per_e0, z_per_e1; /* window z; under a mapping, distance / w */
    double q, q_per_e0, q_per_e1; /* 1 / w */
    double offset, padding;
} WideDepth;

static inline Box primitive_box(const Primitive *primitive)
{
    return (Box){primitive->x0, primitive->y0, primitive->x1, primitive->y1};
}

#endif
