/* What keys do. `way` is 1 or -1 where an action has two directions, and otherwise as noted. */
#ifndef ZSPAN_VIEWER_INPUT_ACTIONS_H
#define ZSPAN_VIEWER_INPUT_ACTIONS_H

#include "viewer/state.h"

typedef void Action(Viewer *viewer, int32_t way);

#endif
