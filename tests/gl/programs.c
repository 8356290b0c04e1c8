/* `zspan gl` on programs that were built for the system's OSMesa, with no X server. */
#include <string.h>

#include <zspan/image.h>

#include "engines.h"
#include "likeness.h"
#include "scenes/scenes.h"
#include "support/command.h"
#include "support/scratch.h"

static const char zspan[] = BUILD_DIR "/zspan";
static const char draw_scenes[] = BUILD_DIR "/tests/gl-draw-scenes";

#define ZSPAN_GL zspan, "gl"

static void assert_ends(Outcome outcome, int status, const char *message)
{
    assert_contains(outcome.err, message);
    assert_int_equal(outcome.status, status);
    outcome_free(&outcome);
}

static Outcome drawn(Outcome outcome)
{
    assert_that(outcome.status == 0, "the scenes failed: %s", outcome.err);
    assert_int_equal(outcome.out_size, scene_count * SCENE_BYTES);
    return outcome;
}

static void scenes_look_as_they_do_on_llvmpipe(void **state)
{
    (void)state;
    Outcome ours = drawn(COMMAND("env", "DISPLAY=", ZSPAN_GL, draw_scenes));
    Outcome theirs = drawn(COMMAND("env", ON_LLVMPIPE, draw_scenes));
    assert_memory_not_equal(ours.out, theirs.out, ours.out_size); /* so two libraries did draw */
    for (size_t i = 0; i < scene_count; i++)
        assert_alike(scene_at(i)->name, (uint8_t *)ours.out + i * SCENE_BYTES,
                     (uint8_t *)theirs.out + i * SCENE_BYTES, SCENE_BYTES / 4, 4, 0.02);
    outcome_free(&ours);
    outcome_free(&theirs);
}

static void threads_instruction_sets_and_fast_paths_change_no_pixel(void **state)
{
    (void)state;
    assert_same_on_every_engine((const char *const[]){draw_scenes, NULL});
}

static void chosen_frames_are_saved_and_the_program_is_stopped(void **state)
{
    (void)state;
    Outcome run = COMMAND(ZSPAN_GL, "--frames", "3,0-1", "--alpha", "-o", "f{frame}.png", "--",
                          "sh", "-c", "\"$0\" >/dev/null; touch finished", draw_scenes);
    assert_ends(run, 0, "");
    assert_int_equal(folder_entry_count("."), 3);
    static uint8_t expected[SCENE_SIZE][4 * SCENE_SIZE];
    assert_int_equal(draw_scene(scene_at(3), expected), 0);
    zs_image image;
    assert_int_equal(zs_image_load("f0003.png", &image, NULL), ZS_OK);
    for (size_t y = 0; y < SCENE_SIZE; y++)
        assert_memory_equal(image.pixels + y * sizeof *expected, expected[SCENE_SIZE - 1 - y],
                            sizeof *expected);
    zs_image_free(&image);
}

static void the_program_gets_its_arguments_and_gives_its_status(void **state)
{
    (void)state;
    assert_ends(COMMAND(ZSPAN_GL, "--depth-bits", "10", "--", "sh", "-c",
                        "echo $ZSPAN_GL_DEPTH_BITS $0 >&2; exit 7", "--help"),
                7, "10 --help");
}

static void mistakes_are_explained_and_leave_no_file(void **state)
{
    (void)state;
    assert_ends(COMMAND(ZSPAN_GL), 2, "needs a program");
    assert_ends(COMMAND(ZSPAN_GL, "no-such-program"), 1, "cannot run no-such-program");
    assert_ends(COMMAND(ZSPAN_GL, "-o", "a.png", "no-such-program"), 1, "cannot run");
    assert_ends(COMMAND(ZSPAN_GL, "--depth-bits", "33", "true"), 2, "--depth-bits");
    assert_ends(COMMAND(ZSPAN_GL, "--depth-bits=8", "--depth-format=float", "true"), 2, "32 bits");
    assert_ends(COMMAND(ZSPAN_GL, "--frames", "2", "true"), 2, "-o FILE.png");
    assert_ends(COMMAND(ZSPAN_GL, "--frames", "5-2", "-o", "a.png", "true"), 2, "'5-2'");
    assert_ends(COMMAND(ZSPAN_GL, "--frames", "1,2", "-o", "a.png", "true"), 2, "{frame}");
    assert_ends(COMMAND(ZSPAN_GL, "-o", "missing/a.png", "touch", "ran"), 1, "missing");
    assert_ends(COMMAND(ZSPAN_GL, "--frames", "99", "-o", "a.png", draw_scenes), 1,
                "frame 99 was not saved");
    assert_int_equal(folder_entry_count("."), 0);
}

static void pyopengl_draws_through_osmesa(void **state)
{
    (void)state;
    static const char script[] =
        "from OpenGL import GL, GLU, arrays, osmesa\n"
        "context = osmesa.OSMesaCreateContext(osmesa.OSMESA_RGBA, None)\n"
        "pixels = arrays.GLubyteArray.zeros((8, 8, 4))\n"
        "osmesa.OSMesaMakeCurrent(context, pixels, GL.GL_UNSIGNED_BYTE, 8, 8)\n"
        "GL.glColor3ub(10, 20, 30)\n"
        "GLU.gluDisk(GLU.gluNewQuadric(), 0, 0.9, 16, 1)\n"
        "print(GL.glGetString(GL.GL_VENDOR), list(GL.glReadPixels(4, 4, 1, 1, GL.GL_RGB, "
        "GL.GL_UNSIGNED_BYTE)))\n";
    Outcome probe = command_shell("/usr/bin/python3 -c 'import OpenGL'");
    const bool usable = probe.status == 0 && !SANITIZED; /* Python would have to be sanitized too */
    outcome_free(&probe);
    if (!usable)
        skip();
    Outcome run = COMMAND("env", "PYOPENGL_PLATFORM=osmesa", ZSPAN_GL, "--", "/usr/bin/python3",
                          "-c", script);
    assert_contains(run.out, "b'zspan' [10, 20, 30]");
    assert_ends(run, 0, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(scenes_look_as_they_do_on_llvmpipe),
        scratch_test(threads_instruction_sets_and_fast_paths_change_no_pixel),
        scratch_test(chosen_frames_are_saved_and_the_program_is_stopped),
        scratch_test(the_program_gets_its_arguments_and_gives_its_status),
        scratch_test(mistakes_are_explained_and_leave_no_file),
        scratch_test(pyopengl_draws_through_osmesa),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
