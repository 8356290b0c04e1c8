/* The bar has a strip of its own: it covers nothing, and takes nothing from a size asked for. */
#include <string.h>

#include "image/pixels.h"
#include "session.h"
#include "viewer/overlays/palette.h"
#include "viewer/overlays/status.h"

static void assert_picture_is_uncovered(Session *session, int32_t width, int32_t height)
{
    const zs_image *screen = pass_time(session, 0);
    const zs_image *picture = &session->viewer->picture.image;
    assert_true(picture->width == width && picture->height == height);
    assert_memory_equal(screen->pixels, picture->pixels, 4 * (size_t)width * (size_t)height);
}

/* Near enough to tell one colour of text from the others. */
static size_t count_in_bar(Session *session, Rgba color)
{
    return count_color(pass_time(session, 0), bar_rect(session->viewer), color, 60);
}

static void no_text_covers_the_picture_at_any_size(void **state)
{
    (void)state;
    static const int32_t sizes[][2] = {{1000, 700}, {640, 480}, {320, 240}, {240, 320}, {160, 130}};
    Session s;
    session_open(&s, SOURCE_DIR "/assets/scenes/robot.json", NULL,
                 FLAGS("zoom", "4", "label", "a label"));
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const int32_t width = sizes[i][0];
        const int32_t height = sizes[i][1];
        resize_picture(&s, width, height, 1);
        assert_picture_is_uncovered(&s, width, height);
        assert_true(5 * bar_rect(s.viewer).height <= height && count_in_bar(&s, TEXT_COLOR) > 20);
        type_keys(&s, "vv");
        assert_true(s.viewer->shows_fight && s.viewer->notice.text[0]);
        assert_picture_is_uncovered(&s, width, height);
        type_keys(&s, "VV");
        (void)pass_time(&s, 5);
    }
    session_close(&s);
}

static void every_window_has_the_bar_that_its_picture_was_given(void **state)
{
    (void)state;
    Session s;
    const ViewerDesc desc = session_desc(&s);
    assert_int_equal(viewer_create(&desc, &s.viewer, NULL), ZS_OK);
    for (int32_t quarters = 2; quarters <= 9; quarters++)
        for (int32_t height = 2; height < 1000; height++) {
            resize_picture(&s, 64, height, quarters / 4.0);
            assert_int_equal(picture_rect(s.viewer).height, height);
        }
    session_close(&s);
}

static void a_new_window_has_room_for_the_size_that_was_asked_for(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("size", "800x600"));
    int32_t width = 0;
    int32_t height = 0;
    const Desktop desktops[] = {{1920, 1080, 1, 1}, {1920, 1080, 1, 2}, {800, 600, 1, 1}};
    for (const Desktop *desktop = desktops; desktop < desktops + COUNT_OF(desktops); desktop++) {
        viewer_choose_size(s.viewer, desktop, &width, &height);
        viewer_resize(s.viewer, width, height, desktop->text_scale);
        assert_true(s.viewer->frame.width == 800 && s.viewer->frame.height == 600 && height > 600);
    }
    viewer_choose_size(s.viewer, &(Desktop){640, 480, 1, 1}, &width, &height);
    assert_true(width == 640 && height == 480);
    session_close(&s);
}

static void hiding_it_shrinks_the_window_or_else_the_picture_grows(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    const int32_t whole = s.viewer->height;
    type_keys(&s, "i");
    assert_int_equal(pass_time(&s, 0)->height, SESSION_HEIGHT);
    type_keys(&s, "i");
    assert_int_equal(pass_time(&s, 0)->height, whole);
    assert_picture_is_uncovered(&s, SESSION_WIDTH, SESSION_HEIGHT);
    press_chord(&s, KEY_F11, 0);
    type_keys(&s, "i");
    assert_picture_is_uncovered(&s, SESSION_WIDTH, whole);
    session_close(&s);
}

static void an_inspected_pixel_is_described_in_it(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    resize_picture(&s, 800, 400, 1);
    assert_int_equal(count_in_bar(&s, PICK_COLOR), 0);
    click_at(&s, (CanvasPoint){400, 200}, 1);
    assert_true(count_in_bar(&s, PICK_COLOR) > 5);
    /* Only the rim of its marker is dark. */
    assert_true(count_color(pass_time(&s, 0), picture_rect(s.viewer), BAR_COLOR, 40) < 100);
    session_close(&s);
}

static void it_has_the_depth_legend_if_the_picture_has_no_room(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("show", "depth"));
    static Panel panel;
    describe_colors(s.viewer, FOLD_FULL, &panel);
    assert_int_equal(panel.count, 0);
    session_close(&s);
    session_open(&s, "wall.json", NULL, FLAGS("show", "depth", "zoom", "9"));
    describe_colors(s.viewer, FOLD_FULL, &panel);
    assert_int_equal(panel.count, 2);
    assert_string_equal(panel.rows[0].text, "3");
    assert_true(count_in_bar(&s, FARTHEST_COLOR) > 5);
    session_close(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(no_text_covers_the_picture_at_any_size),
        scratch_test(every_window_has_the_bar_that_its_picture_was_given),
        scratch_test(a_new_window_has_room_for_the_size_that_was_asked_for),
        scratch_test(hiding_it_shrinks_the_window_or_else_the_picture_grows),
        scratch_test(an_inspected_pixel_is_described_in_it),
        scratch_test(it_has_the_depth_legend_if_the_picture_has_no_room),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
