/* Keys change depth, the look, clip planes and parameters, and a click says what became of it. */
#include <math.h>

#include "session.h"
#include "viewer/input/keys.h"

static const CanvasPoint middle = {160, 120};

static const char arm_scene[] =
    "{\"parameters\": {"
    "\"swing\": {\"range\": [0, 10], \"step\": 1, \"keys\": \"sS\"},"
    "\"year\": {\"range\": [0, 360], \"step\": 30, \"wrap\": true, \"keys\": \"qQ\"}},"
    " \"nodes\": [{\"shape\": \"cube\", \"transforms\": [{\"translate\": [\"swing\", 0, 0]}]}]}";

static void brackets_take_the_bits_from_1_to_32_and_no_further(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    for (uint32_t presses = 1; presses < 30; presses++) {
        type_keys(&s, "[");
        assert_int_equal(session_camera(&s)->depth.format.bits, presses < 24 ? 24 - presses : 1);
    }
    for (uint32_t presses = 1; presses < 40; presses++) {
        type_keys(&s, "]");
        assert_int_equal(session_camera(&s)->depth.format.bits, presses < 32 ? 1 + presses : 32);
    }
    session_close(&s);
}

/* The figures are those of exact rational arithmetic for near 1, far 10 and distance 3. */
static void a_click_gives_the_triangle_code_distance_step_and_point(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("depth-bits", "16"));
    click_at(&s, (CanvasPoint){140.2, 100.7}, 1);
    assert_string_equal(s.printed, "pixel 140, 100; object wall; triangle 1; code 48544 of 65535; "
                                   "distance 2.99994507; step 0.0001236; "
                                   "world -0.4874911, 0.4874911, 5.493147e-05");
    click_at(&s, (CanvasPoint){180, 140}, 1);
    assert_contains(s.printed, "triangle 0;");
    click_at(&s, (CanvasPoint){5, 5}, 1);
    assert_false(s.viewer->pick.active);
    session_close(&s);
}

static void an_inspected_pixel_follows_the_depth_settings(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("depth-bits", "5"));
    click_at(&s, middle, 1);
    type_keys(&s, "[");
    (void)pass_time(&s, 0);
    const Pick *pick = &s.viewer->pick;
    assert_int_equal(pick->code, 11);
    assert_near(pick->distance, 2.94117647, 1e-8);
    assert_near(pick->step, 0.630252, 1e-6);
    type_keys(&s, "dr");
    (void)pass_time(&s, 0);
    assert_near(zs_depth_decode(pick->format, pick->code), 7.0 / 27, 1e-7);
    assert_near(pick->distance, 3, 1e-6);
    type_keys(&s, "[");
    assert_int_equal(session_camera(&s)->depth.format.type, ZS_DEPTH_FIXED);
    session_close(&s);
}

static void a_click_finds_its_pixel_inside_a_crop(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("size", "640x480", "crop", "300,200,100,100"));
    click_at(&s, (CanvasPoint){59.5, 19.5}, 1);
    assert_vec3(s.viewer->pick.world, 39.5 / 80, 20.5 / 80, 0, 1e-5);
    session_close(&s);
}

static void near_and_far_move_and_leave_the_lens_alone(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model,
                 FLAGS("eye", "0,0,5", "frustum", "-0.4,0.6,-0.3,0.3", "near", "1", "far", "10"));
    const CanvasPoint corner = screen_position(&s, (zs_vec3){1, 1, 1});
    type_keys(&s, "NNff");
    assert_near(session_camera(&s)->depth.near_distance, 0.25, 0);
    assert_true(session_camera(&s)->depth.far_distance > 15);
    assert_point(screen_position(&s, (zs_vec3){1, 1, 1}), corner.x, corner.y, 1e-9);
    int presses_inside = 0;
    for (int i = 0; i < 60; i++) {
        type_keys(&s, "n");
        presses_inside += fabs(session_camera(&s)->depth.near_distance - 5) < 1;
    }
    assert_in_range(presses_inside, 15, 30);
    assert_true(session_camera(&s)->depth.near_distance < session_camera(&s)->depth.far_distance);
    session_close(&s);
}

