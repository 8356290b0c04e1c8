/* Turns camera settings into matrices, and decodes depth through them. */
#include "aim.h"
#include "fit.h"
#include "rig.h"
#include "scene/bounds.h"
#include "section.h"
#include "system/fail.h"

static Projection choose_kind(const Settings *s)
{
    const Projection usual = view_preset((NamedView)s->view.value).kind;
    if (s->projection.given)
        return (Projection)s->projection.value;
    if (s->oblique.given)
        return PROJECTION_OBLIQUE;
    if (s->projection_matrix.given)
        return s->projection_matrix.value.m[11] == 0 ? PROJECTION_ORTHOGRAPHIC
                                                     : PROJECTION_PERSPECTIVE;
    if (s->ortho.given)
        return is_parallel(usual) ? usual : PROJECTION_ORTHOGRAPHIC;
    if (s->fov.given || s->frustum.given || s->intrinsics.given)
        return is_parallel(usual) ? PROJECTION_PERSPECTIVE : usual;
    return usual;
}

/* Beside an eye or a named view, --up only rolls the camera. Otherwise it tells how the model
 * stands. */
static zs_axis choose_up_axis(const Scene *scene, const Settings *s)
{
    if (s->up_axis.given)
        return (zs_axis)s->up_axis.value;
    const bool tells = s->up.given && !s->eye.given && !s->view.given;
    for (zs_axis axis = ZS_AXIS_X; axis <= ZS_AXIS_Z && tells; axis++)
        if (s->up.values[axis] > 0.9 * zs_vec3_length(vec3_at(s->up.values)))
            return axis;
    return scene->up_axis;
}

static Lens lens_of(const zs_volume *volume)
{
    return (Lens){{volume->left, volume->bottom},
                  {volume->right, volume->top},
                  volume->orthographic ? 1 : volume->near_distance};
}

/* For fitting an eye to a raw matrix: where its sides cross the plane at distance 1. */
static Lens lens_of_matrix(const double m[16], double aspect)
{
    const double w = m[15] - m[11];
    const double x = m[12] - m[8];
    const double y = m[13] - m[9];
    const Lens lens = {{(-w - x) / m[0], (-w - y) / m[5]}, {(w - x) / m[0], (w - y) / m[5]}, 1};
    const double area = (lens.high[0] - lens.low[0]) * (lens.high[1] - lens.low[1]);
    return isfinite(area) && area != 0 ? lens : centred_lens(1, aspect);
}

/* The library's own checks run on a trial volume, so that a bad value is named before any fit. */
static zs_status read_lens(Rig *rig, zs_error *error)
{
    const Settings *s = rig->settings;
    const zs_rect viewport = rig->camera->window.viewport;
    const double *sides = s->ortho.given ? s->ortho.values : s->frustum.values;
    const double near = s->frustum.given && s->near.value > 0 ? s->near.value : 1;
    zs_volume volume = {
        sides[0], sides[1], sides[2], sides[3], near, 2 * near, .orthographic = s->ortho.given};
    zs_status status = ZS_OK;
    rig->has_lens = true;
    if (s->projection_matrix.given) {
        rig->lens = lens_of_matrix(s->projection_matrix.value.m, rig->aspect);
        return ZS_OK;
    }
    if (s->ortho.given || s->frustum.given) {
        status = zs_projection(&volume, &rig->camera->projection, error);
    } else if (s->intrinsics.given) {
        const double *k = s->intrinsics.values;
        const zs_intrinsics pinhole = {k[0], k[1], k[2], k[3], viewport.width, viewport.height};
        status = zs_volume_from_intrinsics(&pinhole, 1, 2, &volume, error);
    } else if (s->fov.given || (!rig->placed && !is_parallel(rig->camera->kind))) {
        const double usual = view_preset((NamedView)s->view.value).fov_degrees;
        status = zs_volume_from_fov(s->fov.given ? s->fov.value : usual, rig->aspect, 1, 2, &volume,
                                    error);
    } else {
        rig->has_lens = false;
    }
    if (rig->has_lens)
        rig->lens = lens_of(&volume);
    return status;
}

