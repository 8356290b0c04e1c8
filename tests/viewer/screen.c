/* The screen is drawn only when it changes, says what it must, and survives any input. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "image/pixels.h"
#include "scene/camera/fit.h"
#include "session.h"
#include "support/random.h"
#include "viewer/files/files.h"
#include "viewer/input/keys.h"
#include "viewer/overlays/hud.h"
#include "viewer/overlays/palette.h"
#include "viewer/overlays/status.h"

static const char *status_text(const Session *session, const char *label)
{
    static Panel panel;
    panel.count = 0;
    describe_status(session->viewer, FOLD_FULL, &panel);
    for (uint32_t i = 0; i < panel.count; i++)
        if (strcmp(panel.rows[i].label, label) == 0)
            return panel.rows[i].text;
    return "";
}

static size_t count_on_screen(const zs_image *screen, Rgba color, int tolerance)
{
    return count_color(screen, (CanvasRect){0, 0, screen->width, screen->height}, color, tolerance);
}

static void nothing_is_drawn_until_something_changes(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, NULL);
    for (int i = 0; i < 40; i++) {
        assert_true(viewer_idle_seconds(s.viewer) >= 0.2);
        viewer_input(s.viewer, &(Input){INPUT_MOVE, .at = {i, i}});
        s.seconds += 0.25;
        viewer_advance(s.viewer);
        assert_false(viewer_is_stale(s.viewer));
    }
    type_keys(&s, "h");
    assert_int_equal(s.viewer->stale, STALE_SCREEN);
    type_keys(&s, "[");
    assert_int_equal(s.viewer->stale, STALE_PICTURE);
    session_close(&s);
}

static void with_no_file_to_watch_it_can_sleep_for_ever(void **state)
{
    (void)state;
    Session s;
    session_open(&s, NULL, NULL, NULL);
    assert_true(isfinite(viewer_idle_seconds(s.viewer)));
    (void)pass_time(&s, 10);
    assert_near(viewer_idle_seconds(s.viewer), INFINITY, 0);
    session_close(&s);
}

static void without_panels_the_screen_is_the_picture(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, FLAGS("clip-plane", "1,0,0,0"));
    const size_t size = (size_t)4 * SESSION_WIDTH * SESSION_HEIGHT;
    assert_memory_not_equal(pass_time(&s, 0)->pixels, s.viewer->picture.image.pixels, size);
    type_keys(&s, "i");
    assert_memory_equal(pass_time(&s, 0)->pixels, s.viewer->picture.image.pixels, size);
    session_close(&s);
}

static void transparency_shows_as_opaque_checkers(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, FLAGS("background", "transparent"));
    const zs_image *screen = pass_time(&s, 0);
    assert_int_equal(s.viewer->picture.image.pixels[3], 0);
    assert_int_not_equal(*image_pixel(screen, 0, 0), *image_pixel(screen, 12, 0));
    for (size_t i = 0; i < (size_t)SESSION_WIDTH * SESSION_HEIGHT; i++)
        assert_int_equal(screen->pixels[4 * i + 3], 255);
    session_close(&s);
}

static void the_status_gives_the_counts_the_camera_and_depth(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene,
                 FLAGS("depth-bits", "16", "clip-plane", "1,-1,0,-0.5"));
    assert_contains(status_text(&s, "frame"), " ms · 320×240 · 1 thread");
    assert_string_equal(status_text(&s, "triangles"),
                        "2 · 1 drawn · 0 culled · 1 outside · 1 clipped");
    assert_string_equal(status_text(&s, "camera"), "perspective 90° · eye 0, 0, 3");
    assert_string_equal(status_text(&s, "depth"), "16-bit projective · near 1 · far 10");
    assert_string_equal(status_text(&s, "step"), "0.0001236 at the target, 3 away");
    type_keys(&s, "dre");
    assert_string_equal(status_text(&s, "depth"), "float reversed projective · near 1 · far ∞");
    session_close(&s);
}

static void an_empty_picture_shows_its_reason(void **state)
{
    (void)state;
    Session s;
    const CanvasRect centre = {0, 80, SESSION_WIDTH, 60};
    session_open(&s, "wall.json", wall_scene, FLAGS("target", "0,0,9"));
    type_keys(&s, "i");
    assert_contains(s.viewer->picture.problem, "behind the camera");
    assert_true(count_color(pass_time(&s, 0), centre, (Rgba){46, 49, 55, 255}, 4) > 5000);
    type_keys(&s, "0");
    (void)pass_time(&s, 1);
    assert_string_equal(s.viewer->picture.problem, "");
    session_close(&s);
}

static void the_help_fits_a_small_window_whole(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    viewer_resize(s.viewer, 800, 600, 1);
    type_keys(&s, "h");
    const zs_image *screen = pass_time(&s, 0);
    const Rgba white = {255, 255, 255, 255};
    assert_int_equal(count_color(screen, (CanvasRect){799, 0, 1, 600}, white, 0), 600);
    assert_int_equal(count_color(screen, (CanvasRect){0, 599, 800, 1}, white, 0), 800);
    assert_true(count_on_screen(screen, CUT_COLOR, 60) > 500);
    session_close(&s);
}

static void the_manual_has_every_key(void **state)
{
    (void)state;
    char *manual = file_read(SOURCE_DIR "/docs/viewer.md", NULL);
    for (size_t i = 0; i < binding_count; i++) {
        char cell[64] = "| ";
        if (!bindings[i].keys)
            continue;
        (void)snprintf(cell, sizeof cell, "| `%s` |", bindings[i].keys);
        assert_that(strstr(manual, cell), "docs/viewer.md lacks %s", cell);
    }
    free(manual);
}

static void at_twice_the_scale_panels_cover_four_times_the_pixels(void **state)
{
    (void)state;
    Session s;
    const Rgba panel_on_white = {46, 49, 55, 255};
    session_open(&s, "wall.json", wall_scene, FLAGS("color", "white"));
    viewer_resize(s.viewer, 600, 400, 1);
    const double usual = (double)count_on_screen(pass_time(&s, 0), panel_on_white, 150);
    viewer_resize(s.viewer, 1200, 800, 2);
    assert_near((double)count_on_screen(pass_time(&s, 0), panel_on_white, 150) / usual, 4, 0.2);
    session_close(&s);
}

static void slow_motion_is_drawn_in_draft_and_finished_at_rest(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, NULL);
    const View *shown = s.viewer->shown.views;
    s.seconds_per_reading = 0.04;
    for (int i = 0; i < 10; i++) {
        turn_wheel_at(&s, (CanvasPoint){160, 120}, 0.1);
        s.seconds -= 0.15;
        (void)pass_time(&s, 0);
    }
    assert_int_equal(shown->settings.samples.value, 1);
    s.seconds_per_reading = 0;
    s.seconds += 0.3;
    viewer_advance(s.viewer);
    assert_true(viewer_is_stale(s.viewer));
    (void)pass_time(&s, 0);
    assert_int_equal(shown->settings.samples.value, 4);
    session_close(&s);
}

static void quitting_and_full_screen_work_with_no_scene(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "missing.obj", NULL, NULL);
    type_keys(&s, "xo[hm");
    click_at(&s, (CanvasPoint){5, 5}, 2);
    press_chord(&s, KEY_F11, 0);
    assert_int_equal(s.full_screen_toggles, 1);
    assert_false(viewer_has_quit(s.viewer));
    press_chord(&s, KEY_ESCAPE, 0);
    assert_false(s.viewer->shows_help || viewer_has_quit(s.viewer));
    press_chord(&s, KEY_ESCAPE, 0);
    assert_true(viewer_has_quit(s.viewer));
    session_close(&s);
}

static CanvasPoint random_point(Random *random)
{
    const double x = random_real(random, -20, 140);
    return (CanvasPoint){x, random_real(random, -20, 100)};
}

static void act_at_random(Session *session, Random *random)
{
    const int32_t kind = random_int(random, 0, 11);
    const CanvasPoint at = random_point(random);
    const int32_t number = random_int(random, 2, 120);
    const Chord *chords = bindings[random_int(random, 0, (int32_t)binding_count - 1)].chords;
    const int32_t key = chords[chords[1].key ? number % 2 : 0].key;
    if (kind == 0)
        viewer_resize(session->viewer, number, random_int(random, 0, 80), number % 2 + 1);
    else if (kind == 1)
        click_at(session, at, number % 2 + 1);
    else if (kind == 2)
        turn_wheel_at(session, at, number % 21 - 10);
    else if (kind == 3)
        drag_with(session, (Button)(number % 3), number % 4 * WITH_SHIFT, at, random_point(random));
    else if (kind == 4)
        viewer_input(session->viewer, &(Input){number % 3 ? INPUT_LET_GO : INPUT_HOLD,
                                               .steer = (Steer)(number % 7)});
    else
        press_chord(session, key % WITH_SHIFT, key & WITH_CONTROL);
}

static void random_input_never_leaves_a_picture_that_cannot_be_drawn(void **state)
{
    (void)state;
    static const char *const inputs[] = {SOURCE_DIR "/assets/scenes/robot.json",
                                         SOURCE_DIR "/assets/scenes/projections.json", "cube.obj",
                                         "point.obj", "empty.json"};
    file_write_text("cube.obj", cube_model);
    file_write_text("point.obj", "v 1 2 3\np 1\n");
    file_write_text("empty.json", "{\"nodes\": []}");
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        Session session;
        Random random = {i};
        session_open(&session, inputs[i], NULL, NULL);
        assert_null(viewer_failure(session.viewer));
        viewer_resize(session.viewer, 120, 80, 1);
        for (int step = 0; step < 250; step++) {
            act_at_random(&session, &random);
            const zs_image *screen = pass_time(&session, 0.05);
            assert_int_equal(screen->width, session.viewer->width);
            assert_that(!session.viewer->picture.has_failed, "%s, step %d: %s", inputs[i], step,
                        session.viewer->picture.problem);
        }
        session_close(&session);
    }
}

/* How many pixels of the screen in `rect` are not those of `image`. */
static size_t count_hidden(const zs_image *screen, const zs_image *image, CanvasRect rect)
{
    size_t count = 0;
    for (int32_t y = rect.y; y < rect.y + rect.height; y++)
        for (int32_t x = rect.x; x < rect.x + rect.width; x++)
            count += memcmp(image_pixel(screen, x, y), image_pixel(image, x, y), 3) != 0;
    return count;
}

