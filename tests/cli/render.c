/* `zspan render` and `zspan info` with one input: their files, messages and exit status. */
#include <stdlib.h>
#include <string.h>

#include <zspan/image.h>

#include "tool.h"

#define SQUARE_ON "--size 4x4 --eye 0,0,3 --target 0,0,0 --ortho -1,1,-1,1 --near 1 --far 5 "

static void with_no_flags_the_model_is_framed_and_lit(void **state)
{
    (void)state;
    assert_runs("zspan render \"$ASSETS/gear.obj\" -o gear.png && zspan render "
                "\"$ASSETS/gear.obj\" -o - | cmp - gear.png");
    zs_image image;
    assert_int_equal(zs_image_load("gear.png", &image, NULL), ZS_OK);
    assert_true(image.width == 1024 && image.height == 768);
    size_t covered = 0;
    double green = 0;
    for (size_t i = 0; i < (size_t)1024 * 768; i++) {
        const uint8_t value = image.pixels[4 * i + 1];
        assert_true(value == 255 || (i % 1024 > 20 && i % 1024 < 1004));
        covered += value != 255;
        green += value != 255 ? value : 0;
    }
    assert_in_range(covered, 1024 * 768 / 5, 1024 * 768 / 2);
    assert_in_range(green / (double)covered, 140, 210);
    zs_image_free(&image);
}

/* Copies the 4 bytes of the top right and the bottom left pixel of a 4 x 4 array. */
static void read_corners(const char *path, const char *type, void *empty, void *covered)
{
    size_t size = 0;
    char *npy = file_read(path, &size);
    assert_contains(npy + 10, type);
    assert_contains(npy + 10, "(4, 4)");
    memcpy(empty, npy + size - 64 + 12, 4);
    memcpy(covered, npy + size - 16, 4);
    free(npy);
}

static void each_data_flag_writes_its_array_top_row_first(void **state)
{
    (void)state;
    file_write_text("t.obj", TRIANGLE_OBJ);
    assert_runs(
        "zspan render t.obj " SQUARE_ON
        "--depth-bits 4 --depth-out d.npy --codes-out c.npy --ids-out i.npy --objects-out o.npy");
    float distances[2];
    int32_t numbers[2];
    read_corners("c.npy", "u4", numbers, numbers + 1);
    assert_true(numbers[0] == 15 && numbers[1] == 7);
    read_corners("d.npy", "f4", distances, distances + 1);
    assert_true(distances[0] == 0);
    assert_near(distances[1], 1 + 4 * 7 / 15.0, 1e-6);
    read_corners("i.npy", "i4", numbers, numbers + 1);
    assert_true(numbers[0] == -1 && numbers[1] == 0);
    assert_true(files_equal("i.npy", "o.npy"));
}

static void the_camera_file_gives_back_intrinsics_and_pose(void **state)
{
    (void)state;
    file_write_text("t.obj", "o wing\n" TRIANGLE_OBJ);
    json_t *camera = json_from(
        "zspan render t.obj --size 640x480 --crop 100,50,20,30 --intrinsics 500,520,300.5,250 "
        "--pose 0,1,0,0.5,-1,0,0,0.25,0,0,1,4 --camera-out -");
    assert_near(number_at(camera, "intrinsics.fx"), 500, 1e-9);
    assert_near(number_at(camera, "intrinsics.fy"), 520, 1e-9);
    assert_near(number_at(camera, "intrinsics.cx"), 200.5, 1e-9);
    assert_near(number_at(camera, "intrinsics.cy"), 200, 1e-9);
    assert_near(number_at(camera, "pose.1.3"), 0.25, 0);
    assert_near(number_at(camera, "view.2.3"), -4, 0);
    assert_near(number_at(camera, "height"), 30, 0);
    assert_string_equal(json_string_value(json_at(camera, "objects.0")), "wing");
    json_decref(camera);
}

