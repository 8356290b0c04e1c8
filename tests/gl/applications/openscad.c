/* OpenSCAD's export of pictures, unchanged. Its preview does solid geometry in the depth and
 * stencil buffers of framebuffer objects; --render draws a finished mesh. */
#include <zspan/image.h>

#include "gl/engines.h"
#include "gl/likeness.h"
#include "gl/server.h"
#include "support/command.h"
#include "support/scratch.h"

static const char zspan[] = BUILD_DIR "/zspan";

static const char part[] =
    "$fn = 8;\n"
    "difference() {\n"
    "    intersection() { cube(10, center = true); rotate(45) cube(12, center = true); }\n"
    "    cylinder(h = 12, r = 3, center = true);\n"
    "    translate([3, -6, 2]) cube(4);\n"
    "}\n"
    "%translate([-9, 0, 0]) cube(4);\n";

/* The background is black, so that only what is drawn counts. */
#define EXPORT                                                                                     \
    "openscad", "part.scad", "--imgsize=160,120", "--colorscheme=Starnight",                       \
        "--camera=0,0,0,55,0,25,45"

static zs_image exported(Outcome run, const char *path)
{
    assert_that(run.status == 0, "OpenSCAD failed: %s", run.err);
    outcome_free(&run);
    zs_image image;
    assert_int_equal(zs_image_load(path, &image, NULL), ZS_OK);
    assert_int_equal(image.width * image.height, 160 * 120);
    return image;
}

static void check_export(const char *mode)
{
    file_write_text("part.scad", part);
    zs_image ours =
        exported(COMMAND(zspan, "gl", "--", EXPORT, mode, "-o", "ours.png"), "ours.png");
    zs_image theirs =
        exported(COMMAND("env", ON_LLVMPIPE, EXPORT, mode, "-o", "theirs.png"), "theirs.png");
    assert_alike(mode, ours.pixels, theirs.pixels, (size_t)160 * 120, 3, 0.02);
    zs_image_free(&ours);
    zs_image_free(&theirs);
    assert_same_on_every_engine(
        (const char *const[]){EXPORT, mode, "--export-format=png", "-o", "-", NULL});
}

static void it_draws_with_zspan(void **state)
{
    (void)state;
    Outcome run = COMMAND(zspan, "gl", "--", "openscad", "--info");
    assert_contains(run.out, "zspan software rasterizer");
    outcome_free(&run);
}

static void the_preview_is_as_on_llvmpipe_and_never_varies(void **state)
{
    (void)state;
    check_export("--preview");
}

static void the_render_is_as_on_llvmpipe_and_never_varies(void **state)
{
    (void)state;
    check_export("--render");
}

int main(void)
{
    if (!command_exists("Xvfb") || !command_exists("openscad")) {
        print_message("skipped: Xvfb or OpenSCAD is not installed\n");
        return EXIT_SKIPPED;
    }
    const struct CMUnitTest tests[] = {
        scratch_test(it_draws_with_zspan),
        scratch_test(the_preview_is_as_on_llvmpipe_and_never_varies),
        scratch_test(the_render_is_as_on_llvmpipe_and_never_varies),
    };
    Server server = server_start(true);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    server_stop(&server);
    return failures;
}
