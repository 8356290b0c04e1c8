/* The formulas between distance, window z and code. */
#include "compare.h"

static void codes_and_steps_match_exact_arithmetic(void **state)
{
    (void)state;
    const struct {
        double near_distance, far_distance, distance;
        uint32_t bits, code;
        double decoded, step;
    } rows[] = {
        {1, 10, 3, 4, 11, 2.94117647, 0.630252},
        {1, 10, 3, 16, 48544, 2.99994507, 0.000123599},
        {1, 10, 3, 32, 3181457255, 3, 1.88593e-09},
        {1, 1000, 500, 8, 254, 203.349282, 796.651},
        {1, 1000, 500, 16, 65469, 498.482532, 3.81685},
        {0.1, 1000, 100, 24, 16762113, 99.9940619, 0.00595952},
        {0.001, 1000000, 100, 24, 16777047, 99.8544032, 0.59787},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const zs_depth_scale scale = {rows[i].near_distance, rows[i].far_distance,
                                      .format.bits = rows[i].bits};
        assert_int_equal(zs_depth_code(&scale, rows[i].distance), rows[i].code);
        assert_near(zs_depth_code_distance(&scale, rows[i].code) / rows[i].decoded, 1, 5e-9);
        assert_near(zs_depth_step(&scale, rows[i].distance) / rows[i].step, 1, 5e-6);
    }
}

static void encoding_floors_rounds_and_clamps(void **state)
{
    (void)state;
    const zs_depth_format two_bits = {.bits = 2};
    const zs_depth_format one_nearest = {.bits = 1, .rounding = ZS_ROUND_NEAREST};
    const zs_depth_format two_nearest = {.bits = 2, .rounding = ZS_ROUND_NEAREST};
    const zs_depth_format floating = {.type = ZS_DEPTH_FLOAT};
    assert_int_equal(zs_depth_encode(two_bits, 0.99), 2);
    assert_int_equal(zs_depth_encode(two_nearest, 0.84), 3);
    assert_int_equal(zs_depth_encode(two_nearest, 0.5), 2);
    assert_int_equal(zs_depth_encode(one_nearest, 0.5), 0);
    assert_int_equal(zs_depth_encode((zs_depth_format){0}, 7), 0xFFFFFF);
    assert_int_equal(zs_depth_encode((zs_depth_format){.bits = 32}, 1), UINT32_MAX);
    assert_int_equal(zs_depth_encode(two_bits, NAN), 0);
    assert_int_equal(zs_depth_encode(floating, -0.0), 0);
    assert_int_equal(zs_depth_encode(floating, 0.75), 0x3F400000);
    assert_near(zs_depth_decode(floating, 0x3F400000), 0.75, 0);
}

static void each_mapping_has_its_own_midpoint(void **state)
{
    (void)state;
    zs_depth_scale scale = {1, 9, .mapping = ZS_MAPPING_PROJECTIVE};
    assert_near(zs_depth_distance(&scale, 0.5), 2.0 * 9 / (9 + 1), 1e-15);
    scale.mapping = ZS_MAPPING_LINEAR;
    assert_near(zs_depth_distance(&scale, 0.5), 5, 0);
    scale.mapping = ZS_MAPPING_LOG;
    assert_near(zs_depth_distance(&scale, 0.5), 3, 1e-15);
}

static zs_depth_scale random_scale(Random *random)
{
    zs_depth_scale scale = {.near_distance = random_real(random, 0.1, 2), .far_distance = 60};
    scale.orthographic = random_bool(random);
    scale.reversed = random_bool(random);
    scale.mapping = (zs_depth_mapping)random_int(random, 0, ZS_MAPPING_LOG);
    scale.range = random_bool(random) ? (zs_depth_range){true, 0.8, 0.1} : (zs_depth_range){0};
    scale.format.rounding = random_bool(random) ? ZS_ROUND_FLOOR : ZS_ROUND_NEAREST;
    scale.format.type = random_int(random, 0, 3) ? ZS_DEPTH_FIXED : ZS_DEPTH_FLOAT;
    scale.format.bits = scale.format.type == ZS_DEPTH_FLOAT ? 0 : random_int(random, 16, 32);
    if (!scale.orthographic && scale.mapping == ZS_MAPPING_PROJECTIVE && random_bool(random))
        scale.far_distance = INFINITY;
    assert_int_equal(zs_depth_check(&scale, NULL), ZS_OK);
    return scale;
}

