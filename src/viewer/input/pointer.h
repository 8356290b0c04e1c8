/* What the mouse does. */
#ifndef ZSPAN_VIEWER_INPUT_POINTER_H
#define ZSPAN_VIEWER_INPUT_POINTER_H

#include "viewer/state.h"

/* For a press, a move, a release or a turn of the wheel. Needs a scene. */
void use_pointer(Viewer *viewer, const Input *input);

#endif
