/* Lays the table of keys out in as many columns as the window needs. */
#ifndef ZSPAN_VIEWER_OVERLAYS_HELP_H
#define ZSPAN_VIEWER_OVERLAYS_HELP_H

#include "hud.h"

/* Every key, over the whole screen. */
void draw_help(Viewer *viewer);

#endif
