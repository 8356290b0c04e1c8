/* Vectors, matrices, cameras and projections, in double precision.
 *
 * Spaces are right-handed, the eye looks down -z, and angles are degrees, counter-clockwise. Every
 * function gives the same bits on every machine. Pointers other than `error` may not be null, and
 * a function that fails leaves its results as they were. */
#ifndef ZSPAN_MATH_H
#define ZSPAN_MATH_H

#include "base.h"
#include "depth.h"

/* ---- Angles ---- */

/* Exact at quarter turns. */
ZS_API double zs_sin_degrees(double degrees);
ZS_API double zs_cos_degrees(double degrees);
ZS_API double zs_tan_degrees(double degrees);

/* -90 to 90; NaN for a sine outside -1..1. */
ZS_API double zs_asin_degrees(double sine);

/* The angle of (x, y) from the x axis, -180 to 180; 0 for the origin. */
ZS_API double zs_atan2_degrees(double y, double x);

/* ---- Vectors ---- */

ZS_API zs_vec3 zs_vec3_add(zs_vec3 a, zs_vec3 b);
ZS_API zs_vec3 zs_vec3_subtract(zs_vec3 a, zs_vec3 b);
ZS_API zs_vec3 zs_vec3_scale(zs_vec3 vector, double factor);
ZS_API zs_vec3 zs_vec3_cross(zs_vec3 a, zs_vec3 b);
ZS_API double zs_vec3_dot(zs_vec3 a, zs_vec3 b);
ZS_API double zs_vec3_length(zs_vec3 vector);

/* The zero vector stays zero. */
ZS_API zs_vec3 zs_vec3_unit(zs_vec3 vector);

ZS_API double zs_vec4_dot(zs_vec4 a, zs_vec4 b);

/* ---- Matrices ---- */

ZS_API zs_mat4 zs_mat4_identity(void);
ZS_API zs_mat4 zs_mat4_from_rows(zs_vec4 first, zs_vec4 second, zs_vec4 third, zs_vec4 fourth);
ZS_API zs_mat4 zs_mat4_transpose(zs_mat4 matrix);

/* `right` acts on a vector first. */
ZS_API zs_mat4 zs_mat4_multiply(zs_mat4 left, zs_mat4 right);

ZS_API zs_vec4 zs_mat4_apply(zs_mat4 matrix, zs_vec4 vector);

/* Takes w as 1, and divides the result by its w. */
ZS_API zs_vec3 zs_mat4_apply_point(zs_mat4 matrix, zs_vec3 point);

/* Takes w as 0, so translation has no effect. */
ZS_API zs_vec3 zs_mat4_apply_direction(zs_mat4 matrix, zs_vec3 direction);

/* Negative for a transform that mirrors, and so reverses the winding of polygons. */
ZS_API double zs_mat4_determinant(zs_mat4 matrix);

/* Fails for a matrix that is singular to within rounding, or not finite. */
ZS_API zs_status zs_mat4_invert(zs_mat4 matrix, zs_mat4 *inverse, zs_error *error);

/* Only for a rotation or reflection followed by a translation. */
ZS_API zs_mat4 zs_mat4_invert_rigid(zs_mat4 matrix);

/* The inverse transpose, which carries normals as directions. Fails as zs_mat4_invert does. */
ZS_API zs_status zs_normal_matrix(zs_mat4 matrix, zs_mat4 *for_normals, zs_error *error);

/* The plane that holds the images of `plane`'s points. Fails as zs_mat4_invert does. */
ZS_API zs_status zs_transform_plane(zs_mat4 matrix, zs_vec4 plane, zs_vec4 *moved, zs_error *error);

/* ---- Modelling transforms ----
 * Axes, directions and plane normals may have any length. A zero one gives the identity. */

typedef enum zs_axis { ZS_AXIS_X, ZS_AXIS_Y, ZS_AXIS_Z } zs_axis;

/* `xy` is how much x gains for each unit of y, and so on. */
typedef struct zs_shear_factors {
    double xy, xz, yx, yz, zx, zy;
} zs_shear_factors;

ZS_API zs_mat4 zs_translate(zs_vec3 offset);
ZS_API zs_mat4 zs_scale(zs_vec3 factors);
ZS_API zs_mat4 zs_shear(zs_shear_factors factors);
ZS_API zs_mat4 zs_rotate_x(double degrees);
ZS_API zs_mat4 zs_rotate_y(double degrees);
ZS_API zs_mat4 zs_rotate_z(double degrees);
ZS_API zs_mat4 zs_rotate(zs_vec3 axis, double degrees);
ZS_API zs_mat4 zs_rotate_about(zs_vec3 point, zs_vec3 axis, double degrees);

/* The shortest turn; for opposite directions, a half turn about a perpendicular. */
ZS_API zs_mat4 zs_rotate_onto(zs_vec3 from, zs_vec3 to);

