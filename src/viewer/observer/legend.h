/* The words in the observer view. */
#ifndef ZSPAN_VIEWER_OBSERVER_LEGEND_H
#define ZSPAN_VIEWER_OBSERVER_LEGEND_H

#include "viewer/state.h"

/* For an observer that is placed. */
void draw_legend(Viewer *viewer);

#endif