static void zoom_lens(Lens *lens, double zoom)
{
    for (int axis = 0; axis < 2 && zoom != 1; axis++) {
        const double middle = (lens->low[axis] + lens->high[axis]) / 2;
        lens->low[axis] = middle + (lens->low[axis] - middle) / zoom;
        lens->high[axis] = middle + (lens->high[axis] - middle) / zoom;
    }
}

/* Encloses the scene with a little to spare, and keeps far / near at most 1000 in perspective. */
static void choose_near_and_far(const Rig *rig, zs_depth_scale *depth)
{
    const Settings *s = rig->settings;
    const Camera *camera = rig->camera;
    const double spare = 0.02 * rig->radius + 1e-4 * fabs(camera->farthest);
    double near = camera->nearest - spare;
    double far = camera->farthest + spare;
    const bool positive = !depth->orthographic || depth->mapping == ZS_MAPPING_LOG;
    if (positive && far <= 0)
        far = fabs(near);
    if (positive)
        near = fmax(near, fmin(far, s->far.value > 0 ? s->far.value : far) / 1000);
    if (s->near.given && far <= s->near.value)
        far = s->near.value + fmax(fabs(s->near.value), rig->radius);
    if (s->far.given && near >= s->far.value && (!positive || s->far.value > 0))
        near = positive ? s->far.value / 2 : s->far.value - rig->radius;
    depth->near_distance = s->near.given ? s->near.value : near;
    depth->far_distance = s->far.given ? s->far.value : far;
}

static zs_status project_by_lens(const Rig *rig, zs_error *error)
{
    Camera *camera = rig->camera;
    const Lens *lens = &rig->lens;
    const zs_depth_scale *depth = &camera->depth;
    const double near = depth->orthographic ? 1 : depth->near_distance;
    const double scale = near / lens->distance;
    camera->volume = (zs_volume){lens->low[0] * scale + rig->shift[0] * near,
                                 lens->high[0] * scale + rig->shift[0] * near,
                                 lens->low[1] * scale + rig->shift[1] * near,
                                 lens->high[1] * scale + rig->shift[1] * near,
                                 depth->near_distance,
                                 depth->far_distance,
                                 depth->orthographic,
                                 camera->window.clip_depth,
                                 depth->reversed};
    zs_status status = zs_depth_check(depth, error);
    if (status == ZS_OK && !depth->orthographic && depth->near_distance > depth->far_distance)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "near (%g) is beyond far (%g); to reverse depth, use --reversed-z",
                    depth->near_distance, depth->far_distance);
    if (status == ZS_OK)
        status = zs_projection(&camera->volume, &camera->projection, error);
    if (status == ZS_OK && camera->kind == PROJECTION_OBLIQUE) {
        const double plane = -zs_mat4_apply_point(camera->view, camera->target).z;
        camera->projection = zs_mat4_multiply(
            camera->projection, zs_oblique(camera->oblique[0], camera->oblique[1], plane));
    }
    camera->has_depth_scale = true;
    return status;
}

/* Where a matrix whose z and w depend on eye z alone gives this normalised z. */
static double distance_at(const double m[16], double z_ndc)
{
    const double divisor = m[10] - z_ndc * m[11];
    return divisor == 0 ? INFINITY : (m[14] - z_ndc * m[15]) / divisor;
}

static zs_status project_by_matrix(const Rig *rig, zs_error *error)
{
    Camera *camera = rig->camera;
    const double zoom = rig->settings->zoom.value;
    camera->projection = zs_mat4_multiply(zs_scale((zs_vec3){zoom, zoom, 1}),
                                          rig->settings->projection_matrix.value);
    const double *m = camera->projection.m;
    const double low = camera->window.clip_depth == ZS_CLIP_DEPTH_ZERO ? 0 : -1;
    zs_depth_scale scale = camera->depth;
    scale.near_distance = distance_at(m, scale.reversed ? 1 : low);
    scale.far_distance = distance_at(m, scale.reversed ? low : 1);
    camera->has_depth_scale = m[2] == 0 && m[6] == 0 && m[3] == 0 && m[7] == 0 &&
                              (m[11] == 0 || m[15] == 0) && zs_depth_check(&scale, NULL) == ZS_OK;
    if (camera->has_depth_scale)
        camera->depth = scale;
    else if (scale.mapping != ZS_MAPPING_PROJECTIVE)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "linear and log depth need a finite near and far, and the projection matrix "
                    "does not have them");
    return ZS_OK;
}

