/* Turns SDL's events into the viewer's input. */
#ifndef ZSPAN_VIEWER_EVENTS_H
#define ZSPAN_VIEWER_EVENTS_H

#include "window.h"

/* Waits up to `seconds` for an event, and hands the viewer all that have come. False if the window
 * was closed. */
bool window_take_events(Window *window, Viewer *viewer, double seconds);

#endif