static void projective_window_z_is_what_the_matrix_gives(void **state)
{
    (void)state;
    Random random = {18};
    for (int trial = 0; trial < TRIALS; trial++) {
        zs_depth_scale scale = random_scale(&random);
        scale.mapping = ZS_MAPPING_PROJECTIVE;
        const zs_volume volume = {-1,
                                  1,
                                  -1,
                                  1,
                                  scale.near_distance,
                                  scale.far_distance,
                                  scale.orthographic,
                                  (zs_clip_depth)(trial % 2),
                                  scale.reversed};
        const zs_window window = {{0, 0, 1, 1}, scale.range, volume.clip_depth};
        const double distance = random_real(&random, 2, 60);
        zs_mat4 projection;
        zs_vec3 position;
        assert_int_equal(zs_projection(&volume, &projection, NULL), ZS_OK);
        assert_int_equal(zs_project(projection, &window, VEC3(0, 0, -distance), &position, NULL),
                         ZS_OK);
        assert_near(zs_depth_window_z(&scale, distance), position.z, 1e-14);
    }
}

static void distance_undoes_window_z_and_a_step_reaches_the_next_code(void **state)
{
    (void)state;
    Random random = {19};
    for (int trial = 0; trial < 10 * TRIALS; trial++) {
        const zs_depth_scale scale = random_scale(&random);
        const double distance = random_real(&random, 3, 50);
        assert_near(zs_depth_distance(&scale, zs_depth_window_z(&scale, distance)), distance,
                    1e-10);
        const uint32_t code = zs_depth_code(&scale, distance);
        const double step = zs_depth_step(&scale, distance);
        assert_near(zs_depth_code_distance(&scale, code), distance, step);
        assert_near(fabs((double)zs_depth_code(&scale, distance + 1.1 * step) - code), 1.5, 0.5);
    }
}

static void reversed_float_depth_keeps_its_digits_at_any_distance(void **state)
{
    (void)state;
    const zs_depth_scale scale = {0.1, INFINITY, .reversed = true, .format.type = ZS_DEPTH_FLOAT};
    for (int power = 0; power < 100; power++) {
        const double distance = ldexp(1.3, power);
        assert_near(zs_depth_step(&scale, distance) / distance, 0x1.8p-24, 0x1p-25);
    }
    assert_near(zs_depth_code_distance(&scale, 0), INFINITY, 0);
}

static void the_step_is_defined_at_both_ends(void **state)
{
    (void)state;
    zs_depth_scale scale = {1, 4, .format.bits = 1};
    assert_near(zs_depth_step(&scale, 1), 3, 0);
    assert_near(zs_depth_step(&scale, 4), 3, 0);
    scale.far_distance = INFINITY;
    assert_near(zs_depth_window_z(&scale, INFINITY), 1, 0);
    assert_near(zs_depth_step(&scale, 2), INFINITY, 0);
}

static void senseless_scales_say_why(void **state)
{
    (void)state;
    const struct {
        zs_depth_scale scale;
        const char *why;
    } cases[] = {
        {{0, 9, .reversed = false}, "near is 0"},
        {{1, INFINITY, .mapping = ZS_MAPPING_LINEAR}, "linear depth"},
        {{1, INFINITY, .orthographic = true}, "orthographic"},
        {{-1, 9, .orthographic = true, .mapping = ZS_MAPPING_LOG}, "near is -1"},
        {{1, 9, .format.bits = 33}, "bits is 33"},
        {{1, 9, .format = {.type = ZS_DEPTH_FLOAT, .bits = 16}}, "bits is 16"},
        {{1, 9, .range = {true, 0, 2}}, "0 to 2"},
        {{1, 9, .range = {true, 0.5, 0.5}}, "0.5 to 0.5"},
    };
    zs_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(zs_depth_check(&cases[i].scale, &error), cases[i].why);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(codes_and_steps_match_exact_arithmetic),
        cmocka_unit_test(encoding_floors_rounds_and_clamps),
        cmocka_unit_test(each_mapping_has_its_own_midpoint),
        cmocka_unit_test(projective_window_z_is_what_the_matrix_gives),
        cmocka_unit_test(distance_undoes_window_z_and_a_step_reaches_the_next_code),
        cmocka_unit_test(reversed_float_depth_keeps_its_digits_at_any_distance),
        cmocka_unit_test(the_step_is_defined_at_both_ends),
        cmocka_unit_test(senseless_scales_say_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
