/* `zspan render` with many jobs: each must equal the run that does it alone. */
#include <stdio.h>

#include "image/canvas.h"
#include "image/pixels.h"
#include "tool.h"

#define RENDER "zspan render --size 64x48 "
#define KNOT "\"$ASSETS/knot.obj\" "
#define PLANETS "\"$ASSETS/scenes/planets.json\" "

static void a_bad_input_is_reported_once_and_the_rest_go_on(void **state)
{
    (void)state;
    file_write_text("in/a.obj", TRIANGLE_OBJ);
    file_write_text("in/b.obj", "f 1 2 3\n");
    file_write_text("in/c.d.obj", TRIANGLE_OBJ);
    assert_says(1, RENDER "in/*.obj --turntable 2 -o '{dir}/{name}/{ext}-{frame:1}-{index}.png'",
                "in/b.obj");
    assert_true(file_exists("in/a/obj-0-0000.png") && file_exists("in/c.d/obj-1-0005.png"));
    assert_false(file_exists("in/b"));
}

static void jobs_that_would_share_a_name_are_refused_before_any_starts(void **state)
{
    (void)state;
    file_write_text("x/a.obj", TRIANGLE_OBJ);
    file_write_text("y/a.obj", TRIANGLE_OBJ);
    assert_runs("ln -s x link");
    assert_says(2, RENDER "x/a.obj y/a.obj -o 'out/{name}.png' --shard 1/2",
                "x/a.obj and y/a.obj would both write out/a.png");
    assert_says(2, RENDER "x/a.obj link/a.obj -o '{dir}/new/../{name}.png'", "would both write");
    assert_says(2, RENDER "x/a.obj --turntable 2 -o -", "put {frame} in the name");
    assert_says(2, RENDER "x/a.obj --ids-out d.npy --depth-out ./d.npy", "two outputs");
    assert_says(2, RENDER "x/a.obj -o '{nmae}.png'", "did you mean 'name'?");
    assert_says(2, RENDER "x/a.obj --turntable 2 --frames 3 -o '{frame}.png'", "2 and 3 frames");
    assert_says(2, RENDER "x/a.obj --frames 3 -o '{frame}.png'", "this input has none");
    assert_says(2, RENDER "x/a.obj --shard 3/2 -o a.png", "I at most N");
    assert_int_equal(folder_entry_count("."), 3);
    assert_int_equal(folder_entry_count("x"), 1);
}

static void a_turntable_frame_equals_that_turn_alone(void **state)
{
    (void)state;
    assert_runs(RENDER KNOT "--shadow --turntable 4 -o '{frame}.png' && " RENDER KNOT
                            "--shadow --turn 270 --fit steady -o alone.png");
    assert_true(files_equal("0003.png", "alone.png"));
    assert_false(files_equal("0002.png", "alone.png"));
}

