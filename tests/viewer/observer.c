/* The observer view shows what the clipper did, in each of the three spaces. */
#include <math.h>

#include "session.h"
#include "viewer/overlays/palette.h"

static const Rgba red = {255, 0, 0, 255};

/* The camera's half of the screen is then as large as a whole session's. */
static const zs_image *observe(Session *session)
{
    viewer_resize(session->viewer, 2 * SESSION_WIDTH, SESSION_HEIGHT, 1);
    type_keys(session, "oi");
    return pass_time(session, 0);
}

static double cut_length(const Session *session)
{
    const Split *split = &session->viewer->observer.split;
    double length = 0;
    for (size_t i = 0; i < split->edge_count; i++)
        length += zs_vec3_length(zs_vec3_subtract(split->edges[i][0], split->edges[i][1]));
    return length;
}

/* The pixel of the observer's own image that shows a world point. */
static CanvasRect pixel_of(const Session *session, zs_vec3 world)
{
    const Pane *pane = &session->viewer->observer.pane;
    CanvasPoint at;
    assert_true(pane_project(pane, world, &at) && rect_contains(pane->rect, at));
    return (CanvasRect){(int32_t)at.x - pane->rect.x, (int32_t)at.y, 1, 1};
}

static bool shows(const Session *session, zs_vec3 world, Rgba color, int tolerance)
{
    return count_color(&session->viewer->observer.image, pixel_of(session, world), color,
                       tolerance);
}

static zs_vec3 displayed(const Session *session, zs_vec3 world)
{
    return zs_mat4_apply_point(session->viewer->observer.shown.to_display, world);
}

static void a_scene_inside_the_frustum_has_no_cut_edges(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    (void)observe(&s);
    assert_int_equal(s.viewer->frame.width, SESSION_WIDTH);
    assert_int_equal(s.viewer->observer.split.edge_count, 0);
    assert_true(shows(&s, (zs_vec3){0.5, -0.5, 0}, red, 60));
    session_close(&s);
}

static void a_user_plane_makes_edges_that_lie_in_it(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model, FLAGS("clip-plane", "1,0,0,-0.25"));
    (void)observe(&s);
    const Split *split = &s.viewer->observer.split;
    assert_near(cut_length(&s), 8, 1e-5);
    for (size_t i = 0; i < 2 * split->edge_count; i++)
        assert_near(split->edges[i / 2][i % 2].x, 0.25, 1e-6);
    session_close(&s);
}

static void the_near_plane_and_the_sides_make_edges_too(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model,
                 FLAGS("eye", "0,0,5", "fov", "60", "near", "4.5", "reversed-z", "true"));
    (void)observe(&s);
    assert_near(cut_length(&s), 8, 1e-5);
    session_close(&s);
    session_open(&s, "wall.json", wall_scene, FLAGS("ortho", "-2,2,-0.5,1.5", "size", "320x240"));
    (void)observe(&s);
    assert_near(cut_length(&s), 2, 1e-5);
    session_close(&s);
}

static void what_is_clipped_away_is_dim_and_the_cut_is_bright(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, FLAGS("ortho", "-1.2,1.2,0,1.8", "far", "3.5"));
    viewer_resize(s.viewer, 1200, 450, 1);
    type_keys(&s, "o");
    (void)pass_time(&s, 0);
    assert_true(shows(&s, (zs_vec3){0.6, 0.5, 0}, red, 70));
    assert_true(shows(&s, (zs_vec3){0.6, 0, 0}, CUT_COLOR, 20));
    assert_true(shows(&s, (zs_vec3){0.6, -0.5, 0}, BACKDROP_COLOR, 60));
    assert_false(shows(&s, (zs_vec3){0.6, -0.5, 0}, BACKDROP_COLOR, 8));
    assert_true(shows(&s, (zs_vec3){1.2, 0.9, 2}, FRUSTUM_COLOR, 110));
    session_close(&s);
}

