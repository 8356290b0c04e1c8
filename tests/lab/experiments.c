/* The tables of `zspan depth`, against figures that were worked out elsewhere. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cli/tool.h"

#define DEPTH_SCENE(name) "\"$ASSETS/scenes/depth/" name ".json\" --size 300x180 "

static const char *text_at(json_t *root, const char *path)
{
    const char *text = json_string_value(json_at(root, path));
    assert_that(text, "%s is not text", path);
    return text;
}

static void the_table_has_the_codes_of_exact_rational_arithmetic(void **state)
{
    (void)state;
    /* Near, far, distance, bits; code, decoded distance, step. */
    static const double cases[][7] = {{1, 10, 3, 4, 11, 2.94117647, 0.630252},
                                      {1, 10, 3, 16, 48544, 2.99994507, 0.000123599},
                                      {1, 10, 3, 32, 3181457255, 3, 1.88593e-09},
                                      {1, 1000, 500, 8, 254, 203.349282, 796.651},
                                      {1, 1000, 500, 16, 65469, 498.482532, 3.81685},
                                      {0.1, 1000, 100, 24, 16762113, 99.9940619, 0.00595952},
                                      {0.001, 1e6, 100, 24, 16777047, 99.8544032, 0.59787}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const double *c = cases[i];
        char line[160];
        (void)snprintf(
            line, sizeof line,
            "zspan depth table --near %g --far %g %g --depth-bits %g --precision double --json",
            c[0], c[1], c[2], c[3]);
        json_t *rows = json_from(line);
        assert_near(number_at(rows, "0.code"), c[4], 0);
        assert_near(number_at(rows, "0.pipeline_code"), c[4], 0);
        assert_near(number_at(rows, "0.decoded") / c[5], 1, 1e-8);
        assert_near(number_at(rows, "0.step") / c[6], 1, 1e-5);
        json_decref(rows);
    }
}

static void a_clipped_distance_has_empty_cells(void **state)
{
    (void)state;
    assert_runs("zspan depth table 20 --near 1 --far 10 --csv | grep -q 'single,20,,,,,$'");
}

/* The counts come from the same arithmetic in NumPy's float32. */
static void the_whole_ordering_comparison_agrees_with_numpy(void **state)
{
    (void)state;
    static const struct {
        const char *direction, *clip_depth;
        double equal[4]; /* float, then 24 bits; each with far 10000, then infinite */
    } layouts[] = {{"forward", "zero", {7720, 7575, 7720, 7575}},
                   {"reversed", "zero", {0, 0, 7577, 7578}},
                   {"forward", "negative-one", {7734, 7663, 7734, 7663}}};
    json_t *rows = json_from("zspan depth order --json");
    assert_int_equal(json_array_size(rows), 12);
    for (size_t i = 0; i < 12; i++) {
        json_t *row = json_array_get(rows, i);
        assert_string_equal(text_at(row, "direction"), layouts[i / 4].direction);
        assert_string_equal(text_at(row, "clip_depth"), layouts[i / 4].clip_depth);
        assert_string_equal(text_at(row, "format"), i & 2 ? "fixed" : "float");
        assert_int_equal(json_is_null(json_at(row, "far")), i & 1);
        assert_near(number_at(row, "pairs"), 10000, 0);
        assert_near(number_at(row, "equal"), layouts[i / 4].equal[i % 4], 10);
        assert_near(number_at(row, "swapped"), i < 4, 1);
    }
    json_decref(rows);
}

/* Codes that are all reached and never out of order leave pairs - (2^k - 1) ties. */
static void every_code_but_the_first_breaks_one_tie(void **state)
{
    (void)state;
    json_t *rows =
        json_from("zspan depth order --depth-bits 4,8 --near 1 --far 10 --spacing log,linear "
                  "--depth-rounding nearest --precision double --depth-range 1,0 --json");
    assert_int_equal(json_array_size(rows), 4);
    for (size_t i = 0; i < 4; i++) {
        assert_near(number_at(json_array_get(rows, i), "equal"), i % 2 ? 9745 : 9985, 0);
        assert_near(number_at(json_array_get(rows, i), "swapped"), 0, 0);
    }
    json_decref(rows);
}

