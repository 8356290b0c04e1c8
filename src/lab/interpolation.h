/* Two crossing triangles, with depth interpolated rightly and wrongly across the screen. */
#ifndef ZSPAN_LAB_INTERPOLATION_H
#define ZSPAN_LAB_INTERPOLATION_H

#include <zspan/draw.h>

enum { CROSSING_TRIANGLES = 2, CROSSING_NEAREST = 2 };

typedef enum Method {
    METHOD_CORRECT, /* window z is linear across the screen */
    METHOD_AFFINE,  /* eye z is taken to be */
    METHOD_COUNT
} Method;

typedef struct Crossing {
    zs_context *context; /* is left without a target */
    int32_t width, height;
    double tip; /* the distance of the first triangle's far corner; at least CROSSING_NEAREST */
} Crossing;

typedef struct Sample {
    int32_t triangle; /* the one that shows; -1 for none */
    double distance;  /* as the method has it; NaN for none */
} Sample;

/* A pixel of a scanline. */
typedef struct ScanPixel {
    double distances[METHOD_COUNT][CROSSING_TRIANGLES]; /* NaN outside a triangle */
    int32_t shown[METHOD_COUNT];                        /* -1 for none */
} ScanPixel;

/* "orange" or "blue"; "none" for -1. */
const char *crossing_name(int32_t triangle);

/* Fills a sample for each pixel, the top row first. */
zs_status crossing_draw(const Crossing *crossing, Method method, Sample *samples, zs_error *error);

/* Fills a pixel for each column of this row, which is counted from the top. */
zs_status crossing_scan(const Crossing *crossing, int32_t row, ScanPixel *pixels, zs_error *error);

#endif
