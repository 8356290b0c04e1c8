/* View matrices, fitting, and vanishing points. */
#include "compare.h"

static void look_at_gives_the_worked_matrices(void **state)
{
    (void)state;
    const zs_mat4 corner = look_at(VEC3(-1, 1, 1), origin, y_axis);
    assert_mat4(corner,
                affine(VEC4(0.707107, 0, 0.707107, 0), VEC4(0.408248, 0.816497, -0.408248, 0),
                       VEC4(-0.577350, 0.577350, 0.577350, -1.732051)),
                1e-6);
    assert_mat4(
        corner,
        zs_mat4_multiply(zs_view_axonometric(45, ZS_ISOMETRIC_TILT), zs_translate(VEC3(1, -1, -1))),
        1e-15);
    assert_mat4(look_at(VEC3(4, 2, 1), VEC3(2, 4, -3), VEC3(2, 2, -1)),
                affine(VEC4(0.424264, -0.707107, -0.565685, 0.282843),
                       VEC4(0.808290, 0.577350, -0.115470, -4.272392),
                       VEC4(0.408248, -0.408248, 0.816497, -1.632993)),
                1e-6);
}

static void left_handed_look_at_gives_the_worked_matrix(void **state)
{
    (void)state;
    zs_mat4 view;
    assert_int_equal(zs_look_at_left_handed(VEC3(1, 1, 1), origin, y_axis, &view, NULL), ZS_OK);
    assert_mat4(view,
                affine(VEC4(0.707107, 0, -0.707107, 0), VEC4(-0.408248, 0.816497, -0.408248, 0),
                       VEC4(-0.577350, -0.577350, -0.577350, 1.732051)),
                1e-6);
}

static void degenerate_cameras_are_refused_by_value(void **state)
{
    (void)state;
    zs_mat4 view;
    zs_error error;
    const zs_vec3 eye = {1, 2, 3};
    assert_refused(zs_look_at(eye, eye, y_axis, &view, &error), "(1, 2, 3)");
    assert_refused(zs_look_at(eye, origin, VEC3(0.1, 0.2, 0.3), &view, &error),
                   "up (0.1, 0.2, 0.3)");
    assert_refused(zs_look_at(eye, origin, origin, &view, &error), "up is (0, 0, 0)");
    assert_refused(zs_look_at(eye, VEC3(0, INFINITY, 0), y_axis, &view, &error),
                   "target (0, inf, 0)");
    assert_refused(zs_look_at_left_handed(y_axis, origin, y_axis, &view, &error), "up (0, 1, 0)");
    zs_volume volume = {0};
    assert_refused(zs_two_point(y_axis, origin, y_axis, &view, &volume, &error), "up (0, 1, 0)");
}

static void the_spherical_camera_is_a_look_at_that_survives_the_poles(void **state)
{
    (void)state;
    Random random = {11};
    for (int trial = 0; trial < TRIALS; trial++) {
        const double theta = random_real(&random, -M_PI, M_PI);
        const double phi = random_real(&random, -1.5, 1.5);
        const zs_vec3 eye = {4 * cos(theta) * cos(phi), 4 * sin(theta) * cos(phi), 4 * sin(phi)};
        assert_mat4(zs_view_spherical(4, theta * 180 / M_PI, phi * 180 / M_PI),
                    look_at(eye, origin, z_axis), 1e-14);
    }
    assert_mat4(zs_view_spherical(4, 0, 90), look_at(VEC3(0, 0, 4), origin, VEC3(-1, 0, 0)), 0);
    assert_mat4(zs_view_spherical(4, 90, -90), look_at(VEC3(0, 0, -4), origin, y_axis), 0);
}

static void pilot_and_polar_cameras_turn_in_their_stated_order(void **state)
{
    (void)state;
    const zs_mat4 pilot = zs_view_pilot(VEC3(10, 20, 30), 90, 180, -90);
    assert_vec3(zs_mat4_apply_point(pilot, VEC3(11, 22, 33)), VEC3(-3, -1, 2), 0);
    const zs_mat4 polar = zs_view_polar(10, 90, 90, 90);
    assert_vec3(zs_mat4_apply_point(polar, VEC3(1, 2, 3)), VEC3(3, 2, -11), 0);
}

