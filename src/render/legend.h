/* Where a view's label is, and where the legend of --show depth may go. */
#ifndef ZSPAN_RENDER_LEGEND_H
#define ZSPAN_RENDER_LEGEND_H

#include "scene/frame.h"

/* Rectangles here are from the top left of the view. */

typedef struct LegendPlace {
    CanvasRect rect;
    int32_t text_size;
    bool is_slim; /* one line, with the bar between the numbers */
} LegendPlace;

typedef struct LegendPlaces {
    LegendPlace items[8];
    size_t count;
    bool could_fit; /* the view is large enough for a legend, label aside */
} LegendPlaces;

/* Of labels and legends. */
int32_t view_text_size(const View *view);

/* Of no width if the view has no label. */
CanvasRect label_rect(const View *view);

/* The corners that are off the label, the best first. */
LegendPlaces legend_places(const View *view);

static inline bool rects_overlap(CanvasRect a, CanvasRect b)
{
    return a.width > 0 && b.width > 0 && a.x < b.x + b.width && b.x < a.x + a.width &&
           a.y < b.y + b.height && b.y < a.y + a.height;
}

#endif
