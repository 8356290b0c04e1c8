/* Advice is the least change that works, by the formulas and by drawing with it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lab/advice/advice.h"
#include "squares.h"

/* Seen from 100 away, a sign 0.01 in front of its wall, and a post that is 20 away. */
#define FAR_SIGN                                                                                   \
    NODES(SQUARE("wall", 60, 0, "") "," SQUARE("sign", 30, 0.01, "") "," SQUARE("post", 1, 80, ""))
#define FAR_VIEW "--size 64x64 --eye 0,0,100 --target 0,0,0 --far 1000 --depth-bits 20 "

static const Suggestion *find(const Advice *advice, Remedy remedy)
{
    for (size_t i = 0; i < advice->count; i++)
        if (advice->suggestions[i].remedy == remedy)
            return &advice->suggestions[i];
    return NULL;
}

static Advice *advice_for_gap(const char *flags, double distance, double gap)
{
    Stage *stage = stage_open(CUBE, flags);
    Advice *advice = allocate_or_fail(1, sizeof *advice);
    zs_error error;
    assert_ok(
        advise_gap(renderer_context(stage->renderer), &stage->flags, distance, gap, advice, &error),
        error);
    stage_close(stage);
    return advice;
}

static Advice *advice_for(Stage *stage)
{
    Advice *advice = allocate_or_fail(1, sizeof *advice);
    const SceneJob job = {stage->renderer, .scene = stage->scene};
    zs_error error;
    assert_ok(advise_scene(&job, &stage->flags, advice, &error), error);
    return advice;
}

/* step = d^2 (f - n) / (s n f), solved for n and for s. */
static void near_and_bits_for_a_gap_are_those_of_the_formula(void **state)
{
    (void)state;
    const double d = 500;
    const double f = 10000;
    static const double gaps[] = {0.003, 0.011, 0.04, 0.06, 0.12};
    for (size_t i = 0; i < COUNT_OF(gaps); i++) {
        const double gap = gaps[i];
        Advice *advice = advice_for_gap("--near 0.1 --far 10000 --precision double", d, gap);
        const double near = 1 / (gap * (ldexp(1, 24) - 1) / (d * d) + 1 / f);
        const double bits = ceil(log2(d * d * (f - 0.1) / (gap * 0.1 * f) + 1));
        assert_near(find(advice, REMEDY_NEAR)->change.near.value / near, 1.05, 0.0501);
        assert_near(find(advice, REMEDY_BITS)->change.depth_bits.value, bits, 0);
        assert_true(find(advice, REMEDY_REVERSED_FLOAT)->trial.step < d * ldexp(1, -23));
        assert_false(advice->suggestions[0].trial.passes);
        free(advice);
    }
}

/* Six steps in place of one, as lab-walls finds. */
static void single_precision_gets_a_margin_that_double_does_not_need(void **state)
{
    (void)state;
    Advice *advice = advice_for_gap("--near 0.1 --far 1000", 500, 0.01);
    assert_near(find(advice, REMEDY_NEAR_DOUBLE)->change.near.value, 1.5, 0);
    assert_near(find(advice, REMEDY_NEAR)->change.near.value, 6 * 1.5, 0.3);
    free(advice);
}

static void a_gap_that_nothing_resolves_gets_no_safe_advice(void **state)
{
    (void)state;
    Advice *advice = advice_for_gap("--near 0.1 --far 1e6", 1000, 1e-12);
    for (size_t i = 0; i < advice->count; i++)
        assert_false(advice->suggestions[i].trial.passes);
    assert_int_equal(find(advice, REMEDY_BITS)->change.depth_bits.value, 32);
    free(advice);
}

/* The objects that the stage shows with this change, for free(). */
static int32_t *objects_with(Stage *stage, const Settings *change)
{
    Settings flags = stage->flags;
    settings_overlay(&flags, change);
    zs_error error;
    assert_ok(frame_plan(stage->scene, &flags, &stage->frame, &error), error);
    return memcpy(allocate_or_fail(64 * 64, 4), stage_array(stage, ZS_DATA_OBJECTS), 64 * 64 * 4);
}

