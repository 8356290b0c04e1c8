/* What the mouse does, over the picture and over the observer view. */
#include "pointer.h"

#include "actions.h"
#include "math/elementary.h"
#include "moves.h"
#include "navigate.h"
#include "planes.h"

static const double CLICK_RADIUS = 3;
static const double ORBIT_DEGREES_PER_PIXEL = 0.35;
static const double ZOOM_DOUBLINGS_PER_NOTCH = 0.2;

static Pane pane_at(const Viewer *viewer, bool in_observer)
{
    return in_observer ? viewer->observer.pane
                       : pane_of_view(&viewer->frame, chosen_view(viewer, &viewer->frame));
}

static bool is_over_observer(const Viewer *viewer, CanvasPoint at)
{
    return viewer->observer.is_placed && rect_contains(observer_rect(viewer), at);
}

/* The camera's window position of a point of its pane. */
static CanvasPoint window_position(const Pane *pane, const Camera *camera, CanvasPoint at)
{
    const zs_rect viewport = camera->window.viewport;
    return (CanvasPoint){viewport.x + at.x - pane->rect.x,
                         viewport.y + viewport.height - (at.y - pane->rect.y)};
}

/* Of the surface at a point of the picture, or else of the target. */
static double distance_under(Viewer *viewer, CanvasPoint at)
{
    const Camera camera = chosen_camera(viewer);
    zs_vec3 point = camera.target;
    if (!camera.depth.orthographic && rect_contains(pane_at(viewer, false).rect, at))
        (void)surface_at(viewer, at, &point);
    return -zs_mat4_apply_point(camera.view, point).z;
}

static void choose_view_at(Viewer *viewer, CanvasPoint at)
{
    for (uint32_t i = 0; i < viewer->frame.view_count; i++)
        if (rect_contains(pane_of_view(&viewer->frame, &viewer->frame.views[i]).rect, at))
            viewer->chosen_view = i;
    if (shows_viewports(viewer))
        mark_stale(viewer, STALE_PICTURE);
}

static Gesture gesture_for(Viewer *viewer, const Input *press, const Pane *pane)
{
    const bool plain = press->button == BUTTON_LEFT && !(press->modifiers & WITH_SHIFT);
    if (press->modifiers & WITH_CONTROL)
        return plain ? GESTURE_TURN_PLANE : GESTURE_SLIDE_PLANE;
    if (!plain)
        return GESTURE_PAN;
    const Gesture handle = grab_plane(viewer, pane, press->at);
    return handle == GESTURE_NONE ? GESTURE_ORBIT : handle;
}

static void centre_on(Viewer *viewer, CanvasPoint at)
{
    Camera camera = chosen_camera(viewer);
    zs_vec3 point;
    if (!surface_at(viewer, at, &point))
        return;
    move_centre(&camera, point);
    if (glide_camera(viewer, &camera))
        notify(viewer, "Orbit centre: %.5g, %.5g, %.5g", point.x, point.y, point.z);
}

static void press(Viewer *viewer, const Input *input)
{
    Drag *drag = &viewer->drag;
    *drag = (Drag){.in_observer = is_over_observer(viewer, input->at), .last = input->at};
    if (!drag->in_observer)
        choose_view_at(viewer, input->at);
    const Pane pane = pane_at(viewer, drag->in_observer);
    drag->gesture = gesture_for(viewer, input, &pane);
    drag->is_click = drag->gesture == GESTURE_ORBIT && !drag->in_observer && input->clicks != 2;
    if (drag->gesture == GESTURE_PAN)
        drag->distance = drag->in_observer ? target_distance(&viewer->observer.camera)
                                           : distance_under(viewer, input->at);
    if (drag->gesture == GESTURE_ORBIT && !drag->in_observer && input->clicks == 2)
        centre_on(viewer, input->at);
}

