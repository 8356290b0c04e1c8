/* The spaces that the observer view shows. */
#include "stage.h"

#include "math/parts.h"
#include "scene/bounds.h"
#include "scene/camera/aim.h"
#include "viewer/input/moves.h"

/* How far the framing follows a far plane past the scene, and a scene past the frustum. */
static const double FAR_PAST_SCENE = 1.5;
static const double SCENE_PAST_FRUSTUM = 1.5;

static bool is_right(int corner)
{
    return corner % 4 == 1 || corner % 4 == 2;
}

static bool is_top(int corner)
{
    return corner % 4 >= 2;
}

double plane_ndc_z(const Camera *camera, bool far)
{
    if (far != camera->depth.reversed)
        return 1;
    return camera->window.clip_depth == ZS_CLIP_DEPTH_ZERO ? 0 : -1;
}

zs_vec3 section_corner(const Camera *camera, int corner, double distance)
{
    const zs_rect viewport = camera->window.viewport;
    return camera_point(camera, viewport.x + is_right(corner) * viewport.width,
                        viewport.y + is_top(corner) * viewport.height, distance);
}

bool frustum_corners(const Camera *camera, zs_vec4 corners[8])
{
    zs_mat4 to_eye;
    zs_mat4 to_world;
    if (zs_mat4_invert(camera->projection, &to_eye, NULL) != ZS_OK ||
        zs_mat4_invert(camera->view, &to_world, NULL) != ZS_OK)
        return false;
    for (int i = 0; i < 8; i++) {
        const zs_vec4 ndc = {is_right(i) ? 1 : -1, is_top(i) ? 1 : -1, plane_ndc_z(camera, i >= 4),
                             1};
        corners[i] = zs_mat4_apply(to_world, zs_mat4_apply(to_eye, ndc));
        corners[i].w = fmax(corners[i].w, 0);
    }
    return true;
}

/* The frustum is framed up to here, so a distant far plane does not shrink the scene to a dot. */
static double framed_far(const Camera *camera)
{
    const double near = camera->depth.near_distance;
    const double reach =
        fmax(fmax(camera->farthest, target_distance(camera)) - near, fabs(near) / 4);
    return fmin(camera->depth.far_distance, near + FAR_PAST_SCENE * reach);
}

static double clamp(double value, double middle, double reach)
{
    return fmin(fmax(value, middle - reach), middle + reach);
}

/* Finds a sphere round the eye, the frustum and as much of the scene as is near them. */
static double enclose(const Scene *scene, const Camera *camera, zs_vec3 *centre)
{
    enum { FRUSTUM_POINTS = 9 };
    zs_vec3 points[FRUSTUM_POINTS + BOX_CORNERS] = {camera->eye};
    zs_bounds bounds = bounds_empty();
    for (int i = 1; i < FRUSTUM_POINTS; i++)
        points[i] =
            section_corner(camera, i, i > 4 ? framed_far(camera) : camera->depth.near_distance);
    for (int i = 0; i < FRUSTUM_POINTS; i++)
        bounds_add(&bounds, zs_mat4_apply_point(camera->view, points[i]));
    /* In eye space the box turns with the frustum, so its size holds still in an orbit. */
    const zs_mat4 to_world = zs_mat4_invert_rigid(camera->view);
    const zs_vec3 middle = zs_mat4_apply_point(to_world, bounds_centre(&bounds));
    const double reach = SCENE_PAST_FRUSTUM * bounds_radius(&bounds);
    for (int i = 0; i < BOX_CORNERS; i++) {
        const zs_vec3 p = bounds_corner(&scene->bounds, i);
        const zs_vec3 held = {clamp(p.x, middle.x, reach), clamp(p.y, middle.y, reach),
                              clamp(p.z, middle.z, reach)};
        points[FRUSTUM_POINTS + i] = held;
        bounds_add(&bounds, zs_mat4_apply_point(camera->view, held));
    }
    *centre = zs_mat4_apply_point(to_world, bounds_centre(&bounds));
    double radius = 0;
    for (size_t i = 0; i < LENGTH(points); i++)
        radius = fmax(radius, zs_vec3_length(zs_vec3_subtract(points[i], *centre)));
    return radius > 0 ? radius : 1;
}

/* From the world to the cube, with the near plane toward +z as it is in eye space. Its w is 1 in
 * the middle of the frustum, so that a blend with an affine matrix changes at an even pace. */
static zs_mat4 to_cube(const Camera *camera)
{
    const double near_z = plane_ndc_z(camera, false);
    const double far_z = plane_ndc_z(camera, true);
    const zs_vec4 middle = {0, 0, -(camera->depth.near_distance + framed_far(camera)) / 2, 1};
    const double w = zs_mat4_apply(camera->projection, middle).w;
    const double scale = CUBE_HALF_SIZE / w;
    const double z_scale = 2 * scale / (near_z - far_z);
    const zs_mat4 fit = zs_mat4_from_rows((zs_vec4){scale, 0, 0, 0}, (zs_vec4){0, scale, 0, 0},
                                          (zs_vec4){0, 0, z_scale, -z_scale * (near_z + far_z) / 2},
                                          (zs_vec4){0, 0, 0, 1 / w});
    return product_of_three(fit, camera->projection, camera->view);
}

Stage stage_at(const Scene *scene, const Camera *camera, double heading_degrees, double progress)
{
    zs_vec3 centre;
    Stage stage = {.radius = enclose(scene, camera, &centre),
                   .in_eye = ease(progress - STAGE_WORLD),
                   .in_ndc = ease(progress - STAGE_EYE)};
    const zs_mat4 upright = zs_mat4_multiply(zs_rotate_y(heading_degrees),
                                             zs_mat4_transpose(ground_frame(camera->up_axis)));
    const zs_quat turn =
        zs_quat_slerp(zs_quat_from_mat4(upright), zs_quat_from_mat4(camera->view), stage.in_eye);
    const double scale = 1 / stage.radius;
    stage.rigid = zs_mat4_multiply(zs_quat_to_mat4(turn), zs_translate(zs_vec3_scale(centre, -1)));
    stage.to_display = zs_mat4_multiply(zs_scale((zs_vec3){scale, scale, scale}), stage.rigid);
    /* A blend of projective maps is one too, so triangles stay flat all the way. */
    const zs_mat4 cube = to_cube(camera);
    for (int i = 0; i < 16 && stage.in_ndc > 0; i++)
        stage.to_display.m[i] += (cube.m[i] - stage.to_display.m[i]) * stage.in_ndc;
    return stage;
}
