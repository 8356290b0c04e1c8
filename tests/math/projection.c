/* Projections, and the way to the window and back. */
#include "compare.h"

static zs_mat4 projection_of(zs_volume volume)
{
    zs_mat4 projection;
    assert_int_equal(zs_projection(&volume, &projection, NULL), ZS_OK);
    return projection;
}

static zs_vec3 project(zs_mat4 to_clip, zs_window window, zs_vec3 object)
{
    zs_vec3 position;
    assert_int_equal(zs_project(to_clip, &window, object, &position, NULL), ZS_OK);
    return position;
}

static zs_vec3 unproject(zs_mat4 to_clip, zs_window window, zs_vec3 position)
{
    zs_vec3 object;
    assert_int_equal(zs_unproject(to_clip, &window, position, &object, NULL), ZS_OK);
    return object;
}

/* Off-axis, in any of the layouts of depth. */
static zs_volume random_volume(Random *random)
{
    const zs_vec3 corner = random_vec3(random, 1);
    zs_volume volume = {corner.x,
                        corner.x + 1.5,
                        corner.y,
                        corner.y + 1,
                        1.5 + corner.z,
                        20,
                        .orthographic = random_bool(random)};
    volume.clip_depth = random_bool(random) ? ZS_CLIP_DEPTH_ZERO : ZS_CLIP_DEPTH_NEGATIVE_ONE;
    volume.reversed = random_bool(random);
    if (random_bool(random)) {
        volume.near_distance -= volume.orthographic ? 5 : 0;
        volume.far_distance = volume.orthographic ? 20 : INFINITY;
    }
    return volume;
}

static void the_worked_triangle_lands_where_it_should(void **state)
{
    (void)state;
    const zs_vec3 triangle[] = {{-1, -1, 0}, {1, -1, 0}, {0, 1, 0}};
    const struct {
        bool orthographic;
        zs_vec3 eye, expected[3];
    } cases[] = {
        {false,
         {0, 0, 3},
         {{260.667, 147.218, 0.740741}, {521.333, 147.218, 0.740741}, {391, 407.782, 0.740741}}},
        {true,
         {0, 0, 3},
         {{0, -113.345, 0.222222}, {782, -113.345, 0.222222}, {391, 668.345, 0.222222}}},
        {false,
         {-1, 1, 1},
         {{231.375, 1.131, 0.469611}, {486.775, 222.226, 0.726211}, {391, 553.869, 0.148861}}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const zs_volume volume = {-1, 1, -0.71, 0.71, 1, 10, .orthographic = cases[i].orthographic};
        const zs_mat4 to_clip =
            zs_mat4_multiply(projection_of(volume), look_at(cases[i].eye, origin, y_axis));
        for (int v = 0; v < 3; v++) {
            const zs_vec3 at =
                project(to_clip, (zs_window){.viewport = {0, 0, 782, 555}}, triangle[v]);
            assert_vec3(at, cases[i].expected[v], 5e-4);
            assert_near(at.z, cases[i].expected[v].z, 5e-7);
        }
    }
}

static void the_short_forms_give_the_worked_values(void **state)
{
    (void)state;
    zs_mat4 frustum;
    zs_mat4 matrix;
    assert_int_equal(zs_frustum(-1, 1, -0.71, 0.71, 1, 10, &frustum, NULL), ZS_OK);
    assert_int_equal(zs_perspective(70.75, 1 / 0.71, 1, 10, &matrix, NULL), ZS_OK);
    assert_mat4(matrix, frustum, 5e-5);

    const zs_window window = {.viewport = {0, 0, 500, 500}};
    assert_int_equal(zs_perspective(45, 1, 1, 100, &matrix, NULL), ZS_OK);
    assert_vec3(unproject(matrix, window, VEC3(100, 400, 0)), VEC3(-0.24853, 0.24853, -1), 5e-6);
    assert_vec3(unproject(matrix, window, VEC3(100, 400, 1)), VEC3(-24.853, 24.853, -100), 5e-4);

    assert_int_equal(zs_orthographic_2d(0, 500, 0, 500, &matrix, NULL), ZS_OK);
    assert_vec3(project(matrix, window, VEC3(125, 250, 0.5)), VEC3(125, 250, 0.25), 1e-13);
}

static void the_corners_of_a_volume_are_the_corners_of_clip_space(void **state)
{
    (void)state;
    Random random = {12};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_volume v = random_volume(&random);
        const double low = v.clip_depth == ZS_CLIP_DEPTH_ZERO ? 0 : -1;
        const double far_distance = fmin(v.far_distance, 1e15);
        const double spread = v.orthographic ? 1 : far_distance / v.near_distance;
        assert_vec3(zs_mat4_apply_point(projection_of(v), VEC3(v.left, v.bottom, -v.near_distance)),
                    VEC3(-1, -1, v.reversed ? 1 : low), 1e-13);
        assert_vec3(zs_mat4_apply_point(projection_of(v),
                                        VEC3(v.right * spread, v.top * spread, -far_distance)),
                    VEC3(1, 1, v.reversed ? low : 1), 1e-13);
    }
}

