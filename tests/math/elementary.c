/* Our own elementary functions, against libm's in long double. */
#include <float.h>

#include "compare.h"
#include "math/elementary.h"

static const long double radians_a_degree = M_PIl / 180;

static void assert_ulps(double actual, long double expected, double units)
{
    assert_near(actual, (double)expected, units * DBL_EPSILON * fabs((double)expected));
}

static void quarter_turns_are_exact_and_never_negative_zero(void **state)
{
    (void)state;
    const double sines[] = {0, 1, 0, -1};
    for (int quarter = -400; quarter <= 400; quarter++) {
        const double sine = zs_sin_degrees(90.0 * quarter);
        const double cosine = zs_cos_degrees(90.0 * quarter);
        assert_memory_equal(&sine, &sines[(quarter + 400) % 4], sizeof sine);
        assert_memory_equal(&cosine, &sines[(quarter + 401) % 4], sizeof cosine);
    }
}

static void textbook_angles_are_exact(void **state)
{
    (void)state;
    assert_near(zs_sin_degrees(30), 0.5, 0);
    assert_near(zs_cos_degrees(120), -0.5, 0);
    assert_near(zs_tan_degrees(45), 1, 0);
    assert_near(zs_tan_degrees(135), -1, 0);
    assert_near(zs_asin_degrees(-1), -90, 0);
    assert_near(zs_atan2_degrees(0, -3), 180, 0);
    assert_near(zs_atan2_degrees(-2, -2), -135, 0);
    assert_near(zs_atan2_degrees(0, 0), 0, 0);
    assert_near(zs_sin_degrees(360.0 * 0x1p40 + 30), 0.5, 0);
}

static void trigonometry_agrees_with_libm(void **state)
{
    (void)state;
    Random random = {1};
    for (int trial = 0; trial < 50000; trial++) {
        const double degrees = random_real(&random, -720, 720);
        assert_near(zs_sin_degrees(degrees), (double)sinl(degrees * radians_a_degree), 3e-16);
        assert_near(zs_cos_degrees(degrees), (double)cosl(degrees * radians_a_degree), 3e-16);
        const double acute = ldexp(random_real(&random, -89, 89), -random_int(&random, 0, 30));
        assert_ulps(zs_tan_degrees(acute), tanl(acute * radians_a_degree), 4);
        const zs_vec3 v = random_vec3(&random, 1);
        assert_ulps(zs_atan2_degrees(v.y, v.x), atan2l(v.y, v.x) / radians_a_degree, 4);
        assert_ulps(zs_asin_degrees(v.z), asinl(v.z) / radians_a_degree, 4);
    }
}

static void logarithms_and_powers_agree_with_libm(void **state)
{
    (void)state;
    Random random = {2};
    for (int trial = 0; trial < 50000; trial++) {
        const double mantissa = random_real(&random, 0.5, 2);
        const double x = ldexp(mantissa, trial % 2 ? 0 : random_int(&random, -1000, 1000));
        const double y = random_real(&random, -30, 30);
        assert_ulps(elementary_log2(x), log2l(x), 4);
        assert_ulps(elementary_log(x), logl(x), 5);
        assert_ulps(elementary_log10(x), log10l(x), 5);
        assert_ulps(elementary_exp2(30 * y), exp2l(30 * y), 2);
        assert_ulps(elementary_exp(y), expl(y), 40);
        assert_ulps(elementary_pow(10 * mantissa, y), powl(10 * mantissa, y), 200);
    }
}

static void whole_powers_are_exact(void **state)
{
    (void)state;
    for (int exponent = -1074; exponent <= 1023; exponent++) {
        assert_near(elementary_exp2(exponent), ldexp(1, exponent), 0);
        assert_near(elementary_log2(ldexp(1, exponent)), exponent, 0);
    }
    assert_near(elementary_pow(10, 22), 1e22, 0);
    assert_near(elementary_pow(10, -3), 0.001, 0);
    assert_near(elementary_pow(-2, 101), -0x1p101, 0);
}

static void the_edges_of_each_domain_follow_ieee(void **state)
{
    (void)state;
    assert_true(isnan(zs_sin_degrees(INFINITY)) && isnan(zs_cos_degrees(NAN)));
    assert_true(isnan(zs_asin_degrees(1.5)) && isnan(zs_atan2_degrees(NAN, 1)));
    assert_true(isnan(elementary_log2(-1)) && isnan(elementary_pow(-2, 0.5)));
    assert_near(zs_atan2_degrees(INFINITY, 1), 90, 0);
    assert_near(elementary_log2(0), -INFINITY, 0);
    assert_near(elementary_log2(INFINITY), INFINITY, 0);
    assert_near(elementary_exp2(1e300), INFINITY, 0);
    assert_near(elementary_exp2(-INFINITY), 0, 0);
    assert_near(elementary_pow(0, 0), 1, 0);
    assert_near(elementary_pow(0, 2.4), 0, 0);
    assert_near(elementary_pow(1, INFINITY), 1, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quarter_turns_are_exact_and_never_negative_zero),
        cmocka_unit_test(textbook_angles_are_exact),
        cmocka_unit_test(trigonometry_agrees_with_libm),
        cmocka_unit_test(logarithms_and_powers_agree_with_libm),
        cmocka_unit_test(whole_powers_are_exact),
        cmocka_unit_test(the_edges_of_each_domain_follow_ieee),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
