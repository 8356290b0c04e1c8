/* What the analysis of z-fighting finds in scenes whose fights can be counted by hand. */
#include <math.h>
#include <string.h>

#include "lab/fight/fight.h"
#include "lab/fight/heat.h"
#include "scene/identify.h"
#include "squares.h"

static Fight analyse(Stage *stage)
{
    Fight fight = {0};
    zs_error error;
    assert_ok(fight_analyse(&fight, stage->renderer, stage->scene, &stage->frame, &error), error);
    return fight;
}

static FightCount count_of(const char *json, const char *flags)
{
    Stage *stage = stage_open(json, flags);
    Fight fight = analyse(stage);
    const FightCount count = fight.count;
    fight_free(&fight);
    stage_close(stage);
    return count;
}

static void assert_counts(const char *json, const char *flags, size_t wrong, size_t coplanar)
{
    const FightCount count = count_of(json, flags);
    assert_that(count.wrong == wrong && count.coplanar == coplanar,
                "%s: %zu wrong and %zu coplanar, not %zu and %zu", flags, count.wrong,
                count.coplanar, wrong, coplanar);
}

static void a_sign_in_the_code_of_its_wall_is_wrong_and_both_are_named(void **state)
{
    (void)state;
    Stage *stage = stage_open(WALL_AND_SIGN(-0.09, ""), FLAT_VIEW "--depth-bits 4");
    Fight fight = analyse(stage);
    assert_int_equal(fight.count.covered, 900);
    assert_int_equal(fight.count.wrong, 100);
    assert_near(fight.count.nearest, 5.09, 1e-7);
    assert_near(fight.count.farthest, 5.1, 1e-7);
    assert_int_equal(fight.pair_count, 1);
    assert_string_equal(scene_object_name(stage->scene, fight.pairs[0].shown).text, "wall");
    assert_string_equal(scene_object_name(stage->scene, fight.pairs[0].hidden).text, "sign");
    assert_near(fight.pairs[0].gap, 0.01, 1e-12);
    for (int i = 0; i < 40 * 40; i++) {
        const bool on_sign = i % 40 >= 15 && i % 40 < 25 && i / 40 >= 15 && i / 40 < 25;
        assert_int_equal(fight.verdicts[i], on_sign ? VERDICT_WRONG : VERDICT_RIGHT);
    }
    fight_free(&fight);
    stage_close(stage);
}

static void more_precision_cures_what_is_wrong_but_not_what_is_coplanar(void **state)
{
    (void)state;
    static const char *const finer[] = {FLAT_VIEW "--depth-bits 16",
                                        FLAT_VIEW "--depth-bits 32 --depth-range 1,0",
                                        FLAT_VIEW "--depth-format float --reversed-z",
                                        FLAT_VIEW "--depth-mapping log --depth-clamp"};
    for (size_t i = 0; i < COUNT_OF(finer); i++) {
        assert_counts(WALL_AND_SIGN(-0.09, ""), finer[i], 0, 0);
        assert_counts(WALL_AND_SIGN(-0.1, ""), finer[i], 0, 100);
    }
}

static void a_gap_below_float32_is_wrong_and_not_coplanar(void **state)
{
    (void)state;
    assert_counts(WALL_AND_SIGN(-0.09999995, ""), FLAT_VIEW, 100, 0);
    assert_counts(WALL_AND_SIGN(-0.09999995, ""), FLAT_VIEW "--depth-bits 32", 0, 0);
}

static void a_tie_that_the_right_surface_wins_is_at_risk(void **state)
{
    (void)state;
    assert_counts(WALL_AND_SIGN(-0.11, ""), FLAT_VIEW "--depth-bits 4", 0, 0);
    assert_int_equal(count_of(WALL_AND_SIGN(-0.11, ""), FLAT_VIEW "--depth-bits 4").at_risk, 100);
}

