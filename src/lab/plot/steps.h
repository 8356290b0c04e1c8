/* The figure of `zspan depth plot`: steps against distance, and where the codes fall. */
#ifndef ZSPAN_LAB_PLOT_STEPS_H
#define ZSPAN_LAB_PLOT_STEPS_H

#include "figure.h"
#include "lab/order.h"
#include "lab/variants.h"

enum { PLOT_POINTS = 400 };

typedef enum PlotKind { PLOT_BOTH, PLOT_STEP, PLOT_MAPPING } PlotKind;

typedef enum PlotAxis { PLOT_AXIS_AUTO, PLOT_AXIS_LINEAR, PLOT_AXIS_LOG } PlotAxis;

typedef struct Plot {
    const Variants *variants;
    PlotKind kind;
    PlotAxis mapping_axis;
    double last_distance; /* finite, and beyond every near plane */
    double gap;           /* to mark among the steps; 0 for none */
} Plot;

/* `count` distances from a setup's near plane to its far plane, or to `last` if that comes first.
 * They are spaced logarithmically where they can be. */
Distances plotted_distances(const Setup *setup, double last, size_t count);

/* Begins `figure` and draws on it. */
zs_status plot_draw(const Plot *plot, const char *path, Figure *figure, zs_error *error);

#endif