static void eight_user_planes_and_the_frustum_clip_together(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene,
                 FLAGS("ortho", "-0.5,0.5,-0.375,0.375", "clip-plane", "1,1,0,1.9", "clip-plane",
                       "1,-1,0,1.9", "clip-plane", "-1,1,0,1.9", "clip-plane", "-1,-1,0,1.9",
                       "clip-plane", "1,0,0,0.9", "clip-plane", "0,1,0,0.9", "clip-plane",
                       "0,-1,0,0.9", "clip-plane", "-1,0,0,0.25"));
    (void)observe(&s);
    assert_true(s.viewer->observer.is_placed);
    assert_near(cut_length(&s), 4 * 0.75, 1e-5);
    session_close(&s);
}

static void one_key_goes_through_eye_space_into_the_cube_and_back(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "cube.obj", cube_model,
                 FLAGS("eye", "5,0,0", "fov", "90", "near", "1", "far", "10"));
    (void)observe(&s);
    type_keys(&s, "m");
    (void)pass_time(&s, 1.8);
    /* The camera looks down -z with world -z on its right, and lengths keep their proportions. */
    const zs_vec3 eye = displayed(&s, (zs_vec3){5, 0, 0});
    const zs_vec3 seen = zs_vec3_subtract(displayed(&s, (zs_vec3){2, 1, -2}), eye);
    assert_vec3(zs_vec3_scale(seen, s.viewer->observer.shown.radius), 2, 1, -3, 1e-6);
    (void)pass_time(&s, 1.9);
    /* At distance 3 of 1 to 10, normalised z is 13/27. The cube has its near side toward +z. */
    assert_vec3(zs_vec3_scale(displayed(&s, (zs_vec3){2, 1, -2}), 1 / CUBE_HALF_SIZE), 0.5, 1.0 / 3,
                -13.0 / 27, 1e-9);
    assert_true(viewer_idle_seconds(s.viewer) > 0);
    type_keys(&s, "m");
    (void)pass_time(&s, 3.7);
    assert_near(s.viewer->observer.stage, STAGE_WORLD, 0);
    session_close(&s);
}

static void every_kind_of_frustum_ends_as_the_same_cube(void **state)
{
    (void)state;
    const char *const *const kinds[] = {
        FLAGS("far", "inf"), FLAGS("reversed-z", "true", "far", "inf"), FLAGS("clip-depth", "zero"),
        FLAGS("view", "cavalier"), FLAGS("view", "one-point")};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        Session session;
        session_open(&session, "cube.obj", cube_model, kinds[i]);
        type_keys(&session, "m");
        (void)pass_time(&session, 4);
        const Camera *camera = session_camera(&session);
        const double far = fmin(camera->depth.far_distance, 1e12);
        const double half = CUBE_HALF_SIZE;
        assert_vec3(displayed(&session, section_corner(camera, 0, camera->depth.near_distance)),
                    -half, -half, half, 1e-6);
        assert_vec3(displayed(&session, section_corner(camera, 2, far)), half, half, -half, 1e-6);
        session_close(&session);
    }
}

static void a_drag_in_the_observer_view_moves_the_observer_alone(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    (void)observe(&s);
    const zs_vec3 before = s.viewer->observer.camera.eye;
    drag_with(&s, BUTTON_LEFT, 0, (CanvasPoint){400, 50}, (CanvasPoint){500, 50});
    turn_wheel_at(&s, (CanvasPoint){480, 120}, 5);
    assert_int_equal(s.viewer->stale, STALE_OBSERVER);
    (void)pass_time(&s, 0);
    const zs_vec3 after = s.viewer->observer.camera.eye;
    assert_near(after.y, before.y / 2, 1e-9);
    assert_near(atan2(before.x, before.z) - atan2(after.x, after.z), 35 * M_PI / 180, 1e-9);
    assert_vec3(session_camera(&s)->eye, 0, 0, 3, 0);
    session_close(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_scene_inside_the_frustum_has_no_cut_edges),
        scratch_test(a_user_plane_makes_edges_that_lie_in_it),
        scratch_test(the_near_plane_and_the_sides_make_edges_too),
        scratch_test(what_is_clipped_away_is_dim_and_the_cut_is_bright),
        scratch_test(eight_user_planes_and_the_frustum_clip_together),
        scratch_test(one_key_goes_through_eye_space_into_the_cube_and_back),
        scratch_test(every_kind_of_frustum_ends_as_the_same_cube),
        scratch_test(a_drag_in_the_observer_view_moves_the_observer_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
