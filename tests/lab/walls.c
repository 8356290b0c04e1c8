/* The predicted step is the measured one: walls are drawn, and the depth buffer decides. */
#include <math.h>

#include <zspan/zspan.h>

#include "scene/stage.h"
#include "support/random.h"

enum { TRIALS = 200 };

static const uint32_t widths[] = {4, 8, 16, 24, 32};
static const double planes[][2] = {{1, 10}, {0.1, 1000}};

typedef struct Range {
    zs_context *context;
    zs_target *target;
    zs_depth_scale scale;
} Range;

static Range open_range(uint32_t bits, const double *near_far, zs_precision precision)
{
    Range range = {.scale = {near_far[0], near_far[1], .format.bits = bits}};
    const double n = near_far[0];
    zs_state state = {.transform.precision = precision};
    zs_error error;
    assert_ok(zs_frustum(-n, n, -n, n, n, near_far[1], &state.transform.projection, &error), error);
    assert_ok(zs_context_create(&(zs_context_desc){.threads = 1}, &range.context, &error), error);
    assert_ok(zs_target_create(&(zs_target_desc){4, 4, .depth.bits = bits, .ids = true},
                               &range.target, &error),
              error);
    assert_ok(zs_set_target(range.context, range.target, &error), error);
    assert_ok(zs_set_state(range.context, &state, &error), error);
    return range;
}

static void close_range(const Range *range)
{
    zs_target_destroy(range->target);
    zs_context_destroy(range->context);
}

/* Draws the farther wall and then the nearer, which fails to show only if it does not beat it. */
static bool nearer_shows(const Range *range, double nearer, double farther)
{
    zs_vec3 corners[8];
    for (size_t i = 0; i < 8; i++) {
        const double d = i < 4 ? farther : nearer;
        corners[i] = (zs_vec3){(i + 1) & 2 ? d : -d, i & 2 ? d : -d, -d};
    }
    const zs_draw_desc draw = {ZS_QUADS, .vertex_count = 8,
                               .positions = {corners, .type = ZS_FLOAT64}};
    int32_t ids[16];
    zs_error error;
    assert_ok(zs_clear(range->context, NULL, &error), error);
    assert_ok(zs_draw(range->context, &draw, &error), error);
    assert_ok(zs_target_read(range->target, &(zs_region){.buffer = ZS_BUFFER_IDS}, ids, sizeof ids,
                             &error),
              error);
    for (size_t i = 0; i < 16; i++)
        assert_that(ids[i] >= 0 && ids[i] == ids[0], "pixel %zu has ID %d", i, ids[i]);
    return ids[0] == 1;
}

/* The textbook formula, apart from the library's. `code` may have a fraction. */
static double distance_of(const Range *range, double code)
{
    const long double n = range->scale.near_distance;
    const long double f = range->scale.far_distance;
    return (double)(n * f / (f - (f - n) * code / (ldexpl(1, (int)range->scale.format.bits) - 1)));
}

/* Any code that leaves `spare` more before the far plane. Every other one is spread evenly in
 * distance, as codes that are spread evenly all lie close to the eye. */
static double random_code(const Range *range, Random *random, int trial, double spare)
{
    const zs_depth_scale *scale = &range->scale;
    const double last = ldexp(1, (int)scale->format.bits) - 2 - spare;
    const double distance = random_real(random, scale->near_distance, scale->far_distance);
    return fmin(trial % 2 ? floor(random_real(random, 0, last)) : zs_depth_code(scale, distance),
                last);
}

static void for_each_range(void (*check)(const Range *range, Random *random, int trial))
{
    Random random = {4};
    for (size_t i = 0; i < COUNT_OF(widths) * COUNT_OF(planes); i++) {
        const Range range = open_range(widths[i / 2], planes[i % 2], ZS_PRECISION_DOUBLE);
        for (int trial = 0; trial < TRIALS; trial++)
            check(&range, &random, trial);
        close_range(&range);
    }
}

static void check_a_step_apart(const Range *range, Random *random, int trial)
{
    /* Some start at the very front of their code, from where the next is farthest. */
    const double within = trial % 4 < 2 ? 1e-4 : random_real(random, 1e-4, 0.999);
    const double nearer = distance_of(range, random_code(range, random, trial, 2) + within);
    const double farther = nearer + 1.0001 * zs_depth_step(&range->scale, nearer);
    assert_that(nearer_shows(range, nearer, farther), "%u bits tie %.17g with %.17g",
                range->scale.format.bits, nearer, farther);
}

static void walls_more_than_a_step_apart_never_tie(void **state)
{
    (void)state;
    for_each_range(check_a_step_apart);
}

static void check_one_code(const Range *range, Random *random, int trial)
{
    const double code = random_code(range, random, trial, 0);
    const double inset = trial % 4 < 2 ? 1e-4 : random_real(random, 1e-4, 0.5);
    const double nearer = distance_of(range, code + inset);
    const double farther = distance_of(range, code + 1 - inset);
    assert_that(!nearer_shows(range, nearer, farther) && !nearer_shows(range, farther, nearer),
                "%u bits tell %.17g from %.17g", range->scale.format.bits, nearer, farther);
}

static void walls_within_one_code_always_tie(void **state)
{
    (void)state;
    for_each_range(check_one_code);
}

/* Bisects for where a wall stops tying with the one at `inside`. */
static double find_edge(const Range *range, double inside, double outside)
{
    const double anchor = inside;
    for (int i = 0; i < 18; i++) {
        const double middle = (inside + outside) / 2;
        if (nearer_shows(range, fmin(anchor, middle), fmax(anchor, middle)))
            outside = middle;
        else
            inside = middle;
    }
    return inside;
}

static void check_measured_step(const Range *range, Random *random, int trial)
{
    if (trial >= TRIALS / 10)
        return;
    const double code = 1 + random_code(range, random, trial, 2);
    const double distance = distance_of(range, code + 0.5);
    const double measured = find_edge(range, distance, distance_of(range, code + 1.7)) -
                            find_edge(range, distance, distance_of(range, code - 0.7));
    assert_near(measured / zs_depth_step(&range->scale, distance), 1, 1e-4);
}

static void the_stretch_in_which_walls_tie_is_the_step(void **state)
{
    (void)state;
    for_each_range(check_measured_step);
}

/* A float's own step near 1 is that of 24 bits, and z is rounded four times on its way. */
static void single_precision_needs_a_few_steps_at_24_bits(void **state)
{
    (void)state;
    Random random = {5};
    const Range range = open_range(24, planes[1], ZS_PRECISION_SINGLE);
    int ties_at_one_step = 0;
    for (int trial = 0; trial < 5 * TRIALS; trial++) {
        const double nearer = random_real(&random, 10, 900);
        const double step = zs_depth_step(&range.scale, nearer);
        ties_at_one_step += !nearer_shows(&range, nearer, nearer + 1.0001 * step);
        assert_true(nearer_shows(&range, nearer, nearer + 6 * step));
    }
    assert_true(ties_at_one_step > 0);
    close_range(&range);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(walls_more_than_a_step_apart_never_tie),
        cmocka_unit_test(walls_within_one_code_always_tie),
        cmocka_unit_test(the_stretch_in_which_walls_tie_is_the_step),
        cmocka_unit_test(single_precision_needs_a_few_steps_at_24_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