static void closed_form_inverses_undo_every_projection(void **state)
{
    (void)state;
    Random random = {13};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_volume volume = random_volume(&random);
        zs_mat4 inverse;
        assert_int_equal(zs_projection_inverse(&volume, &inverse, NULL), ZS_OK);
        assert_mat4(zs_mat4_multiply(inverse, projection_of(volume)), zs_mat4_identity(), 1e-13);
    }
}

static void unproject_undoes_project_in_any_window(void **state)
{
    (void)state;
    Random random = {14};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_volume volume = random_volume(&random);
        const zs_window window = {{-30, 20, 641, 479}, {true, 0.9, 0.25}, volume.clip_depth};
        const zs_mat4 to_clip =
            zs_mat4_multiply(projection_of(volume), look_at(VEC3(3, 4, 5), origin, y_axis));
        const zs_vec3 object = random_vec3(&random, 2);
        const zs_vec3 position = project(to_clip, window, object);
        assert_true(position.z > 0.25 && position.z < 0.9);
        assert_vec3(unproject(to_clip, window, position), object, 1e-11);
    }
}

static double cross_ratio(const double *t)
{
    return (t[2] - t[0]) * (t[3] - t[1]) / ((t[2] - t[1]) * (t[3] - t[0]));
}

static void projection_keeps_lines_their_order_and_their_cross_ratio(void **state)
{
    (void)state;
    Random random = {15};
    const double along[] = {0, 0.3, 0.55, 1};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_mat4 projection = projection_of(random_volume(&random));
        const zs_vec3 start = zs_vec3_add(VEC3(0, 0, -9), random_vec3(&random, 3));
        const zs_vec3 run = random_vec3(&random, 4);
        const zs_vec3 first = zs_mat4_apply_point(projection, start);
        const zs_vec3 last = zs_mat4_apply_point(projection, zs_vec3_add(start, run));
        const zs_vec3 heading = zs_vec3_unit(zs_vec3_subtract(last, first));
        double seen[4];
        for (int i = 0; i < 4; i++) {
            const zs_vec3 point = zs_vec3_add(start, zs_vec3_scale(run, along[i]));
            const zs_vec3 offset = zs_vec3_subtract(zs_mat4_apply_point(projection, point), first);
            assert_vec3(zs_vec3_cross(offset, heading), origin, 1e-12);
            seen[i] = zs_vec3_dot(offset, heading);
            assert_true(i == 0 || seen[i] > seen[i - 1]);
        }
        assert_near(cross_ratio(seen), cross_ratio(along), 1e-10);
    }
}

static void oblique_projection_slides_points_by_their_depth(void **state)
{
    (void)state;
    const zs_vec3 cabinet = zs_mat4_apply_point(zs_oblique(0.5, 30, 2), VEC3(1, 1, -6));
    assert_vec3(cabinet, VEC3(1 + sqrt(3), 2, -6), 1e-15);
    assert_vec3(zs_mat4_apply_point(zs_oblique(1, 45, 2), VEC3(3, 4, -2)), VEC3(3, 4, -2), 1e-15);
}

static void a_tile_shows_points_at_the_pixels_of_the_whole_image(void **state)
{
    (void)state;
    Random random = {16};
    const zs_rect tile = {100, 250, 64, 33};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_volume whole = random_volume(&random);
        zs_volume part;
        assert_int_equal(zs_volume_tile(&whole, 640, 480, tile, &part, NULL), ZS_OK);
        const zs_vec3 point = zs_vec3_add(VEC3(0, 0, -9), random_vec3(&random, 3));
        assert_vec3(project(projection_of(part), (zs_window){.viewport = tile}, point),
                    project(projection_of(whole), (zs_window){.viewport = {0, 0, 640, 480}}, point),
                    1e-9);
    }
}