/* The wall is the sign turned about a column of pixel centres. */
static void either_surface_may_show_on_the_line_where_they_cross(void **state)
{
    (void)state;
    for (int degrees = 10; degrees < 80; degrees += 7) {
        char json[512];
        (void)snprintf(json, sizeof json,
                       NODES("{'shape': 'plane', 'transforms': [{'translate': [0.05, 0, -0.1]}, "
                             "{'rotate-y': %d}, {'rotate-x': 90}]}," SQUARE("sign", 1, -0.1, "")),
                       degrees);
        assert_counts(json, FLAT_VIEW "--depth-bits 16", 0, 0);
    }
}

static void a_polygon_offset_or_a_lenient_test_settles_coplanar_surfaces(void **state)
{
    (void)state;
    assert_counts(WALL_AND_SIGN(-0.1, ", 'polygon-offset': [-1, -4]"), FLAT_VIEW, 0, 0);
    assert_counts(WALL_AND_SIGN(-0.1, ", 'polygon-offset': [1, 4]"), FLAT_VIEW, 0, 0);
    assert_counts(WALL_AND_SIGN(-0.1, ", 'depth-test': 'nearer-or-equal'"), FLAT_VIEW, 0, 0);
    assert_counts(WALL_AND_SIGN(-0.5, ", 'depth-test': 'off'"), FLAT_VIEW, 0, 0);
    /* A wall that faces the eye has no slope for a factor to work on. */
    assert_counts(WALL_AND_SIGN(-0.1, ", 'polygon-offset': [-1, 0]"), FLAT_VIEW, 0, 100);
}

static void coplanar_surfaces_of_one_unlit_colour_cannot_be_seen_to_fight(void **state)
{
    (void)state;
    assert_counts(WALL_AND_SIGN(-0.1, ""), FLAT_VIEW "--color grey --lighting off", 0, 0);
    assert_counts(WALL_AND_SIGN(-0.1, ""), FLAT_VIEW "--color grey", 0, 100);
}

static void an_offset_that_pulls_a_surface_through_another_is_wrong(void **state)
{
    (void)state;
    assert_counts(WALL_AND_SIGN(-0.2, ", 'polygon-offset': [0, -1e6]"), FLAT_VIEW, 100, 0);
}

static void coplanar_surfaces_are_found_wherever_they_overlap_at_any_tilt(void **state)
{
    (void)state;
    static const char *const views[] = {"--size 200x150 --eye 3,2,4 --target 0,0,0",
                                        "--size 200x150 --eye 9,1,1 --target 0,0,0 --zoom 3",
                                        "--size 200x150 --view cabinet"};
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        Stage *stage = stage_open(WALL_AND_SIGN(-0.1, ", 'depth-test': 'off'"), views[i]);
        const int32_t *objects = stage_array(stage, ZS_DATA_OBJECTS);
        double on_sign = 0;
        for (size_t pixel = 0; pixel < 200 * 150; pixel++)
            on_sign += objects[pixel] == 1;
        stage_close(stage);

        const FightCount count = count_of(WALL_AND_SIGN(-0.1, ""), views[i]);
        assert_near((double)count.coplanar, on_sign, 1);
        assert_true(on_sign > 200 && count.wrong == 0);
    }
}

static void a_surface_with_the_code_of_the_far_plane_loses_to_the_background(void **state)
{
    (void)state;
    Stage *stage = stage_open(NODES(SQUARE("wall", 3, -3.9, "")),
                              FLAT_VIEW "--depth-bits 4 --depth-rounding nearest");
    Fight fight = analyse(stage);
    assert_true(fight.count.wrong == 900 && fight.pair_count == 1 && fight.pairs[0].shown == -1);
    fight_free(&fight);
    stage_close(stage);
}

static void the_edges_of_a_fine_mesh_are_not_mistaken_for_fights(void **state)
{
    (void)state;
    assert_counts(KNOT, "--size 500x400", 0, 0);
    assert_counts(NODES("{'shape': {'type': 'plane', 'slices': 90, 'stacks': 90}}"),
                  "--size 500x400", 0, 0);
}

