/* Vectors, matrices, inverses and the matrix stack. */
#include "compare.h"

static void vector_arithmetic_gives_worked_values(void **state)
{
    (void)state;
    const zs_vec3 a = {1, 2, 3};
    const zs_vec3 b = {4, -5, 6};
    assert_vec3(zs_vec3_add(a, b), VEC3(5, -3, 9), 0);
    assert_vec3(zs_vec3_subtract(a, b), VEC3(-3, 7, -3), 0);
    assert_vec3(zs_vec3_cross(a, b), VEC3(27, 6, -13), 0);
    assert_near(zs_vec3_dot(a, b), 12, 0);
    assert_vec3(zs_vec3_unit(origin), origin, 0);
}

static void length_survives_huge_and_tiny_vectors(void **state)
{
    (void)state;
    for (int exponent = -1060; exponent <= 1000; exponent += 20) {
        const zs_vec3 vector = zs_vec3_scale(VEC3(2, 3, 6), ldexp(1, exponent));
        assert_near(zs_vec3_length(vector), ldexp(7, exponent), 0);
        assert_vec3(zs_vec3_unit(vector), VEC3(2.0 / 7, 3.0 / 7, 6.0 / 7), 0);
    }
}

static void storage_is_column_major_and_the_right_factor_acts_first(void **state)
{
    (void)state;
    const zs_mat4 move = zs_translate(VEC3(1, 2, 3));
    assert_mat4(move, ((zs_mat4){{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 2, 3, 1}}), 0);
    const zs_mat4 both = zs_mat4_multiply(move, zs_scale(VEC3(2, 3, 4)));
    assert_vec3(zs_mat4_apply_point(both, VEC3(1, 1, 1)), VEC3(3, 5, 7), 0);
    assert_vec3(zs_mat4_apply_direction(both, VEC3(1, 1, 1)), VEC3(2, 3, 4), 0);
    assert_near(zs_mat4_determinant(both), 24, 0);
    assert_near(zs_mat4_determinant(zs_scale(VEC3(1, -2, 1))), -2, 0);
}

static void an_inverse_undoes_its_matrix(void **state)
{
    (void)state;
    Random random = {3};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_mat4 matrix = random_invertible(&random);
        zs_mat4 inverse;
        assert_int_equal(zs_mat4_invert(matrix, &inverse, NULL), ZS_OK);
        assert_mat4(zs_mat4_multiply(inverse, matrix), zs_mat4_identity(), 1e-14);
        const zs_mat4 rigid = random_rigid(&random);
        assert_mat4(zs_mat4_multiply(rigid, zs_mat4_invert_rigid(rigid)), zs_mat4_identity(),
                    1e-13);
    }
}

static void a_matrix_of_extreme_scale_is_not_taken_for_singular(void **state)
{
    (void)state;
    const zs_mat4 matrix =
        zs_mat4_multiply(zs_translate(VEC3(1e12, 0, 0)), zs_scale(VEC3(1e-30, 1e-20, 1e10)));
    zs_mat4 inverse;
    assert_int_equal(zs_mat4_invert(matrix, &inverse, NULL), ZS_OK);
    assert_near(inverse.m[0], 1e30, 1e15);
}

static void singular_matrices_are_refused_even_after_rounding(void **state)
{
    (void)state;
    Random random = {4};
    zs_error error;
    zs_mat4 untouched = zs_mat4_identity();
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_mat4 flat = zs_mat4_multiply(random_rigid(&random), zs_flatten(ZS_AXIS_Y));
        const zs_mat4 turned = zs_mat4_multiply(flat, zs_rotate_cardan(20, 30, 40));
        assert_refused(zs_mat4_invert(turned, &untouched, &error), "singular");
    }
    assert_refused(zs_normal_matrix((zs_mat4){{0}}, &untouched, &error), "singular");
    assert_refused(zs_mat4_invert(zs_scale(VEC3(1, NAN, 1)), &untouched, &error), "not finite");
    assert_mat4(untouched, zs_mat4_identity(), 0);
}