/* Rx(alpha) Ry(beta) Rz(gamma). */
ZS_API zs_mat4 zs_rotate_cardan(double alpha, double beta, double gamma);

/* Rz(phi) Rx(theta) Rz(psi). */
ZS_API zs_mat4 zs_rotate_euler(double phi, double theta, double psi);

ZS_API zs_mat4 zs_reflect(zs_vec4 plane);

/* Casts points from `light` onto `plane`; light.w = 0 is a direction toward a light at infinity.
 * The results have w > 0, as clipping needs, if the light is on the plane's positive side. */
ZS_API zs_mat4 zs_shadow(zs_vec4 light, zs_vec4 plane);

/* Projects onto a coordinate plane, by making the coordinate along `axis` zero. */
ZS_API zs_mat4 zs_flatten(zs_axis axis);

/* To coordinates along three independent axes at `origin`, which become x, y and z. With
 * (tangent, bitangent, normal) it leads into tangent space. Fails for axes in one plane. */
ZS_API zs_status zs_change_basis(zs_vec3 right, zs_vec3 up, zs_vec3 look, zs_vec3 origin,
                                 zs_mat4 *matrix, zs_error *error);

/* ---- Quaternions ---- */

/* A rotation. Any length will do as an argument, and zero stands for no rotation. */
typedef struct zs_quat {
    double x, y, z, w;
} zs_quat;

ZS_API zs_quat zs_quat_from_axis(zs_vec3 axis, double degrees);

/* From the rotation in the upper left 3 x 3. The result has w >= 0. */
ZS_API zs_quat zs_quat_from_mat4(zs_mat4 rotation);

ZS_API zs_mat4 zs_quat_to_mat4(zs_quat rotation);

/* `right` acts first. */
ZS_API zs_quat zs_quat_multiply(zs_quat left, zs_quat right);

/* Turns at a steady rate, the shorter way round, as t goes from 0 to 1. */
ZS_API zs_quat zs_quat_slerp(zs_quat from, zs_quat to, double t);

/* ---- The matrix stack ---- */

#define ZS_MAX_STACK_DEPTH 64 /* pushes that are not yet popped */

/* All zero, it holds the identity alone. Use it only through the functions below. */
typedef struct zs_matrix_stack {
    bool started;
    uint32_t depth;
    zs_mat4 matrices[ZS_MAX_STACK_DEPTH + 1];
} zs_matrix_stack;

ZS_API zs_mat4 zs_stack_top(const zs_matrix_stack *stack);
ZS_API void zs_stack_load(zs_matrix_stack *stack, zs_mat4 matrix);

/* On the right, so `matrix` acts on vertices before what the top held. */
ZS_API void zs_stack_multiply(zs_matrix_stack *stack, zs_mat4 matrix);

/* Push copies the top. Overflow and underflow fail, and change nothing. */
ZS_API zs_status zs_stack_push(zs_matrix_stack *stack, zs_error *error);
ZS_API zs_status zs_stack_pop(zs_matrix_stack *stack, zs_error *error);

/* ---- Cameras: view matrices, from world to eye ---- */

/* Fails if the eye is at the target, or `up` is zero or along the view. */
ZS_API zs_status zs_look_at(zs_vec3 eye, zs_vec3 target, zs_vec3 up, zs_mat4 *view,
                            zs_error *error);

/* The same, into an eye space that looks down +z. */
ZS_API zs_status zs_look_at_left_handed(zs_vec3 eye, zs_vec3 target, zs_vec3 up, zs_mat4 *view,
                                        zs_error *error);

/* Looks at the origin with z up, from `azimuth` past the x axis and `elevation` above the xy
 * plane. The poles are allowed. */
ZS_API zs_mat4 zs_view_spherical(double radius, double azimuth, double elevation);

/* Rz(roll) Ry(pitch) Rx(heading) T(-position). */
ZS_API zs_mat4 zs_view_pilot(zs_vec3 position, double roll, double pitch, double heading);

/* T(0, 0, -distance) Rz(-twist) Rx(-elevation) Rz(azimuth). */
ZS_API zs_mat4 zs_view_polar(double distance, double twist, double elevation, double azimuth);

/* Rx(tilt) Ry(turn), for an orthographic projection with y up. A turn of 45 with the first tilt
 * below foreshortens all axes alike; with the second, x and z alike, drawn at a slope of 1:2. */
ZS_API zs_mat4 zs_view_axonometric(double turn, double tilt);
#define ZS_ISOMETRIC_TILT 35.264389682754654
#define ZS_DIMETRIC_TILT 30.0

/* From OpenCV's world-to-camera pose, in which y is down and z forward. Given a view matrix, it
 * returns that pose. */
ZS_API zs_mat4 zs_view_opencv(zs_mat4 pose);

