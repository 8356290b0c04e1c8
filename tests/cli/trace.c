/* `zspan trace`, against values that GLU gives. */
#include <stdio.h>

#include "tool.h"

#define TRACE                                                                                      \
    "zspan trace --json --size 782x555 --frustum -1,1,-0.71,0.71 --near 1 --far 10 --eye 0,0,3 "

static void a_vertex_is_followed_through_every_space(void **state)
{
    (void)state;
    json_t *trace = json_from(TRACE "--depth-bits 16 --translate -1,0,0 --rotate-z 90 -1,0,0");
    assert_true(number_at(trace, "vertices.0.object.0") == -1 &&
                number_at(trace, "vertices.0.world.1") == -1);
    assert_true(number_at(trace, "vertices.0.eye.2") == -3 &&
                number_at(trace, "vertices.0.clip.3") == 3);
    assert_near(number_at(trace, "vertices.0.ndc.0"), -1 / 3.0, 1e-6);
    assert_near(number_at(trace, "vertices.0.window.0"), 260.667, 1e-3);
    assert_near(number_at(trace, "vertices.0.window.1"), 147.218, 1e-3);
    assert_near(number_at(trace, "vertices.0.window.2"), 0.740741, 1e-6);
    assert_near(number_at(trace, "vertices.0.code"), 48544, 0);
    assert_near(number_at(trace, "matrices.projection.2.3"), -20 / 9.0, 1e-12);
    assert_true(json_is_true(json_at(trace, "drawn")));
    json_decref(trace);
}

static void the_polygon_is_shown_after_each_plane(void **state)
{
    (void)state;
    json_t *trace = json_from(TRACE "-1,-1,0 1,-1,0 0,1,0 --clip-plane 0,-1,0,0");
    assert_int_equal(json_array_size(json_at(trace, "clipping")), 7);
    assert_true(json_is_false(json_at(trace, "clipping.5.changed")) &&
                json_is_true(json_at(trace, "clipping.6.changed")));
    assert_string_equal(json_string_value(json_at(trace, "clipping.6.plane")), "user plane 1");
    json_t *left = json_at(trace, "clipping.6.vertices");
    assert_int_equal(json_array_size(left), 4);
    double sum = 0;
    for (size_t i = 0; i < 4; i++)
        sum += number_at(json_array_get(left, i), "world.1");
    assert_near(sum, -2, 1e-6);
    json_decref(trace);
}

static void what_is_not_drawn_has_a_reason(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"0,0,5", "behind the camera"},
        {"0,0,5 --reversed-z", "behind the camera"},
        {"0,0,2.5", "nearer than near"},
        {"0,0,-20 --reversed-z", "farther than far"},
        {"-9,0,0 -9,1,0", "outside the left plane"},
        {"0,0,0 --clip-plane 1,0,0,1 --clip-plane 1,0,0,-1", "cut by user plane 2"},
        {"0,0,0 0,1,0 1,0,0 --cull back", "back-facing"},
        {"0,0,0 0,.0001,0 .0001,0,0", "smaller than a pixel"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char line[256];
        (void)snprintf(line, sizeof line, TRACE "%s", cases[i][0]);
        json_t *trace = json_from(line);
        assert_contains(json_string_value(json_at(trace, "reason")), cases[i][1]);
        json_decref(trace);
    }
    assert_runs(TRACE
                "--no-json 0,0,5 | tail -n 1 | grep -qx 'not drawn: it is behind the camera'");
}

static void unproject_goes_back_to_the_near_and_far_planes(void **state)
{
    (void)state;
    json_t *trace = json_from(
        "zspan trace --json --size 500 --eye 0,0,0 --target 0,0,-1 --fov 45 --near 1 --far 100 "
        "--reversed-z --scale 2 --unproject 100,400");
    assert_near(number_at(trace, "vertices.0.world.0"), -0.24853, 1e-5);
    assert_near(number_at(trace, "vertices.1.world.1"), 24.853, 1e-3);
    assert_near(number_at(trace, "vertices.1.object.2"), -50, 1e-9);
    json_decref(trace);
    trace = json_from(TRACE "--unproject 391,407.782,0.5 --depth-mapping linear");
    assert_near(number_at(trace, "vertices.0.eye.2"), -5.5, 1e-9);
    json_decref(trace);
}