static double drawn_length(zs_mat4 view, zs_vec3 axis)
{
    const zs_vec3 drawn = zs_mat4_apply_direction(view, axis);
    return hypot(drawn.x, drawn.y);
}

static void axonometric_views_foreshorten_as_their_names_say(void **state)
{
    (void)state;
    const zs_mat4 isometric = zs_view_axonometric(45, ZS_ISOMETRIC_TILT);
    assert_near(drawn_length(isometric, x_axis), sqrt(2.0 / 3), 1e-15);
    assert_near(drawn_length(isometric, y_axis), sqrt(2.0 / 3), 1e-15);
    assert_near(drawn_length(isometric, z_axis), sqrt(2.0 / 3), 1e-15);
    const zs_mat4 dimetric = zs_view_axonometric(45, ZS_DIMETRIC_TILT);
    assert_near(drawn_length(dimetric, x_axis), drawn_length(dimetric, z_axis), 1e-15);
    assert_near(dimetric.m[1] / dimetric.m[0], 0.5, 1e-15);
}

static void a_sphere_needs_a_wider_angle_than_its_height(void **state)
{
    (void)state;
    const double radius = sqrt(30);
    const double distance = sqrt(158);
    assert_near(zs_fit_height_degrees(2 * radius, distance) / 2, 23.54, 0.006);
    assert_near(zs_fit_sphere_degrees(radius, distance) / 2, 25.83, 0.006);
    assert_near(zs_fit_sphere_distance(3, 60), 6, 0);
    assert_near(zs_fit_sphere_degrees(2, 1), 180, 0);
}

static int vanishing_axes(zs_mat4 view, const zs_volume *volume)
{
    zs_mat4 projection;
    assert_int_equal(zs_projection(volume, &projection, NULL), ZS_OK);
    const zs_mat4 to_clip = zs_mat4_multiply(projection, view);
    const zs_vec3 axes[] = {x_axis, y_axis, z_axis};
    int count = 0;
    for (int i = 0; i < 3; i++) {
        zs_vec3 meeting;
        if (!zs_vanishing_point(to_clip, axes[i], &meeting))
            continue;
        const zs_vec3 far_along = zs_vec3_add(VEC3(3, 1, 2), zs_vec3_scale(axes[i], 1e12));
        assert_vec3(zs_mat4_apply_point(to_clip, far_along), meeting, 1e-8);
        count++;
    }
    return count;
}

static void perspective_has_one_two_or_three_vanishing_points(void **state)
{
    (void)state;
    zs_volume volume = {-1, 1, -1, 1, 2, 50, .orthographic = false};
    const zs_vec3 eye = {3, 4, 5};
    assert_int_equal(vanishing_axes(look_at(VEC3(0, 0, 5), origin, y_axis), &volume), 1);
    assert_int_equal(vanishing_axes(look_at(eye, origin, y_axis), &volume), 3);

    zs_mat4 level;
    zs_mat4 projection;
    assert_int_equal(zs_two_point(eye, origin, y_axis, &level, &volume, NULL), ZS_OK);
    assert_int_equal(vanishing_axes(level, &volume), 2);
    assert_int_equal(zs_projection(&volume, &projection, NULL), ZS_OK);
    const zs_vec3 target = zs_mat4_apply_point(zs_mat4_multiply(projection, level), origin);
    assert_near(hypot(target.x, target.y), 0, 1e-15);

    volume.orthographic = true;
    assert_int_equal(vanishing_axes(look_at(eye, origin, y_axis), &volume), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(look_at_gives_the_worked_matrices),
        cmocka_unit_test(left_handed_look_at_gives_the_worked_matrix),
        cmocka_unit_test(degenerate_cameras_are_refused_by_value),
        cmocka_unit_test(the_spherical_camera_is_a_look_at_that_survives_the_poles),
        cmocka_unit_test(pilot_and_polar_cameras_turn_in_their_stated_order),
        cmocka_unit_test(axonometric_views_foreshorten_as_their_names_say),
        cmocka_unit_test(a_sphere_needs_a_wider_angle_than_its_height),
        cmocka_unit_test(perspective_has_one_two_or_three_vanishing_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
