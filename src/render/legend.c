/* Measures a view's label, and lists the places for its legend. */
#include "legend.h"

#include <math.h>
#include <string.h>

#include "image/label.h"

enum { CORNERS = 4, SMALLEST_TEXT = 11 };

int32_t view_text_size(const View *view)
{
    const zs_rect viewport = view->camera.window.viewport;
    const int32_t side = viewport.width < viewport.height ? viewport.width : viewport.height;
    return (int32_t)fmin(fmax(side / 32.0, 15), 256);
}

CanvasRect label_rect(const View *view)
{
    const char *text = view->settings.label.value;
    if (!text || !*text)
        return (CanvasRect){0};
    const zs_rect viewport = view->camera.window.viewport;
    const int32_t size = view_text_size(view);
    double lines = 1;
    for (const char *at = strchr(text, '\n'); at; at = strchr(at + 1, '\n'))
        lines++;
    return (CanvasRect){0, 0, (int32_t)fmin(canvas_text_width(text, size) + size, viewport.width),
                        (int32_t)fmin(lines * size + size, viewport.height)};
}

/* Bottom right, top right, bottom left and top left. */
static void add_corners(const View *view, LegendPlace place, int32_t margin, LegendPlaces *places)
{
    const zs_rect viewport = view->camera.window.viewport;
    CanvasRect *rect = &place.rect;
    if (rect->width + margin > viewport.width || 4 * rect->height > viewport.height)
        return;
    places->could_fit = true;
    for (int corner = 0; corner < CORNERS; corner++) {
        rect->x = corner & 2 ? margin : viewport.width - rect->width - margin;
        rect->y = corner & 1 ? margin : viewport.height - rect->height - margin;
        if (!rects_overlap(*rect, label_rect(view)))
            places->items[places->count++] = place;
    }
}

LegendPlaces legend_places(const View *view)
{
    const int32_t size = view_text_size(view);
    LegendPlaces places = {0};
    add_corners(view, (LegendPlace){{0, 0, 12 * size + size / 2 * 2, 5 * size / 2}, size, false},
                size / 2, &places);
    /* A fitted camera leaves a twentieth of the height free, and a slim legend fits in that. */
    const double free_height = view->camera.window.viewport.height / 20.0 - 1;
    const int32_t small = (int32_t)fmax(fmin(free_height, size), SMALLEST_TEXT);
    add_corners(view, (LegendPlace){{0, 0, 14 * small, small}, small, true}, 0, &places);
    return places;
}
