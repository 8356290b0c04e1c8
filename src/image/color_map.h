/* A colour map for numbers. */
#ifndef ZSPAN_IMAGE_COLOR_MAP_H
#define ZSPAN_IMAGE_COLOR_MAP_H

#include "canvas.h"

/* From dark violet at 0 through blue and green to light yellow at 1, evenly in perceived lightness.
 * `t` is clamped, and NaN counts as 0. It is not quick: tabulate it for whole pictures. */
Rgba canvas_color_map(double t);

#endif
