/* Steps and plays a scene's parameters. */
#include "parameters.h"

#include <math.h>
#include <stdlib.h>

#include "scene/camera/fit.h"

static const double STEPS_PER_SECOND = 10;
/* How far toward the edge of the picture a part that plays may go. */
static const double WIDEST_EXTENT = 0.97;

/* A fitted camera would chase every move of the scene, so it is held where it is. One that the
 * file places may itself follow the parameters, and is left to. */
static Settings flags_to_pose(const Viewer *viewer)
{
    const View *view = chosen_view(viewer, &viewer->frame);
    const Settings *s = &view->settings;
    const bool placed = s->eye.given || s->orbit.count == 3 || settings_give_view_matrix(s);
    if (placed || s->fit.value == FIT_STEADY || shows_viewports(viewer))
        return viewer->flags;
    return flags_with_camera(viewer, &view->camera);
}

static bool has_parameters(Viewer *viewer)
{
    if (viewer->scene->parameter_count == 0)
        notify(viewer, "This scene has no parameters; t turns it");
    return viewer->scene->parameter_count > 0;
}

static void announce_chosen(Viewer *viewer)
{
    const Parameter *parameter = &viewer->scene->parameters[viewer->chosen_parameter];
    notify(viewer, "%s: %g", parameter->name, parameter->value);
}

void step_parameter(Viewer *viewer, uint32_t index, int32_t way)
{
    const Parameter *parameter = &viewer->scene->parameters[index];
    const double value = parameter_confine(parameter, parameter->value + way * parameter->step);
    Settings flags = flags_to_pose(viewer);
    viewer->chosen_parameter = index;
    if (assign(&flags.parameters, parameter->name, value, NULL) == ZS_OK &&
        apply_flags(viewer, &flags))
        announce_chosen(viewer);
}

void step_chosen_parameter(Viewer *viewer, int32_t way)
{
    if (has_parameters(viewer))
        step_parameter(viewer, viewer->chosen_parameter % viewer->scene->parameter_count, way);
}

void next_parameter(Viewer *viewer, int32_t way)
{
    (void)way;
    if (!has_parameters(viewer))
        return;
    viewer->chosen_parameter = (viewer->chosen_parameter + 1) % viewer->scene->parameter_count;
    announce_chosen(viewer);
}

void toggle_play(Viewer *viewer, int32_t way)
{
    (void)way;
    viewer->motion.playing = !viewer->motion.playing && has_parameters(viewer);
    mark_stale(viewer, STALE_SCREEN);
}

static bool stands_still(const Camera *before, const Camera *after)
{
    bool is_same = true;
    for (size_t i = 0; i < LENGTH(before->view.m); i++)
        is_same &=
            fabs(before->view.m[i] - after->view.m[i]) <= 1e-9 * (1 + fabs(after->view.m[i]));
    for (size_t i = 0; i < LENGTH(before->lens); i++)
        is_same &= fabs(before->lens[i] - after->lens[i]) <= 1e-9 * fabs(after->lens[i]);
    return is_same;
}

/* If all that has moved was in the picture, zooms out as far as keeps it there. `extents` are
 * those of each instance before it moved. */
static void keep_in_picture(Viewer *viewer, const Camera *camera, const double *extents)
{
    double before = 0;
    double after = 0;
    for (size_t i = 0; i < viewer->scene->instance_count; i++) {
        const double extent = measure_extent(&viewer->scene->instances[i], camera);
        before = extent == extents[i] ? before : fmax(before, extents[i]);
        after = extent == extents[i] ? after : fmax(after, extent);
    }
    const double zoom = chosen_view(viewer, &viewer->frame)->settings.zoom.value;
    if (before <= 1 && after > fmax(before, WIDEST_EXTENT) && isfinite(after))
        (void)change_flags(viewer,
                           &(Settings){.zoom = {true, zoom * fmax(before, WIDEST_EXTENT) / after}});
}

static bool pose_within_picture(Viewer *viewer, const Settings *flags)
{
    const Camera camera = chosen_view(viewer, &viewer->frame)->camera;
    const size_t count = viewer->scene->instance_count;
    double *extents = shows_viewports(viewer) ? NULL : calloc(count + 1, sizeof *extents);
    for (size_t i = 0; i < count && extents; i++)
        extents[i] = measure_extent(&viewer->scene->instances[i], &camera);
    const bool is_posed = apply_flags(viewer, flags);
    if (is_posed && extents && viewer->scene->instance_count == count &&
        stands_still(&camera, &chosen_view(viewer, &viewer->frame)->camera))
        keep_in_picture(viewer, &camera, extents);
    free(extents);
    return is_posed;
}

/* Those that wrap go round, and the others swing from end to end. */
void play_parameters(Viewer *viewer, double seconds)
{
    Motion *motion = &viewer->motion;
    Settings flags = flags_to_pose(viewer);
    for (uint32_t i = 0; i < viewer->scene->parameter_count; i++) {
        const Parameter *parameter = &viewer->scene->parameters[i];
        const uint64_t bit = UINT64_C(1) << i;
        const bool falls = !parameter->wraps && (motion->falling & bit);
        const double value =
            parameter->value + (falls ? -1 : 1) * parameter->step * STEPS_PER_SECOND * seconds;
        if (falls ? value <= parameter->min : value >= parameter->max)
            motion->falling ^= bit;
        (void)assign(&flags.parameters, parameter->name, parameter_confine(parameter, value), NULL);
    }
    motion->playing = viewer->scene->parameter_count > 0 && pose_within_picture(viewer, &flags);
}
