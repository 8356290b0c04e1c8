/* Ways to move a camera. */
#include "moves.h"

#include <math.h>

#include "scene/camera/aim.h"

static const double HIGHEST_DEGREES = 89.9;
static const double USUAL_FOV_DEGREES = 30;
static const double NEGLIGIBLE = 1e-6;

static zs_vec3 toward_eye(const Camera *camera)
{
    return zs_vec3_subtract(camera->eye, camera->target);
}

static zs_vec3 rightward(const Camera *camera)
{
    return zs_vec3_unit(zs_vec3_cross(camera->up, toward_eye(camera)));
}

static zs_vec3 step_from(zs_vec3 point, zs_vec3 direction, double length)
{
    return zs_vec3_add(point, zs_vec3_scale(direction, length));
}

/* The world's vertical, unless the camera is rolled or has been given another. */
static zs_vec3 turning_axis(const Camera *camera)
{
    const zs_vec3 vertical =
        zs_mat4_apply_direction(ground_frame(camera->up_axis), (zs_vec3){0, 1, 0});
    const zs_vec3 up = zs_vec3_unit(camera->up);
    const bool level = fabs(zs_vec3_dot(rightward(camera), vertical)) < NEGLIGIBLE;
    const bool at_pole =
        zs_vec3_length(zs_vec3_cross(zs_vec3_unit(toward_eye(camera)), vertical)) < NEGLIGIBLE;
    return level && (at_pole || zs_vec3_dot(up, vertical) > NEGLIGIBLE) ? vertical : up;
}

static double elevation_degrees(zs_vec3 direction, zs_vec3 axis)
{
    return zs_atan2_degrees(zs_vec3_dot(direction, axis),
                            zs_vec3_length(zs_vec3_cross(direction, axis)));
}

/* Returns the new way from the target to the eye. */
static zs_vec3 turn(Camera *camera, double round_degrees, double up_degrees)
{
    const zs_vec3 axis = turning_axis(camera);
    const zs_vec3 back = toward_eye(camera);
    const double old = elevation_degrees(back, axis);
    const double rise = fmin(fmax(old + up_degrees, -HIGHEST_DEGREES), HIGHEST_DEGREES) - old;
    const zs_mat4 rotation =
        zs_mat4_multiply(zs_rotate(axis, round_degrees), zs_rotate(rightward(camera), -rise));
    camera->up = axis;
    return zs_mat4_apply_direction(rotation, back);
}

void move_orbit(Camera *camera, double round_degrees, double up_degrees)
{
    camera->eye = zs_vec3_add(camera->target, turn(camera, round_degrees, up_degrees));
}

void move_look(Camera *camera, double round_degrees, double up_degrees)
{
    camera->target = zs_vec3_subtract(camera->eye, turn(camera, round_degrees, up_degrees));
}

void move_by(Camera *camera, zs_vec3 offset)
{
    camera->eye = zs_vec3_add(camera->eye, offset);
    camera->target = zs_vec3_add(camera->target, offset);
}

void move_fly(Camera *camera, double right, double up, double forward)
{
    const zs_vec3 across =
        step_from(zs_vec3_scale(rightward(camera), right), turning_axis(camera), up);
    move_by(camera, step_from(across, zs_vec3_unit(toward_eye(camera)), -forward));
}

void move_pan(Camera *camera, CanvasPoint from_window, CanvasPoint to_window, double distance)
{
    move_by(camera, zs_vec3_subtract(camera_point(camera, from_window.x, from_window.y, distance),
                                     camera_point(camera, to_window.x, to_window.y, distance)));
}

static void scale_lens(Camera *camera, double factor)
{
    for (size_t i = 0; i < LENGTH(camera->lens); i++)
        camera->lens[i] *= factor;
}

double target_distance(const Camera *camera)
{
    return -zs_mat4_apply_point(camera->view, camera->target).z;
}

void move_zoom(Camera *camera, zs_vec3 anchor, double factor)
{
    const zs_vec3 back = toward_eye(camera);
    const bool parallel = camera->depth.orthographic;
    camera->target = step_from(anchor, zs_vec3_subtract(camera->target, anchor), 1 / factor);
    camera->eye = step_from(camera->target, back, parallel ? 1 : 1 / factor);
    if (parallel)
        scale_lens(camera, 1 / factor);
}

void move_centre(Camera *camera, zs_vec3 point)
{
    const double share = -zs_mat4_apply_point(camera->view, point).z / target_distance(camera);
    camera->eye = step_from(point, toward_eye(camera), share > 0 ? share : 1);
    camera->target = point;
}

static double half_height(const Camera *camera)
{
    return fabs(camera->lens[3] - camera->lens[2]) / 2;
}

static double half_height_at_target(const Camera *camera)
{
    return half_height(camera) * (camera->depth.orthographic ? 1 : target_distance(camera));
}

double camera_fov_degrees(const Camera *camera)
{
    return 2 * zs_atan2_degrees(half_height(camera), 1);
}

void move_fov(Camera *camera, double fov_degrees)
{
    const double slope = zs_tan_degrees(fov_degrees / 2);
    const double distance = half_height_at_target(camera) / slope;
    camera->eye = step_from(camera->target, toward_eye(camera), distance / target_distance(camera));
    scale_lens(camera, slope / half_height(camera));
}

void move_projection(Camera *camera, Projection kind)
{
    const bool parallel = kind >= PROJECTION_ORTHOGRAPHIC;
    if (parallel && !camera->depth.orthographic)
        scale_lens(camera, target_distance(camera));
    if (!parallel && camera->depth.orthographic)
        move_fov(camera, USUAL_FOV_DEGREES);
    camera->kind = kind;
}

static double mix(double from, double to, double share)
{
    return from + (to - from) * share;
}

static zs_quat orientation(const Camera *camera)
{
    zs_mat4 view = camera->view;
    (void)zs_look_at(camera->eye, camera->target, camera->up, &view, NULL);
    return zs_quat_from_mat4(view);
}

Camera camera_between(const Camera *from, const Camera *to, double share)
{
    const zs_mat4 to_world = zs_mat4_transpose(
        zs_quat_to_mat4(zs_quat_slerp(orientation(from), orientation(to), share)));
    const double size = mix(half_height_at_target(from) / half_height_at_target(to), 1, share);
    Camera camera = *to;
    camera.target = step_from(from->target, zs_vec3_subtract(to->target, from->target), share);
    camera.up = zs_mat4_apply_direction(to_world, (zs_vec3){0, 1, 0});
    camera.eye = step_from(camera.target, zs_mat4_apply_direction(to_world, (zs_vec3){0, 0, 1}),
                           zs_vec3_length(toward_eye(to)) * (to->depth.orthographic ? 1 : size));
    if (to->depth.orthographic)
        scale_lens(&camera, size);
    return camera;
}

Vector camera_angles(const Camera *camera)
{
    const zs_mat4 to_ground = zs_mat4_transpose(ground_frame(camera->up_axis));
    const zs_vec3 back = zs_mat4_apply_direction(to_ground, toward_eye(camera));
    return (Vector){
        true, 2, {zs_atan2_degrees(back.x, back.z), elevation_degrees(back, (zs_vec3){0, 1, 0})}};
}

double ease(double share)
{
    const double t = fmin(fmax(share, 0), 1);
    return t * t * (3 - 2 * t);
}