static void intrinsics_follow_the_pinhole_model_of_opencv(void **state)
{
    (void)state;
    Random random = {17};
    const zs_intrinsics k = {520, 480, 300.25, 260.5, 640, 480};
    zs_volume volume;
    assert_int_equal(zs_volume_from_intrinsics(&k, 0.1, 100, &volume, NULL), ZS_OK);
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_mat4 pose = zs_mat4_multiply(zs_translate(VEC3(0, 0, 20)), random_rigid(&random));
        const zs_vec3 point = random_vec3(&random, 3);
        const zs_vec3 seen = zs_mat4_apply_point(pose, point);
        const zs_vec3 at = project(zs_mat4_multiply(projection_of(volume), zs_view_opencv(pose)),
                                   (zs_window){.viewport = {0, 0, 640, 480}}, point);
        assert_near(at.x - 0.5, k.fx * seen.x / seen.z + k.cx, 1e-10);
        assert_near(479.5 - at.y, k.fy * seen.y / seen.z + k.cy, 1e-10);
        assert_true(at.z > 0 && at.z < 1);
    }
    zs_intrinsics back;
    assert_int_equal(zs_volume_to_intrinsics(&volume, 640, 480, &back, NULL), ZS_OK);
    assert_vec3(VEC3(back.fx, back.cx, 0), VEC3(k.fx, k.cx, 0), 1e-12);
    assert_vec3(VEC3(back.fy, back.cy, 0), VEC3(k.fy, k.cy, 0), 1e-12);
}

static void degenerate_projections_are_refused_by_value(void **state)
{
    (void)state;
    zs_mat4 m;
    zs_volume volume;
    zs_error error;
    assert_refused(zs_perspective(180, 1, 1, 9, &m, &error), "is 180 degrees");
    assert_refused(zs_perspective(0, 1, 1, 9, &m, &error), "is 0 degrees");
    assert_refused(zs_perspective(45, -2, 1, 9, &m, &error), "aspect is -2");
    assert_refused(zs_perspective(45, 1, 0, 9, &m, &error), "near is 0");
    assert_refused(zs_perspective(45, 1, 1, NAN, &m, &error), "far is nan");
    assert_refused(zs_frustum(-1, 1, -1, 1, -0.5, 9, &m, &error), "near is -0.5");
    assert_refused(zs_frustum(-1, 1, -1, 1, 7, 7, &m, &error), "near and far are both 7");
    assert_refused(zs_frustum(3, 3, -1, 1, 1, 9, &m, &error), "left and right are both 3");
    assert_refused(zs_frustum(0, 1e-300, -1, 1, 1e99, 1e100, &m, &error), "overflow");
    assert_refused(zs_orthographic_2d(0, 1, 2, 2, &m, &error), "bottom and top are both 2");
    assert_refused(zs_orthographic(0, 1, 0, 1, 0, INFINITY, &m, &error), "far is inf");
    assert_refused(
        zs_volume_from_intrinsics(&(zs_intrinsics){0, 5, 1, 1, 9, 9}, 1, 9, &volume, &error),
        "fx 0");
    assert_refused(
        zs_volume_from_intrinsics(&(zs_intrinsics){5, 5, 1, 1, 0, 9}, 1, 9, &volume, &error),
        "0 x 9");
}

static void points_with_no_image_are_refused(void **state)
{
    (void)state;
    const zs_window window = {.viewport = {0, 0, 8, 8}};
    const zs_mat4 endless =
        projection_of((zs_volume){-1, 1, -1, 1, 1, INFINITY, .reversed = false});
    zs_vec3 point;
    zs_error error;
    assert_refused(zs_project(endless, &window, x_axis, &point, &error), "w is 0");
    assert_refused(zs_unproject(endless, &window, z_axis, &point, &error), "infinity");
    assert_refused(zs_unproject(zs_flatten(ZS_AXIS_Z), &window, origin, &point, &error),
                   "singular");
    assert_refused(zs_unproject(endless, &(zs_window){0}, origin, &point, &error), "viewport");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_worked_triangle_lands_where_it_should),
        cmocka_unit_test(the_short_forms_give_the_worked_values),
        cmocka_unit_test(the_corners_of_a_volume_are_the_corners_of_clip_space),
        cmocka_unit_test(closed_form_inverses_undo_every_projection),
        cmocka_unit_test(unproject_undoes_project_in_any_window),
        cmocka_unit_test(projection_keeps_lines_their_order_and_their_cross_ratio),
        cmocka_unit_test(oblique_projection_slides_points_by_their_depth),
        cmocka_unit_test(a_tile_shows_points_at_the_pixels_of_the_whole_image),
        cmocka_unit_test(intrinsics_follow_the_pinhole_model_of_opencv),
        cmocka_unit_test(degenerate_projections_are_refused_by_value),
        cmocka_unit_test(points_with_no_image_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
