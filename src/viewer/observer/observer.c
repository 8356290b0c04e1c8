/* Places the observer, and draws what it sees. */
#include "observer.h"

#include <stdlib.h>

#include "guides.h"
#include "math/parts.h"
#include "render/passes.h"
#include "viewer/input/moves.h"
#include "viewer/overlays/palette.h"

/* In display space. */
static const double AZIMUTH_DEGREES = 44, ELEVATION_DEGREES = 24, DISTANCE = 6;
static const double NARROW_FOV_DEGREES = 18.2;
static const double NEAREST = 0.05, FARTHEST = 400;
/* Where the camera stands round the vertical in world space; in eye space it is at 0. */
static const double CAMERA_AZIMUTH_DEGREES = -4;
static const double CUT_AWAY_OPACITY = 0.11;

void observer_reset_camera(Observer *observer)
{
    observer->place = (Settings){0};
    observer->has_heading = false;
}

void observer_reset(Observer *observer)
{
    observer_reset_camera(observer);
    observer->stage = observer->goal = STAGE_WORLD;
    observer->is_placed = false;
}

void observer_set_camera(Observer *observer, const Camera *camera)
{
    const double distance = zs_vec3_length(zs_vec3_subtract(camera->eye, camera->target));
    if (distance < NEAREST || distance > FARTHEST)
        return;
    observer->camera = *camera;
    (void)zs_look_at(camera->eye, camera->target, camera->up, &observer->camera.view, NULL);
    observer->place =
        (Settings){.eye = vector_of(camera->eye), .target = vector_of(camera->target)};
}

static zs_status place_camera(Observer *observer, const ObserverJob *job, zs_error *error)
{
    Settings settings = observer->place;
    if (!settings.eye.given)
        settings = (Settings){.orbit = {true, 3, {AZIMUTH_DEGREES, ELEVATION_DEGREES, DISTANCE}},
                              .target = vector_of((zs_vec3){0})};
    const double distance = settings.eye.given
                                ? zs_vec3_length(zs_vec3_subtract(vec3_at(settings.eye.values),
                                                                  vec3_at(settings.target.values)))
                                : DISTANCE;
    const double tallness = fmax((double)job->rect.height / job->rect.width, 1);
    settings.up_axis = (Integer){true, ZS_AXIS_Y};
    settings.fov =
        (Number){true, 2 * zs_atan2_degrees(zs_tan_degrees(NARROW_FOV_DEGREES / 2) * tallness, 1)};
    settings.near = (Number){true, distance / 20};
    settings.far = (Number){true, 40 * fmax(distance, DISTANCE)};
    options_set_defaults(&settings_table, &settings);
    return camera_resolve(job->scene, &settings, (zs_rect){0, 0, job->rect.width, job->rect.height},
                          &observer->camera, error);
}

/* The observed view's look through the observer's eyes. Its view matrix stays rigid, for the sake
 * of lighting, and the rest of the stage goes into its projection. */
static View outside_view(const Observer *observer, const View *observed)
{
    View view = {observed->settings, observed->forced, observer->camera, .skip_node_planes = true};
    view.settings.clip_planes = (Planes){0};
    view.settings.depth_clamp = (Integer){0};
    view.settings.background = color_setting(BACKDROP_COLOR);
    view.forced.cull = (Integer){true, ZS_CULL_NONE};
    view.camera.view = observer->pane.view;
    view.camera.projection =
        zs_mat4_multiply(observer->pane.to_clip, zs_mat4_invert_rigid(observer->pane.view));
    return view;
}

static zs_status place(Observer *observer, const ObserverJob *job, zs_error *error)
{
    const Camera *observed = &job->view->camera;
    if (!observer->has_heading)
        observer->heading_degrees = CAMERA_AZIMUTH_DEGREES - camera_angles(observed).values[0];
    observer->has_heading = true;
    observer->shown = stage_at(job->scene, observed, observer->heading_degrees, observer->stage);
    const zs_status status = place_camera(observer, job, error);
    zs_mat4 facing = observer->camera.view;
    facing.m[12] = facing.m[13] = facing.m[14] = 0;
    observer->pane = (Pane){job->rect,
                            product_of_three(observer->camera.projection, observer->camera.view,
                                             observer->shown.to_display),
                            zs_mat4_multiply(facing, observer->shown.rigid)};
    return status;
}

static void drop_target(Observer *observer)
{
    zs_target_destroy(observer->target);
    observer->target = NULL;
    zs_image_free(&observer->image);
}

static zs_status use_target(Observer *observer, const ObserverJob *job, zs_error *error)
{
    zs_image *image = &observer->image;
    zs_status status = ZS_OK;
    if (image->width != job->rect.width || image->height != job->rect.height) {
        drop_target(observer);
        status = zs_image_create(job->rect.width, job->rect.height, image, error);
        const zs_target_desc desc = {image->width, image->height, .pixels = {.data = image->pixels},
                                     .samples = 4, .srgb = true};
        if (status == ZS_OK)
            status = zs_target_create(&desc, &observer->target, error);
    }
    return status == ZS_OK ? zs_set_target(job->context, observer->target, error) : status;
}

static zs_status paint(Observer *observer, const ObserverJob *job, zs_error *error)
{
    const View view = outside_view(observer, job->view);
    const Painter painter = {job->context, &observer->memory, job->scene, &view, false, error};
    /* What is just in front of the eye grows without bound in the cube, and would veil the rest. */
    const double opacity = CUT_AWAY_OPACITY * (1 - 0.6 * observer->shown.in_ndc);
    zs_status status = paint_clear(&painter);
    if (status == ZS_OK)
        status = paint_kept(&observer->split, &painter);
    if (status == ZS_OK)
        status = paint_cut_away(&observer->split, &painter,
                                (zs_color){0.55F, 0.62F, 0.75F, (float)opacity});
    if (status == ZS_OK)
        status = paint_guides(
            &(Guides){&painter, job->view, &observer->shown, &observer->split, job->scale});
    return status == ZS_OK ? zs_finish(job->context, error) : status;
}

zs_status observer_draw(Observer *observer, const ObserverJob *job, zs_error *error)
{
    zs_status status = use_target(observer, job, error);
    if (status == ZS_OK && (job->view_changed || !observer->is_placed))
        status = split_scene(&observer->split, job->context, job->scene, job->view, error);
    if (status == ZS_OK)
        status = place(observer, job, error);
    if (status == ZS_OK)
        status = paint(observer, job, error);
    observer->is_placed = status == ZS_OK;
    if (status != ZS_OK)
        drop_target(observer);
    return status;
}

void observer_free(Observer *observer)
{
    drop_target(observer);
    split_free(&observer->split);
    paint_memory_free(&observer->memory);
}