static void a_change_that_makes_no_sense_says_why_and_changes_nothing(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    type_keys(&s, "e");
    assert_near(session_camera(&s)->depth.far_distance, INFINITY, 0);
    type_keys(&s, "w");
    assert_true(s.viewer->notice.is_error);
    assert_contains(s.viewer->notice.text, "cannot be inf");
    assert_int_equal(session_camera(&s)->depth.mapping, ZS_MAPPING_PROJECTIVE);
    type_keys(&s, "ew");
    assert_near(session_camera(&s)->depth.far_distance, 10, 0);
    assert_int_equal(session_camera(&s)->depth.mapping, ZS_MAPPING_LINEAR);
    session_close(&s);
}

static void styles_and_culling_reach_the_picture(void **state)
{
    (void)state;
    Session s;
    const CanvasRect whole = {0, 0, SESSION_WIDTH, SESSION_HEIGHT};
    const Rgba red = {255, 0, 0, 255};
    session_open(&s, "wall.json", wall_scene, NULL);
    type_keys(&s, "c");
    (void)pass_time(&s, 0);
    assert_int_equal(count_color(&s.viewer->picture.image, whole, red, 0), 80 * 80);
    type_keys(&s, "c");
    (void)pass_time(&s, 0);
    assert_contains(s.viewer->picture.problem, "front-facing and culled");
    type_keys(&s, "cass");
    (void)pass_time(&s, 0);
    assert_in_range(count_color(&s.viewer->picture.image, whole, red, 0), 4 * 78, 6 * 81);
    session_close(&s);
}

static void the_z_fighting_view_counts_a_surface_that_too_few_bits_hide(void **state)
{
    (void)state;
    Session s;
    session_open(
        &s, "pair.json",
        "{\"eye\": [0, 3, 0], \"target\": [0, 0, 0], \"fov\": 90, \"near\": 1, \"far\": 10,"
        " \"nodes\": [{\"shape\": {\"type\": \"plane\", \"size\": 4}},"
        " {\"shape\": \"plane\", \"transforms\": [{\"translate\": [0, 0.001, 0]}]}]}",
        FLAGS("depth-bits", "4", "precision", "double"));
    type_keys(&s, "v");
    assert_int_equal(session_settings(&s)->show.value, SHOW_DEPTH);
    type_keys(&s, "v");
    (void)pass_time(&s, 0);
    assert_int_equal(s.viewer->picture.fight.count.wrong, 40 * 40);
    type_keys(&s, "]]]]]]]]]]]]");
    (void)pass_time(&s, 0);
    assert_int_equal(s.viewer->picture.fight.count.wrong, 0);
    type_keys(&s, "vvvv");
    assert_false(s.viewer->shows_fight);
    assert_int_equal(session_settings(&s)->show.value, SHOW_COLOR);
    session_close(&s);
}

static zs_vec3 plane_normal(const Session *session, uint32_t index)
{
    const zs_vec4 plane = session_settings(session)->clip_planes.values[index];
    return (zs_vec3){plane.x, plane.y, plane.z};
}

static void a_new_plane_cuts_away_the_half_toward_the_camera(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, FLAGS("eye", "1,2,6", "fov", "40"));
    type_keys(&s, "x");
    assert_vec3(plane_normal(&s, 0), 0, 0, -1, 0);
    type_keys(&s, "/");
    assert_vec3(plane_normal(&s, 0), 0, 0, 1, 0);
    type_keys(&s, "xxxxxxxxx");
    assert_int_equal(session_settings(&s)->clip_planes.count, ZS_MAX_CLIP_PLANES);
    assert_contains(s.viewer->notice.text, "at most 8");
    assert_vec3(plane_normal(&s, 1), 0, -1, 0, 0);
    type_keys(&s, "jX");
    assert_vec3(plane_normal(&s, 0), 0, -1, 0, 0);
    type_keys(&s, "XXXXXXXX");
    assert_int_equal(session_settings(&s)->clip_planes.count, 0);
    session_close(&s);
}

static void a_planes_centre_follows_the_pointer_along_its_normal(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("clip-plane", "2,0,0,0"));
    drag_with(&s, BUTTON_LEFT, 0, middle, (CanvasPoint){180, 150});
    assert_vec3(plane_normal(&s, 0), 1, 0, 0, 1e-12);
    assert_near(session_settings(&s)->clip_planes.values[0].w, -0.5, 1e-9);
    assert_vec3(session_camera(&s)->eye, 0, 0, 3, 0);
    press_chord(&s, KEY_PAGE_DOWN, 0);
    assert_near(session_settings(&s)->clip_planes.values[0].w, -0.5 + M_SQRT2 / 40, 1e-9);
    session_close(&s);
}

