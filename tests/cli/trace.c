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
    assert_says(2, "zspan trace 0,0,0 --eye 0,0,0", "eye and target");
    assert_says(2, "zspan trace --unproject 1,1,2", "outside the depth range");
    assert_says(2, "zspan trace --unproject 1,1 --scale 0", "singular");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_vertex_is_followed_through_every_space),
        cmocka_unit_test(the_polygon_is_shown_after_each_plane),
        cmocka_unit_test(what_is_not_drawn_has_a_reason),
        cmocka_unit_test(unproject_goes_back_to_the_near_and_far_planes),
        cmocka_unit_test(bad_usage_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