static void assert_cures(const char *flags)
{
    Stage *stage = stage_open(FAR_SIGN, flags);
    Advice *advice = advice_for(stage);
    int32_t *right = objects_with(stage, &(Settings){.depth_bits = {true, 32}});
    assert_true(advice->count >= 5 && !advice->suggestions[0].trial.passes);
    for (size_t i = 0; i < advice->count; i++) {
        int32_t *shown = objects_with(stage, &advice->suggestions[i].change);
        assert_int_equal(advice->suggestions[i].trial.passes, i > 0);
        assert_int_equal(memcmp(shown, right, 64 * 64 * 4) == 0, i > 0);
        free(shown);
    }
    Settings fewer = find(advice, REMEDY_BITS)->change;
    fewer.depth_bits.value -= 4;
    int32_t *shown = objects_with(stage, &fewer);
    assert_memory_not_equal(shown, right, 64 * 64 * 4);
    free(shown);
    free(right);
    free(advice);
    stage_close(stage);
}

static void safe_advice_for_a_scene_draws_the_right_picture(void **state)
{
    (void)state;
    assert_cures(FAR_VIEW "--near 0.01 --fov 40");
}

static void a_frustum_follows_the_near_plane_so_that_the_picture_stays(void **state)
{
    (void)state;
    assert_cures(FAR_VIEW "--near 0.01 --frustum -0.004,0.003,-0.004,0.003");
}

static void the_near_plane_never_cuts_into_the_scene(void **state)
{
    (void)state;
    Stage *stage = stage_open(FAR_SIGN, FAR_VIEW "--near 0.01 --fov 40 --depth-bits 8");
    Advice *advice = advice_for(stage);
    assert_false(find(advice, REMEDY_NEAR)->trial.passes);
    assert_near(find(advice, REMEDY_NEAR)->change.near.value, 19, 0);
    free(advice);
    stage_close(stage);
}

static void what_needs_no_cure_gets_its_headroom_and_no_remedy(void **state)
{
    (void)state;
    /* The step is 0.149 at 500, so a gap of 2 outlasts 3 halvings, or a distance of 1832. */
    Advice *advice = advice_for_gap("--near 0.1 --far 10000 --precision double", 500, 2);
    assert_true(advice->count == 1 && advice->suggestions[0].trial.is_safe);
    assert_near(advice->spare_bits, 3, 0);
    assert_near(advice->suggestions[0].move_back, 1332 - 70, 70);
    free(advice);
    /* The gap is 1/800 of the range, and 3.9 from the far plane. */
    Stage *stage = stage_open(WALL_AND_SIGN(-0.09, ""), FLAT_VIEW);
    advice = advice_for(stage);
    assert_true(advice->count == 1 && advice->suggestions[0].trial.is_safe);
    assert_near(advice->spare_bits, 24 - 10, 0);
    const double unreserved = (advice->suggestions[0].move_back + 0.05 * 5.1) / 0.95;
    assert_near(unreserved, 3.9 * 0.925, 3.9 * 0.075);
    free(advice);
    stage_close(stage);
}

static void assert_edit(const Advice *advice, size_t index, int32_t object, int32_t level)
{
    assert_int_equal(advice->edits.items[index].object, object);
    assert_int_equal(advice->edits.items[index].level, level);
}

static void coplanar_sheets_get_offsets_or_lifts_with_the_smallest_on_top(void **state)
{
    (void)state;
    Stage *stage = stage_open(NODES(SQUARE("poster", 2, 0, "") "," SQUARE(
                                  "wall", 3, 0, "") "," SQUARE("stamp", 1, 0, "")),
                              "--size 64x64 --eye 2,1,5 --target 0,0,0 --fov 40");
    Advice *advice = advice_for(stage);
    assert_true(advice->count == 3 && !advice->suggestions[0].trial.is_safe);
    assert_true(find(advice, REMEDY_OFFSET)->trial.is_safe &&
                find(advice, REMEDY_LIFT)->trial.is_safe);
    assert_int_equal(advice->edits.count, 2);
    assert_edit(advice, 0, 0, 1);
    assert_edit(advice, 1, 2, 2);
    assert_vec3_near(advice->edits.items[0].outward, (zs_vec3){0, 0, 1}, 1e-9);
    assert_false(stage->scene->instances[0].look.polygon_offset.given);
    free(advice);
    stage_close(stage);
}

