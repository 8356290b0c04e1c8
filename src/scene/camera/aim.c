/* Points the camera, by whichever way the settings place it. */
#include "aim.h"

#include "scene/bounds.h"
#include "settings/words.h"
#include "system/fail.h"

static const zs_vec3 origin = {0, 0, 0};

ViewPreset view_preset(NamedView view)
{
    static const ViewPreset presets[] = {
        [VIEW_THREE_QUARTER] = {35, 22, PROJECTION_PERSPECTIVE, 30, 0.5},
        [VIEW_FRONT] = {0, 0, PROJECTION_ORTHOGRAPHIC, 30, 0.5},
        [VIEW_BACK] = {180, 0, PROJECTION_ORTHOGRAPHIC, 30, 0.5},
        [VIEW_LEFT] = {-90, 0, PROJECTION_ORTHOGRAPHIC, 30, 0.5},
        [VIEW_RIGHT] = {90, 0, PROJECTION_ORTHOGRAPHIC, 30, 0.5},
        [VIEW_TOP] = {0, 90, PROJECTION_ORTHOGRAPHIC, 30, 0.5},
        [VIEW_BOTTOM] = {0, -90, PROJECTION_ORTHOGRAPHIC, 30, 0.5},
        [VIEW_ISOMETRIC] = {45, ZS_ISOMETRIC_TILT, PROJECTION_ORTHOGRAPHIC, 30, 0.5},
        [VIEW_DIMETRIC] = {45, ZS_DIMETRIC_TILT, PROJECTION_ORTHOGRAPHIC, 30, 0.5},
        [VIEW_TRIMETRIC] = {30, 20, PROJECTION_ORTHOGRAPHIC, 30, 0.5},
        [VIEW_CAVALIER] = {0, 0, PROJECTION_OBLIQUE, 30, 1},
        [VIEW_CABINET] = {0, 0, PROJECTION_OBLIQUE, 30, 0.5},
        [VIEW_ONE_POINT] = {32, 20, PROJECTION_ONE_POINT, 55, 0.5},
        [VIEW_TWO_POINT] = {40, 20, PROJECTION_TWO_POINT, 55, 0.5},
        [VIEW_THREE_POINT] = {40, 35, PROJECTION_PERSPECTIVE, 55, 0.5},
    };
    return presets[view];
}

zs_mat4 ground_frame(zs_axis up_axis)
{
    if (up_axis == ZS_AXIS_Y)
        return zs_mat4_identity();
    return up_axis == ZS_AXIS_Z ? zs_rotate_x(90) : zs_rotate_z(-90);
}

static zs_mat4 given_view_matrix(const Settings *s)
{
    if (s->spherical.given)
        return zs_view_spherical(s->spherical.values[0], s->spherical.values[1],
                                 s->spherical.values[2]);
    const double *polar = s->polar.values;
    if (s->polar.given)
        return zs_view_polar(polar[0], polar[3], polar[2], polar[1]);
    const double *pilot = s->pilot.values;
    if (s->pilot.given)
        return zs_view_pilot(vec3_at(pilot), pilot[3], pilot[4], pilot[5]);
    return s->pose.given ? zs_view_opencv(s->pose.value) : s->view_matrix.value;
}

static zs_status aim_by_matrix(Rig *rig, zs_error *error)
{
    const Settings *s = rig->settings;
    Camera *camera = rig->camera;
    const zs_vec3 pivot = s->spherical.given || s->polar.given ? origin : camera->target;
    camera->view = given_view_matrix(s);
    if (s->turn.value != 0)
        camera->view =
            zs_mat4_multiply(camera->view, zs_rotate_about(pivot, rig->vertical, -s->turn.value));
    zs_mat4 to_world;
    if (zs_mat4_invert(camera->view, &to_world, NULL) != ZS_OK)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the %s is singular, so it is no camera",
                    s->pose.given ? "pose" : "view matrix");
    const double distance = -zs_mat4_apply_point(camera->view, pivot).z;
    camera->eye = zs_mat4_apply_point(to_world, origin);
    camera->target =
        zs_mat4_apply_point(to_world, (zs_vec3){0, 0, distance > 0 ? -distance : -rig->radius});
    camera->up = zs_mat4_apply_direction(to_world, (zs_vec3){0, 1, 0});
    rig->placed = true;
    return ZS_OK;
}

static bool nearly_parallel(zs_vec3 a, zs_vec3 b)
{
    return zs_vec3_length(zs_vec3_cross(zs_vec3_unit(a), zs_vec3_unit(b))) < 1e-6;
}