static void frames_run_parameters_through_their_ranges(void **state)
{
    (void)state;
    static const struct {
        const char *flags;
        double year, day; /* in the last frame */
    } cases[] = {{"--frames 4", 270, 270},
                 {"--frames 4 --set day=5", 270, 5},
                 {"--frames 4 --animate day", 40, 270},
                 {"--frames 4 --animate year=10:70", 70, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char line[256];
        (void)snprintf(line, sizeof line,
                       RENDER PLANETS "%s --camera-out '{frame}.json' && cat 0003.json",
                       cases[i].flags);
        json_t *camera = json_from(line);
        assert_near(number_at(camera, "parameters.year"), cases[i].year, 0);
        assert_near(number_at(camera, "parameters.day"), cases[i].day, 0);
        json_decref(camera);
    }
    assert_runs(RENDER PLANETS "--frames 4 -o '{frame}.png' && " RENDER PLANETS
                               "--set year=90 --set day=90 --fit steady -o - | cmp - 0001.png");
}

static void each_pose_equals_that_camera_alone(void **state)
{
    (void)state;
    file_write_text(
        "poses.json",
        "[{\"eye\": [9, 2, 3], \"fov\": 50}, [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 12]]]");
    file_write_text("poses.txt", "\xef\xbb\xbf# R|t\r\n\r\n1 0 0 0  0 1 0 0\t0 0 1 12");
    assert_runs(RENDER KNOT "--fov 30 --poses poses.json -o 'j{frame:1}.png' && " RENDER KNOT
                            "--fov 30 --poses poses.txt -o t.png");
    assert_runs(RENDER KNOT "--eye 9,2,3 --fov 50 -o - | cmp - j0.png");
    assert_runs(RENDER KNOT
                "--fov 30 --pose 1,0,0,0,0,1,0,0,0,0,1,12 -o - | cmp - j1.png && cmp j1.png t.png");
    file_write_text("poses.txt", "\n1 0 0 0 0 1 0 0 0 0 1\n");
    assert_says(1, RENDER KNOT "--poses poses.txt -o t.png",
                "poses.txt: line 2: takes 12 or 16 numbers");
    file_write_text("poses.json",
                    "[{\"eye\": [1, 1, 1], \"target\": [1, 1, 1]}, {\"view\": \"top\"}]");
    assert_says(1, RENDER KNOT "--poses poses.json -o 'k{frame:1}.png'",
                "frame 0: with poses.json: eye and target");
    assert_true(file_exists("k1.png"));
}

static void skip_existing_resumes_without_loading_what_is_done(void **state)
{
    (void)state;
    file_write_text("a.obj", "not a model");
    file_write_text("b.obj", TRIANGLE_OBJ);
    file_write_text("a.png", "done");
    file_write_text("a.npy", "done");
    file_write_text("b.png", "half done");
    assert_runs(RENDER "a.obj b.obj -o '{name}.png' --depth-out '{name}.npy' --skip-existing");
    assert_runs("test \"$(cat a.png)\" = done && test -f b.npy && " RENDER
                "b.obj -o - | cmp - b.png");
}

static void the_progress_bar_shows_only_on_a_terminal(void **state)
{
    (void)state;
    if (!command_exists("script"))
        skip();
    file_write_text("t.obj", TRIANGLE_OBJ);
    assert_runs("script -qec '" RENDER
                "t.obj --turntable 3 -o {frame}.png' /dev/null | grep -q '###.*2/3'");
    assert_runs("test -z \"$(script -qec '" RENDER
                "t.obj --turntable 3 -o {frame}.png --quiet' /dev/null)\"");
}

static void assert_tile_of(const char *whole_path, const char *tile_path, CanvasRect rect)
{
    zs_image whole;
    zs_image tile;
    assert_int_equal(zs_image_load(whole_path, &whole, NULL), ZS_OK);
    assert_int_equal(zs_image_load(tile_path, &tile, NULL), ZS_OK);
    assert_true(tile.width == rect.width && tile.height == rect.height);
    for (int32_t y = 0; y < rect.height; y++)
        assert_memory_equal(image_pixel(&tile, 0, y), image_pixel(&whole, rect.x, rect.y + y),
                            4 * (size_t)rect.width);
    zs_image_free(&whole);
    zs_image_free(&tile);
}

#define SPREAD_JOB RENDER "knot.obj gear.obj --shadow --label tiles --turntable 4 "

static void shards_and_tiles_under_gnu_parallel_equal_the_single_run(void **state)
{
    (void)state;
    if (!command_exists("parallel"))
        skip();
    assert_runs("cp \"$ASSETS\"/knot.* \"$ASSETS\"/gear.obj . && " SPREAD_JOB
                "-o 'whole/{index}.png'");
    assert_runs("HOME=$PWD parallel --will-cite " SPREAD_JOB
                "--shard {1}/3 --crop {2},{3},32,24 -o '{2}-{3}/{index}.png' "
                "::: 1 2 3 ::: 0 32 ::: 0 24");
    for (int i = 0; i < 8 * 4; i++) {
        const CanvasRect rect = {32 * (i & 1), 12 * (i & 2), 32, 24};
        char whole[32];
        char tile[32];
        (void)snprintf(whole, sizeof whole, "whole/%04d.png", i / 4);
        (void)snprintf(tile, sizeof tile, "%d-%d/%04d.png", rect.x, rect.y, i / 4);
        assert_tile_of(whole, tile, rect);
    }
    assert_runs("for i in 0 1 2; do " SPREAD_JOB "--shard $i/3 -o \"$i/{index}.png\"; done");
    assert_int_equal(folder_entry_count("0") + folder_entry_count("1") + folder_entry_count("2"),
                     8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_bad_input_is_reported_once_and_the_rest_go_on),
        scratch_test(jobs_that_would_share_a_name_are_refused_before_any_starts),
        scratch_test(a_turntable_frame_equals_that_turn_alone),
        scratch_test(frames_run_parameters_through_their_ranges),
        scratch_test(each_pose_equals_that_camera_alone),
        scratch_test(skip_existing_resumes_without_loading_what_is_done),
        scratch_test(the_progress_bar_shows_only_on_a_terminal),
        scratch_test(shards_and_tiles_under_gnu_parallel_equal_the_single_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