/* In double precision both pictures have the same coverage, so their IDs can just be compared. */
static void wrong_pixels_are_those_where_a_fine_buffer_shows_another_triangle(void **state)
{
    (void)state;
    Stage *coarse = stage_open(KNOT, "--size 300x200 --depth-bits 4 --precision double");
    Stage *fine = stage_open(KNOT, "--size 300x200 --depth-bits 32");
    const int32_t *shown = stage_array(coarse, ZS_DATA_IDS);
    const int32_t *right = stage_array(fine, ZS_DATA_IDS);
    Fight fight = analyse(coarse);
    double differing = 0;
    for (size_t i = 0; i < 300 * 200; i++) {
        assert_true(fight.verdicts[i] != VERDICT_WRONG || shown[i] != right[i]);
        differing += shown[i] != right[i];
    }
    /* On an outline, snapping can put a back face in front. There exact geometry sides with it. */
    assert_near((double)fight.count.wrong, differing, 0.005 * differing);

    assert_true(fight.count.wrong > 500);
    fight_free(&fight);
    stage_close(coarse);
    stage_close(fine);
}

static void crops_viewports_and_clip_planes_count_only_what_shows(void **state)
{
    (void)state;
    assert_counts(WALL_AND_SIGN(-0.09, ""), FLAT_VIEW "--depth-bits 4 --crop 0,0,20,18", 15, 0);
    assert_counts(WALL_AND_SIGN(-0.09, ""), FLAT_VIEW "--depth-bits 4 --clip-plane 1,0,0,0", 50, 0);
    /* The second view is fine, and covers the right half of the first. */
    assert_counts(
        "{'viewports': [{'area': [0, 0, 1, 1], 'depth-bits': 4}, {'area': [0.5, 0, 0.5, 1]}],"
        " 'nodes': [" SQUARE("wall", 3, -0.1, "") "," SQUARE("sign", 1, -0.09, "") "]}",
        FLAT_VIEW, 50, 0);
}

static void a_cap_is_a_surface_and_lines_are_not_judged(void **state)
{
    (void)state;
    assert_counts(
        NODES("{'shape': {'type': 'cube', 'size': 2}, 'clip-plane': [0, 0, -1, -0.1]}," SQUARE(
            "sign", 1, -0.09, "")),
        FLAT_VIEW "--depth-bits 4 --cap red", 100, 0);
    assert_counts(WALL_AND_SIGN(-0.09, ", 'style': 'wire'"), FLAT_VIEW "--depth-bits 4", 0, 0);
}

static void the_heat_map_marks_fights_and_fades_the_rest(void **state)
{
    (void)state;
    Stage *stage = stage_open(WALL_AND_SIGN(-0.09, ""), FLAT_VIEW "--depth-bits 4 --color red");
    Fight fight = analyse(stage);
    const zs_image *picture = stage_picture(stage);
    zs_error error;
    assert_ok(fight_paint(&fight, picture, &error), error);
    const Rgba hottest = fight_color(VERDICT_WRONG, 1);
    const Rgba corner = fight_color(VERDICT_WRONG, 16 / 49.0);
    assert_memory_equal(image_pixel(picture, 20, 20), &hottest, 4);
    assert_memory_equal(image_pixel(picture, 15, 15), &corner, 4);
    assert_memory_equal(image_pixel(picture, 24, 24), &corner, 4);
    const uint8_t *calm = image_pixel(picture, 7, 7);
    assert_true(calm[0] == calm[1] && calm[1] == calm[2] && calm[0] < 255);
    assert_refused(fight_paint(&fight, &(zs_image){.width = 3, .height = 3}, &error), "3x3");
    fight_free(&fight);
    stage_close(stage);
}

