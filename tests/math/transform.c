/* Modelling transforms and quaternions. */
#include "compare.h"

static void quarter_turns_are_counter_clockwise_and_exact(void **state)
{
    (void)state;
    assert_vec3(zs_mat4_apply_point(zs_rotate_x(90), VEC3(1, 2, 3)), VEC3(1, -3, 2), 0);
    assert_vec3(zs_mat4_apply_point(zs_rotate_y(90), VEC3(1, 2, 3)), VEC3(3, 2, -1), 0);
    assert_vec3(zs_mat4_apply_point(zs_rotate_z(90), VEC3(1, 2, 3)), VEC3(-2, 1, 3), 0);
    assert_vec3(zs_mat4_apply_point(zs_rotate(VEC3(5, 5, 5), 120), x_axis), y_axis, 1e-15);
}

static void a_turn_about_an_axis_leaves_that_coordinate_exactly(void **state)
{
    (void)state;
    for (int degrees = 0; degrees < 360; degrees++)
        assert_near(zs_mat4_apply_point(zs_rotate_z(degrees), VEC3(1, 2, 0.1)).z, 0.1, 0);
}

static void a_turn_about_a_point_keeps_it_still(void **state)
{
    (void)state;
    const zs_mat4 turn = zs_rotate_about(VEC3(2, 1, 0), z_axis, 90);
    assert_vec3(zs_mat4_apply_point(turn, VEC3(2, 1, 7)), VEC3(2, 1, 7), 0);
    assert_vec3(zs_mat4_apply_point(turn, VEC3(3, 1, 0)), VEC3(2, 2, 0), 0);
}

static void assert_turns_onto(zs_vec3 from, zs_vec3 to)
{
    const zs_mat4 turn = zs_rotate_onto(from, to);
    assert_vec3(zs_mat4_apply_direction(turn, zs_vec3_unit(from)), zs_vec3_unit(to), 1e-14);
    assert_mat4(zs_mat4_multiply(turn, zs_mat4_transpose(turn)), zs_mat4_identity(), 1e-14);
    assert_near(zs_mat4_determinant(turn), 1, 1e-14);
}

static void any_direction_turns_onto_any_other(void **state)
{
    (void)state;
    Random random = {7};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_vec3 a = random_vec3(&random, 3);
        const zs_vec3 b = random_vec3(&random, 3);
        const zs_vec3 nudge = zs_vec3_scale(b, ldexp(1, -trial % 60));
        assert_turns_onto(a, b);
        assert_turns_onto(a, zs_vec3_scale(a, 3));
        assert_turns_onto(a, zs_vec3_scale(a, -3));
        assert_turns_onto(a, zs_vec3_subtract(nudge, a));
        const zs_vec3 axis = zs_vec3_cross(a, b);
        assert_vec3(zs_mat4_apply_direction(zs_rotate_onto(a, b), axis), axis, 1e-13);
    }
    assert_turns_onto(x_axis, VEC3(-1, 0, 0));
    assert_turns_onto(y_axis, VEC3(0, -1, 0));
    assert_turns_onto(z_axis, VEC3(0, 0, -1));
}

static void cardan_and_euler_angles_act_from_the_right(void **state)
{
    (void)state;
    const zs_vec3 point = {1, 2, 3};
    assert_vec3(zs_mat4_apply_point(zs_rotate_cardan(90, 180, -90), point), VEC3(-2, 3, -1), 0);
    assert_vec3(zs_mat4_apply_point(zs_rotate_euler(90, 90, 180), point), VEC3(3, -1, -2), 0);
}

static void each_shear_factor_has_its_place(void **state)
{
    (void)state;
    const zs_mat4 shear = zs_shear((zs_shear_factors){2, 3, 4, 5, 6, 7});
    assert_vec3(zs_mat4_apply_point(shear, VEC3(1, 10, 100)), VEC3(321, 514, 176), 0);
}

static void flattening_zeroes_one_coordinate(void **state)
{
    (void)state;
    assert_vec3(zs_mat4_apply_point(zs_flatten(ZS_AXIS_X), VEC3(1, 2, 3)), VEC3(0, 2, 3), 0);
    assert_vec3(zs_mat4_apply_point(zs_flatten(ZS_AXIS_Y), VEC3(1, 2, 3)), VEC3(1, 0, 3), 0);
    assert_vec3(zs_mat4_apply_point(zs_flatten(ZS_AXIS_Z), VEC3(1, 2, 3)), VEC3(1, 2, 0), 0);
}

static void a_reflection_swaps_the_sides_of_its_plane(void **state)
{
    (void)state;
    assert_vec3(zs_mat4_apply_point(zs_reflect(VEC4(0, 2, 0, -6)), VEC3(1, 1, 1)), VEC3(1, 5, 1),
                0);
    Random random = {8};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_vec4 plane = random_vec4(&random, 2);
        const zs_vec4 point = point4(random_vec3(&random, 2));
        const zs_mat4 mirror = zs_reflect(plane);
        assert_near(zs_vec4_dot(plane, zs_mat4_apply(mirror, point)), -zs_vec4_dot(plane, point),
                    1e-13);
        assert_mat4(zs_mat4_multiply(mirror, mirror), zs_mat4_identity(), 1e-13);
        assert_near(zs_mat4_determinant(mirror), -1, 1e-14);
    }
}