static void statistics_account_for_every_primitive(void **state)
{
    (void)state;
    /* One inside, one back-facing, one outside, and one across the border. */
    file_write_text("t.obj", TRIANGLE_OBJ "f 3 2 1\nv 7 0 0\nv 8 0 0\nv 7 1 0\nf 4 5 6\nf 1 4 3\n");
    json_t *stats =
        json_from("zspan render t.obj " SQUARE_ON "--cull back -o t.png --stats --json");
    assert_true(number_at(stats, "primitives.in") == 4 &&
                number_at(stats, "primitives.drawn") == 2);
    assert_true(number_at(stats, "primitives.culled") == 1 &&
                number_at(stats, "primitives.outside") == 1);
    assert_true(number_at(stats, "primitives.clipped") >= 1 &&
                number_at(stats, "milliseconds.total") > 0);
    json_decref(stats);
    assert_runs("zspan render t.obj " SQUARE_ON
                "--cull back -o - --stats 2>stats.txt | cmp - t.png && grep -q 'in 4,' stats.txt");
}

static void the_crease_angle_decides_what_is_smoothed(void **state)
{
    (void)state;
    file_write_text("fold.obj", TRIANGLE_OBJ "v 1 1 0.5\nf 2 4 3\n"); /* bent by 19 degrees */
    assert_runs("zspan render fold.obj --size 32 --style flat -o flat.png && zspan render fold.obj "
                "--size 32 -o smooth.png && "
                "zspan render fold.obj --size 32 --crease-angle 10 -o sharp.png");
    assert_true(files_equal("sharp.png", "flat.png"));
    assert_false(files_equal("smooth.png", "flat.png"));
}

static void a_failure_is_one_line_and_harms_no_old_file(void **state)
{
    (void)state;
    static const struct {
        int status;
        const char *line, *part;
    } cases[] = {
        {1, "zspan render absent.obj -o old.png", "absent.obj: "},
        {1, "zspan render bad.obj -o old.png", "bad.obj: line 2"},
        {1, "zspan render bad.json -o old.png", "bad.json: the field of view"},
        {1, "zspan render \"$(printf 'a\\033[2J\\nb.obj')\" -o old.png", "a?[2J?b.obj"},
        {1, "zspan render t.obj -o old.png --depth-out absent/d.npy", "absent/d.npy"},
        {1, "zspan render t.obj -o old.png --depth-out /dev/full", "No space left"},
        {1, "zspan info t.obj >/dev/full", "No space left"},
        {1, "zspan render t.obj -o absent$(printf %4000s | tr ' ' /)a.png", "folder is missing"},
        {1, "zspan render t.obj -o 'old.png/a/{name}.png'", "old.png/a: cannot make this folder"},
        {1, "zspan render t.obj -o 'old.png/{name}/a.png'", "old.png/t: cannot make this folder"},
        {2, "zspan render t.obj -o old.png --fov 180", "180"},
        {2, "zspan render t.obj -o old.png --depth-bit 3", "--depth-bits"},
        {2, "zspan render t.obj -o old.png --depth-out ./old.png", ".npy"},
        {2, "zspan render t.obj -o new.jpg", "always a .png"},
        {2, "zspan render t.obj", "add -o"},
        {2, "zspan render -o old.png", "no input"},
        {2, "zspan render bad.json --camera-out ./bad.json", "is an input"},
        {2, "zspan rendr", "did you mean 'render'?"},
    };
    file_write_text("t.obj", TRIANGLE_OBJ);
    file_write_text("bad.obj", "v 0 0 0\nf 1 2 3\n");
    file_write_text("bad.json", "{\"fov\": 0, \"nodes\": []}");
    file_write_text("old.png", "precious");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_says(cases[i].status, cases[i].line, cases[i].part);
        assert_runs("test \"$(cat old.png)\" = precious");
        assert_int_equal(folder_entry_count("."), 4);
    }
}

static void a_picture_too_large_for_memory_is_an_error(void **state)
{
    (void)state;
    skip_unless_memory_can_be_limited();
    file_write_text("t.obj", TRIANGLE_OBJ);
    assert_says(1, "ulimit -v 400000; zspan render t.obj -o t.png --size 32768 --threads 2",
                "t.obj: out of memory");
    assert_runs("ulimit -v 400000; zspan render t.obj -o t.png --size 32768 --threads 2 --crop "
                "16000,16000,512,512");
}