static void remedies_of_settings_go_with_the_offset_where_both_are_needed(void **state)
{
    (void)state;
    Stage *stage =
        stage_open(NODES(SQUARE("wall", 60, 0, "") "," SQUARE(
                       "sign", 30, 0.01,
                       "") ","
                           "{'transforms': [{'translate': [0, 26, 0]}], 'children': [" SQUARE(
                               "board", 16, 10, "") "," SQUARE("decal", 10, 10, "") "]}"),
                   FAR_VIEW "--near 0.01 --fov 40");
    Advice *advice = advice_for(stage);
    const Trial *near = &find(advice, REMEDY_NEAR)->trial;
    assert_false(find(advice, REMEDY_OFFSET)->trial.is_safe);
    assert_true(near->is_safe && near->mending.means == MEANS_OFFSET);
    assert_int_equal(advice->edits.count, 1);
    assert_edit(advice, 0, 3, 1);
    free(advice);
    stage_close(stage);
}

static void a_pair_that_is_well_within_the_tolerance_gets_no_edit(void **state)
{
    (void)state;
    Stage *stage =
        stage_open(NODES(SQUARE("wall", 3, 0, "") "," SQUARE("sign", 1, 0, "") "," SQUARE(
                       "board", 0.4, 1, "") "," SQUARE("speck", 0.2, 1, "")),
                   FLAT_VIEW);
    Advice *advice = advice_for(stage);
    assert_int_equal(advice->edits.count, 2);
    const SceneJob job = {stage->renderer, stage->scene, .tolerance_percent = 5};
    zs_error error;
    assert_ok(advise_scene(&job, &stage->flags, advice, &error), error);
    assert_int_equal(advice->edits.count, 1);
    assert_edit(advice, 0, 1, 1);
    assert_true(find(advice, REMEDY_OFFSET)->trial.is_safe);
    free(advice);
    stage_close(stage);
}

/* Toward its far end the road is under 1/256 pixel above the ground. About one camera in 300 snaps
 * the corners of the two far enough apart, and then no buffer helps. */
static void a_road_that_snapping_can_sink_gets_an_offset(void **state)
{
    (void)state;
    Stage *stage = stage_open(
        NODES(
            "{'mesh': {'vertices': [[-2000,0,100], [2000,0,100], [2000,0,-3000], [-2000,0,-3000]],"
            " 'faces': [[0,1,2,3]]}}, {'mesh': {'vertices': [[-30,0.02,0], [30,0.02,0], "
            "[30,0.02,-2900], [-30,0.02,-2900]], 'faces': [[0,1,2,3]]}}"),
        "--size 640x360 --crop 288,110,64,64 --eye 0,30,0 --target 0,0,-200 --fov 50 --near 0.05 "
        "--far 5000 --depth-format float --reversed-z --precision double");
    Advice *advice = advice_for(stage);
    const Trial *offset = &find(advice, REMEDY_OFFSET)->trial;
    assert_true(!advice->suggestions[0].trial.is_safe && offset->is_safe);
    assert_int_equal(advice->suggestions[0].trial.count.wrong, 0);
    const Settings unlucky = {.eye = {true, 3, {-0.0087575377, 30.294922008, 6.403554005}},
                              .target = {true, 3, {0.29749086933, 0.25935071738, -200}}};
    int32_t *shown = objects_with(stage, &unlucky);
    int32_t *painted = objects_with(stage, &(Settings){.eye = unlucky.eye,
                                                       .target = unlucky.target,
                                                       .look.depth_test = {true, DEPTH_TEST_OFF}});
    assert_memory_not_equal(shown, painted, 64 * 64 * 4);
    free(shown);
    Unedited unedited = {0};
    zs_error error;
    assert_ok(edits_apply(&advice->edits, offset->mending, stage->scene, &unedited, &error), error);
    shown = objects_with(stage, &unlucky);
    assert_memory_equal(shown, painted, 64 * 64 * 4);
    edits_undo(stage->scene, &unedited);
    free(shown);
    free(painted);
    free(advice);
    stage_close(stage);
}

/* The beach rises through the sea by 1 in 300, so snapping alone blurs the shore by a pixel. */
#define SHORE                                                                                      \
    NODES("{'mesh': {'vertices': [[-900,0,200], [900,0,200], [900,0,-2000], [-900,0,-2000]], "     \
          "'faces': [[0,1,2,3]]}}, {'mesh': {'vertices': [[-900,-3,200], [900,3,200], "            \
          "[900,3,-2000], [-900,-3,-2000]], 'faces': [[0,1,2,3]]}}")
