/* All that moves by itself: the turntable, flight, play, glides and the observer's stages. */
#ifndef ZSPAN_VIEWER_INPUT_MOTION_H
#define ZSPAN_VIEWER_INPUT_MOTION_H

#include "actions.h"

bool motion_is_active(const Viewer *viewer);
void motion_advance(Viewer *viewer, double seconds);

/* How far the glide has got, from 0 to 1. */
double glide_share(const Viewer *viewer);

void steer(Viewer *viewer, Steer key, bool held);

/* Whether a key that steers is down in flight, so that its letter means nothing else. */
bool is_steering(const Viewer *viewer);

Action toggle_flight, toggle_turntable, toggle_observer;
Action run_stages, next_stage;

#endif
