/* Charts the wrong pixels of a sweep against the setting that it runs over. */
#ifndef ZSPAN_LAB_PLOT_SWEEP_CURVES_H
#define ZSPAN_LAB_PLOT_SWEEP_CURVES_H

#include "fight_figures.h"

/* Refuses variants that would make too many curves. */
zs_status check_sweep_curves(const Variants *variants, zs_error *error);

zs_status draw_sweep_curves(const Sweep *sweep, const char *path, Figure *figure, zs_error *error);

#endif