static void shadows_land_on_the_plane_in_line_with_the_light(void **state)
{
    (void)state;
    Random random = {9};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_vec3 tilt = random_vec3(&random, 0.2);
        const zs_vec4 plane = {tilt.x, 1, tilt.z, 2};
        const zs_vec3 place = zs_vec3_add(VEC3(0, 9, 0), random_vec3(&random, 3));
        const zs_vec4 light = {place.x, place.y, place.z, trial % 2};
        const zs_vec3 point = random_vec3(&random, 1);
        const zs_vec3 shadow = zs_mat4_apply_point(zs_shadow(light, plane), point);
        const zs_vec3 to_light = zs_vec3_subtract(place, zs_vec3_scale(point, light.w));
        assert_near(zs_vec4_dot(plane, point4(shadow)), 0, 1e-13);
        assert_vec3(zs_vec3_unit(zs_vec3_subtract(point, shadow)), zs_vec3_unit(to_light), 1e-13);
        assert_true(zs_mat4_apply(zs_shadow(light, plane), point4(point)).w > 0);
    }
}

static void a_zero_axis_or_normal_gives_the_identity(void **state)
{
    (void)state;
    assert_mat4(zs_rotate(origin, 40), zs_mat4_identity(), 0);
    assert_mat4(zs_rotate_onto(origin, x_axis), zs_mat4_identity(), 0);
    assert_mat4(zs_reflect(VEC4(0, 0, 0, 1)), zs_mat4_identity(), 0);
    assert_mat4(zs_shadow(VEC4(1, 2, 3, 1), VEC4(0, 0, 0, 1)), zs_mat4_identity(), 0);
    assert_mat4(zs_quat_to_mat4((zs_quat){0}), zs_mat4_identity(), 0);
    assert_mat4(zs_quat_to_mat4(zs_quat_from_axis(origin, 180)), zs_mat4_identity(), 0);
}

static void a_change_of_basis_gives_coordinates_in_a_skewed_frame(void **state)
{
    (void)state;
    zs_mat4 into;
    zs_error error;
    assert_int_equal(
        zs_change_basis(VEC3(0, 2, 0), VEC3(0, 1, 1), x_axis, VEC3(5, 6, 7), &into, NULL), ZS_OK);
    assert_vec3(zs_mat4_apply_point(into, VEC3(8, 10, 9)), VEC3(1, 2, 3), 1e-15);
    assert_refused(zs_change_basis(x_axis, y_axis, VEC3(1, 1, 0), origin, &into, &error),
                   "look (1, 1, 0)");
}

static void quaternions_turn_and_compose_as_matrices_do(void **state)
{
    (void)state;
    Random random = {10};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_vec3 axis = random_vec3(&random, 2);
        const double degrees = trial % 5 ? random_degrees(&random) : 180;
        const zs_quat turn = zs_quat_from_axis(axis, degrees);
        const zs_mat4 matrix = zs_rotate(axis, degrees);
        assert_mat4(zs_quat_to_mat4(turn), matrix, 1e-14);
        assert_mat4(zs_quat_to_mat4(zs_quat_from_mat4(matrix)), matrix, 1e-14);
        assert_true(zs_quat_from_mat4(matrix).w >= 0);
        const zs_quat other = zs_quat_from_axis(VEC3(1, 2, 3), 50);
        assert_mat4(zs_quat_to_mat4(zs_quat_multiply(turn, other)),
                    zs_mat4_multiply(matrix, zs_rotate(VEC3(1, 2, 3), 50)), 1e-14);
    }
}

static void slerp_turns_steadily_the_shorter_way(void **state)
{
    (void)state;
    const zs_vec3 axis = {1, -2, 2};
    const double cases[][3] = {{10, 130, 120}, {10, 310, -60}, {40, 40, 0}, {0, 1e-7, 1e-7}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int eighth = 0; eighth <= 8; eighth++) {
            const zs_quat between =
                zs_quat_slerp(zs_quat_from_axis(axis, cases[i][0]),
                              zs_quat_from_axis(axis, cases[i][1]), eighth / 8.0);
            assert_mat4(zs_quat_to_mat4(between),
                        zs_rotate(axis, cases[i][0] + cases[i][2] * eighth / 8), 1e-14);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quarter_turns_are_counter_clockwise_and_exact),
        cmocka_unit_test(a_turn_about_an_axis_leaves_that_coordinate_exactly),
        cmocka_unit_test(a_turn_about_a_point_keeps_it_still),
        cmocka_unit_test(any_direction_turns_onto_any_other),
        cmocka_unit_test(cardan_and_euler_angles_act_from_the_right),
        cmocka_unit_test(each_shear_factor_has_its_place),
        cmocka_unit_test(flattening_zeroes_one_coordinate),
        cmocka_unit_test(a_reflection_swaps_the_sides_of_its_plane),
        cmocka_unit_test(shadows_land_on_the_plane_in_line_with_the_light),
        cmocka_unit_test(a_zero_axis_or_normal_gives_the_identity),
        cmocka_unit_test(a_change_of_basis_gives_coordinates_in_a_skewed_frame),
        cmocka_unit_test(quaternions_turn_and_compose_as_matrices_do),
        cmocka_unit_test(slerp_turns_steadily_the_shorter_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
