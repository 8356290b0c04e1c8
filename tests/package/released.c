/* Programs compiled against release 1.0's headers run on today's libraries, and draw the same. */
#include <stdio.h>
#include <string.h>

#include <zspan/zspan.h>

#include "shell.h"

#define RELEASE "899305e"
#define COMPILE "$CC -O1 -ffp-contract=off -Iinclude -Isrc -Itests "
#define LIBRARIES                                                                                  \
    " \"$BUILD/lib/libzspan-scene.so.1\" \"$BUILD/lib/libzspan.so.1\" -Wl,-rpath,\"$BUILD/lib\" "  \
    "-lm\n"

static void unpack_the_release(void)
{
    Outcome outcome = command_shell("git -C '%s' archive " RELEASE " | tar -x", SOURCE_DIR);
    outcome_free(&outcome);
    if (!file_exists("include/zspan/zspan.h")) {
        print_message("this copy of the source has no history, and so not the released headers\n");
        skip();
    }
}

/* The hashes are what the release's own library gave. */
static void the_released_gallery_keeps_its_hashes(void **state)
{
    (void)state;
    unpack_the_release();
    assert_script(COMPILE "tests/pipeline/gallery/*.c" LIBRARIES
                          "./a.out | diff - \"$SOURCE/tests/package/released/hashes.txt\"");
}

static void the_released_examples_draw_what_they_do_when_rebuilt(void **state)
{
    (void)state;
    unpack_the_release();
    assert_script(
        "for name in lit shaders; do\n" COMPILE "docs/examples/$name.c" LIBRARIES
        "./a.out; mv $name.png old.png; \"$BUILD/examples/$name\"; cmp $name.png old.png\n"
        "done\n" COMPILE "docs/examples/model.c" LIBRARIES "./a.out assets/knot.obj old.png\n"
        "\"$BUILD/examples/model\" assets/knot.obj new.png; cmp old.png new.png");
}

static void no_call_reaches_past_a_released_struct(void **state)
{
    (void)state;
    unpack_the_release();
    assert_script_prints(COMPILE "\"$SOURCE/tests/package/released/rest.c\"" LIBRARIES
                                 "./a.out; cat a b",
                         "threads 3, ids 1, in 12, blue 3, traced 3, points 1\nonetwo");
}

static void a_program_from_a_later_release_is_refused(void **state)
{
    (void)state;
    zs_error error;
    zs_context *context = NULL;
    const zs_context_desc longer[2] = {{0}};
    assert_int_equal(zs_context_create_sized(longer, sizeof longer, &context, &error),
                     ZS_ERROR_UNSUPPORTED);
    assert_contains(error.message, "later zspan");
    assert_int_equal(zs_context_create(NULL, &context, &error), ZS_OK);
    zs_piece pieces[] = {ZS_STATE_PIECES};
    pieces[0].size += 8;
    assert_int_equal(zs_set_state_sized(context, &(zs_state){0}, pieces, COUNT_OF(pieces), &error),
                     ZS_ERROR_UNSUPPORTED);
    zs_context_destroy(context);
}

static void the_library_names_its_version_and_statuses(void **state)
{
    (void)state;
    char text[32];
    (void)snprintf(text, sizeof text, "%d.%d.%d", ZS_VERSION_MAJOR, ZS_VERSION_MINOR,
                   ZS_VERSION_PATCH);
    assert_string_equal(zs_version(), text);
    assert_string_equal(zs_version(), PROJECT_VERSION);
    assert_string_equal(zs_status_name(ZS_OK), "ZS_OK");
    assert_string_equal(zs_status_name(ZS_ERROR_FORMAT), "ZS_ERROR_FORMAT");
    assert_string_equal(zs_status_name((zs_status)99), "unknown");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_released_gallery_keeps_its_hashes),
        scratch_test(the_released_examples_draw_what_they_do_when_rebuilt),
        scratch_test(no_call_reaches_past_a_released_struct),
        cmocka_unit_test(a_program_from_a_later_release_is_refused),
        cmocka_unit_test(the_library_names_its_version_and_statuses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
