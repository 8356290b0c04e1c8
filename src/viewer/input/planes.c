/* Adds, turns and slides the user's clip planes. */
#include "planes.h"

#include <string.h>

#include "actions.h"
#include "math/parts.h"
#include "navigate.h"
#include "scene/bounds.h"
#include "viewer/observer/plane_shape.h"
#include "viewer/overlays/palette.h"

static const double KNOB_RADIUS = 6;
static const double GRAB_RADIUS = 14;
static const double STEPS_PER_RADIUS = 40;
static const double TURN_STEP_DEGREES = 7.5;
static const double TURN_DEGREES_PER_PIXEL = 0.35;

const Planes *planes_in_force(const Viewer *viewer)
{
    return &chosen_view(viewer, &viewer->frame)->settings.clip_planes;
}

static PlaneShape shape_of(const Viewer *viewer, uint32_t index)
{
    return plane_shape(viewer->scene, chosen_camera(viewer).up_axis,
                       planes_in_force(viewer)->values[index]);
}

static bool set_planes(Viewer *viewer, const Planes *planes)
{
    Settings flags = viewer->flags;
    flags.clip_planes = *planes;
    flags.clip_planes.given = true;
    return apply_flags(viewer, &flags);
}

/* False, with a hint, if there is no plane. */
static bool find_chosen(Viewer *viewer, PlaneShape *shape)
{
    const uint32_t count = planes_in_force(viewer)->count;
    if (count == 0) {
        notify(viewer, "There is no clip plane; x adds one");
        return false;
    }
    viewer->chosen_plane %= count;
    *shape = shape_of(viewer, viewer->chosen_plane);
    return true;
}

static void place_chosen(Viewer *viewer, zs_vec3 point, zs_vec3 normal)
{
    Planes planes = *planes_in_force(viewer);
    planes.values[viewer->chosen_plane] = plane_through(point, normal);
    (void)set_planes(viewer, &planes);
}

/* ---- Keys ---- */

/* Of the world's axes the one most like the line of sight, so that the cut faces the camera. An
 * axis that a plane already has comes last. */
static zs_vec3 fresh_normal(const Camera *camera, const Planes *planes)
{
    const zs_vec3 sight = zs_vec3_unit(zs_vec3_subtract(camera->target, camera->eye));
    zs_vec3 best = sight;
    double best_score = -INFINITY;
    for (int i = 0; i < 6; i++) {
        const double sign = i < 3 ? 1 : -1;
        const zs_vec3 axis = {i % 3 == 0 ? sign : 0, i % 3 == 1 ? sign : 0, i % 3 == 2 ? sign : 0};
        double score = zs_vec3_dot(axis, sight);
        for (uint32_t p = 0; p < planes->count; p++)
            score -= 2 * fabs(zs_vec3_dot(axis, zs_vec3_unit(without_w(planes->values[p]))));
        if (score > best_score) {
            best = axis;
            best_score = score;
        }
    }
    return best;
}

void add_plane(Viewer *viewer, int32_t way)
{
    (void)way;
    Planes planes = *planes_in_force(viewer);
    if (planes.count == ZS_MAX_CLIP_PLANES) {
        notify(viewer, "There can be at most %d clip planes", ZS_MAX_CLIP_PLANES);
        return;
    }
    /* The first three meet in the middle. Later ones stand back, so as not to cut away the rest. */
    const Camera camera = chosen_camera(viewer);
    zs_vec4 plane =
        plane_through(bounds_centre(&viewer->scene->bounds), fresh_normal(&camera, &planes));
    if (planes.count >= 3) {
        plane = plane_through(bounds_centre(&viewer->scene->bounds),
                              zs_vec3_scale(without_w(planes.values[planes.count - 3]), -1));
        plane.w += zs_vec3_length(without_w(plane)) * scene_radius(viewer->scene) / 3;
    }
    planes.values[planes.count++] = plane;
    if (!set_planes(viewer, &planes))
        return;
    viewer->chosen_plane = planes.count - 1;
    notify(viewer, "Clip plane %u: drag its centre to slide it, or its tip to turn it",
           planes.count);
}

void remove_plane(Viewer *viewer, int32_t way)
{
    (void)way;
    PlaneShape shape;
    if (!find_chosen(viewer, &shape))
        return;
    Planes planes = *planes_in_force(viewer);
    zs_vec4 *gone = &planes.values[viewer->chosen_plane];
    memmove(gone, gone + 1, (--planes.count - viewer->chosen_plane) * sizeof *gone);
    if (set_planes(viewer, &planes))
        viewer->chosen_plane = planes.count ? planes.count - 1 : 0;
}

void next_plane(Viewer *viewer, int32_t way)
{
    (void)way;
    PlaneShape shape;
    viewer->chosen_plane++;
    if (find_chosen(viewer, &shape))
        notify(viewer, "Clip plane %u", viewer->chosen_plane + 1);
}

void flip_plane(Viewer *viewer, int32_t way)
{
    (void)way;
    PlaneShape shape;
    if (find_chosen(viewer, &shape))
        place_chosen(viewer, shape.centre, zs_vec3_subtract((zs_vec3){0}, shape.normal));
}

void toggle_caps(Viewer *viewer, int32_t way)
{
    (void)way;
    Settings flags = viewer->flags;
    if (!flags.cap.given && viewer->frame.settings.cap.given) {
        notify(viewer, "The scene file asks for caps");
        return;
    }
    (void)settings_set(&flags, "cap", flags.cap.given ? NULL : "#e8590c", NULL);
    if (apply_flags(viewer, &flags))
        notify(viewer, "Caps: %s", flags.cap.given ? "on" : "off");
}

