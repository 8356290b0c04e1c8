/* Every camera, against its formula, and the fit of whatever is left out. */
#include <math.h>

#include "scene/bounds.h"
#include "scene/identify.h"
#include "stage.h"

static const zs_vec3 origin = {0, 0, 0};

static zs_vec3 shown_step(const Stage *stage, zs_vec3 from, zs_vec3 step)
{
    zs_vec3 shown =
        zs_vec3_subtract(stage_project(stage, zs_vec3_add(from, step)), stage_project(stage, from));
    shown.z = 0;
    return shown;
}

static void a_given_camera_has_the_window_coordinates_of_glu(void **state)
{
    (void)state;
    Stage *stage = stage_open(CUBE, "--size 782x555 --eye -1,1,1 --target 0,0,0 --up 0,1,0 "
                                    "--frustum -1,1,-0.71,0.71 --near 1 --far 10");
    assert_vec3_near(stage_project(stage, (zs_vec3){-1, -1, 0}),
                     (zs_vec3){231.375, 1.131, 0.469611}, 1e-3);
    assert_vec3_near(stage_project(stage, (zs_vec3){0, 1, 0}), (zs_vec3){391, 553.869, 0.148861},
                     1e-3);
    stage_close(stage);
}

static void each_way_of_placing_puts_the_eye_where_its_formula_says(void **state)
{
    (void)state;
    const double root3 = sqrt(3);
    const struct {
        const char *flags;
        zs_vec3 eye;
    } cases[] = {
        {"--orbit 90,30,4", {2 * root3, 2, 0}},
        {"--orbit 0,30,4 --up-axis z", {0, -2 * root3, 2}},
        {"--orbit 0,30,4 --up 0,0,2", {0, -2 * root3, 2}},
        {"--orbit 0,90,4 --up-axis x", {4, 0, 0}},
        {"--spherical 4,90,30", {0, 2 * root3, 2}},
        {"--spherical 4,10,90", {0, 0, 4}},
        {"--polar 4,0,90,25", {0, -4, 0}},
        {"--polar 4,90,90,0", {-4, 0, 0}},
        {"--pilot 1,2,3,10,20,30", {1, 2, 3}},
        {"--view-matrix 1,0,0,-1,0,1,0,-2,0,0,1,-9", {1, 2, 9}},
        {"--pose 1,0,0,0,0,1,0,0,0,0,1,9", {0, 0, -9}},
        {"--eye 0,1,5 --turn 90", {5, 1, 0}},
        {"--polar 4,0,0,0 --turn 90", {4, 0, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Stage *stage = stage_open(CUBE, cases[i].flags);
        assert_vec3_near(stage->camera->eye, cases[i].eye, 1e-12);
        assert_vec3_near(zs_mat4_apply_point(stage->camera->view, cases[i].eye), origin, 1e-12);
        stage_close(stage);
    }
}

static void parallel_views_show_the_axes_as_drawings_do(void **state)
{
    (void)state;
    const double diagonal = sqrt(0.5);
    const struct {
        const char *view;
        zs_vec3 x, y, z; /* how a unit along each axis shows */
    } cases[] = {
        {"front", {1, 0, 0}, {0, 1, 0}, origin},
        {"back", {-1, 0, 0}, {0, 1, 0}, origin},
        {"right", origin, {0, 1, 0}, {-1, 0, 0}},
        {"left", origin, {0, 1, 0}, {1, 0, 0}},
        {"top", {1, 0, 0}, origin, {0, -1, 0}},
        {"bottom", {1, 0, 0}, origin, {0, 1, 0}},
        {"front --up-axis z", {1, 0, 0}, origin, {0, 1, 0}},
        {"isometric",
         {diagonal, -sqrt(1 / 6.0), 0},
         {0, sqrt(2 / 3.0), 0},
         {-diagonal, -sqrt(1 / 6.0), 0}},
        {"cavalier", {1, 0, 0}, {0, 1, 0}, {-diagonal, -diagonal, 0}},
        {"cabinet", {1, 0, 0}, {0, 1, 0}, {-diagonal / 2, -diagonal / 2, 0}},
        {"front --oblique 0.8,30", {1, 0, 0}, {0, 1, 0}, {-0.4 * sqrt(3), -0.4, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char flags[128];
        (void)snprintf(flags, sizeof flags, "--size 8x8 --ortho -4,4,-4,4 --view %s",
                       cases[i].view);
        Stage *stage = stage_open(CUBE, flags);
        assert_vec3_near(shown_step(stage, origin, (zs_vec3){1, 0, 0}), cases[i].x, 1e-9);
        assert_vec3_near(shown_step(stage, origin, (zs_vec3){0, 1, 0}), cases[i].y, 1e-9);
        assert_vec3_near(shown_step(stage, origin, (zs_vec3){0, 0, 1}), cases[i].z, 1e-9);
        stage_close(stage);
    }
}

static void n_point_perspective_has_n_axes_that_converge(void **state)
{
    (void)state;
    static const char *const flags[] = {"--view one-point --target 0,0,0",
                                        "--eye 3,2,5 --projection two-point",
                                        "--view three-point --target 0,0,0"};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        Stage *stage = stage_open(CUBE, flags[i]);
        const double *view = stage->camera->view.m;
        assert_int_equal((fabs(view[2]) > 1e-9) + (fabs(view[6]) > 1e-9) + (fabs(view[10]) > 1e-9),
                         i + 1);
        assert_near(stage_project(stage, origin).x, 512, 1e-6);
        assert_near(stage_project(stage, origin).y, 384, 1e-6);
        stage_close(stage);
    }
}

static void intrinsics_and_pose_follow_opencv(void **state)
{
    (void)state;
    Stage *stage = stage_open(
        CUBE, "--size 640x480 --intrinsics 500,520,300.5,250 --pose 0,1,0,0.5,-1,0,0,0.25,0,0,1,4");
    /* R p + t = (0.7, -0.05, 5) for this point. */
    const zs_vec3 window = stage_project(stage, (zs_vec3){0.3, 0.2, 1});
    assert_near(window.x - 0.5, 500 * 0.7 / 5 + 300.5, 1e-9);
    assert_near(480 - window.y - 0.5, 520 * -0.05 / 5 + 250, 1e-9);
    stage_close(stage);
}

static zs_bounds shown_bounds(const Stage *stage)
{
    zs_bounds shown = bounds_empty();
    for (int32_t id = 0; id < stage->scene->id_count; id++) {
        Hit hit;
        assert_true(scene_identify(stage->scene, id, &hit));
        for (uint32_t i = 0; i < hit.corner_count; i++)
            bounds_add(&shown, stage_project(stage, hit.corners[i]));
    }
    return shown;
}

static void what_is_left_out_is_fitted_so_the_model_fills_the_frame(void **state)
{
    (void)state;
    static const char *const flags[] = {"",
                                        "--size 200x900",
                                        "--view top",
                                        "--view cabinet",
                                        "--view one-point",
                                        "--view two-point",
                                        "--fov 100",
                                        "--eye 9,9,9",
                                        "--eye 0,20,0",
                                        "--target 1,0,0",
                                        "--orbit 200,-30",
                                        "--orbit 20,10,30",
                                        "--frustum 0.1,0.9,-0.5,0.1",
                                        "--intrinsics 900,900,100,600",
                                        "--polar 30,20,50,10",
                                        "--eye 9,9,9 --projection orthographic",
                                        "--reversed-z --far inf",
                                        "--projection-matrix 2,0,0,0,0,2,0,0,0,0,-1,-0.2,0,0,-1,0"};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        Stage *stage = stage_open(KNOT, flags[i]);
        const zs_bounds shown = shown_bounds(stage);
        const double x_reach = fmax(fabs(shown.min.x / stage->frame.width - 0.5),
                                    fabs(shown.max.x / stage->frame.width - 0.5));
        const double y_reach = fmax(fabs(shown.min.y / stage->frame.height - 0.5),
                                    fabs(shown.max.y / stage->frame.height - 0.5));
        assert_that(fabs(fmax(x_reach, y_reach) - 0.45) < 0.01, "%s: reach %g, %g", flags[i],
                    x_reach, y_reach);
        assert_that(shown.min.z > 0 && shown.max.z < 1, "%s: near or far cuts the model", flags[i]);
        stage_close(stage);
    }
}

static void a_vertex_that_nothing_uses_does_not_change_the_fit(void **state)
{
    (void)state;
    Stage *clean = stage_open(
        "{'nodes': [{'mesh': {'vertices': [[0,0,0], [1,0,0], [0,1,0]], 'faces': [[0,1,2]]}}]}", "");
    Stage *stray = stage_open("{'nodes': [{'mesh': {'vertices': [[0,0,0], [1,0,0], [0,1,0], "
                              "[99,99,99]], 'faces': [[0,1,2]]}}]}",
                              "");
    assert_vec3_near(stray->camera->eye, clean->camera->eye, 0);
    stage_close(clean);
    stage_close(stray);
}

static void a_steady_fit_holds_still_while_the_scene_turns_and_moves(void **state)
{
    (void)state;
    static const char scene[] = "{'parameters': {'t': {'range': [0, 6]}}, 'nodes': [{'shape': "
                                "'cube', 'transforms': [{'translate': ['t', 0, 0]}]}]}";
    double first_distance = 0;
    for (int i = 0; i <= 6; i++) {
        char flags[64];
        (void)snprintf(flags, sizeof flags, "--fit steady --set t=%d --turn %d", i, 47 * i);
        Stage *stage = stage_open(scene, flags);
        const double distance =
            zs_vec3_length(zs_vec3_subtract(stage->camera->eye, (zs_vec3){3, 0, 0}));
        first_distance = i ? first_distance : distance;
        assert_near(distance, first_distance, 1e-9);
        const zs_bounds shown = shown_bounds(stage);
        assert_true(shown.min.x > 0 && shown.max.x < 1024 && shown.min.y > 0 && shown.max.y < 768);
        stage_close(stage);
    }
}

static void a_pinned_camera_shows_the_same_picture(void **state)
{
    (void)state;
    static const char *const flags[] = {"",
                                        "--view top --zoom 2",
                                        "--view cabinet",
                                        "--view two-point --turn 20",
                                        "--view one-point",
                                        "--intrinsics 900,800,100,600 --near 2",
                                        "--pilot 1,2,9,10,5,3"};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        Stage *stage = stage_open(CUBE, flags[i]);
        const zs_vec3 before = stage_project(stage, (zs_vec3){1, -1, 1});
        camera_pin(stage->camera, &stage->frame.settings, &stage->flags);
        zs_error error;
        assert_ok(frame_plan(stage->scene, &stage->flags, &stage->frame, &error), error);
        assert_vec3_near(stage_project(stage, (zs_vec3){1, -1, 1}), before, 1e-8);
        stage_close(stage);
    }
}

static void the_drawings_of_a_sheet_share_one_scale(void **state)
{
    (void)state;
    Stage *stage =
        stage_open("{'nodes': [{'shape': 'cube', 'transforms': [{'scale': [5, 1, 2]}]}]}",
                   "--layout four --size 401x301");
    assert_int_equal(stage->frame.view_count, 4);
    int32_t area = 0;
    for (const View *view = stage->frame.views; view < stage->frame.views + 4; view++) {
        const zs_rect rect = view->camera.window.viewport;
        area += rect.width * rect.height;
        if (view < stage->frame.views + 3)
            assert_near(view->camera.projection.m[0] * rect.width,
                        stage->camera->projection.m[0] * stage->camera->window.viewport.width,
                        1e-9);
    }
    assert_int_equal(area, 401 * 301);
    stage_close(stage);
}

static void degenerate_cameras_are_refused_with_their_value(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--eye 1,2,3 --target 1,2,3", "(1, 2, 3)"},
        {"--eye 0,5,0 --up 0,2,0", "up (0, 2, 0)"},
        {"--view top --up 0,1,0", "up (0, 1, 0)"},
        {"--near 0", "near is 0"},
        {"--near -2", "near is -2"},
        {"--far 0", "far is 0"},
        {"--near 2 --far 2", "both 2"},
        {"--near 9 --far 2", "near (9) is beyond far (2)"},
        {"--frustum 3,3,0,1", "both 3"},
        {"--ortho 0,1,4,4", "both 4"},
        {"--fov 180", "180"},
        {"--fov -5", "-5"},
        {"--view front --far inf", "finite far"},
        {"--orbit 0,0,-1", "distance is -1"},
        {"--view-matrix 1,0,0,0,0,1,0,0,0,0,0,0", "singular"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_stage_refused(CUBE, cases[i][0], ZS_ERROR_ARGUMENT, cases[i][1]);
}

static void a_section_fit_frames_what_the_planes_leave(void **state)
{
    (void)state;
    /* The strip 0.5 <= x <= 0.75 holds no vertex of the cube. */
    Stage *stage = stage_open(CUBE, "--size 10x400 --view front --fit section "
                                    "--clip-plane 1,0,0,-0.5 --clip-plane -1,0,0,0.75");
    assert_near(stage_project(stage, (zs_vec3){0.5, 0, 0}).x, 0.5, 1e-9);
    assert_near(stage_project(stage, (zs_vec3){0.75, 0, 0}).x, 9.5, 1e-9);
    stage_close(stage);
    stage = stage_open(CUBE, "--eye 0,0,9 --fit section --clip-plane 1,0,0,0");
    assert_vec3_near(stage->camera->target, (zs_vec3){0.5, 0, 0}, 1e-12);
    stage_close(stage);
    stage = stage_open(CUBE, "--size 100x100 --view front --fit section --clip-plane 1,0,0,-5");
    assert_near(stage_project(stage, (zs_vec3){1, 0, 0}).x, 95, 1e-9);
    stage_close(stage);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_section_fit_frames_what_the_planes_leave),
        cmocka_unit_test(a_given_camera_has_the_window_coordinates_of_glu),
        cmocka_unit_test(each_way_of_placing_puts_the_eye_where_its_formula_says),
        cmocka_unit_test(parallel_views_show_the_axes_as_drawings_do),
        cmocka_unit_test(n_point_perspective_has_n_axes_that_converge),
        cmocka_unit_test(intrinsics_and_pose_follow_opencv),
        cmocka_unit_test(what_is_left_out_is_fitted_so_the_model_fills_the_frame),
        cmocka_unit_test(a_vertex_that_nothing_uses_does_not_change_the_fit),
        cmocka_unit_test(a_steady_fit_holds_still_while_the_scene_turns_and_moves),
        cmocka_unit_test(a_pinned_camera_shows_the_same_picture),
        cmocka_unit_test(the_drawings_of_a_sheet_share_one_scale),
        cmocka_unit_test(degenerate_cameras_are_refused_with_their_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
