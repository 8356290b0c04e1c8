/* The tables of `zspan depth`, against figures that were worked out elsewhere. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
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

/* A sign that is 0.01 before one side of a box, and so faces the camera in frame 2 of 4. */
static const char hidden_sign[] =
    "{\"size\": [80, 60], \"eye\": [0, 0, 100], \"target\": [0, 0, 0], \"fov\": 20, \"near\": 0.01,"
    " \"far\": 1000, \"nodes\": [{\"shape\": {\"type\": \"cube\", \"size\": 20}}, {\"shape\": "
    "{\"type\":"
    " \"plane\", \"size\": 9}, \"transforms\": [{\"translate\": [0, 0, -10.01]}, {\"rotate-x\": "
    "90}]}]}";

static void a_turntable_or_poses_report_the_worst_frame(void **state)
{
    (void)state;
    file_write_text("box.json", hidden_sign);
    file_write_text("poses.json",
                    "[{\"turn\": 0}, {\"turn\": 10}, {\"turn\": 180}, {\"turn\": 5}]");
    assert_runs("zspan depth fight box.json --fail-above 0");
    assert_says(3, "zspan depth fight box.json --turntable 4 --fail-above 0 -o a.png", "above 0%");
    assert_runs("zspan depth fight box.json --turn 180 -o b.png && cmp a.png b.png");
    static const char *const lines[] = {
        "fight box.json --turntable 4", "fight box.json --poses poses.json",
        "sweep box.json --near 0.01,0.02 --poses poses.json", "advise box.json --turntable 4"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        char line[128];
        (void)snprintf(line, sizeof line, "zspan depth %s --json", lines[i]);
        json_t *rows = json_from(line);
        assert_near(number_at(rows, "0.frame"), 2, 0);
        assert_near(number_at(rows, "0.wrong") + number_at(rows, "0.at_risk"), 17 * 17, 35);
        json_decref(rows);
    }
    assert_says(2, "zspan depth fight box.json --turntable 3 --poses poses.json", "3 and 4 frames");
    assert_says(1, "zspan depth advise box.json --poses missing.txt", "missing.txt");
    assert_says(2, "zspan depth advise --gap 1 --distance 9 --turntable 3", "need an input");
}

static void the_edits_of_advice_work_as_printed(void **state)
{
    (void)state;
    json_t *rows = json_from("zspan depth advise " DEPTH_SCENE("decal") "--json");
    assert_string_equal(text_at(rows, "0.safe"), "no");
    assert_string_equal(text_at(rows, "1.edit"),
                        "give 'plain decal' the polygon-offset [-0.25, -8]");
    assert_runs(
        "sed 's/\"plain decal\",/& \"polygon-offset\": [-0.25, -8],/' "
        "\"$ASSETS/scenes/depth/decal.json\" >a.json && zspan depth fight a.json --fail-above 0");
    static const char start[] = "move 'plain decal' by [0, 0, ";
    assert_contains(text_at(rows, "2.edit"), start);
    char line[256];
    (void)snprintf(line, sizeof line,
                   "zspan depth fight " DEPTH_SCENE("decal") "--fail-above 0 --set lift=%g",
                   strtod(text_at(rows, "2.edit") + strlen(start), NULL));
    assert_runs(line);
    json_decref(rows);
}

static void within_a_model_a_lift_is_the_cure_and_doubled_faces_have_none(void **state)
{
    (void)state;
    file_write_text("a.obj", "o sign\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n"
                             "o wall\nv -3 -2 0\nv 3 -2 0\nv 0 3 0\nf 4 5 6\n");
    json_t *rows = json_from("zspan depth advise a.obj --size 64 --json");
    assert_string_equal(text_at(rows, "1.safe"), "yes");
    assert_contains(text_at(rows, "1.edit"), "move 'sign' by [0, 0, 0.0");
    assert_contains(text_at(rows, "1.edit"), "in its model");
    json_decref(rows);
    file_write_text("b.obj", TRIANGLE_OBJ "f 3 2 1\n");
    assert_runs("zspan depth advise b.obj --size 64 >t && grep -q 'coplanar with itself' t && ! "
                "grep -q yes t");
}

static void rows_are_named_for_what_they_found(void **state)
{
    (void)state;
    json_t *rows = json_from(
        "zspan depth advise " DEPTH_SCENE("planes") "--size 150x90 --depth-bits 16 --json");
    bool has_near = false;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        assert_null(strstr(text_at(json_array_get(rows, i), "advice"), "safe near"));
        has_near |= strcmp(text_at(json_array_get(rows, i), "advice"), "farthest near") == 0;
    }
    assert_true(has_near);
    json_decref(rows);
    rows = json_from(
        "zspan depth advise " DEPTH_SCENE("planet") "--depth-format float --reversed-z --json");
    assert_string_equal(text_at(rows, "0.safe"), "no");
    assert_string_equal(text_at(rows, "1.flags"), "--precision double");
    assert_string_equal(text_at(rows, "1.safe"), "yes");
    json_decref(rows);
    rows = json_from(
        "zspan depth advise --gap 0.01 --distance 5000 --depth-format float --reversed-z --json");
    assert_near(number_at(rows, "0.far"), 10000, 0);
    assert_true(number_at(rows, "0.step") > 5000 * 0x1p-26);
    json_decref(rows);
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
        scratch_test(a_turntable_or_poses_report_the_worst_frame),
        scratch_test(the_edits_of_advice_work_as_printed),
        scratch_test(within_a_model_a_lift_is_the_cure_and_doubled_faces_have_none),
        scratch_test(rows_are_named_for_what_they_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
