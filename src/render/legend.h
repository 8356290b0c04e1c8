/* Finds room for the legend of --show depth, off the view's label and off the scene. */
#ifndef ZSPAN_RENDER_LEGEND_H
#define ZSPAN_RENDER_LEGEND_H

#include "scene/frame.h"

/* Rectangles here are from the top left of the view. */

typedef struct LegendPlace {
    CanvasRect rect; /* of no width if the view is too small for any */
    int32_t text_size;
    bool is_slim; /* one line, with the bar between the numbers */
} LegendPlace;

/* Of labels and legends. */
int32_t view_text_size(const View *view);

/* Of no width if the view has no label. */
CanvasRect label_rect(const View *view);

/* It goes by the scene's geometry and not by pixels, so that every crop agrees. If the scene leaves
 * no room, the legend is slim and at the bottom right. */
LegendPlace place_legend(const Scene *scene, const View *view);

static inline bool rects_overlap(CanvasRect a, CanvasRect b)
{
    return a.width > 0 && b.width > 0 && a.x < b.x + b.width && b.x < a.x + a.width &&
           a.y < b.y + b.height && b.y < a.y + a.height;
}

#endif
