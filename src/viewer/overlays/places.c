/* Finds each panel a place on the screen where it hides nothing that matters. */
#include "places.h"

#include <stdlib.h>

#include "image/pixels.h"
#include "palette.h"
#include "render/legend.h"

static const double LARGEST_SHARE = 1.0 / 7;

void places_take(Places *places, CanvasRect rect)
{
    if (rect.width > 0 && places->taken_count < MAX_TAKEN)
        places->taken[places->taken_count++] = rect;
}

bool panel_is_modest(const Panel *panel, Lettering *lettering, CanvasRect area, double share)
{
    const CanvasRect size = panel_measure(panel, lettering, ZS_MAX_IMAGE_SIZE);
    return size.width + lettering->size <= area.width &&
           (double)size.width * size.height <= share * area.width * area.height;
}

const CanvasRect *places_obstacle(const Places *places, CanvasRect rect)
{
    for (size_t i = 0; i < places->taken_count; i++)
        if (rects_overlap(rect, places->taken[i]))
            return &places->taken[i];
    return NULL;
}

static bool covers_only_backdrop(const Places *places, CanvasRect rect)
{
    rect.x -= places->area.x;
    rect.y -= places->area.y;
    const zs_image part = canvas_view(places->picture, rect);
    for (int32_t y = 0; y < part.height; y++) {
        const uint8_t *pixel = image_pixel(&part, 0, y);
        for (int32_t x = 0; x < part.width; x++, pixel += 4)
            if (abs(pixel[0] - BACKDROP_COLOR.r) + abs(pixel[1] - BACKDROP_COLOR.g) +
                    abs(pixel[2] - BACKDROP_COLOR.b) >
                3)
                return false;
    }
    return true;
}

CanvasRect places_put(Places *places, const Panel *panel, CanvasPoint anchor)
{
    const CanvasRect area = places->area;
    const int32_t gap = places->lettering->size / 4;
    if (!panel_is_modest(panel, places->lettering, area, LARGEST_SHARE))
        return (CanvasRect){0};
    CanvasRect rect = panel_locate(panel, places->lettering, area, anchor);
    const int32_t first_y = rect.y;
    for (const CanvasRect *obstacle = NULL; (obstacle = places_obstacle(places, rect));)
        rect.y =
            anchor.y < 0.5 ? obstacle->y + obstacle->height + gap : obstacle->y - rect.height - gap;
    if (4 * abs(rect.y - first_y) > area.height || rect.y < area.y ||
        rect.y + rect.height > area.y + area.height ||
        (places->picture && !covers_only_backdrop(places, rect)))
        return (CanvasRect){0};
    panel_draw(panel, places->lettering, places->screen, rect);
    places_take(places, rect);
    return rect;
}
