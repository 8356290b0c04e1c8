/* Files open, reload and fail without loss, and a saved picture is what its command renders. */
#include <semaphore.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "session.h"
#include "support/command.h"
#include "viewer/files/files.h"
#include "viewer/screen.h"

static const char triangle_model[] = "v 0 0 0\nv 100 0 0\nv 0 100 0\nf 1 2 3\n";

/* The linker sends scene_load here, and a file of this name takes until the test lets it go on. */
static const char slow_name[] = "slow.obj";
static sem_t slow_load_may_start, slow_load_ended;

zs_status __real_scene_load(const char *path, const zs_load_desc *desc, Scene **scene,
                            zs_error *error);

zs_status __wrap_scene_load(const char *path, const zs_load_desc *desc, Scene **scene,
                            zs_error *error)
{
    const bool is_slow = strcmp(path, slow_name) == 0;
    if (is_slow)
        (void)sem_wait(&slow_load_may_start);
    const zs_status status = __real_scene_load(path, desc, scene, error);
    if (is_slow)
        (void)sem_post(&slow_load_ended);
    return status;
}

static void open_slow_file(Session *session)
{
    assert_int_equal(sem_init(&slow_load_may_start, 0, 0), 0);
    assert_int_equal(sem_init(&slow_load_ended, 0, 0), 0);
    file_write_text(slow_name, triangle_model);
    viewer_open(session->viewer, slow_name);
}

static void end_slow_load(void)
{
    assert_int_equal(sem_post(&slow_load_may_start), 0);
    assert_int_equal(sem_wait(&slow_load_ended), 0);
}

static uint64_t triangles_shown(Session *session)
{
    (void)pass_time(session, 1);
    return session->viewer->picture.report.stats.primitives_in;
}

/* Saves the picture, and runs the command that was copied just before. */
static void assert_command_repeats_picture(Session *session)
{
    press_chord(session, 'c', WITH_CONTROL);
    assert_string_equal(session->copied, session->printed);
    press_chord(session, 's', WITH_CONTROL);
    assert_contains(session->printed, "Saved ");
    const char *path = session->printed + strlen("Saved ");
    assert_int_equal(rename(path, "saved.png"), 0);
    Outcome outcome = command_shell("PATH='%s':\"$PATH\"; %s", BUILD_DIR, session->copied);
    assert_that(outcome.status == 0, "%s: %s", session->copied, outcome.err);
    assert_that(files_equal(path, "saved.png"), "another picture: %s", session->copied);
    outcome_free(&outcome);
}

static void the_old_model_goes_on_turning_while_a_new_one_loads(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, FLAGS("view", "front"));
    open_slow_file(&s);
    press_chord(&s, KEY_RIGHT, 0);
    s.seconds += 1;
    viewer_advance(s.viewer);
    assert_non_null(viewer_draw(s.viewer));
    assert_true(viewer_is_loading(s.viewer));
    assert_true(session_camera(&s)->eye.x > 0);
    assert_int_equal(s.viewer->picture.report.stats.primitives_in, 12);
    end_slow_load();
    assert_int_equal(triangles_shown(&s), 1);
    session_close(&s);
}

static void a_later_drop_overtakes_a_slow_one(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    open_slow_file(&s);
    file_write_text("cube.obj", cube_model);
    viewer_open(s.viewer, "cube.obj");
    assert_int_equal(triangles_shown(&s), 12);
    end_slow_load();
    assert_int_equal(triangles_shown(&s), 12);
    session_close(&s);
}

static void a_dropped_file_is_fitted_afresh_and_keeps_the_look(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, FLAGS("eye", "0,0,4", "far", "6"));
    type_keys(&s, "xs[");
    file_write_text("models/large.obj", triangle_model);
    viewer_open(s.viewer, "models/large.obj");
    assert_int_equal(triangles_shown(&s), 1);
    assert_string_equal(viewer_title(s.viewer), "large.obj");
    assert_int_equal(s.viewer->picture.report.stats.primitives_drawn, 1);
    assert_int_equal(s.viewer->picture.report.stats.primitives_clipped, 0);
    assert_int_equal(session_settings(&s)->look.style.value, STYLE_FLAT);
    assert_int_equal(session_camera(&s)->depth.format.bits, 23);
    session_close(&s);
}

static void a_bad_drop_leaves_the_model_up_and_watched(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, NULL);
    viewer_open(s.viewer, "missing.obj");
    assert_int_equal(triangles_shown(&s), 12);
    assert_contains(s.viewer->notice.text, "missing.obj");
    file_write_text("cube.obj", triangle_model);
    assert_int_equal(triangles_shown(&s), 1);
    session_close(&s);
}

static void a_bad_first_file_is_a_failure_that_names_it(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "bad.obj", "v 0 0 0\nf 1 2 3\n", NULL);
    const zs_error *failure = viewer_failure(s.viewer);
    assert_that(failure, "it loaded");
    assert_contains(failure->message, "bad.obj");
    session_close(&s);
}

static void a_broken_edit_leaves_the_last_good_model_until_it_is_mended(void **state)
{
    (void)state;
    Session s;
    const CanvasRect top = {0, 0, SESSION_WIDTH, 90};
    const Rgba dark_red = {144, 38, 46, 255};
    session_open(&s, "cube.obj", cube_model, NULL);
    press_chord(&s, KEY_LEFT, 0);
    const zs_vec3 eye = session_camera(&s)->eye;
    file_write_text("cube.obj", "v 0 0 0\nf 1 2 9\n");
    assert_int_equal(triangles_shown(&s), 12);
    assert_contains(s.warned, "cube.obj");
    assert_true(count_color(pass_time(&s, 60), top, dark_red, 8) > 3000);
    assert_null(viewer_failure(s.viewer));
    /* As editors save: beside the file, and then over it. */
    file_write_text("cube.new", triangle_model);
    assert_int_equal(rename("cube.new", "cube.obj"), 0);
    assert_int_equal(triangles_shown(&s), 1);
    assert_int_equal(count_color(pass_time(&s, 0), top, dark_red, 8), 0);
    assert_vec3(session_camera(&s)->eye, eye.x, eye.y, eye.z, 0);
    session_close(&s);
}

