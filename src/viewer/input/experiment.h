/* The keys that change the depth buffer and the look. */
#ifndef ZSPAN_VIEWER_INPUT_EXPERIMENT_H
#define ZSPAN_VIEWER_INPUT_EXPERIMENT_H

#include "actions.h"

Action change_bits, move_near, move_far, toggle_infinite_far, toggle_float, toggle_reversed;
Action next_mapping, next_style, next_cull, next_show, next_background;
Action toggle_samples, toggle_shadow;

#endif
