/* Composes the screen: the picture, the observer view, marks over both, and then the text. */
#include "screen.h"

#include <math.h>
#include <string.h>

#include "image/pixels.h"
#include "picture.h"
#include "viewer/input/planes.h"
#include "viewer/observer/legend.h"
#include "viewer/overlays/help.h"
#include "viewer/overlays/hud.h"
#include "viewer/overlays/palette.h"

static const double CHECKER_SIZE = 12;

static void copy_image(const zs_image *screen, CanvasRect rect, const zs_image *image)
{
    const zs_image part = canvas_view(screen, rect);
    const int32_t width = part.width < image->width ? part.width : image->width;
    if (width < part.width || image->height < part.height)
        canvas_clear(&part, BACKDROP_COLOR);
    for (int32_t y = 0; y < part.height && y < image->height; y++)
        memcpy(image_pixel(&part, 0, y), image_pixel(image, 0, y), 4 * (size_t)width);
}

static bool has_transparency(const Frame *frame)
{
    bool found = frame->settings.background.values[3] < 1;
    for (uint32_t i = 0; i < frame->view_count; i++)
        found |= frame->views[i].settings.background.values[3] < 1;
    return found;
}

static void draw_checkers(const zs_image *image, int32_t size)
{
    canvas_clear(image, (Rgba){236, 236, 236, 255});
    for (int32_t y = 0; y < image->height; y += size)
        for (int32_t x = y / size % 2 * size; x < image->width; x += 2 * size)
            canvas_rect(image, (CanvasRect){x, y, size, size}, (Rgba){204, 204, 204, 255});
}

static void draw_picture(const Viewer *viewer)
{
    const zs_image part = canvas_view(&viewer->screen, picture_rect(viewer));
    if (viewer->picture.has_failed) {
        canvas_clear(&part, BACKDROP_COLOR);
    } else if (has_transparency(&viewer->shown)) {
        draw_checkers(&part, (int32_t)ceil(CHECKER_SIZE * viewer->scale));
        canvas_blit(&part, 0, 0, &viewer->picture.image);
    } else {
        copy_image(&viewer->screen, picture_rect(viewer), &viewer->picture.image);
    }
}

static void draw_borders(const Viewer *viewer)
{
    const Frame *frame = &viewer->shown;
    for (uint32_t i = 0; i < frame->view_count && frame->view_count > 1; i++) {
        const CanvasRect r = pane_of_view(frame, &frame->views[i]).rect;
        const Rgba color = faded(DIM_COLOR, 0.6);
        canvas_rect(&viewer->screen, (CanvasRect){r.x, r.y - 1, r.width, 1}, color);
        canvas_rect(&viewer->screen, (CanvasRect){r.x - 1, r.y, 1, r.height}, color);
    }
}

static void mark_pick(const Viewer *viewer, const Pane *pane)
{
    const Pick *pick = &viewer->pick;
    const Hit *hit = &pick->hit;
    if (pick->id < 0)
        return;
    for (uint32_t i = 0; i < hit->corner_count; i++)
        pane_line(&viewer->screen, pane, hit->corners[i], hit->corners[(i + 1) % hit->corner_count],
                  1.6 * viewer->scale, PICK_COLOR);
    pane_knob(&viewer->screen, pane, pick->world, 2.5 * viewer->scale, PICK_COLOR);
}

static void draw_observer(Viewer *viewer)
{
    const Observer *observer = &viewer->observer;
    const CanvasRect rect = observer_rect(viewer);
    copy_image(&viewer->screen, rect, &observer->image);
    canvas_rect(&viewer->screen, (CanvasRect){rect.x, 0, 1, rect.height}, faded(DIM_COLOR, 0.4));
    if (!observer->is_placed)
        return;
    if (viewer->pick.active)
        mark_pick(viewer, &observer->pane);
    if (!viewer->hides_panels)
        draw_plane_handles(viewer, &observer->pane);
    draw_legend(viewer);
}

static void compose(Viewer *viewer)
{
    const Frame *frame = &viewer->shown;
    if (!viewer->scene) {
        canvas_clear(&viewer->screen, BACKDROP_COLOR);
        return;
    }
    draw_picture(viewer);
    if (!viewer->hides_panels) {
        const Pane pane = pane_of_view(frame, chosen_view(viewer, frame));
        draw_borders(viewer);
        draw_plane_handles(viewer, &pane);
    }
    if (viewer->pick.active) {
        const Pane pane = pane_of_view(frame, &frame->views[viewer->pick.view]);
        mark_pick(viewer, &pane);
    }
    if (viewer->observing)
        draw_observer(viewer);
}

static void update_observer(Viewer *viewer, bool camera_changed)
{
    const ObserverJob job = {renderer_context(viewer->renderer),
                             viewer->scene,
                             chosen_view(viewer, &viewer->shown),
                             observer_rect(viewer),
                             viewer->scale,
                             camera_changed};
    zs_error error;
    if (observer_draw(&viewer->observer, &job, &error) != ZS_OK)
        notify_error(viewer, &error);
}

const zs_image *viewer_draw(Viewer *viewer)
{
    const double start = viewer_clock(viewer);
    const Stale stale = viewer->stale;
    zs_image *screen = &viewer->screen;
    if (viewer->scene && stale >= STALE_PICTURE)
        picture_update(viewer);
    if (viewer->scene && stale >= STALE_OBSERVER && viewer->observing)
        update_observer(viewer, stale >= STALE_PICTURE);
    viewer->stale = STALE_NOTHING;
    if (screen->width != viewer->width || screen->height != viewer->height) {
        zs_image_free(screen);
        if (zs_image_create(viewer->width, viewer->height, screen, NULL) != ZS_OK)
            return NULL;
    }
    compose(viewer);
    if (stale >= STALE_OBSERVER)
        viewer->frame_seconds = viewer_clock(viewer) - start;
    if (viewer->shows_help)
        draw_help(viewer);
    else
        draw_hud(viewer);
    const bool is_whole = !viewer->lettering.ran_out;
    viewer->lettering.ran_out = false;
    return is_whole ? screen : NULL;
}