static void an_empty_picture_is_written_with_a_warning(void **state)
{
    (void)state;
    file_write_text("t.obj", TRIANGLE_OBJ);
    assert_says(0, "zspan render t.obj --eye 0,0,3 --target 0,0,9 -o t.png",
                "warning: the picture is empty: everything is behind the camera");
    assert_true(file_exists("t.png"));
    assert_says(0, "zspan render t.obj --eye 0,0,3 --near 4 --depth-out d.npy", "nearer than near");
    assert_runs("zspan render t.obj --crop 0,0,2,2 -o t.png");
}

#define RAMP_DEPTH                                                                                 \
    "ramp.obj --size 200x100 --eye 0,0,5 --target 0,0,0 --near 4 --far 6 --show depth -o t.png "

static void a_legend_with_no_room_becomes_a_warning(void **state)
{
    (void)state;
    file_write_text("ramp.obj", "v -2 -2 -1\nv 2 -2 1\nv 2 2 1\nv -2 2 -1\nf 1 2 3 4\n");
    static const char warning[] = "warning: no corner is free for the legend: yellow is at a "
                                  "distance of 4, and violet at 6";
    assert_says(0, "zspan render " RAMP_DEPTH "--ortho -1,1,-1,1", warning);
    assert_says(0,
                "zspan depth sweep " RAMP_DEPTH "--ortho -1,1,-1,1 --depth-bits 8 --no-heat >table",
                warning);
    assert_runs("zspan render " RAMP_DEPTH "--ortho -9,9,-9,9");
}

static void info_gives_counts_and_bounds_and_keeps_names_as_text(void **state)
{
    (void)state;
    file_write_text("q\"\xff\n.obj",
                    "o a\"b\\c\nv 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 -3\nf 1 2 3 4\nl 1 3\n");
    json_t *info = json_from("zspan info --json --objects q*.obj");
    assert_true(number_at(info, "triangles") == 2 && number_at(info, "vertices") == 4 &&
                number_at(info, "lines") == 1);
    assert_true(number_at(info, "bounds.min.2") == -3 && number_at(info, "bounds.max.0") == 2);
    assert_string_equal(json_string_value(json_at(info, "file")), "q\"\xef\xbf\xbd\n.obj");
    assert_string_equal(json_string_value(json_at(info, "object_names.0")), "a\"b\\c");
    json_decref(info);
    info = json_from("zspan info --json --set elbow=10 \"$ASSETS/scenes/robot.json\" "
                     "\"$ASSETS/scenes/robot.json\"");
    assert_true(number_at(info, "1.parameters.elbow.value") == 10);
    json_decref(info);
    assert_runs("zspan info q*.obj | grep -qx 'triangles  2'");
}

static void view_becomes_the_viewer_that_is_beside_the_command(void **state)
{
    (void)state;
    assert_says(1, "cp \"$BUILD/zspan\" . && ./zspan view", "libsdl2-dev");
    file_write_text("zspan-view", "#!/bin/sh\necho \"$#:$1:$2\" >&2; exit 7\n");
    assert_says(7, "chmod +x zspan-view && ./zspan view 'a b.obj' --shadow", "2:a b.obj:--shadow");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(with_no_flags_the_model_is_framed_and_lit),
        scratch_test(each_data_flag_writes_its_array_top_row_first),
        scratch_test(the_camera_file_gives_back_intrinsics_and_pose),
        scratch_test(statistics_account_for_every_primitive),
        scratch_test(the_crease_angle_decides_what_is_smoothed),
        scratch_test(a_failure_is_one_line_and_harms_no_old_file),
        scratch_test(a_picture_too_large_for_memory_is_an_error),
        scratch_test(an_empty_picture_is_written_with_a_warning),
        scratch_test(a_legend_with_no_room_becomes_a_warning),
        scratch_test(info_gives_counts_and_bounds_and_keeps_names_as_text),
        scratch_test(view_becomes_the_viewer_that_is_beside_the_command),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
