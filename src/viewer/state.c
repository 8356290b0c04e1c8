/* Every change to the picture is a change to the flags, so a command can always repeat it. */
#include "state.h"

#include <stdarg.h>
#include <string.h>

#include "scene/bounds.h"

static const double NOTICE_SECONDS = 2.5;
static const double READING_SECONDS_PER_BYTE = 0.03;

double viewer_clock(const Viewer *viewer)
{
    return viewer->desc.host.seconds(viewer->desc.host.user);
}

void mark_stale(Viewer *viewer, Stale stale)
{
    viewer->stale = stale > viewer->stale ? stale : viewer->stale;
}

void notify(Viewer *viewer, const char *format, ...)
{
    Notice *notice = &viewer->notice;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(notice->text, sizeof notice->text, format, arguments);
    va_end(arguments);
    notice->is_error = false;
    notice->end_seconds = viewer_clock(viewer) + NOTICE_SECONDS +
                          READING_SECONDS_PER_BYTE * (double)strlen(notice->text);
    mark_stale(viewer, STALE_SCREEN);
}

void notify_error(Viewer *viewer, const zs_error *error)
{
    notify(viewer, "%s", error->message);
    viewer->notice.is_error = true;
}

CanvasRect picture_rect(const Viewer *viewer)
{
    const int32_t width = viewer->observing ? (viewer->width + 1) / 2 : viewer->width;
    return (CanvasRect){0, 0, width, viewer->height};
}

CanvasRect observer_rect(const Viewer *viewer)
{
    const int32_t left = picture_rect(viewer).width;
    return (CanvasRect){left, 0, viewer->width - left, viewer->height};
}

/* These count in pixels of the image, so it cannot follow the window. */
static bool size_is_fixed(const Settings *settings)
{
    return settings->crop.given || settings->viewport.given;
}

static bool uses_viewports(const Scene *scene, const Settings *layered)
{
    return layered->layout.value == LAYOUT_SCENE && scene->viewport_count > 0;
}

static Vector size_of(int32_t width, int32_t height)
{
    return (Vector){true, 2, {width, height}};
}

static Vector widened(Vector sides, double factor)
{
    const double middle = (sides.values[0] + sides.values[1]) / 2;
    for (int i = 0; i < 2; i++)
        sides.values[i] = middle + (sides.values[i] - middle) * factor;
    return sides;
}

/* A lens that is given by its sides grows with the window, or the picture would stretch. */
static Settings flags_at_size(const Scene *scene, const Settings *flags, CanvasRect rect)
{
    Settings layered = scene->settings;
    settings_overlay(&layered, flags);
    options_set_defaults(&settings_table, &layered);
    Settings sized = *flags;
    if (size_is_fixed(&layered))
        return sized;
    sized.size = size_of(rect.width, rect.height);
    const double factor =
        (rect.width * layered.size.values[1]) / (rect.height * layered.size.values[0]);
    if (factor == 1 || uses_viewports(scene, &layered))
        return sized;
    if (layered.ortho.given)
        sized.ortho = widened(layered.ortho, factor);
    if (layered.frustum.given)
        sized.frustum = widened(layered.frustum, factor);
    return sized;
}

zs_status adopt_flags(Viewer *viewer, Scene *scene, const Settings *flags, zs_error *error)
{
    zs_status status = scene_pose(scene, &flags->parameters, error);
    if (status != ZS_OK)
        return status;
    const Settings planned = flags_at_size(scene, flags, picture_rect(viewer));
    status = frame_plan(scene, &planned, &viewer->scratch, error);
    if (status != ZS_OK)
        return status;
    viewer->scene = scene;
    viewer->flags = *flags;
    viewer->planned = planned;
    viewer->frame = viewer->shown = viewer->scratch;
    mark_stale(viewer, STALE_PICTURE);
    return ZS_OK;
}

bool apply_flags(Viewer *viewer, const Settings *flags)
{
    zs_error error;
    if (adopt_flags(viewer, viewer->scene, flags, &error) == ZS_OK)
        return true;
    notify_error(viewer, &error);
    (void)scene_pose(viewer->scene, &viewer->flags.parameters, NULL);
    return false;
}

bool change_flags(Viewer *viewer, const Settings *change)
{
    Settings flags = viewer->flags;
    settings_overlay(&flags, change);
    return apply_flags(viewer, &flags);
}

bool shows_viewports(const Viewer *viewer)
{
    return uses_viewports(viewer->scene, &viewer->frame.settings);
}

const View *chosen_view(const Viewer *viewer, const Frame *frame)
{
    const bool chosen = shows_viewports(viewer) && viewer->chosen_view < frame->view_count;
    return &frame->views[chosen ? viewer->chosen_view : frame->view_count - 1];
}

Settings flags_with_camera(const Viewer *viewer, const Camera *camera)
{
    const Frame *frame = &viewer->frame;
    const View *view = chosen_view(viewer, frame);
    Settings flags = viewer->flags;
    Vector size = size_of(frame->width, frame->height);
    if (shows_viewports(viewer)) {
        flags = viewer->scene->viewports[view - frame->views].settings;
        flags.label = (Text){0}; /* it is the scene's, and the flags outlast a reload */
        settings_overlay(&flags, &viewer->flags);
        flags.layout = (Integer){true, LAYOUT_SINGLE};
        size = size_of(camera->window.viewport.width, camera->window.viewport.height);
    }
    if (!size_is_fixed(&frame->settings))
        flags.size = size;
    camera_pin(camera, &view->settings, &flags);
    return flags;
}

double scene_radius(const Scene *scene)
{
    const double radius = bounds_radius(&scene->bounds);
    return radius > 0 ? radius : 1;
}

Word choice_name(const char *setting, int32_t choice)
{
    return choice_word(option_find(&settings_table, setting)->operand, choice);
}