static void slide_by(Viewer *viewer, const PlaneShape *shape, double length)
{
    place_chosen(viewer, zs_vec3_add(shape->centre, zs_vec3_scale(shape->normal, length)),
                 shape->normal);
}

void slide_plane_step(Viewer *viewer, int32_t way)
{
    PlaneShape shape;
    if (find_chosen(viewer, &shape))
        slide_by(viewer, &shape, way * scene_radius(viewer->scene) / STEPS_PER_RADIUS);
}

/* About the screen's axes, so that an arrow which faces the eye goes right and down. */
static void turn_by(Viewer *viewer, const zs_mat4 *view, double right_degrees, double down_degrees)
{
    PlaneShape shape;
    if (!find_chosen(viewer, &shape))
        return;
    const double *m = view->m;
    const zs_mat4 turn = zs_mat4_multiply(zs_rotate((zs_vec3){m[1], m[5], m[9]}, right_degrees),
                                          zs_rotate((zs_vec3){m[0], m[4], m[8]}, down_degrees));
    place_chosen(viewer, shape.centre, zs_mat4_apply_direction(turn, shape.normal));
}

void turn_plane_round(Viewer *viewer, int32_t way)
{
    turn_by(viewer, &chosen_view(viewer, &viewer->frame)->camera.view, way * TURN_STEP_DEGREES, 0);
}

void turn_plane_up(Viewer *viewer, int32_t way)
{
    turn_by(viewer, &chosen_view(viewer, &viewer->frame)->camera.view, 0, -way * TURN_STEP_DEGREES);
}

/* ---- Handles ---- */

Gesture grab_plane(Viewer *viewer, const Pane *pane, CanvasPoint point)
{
    Gesture gesture = GESTURE_NONE;
    const uint32_t chosen = viewer->chosen_plane;
    double nearest = GRAB_RADIUS * viewer->scale;
    for (uint32_t i = 0; i < 2 * planes_in_force(viewer)->count && !viewer->hides_panels; i++) {
        const PlaneShape shape = shape_of(viewer, i / 2);
        CanvasPoint knob;
        if (!pane_project(pane, i % 2 ? shape.tip : shape.centre, &knob))
            continue;
        /* Where knobs lie on each other, the chosen plane's is on top. */
        const double distance = distance_between(knob, point) - (i / 2 == chosen);
        if (distance < nearest) {
            nearest = distance;
            gesture = i % 2 ? GESTURE_TURN_PLANE : GESTURE_SLIDE_PLANE;
            viewer->chosen_plane = i / 2;
            mark_stale(viewer, STALE_SCREEN);
        }
    }
    return gesture;
}

void slide_plane(Viewer *viewer, const Pane *pane, CanvasPoint pixels)
{
    PlaneShape shape;
    if (!find_chosen(viewer, &shape))
        return;
    /* How far the centre goes on the screen for a short step along the normal. */
    const double step = 1e-3 * scene_radius(viewer->scene);
    CanvasPoint from = {0, 0};
    CanvasPoint to = {0, 0};
    const bool seen =
        pane_project(pane, shape.centre, &from) &&
        pane_project(pane, zs_vec3_add(shape.centre, zs_vec3_scale(shape.normal, step)), &to);
    const double length = distance_between(from, to);
    const double usual_length = 1e-3 * pane->rect.height / 2;
    const double along = pixels.x * (to.x - from.x) + pixels.y * (to.y - from.y);
    /* A plane that faces the eye has no direction on the screen, and goes away as a drag rises. */
    slide_by(viewer, &shape,
             step * (seen && length > usual_length / 8 ? along / (length * length)
                                                       : -pixels.y / usual_length));
}

void turn_plane(Viewer *viewer, const Pane *pane, CanvasPoint pixels)
{
    PlaneShape shape;
    if (!find_chosen(viewer, &shape))
        return;
    /* The tip goes with the pointer, also from the far side. */
    const double side = zs_mat4_apply_direction(pane->view, shape.normal).z > 0 ? -1 : 1;
    if (viewer->drag.side == 0)
        viewer->drag.side = side;
    const double degrees = viewer->drag.side * TURN_DEGREES_PER_PIXEL / viewer->scale;
    turn_by(viewer, &pane->view, degrees * pixels.x, degrees * pixels.y);
}

void draw_plane_handles(const Viewer *viewer, const Pane *pane)
{
    const uint32_t count = planes_in_force(viewer)->count;
    const zs_image *screen = &viewer->screen;
    const double scale = viewer->scale;
    for (uint32_t i = 1; i <= count; i++) {
        const PlaneShape shape = shape_of(viewer, (viewer->chosen_plane + i) % count);
        const Rgba color = faded(PLANE_COLOR, i == count ? 1 : 0.45);
        for (int corner = 0; corner < 4; corner++)
            pane_line(screen, pane, shape.corners[corner], shape.corners[(corner + 1) % 4],
                      1.3 * scale, color);
        pane_line(screen, pane, shape.centre, shape.tip, 2.2 * scale, color);
        pane_knob(screen, pane, shape.tip, 0.75 * KNOB_RADIUS * scale,
                  faded(TEXT_COLOR, color.a / 255.0));
        pane_knob(screen, pane, shape.centre, KNOB_RADIUS * scale, color);
    }
}