static void a_precomposed_view_matrix_swaps_more_than_a_separate_one(void **state)
{
    (void)state;
    json_t *rows = json_from("zspan depth order --depth-format float --direction forward,reversed "
                             "--view-matrix separate,precomposed --json");
    assert_true(number_at(rows, "2.swapped") > 100 + number_at(rows, "0.swapped"));
    assert_near(number_at(rows, "1.equal") + number_at(rows, "3.equal"), 0, 0);
    json_decref(rows);
    /* At 2^30 from the origin, a float's step is 128, and the distances are 1 apart. */
    rows = json_from("zspan depth order --depth-format float --reversed-z --view-matrix separate "
                     "--eye 0,0,1073752000 --json");
    assert_near(number_at(rows, "0.equal"), 10000 - 10000 / 128.0, 2);
    json_decref(rows);
}

static void the_decal_fights_only_without_its_offset(void **state)
{
    (void)state;
    json_t *rows = json_from("zspan depth fight " DEPTH_SCENE("decal") "--json");
    assert_int_equal(json_array_size(rows), 2);
    assert_string_equal(text_at(rows, "1.kind"), "coplanar");
    assert_string_equal(text_at(rows, "1.hidden"), "plain decal");
    json_decref(rows);
    assert_runs("zspan depth fight " DEPTH_SCENE("decal") "--set lift=0.01 --fail-above 0");
}

static void fail_above_exits_with_3_and_still_writes_its_results(void **state)
{
    (void)state;
    assert_says(3, "zspan depth fight " DEPTH_SCENE("planes") "--fail-above 1 -o h.png --csv >t",
                "above 1%");
    assert_runs("test -s h.png && grep -q 'wrong,back at 1000,front at 1000' t");
    assert_says(3, "zspan depth sweep " DEPTH_SCENE("planes") "--fail-above 1", "above 1%");
    assert_runs("zspan depth fight " DEPTH_SCENE("planes") "--fail-above 50");
    assert_says(0, "zspan depth fight " DEPTH_SCENE("planes") "--target 0,0,1", "behind");
}

static void a_sweep_gives_what_fight_gives_and_owns_up_to_clipping(void **state)
{
    (void)state;
    json_t *sweep = json_from("zspan depth sweep " DEPTH_SCENE("planes") "--near 0.1,5 --json");
    json_t *fight = json_from("zspan depth fight " DEPTH_SCENE("planes") "--near 5 --json");
    assert_near(number_at(sweep, "1.wrong"), number_at(fight, "0.wrong"), 0);
    assert_true(number_at(sweep, "1.wrong") < number_at(sweep, "0.wrong"));
    assert_near(number_at(sweep, "0.clipped"), 0, 0);
    assert_true(number_at(sweep, "1.clipped") > 1000);
    assert_near(number_at(sweep, "1.clipped"),
                number_at(sweep, "0.covered") - number_at(sweep, "1.covered"), 0);
    json_decref(sweep);
    json_decref(fight);
}

static void the_flags_of_advice_work_as_printed(void **state)
{
    (void)state;
    json_t *rows = json_from("zspan depth advise " DEPTH_SCENE("planet") "--tolerance 0.05 --json");
    size_t safe_count = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        const bool safe = strcmp(text_at(row, "safe"), "yes") == 0;
        char line[256];
        (void)snprintf(line, sizeof line,
                       "zspan depth fight " DEPTH_SCENE("planet") "--fail-above 0.05 %s",
                       text_at(row, "flags"));
        Outcome outcome = run_line(safe ? 0 : 3, line);
        outcome_free(&outcome);
        safe_count += safe;
    }
    assert_int_equal(safe_count, 2);
    json_decref(rows);
}