zs_depth_scale depth_scale_for(const Settings *s)
{
    const bool is_float = s->depth_format.value == ZS_DEPTH_FLOAT;
    return (zs_depth_scale){
        .reversed = s->reversed_z.value,
        .mapping = (zs_depth_mapping)s->depth_mapping.value,
        .range = {s->depth_range.given, s->depth_range.values[0], s->depth_range.values[1]},
        .format = {(zs_depth_type)s->depth_format.value,
                   is_float ? 32 : (uint32_t)s->depth_bits.value,
                   (zs_depth_rounding)s->depth_rounding.value}};
}

static Camera start_camera(const Scene *scene, const Settings *s, zs_rect viewport)
{
    Camera camera = {.depth = depth_scale_for(s),
                     .kind = choose_kind(s),
                     .oblique = {view_preset((NamedView)s->view.value).oblique_length, 45},
                     .up_axis = choose_up_axis(scene, s)};
    camera.depth.orthographic = is_parallel(camera.kind);
    camera.window =
        (zs_window){viewport, camera.depth.range,
                    s->reversed_z.value ? ZS_CLIP_DEPTH_ZERO : (zs_clip_depth)s->clip_depth.value};
    for (int i = 0; i < 2 && s->oblique.given; i++)
        camera.oblique[i] = s->oblique.values[i];
    return camera;
}

static zs_status measure_subject(Scene *scene, Rig *rig, zs_error *error)
{
    rig->bounds = scene->bounds;
    const zs_status status = rig->settings->fit.value == FIT_STEADY
                                 ? scene_swept_bounds(scene, &rig->bounds, error)
                                 : ZS_OK;
    rig->radius = bounds_radius(&rig->bounds) > 0 ? bounds_radius(&rig->bounds) : 1;
    rig->centre = bounds_centre(&rig->bounds);
    return status;
}

zs_status camera_resolve(Scene *scene, const Settings *settings, zs_rect viewport, Camera *camera,
                         zs_error *error)
{
    *camera = start_camera(scene, settings, viewport);
    Rig rig = {scene, settings, camera, (double)viewport.width / viewport.height,
               .vertical =
                   zs_mat4_apply_direction(ground_frame(camera->up_axis), (zs_vec3){0, 1, 0})};
    zs_status status = measure_subject(scene, &rig, error);
    if (settings->fit.value == FIT_SECTION)
        find_section(&rig);
    if (status == ZS_OK)
        status = aim_camera(&rig, error);
    if (status == ZS_OK)
        status = read_lens(&rig, error);
    if (status != ZS_OK)
        return status;
    if (!rig.placed)
        fit_eye(&rig);
    if (!rig.has_lens)
        fit_lens(&rig);
    zoom_lens(&rig.lens, settings->zoom.value);
    for (size_t axis = 0; axis < 2; axis++) {
        camera->lens[2 * axis] = rig.lens.low[axis] / rig.lens.distance;
        camera->lens[2 * axis + 1] = rig.lens.high[axis] / rig.lens.distance;
    }
    fit_distances(&rig);
    if (!isfinite(camera->farthest - camera->nearest))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the scene's size or its distance from the eye overflows");
    choose_near_and_far(&rig, &camera->depth);
    status = settings->projection_matrix.given ? project_by_matrix(&rig, error)
                                               : project_by_lens(&rig, error);
    const double *m = camera->projection.m;
    camera->mirrors = (zs_mat4_determinant(camera->view) < 0) != (m[0] * m[5] < m[1] * m[4]);
    return status;
}

