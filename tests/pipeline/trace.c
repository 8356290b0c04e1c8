/* Following one primitive through the pipeline. */
#include "rig.h"

static zs_trace_result result;

static zs_trace_verdict trace(Rig *rig, const Vertex *vertices, size_t count,
                              const zs_trace_desc *desc)
{
    const zs_draw_desc draw = draw_of(ZS_TRIANGLES, vertices, count);
    assert_ok(zs_set_state(rig->context, &rig->state, &error));
    assert_ok(zs_trace(rig->context, &draw, desc, &result, &error));
    return result.verdict;
}

static void assert_position(zs_vec4 actual, double x, double y, double z, double w)
{
    assert_near(actual.x, x, 1e-6);
    assert_near(actual.y, y, 1e-6);
    assert_near(actual.z, z, 1e-6);
    assert_near(actual.w, w, 1e-6);
}

static void a_vertex_is_reported_in_every_space_and_nothing_is_drawn(void **state)
{
    (void)state;
    Rig *rig = rig_open((zs_target_desc){782, 555, .depth.bits = 16});
    rig_set_volume(rig, (zs_volume){-1, 1, -0.71, 0.71, 1, .far_distance = 10});
    rig->state.transform.view = zs_translate((zs_vec3){0, 0, -3});
    rig->state.texturing.matrix = zs_scale((zs_vec3){3, 1, 1});
    Vertex point = vertex_at(0.5, -0.5, 0, GREEN);
    point.texcoord.x = 0.25;
    zs_draw_desc draw = draw_of(ZS_POINTS, &point, 1);
    draw.model = zs_scale((zs_vec3){2, 2, 2});
    assert_ok(zs_set_state(rig->context, &rig->state, &error));
    assert_ok(zs_trace(rig->context, &draw, NULL, &result, &error));
    const zs_trace_vertex *vertex = &result.given.vertices[0];
    assert_int_equal(result.verdict, ZS_TRACE_DRAWN);
    assert_position(vertex->object, 0.5, -0.5, 0, 1);
    assert_position(vertex->world, 1, -1, 0, 1);
    assert_position(vertex->eye, 1, -1, -3, 1);
    assert_position(vertex->clip, 1, -1 / 0.71, 13.0 / 9, 3);
    assert_position(vertex->texcoord, 0.75, 0, 0, 1);
    assert_near(vertex->ndc.z, 13.0 / 27, 1e-6);
    assert_near(vertex->window.x, 521.333, 1e-3);
    assert_near(vertex->window.y, 147.218, 1e-3);
    assert_near(vertex->window.z, 0.740741, 1e-6);
    assert_int_equal(vertex->code, 48544);
    assert_near(vertex->color.g, 1, 0);
    assert_int_equal(count_drawn(rig, rig->rect), 0);
    assert_int_equal(rig_stats(rig).primitives_in, 0);
    rig_close(rig);
}

typedef struct Steps {
    int count;
    zs_plane planes[ZS_PLANE_COUNT];
    uint32_t sizes[ZS_PLANE_COUNT];
} Steps;

static void note_step(zs_plane plane, const zs_trace_polygon *polygon, void *user)
{
    Steps *steps = user;
    steps->planes[steps->count] = plane;
    steps->sizes[steps->count++] = polygon->count;
}

static void the_polygon_is_shown_after_each_plane(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    rig->state.transform.clip_plane_count = 1;
    rig->state.transform.clip_planes[0] = (zs_vec4){0, -1, 0, 20};
    const Vertex triangle[] = {vertex_at(8, 8, 0.5, RED), vertex_at(40, 8, 0.5, GREEN),
                               vertex_at(8, 24, 0.5, RED)};
    Steps steps = {0};
    assert_int_equal(trace(rig, triangle, 3, &(zs_trace_desc){note_step, &steps}), ZS_TRACE_DRAWN);
    assert_int_equal(steps.count, 7);
    for (int i = 0; i < 7; i++) {
        assert_int_equal(steps.planes[i], i);
        assert_int_equal(steps.sizes[i], 3 + (i >= ZS_PLANE_RIGHT) + (i >= ZS_PLANE_USER));
    }
    assert_int_equal(result.given.vertices[1].outside, 1 << ZS_PLANE_RIGHT);
    assert_int_equal(result.given.vertices[2].outside, 1 << ZS_PLANE_USER);
    assert_int_equal(result.clipped.count, 5);
    for (uint32_t i = 0; i < 5; i++) {
        const zs_trace_vertex *from = &result.clipped.vertices[i];
        const zs_trace_vertex *to = &result.clipped.vertices[(i + 1) % 5];
        assert_int_equal(from->cut, from->window.x + to->window.x > 63.9 ||
                                        from->window.y + to->window.y > 39.9);
        assert_near(from->color.g, (from->object.x - 8) / 32, 1e-6);
    }
    rig_close(rig);
}