static void panels_fold_as_the_window_shrinks_and_keep_off_labels_and_legends(void **state)
{
    (void)state;
    static const int32_t sizes[][2] = {{1000, 700}, {640, 480}, {320, 240}, {240, 320}, {120, 90}};
    Session s;
    session_open(&s, SOURCE_DIR "/assets/scenes/robot.json", NULL,
                 FLAGS("show", "depth", "label", "a label that goes a long way to the right"));
    const Picture *picture = &s.viewer->picture;
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        viewer_resize(s.viewer, sizes[i][0], sizes[i][1], 1);
        const zs_image *screen = pass_time(&s, 0);
        const size_t hidden = count_hidden(screen, &picture->image, picture_rect(s.viewer));
        assert_that(5 * hidden < (size_t)sizes[i][0] * (size_t)sizes[i][1] &&
                        (hidden > 0 || i == 4),
                    "at width %d, %zu pixels are hidden", sizes[i][0], hidden);
        assert_true(picture->captions[0].width > 0 && (picture->captions[1].width > 0 || i == 4));
        for (size_t caption = 0; caption < picture->caption_count; caption++)
            assert_int_equal(count_hidden(screen, &picture->image, picture->captions[caption]), 0);
    }
    session_close(&s);
}

static void the_status_stands_in_for_a_depth_legend_that_has_no_room(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("show", "depth"));
    static Panel panel;
    describe_status(s.viewer, FOLD_LINE, &panel);
    assert_contains(panel.rows[0].text, "h for keys");
    session_close(&s);
    session_open(&s, "wall.json", NULL, FLAGS("show", "depth", "zoom", "9"));
    for (Fold fold = FOLD_FULL; fold < FOLD_COUNT; fold++) {
        panel.count = 0;
        describe_status(s.viewer, fold, &panel);
        assert_string_equal(panel.rows[panel.count - 1].text, "yellow 3 · violet 3");
    }
    assert_int_equal(panel.count, 1);
    session_close(&s);
}