/* On the middle row, the orange triangle runs from distance 2 at x = -0.9 to the tip at 0.9. */
static void interpolation_is_harmonic_when_right_and_linear_when_wrong(void **state)
{
    (void)state;
    json_t *rows = json_from(
        "zspan depth interpolation --size 200x101 --tip 8,20 --columns 20..180:40 --json");
    assert_int_equal(json_array_size(rows), 10);
    for (size_t i = 0; i < 10; i++) {
        json_t *row = json_array_get(rows, i);
        const double t = (number_at(row, "column") + 0.5 - 10) / 180;
        const double tip = number_at(row, "tip");
        const double truth = 1 / ((1 - t) / 2 + t / tip);
        const double affine = (1 - t) * 2 + t * tip;
        const double blue = json_is_null(json_at(row, "blue")) ? INFINITY : number_at(row, "blue");
        assert_near(number_at(row, "orange"), truth, 1e-5);
        assert_near(number_at(row, "orange_error"), affine - truth, 1e-5);
        assert_string_equal(text_at(row, "right"), truth < blue ? "orange" : "blue");
    }
    assert_string_equal(text_at(rows, "2.right"), "orange");
    assert_string_equal(text_at(rows, "2.shown"), "blue");
    json_decref(rows);
}

static void bad_usage_gets_one_line_and_no_file(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"zspan depth table --csv --json", "one of them"},
        {"zspan depth table inf", "finite"},
        {"zspan depth table --near 10 --far 1", "far"},
        {"zspan depth plot -o a.pdf", ".png or .svg"},
        {"zspan depth plot -o a.png --depth-bits 1..17", "17 curves"},
        {"zspan depth plot -o a.png --to 0.01", "--to"},
        {"zspan depth plot -o - --json", "standard output"},
        {"zspan depth plot --depth-bits 8 16", "commas"},
        {"zspan depth order --eye 0,0,0", "target"},
        {"zspan depth order --projection orthographic --near -1 --spacing log", "above 0"},
        {"zspan depth fight", "no input"},
        {"zspan depth fight " DEPTH_SCENE("decal") "--depth-bits 8,9 -o a.png", "sweep"},
        {"zspan depth sweep " DEPTH_SCENE("decal") "-o a.png --curve a.png", "two figures"},
        {"zspan depth advise --gap 1", "--distance"},
        {"zspan depth advise --gap 0 --distance 5", "above 0"},
        {"zspan depth advise --gap 1 --distance 50 --far 10", "between near"},
        {"zspan depth interpolation --row 300 -o a.png", "0 to 299"},
        {"zspan depth interpolation --columns 440", "439"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_says(2, cases[i][0], cases[i][1]);
    assert_says(1, "zspan depth fight missing.obj -o a.png", "missing.obj");
    assert_says(1, "zspan depth sweep " DEPTH_SCENE("decal") "-o a.png --curve no/b.png",
                "no/b.png");
    assert_int_equal(folder_entry_count("."), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_table_has_the_codes_of_exact_rational_arithmetic),
        scratch_test(a_clipped_distance_has_empty_cells),
        scratch_test(the_whole_ordering_comparison_agrees_with_numpy),
        scratch_test(every_code_but_the_first_breaks_one_tie),
        scratch_test(a_precomposed_view_matrix_swaps_more_than_a_separate_one),
        scratch_test(the_decal_fights_only_without_its_offset),
        scratch_test(fail_above_exits_with_3_and_still_writes_its_results),
        scratch_test(a_sweep_gives_what_fight_gives_and_owns_up_to_clipping),
        scratch_test(the_flags_of_advice_work_as_printed),
        scratch_test(interpolation_is_harmonic_when_right_and_linear_when_wrong),
        scratch_test(bad_usage_gets_one_line_and_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
