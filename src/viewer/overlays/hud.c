/* Places the panels and messages on the screen. */
#include "hud.h"

#include <math.h>

#include "palette.h"
#include "status.h"

/* A quicker load shows no message, so that a reload does not flicker. */
static const double PATIENCE_SECONDS = 0.15;
enum {
    MAX_LISTED_PARAMETERS = 12,
    MESSAGE_COLUMNS = 90,
    FEWEST_MESSAGE_COLUMNS = 32,
    SMALL_NOTICE_COLUMNS = 50
};

static void describe_parameters(const Viewer *viewer, Fold fold, Panel *panel)
{
    const Scene *scene = viewer->scene;
    const uint32_t chosen = viewer->chosen_parameter % scene->parameter_count;
    const uint32_t listed = fold == FOLD_LINE ? 1 : MAX_LISTED_PARAMETERS;
    const uint32_t first = chosen - chosen % listed;
    for (uint32_t i = first; i < scene->parameter_count && i < first + listed; i++) {
        const Parameter *parameter = &scene->parameters[i];
        const char *keys = parameter->keys[0] ? parameter->keys : i == chosen ? "><" : "  ";
        PanelRow *row = fold == FOLD_LINE
                            ? panel_add(panel, parameter->name, "%.4g", parameter->value)
                            : panel_add(panel, parameter->name, "%8.4g  %c %c", parameter->value,
                                        keys[0], keys[1]);
        row->label_color = i == chosen ? FRUSTUM_COLOR : DIM_COLOR;
    }
    if (fold == FOLD_FULL)
        panel_add(panel, "", viewer->motion.playing ? "Space stops" : "Space plays")->text_color =
            DIM_COLOR;
}

/* In the largest form that has room, and perhaps not at all. */
static CanvasRect put_folded(const Viewer *viewer, Places *places, CanvasPoint anchor,
                             void (*describe)(const Viewer *viewer, Fold fold, Panel *panel))
{
    CanvasRect rect = {0};
    Panel panel = {0};
    for (Fold fold = FOLD_FULL; fold < FOLD_COUNT && rect.width == 0; fold++) {
        panel.count = 0;
        describe(viewer, fold, &panel);
        rect = places_put(places, &panel, anchor);
    }
    return rect;
}

/* Returns where the parameters are. */
static CanvasRect draw_panels(Viewer *viewer)
{
    Places places = {&viewer->lettering, &viewer->screen, .area = picture_rect(viewer)};
    for (size_t i = 0; i < viewer->picture.caption_count; i++)
        places_take(&places, viewer->picture.captions[i]);
    (void)put_folded(viewer, &places, (CanvasPoint){0, 1}, describe_status);
    if (viewer->scene->parameter_count == 0)
        return (CanvasRect){0};
    return put_folded(viewer, &places, (CanvasPoint){1, 0}, describe_parameters);
}

/* Beside the pixel, on whichever side has room. The whole of it has been printed. */
static void draw_pick_panel(Viewer *viewer)
{
    static const double largest_share = 1.0 / 4;
    const CanvasRect whole = {0, 0, viewer->width, viewer->height};
    Panel panel = {0};
    describe_pick(viewer, false, &panel);
    if (!panel_is_modest(&panel, &viewer->lettering, whole, largest_share)) {
        panel.count = 0;
        describe_pick(viewer, true, &panel);
    }
    const Pick *pick = &viewer->pick;
    const int32_t gap = 2 * viewer->lettering.size;
    CanvasRect rect = panel_measure(&panel, &viewer->lettering, viewer->width);
    const bool fits_right = pick->column + gap + rect.width <= viewer->width;
    const bool fits_above = pick->row - gap - rect.height >= 0;
    rect.x = fits_right ? pick->column + gap : (int32_t)fmax(pick->column - gap - rect.width, 0);
    rect.y = fits_above ? pick->row - gap - rect.height : pick->row + gap;
    panel_draw(&panel, &viewer->lettering, &viewer->screen, rect);
}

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

/* They keep clear of `taken`, which is at the top right. */
static void draw_messages(Viewer *viewer, CanvasRect taken)
{
    const Files *files = &viewer->files;
    CanvasRect area = picture_rect(viewer);
    CanvasRect whole = area;
    const int32_t usual_size = viewer->lettering.size;
    if (taken.width && taken.x < FEWEST_MESSAGE_COLUMNS * viewer->lettering.size / 2)
        area.y = taken.y + taken.height;
    else if (area.width - 2 * taken.width < MESSAGE_COLUMNS * viewer->lettering.size / 2)
        area.width -= taken.width ? area.width - taken.x : 0;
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
    if (area.width < SMALL_NOTICE_COLUMNS * usual_size / 2)
        lettering_set_scale(&viewer->lettering, 0.75 * viewer->scale);
    if (viewer->notice.text[0]) {
        panel_add(&panel, "", "%s", viewer->notice.text);
        draw_message(viewer, &area, 0, viewer->notice.is_error, &panel);
    }
    viewer->lettering.size = usual_size;
}

void draw_hud(Viewer *viewer)
{
    const CanvasRect parameters =
        viewer->scene && !viewer->hides_panels ? draw_panels(viewer) : (CanvasRect){0};
    if (viewer->pick.active)
        draw_pick_panel(viewer);
    draw_messages(viewer, parameters);
}