static void bad_usage_is_refused(void **state)
{
    (void)state;
    assert_says(2, "zspan trace", "give either vertices");
    assert_says(2, "zspan trace 1,2,3 4,5", "vertex 2: takes X,Y,Z");
    assert_says(2, "zspan trace 0,0,0 --eye 0,0,0 --target 0,0,0", "eye and target");
    assert_says(2, "zspan trace --unproject 1,1,2", "outside the depth range");
    assert_says(2, "zspan trace --unproject 1,1 --scale 0", "singular");
}

/* The left-handed matrices are those of Direct3D's LookAtLH and PerspectiveOffCenterLH. */
static void other_conventions_change_what_is_printed_and_not_where_it_lands(void **state)
{
    (void)state;
    json_t *trace =
        json_from(TRACE "--row-vectors --left-handed --clip-depth zero --translate -1,0,0 0,-1,0");
    assert_near(number_at(trace, "matrices.model.3.0"), -1, 0);
    assert_near(number_at(trace, "matrices.view.2.2"), -1, 0);
    assert_near(number_at(trace, "matrices.view.3.2"), 3, 0);
    assert_near(number_at(trace, "matrices.projection.2.2"), 10 / 9.0, 1e-12);
    assert_near(number_at(trace, "matrices.projection.3.2"), -10 / 9.0, 1e-12);
    assert_near(number_at(trace, "matrices.projection.2.3"), 1, 0);
    assert_near(number_at(trace, "matrices.viewport.3.0"), 391, 0);
    assert_near(number_at(trace, "vertices.0.eye.2"), 3, 0);
    assert_near(number_at(trace, "vertices.0.window.0"), 260.667, 1e-3);
    json_decref(trace);
}

static void each_crossing_has_its_t(void **state)
{
    (void)state;
    json_t *trace = json_from(TRACE "0,0,0 0.1,0,0 0,0.1,2.5");
    assert_int_equal(json_array_size(json_at(trace, "clipping.0.crossings")), 2);
    assert_true(number_at(trace, "clipping.0.crossings.0.from") == 1 &&
                number_at(trace, "clipping.0.crossings.0.to") == 2);
    assert_near(number_at(trace, "clipping.0.crossings.0.t"), 0.8, 1e-6);
    assert_near(number_at(trace, "clipping.0.crossings.1.t"), 0.2, 1e-6);
    json_decref(trace);
    assert_runs(
        TRACE
        "--no-json 0,0,0 0,1,0 --clip-plane 0,-1,0,0.25 | grep -c 'at t = 0.25$' | grep -qx 1");
}

static void an_eye_at_the_origin_looks_down_z_and_the_camera_is_printed(void **state)
{
    (void)state;
    json_t *trace = json_from("zspan trace 1,0,-5 --eye 0,0,0 --fov 90 --size 100 --json");
    assert_near(number_at(trace, "vertices.0.window.0"), 60, 1e-4);
    assert_near(number_at(trace, "camera.target.2"), -1, 0);
    assert_near(number_at(trace, "camera.fov"), 90, 1e-9);
    assert_true(number_at(trace, "camera.near") < 5 && number_at(trace, "camera.far") > 5);
    json_decref(trace);
}

static void a_polygon_that_is_not_convex_gets_a_warning(void **state)
{
    (void)state;
    assert_says(0, "zspan trace 0,0,0 2,0,0 1,0.5,0 1,2,0", "concave");
    assert_says(0, "zspan trace 0,0,0 1,0,1 1,0,0 0,0,1", "concave");
    assert_says(0, "zspan trace 0,9,0 5,-8,0 -9,3,0 9,3,0 -5,-8,0", "concave");
    assert_runs("zspan trace 0,0,0 1,0,0 2,0,0 2,2,0.1 2,2,0.1 0,2,0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_vertex_is_followed_through_every_space),
        cmocka_unit_test(the_polygon_is_shown_after_each_plane),
        cmocka_unit_test(what_is_not_drawn_has_a_reason),
        cmocka_unit_test(unproject_goes_back_to_the_near_and_far_planes),
        cmocka_unit_test(bad_usage_is_refused),
        cmocka_unit_test(other_conventions_change_what_is_printed_and_not_where_it_lands),
        cmocka_unit_test(each_crossing_has_its_t),
        cmocka_unit_test(an_eye_at_the_origin_looks_down_z_and_the_camera_is_printed),
        cmocka_unit_test(a_polygon_that_is_not_convex_gets_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
