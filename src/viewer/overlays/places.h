/* Finds each panel a place on the screen where it hides nothing that matters. */
#ifndef ZSPAN_VIEWER_OVERLAYS_PLACES_H
#define ZSPAN_VIEWER_OVERLAYS_PLACES_H

#include "panel.h"
#include "scene/scene.h"

/* A panel's forms, from the largest. One that does not fit gives way to the next. */
typedef enum Fold { FOLD_FULL, FOLD_SHORT, FOLD_BRIEF, FOLD_LINE, FOLD_COUNT } Fold;

enum { MAX_TAKEN = 2 * MAX_VIEWPORTS + 8 };

/* A part of the screen, and what is in it already. */
typedef struct Places {
    Lettering *lettering;
    const zs_image *screen;
    CanvasRect area;
    const zs_image *picture; /* of the area, if panels may cover only its backdrop; or null */
    CanvasRect taken[MAX_TAKEN];
    size_t taken_count;
} Places;

void places_take(Places *places, CanvasRect rect);

/* One of the taken rectangles that `rect` overlaps; null if none. */
const CanvasRect *places_obstacle(const Places *places, CanvasRect rect);

/* Whether the panel needs no broken lines, and takes at most this share of the area. */
bool panel_is_modest(const Panel *panel, Lettering *lettering, CanvasRect area, double share);

/* Draws a modest panel at `anchor`, which is as for panel_place, or as little above or below it as
 * clears what is taken. Returns where; with no width, and nothing drawn, if there is no room. */
CanvasRect places_put(Places *places, const Panel *panel, CanvasPoint anchor);

#endif