static void the_observers_legends_cover_only_its_backdrop(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, NULL);
    viewer_resize(s.viewer, 800, 400, 1);
    type_keys(&s, "o");
    const CanvasRect half = observer_rect(s.viewer);
    const zs_image *scene = &s.viewer->observer.image;
    for (int step = 0; step < 6; step++) {
        const zs_image shown = canvas_view(pass_time(&s, 0), half);
        size_t on_backdrop = 0;
        for (int32_t y = 0; y < half.height; y++)
            for (int32_t x = 1; x < half.width; x++) {
                /* A panel is all but opaque, and darker than the backdrop and any label. */
                const CanvasRect pixel = {x, y, 1, 1};
                const bool is_backdrop = count_color(scene, pixel, BACKDROP_COLOR, 1);
                const bool is_panel = image_pixel(&shown, x, y)[2] < 33;
                on_backdrop += is_panel;
                assert_true(is_backdrop || !is_panel || image_pixel(scene, x, y)[2] < 33);
            }
        assert_true(step > 0 || on_backdrop > 5000);
        turn_wheel_at(&s, (CanvasPoint){600, 200}, 3);
    }
    session_close(&s);
}

static void a_window_too_small_for_the_help_turns_its_pages(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    size_t pages = 0;
    for (type_keys(&s, "h"); s.viewer->shows_help && pages < 20; type_keys(&s, "h"), pages++)
        assert_true(count_on_screen(pass_time(&s, 0), CUT_COLOR, 90) > 20);
    assert_true(pages >= 4 && pages <= 7);
    session_close(&s);
}

