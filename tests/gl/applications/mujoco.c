/* MuJoCo's own renderer, unchanged, on `zspan gl` and on llvmpipe. */
#include <math.h>
#include <string.h>

#include "gl/engines.h"
#include "gl/likeness.h"
#include "support/command.h"
#include "yard.h"

static const char zspan[] = BUILD_DIR "/zspan";
static const char program[] = BUILD_DIR "/tests/gl-draw-yard";
static const char model[] = SOURCE_DIR "/tests/gl/applications/yard.xml";

static Outcome ours, theirs;

static const uint8_t *frame_of(const Outcome *run, View view)
{
    assert_that(run->status == 0 && run->out_size == (size_t)VIEW_COUNT * 4 * YARD_PIXELS,
                "MuJoCo failed: %s", run->err);
    return (const uint8_t *)run->out + (size_t)view * 4 * YARD_PIXELS;
}

static float depth_of(const Outcome *run, size_t pixel)
{
    float depth = 0;
    memcpy(&depth, frame_of(run, VIEW_DEPTH) + 4 * pixel, sizeof depth);
    return depth;
}

static bool is_apart(const uint8_t *a, const uint8_t *b, int levels)
{
    return abs(a[0] - b[0]) > levels || abs(a[1] - b[1]) > levels || abs(a[2] - b[2]) > levels;
}

static void every_view_looks_as_on_llvmpipe(void **state)
{
    (void)state;
    static const char *const names[] = {"bare",        "skin", "skybox", "shadows",
                                        "reflections", "fog",  "overlay"};
    assert_memory_not_equal(frame_of(&ours, 0), frame_of(&theirs, 0), 4 * YARD_PIXELS);
    for (View view = 0; view <= VIEW_OVERLAY; view++)
        assert_alike(names[view], frame_of(&ours, view), frame_of(&theirs, view), YARD_PIXELS, 3,
                     0.005);
}

/* A small effect could be missing and the whole picture still be alike. */
static void each_effect_changes_the_pixels_that_it_does_on_llvmpipe(void **state)
{
    (void)state;
    for (View view = VIEW_SKIN; view <= VIEW_OVERLAY; view++) {
        size_t changed = 0;
        size_t followed = 0;
        for (size_t i = 0; i < 4 * (size_t)YARD_PIXELS; i += 4) {
            if (!is_apart(frame_of(&theirs, view) + i, frame_of(&theirs, view - 1) + i, 16))
                continue;
            changed++;
            followed += !is_apart(frame_of(&theirs, view) + i, frame_of(&ours, view) + i, 8);
        }
        assert_that(changed > 200 && 50 * followed > 49 * changed,
                    "view %d: %zu of %zu pixels follow", view, followed, changed);
    }
}

static void segments_and_depths_are_those_of_llvmpipe(void **state)
{
    (void)state;
    size_t other_segments = 0;
    size_t other_depths = 0;
    bool seen[256] = {false};
    for (size_t i = 0; i < YARD_PIXELS; i++) {
        const uint8_t *segment = frame_of(&ours, VIEW_SEGMENTS) + 4 * i;
        seen[*segment] = true;
        other_segments += is_apart(segment, frame_of(&theirs, VIEW_SEGMENTS) + 4 * i, 0);
        other_depths += !(fabsf(depth_of(&ours, i) - depth_of(&theirs, i)) < 1e-4F);
    }
    for (int id = 0; id <= 6; id++) /* nothing, five geoms and the skin */
        assert_true(seen[id]);
    assert_in_range(other_segments, 0, YARD_PIXELS / 200);
    assert_in_range(other_depths, 0, YARD_PIXELS / 200);
}

static void threads_instruction_sets_and_fast_paths_change_no_bit(void **state)
{
    (void)state;
    assert_same_on_every_engine((const char *const[]){program, model, NULL});
}

static void depth_bits_reach_its_framebuffer_objects(void **state)
{
    (void)state;
    Outcome coarse = COMMAND(zspan, "gl", "--depth-bits", "10", program, model);
    size_t drawn = 0;
    for (size_t i = 0; i < YARD_PIXELS; i++) {
        const double code = 1023.0 * depth_of(&coarse, i);
        assert_near(code, round(code), 1e-3);
        drawn += code < 1023;
    }
    assert_true(drawn > YARD_PIXELS / 2);
    outcome_free(&coarse);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_view_looks_as_on_llvmpipe),
        cmocka_unit_test(each_effect_changes_the_pixels_that_it_does_on_llvmpipe),
        cmocka_unit_test(segments_and_depths_are_those_of_llvmpipe),
        cmocka_unit_test(threads_instruction_sets_and_fast_paths_change_no_bit),
        cmocka_unit_test(depth_bits_reach_its_framebuffer_objects),
    };
    unsetenv("DISPLAY");
    ours = COMMAND(zspan, "gl", program, model);
    theirs = COMMAND("env", ON_LLVMPIPE, program, model);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    outcome_free(&ours);
    outcome_free(&theirs);
    return failures;
}
