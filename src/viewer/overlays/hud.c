/* Places the messages on the screen. */
#include "hud.h"

#include <math.h>

#include "palette.h"
#include "panel.h"

/* A quicker load shows no message, so that a reload does not flicker. */
static const double PATIENCE_SECONDS = 0.15;
enum { MESSAGE_COLUMNS = 90, SMALL_NOTICE_COLUMNS = 50 };

/* Shows it in the middle of the area's width, and takes the space down to it out of the area. */
static void draw_message(Viewer *viewer, CanvasRect *area, double y, bool is_error, Panel *panel)
{
    const int32_t width =
        (int32_t)fmin(area->width, MESSAGE_COLUMNS * viewer->lettering.size / 2.0);
    const CanvasRect middle = {area->x + (area->width - width) / 2, area->y, width, area->height};
    panel->is_error = is_error;
    const CanvasRect rect =
        panel_place(panel, &viewer->lettering, &viewer->screen, middle, (CanvasPoint){0.5, y});
    area->height -= rect.y + rect.height - area->y;
    area->y = rect.y + rect.height;
    panel->count = 0;
}

/* These say that the picture is not what was asked for, and so they go over it. */
static void draw_messages(Viewer *viewer)
{
    const Files *files = &viewer->files;
    CanvasRect area = picture_rect(viewer);
    CanvasRect whole = area;
    Panel panel = {0};
    if (viewer->scene && viewer->picture.problem[0]) {
        panel_add(&panel, "", "Nothing is visible: %s.", viewer->picture.problem);
        panel_add(&panel, "", "z fits the scene, and Backspace undoes every change.")->text_color =
            DIM_COLOR;
        draw_message(viewer, &whole, 0.45, viewer->picture.has_failed, &panel);
    }
    if (viewer->scene && files->failure.status != ZS_OK) {
        panel_add(&panel, "", "%s", files->failure.message);
        panel_add(&panel, "", "This is the last version that loaded.");
        draw_message(viewer, &area, 0, true, &panel);
    }
    const double waited = viewer->now_seconds - files->pending_since_seconds;
    if (files->pending && waited > PATIENCE_SECONDS) {
        panel_add(&panel, "", "Loading %s … %.1f s", files->pending->name, waited);
        draw_message(viewer, &area, viewer->scene ? 0 : 0.45, false, &panel);
    }
}

/* Over the first lines of the bar. What the bar cannot hold rises into the picture. */
static void draw_notice(Viewer *viewer, int32_t status_width)
{
    Lettering *lettering = &viewer->lettering;
    const int32_t usual_size = lettering->size;
    if (viewer->width < SMALL_NOTICE_COLUMNS * usual_size / 2)
        lettering->size = lettering_size(0.75 * viewer->scale);
    Panel panel = {0};
    panel_add(&panel, "", "%s", viewer->notice.text);
    const int32_t trim = lettering->size / 4;
    CanvasRect box = panel_measure(&panel, lettering, viewer->width);
    /* Whole lines of the bar, so that none shows by half. */
    const int32_t line = line_height(usual_size);
    box.height = (box.height - 4 * trim + line - 1) / line * line + usual_size / 4;
    box.y = (int32_t)fmin(bar_rect(viewer).y, viewer->height - box.height);
    box.width = box.width <= status_width ? status_width : viewer->width;
    canvas_rect(&viewer->screen, box, BAR_COLOR);
    canvas_rect(&viewer->screen, box, viewer->notice.is_error ? ERROR_PANEL_COLOR : NOTICE_COLOR);
    box.y -= trim;
    panel_draw_text(&panel, lettering, &viewer->screen, box);
    lettering->size = usual_size;
}

void draw_hud(Viewer *viewer, int32_t status_width)
{
    draw_messages(viewer);
    if (viewer->notice.text[0])
        draw_notice(viewer, status_width);
}