zs_status camera_move(Scene *scene, const Settings *settings, zs_mat4 move, Camera *camera,
                      zs_error *error)
{
    Rig rig = {scene, settings, camera, .lens = lens_of(&camera->volume)};
    zs_mat4 to_world = zs_mat4_identity();
    camera->view = zs_mat4_multiply(move, camera->view);
    (void)zs_mat4_invert(camera->view, &to_world, NULL);
    camera->eye = zs_mat4_apply_point(to_world, (zs_vec3){0, 0, 0});
    const zs_status status = measure_subject(scene, &rig, error);
    fit_distances(&rig);
    if (status != ZS_OK || settings->projection_matrix.given)
        return status;
    choose_near_and_far(&rig, &camera->depth);
    return project_by_lens(&rig, error);
}

/* So that 30 degrees comes back from its tangent as 30. */
static double tidy_degrees(double degrees)
{
    const double rounded = round(degrees * 1e6) / 1e6;
    return fabs(rounded - degrees) < 1e-12 * degrees ? rounded : degrees;
}

void camera_pin(const Camera *camera, const Settings *settings, Settings *flags)
{
    const double *lens = camera->lens;
    const bool parallel = is_parallel(camera->kind);
    const double scale = !parallel && settings->near.given ? settings->near.value : 1;
    const Vector sides = {
        true, 4, {lens[0] * scale, lens[1] * scale, lens[2] * scale, lens[3] * scale}};
    const double aspect = (double)camera->window.viewport.width / camera->window.viewport.height;
    const bool centred = lens[0] == -lens[1] && lens[2] == -lens[3] && lens[3] > 0 &&
                         fabs(lens[1] - aspect * lens[3]) < 1e-9 * lens[3];
    const bool turned = settings->turn.value != 0;
    const bool zoomed = settings->zoom.value != 1;

    settings_clear_camera(flags);
    flags->eye = vector_of(camera->eye);
    flags->target = vector_of(camera->target);
    flags->up = vector_of(camera->up);
    flags->turn = (Number){turned, 0};
    flags->zoom = (Number){zoomed, 1};
    flags->projection = (Integer){true, (int32_t)camera->kind};
    if (parallel)
        flags->ortho = sides;
    else if (centred)
        flags->fov = (Number){true, tidy_degrees(2 * zs_atan2_degrees(lens[3], 1))};
    else
        flags->frustum = sides;
    if (camera->kind == PROJECTION_OBLIQUE)
        flags->oblique = (Vector){true, 2, {camera->oblique[0], camera->oblique[1]}};
}

double camera_distance(const Camera *camera, double x_window, double y_window, uint32_t code)
{
    if (camera->has_depth_scale)
        return zs_depth_code_distance(&camera->depth, code);
    const zs_vec3 position = {x_window, y_window, zs_depth_decode(camera->depth.format, code)};
    zs_vec3 eye;
    return zs_unproject(camera->projection, &camera->window, position, &eye, NULL) == ZS_OK ? -eye.z
                                                                                            : NAN;
}

zs_vec3 camera_ndc(const Camera *camera, double x_window, double y_window)
{
    const zs_rect viewport = camera->window.viewport;
    return (zs_vec3){2 * (x_window - viewport.x) / viewport.width - 1,
                     2 * (y_window - viewport.y) / viewport.height - 1, 0};
}

zs_vec3 camera_point(const Camera *camera, double x_window, double y_window, double distance)
{
    /* clip.x = ndc.x clip.w, and the same in y: two equations a x + b y + c = 0 in eye x and y. */
    const zs_vec3 ndc = camera_ndc(camera, x_window, y_window);
    const double *m = camera->projection.m;
    zs_vec3 equations[2];
    for (int row = 0; row < 2; row++) {
        const double at = row ? ndc.y : ndc.x;
        equations[row] = (zs_vec3){m[row] - at * m[3], m[4 + row] - at * m[7],
                                   m[12 + row] - at * m[15] - (m[8 + row] - at * m[11]) * distance};
    }
    const zs_vec3 solution = zs_vec3_cross(equations[0], equations[1]);
    zs_mat4 to_world = zs_mat4_identity();
    (void)zs_mat4_invert(camera->view, &to_world, NULL);
    return zs_mat4_apply_point(
        to_world, (zs_vec3){solution.x / solution.z, solution.y / solution.z, -distance});
}
