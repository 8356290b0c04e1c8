/* The mouse and the keys move the camera as a user expects. */
#include <math.h>

#include "session.h"

static const CanvasPoint middle = {160, 120};

static void dragging_right_carries_the_eye_left_round_the_target(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    drag_with(&s, BUTTON_LEFT, 0, middle, (CanvasPoint){260, 120});
    const double radians = 35 * M_PI / 180;
    assert_vec3(session_camera(&s)->eye, -3 * sin(radians), 0, 3 * cos(radians), 1e-9);
    assert_vec3(session_camera(&s)->target, 0, 0, 0, 1e-12);
    assert_false(s.viewer->pick.active);
    session_close(&s);
}

static void an_orbit_stops_short_of_the_pole_and_can_leave_it(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    drag_with(&s, BUTTON_LEFT, 0, middle, (CanvasPoint){160, 5000});
    assert_vec3(session_camera(&s)->eye, 0, 3, 0, 0.01);
    assert_true(session_camera(&s)->eye.z > 0);
    type_keys(&s, "5");
    drag_with(&s, BUTTON_LEFT, 0, middle, (CanvasPoint){160, 20});
    assert_vec3(session_camera(&s)->up, 0, 1, 0, 1e-12);
    assert_near(session_camera(&s)->eye.y / session_camera(&s)->eye.z, tan(55 * M_PI / 180), 1e-9);
    session_close(&s);
}

static void an_orbit_goes_round_the_up_axis_of_the_model(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, FLAGS("up-axis", "z", "target", "0,0,0"));
    const zs_vec3 before = session_camera(&s)->eye;
    drag_with(&s, BUTTON_LEFT, 0, middle, (CanvasPoint){230, 120});
    assert_near(session_camera(&s)->eye.z, before.z, 1e-9);
    assert_true(fabs(session_camera(&s)->eye.x - before.x) > 1);
    session_close(&s);
}

static void a_pan_keeps_the_surface_under_the_pointer(void **state)
{
    (void)state;
    static const char *const views[] = {"three-quarter", "isometric", "cabinet", "two-point"};
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        Session session;
        session_open(&session, "cube.obj", cube_model, FLAGS("view", views[i]));
        const zs_vec3 point = {0.25, 0.5, 1};
        const CanvasPoint from = screen_position(&session, point);
        drag_with(&session, i % 2 ? BUTTON_LEFT : BUTTON_RIGHT, i % 2 ? WITH_SHIFT : 0, from,
                  (CanvasPoint){from.x + 40, from.y - 30});
        assert_point(screen_position(&session, point), from.x + 40, from.y - 30, 0.1);
        session_close(&session);
    }
}

static void the_wheel_zooms_toward_the_pointer(void **state)
{
    (void)state;
    static const char *const views[] = {"three-quarter", "isometric", "cabinet", "two-point"};
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        Session session;
        session_open(&session, "cube.obj", cube_model, FLAGS("view", views[i]));
        const zs_vec3 point = {0.5, 0.5, 1};
        const zs_vec3 beside = {0.5, 0.501, 1};
        const CanvasPoint at = screen_position(&session, point);
        const double gap = distance_between(at, screen_position(&session, beside));
        turn_wheel_at(&session, at, 5);
        const CanvasPoint after = screen_position(&session, point);
        assert_point(after, at.x, at.y, 1e-6);
        assert_near(distance_between(after, screen_position(&session, beside)) / gap, 2, 0.01);
        session_close(&session);
    }
}

static void endless_zooming_leaves_a_camera_that_can_come_back(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, NULL);
    for (int way = -1; way <= 1; way += 2) {
        for (int i = 0; i < 200; i++)
            turn_wheel_at(&s, middle, 10 * way);
        assert_false(s.viewer->notice.is_error);
    }
    type_keys(&s, "z");
    (void)pass_time(&s, 1);
    assert_string_equal(s.viewer->picture.problem, "");
    session_close(&s);
}

static void fit_brings_a_lost_model_back_from_the_same_direction(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model,
                 FLAGS("eye", "50,0,9", "target", "50,0,0", "fov", "40"));
    assert_string_not_equal(s.viewer->picture.problem, "");
    type_keys(&s, "z");
    /* The front face, one unit nearer than the centre, takes nine tenths of the height. */
    assert_vec3(session_camera(&s)->eye, 0, 0, 1 + 1 / (0.9 * tan(20 * M_PI / 180)), 1e-9);
    session_close(&s);
}