/* The gap is 1/800 of the range, so 10 bits part the two wherever the codes fall, and 9 do not. */
static void a_gap_below_the_step_is_at_risk_even_where_the_codes_differ(void **state)
{
    (void)state;
    size_t lucky = 0;
    for (int i = 0; i < 20; i++) {
        char flags[256];
        (void)snprintf(flags, sizeof flags, FLAT_VIEW "--eye 0,0,%g --depth-bits 9",
                       5 + 0.0013 * i);
        FightCount count = count_of(WALL_AND_SIGN(-0.09, ""), flags);
        assert_int_equal(count.wrong + count.at_risk, 100);
        lucky += count.at_risk > 0;
        (void)snprintf(flags, sizeof flags, FLAT_VIEW "--eye 0,0,%g --depth-bits 10",
                       5 + 0.0013 * i);
        count = count_of(WALL_AND_SIGN(-0.09, ""), flags);
        assert_int_equal(fight_pixels(&count), 0);
    }
    assert_true(lucky > 0 && lucky < 20);
}

static void the_second_surface_is_found_in_any_order_and_behind_a_cap(void **state)
{
    (void)state;
#define WALL SQUARE("wall", 3, -0.1, "")
#define SIGN SQUARE("sign", 1, -0.11, "")
#define SKY SQUARE("sky", 4, -3, "")
    static const char *const orders[] = {NODES(SKY "," WALL "," SIGN), NODES(WALL "," SKY "," SIGN),
                                         NODES(WALL "," SIGN "," SKY),
                                         NODES(SIGN "," SKY "," WALL)};
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        const FightCount count = count_of(orders[i], FLAT_VIEW "--depth-bits 5");
        assert_int_equal(count.wrong + count.at_risk, 100);
    }
    assert_int_equal(
        count_of(
            NODES("{'shape': {'type': 'cube', 'size': 2}, 'clip-plane': [0, 0, -1, -0.1]}," SIGN),
            FLAT_VIEW "--depth-bits 4 --cap red")
            .at_risk,
        100);
}

/* At 45 degrees a pixel is 0.1 deep, so snapping moves each sheet by up to 0.1 / 512. */
static void snapping_puts_sloped_sheets_at_risk_whatever_the_buffer(void **state)
{
    (void)state;
    static const char flags[] = FLAT_VIEW "--eye 3.5,0,3.4 --target 0,0,-0.1 --depth-bits 32";
    const FightCount close = count_of(WALL_AND_SIGN(-0.09975, ""), flags);
    const FightCount apart = count_of(WALL_AND_SIGN(-0.0997, ""), flags);
    assert_true(close.inseparable >= 70 && close.inseparable == fight_pixels(&close));
    assert_int_equal(fight_pixels(&apart), 0);
}

static void an_offset_within_the_rounding_is_at_risk(void **state)
{
    (void)state;
    assert_int_equal(
        count_of(WALL_AND_SIGN(-0.1, ", 'polygon-offset': [0, -2]"), FLAT_VIEW).at_risk, 100);
    assert_int_equal(
        count_of(WALL_AND_SIGN(-0.1, ", 'polygon-offset': [0, -16]"), FLAT_VIEW).at_risk, 0);
    assert_int_equal(count_of(NODES(SQUARE("a", 1, 0, "") "," SQUARE(
                                  "b", 1, 0, ", 'depth-test': 'nearer-or-equal'")),
                              FLAT_VIEW)
                         .at_risk,
                     0);
}

static void solids_that_meet_or_cross_are_sound_from_every_side(void **state)
{
    (void)state;
    static const char solids[] =
        NODES("{'shape': {'type': 'plane', 'size': 6}}, {'shape': 'sphere'},"
              "{'shape': 'cube', 'transforms': [{'translate': [1.2, 0.5, 0]}]},"
              "{'shape': 'cube', 'transforms': [{'translate': [1.5, 0.8, 0.4]}, {'cardan': [20, "
              "30, 5]}]}");
    for (int degrees = 0; degrees < 360; degrees += 25) {
        char flags[128];
        (void)snprintf(flags, sizeof flags,
                       "--size 200x150 --orbit %d,25,9 --near 0.005 --far 1000 --fov 40", degrees);
        const FightCount count = count_of(solids, flags);
        assert_that(count.covered > 5000 && fight_pixels(&count) == 0, "%s: %zu pixels", flags,
                    fight_pixels(&count));
    }
}

