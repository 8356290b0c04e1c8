/* The keys that place the camera. */
#include "navigate.h"

#include <math.h>

#include "moves.h"
#include "scene/bounds.h"

static const double ORBIT_STEP_DEGREES = 7.5;
static const double ZOOM_STEP = 1.25;
static const double MOST_ZOOM = 1e9;
static const double FOV_STEP_DEGREES = 5;
static const double WIDEST_FOV_DEGREES = 150;

Camera chosen_camera(const Viewer *viewer)
{
    return chosen_view(viewer, &viewer->frame)->camera;
}

/* A pick is of a pixel, which means nothing once the camera has moved. */
static bool travel(Viewer *viewer, const Settings *flags, bool glides)
{
    const Camera from = chosen_view(viewer, &viewer->shown)->camera;
    if (!apply_flags(viewer, flags))
        return false;
    viewer->pick.active = false;
    viewer->motion.glide = (Glide){glides && !shows_viewports(viewer), viewer_clock(viewer), from};
    return true;
}

bool set_camera(Viewer *viewer, const Camera *camera)
{
    const Settings flags = flags_with_camera(viewer, camera);
    return travel(viewer, &flags, false);
}

bool glide_camera(Viewer *viewer, const Camera *camera)
{
    const Settings flags = flags_with_camera(viewer, camera);
    return travel(viewer, &flags, true);
}

void zoom_camera(Viewer *viewer, zs_vec3 anchor, double factor)
{
    Camera camera = chosen_camera(viewer);
    const double reach = camera.depth.orthographic ? fabs(camera.lens[3] - camera.lens[2])
                                                   : target_distance(&camera);
    const double radius = scene_radius(viewer->scene);
    if (factor > 1 ? reach / factor < fmin(radius, 1 + zs_vec3_length(anchor)) / MOST_ZOOM
                   : reach / factor > radius * MOST_ZOOM)
        return;
    move_zoom(&camera, anchor, factor);
    (void)set_camera(viewer, &camera);
}

static void orbit_step(Viewer *viewer, int32_t round, int32_t up)
{
    Camera camera = chosen_camera(viewer);
    if (viewer->motion.flying)
        move_look(&camera, -round * ORBIT_STEP_DEGREES, -up * ORBIT_STEP_DEGREES);
    else
        move_orbit(&camera, round * ORBIT_STEP_DEGREES, up * ORBIT_STEP_DEGREES);
    (void)set_camera(viewer, &camera);
}

void orbit_round(Viewer *viewer, int32_t way)
{
    orbit_step(viewer, way, 0);
}

void orbit_up(Viewer *viewer, int32_t way)
{
    orbit_step(viewer, 0, way);
}

void zoom_step(Viewer *viewer, int32_t way)
{
    zoom_camera(viewer, chosen_camera(viewer).target, way > 0 ? ZOOM_STEP : 1 / ZOOM_STEP);
}

/* Glides to the camera that `aim` would give if the scene file had none of its own. */
static bool frame_scene(Viewer *viewer, const Settings *aim)
{
    const View *view = chosen_view(viewer, &viewer->frame);
    Settings settings = view->settings;
    settings_clear_camera(&settings);
    settings_overlay(&settings, aim);
    options_set_defaults(&settings_table, &settings);
    Camera camera;
    zs_error error;
    if (camera_resolve(viewer->scene, &settings, view->camera.window.viewport, &camera, &error) !=
        ZS_OK) {
        notify_error(viewer, &error);
        return false;
    }
    Settings flags = flags_with_camera(viewer, &camera);
    if (aim->up_axis.given)
        flags.up_axis = aim->up_axis;
    return travel(viewer, &flags, true);
}

