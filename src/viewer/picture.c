/* Draws the camera's picture. While slow frames follow each other, it leaves out antialiasing. */
#include "picture.h"

#include <math.h>

#include "lab/fight/heat.h"
#include "render/legend.h"
#include "render/reason.h"
#include "viewer/input/motion.h"
#include "viewer/input/moves.h"

static const double REST_SECONDS = 0.2;
static const double FRAME_BUDGET_SECONDS = 1.0 / 50;
static const double MOST_LATENESS_SECONDS = 0.08;

static void find_captions(Picture *picture, const Frame *frame)
{
    picture->caption_count = 0;
    for (const View *view = frame->views; view < frame->views + frame->view_count; view++) {
        const CanvasRect whole = frame_image_rect(frame, view->camera.window.viewport);
        const CanvasRect rects[] = {label_rect(view), picture->report.legends[view - frame->views]};
        for (const CanvasRect *r = rects; r < rects + LENGTH(rects); r++)
            picture->captions[picture->caption_count++] =
                (CanvasRect){whole.x + r->x, whole.y + r->y, r->width, r->height};
    }
}

zs_status picture_draw(Viewer *viewer, const Frame *frame, zs_error *error)
{
    Picture *picture = &viewer->picture;
    zs_status status = frame_fit_image(frame, &picture->image, error);
    if (status == ZS_OK)
        status =
            renderer_picture(viewer->renderer, viewer->scene, frame, &picture->image, NULL, error);
    picture->report = renderer_report(viewer->renderer);
    find_captions(picture, frame);
    picture->problem[0] = '\0';
    if (status == ZS_OK && picture->report.empty)
        (void)snprintf(
            picture->problem, sizeof picture->problem, "%s",
            empty_reason(viewer->scene, chosen_view(viewer, frame), &picture->report.stats).text);
    if (status == ZS_OK && viewer->shows_fight)
        status = fight_analyse(&picture->fight, viewer->renderer, viewer->scene, frame, error);
    if (status == ZS_OK && viewer->shows_fight)
        status = fight_paint(&picture->fight, &picture->image, error);
    picture->has_failed = status != ZS_OK;
    if (picture->has_failed)
        (void)snprintf(picture->problem, sizeof picture->problem, "%s", error->message);
    return status;
}

static void plan_shown(Viewer *viewer)
{
    if (viewer->motion.glide.active) {
        const View *view = chosen_view(viewer, &viewer->frame);
        const Camera camera =
            camera_between(&viewer->motion.glide.from, &view->camera, glide_share(viewer));
        Settings flags = viewer->planned;
        camera_pin(&camera, &view->settings, &flags);
        if (frame_plan(viewer->scene, &flags, &viewer->shown, NULL) == ZS_OK)
            return;
    }
    viewer->shown = viewer->frame;
}

void picture_update(Viewer *viewer)
{
    Picture *picture = &viewer->picture;
    const double start = viewer_clock(viewer);
    if (start >= picture->drawn_seconds + REST_SECONDS)
        picture->lateness_seconds = 0;
    picture->is_draft = picture->lateness_seconds > MOST_LATENESS_SECONDS &&
                        viewer->frame.settings.samples.value > 1 && !viewer->desc.no_drafts;
    plan_shown(viewer);
    for (uint32_t i = 0; i < viewer->shown.view_count && picture->is_draft; i++)
        viewer->shown.views[i].settings.samples.value = 1;
    zs_error error;
    (void)picture_draw(viewer, &viewer->shown, &error);
    pick_refresh(viewer);
    picture->drawn_seconds = viewer_clock(viewer);
    const double late = picture->drawn_seconds - start - FRAME_BUDGET_SECONDS;
    if (!picture->is_draft)
        picture->lateness_seconds = fmax(picture->lateness_seconds + late, 0);
}

double picture_refinement_time(const Picture *picture)
{
    return picture->is_draft ? picture->drawn_seconds + REST_SECONDS : INFINITY;
}

void picture_free(Picture *picture)
{
    zs_image_free(&picture->image);
    fight_free(&picture->fight);
}
