/* Finds each panel a place on the screen where it hides nothing that matters. */
#ifndef ZSPAN_VIEWER_OVERLAYS_PLACES_H
#define ZSPAN_VIEWER_OVERLAYS_PLACES_H

#include "panel.h"

enum { MAX_TAKEN = 8 };

/* A part of the screen, and what is in it already. */
typedef struct Places {
    Lettering *lettering;
    const zs_image *screen;
    CanvasRect area;
    const zs_image *picture; /* of the area; panels may cover only its backdrop */
    CanvasRect taken[MAX_TAKEN];
    size_t taken_count;
} Places;

void places_take(Places *places, CanvasRect rect);

/* One of the taken rectangles that `rect` overlaps; null if none. */
const CanvasRect *places_obstacle(const Places *places, CanvasRect rect);

/* Draws a panel at `anchor`, which is as for panel_place, or as little above or below it as
 * clears what is taken. Returns where; with no width, and nothing drawn, if there is no room. */
CanvasRect places_put(Places *places, const Panel *panel, CanvasPoint anchor);

#endif
