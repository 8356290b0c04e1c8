/* Opens files, and opens them again when they change. A bad one never replaces a good one. */
#include "files.h"

#include <math.h>

static const double WATCH_SECONDS = 0.25;
static const double LOADING_SECONDS = 0.03;

static void note_failure(Viewer *viewer, bool is_reload, const zs_error *error)
{
    /* That of a reload stays on the screen until the file is mended. */
    if (is_reload || !viewer->scene)
        viewer->files.failure = *error;
    else
        notify_error(viewer, error);
    if (viewer->scene)
        viewer->desc.host.warn(viewer->desc.host.user, error->message);
    mark_stale(viewer, STALE_SCREEN);
}

static void start(Viewer *viewer, const char *path, bool is_reload)
{
    Files *files = &viewer->files;
    load_release(files->pending);
    files->pending = NULL;
    files->pending_is_reload = is_reload;
    files->pending_since_seconds = files->next_look_seconds = viewer_clock(viewer);
    zs_error error;
    if (load_start(path, &viewer->flags, &files->pending, &error) != ZS_OK)
        note_failure(viewer, is_reload, &error);
}

void viewer_open(Viewer *viewer, const char *path)
{
    start(viewer, path, false);
}

void files_reload(Viewer *viewer)
{
    start(viewer, viewer->files.shown->path, true);
}

bool viewer_is_loading(const Viewer *viewer)
{
    return viewer->files.pending != NULL;
}

const zs_error *viewer_failure(const Viewer *viewer)
{
    const Files *files = &viewer->files;
    return viewer->scene || files->pending || files->failure.status == ZS_OK ? NULL
                                                                             : &files->failure;
}

/* Keeps the look and the kind of depth, and drops all that was in the old model's coordinates. */
static void forget_old_scene(Settings *flags)
{
    settings_clear_camera(flags);
    flags->up_axis = flags->layout = (Integer){0};
    flags->near = flags->far = (Number){0};
    flags->clip_planes = (Planes){0};
    flags->parameters = (Assignments){0};
    if (!flags->crop.given && !flags->viewport.given)
        flags->size = (Vector){0};
}

/* An edit may have removed a parameter, or narrowed its range. */
static void refit_parameters(const Scene *scene, Assignments *assignments)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < assignments->count; i++) {
        Assignment assignment = assignments->values[i];
        const Parameter *parameter = NULL;
        if (scene_find_parameter(scene, assignment.name, &parameter, NULL) != ZS_OK)
            continue;
        assignment.value = parameter_confine(parameter, assignment.value);
        assignments->values[kept++] = assignment;
    }
    assignments->count = kept;
    assignments->given = kept > 0;
}

static zs_status show_scene(Viewer *viewer, Scene *scene, bool is_reload, zs_error *error)
{
    const bool replaces = viewer->scene && !is_reload;
    Settings flags = viewer->flags;
    if (replaces)
        forget_old_scene(&flags);
    if (is_reload)
        refit_parameters(scene, &flags.parameters);
    const zs_status status = adopt_flags(viewer, scene, &flags, error);
    if (status != ZS_OK)
        return status;
    refit_parameters(scene, &viewer->desc.flags.parameters);
    if (replaces)
        forget_old_scene(&viewer->desc.flags);
    if (!is_reload) {
        viewer->chosen_view = viewer->chosen_plane = viewer->chosen_parameter = 0;
        viewer->pick.active = viewer->motion.glide.active = viewer->motion.flying = false;
        viewer->drag = (Drag){0};
        observer_reset(&viewer->observer);
    }
    return ZS_OK;
}

static void announce(Viewer *viewer, const Load *load, bool is_reload)
{
    for (size_t i = 0; i < load->warning_count && i < MAX_KEPT_WARNINGS; i++)
        viewer->desc.host.warn(viewer->desc.host.user, load->warnings[i].message);
    if (load->warning_count > 1)
        notify(viewer, "%zu warnings. The first: %s", load->warning_count,
               load->warnings[0].message);
    else if (load->warning_count == 1)
        notify(viewer, "%s", load->warnings[0].message);
    else if (is_reload)
        notify(viewer, "Reloaded %s", load->name);
    else if (!load->path)
        notify(viewer, "Drag to orbit, or drop a model here. Try o, then m. h lists every key.");
}

static void finish(Viewer *viewer)
{
    Files *files = &viewer->files;
    Load *load = files->pending;
    const bool is_reload = files->pending_is_reload;
    const bool good =
        load->scene && show_scene(viewer, load->scene, is_reload, &load->error) == ZS_OK;
    files->pending = NULL;
    files->next_look_seconds = viewer->now_seconds + WATCH_SECONDS;
    if (good || is_reload) {
        watch_free(&files->watch);
        files->watch = load->watch;
        load->watch = (Watch){0};
    }
    if (!good) {
        note_failure(viewer, is_reload, &load->error);
        load_release(load);
        return;
    }
    load_release(files->shown);
    files->shown = load;
    files->failure.status = ZS_OK;
    announce(viewer, load, is_reload);
}

void files_advance(Viewer *viewer)
{
    Files *files = &viewer->files;
    if (files->pending && load_is_done(files->pending))
        finish(viewer);
    if (viewer->now_seconds < files->next_look_seconds)
        return;
    if (files->pending)
        mark_stale(viewer, STALE_SCREEN);
    else if (watch_poll(&files->watch))
        files_reload(viewer);
    files->next_look_seconds =
        viewer->now_seconds + (files->pending ? LOADING_SECONDS : WATCH_SECONDS);
}

double files_next_time(const Files *files)
{
    return files->pending || files->watch.count ? files->next_look_seconds : INFINITY;
}

void files_free(Files *files)
{
    load_release(files->pending);
    load_release(files->shown);
    watch_free(&files->watch);
}