/* The angle that a height spans, centred and square to the view at `distance`. */
ZS_API double zs_fit_height_degrees(double height, double distance);

/* The angle that holds a sphere whose centre is at `distance`; 180 from inside it. */
ZS_API double zs_fit_sphere_degrees(double radius, double distance);

/* The distance from which a sphere just fits that angle. */
ZS_API double zs_fit_sphere_distance(double radius, double fov_degrees);

/* ---- Projections, from eye to clip ---- */

/* The part of eye space that is seen, and how its depth is laid out in clip space. */
typedef struct zs_volume {
    double left, right, bottom, top; /* on the near plane */
    /* Along -z. In perspective both are positive, and the far one may be INFINITY. */
    double near_distance, far_distance;
    bool orthographic;
    zs_clip_depth clip_depth;
    bool reversed; /* the near plane gets the high end of clip depth */
} zs_volume;

/* In pixels, as OpenCV has them: y is down, and the centre of the top left pixel is (0, 0). */
typedef struct zs_intrinsics {
    double fx, fy, cx, cy;
    int32_t width, height;
} zs_intrinsics;

/* Any projection, and its inverse in closed form. Both fail for a volume with no extent. */
ZS_API zs_status zs_projection(const zs_volume *volume, zs_mat4 *projection, zs_error *error);
ZS_API zs_status zs_projection_inverse(const zs_volume *volume, zs_mat4 *inverse, zs_error *error);

/* Short forms with clip depth -1..1, as glFrustum, gluPerspective, glOrtho and gluOrtho2D. */
ZS_API zs_status zs_frustum(double left, double right, double bottom, double top,
                            double near_distance, double far_distance, zs_mat4 *projection,
                            zs_error *error);
ZS_API zs_status zs_perspective(double fov_degrees, double aspect, double near_distance,
                                double far_distance, zs_mat4 *projection, zs_error *error);
ZS_API zs_status zs_orthographic(double left, double right, double bottom, double top,
                                 double near_distance, double far_distance, zs_mat4 *projection,
                                 zs_error *error);
ZS_API zs_status zs_orthographic_2d(double left, double right, double bottom, double top,
                                    zs_mat4 *projection, zs_error *error);

/* A centred perspective volume, from the vertical field of view and width / height. */
ZS_API zs_status zs_volume_from_fov(double fov_degrees, double aspect, double near_distance,
                                    double far_distance, zs_volume *volume, zs_error *error);

ZS_API zs_status zs_volume_from_intrinsics(const zs_intrinsics *intrinsics, double near_distance,
                                           double far_distance, zs_volume *volume, zs_error *error);

/* Fails for an orthographic volume, which has no focal length. */
ZS_API zs_status zs_volume_to_intrinsics(const zs_volume *volume, int32_t width, int32_t height,
                                         zs_intrinsics *intrinsics, zs_error *error);

/* The volume that `tile` shows, of an image of width x height pixels that shows `whole`. */
ZS_API zs_status zs_volume_tile(const zs_volume *whole, int32_t width, int32_t height, zs_rect tile,
                                zs_volume *part, zs_error *error);

/* A shear of eye space, to multiply on the right of an orthographic projection. A point d behind
 * the plane z = -plane_distance moves by ratio * d toward `degrees`. A ratio of 1 is cavalier, and
 * 0.5 is cabinet. */
ZS_API zs_mat4 zs_oblique(double ratio, double degrees, double plane_distance);

/* Two-point perspective: a level camera at `eye` turned toward `target`, so that lines along `up`
 * stay parallel. `volume`, a perspective one, slides up or down by as much as keeps the target
 * where a tilted camera would show it. Fails as zs_look_at does. */
ZS_API zs_status zs_two_point(zs_vec3 eye, zs_vec3 target, zs_vec3 up, zs_mat4 *view,
                              zs_volume *volume, zs_error *error);

/* Where lines along a world direction meet, as normalised device coordinates. False, with `ndc`
 * left alone, if they stay parallel in the picture. */
ZS_API bool zs_vanishing_point(zs_mat4 world_to_clip, zs_vec3 direction, zs_vec3 *ndc);

/* ---- To the window and back ---- */

typedef struct zs_window {
    zs_rect viewport;
    zs_depth_range range;
    zs_clip_depth clip_depth;
} zs_window;

/* `to_clip` is projection * view * model. Fails for a point whose clip w is 0. */
ZS_API zs_status zs_project(zs_mat4 to_clip, const zs_window *window, zs_vec3 object,
                            zs_vec3 *position, zs_error *error);

/* Fails for a singular matrix, an empty viewport or depth range, or a point at infinity. */
ZS_API zs_status zs_unproject(zs_mat4 to_clip, const zs_window *window, zs_vec3 position,
                              zs_vec3 *object, zs_error *error);

#endif