/* Two decals with one offset fight each other, however well each beats the sheets beneath. */
static void a_stack_is_judged_whole_in_any_order(void **state)
{
    (void)state;
    static const char *const sheets[] = {SQUARE("wall", 3, 0, ""),
                                         SQUARE("poster", 2, 0, ", 'polygon-offset': [-1, -16]"),
                                         SQUARE("stamp", 1, 0, ", 'polygon-offset': [-2, -32]"),
                                         SQUARE("seal", 1, 0, ", 'polygon-offset': [-2, -32]")};
    for (int code = 0; code < 256; code++) {
        const int a = code & 3;
        const int b = code >> 2 & 3;
        const int c = code >> 4 & 3;
        const int d = code >> 6;
        if ((1 << a | 1 << b | 1 << c | 1 << d) != 15)
            continue;
        char json[1024];
        (void)snprintf(json, sizeof json, NODES("%s, %s, %s, %s"), sheets[a], sheets[b], sheets[c],
                       sheets[d]);
        assert_counts(json, FLAT_VIEW, 0, 100);
    }
}

static void sheets_of_one_colour_do_not_hide_their_fight_with_another(void **state)
{
    (void)state;
#define SHADOW SQUARE("shadow", 1, 0, ", 'color': 'black'")
    static const char json[] =
        NODES(SQUARE("floor", 3, 0, ", 'color': 'white'") "," SHADOW "," SHADOW "," SHADOW);
    static const char flags[] = "--size 200x150 --eye 3,2,4 --target 0,0,0 --lighting off";
    const size_t one = count_of(NODES(SQUARE("floor", 3, 0, "") "," SHADOW), flags).coplanar;
    assert_true(one > 100);
    assert_int_equal(count_of(json, flags).coplanar, one);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sign_in_the_code_of_its_wall_is_wrong_and_both_are_named),
        cmocka_unit_test(more_precision_cures_what_is_wrong_but_not_what_is_coplanar),
        cmocka_unit_test(a_gap_below_float32_is_wrong_and_not_coplanar),
        cmocka_unit_test(a_tie_that_the_right_surface_wins_is_at_risk),
        cmocka_unit_test(either_surface_may_show_on_the_line_where_they_cross),
        cmocka_unit_test(a_polygon_offset_or_a_lenient_test_settles_coplanar_surfaces),
        cmocka_unit_test(coplanar_surfaces_of_one_unlit_colour_cannot_be_seen_to_fight),
        cmocka_unit_test(an_offset_that_pulls_a_surface_through_another_is_wrong),
        cmocka_unit_test(coplanar_surfaces_are_found_wherever_they_overlap_at_any_tilt),
        cmocka_unit_test(a_surface_with_the_code_of_the_far_plane_loses_to_the_background),
        cmocka_unit_test(the_edges_of_a_fine_mesh_are_not_mistaken_for_fights),
        cmocka_unit_test(wrong_pixels_are_those_where_a_fine_buffer_shows_another_triangle),
        cmocka_unit_test(crops_viewports_and_clip_planes_count_only_what_shows),
        cmocka_unit_test(a_cap_is_a_surface_and_lines_are_not_judged),
        cmocka_unit_test(the_heat_map_marks_fights_and_fades_the_rest),
        cmocka_unit_test(a_gap_below_the_step_is_at_risk_even_where_the_codes_differ),
        cmocka_unit_test(the_second_surface_is_found_in_any_order_and_behind_a_cap),
        cmocka_unit_test(snapping_puts_sloped_sheets_at_risk_whatever_the_buffer),
        cmocka_unit_test(an_offset_within_the_rounding_is_at_risk),
        cmocka_unit_test(solids_that_meet_or_cross_are_sound_from_every_side),
        cmocka_unit_test(a_stack_is_judged_whole_in_any_order),
        cmocka_unit_test(sheets_of_one_colour_do_not_hide_their_fight_with_another),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