void fit_scene(Viewer *viewer, int32_t way)
{
    (void)way;
    const Camera camera = chosen_camera(viewer);
    const bool oblique = camera.kind == PROJECTION_OBLIQUE;
    observer_reset_camera(&viewer->observer);
    (void)frame_scene(viewer, &(Settings){
                                  .orbit = camera_angles(&camera),
                                  .up = vector_of(camera.up),
                                  .projection = {true, (int32_t)camera.kind},
                                  .fov = {!camera.depth.orthographic, camera_fov_degrees(&camera)},
                                  .oblique = {oblique, 2, {camera.oblique[0], camera.oblique[1]}},
                              });
}

static NamedView last_of_family(NamedView first)
{
    if (first == VIEW_ISOMETRIC)
        return VIEW_TRIMETRIC;
    if (first == VIEW_CAVALIER)
        return VIEW_CABINET;
    return first == VIEW_ONE_POINT ? VIEW_THREE_POINT : first;
}

void show_named_view(Viewer *viewer, int32_t way)
{
    const int32_t last = viewer->named_view;
    const bool goes_on = last >= way && last < (int32_t)last_of_family((NamedView)way);
    viewer->named_view = goes_on ? last + 1 : way;
    if (frame_scene(viewer, &(Settings){.view = {true, viewer->named_view}}))
        notify(viewer, "View: %s", choice_name("view", viewer->named_view).text);
}

void next_up_axis(Viewer *viewer, int32_t way)
{
    const int32_t axis = ((int32_t)chosen_camera(viewer).up_axis + way) % 3;
    observer_reset(&viewer->observer);
    if (frame_scene(viewer, &(Settings){.up_axis = {true, axis}}))
        notify(viewer, "Up is %s", choice_name("up-axis", axis).text);
}

void change_fov(Viewer *viewer, int32_t way)
{
    Camera camera = chosen_camera(viewer);
    if (camera.depth.orthographic) {
        notify(viewer, "A parallel projection has no field of view; p changes the projection");
        return;
    }
    const double steps = round(camera_fov_degrees(&camera) / FOV_STEP_DEGREES) + way;
    const double degrees = fmin(fmax(steps, 1) * FOV_STEP_DEGREES, WIDEST_FOV_DEGREES);
    move_fov(&camera, degrees);
    if (set_camera(viewer, &camera))
        notify(viewer, "Field of view: %g°", degrees);
}

void next_projection(Viewer *viewer, int32_t way)
{
    static const Projection kinds[] = {PROJECTION_PERSPECTIVE, PROJECTION_ORTHOGRAPHIC,
                                       PROJECTION_OBLIQUE};
    Camera camera = chosen_camera(viewer);
    const int32_t place = camera.depth.orthographic + (camera.kind == PROJECTION_OBLIQUE);
    move_projection(&camera, kinds[(place + way + 3) % 3]);
    Settings flags = flags_with_camera(viewer, &camera);
    /* Only perspective can reach infinity, and only a parallel projection can see behind it. */
    const bool parallel = camera.kind != PROJECTION_PERSPECTIVE;
    if (parallel && isinf(camera.depth.far_distance))
        flags.far = (Number){isinf(viewer->scene->settings.far.value), 2 * camera.farthest};
    if (!parallel && flags.near.value <= 0)
        flags.near = (Number){0};
    if (travel(viewer, &flags, false))
        notify(viewer, "Projection: %s", choice_name("projection", (int32_t)camera.kind).text);
}

void next_layout(Viewer *viewer, int32_t way)
{
    (void)way;
    const bool was_four = viewer->frame.settings.layout.value == LAYOUT_FOUR;
    viewer->pick.active = false;
    (void)change_flags(viewer,
                       &(Settings){.layout = {true, was_four ? LAYOUT_SINGLE : LAYOUT_FOUR}});
}

void reset_all(Viewer *viewer, int32_t way)
{
    (void)way;
    Motion *motion = &viewer->motion;
    motion->turning = motion->playing = motion->flying = viewer->shows_fight = false;
    observer_reset(&viewer->observer);
    if (travel(viewer, &viewer->desc.flags, true))
        notify(viewer, "Back to the start");
}