static void drag_camera(Viewer *viewer, const Pane *pane, CanvasPoint to)
{
    const Drag *drag = &viewer->drag;
    Camera camera = drag->in_observer ? viewer->observer.camera : chosen_camera(viewer);
    const CanvasPoint pixels = {to.x - drag->last.x, to.y - drag->last.y};
    const double orbit = ORBIT_DEGREES_PER_PIXEL / viewer->scale;
    const double look = 2 * camera_fov_degrees(&camera) / pane->rect.height;
    if (drag->gesture == GESTURE_PAN)
        move_pan(&camera, window_position(pane, &camera, drag->last),
                 window_position(pane, &camera, to), drag->distance);
    else if (viewer->motion.flying && !drag->in_observer && !camera.depth.orthographic)
        move_look(&camera, -look * pixels.x, look * pixels.y);
    else
        move_orbit(&camera, -orbit * pixels.x, orbit * pixels.y);
    if (drag->in_observer) {
        observer_set_camera(&viewer->observer, &camera);
        mark_stale(viewer, STALE_OBSERVER);
    } else {
        (void)set_camera(viewer, &camera);
    }
}

static void move(Viewer *viewer, CanvasPoint to)
{
    Drag *drag = &viewer->drag;
    drag->has_moved |= distance_between(drag->last, to) > CLICK_RADIUS * viewer->scale;
    if (drag->gesture == GESTURE_NONE || !drag->has_moved)
        return;
    const Pane pane = pane_at(viewer, drag->in_observer);
    const CanvasPoint pixels = {to.x - drag->last.x, to.y - drag->last.y};
    if (drag->gesture == GESTURE_SLIDE_PLANE)
        slide_plane(viewer, &pane, pixels);
    else if (drag->gesture == GESTURE_TURN_PLANE)
        turn_plane(viewer, &pane, pixels);
    else
        drag_camera(viewer, &pane, to);
    drag->last = to;
}

static void release(Viewer *viewer)
{
    if (viewer->drag.is_click && !viewer->drag.has_moved)
        pick_pixel(viewer, viewer->drag.last);
    viewer->drag = (Drag){0};
}

/* The point to zoom about. Outside the camera's own view, as in the four-view layout, the target.
 */
static zs_vec3 anchor_at(const Pane *pane, const Camera *camera, CanvasPoint at, double distance)
{
    const CanvasPoint window = window_position(pane, camera, at);
    return rect_contains(pane->rect, at) ? camera_point(camera, window.x, window.y, distance)
                                         : camera->target;
}

static void turn_wheel(Viewer *viewer, const Input *input)
{
    const double notches = fmin(fmax(input->notches, -10), 10);
    const double factor = elementary_exp2(ZOOM_DOUBLINGS_PER_NOTCH * notches);
    if (input->modifiers & WITH_CONTROL) {
        slide_plane_step(viewer, (int32_t)copysign(ceil(fabs(notches)), notches));
    } else if (is_over_observer(viewer, input->at)) {
        Camera camera = viewer->observer.camera;
        move_zoom(&camera,
                  anchor_at(&viewer->observer.pane, &camera, input->at, target_distance(&camera)),
                  factor);
        observer_set_camera(&viewer->observer, &camera);
        mark_stale(viewer, STALE_OBSERVER);
    } else if (viewer->motion.flying) {
        const double radius = scene_radius(viewer->scene);
        double *speed = &viewer->motion.flight_speed;
        *speed = fmin(fmax(*speed * factor, 1e-12 * radius), 100 * radius);
        notify(viewer, "Speed: %.3g a second", *speed);
    } else {
        choose_view_at(viewer, input->at);
        const Pane pane = pane_at(viewer, false);
        const Camera camera = chosen_camera(viewer);
        zoom_camera(viewer, anchor_at(&pane, &camera, input->at, distance_under(viewer, input->at)),
                    factor);
    }
}

void use_pointer(Viewer *viewer, const Input *input)
{
    if (input->kind == INPUT_PRESS)
        press(viewer, input);
    else if (input->kind == INPUT_MOVE)
        move(viewer, input->at);
    else if (input->kind == INPUT_RELEASE)
        release(viewer);
    else
        turn_wheel(viewer, input);
}