static void a_plane_turns_by_its_tip_or_with_control(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("clip-plane", "0,0,-1,0"));
    drag_with(&s, BUTTON_LEFT, WITH_CONTROL, (CanvasPoint){10, 10}, (CanvasPoint){110, 10});
    assert_vec3(plane_normal(&s, 0), -sin(35 * M_PI / 180), 0, -cos(35 * M_PI / 180), 1e-9);
    const CanvasPoint tip =
        screen_position(&s, zs_vec3_scale(plane_normal(&s, 0), -0.45 * M_SQRT2));
    drag_with(&s, BUTTON_LEFT, 0, tip, (CanvasPoint){tip.x + 100, tip.y});
    press_chord(&s, KEY_LEFT, WITH_CONTROL);
    assert_vec3(plane_normal(&s, 0), -sin(62.5 * M_PI / 180), 0, -cos(62.5 * M_PI / 180), 1e-9);
    session_close(&s);
}

static void a_parameter_takes_its_keys_and_the_viewer_keeps_them_with_alt(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "arm.json", arm_scene, NULL);
    const Parameter *parameters = s.viewer->scene->parameters;
    const zs_vec3 eye = session_camera(&s)->eye;
    type_keys(&s, "SsssSQ");
    assert_near(parameters[0].value, 2, 0);
    assert_near(parameters[1].value, 330, 0);
    assert_near(s.viewer->scene->bounds.min.x, 1.5, 1e-12);
    assert_vec3(session_camera(&s)->eye, eye.x, eye.y, eye.z, 1e-12);
    assert_int_equal(session_settings(&s)->look.style.value, STYLE_SOLID);
    press_chord(&s, 's', WITH_ALT);
    assert_int_equal(session_settings(&s)->look.style.value, STYLE_FLAT);
    press_chord(&s, KEY_ENTER, 0);
    type_keys(&s, ">q");
    assert_near(parameters[0].value, 3, 0);
    assert_true(viewer_has_quit(s.viewer));
    session_close(&s);
}

static void playing_swings_a_joint_and_takes_a_year_round(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "arm.json", arm_scene, NULL);
    const Parameter *parameters = s.viewer->scene->parameters;
    type_keys(&s, " ");
    (void)pass_time(&s, 1.5);
    assert_near(parameters[0].value, 5, 0.51);
    assert_near(parameters[1].value, 90, 1e-6);
    type_keys(&s, " ");
    (void)pass_time(&s, 1);
    assert_near(parameters[1].value, 90, 1e-6);
    session_close(&s);
}

static void no_key_has_two_meanings(void **state)
{
    (void)state;
    bool taken[2 * WITH_ALT] = {false};
    for (size_t i = 0; i < binding_count; i++) {
        for (const Chord *chord = bindings[i].chords; chord->key; chord++) {
            assert_that(!taken[chord->key], "%s is bound twice", bindings[i].keys);
            taken[chord->key] = true;
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(brackets_take_the_bits_from_1_to_32_and_no_further),
        scratch_test(a_click_gives_the_triangle_code_distance_step_and_point),
        scratch_test(an_inspected_pixel_follows_the_depth_settings),
        scratch_test(a_click_finds_its_pixel_inside_a_crop),
        scratch_test(near_and_far_move_and_leave_the_lens_alone),
        scratch_test(a_change_that_makes_no_sense_says_why_and_changes_nothing),
        scratch_test(styles_and_culling_reach_the_picture),
        scratch_test(the_z_fighting_view_counts_a_surface_that_too_few_bits_hide),
        scratch_test(a_new_plane_cuts_away_the_half_toward_the_camera),
        scratch_test(a_planes_centre_follows_the_pointer_along_its_normal),
        scratch_test(a_plane_turns_by_its_tip_or_with_control),
        scratch_test(a_parameter_takes_its_keys_and_the_viewer_keeps_them_with_alt),
        scratch_test(playing_swings_a_joint_and_takes_a_year_round),
        scratch_test(no_key_has_two_meanings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