static void a_file_is_not_read_while_it_keeps_changing(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, NULL);
    for (size_t size = 10; size < 20; size++) {
        file_write("cube.obj", triangle_model, size);
        s.seconds += 0.3;
        viewer_advance(s.viewer);
        assert_false(viewer_is_loading(s.viewer));
    }
    session_close(&s);
}

static void a_change_to_a_material_of_a_model_of_a_scene_reloads(void **state)
{
    (void)state;
    Session s;
    const CanvasRect centre = {150, 125, 1, 1};
    file_write_text("paint.mtl", "newmtl paint\nKd 1 0 0\n");
    file_write_text("part.obj",
                    "mtllib paint.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    session_open(&s, "scene.json", "{\"nodes\": [{\"model\": \"part.obj\"}]}",
                 FLAGS("view", "front", "lighting", "off"));
    assert_int_equal(count_color(&s.viewer->picture.image, centre, (Rgba){255, 0, 0, 255}, 0), 1);
    file_write_text("paint.mtl", "newmtl paint\nKd 0.0 0 1\n");
    (void)pass_time(&s, 1);
    assert_int_equal(count_color(&s.viewer->picture.image, centre, (Rgba){0, 0, 255, 255}, 0), 1);
    session_close(&s);
}

static void an_edit_may_remove_a_parameter_that_was_changed(void **state)
{
    (void)state;
    Session s;
    session_open(
        &s, "scene.json",
        "{\"parameters\": {\"a\": {\"keys\": \"yY\"}}, \"nodes\": [{\"shape\": \"cube\"}]}", NULL);
    type_keys(&s, "y ");
    file_write_text("scene.json", wall_scene);
    assert_int_equal(triangles_shown(&s), 2);
    assert_string_equal(s.warned, "");
    session_close(&s);
}

static void saving_never_replaces_a_file(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "models/cube.obj", cube_model, NULL);
    file_write_text("cube.png", "mine");
    assert_int_equal(symlink("nowhere", "cube-2.png"), 0);
    press_chord(&s, 's', WITH_CONTROL);
    assert_string_equal(s.printed, "Saved cube-3.png");
    press_chord(&s, 's', WITH_CONTROL);
    assert_true(files_equal("cube-3.png", "cube-4.png"));
    press_chord(&s, 'S', WITH_CONTROL);
    assert_false(files_equal("cube-3.png", "cube-window.png"));
    char *text = file_read("cube.png", NULL);
    assert_string_equal(text, "mine");
    assert_int_equal(folder_entry_count("."), 6);
    free(text);
    session_close(&s);
}

static void a_failed_save_says_why_and_leaves_nothing(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, NULL);
    s.viewer->desc.output = "missing/out.png";
    press_chord(&s, 's', WITH_CONTROL);
    assert_true(s.viewer->notice.is_error);
    assert_contains(s.warned, "missing/out.png");
    assert_int_equal(folder_entry_count("."), 1);
    session_close(&s);
}

static void the_command_repeats_the_picture_after_every_kind_of_change(void **state)
{
    (void)state;
    Session s;
    static const char *const changes[] = {"",   "[[nF", "xk/", "psg", "8bbb",
                                          "9l", "lvdr", "V0o", "vv"};
    session_open(&s, "it's a $cube.obj", cube_model, NULL);
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        type_keys(&s, changes[i]);
        assert_command_repeats_picture(&s);
        drag_with(&s, i % 2 ? BUTTON_RIGHT : BUTTON_LEFT, 0, (CanvasPoint){20, 20},
                  (CanvasPoint){33, 27});
    }
    assert_contains(s.copied, "zspan depth fight ");
    session_close(&s);
}

static void the_built_in_scene_is_written_once_so_that_its_command_works(void **state)
{
    (void)state;
    Session s;
    file_write_text("welcome.json", "mine");
    session_open(&s, NULL, NULL, NULL);
    type_keys(&s, " ");
    (void)pass_time(&s, 0.35);
    assert_command_repeats_picture(&s);
    assert_command_repeats_picture(&s);
    assert_contains(s.copied, "zspan render welcome-2.json ");
    assert_false(file_exists("welcome-3.json"));
    session_close(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_old_model_goes_on_turning_while_a_new_one_loads),
        scratch_test(a_later_drop_overtakes_a_slow_one),
        scratch_test(a_dropped_file_is_fitted_afresh_and_keeps_the_look),
        scratch_test(a_bad_drop_leaves_the_model_up_and_watched),
        scratch_test(a_bad_first_file_is_a_failure_that_names_it),
        scratch_test(a_broken_edit_leaves_the_last_good_model_until_it_is_mended),
        scratch_test(a_file_is_not_read_while_it_keeps_changing),
        scratch_test(a_change_to_a_material_of_a_model_of_a_scene_reloads),
        scratch_test(an_edit_may_remove_a_parameter_that_was_changed),
        scratch_test(saving_never_replaces_a_file),
        scratch_test(a_failed_save_says_why_and_leaves_nothing),
        scratch_test(the_command_repeats_the_picture_after_every_kind_of_change),
        scratch_test(the_built_in_scene_is_written_once_so_that_its_command_works),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
