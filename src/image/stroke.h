/* The one antialiased primitive, which both lines and letters are made of. */
#ifndef ZSPAN_IMAGE_STROKE_H
#define ZSPAN_IMAGE_STROKE_H

#include "canvas.h"

typedef struct Segment {
    CanvasPoint from, to;
} Segment;

/* Covers what is within width / 2 of any segment, blending each pixel once, so joints do not show.
 * Draws nothing if a number is not finite. */
void canvas_stroke(const zs_image *image, const Segment *segments, size_t count, double width,
                   Rgba color);

#endif