#define SHORE_VIEW "--eye 0,60,300 --target 0,0,-300 --fov 45 --near 0.05 --far 9000 "

static void surfaces_that_cross_at_a_small_angle_get_no_edit(void **state)
{
    (void)state;
    Stage *stage = stage_open(SHORE, SHORE_VIEW "--size 96x64");
    Advice *advice = advice_for(stage);
    assert_false(advice->suggestions[0].trial.is_safe);
    assert_int_equal(advice->edits.count, 0);
    assert_true(find(advice, REMEDY_NEAR)->trial.is_safe);
    assert_true(find(advice, REMEDY_REVERSED_FLOAT)->trial.is_safe);
    free(advice);
    stage_close(stage);
}

/* The shore blurs in proportion to the eye's height, which going back along the axis hardly tries.
 */
static void advice_for_a_shore_holds_from_a_tenth_higher(void **state)
{
    (void)state;
    Stage *stage = stage_open(SHORE, SHORE_VIEW "--size 240x160 --crop 104,0,32,160");
    Advice *advice = advice_for(stage);
    Fight fight = {0};
    zs_error error;
    assert_true(advice->count >= 5);
    for (size_t i = 1; i < advice->count; i++) {
        const Suggestion *row = &advice->suggestions[i];
        assert_true(row->trial.is_safe);
        Settings flags = stage->flags;
        settings_overlay(&flags, &row->change);
        const double back = row->move_back / hypot(60, 600);
        flags.eye = (Vector){true, 3, {1, 1.1 * 60 * (1 + back), 300 + 600 * back}};
        assert_ok(frame_plan(stage->scene, &flags, &stage->frame, &error), error);
        assert_ok(fight_analyse(&fight, stage->renderer, stage->scene, &stage->frame, &error),
                  error);
        assert_that(fight.count.covered > 0 && fight_pixels(&fight.count) == 0,
                    "row %zu: %zu wrong, %zu at risk", i, fight.count.wrong, fight.count.at_risk);
    }
    fight_free(&fight);
    free(advice);
    stage_close(stage);
}

/* As when its corners were written with too few digits. */
static void a_decal_that_is_half_behind_its_wall_gets_a_lift(void **state)
{
    (void)state;
    Stage *stage = stage_open(
        NODES("{'mesh': {'vertices': [[-1,-1,-1e-5], [1,-1,1e-5], [1,1,1e-5], [-1,1,-1e-5]], "
              "'faces': [[0,1,2,3]]}}," SQUARE("wall", 4, 0, "")),
        "--size 64x64 --eye 2,1,5 --target 0,0,0 --fov 45 --near 0.1 --far 100");
    Advice *advice = advice_for(stage);
    assert_true(advice->count == 2 && find(advice, REMEDY_LIFT)->trial.is_safe);
    assert_int_equal(advice->edits.count, 1);
    assert_edit(advice, 0, 0, 1);
    free(advice);
    stage_close(stage);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(near_and_bits_for_a_gap_are_those_of_the_formula),
        cmocka_unit_test(single_precision_gets_a_margin_that_double_does_not_need),
        cmocka_unit_test(a_gap_that_nothing_resolves_gets_no_safe_advice),
        cmocka_unit_test(safe_advice_for_a_scene_draws_the_right_picture),
        cmocka_unit_test(a_frustum_follows_the_near_plane_so_that_the_picture_stays),
        cmocka_unit_test(the_near_plane_never_cuts_into_the_scene),
        cmocka_unit_test(what_needs_no_cure_gets_its_headroom_and_no_remedy),
        cmocka_unit_test(coplanar_sheets_get_offsets_or_lifts_with_the_smallest_on_top),
        cmocka_unit_test(remedies_of_settings_go_with_the_offset_where_both_are_needed),
        cmocka_unit_test(a_pair_that_is_well_within_the_tolerance_gets_no_edit),
        cmocka_unit_test(a_road_that_snapping_can_sink_gets_an_offset),
        cmocka_unit_test(surfaces_that_cross_at_a_small_angle_get_no_edit),
        cmocka_unit_test(advice_for_a_shore_holds_from_a_tenth_higher),
        cmocka_unit_test(a_decal_that_is_half_behind_its_wall_gets_a_lift),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