static void culled_triangles_are_counted_and_an_unnamed_object_has_its_number(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, FLAGS("cull", "back"));
    assert_string_equal(status_text(&s, "triangles"),
                        "12 · 6 drawn · 6 culled · 0 outside · 0 clipped");
    click_at(&s, (CanvasPoint){160, 120}, 1);
    assert_contains(s.printed, "; object 0; ");
    session_close(&s);
}

static void what_plays_stays_in_the_picture(void **state)
{
    (void)state;
    const char *const *const cameras[] = {NULL, FLAGS("view", "three-quarter"),
                                          FLAGS("eye", "5,4.2,11", "target", "1.3,1.3,0")};
    for (size_t i = 0; i < COUNT_OF(cameras); i++) {
        Session s;
        session_open(&s, SOURCE_DIR "/assets/scenes/robot.json", NULL, cameras[i]);
        type_keys(&s, " ");
        for (int step = 0; step < 400; step++) {
            s.seconds += 0.05;
            viewer_advance(s.viewer);
            const Scene *scene = s.viewer->scene;
            for (size_t part = 1; part < scene->instance_count; part++)
                assert_true(measure_extent(&scene->instances[part], session_camera(&s)) <= 1);
        }
        assert_true(s.viewer->motion.playing);
        assert_true(i > 0 || session_settings(&s)->zoom.value == 1);
        session_close(&s);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(nothing_is_drawn_until_something_changes),
        scratch_test(with_no_file_to_watch_it_can_sleep_for_ever),
        scratch_test(without_panels_the_screen_is_the_picture),
        scratch_test(transparency_shows_as_opaque_checkers),
        scratch_test(the_status_gives_the_counts_the_camera_and_depth),
        scratch_test(an_empty_picture_shows_its_reason),
        scratch_test(the_help_fits_a_small_window_whole),
        scratch_test(the_manual_has_every_key),
        scratch_test(at_twice_the_scale_panels_cover_four_times_the_pixels),
        scratch_test(slow_motion_is_drawn_in_draft_and_finished_at_rest),
        scratch_test(quitting_and_full_screen_work_with_no_scene),
        scratch_test(random_input_never_leaves_a_picture_that_cannot_be_drawn),
        scratch_test(panels_fold_as_the_window_shrinks_and_keep_off_labels_and_legends),
        scratch_test(the_status_stands_in_for_a_depth_legend_that_has_no_room),
        scratch_test(the_observers_legends_cover_only_its_backdrop),
        scratch_test(a_window_too_small_for_the_help_turns_its_pages),
        scratch_test(culled_triangles_are_counted_and_an_unnamed_object_has_its_number),
        scratch_test(what_plays_stays_in_the_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
