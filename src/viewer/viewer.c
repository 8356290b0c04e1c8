/* A viewer's life: it hands each input and each moment to the part that it concerns. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"
#include "system/fail.h"
#include "viewer/files/files.h"
#include "viewer/input/keys.h"
#include "viewer/input/motion.h"
#include "viewer/input/pointer.h"

/* Until the window says otherwise. */
enum { FIRST_WIDTH = 1024, FIRST_HEIGHT = 768 };

zs_status viewer_create(const ViewerDesc *desc, Viewer **viewer, zs_error *error)
{
    Viewer *made = calloc(1, sizeof *made);
    if (!made)
        return FAIL_MEMORY(error);
    made->desc = *desc;
    made->flags = desc->flags;
    made->now_seconds = viewer_clock(made);
    made->observing = desc->observer;
    made->motion = (Motion){.turning = desc->turn, .playing = desc->play};
    viewer_resize(made, FIRST_WIDTH, FIRST_HEIGHT, 1);
    const zs_status status = renderer_create(&desc->flags, &made->renderer, error);
    if (status == ZS_OK)
        *viewer = made;
    else
        free(made);
    return status;
}

void viewer_destroy(Viewer *viewer)
{
    if (!viewer)
        return;
    observer_free(&viewer->observer);
    picture_free(&viewer->picture);
    renderer_destroy(viewer->renderer);
    files_free(&viewer->files);
    frame_data_free(&viewer->pick.data);
    lettering_free(&viewer->lettering);
    zs_image_free(&viewer->screen);
    free(viewer);
}

void viewer_choose_size(const Viewer *viewer, int32_t *width, int32_t *height)
{
    const Vector *given = &viewer->desc.flags.size;
    const Vector *size = given->given || !viewer->scene ? given : &viewer->scene->settings.size;
    if (!size->given)
        return;
    const double whole_width = size->values[0] * (viewer->observing ? 2 : 1);
    const double scale =
        given->given ? 1 : fmax(fmin(*width / whole_width, *height / size->values[1]), 1);
    *width = (int32_t)round(whole_width * scale);
    *height = (int32_t)round(size->values[1] * scale);
}

static int32_t usable_length(int32_t pixels)
{
    return (int32_t)fmin(fmax(pixels, 2), ZS_MAX_IMAGE_SIZE);
}

void viewer_resize(Viewer *viewer, int32_t width, int32_t height, double scale)
{
    width = usable_length(width);
    height = usable_length(height);
    if (width == viewer->width && height == viewer->height && scale == viewer->scale)
        return;
    viewer->width = width;
    viewer->height = height;
    viewer->scale = scale;
    viewer->pick.active = false;
    lettering_set_scale(&viewer->lettering, scale);
    mark_stale(viewer, STALE_PICTURE);
    if (viewer->scene)
        (void)apply_flags(viewer, &viewer->flags);
}

void viewer_input(Viewer *viewer, const Input *input)
{
    if (!motion_is_active(viewer))
        viewer->now_seconds = viewer_clock(viewer);
    if (input->kind == INPUT_KEY)
        press_key(viewer, input->key, input->modifiers);
    else if (input->kind == INPUT_HOLD || input->kind == INPUT_LET_GO)
        steer(viewer, input->steer, input->kind == INPUT_HOLD);
    else if (viewer->scene)
        use_pointer(viewer, input);
}

void viewer_advance(Viewer *viewer)
{
    const double now = viewer_clock(viewer);
    const double elapsed = now - viewer->now_seconds;
    viewer->now_seconds = now;
    if (motion_is_active(viewer))
        motion_advance(viewer, elapsed);
    files_advance(viewer);
    if (now >= picture_refinement_time(&viewer->picture))
        mark_stale(viewer, STALE_PICTURE);
    if (viewer->notice.text[0] && now >= viewer->notice.end_seconds) {
        viewer->notice.text[0] = '\0';
        mark_stale(viewer, STALE_SCREEN);
    }
}

bool viewer_is_stale(const Viewer *viewer)
{
    return viewer->stale != STALE_NOTHING;
}

double viewer_idle_seconds(const Viewer *viewer)
{
    if (viewer_is_stale(viewer) || motion_is_active(viewer))
        return 0;
    double next = fmin(files_next_time(&viewer->files), picture_refinement_time(&viewer->picture));
    if (viewer->notice.text[0])
        next = fmin(next, viewer->notice.end_seconds);
    return fmax(next - viewer_clock(viewer), 0);
}

const char *viewer_title(const Viewer *viewer)
{
    return viewer->files.shown ? viewer->files.shown->name : "";
}

bool viewer_has_quit(const Viewer *viewer)
{
    return viewer->quit;
}
