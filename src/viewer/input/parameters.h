/* Steps and plays a scene's parameters. */
#ifndef ZSPAN_VIEWER_INPUT_PARAMETERS_H
#define ZSPAN_VIEWER_INPUT_PARAMETERS_H

#include "actions.h"

void step_parameter(Viewer *viewer, uint32_t index, int32_t way);
void play_parameters(Viewer *viewer, double seconds);

Action next_parameter, step_chosen_parameter, toggle_play;

#endif