static void normals_stay_perpendicular_to_their_surface(void **state)
{
    (void)state;
    Random random = {5};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_mat4 model = zs_mat4_multiply(random_rigid(&random), zs_scale(VEC3(1, 3, -0.5)));
        const zs_vec3 normal = random_vec3(&random, 1);
        const zs_vec3 tangent = zs_vec3_cross(normal, random_vec3(&random, 1));
        zs_mat4 for_normals;
        assert_int_equal(zs_normal_matrix(model, &for_normals, NULL), ZS_OK);
        const zs_vec3 moved = zs_mat4_apply_direction(for_normals, normal);
        assert_near(zs_vec3_dot(moved, zs_mat4_apply_direction(model, tangent)), 0, 1e-13);
        assert_true(zs_vec3_dot(moved, zs_mat4_apply_direction(model, normal)) > 0);
    }
}

static void a_moved_plane_gives_moved_points_the_same_value(void **state)
{
    (void)state;
    Random random = {6};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_mat4 matrix = random_invertible(&random);
        const zs_vec4 plane = random_vec4(&random, 1);
        const zs_vec4 point = random_vec4(&random, 1);
        zs_vec4 moved;
        assert_int_equal(zs_transform_plane(matrix, plane, &moved, NULL), ZS_OK);
        assert_near(zs_vec4_dot(moved, zs_mat4_apply(matrix, point)), zs_vec4_dot(plane, point),
                    1e-13);
    }
}

static void the_stack_multiplies_on_the_right_and_pop_restores(void **state)
{
    (void)state;
    zs_matrix_stack stack = {0};
    assert_int_equal(zs_stack_push(&stack, NULL), ZS_OK);
    zs_stack_load(&stack, zs_translate(x_axis));
    zs_stack_multiply(&stack, zs_rotate_z(90));
    assert_vec3(zs_mat4_apply_point(zs_stack_top(&stack), x_axis), VEC3(1, 1, 0), 0);
    assert_int_equal(zs_stack_pop(&stack, NULL), ZS_OK);
    assert_mat4(zs_stack_top(&stack), zs_mat4_identity(), 0);
}

static void overflow_and_underflow_are_errors_that_change_nothing(void **state)
{
    (void)state;
    zs_matrix_stack stack = {0};
    zs_error error;
    for (int depth = 0; depth < ZS_MAX_STACK_DEPTH; depth++) {
        assert_int_equal(zs_stack_push(&stack, NULL), ZS_OK);
        zs_stack_multiply(&stack, zs_translate(x_axis));
    }
    assert_refused(zs_stack_push(&stack, &error), "overflow");
    for (int depth = ZS_MAX_STACK_DEPTH; depth > 0; depth--) {
        assert_mat4(zs_stack_top(&stack), zs_translate(VEC3(depth, 0, 0)), 0);
        assert_int_equal(zs_stack_pop(&stack, NULL), ZS_OK);
    }
    assert_refused(zs_stack_pop(&stack, &error), "underflow");
    assert_mat4(zs_stack_top(&stack), zs_mat4_identity(), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_arithmetic_gives_worked_values),
        cmocka_unit_test(length_survives_huge_and_tiny_vectors),
        cmocka_unit_test(storage_is_column_major_and_the_right_factor_acts_first),
        cmocka_unit_test(an_inverse_undoes_its_matrix),
        cmocka_unit_test(a_matrix_of_extreme_scale_is_not_taken_for_singular),
        cmocka_unit_test(singular_matrices_are_refused_even_after_rounding),
        cmocka_unit_test(normals_stay_perpendicular_to_their_surface),
        cmocka_unit_test(a_moved_plane_gives_moved_points_the_same_value),
        cmocka_unit_test(the_stack_multiplies_on_the_right_and_pop_restores),
        cmocka_unit_test(overflow_and_underflow_are_errors_that_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