static zs_trace_verdict trace_corner(Rig *rig, double x, double y, double z, double leg)
{
    const Vertex triangle[] = {vertex_at(x, y, z, RED), vertex_at(x + leg, y, z, RED),
                               vertex_at(x, y + fabs(leg), z, RED)};
    return trace(rig, triangle, 3, NULL);
}

static void the_verdict_says_why_nothing_would_show(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    rig->state.raster.cull = ZS_CULL_BACK;
    rig->state.transform.clip_plane_count = 2;
    rig->state.transform.clip_planes[0] = (zs_vec4){0, 0, 0, 1};
    rig->state.transform.clip_planes[1] = (zs_vec4){-1, -1, 0, 45};
    const zs_vec3 away[] = {{4, 4, -1},   {4, 4, 2},    {-9, 4, 0.5}, {40, 4, 0.5},
                            {4, -9, 0.5}, {4, 40, 0.5}, {25, 25, 0.5}};
    for (int i = 0; i < 7; i++) {
        assert_int_equal(trace_corner(rig, away[i].x, away[i].y, away[i].z, 4),
                         ZS_TRACE_CLIPPED_AWAY);
        assert_int_equal(result.plane, i < 6 ? i : ZS_PLANE_USER + 1);
        assert_int_equal(result.clipped.count, 0);
    }
    assert_int_equal(trace_corner(rig, 9, 9, 0.5, -4), ZS_TRACE_CULLED);
    assert_true(result.back_facing);
    assert_int_equal(trace_corner(rig, 9, 9, 0.5, 0.9), ZS_TRACE_NO_PIXEL);
    assert_int_equal(trace_corner(rig, 9, NAN, 0.5, 4), ZS_TRACE_NOT_FINITE);
    rig->state.raster.scissor = (zs_scissor){true, {0, 0, 5, 5}};
    assert_int_equal(trace_corner(rig, 9, 9, 0.5, 4), ZS_TRACE_NO_PIXEL);
    rig_close(rig);
}

static void the_verdict_is_what_drawing_does(void **state)
{
    (void)state;
    Random random = {1};
    const zs_primitive primitives[] = {ZS_POINTS, ZS_LINES, ZS_TRIANGLES};
    int drawn = 0;
    for (uint32_t samples = 1; samples <= 4; samples += 3) {
        Rig *rig = rig_open((zs_target_desc){24, 24, {3, 2, 18, 17}, .samples = samples});
        rig_set_frustum(rig, 1, 6);
        rig->state.depth.compare = ZS_COMPARE_ALWAYS;
        rig->state.raster.cull = ZS_CULL_BACK;
        for (int trial = 0; trial < 3000; trial++) {
            const zs_vec3 middle = random_vec3(&random, 3);
            Vertex vertices[3];
            for (int i = 0; i < 3; i++) {
                const zs_vec3 place =
                    zs_vec3_add(middle, random_vec3(&random, trial % 2 ? 0.3 : 3));
                vertices[i] = vertex_at(place.x, place.y, place.z - 3.5, RED);
            }
            const bool promised = trace(rig, vertices, trial % 3 + 1, NULL) == ZS_TRACE_DRAWN;
            rig_wipe(rig);
            rig_draw(rig, primitives[trial % 3], vertices, trial % 3 + 1);
            assert_that(promised == (count_drawn(rig, rig->rect) > 0),
                        "trial %d of %u samples has verdict %d", trial, samples, result.verdict);
            drawn += promised;
        }
        rig_close(rig);
    }
    assert_in_range(drawn, 1000, 5000);
}

static void polygons_up_to_the_limit_are_traced(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    Vertex rim[ZS_MAX_TRACE_VERTICES + 1];
    for (int i = 0; i <= ZS_MAX_TRACE_VERTICES; i++)
        rim[i] =
            vertex_at(16 + 16.2 * cos(i * M_PI / 16), 16 + 16.2 * sin(i * M_PI / 16), 0.5, RED);
    assert_int_equal(trace(rig, rim, ZS_MAX_TRACE_VERTICES, NULL), ZS_TRACE_DRAWN);
    assert_int_equal(result.clipped.count, ZS_MAX_TRACE_VERTICES + 4);
    zs_draw_desc draw = draw_of(ZS_POLYGON, rim, COUNT_OF(rim));
    zs_error error;
    assert_refused(zs_trace(rig->context, &draw, NULL, &result, &error), "33");
    draw.vertex_count = 0;
    assert_refused(zs_trace(rig->context, &draw, NULL, &result, &error), "0");
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_vertex_is_reported_in_every_space_and_nothing_is_drawn),
        cmocka_unit_test(the_polygon_is_shown_after_each_plane),
        cmocka_unit_test(the_verdict_says_why_nothing_would_show),
        cmocka_unit_test(the_verdict_is_what_drawing_does),
        cmocka_unit_test(polygons_up_to_the_limit_are_traced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