static void number_keys_give_the_named_views_whatever_camera_the_scene_has(void **state)
{
    (void)state;
    Session s;
    static const struct {
        char key;
        Projection kind;
        zs_vec3 toward_eye;
    } views[] = {
        {'1', PROJECTION_ORTHOGRAPHIC, {0, 0, 1}},  {'2', PROJECTION_ORTHOGRAPHIC, {0, 0, -1}},
        {'3', PROJECTION_ORTHOGRAPHIC, {-1, 0, 0}}, {'4', PROJECTION_ORTHOGRAPHIC, {1, 0, 0}},
        {'5', PROJECTION_ORTHOGRAPHIC, {0, 1, 0}},  {'6', PROJECTION_ORTHOGRAPHIC, {0, -1, 0}},
        {'7', PROJECTION_ORTHOGRAPHIC, {1, 1, 1}},  {'8', PROJECTION_OBLIQUE, {0, 0, 1}}};
    session_open(&s, "wall.json", wall_scene, NULL);
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        press_chord(&s, views[i].key, 0);
        const Camera *camera = session_camera(&s);
        const zs_vec3 way = zs_vec3_unit(views[i].toward_eye);
        assert_int_equal(camera->kind, views[i].kind);
        assert_vec3(zs_vec3_unit(zs_vec3_subtract(camera->eye, camera->target)), way.x, way.y,
                    way.z, 1e-9);
    }
    assert_near(session_camera(&s)->oblique[0], 1, 0);
    type_keys(&s, "8");
    assert_near(session_camera(&s)->oblique[0], 0.5, 0);
    type_keys(&s, "99");
    assert_int_equal(session_camera(&s)->kind, PROJECTION_TWO_POINT);
    session_close(&s);
}

static void the_screen_glides_to_a_named_view_and_then_rests(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, FLAGS("view", "front"));
    type_keys(&s, "4");
    (void)pass_time(&s, 0.15);
    const Camera *shown = &s.viewer->shown.views[0].camera;
    const zs_vec3 halfway = zs_vec3_unit(zs_vec3_subtract(shown->eye, shown->target));
    assert_vec3(halfway, M_SQRT1_2, 0, M_SQRT1_2, 1e-6);
    (void)pass_time(&s, 0.25);
    assert_memory_equal(&shown->view, &session_camera(&s)->view, sizeof(zs_mat4));
    assert_true(viewer_idle_seconds(s.viewer) > 0);
    session_close(&s);
}

static void projections_and_lenses_keep_the_size_of_what_is_at_the_target(void **state)
{
    (void)state;
    Session s;
    static const Projection kinds[] = {PROJECTION_ORTHOGRAPHIC, PROJECTION_OBLIQUE,
                                       PROJECTION_PERSPECTIVE};
    session_open(&s, "wall.json", wall_scene, NULL);
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        type_keys(&s, "p");
        assert_int_equal(session_camera(&s)->kind, kinds[i]);
        assert_point(screen_position(&s, (zs_vec3){1, 1, 0}), 200, 80, 1e-6);
    }
    type_keys(&s, "..");
    assert_near(session_settings(&s)->fov.value, 40, 1e-9);
    assert_point(screen_position(&s, (zs_vec3){1, 1, 0}), 200, 80, 1e-6);
    session_close(&s);
}

static void flight_moves_while_a_key_is_held_and_its_letter_does_nothing_else(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    press_chord(&s, KEY_TAB, 0);
    viewer_input(s.viewer, &(Input){INPUT_HOLD, .steer = STEER_BACK});
    type_keys(&s, "s");
    (void)pass_time(&s, 1);
    viewer_input(s.viewer, &(Input){INPUT_LET_GO, .steer = STEER_BACK});
    (void)pass_time(&s, 1);
    /* A radius a second, for that second and for the press itself. */
    assert_vec3(session_camera(&s)->eye, 0, 0, 3 + 1.02 * M_SQRT2, 1e-9);
    assert_int_equal(session_settings(&s)->look.style.value, STYLE_SOLID);
    drag_with(&s, BUTTON_LEFT, 0, middle, (CanvasPoint){200, 120});
    assert_vec3(session_camera(&s)->eye, 0, 0, 3 + 1.02 * M_SQRT2, 1e-9);
    assert_true(session_camera(&s)->target.x > 1);
    session_close(&s);
}

