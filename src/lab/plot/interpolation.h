/* The figure of `zspan depth interpolation`. */
#ifndef ZSPAN_LAB_PLOT_INTERPOLATION_H
#define ZSPAN_LAB_PLOT_INTERPOLATION_H

#include "figure.h"
#include "lab/interpolation.h"

/* Begins `figure`, with both pictures above the distances and the error along a row. `pixels` are
 * those of crossing_scan for that row. */
zs_status draw_crossing(const Crossing *crossing, int32_t row, const ScanPixel *pixels,
                        const char *path, Figure *figure, zs_error *error);

#endif