/* Returns the way from the target to the eye. Looking straight down, the front is at the bottom. */
static zs_vec3 aim_from_eye(Rig *rig)
{
    Camera *camera = rig->camera;
    camera->eye = vec3_at(rig->settings->eye.values);
    const zs_vec3 back = zs_vec3_subtract(camera->eye, camera->target);
    const zs_vec3 pole_up = {0, 0, zs_vec3_dot(back, rig->vertical) > 0 ? -1 : 1};
    camera->up = nearly_parallel(back, rig->vertical)
                     ? zs_mat4_apply_direction(ground_frame(camera->up_axis), pole_up)
                     : rig->vertical;
    rig->placed = true;
    return back;
}

/* Returns the way from the target to the eye, of unit length. */
static zs_vec3 aim_from_angles(Rig *rig)
{
    const Vector *orbit = &rig->settings->orbit;
    const ViewPreset preset = view_preset((NamedView)rig->settings->view.value);
    const double azimuth = orbit->given ? orbit->values[0] : preset.azimuth;
    const double elevation = orbit->given ? orbit->values[1] : preset.elevation;
    Camera *camera = rig->camera;
    const zs_mat4 to_world =
        zs_mat4_multiply(ground_frame(camera->up_axis),
                         zs_mat4_multiply(zs_rotate_y(azimuth), zs_rotate_x(-elevation)));
    const zs_vec3 back = zs_mat4_apply_direction(to_world, (zs_vec3){0, 0, 1});
    camera->up = zs_cos_degrees(elevation) > 1e-3
                     ? rig->vertical
                     : zs_mat4_apply_direction(to_world, (zs_vec3){0, 1, 0});
    camera->eye = zs_vec3_add(camera->target, zs_vec3_scale(back, orbit->values[2]));
    rig->placed = orbit->count == 3;
    return back;
}

/* The direction along a world axis that is most like `v`. */
static zs_vec3 nearest_axis(zs_vec3 v)
{
    if (fabs(v.z) >= fabs(v.x) && fabs(v.z) >= fabs(v.y))
        return (zs_vec3){0, 0, copysign(1, v.z)};
    if (fabs(v.x) >= fabs(v.y))
        return (zs_vec3){copysign(1, v.x), 0, 0};
    return (zs_vec3){0, copysign(1, v.y), 0};
}

/* One- and two-point perspective keep the image plane upright, and shift the lens to the target. */
static zs_status stand_upright(Rig *rig, zs_vec3 back, zs_mat4 *rotation, zs_error *error)
{
    const zs_vec3 up = zs_vec3_unit(rig->camera->up);
    zs_vec3 level = zs_vec3_subtract(back, zs_vec3_scale(up, zs_vec3_dot(back, up)));
    if (rig->camera->kind == PROJECTION_ONE_POINT)
        level = nearest_axis(level);
    const zs_status status = zs_look_at(level, origin, up, rotation, error);
    if (status != ZS_OK)
        return status;
    const zs_vec3 seen = zs_mat4_apply_direction(*rotation, back);
    rig->shift[0] = -seen.x / seen.z;
    rig->shift[1] = -seen.y / seen.z;
    return ZS_OK;
}

zs_status aim_camera(Rig *rig, zs_error *error)
{
    const Settings *s = rig->settings;
    Camera *camera = rig->camera;
    camera->target = s->target.given ? vec3_at(s->target.values) : rig->centre;
    if (settings_give_view_matrix(s))
        return aim_by_matrix(rig, error);
    if (s->orbit.count == 3 && s->orbit.values[2] <= 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the orbit's distance is %s; it must be above 0",
                    number_text(s->orbit.values[2]).text);

    zs_vec3 back = s->eye.given ? aim_from_eye(rig) : aim_from_angles(rig);
    if (s->up.given)
        camera->up = vec3_at(s->up.values);
    if (s->turn.value != 0) {
        const zs_mat4 turn = zs_rotate_about(camera->target, rig->vertical, s->turn.value);
        back = zs_mat4_apply_direction(turn, back);
        camera->up = zs_mat4_apply_direction(turn, camera->up);
        camera->eye = zs_mat4_apply_point(turn, camera->eye);
    }
    zs_mat4 rotation;
    /* The first is only for its message, which names the eye and the target as they were given. */
    zs_status status =
        rig->placed ? zs_look_at(camera->eye, camera->target, camera->up, &rotation, error) : ZS_OK;
    if (status == ZS_OK)
        status = zs_look_at(back, origin, camera->up, &rotation, error);
    if (status == ZS_OK &&
        (camera->kind == PROJECTION_ONE_POINT || camera->kind == PROJECTION_TWO_POINT))
        status = stand_upright(rig, back, &rotation, error);
    if (status != ZS_OK)
        return status;
    rotation.m[12] = rotation.m[13] = rotation.m[14] = 0;
    camera->view = zs_mat4_multiply(rotation, zs_translate(zs_vec3_scale(camera->eye, -1)));
    return ZS_OK;
}