static void a_double_click_sets_the_orbit_centre_even_with_two_bits_of_depth(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("depth-bits", "2"));
    click_at(&s, (CanvasPoint){180.5, 100.5}, 2);
    assert_vec3(session_camera(&s)->target, 20.5 / 40, 19.5 / 40, 0, 1e-6);
    assert_vec3(session_camera(&s)->eye, 20.5 / 40, 19.5 / 40, 3, 1e-6);
    click_at(&s, (CanvasPoint){2, 2}, 2);
    assert_vec3(session_camera(&s)->target, 20.5 / 40, 19.5 / 40, 0, 1e-6);
    session_close(&s);
}

static void in_four_views_a_drag_turns_only_the_camera(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, NULL);
    type_keys(&s, "l");
    const Frame *frame = &s.viewer->frame;
    assert_int_equal(frame->view_count, 4);
    const zs_mat4 front = frame->views[1].camera.view;
    const zs_mat4 own = frame->views[3].camera.view;
    drag_with(&s, BUTTON_LEFT, 0, (CanvasPoint){240, 60}, (CanvasPoint){280, 60});
    assert_memory_equal(&frame->views[1].camera.view, &front, sizeof front);
    assert_memory_not_equal(&frame->views[3].camera.view, &own, sizeof own);
    type_keys(&s, "l");
    assert_int_equal(frame->view_count, 1);
    session_close(&s);
}

static void dragging_one_of_a_scenes_viewports_opens_it_with_its_settings(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "two.json",
                 "{\"nodes\": [{\"shape\": \"cube\"}], \"viewports\": [{\"view\": \"top\"},"
                 " {\"view\": \"front\", \"depth-bits\": 7, \"label\": \"seven\"}]}",
                 NULL);
    drag_with(&s, BUTTON_LEFT, 0, (CanvasPoint){240, 60}, (CanvasPoint){260, 60});
    assert_int_equal(s.viewer->frame.view_count, 1);
    assert_int_equal(session_camera(&s)->depth.format.bits, 7);
    press_chord(&s, KEY_BACKSPACE, 0);
    assert_int_equal(s.viewer->frame.view_count, 2);
    session_close(&s);
}

static void squares_stay_square_as_the_window_changes_shape(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("ortho", "-2,2,-2,2", "size", "100x100"));
    viewer_resize(s.viewer, 500, 200, 1);
    assert_point(screen_position(&s, (zs_vec3){1, 1, 0}), 300, 50, 1e-9);
    drag_with(&s, BUTTON_RIGHT, 0, middle, (CanvasPoint){170, 120});
    viewer_resize(s.viewer, 200, 400, 1);
    assert_point(screen_position(&s, (zs_vec3){1, 1, 0}), 220, 100, 1e-9);
    session_close(&s);
}

static void the_turntable_turns_forty_degrees_a_second(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    s.seconds += 1000;
    type_keys(&s, "t");
    (void)pass_time(&s, 2.25);
    assert_vec3(session_camera(&s)->eye, -3, 0, 0, 1e-6);
    session_close(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(dragging_right_carries_the_eye_left_round_the_target),
        scratch_test(an_orbit_stops_short_of_the_pole_and_can_leave_it),
        scratch_test(an_orbit_goes_round_the_up_axis_of_the_model),
        scratch_test(a_pan_keeps_the_surface_under_the_pointer),
        scratch_test(the_wheel_zooms_toward_the_pointer),
        scratch_test(endless_zooming_leaves_a_camera_that_can_come_back),
        scratch_test(fit_brings_a_lost_model_back_from_the_same_direction),
        scratch_test(number_keys_give_the_named_views_whatever_camera_the_scene_has),
        scratch_test(the_screen_glides_to_a_named_view_and_then_rests),
        scratch_test(projections_and_lenses_keep_the_size_of_what_is_at_the_target),
        scratch_test(flight_moves_while_a_key_is_held_and_its_letter_does_nothing_else),
        scratch_test(a_double_click_sets_the_orbit_centre_even_with_two_bits_of_depth),
        scratch_test(in_four_views_a_drag_turns_only_the_camera),
        scratch_test(dragging_one_of_a_scenes_viewports_opens_it_with_its_settings),
        scratch_test(squares_stay_square_as_the_window_changes_shape),
        scratch_test(the_turntable_turns_forty_degrees_a_second),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
