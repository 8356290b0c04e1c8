/* Lines and points, by OpenGL's rules. */
#include "rig.h"

static void draw_line(Rig *rig, double x0, double y0, double x1, double y1)
{
    const Vertex ends[] = {vertex_at(x0, y0, 0.5, WHITE), vertex_at(x1, y1, 0.5, WHITE)};
    rig_draw(rig, ZS_LINES, ends, 2);
}

static void draw_point(Rig *rig, double x, double y, double z)
{
    const Vertex point = vertex_at(x, y, z, WHITE);
    rig_draw(rig, ZS_POINTS, &point, 1);
}

static void a_line_draws_its_first_pixel_and_not_its_last(void **state)
{
    (void)state;
    const struct {
        double x, y;
        zs_rect pixels;
    } cases[] = {{15.5, 10.5, {10, 10, 5, 1}},
                 {5.5, 10.5, {6, 10, 5, 1}},
                 {10.5, 15.5, {10, 10, 1, 5}},
                 {10.5, 5.5, {10, 6, 1, 5}},
                 {10.5, 10.5, {0}}};
    Rig *rig = rig_of_size(32, 32);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig_wipe(rig);
        draw_line(rig, 10.5, 10.5, cases[i].x, cases[i].y);
        assert_drawn_rect(rig, cases[i].pixels);
    }
    rig_close(rig);
}

/* Seen along its longer axis, each step has `width` pixels centred on the true line. */
static void assert_hugs_line(Rig *rig, zs_vec3 from, zs_vec3 to, int width)
{
    const bool steep = fabs(to.y - from.y) > fabs(to.x - from.x);
    const zs_vec3 a = steep ? (zs_vec3){from.y, from.x, 0} : from;
    const zs_vec3 b = steep ? (zs_vec3){to.y, to.x, 0} : to;
    for (int along = 0; along < rig->rect.width; along++) {
        const double middle = a.y + (b.y - a.y) * (along + 0.5 - a.x) / (b.x - a.x);
        int count = 0;
        for (int across = 0; across < rig->rect.height; across++) {
            if (is_drawn(rig, steep ? across : along, steep ? along : across)) {
                assert_near(across + 0.5, middle, width / 2.0 + 0.02);
                count++;
            }
        }
        const double past_an_end =
            fmax(fmin(a.x, b.x) - (along + 0.5), along + 0.5 - fmax(a.x, b.x));
        if (fabs(past_an_end) > 1)
            assert_int_equal(count, past_an_end < 0 ? width : 0);
    }
}

static void lines_of_any_slope_and_width_follow_their_course(void **state)
{
    (void)state;
    Random random = {1};
    Rig *rig = rig_of_size(100, 100);
    for (int trial = 0; trial < 600; trial++) {
        const int width = trial % 2 ? 1 : random_int(&random, 2, 9);
        const zs_vec3 from = zs_vec3_add((zs_vec3){50, 50, 0}, random_vec3(&random, 43));
        const zs_vec3 to = zs_vec3_add((zs_vec3){50, 50, 0}, random_vec3(&random, 43));
        rig->state.raster.line_width = (float)width + random_float(&random, -0.4, 0.4);
        rig_wipe(rig);
        draw_line(rig, from.x, from.y, to.x, to.y);
        assert_hugs_line(rig, from, to, width);
    }
    rig_close(rig);
}

static void strips_and_loops_draw_each_joint_once(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    rig_accumulate(rig);
    const zs_color dim = RGBA(0.2, 0, 0, 0);
    const Vertex path[] = {vertex_at(4.5, 4.5, 0, dim), vertex_at(20.5, 4.5, 0, dim),
                           vertex_at(26.5, 10.5, 0, dim), vertex_at(4.5, 21.5, 0, dim)};
    for (int closed = 0; closed <= 1; closed++) {
        rig_wipe(rig);
        rig_draw(rig, closed ? ZS_LINE_LOOP : ZS_LINE_STRIP, path, 4);
        assert_int_equal(count_drawn(rig, rig->rect), 16 + 6 + 22 + 17 * closed);
        for (int i = 0; i < 32 * 32; i++)
            assert_true(color_at(rig, i % 32, i / 32)[0] <= 51);
    }
    rig_close(rig);
}

static void set_stipple(Rig *rig, uint16_t pattern, uint32_t repeat)
{
    rig->state.raster.line_stipple = true;
    rig->state.raster.line_pattern = pattern;
    rig->state.raster.line_repeat = repeat;
}

static void stipple_starts_at_bit_zero_and_repeats_each_bit(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(600, 3);
    const uint32_t repeats[] = {1, 2, 7, 256};
    for (size_t i = 0; i < COUNT_OF(repeats); i++) {
        set_stipple(rig, 0x1C45, repeats[i]);
        rig_wipe(rig);
        draw_line(rig, 0.5, 0.5, 599.5, 0.5);
        draw_line(rig, 599.5, 2.5, 0.5, 2.5);
        for (uint32_t step = 0; step < 599; step++) {
            const bool set = 0x1C45 >> (step / repeats[i] % 16) & 1;
            assert_int_equal(is_drawn(rig, (int)step, 0), set);
            assert_int_equal(is_drawn(rig, 599 - (int)step, 2), set);
        }
    }
    rig_close(rig);
}

static void stipple_runs_on_along_a_strip_and_restarts_for_each_line(void **state)
{
    (void)state;
    enum { SEGMENTS = 5000, LENGTH = 3 };
    Rig *rig = rig_of_size(SEGMENTS * LENGTH + 1, 2);
    Vertex *strip = allocate_or_fail(SEGMENTS + 1, sizeof *strip);
    Vertex *pairs = allocate_or_fail(2 * SEGMENTS, sizeof *pairs);
    for (int i = 0; i <= SEGMENTS; i++)
        strip[i] = vertex_at(LENGTH * i + 0.5, 0.5, 0.5, WHITE);
    for (int i = 0; i < 2 * SEGMENTS; i++)
        pairs[i] = vertex_at(strip[(i + 1) / 2].position.x, 1.5, 0.5, WHITE);
    set_stipple(rig, 0x1C45, 1);
    rig_draw(rig, ZS_LINE_STRIP, strip, SEGMENTS + 1);
    rig_draw(rig, ZS_LINES, pairs, 2 * SEGMENTS);
    for (int x = 0; x < SEGMENTS * LENGTH; x++) {
        assert_that(is_drawn(rig, x, 0) == (0x1C45 >> x % 16 & 1), "the strip is wrong at %d", x);
        assert_int_equal(is_drawn(rig, x, 1), 0x1C45 >> x % LENGTH & 1);
    }
    free(strip);
    free(pairs);
    rig_close(rig);
}

static void colour_along_a_line_is_perspective_correct(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(200, 1);
    rig_set_frustum(rig, 0.5, 20);
    const Vertex ends[] = {vertex_at(-1, 0, -1, RED), vertex_at(9, 0, -9, GREEN)};
    rig_draw(rig, ZS_LINES, ends, 2);
    for (int x = 1; x < 199; x++) {
        const double across = (x + 0.5) / 100 - 1;
        const double t = (across + 1) / (10 - 8 * across);
        assert_color(rig, x, 0, RGBA(1 - t, t, 0, 1), 0.5);
        const zs_depth_scale scale = {0.5, .far_distance = 20};
        assert_near(zs_depth_code_distance(&scale, depth_at(rig, x, 0)), 1 + 8 * t, 1e-3);
    }
    rig->state.raster.shading = ZS_SHADING_FLAT;
    rig_wipe(rig);
    rig_draw(rig, ZS_LINES, ends, 2);
    assert_color(rig, 3, 0, GREEN, 0);
    rig_close(rig);
}

static void lines_are_clipped_by_every_kind_of_plane(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(64, 64);
    const Vertex through_depth[] = {vertex_at(0.5, 3.5, -0.5, RED), vertex_at(64.5, 3.5, 1.5, RED)};
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    rig_draw(rig, ZS_LINES, through_depth, 2);
    assert_drawn_rect(rig, RECT(16, 3, 32, 1));

    rig_wipe(rig);
    rig->state.transform.clip_plane_count = 2;
    rig->state.transform.clip_planes[0] = (zs_vec4){0, 1, 0, -10.5};
    rig->state.transform.clip_planes[1] = (zs_vec4){0, -1, 0, 30.5};
    draw_line(rig, 7.5, -500, 7.5, 524);
    draw_line(rig, 0, 40, 60, 50);
    assert_drawn_rect(rig, RECT(7, 10, 1, 20));

    rig_wipe(rig);
    rig->state.transform.clip_plane_count = 0;
    rig_set_frustum(rig, 0.1, 10);
    const Vertex past_the_eye[] = {vertex_at(1, 0.001, -64.0 / 33, RED),
                                   vertex_at(1, 0.001, 5, RED)};
    rig_draw(rig, ZS_LINES, past_the_eye, 2);
    assert_int_equal(count_drawn(rig, RECT(48, 32, 15, 1)), 15);
    assert_int_equal(count_drawn(rig, RECT(0, 0, 48, 64)), 0);
    rig_close(rig);
}

static void a_point_is_a_square_round_the_nearest_centre_or_corner(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(600, 300);
    for (int size = 1; size <= 12; size++) {
        rig->state.raster.point_size = (float)size + 0.3F;
        rig_wipe(rig);
        draw_point(rig, 63.7, 64.2, 0.25);
        const int left = size % 2 ? 63 - size / 2 : 64 - size / 2;
        assert_drawn_rect(rig, RECT(left, 64 - size / 2, size, size));
        assert_near(depth_at(rig, 63, 64), 0xFFFFFF / 4.0, 1);
    }
    rig->state.raster.point_size = 1e6F;
    rig_wipe(rig);
    draw_point(rig, 300, 150, 0.5);
    assert_drawn_rect(rig, RECT(172, 22, ZS_MAX_POINT_SIZE, ZS_MAX_POINT_SIZE));
    rig_close(rig);
}

static void a_point_is_clipped_by_its_centre(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    rig->state.raster.point_size = 7;
    rig->state.transform.clip_plane_count = 1;
    rig->state.transform.clip_planes[0] = (zs_vec4){-1, 0, 0, 20};
    draw_point(rig, -0.5, 9, 0.5);
    draw_point(rig, 9, 9, 1.1);
    draw_point(rig, 20.5, 9, 0.5);
    draw_point(rig, 19.5, 0.5, 0.5);
    assert_drawn_rect(rig, RECT(16, 0, 7, 4));
    rig_close(rig);
}

static double total_alpha(Rig *rig)
{
    int sum = 0;
    for (int i = 0; i < 64 * 64; i++)
        sum += color_at(rig, i % 64, i / 64)[3];
    return sum / 255.0;
}

static void smooth_lines_and_points_carry_their_area_in_alpha(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(64, 64);
    rig->state.raster = (zs_raster){
        .smooth_lines = true, .smooth_points = true, .line_width = 2.5F, .point_size = 9.5F};
    draw_line(rig, 10, 10, 50, 40);
    assert_near(total_alpha(rig), 50 * 2.5, 6);
    assert_color(rig, 30, 25, WHITE, 0);
    assert_in_range(color_at(rig, 30, 26)[3], 100, 250);
    rig_wipe(rig);
    draw_point(rig, 30.3, 30.6, 0.5);
    assert_near(total_alpha(rig), M_PI * 4.75 * 4.75, 2);
    assert_int_equal(color_at(rig, 34, 34)[3], 0);
    rig_close(rig);
}

/* OpenGL moves a line down and to the left by a hair before it applies the diamond rule. */
static void a_line_between_two_rows_or_columns_takes_the_lower_or_left(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(160, 160);
    for (int i = 0; i < 8; i++) {
        const bool upright = i & 1;
        const bool backward = i & 2;
        const int length = i & 4 ? 150 : 5;
        Vertex ends[2];
        for (int end = 0; end < 2; end++) {
            const double along = 2.5 + (end != backward ? length : 0);
            ends[end] = vertex_at(upright ? 32 : along, upright ? along : 32, 0.5, WHITE);
        }
        rig_wipe(rig);
        rig_draw(rig, ZS_LINES, ends, 2);
        assert_int_equal(count_drawn(rig, upright ? RECT(31, 0, 1, 160) : RECT(0, 31, 160, 1)),
                         length);
        assert_int_equal(count_drawn(rig, rig->rect), length);
    }
    rig_close(rig);
}

/* 12 / sqrt(1 + 2 d + d d) is 12 / (1 + d). The points of one draw each have their own size. */
static void points_shrink_with_distance_within_their_limits(void **state)
{
    (void)state;
    static const double distances[] = {0.1, 0.5, 1, 2, 11};
    static const int sizes[] = {10, 8, 6, 4, 2};
    Rig *rig = rig_of_size(640, 64);
    rig_set_volume(rig, (zs_volume){0, 640, 0, 64, 0, 20, .orthographic = true});
    rig->state.raster.point_size = 12;
    rig->state.raster.point_attenuation = (zs_point_attenuation){{1, 2, 1}, 2, 10, .fade_size = 9};
    Vertex points[COUNT_OF(sizes)];
    for (int i = 0; i < 5; i++)
        points[i] = vertex_at(128 * i + 10 * !i, 32, -distances[i], WHITE); /* where tiles meet */
    rig_draw(rig, ZS_POINTS, points, 5);
    for (int i = 0; i < 5; i++) {
        const int x = (int)points[i].position.x;
        assert_int_equal(count_drawn(rig, RECT(x - 10, 0, 20, 64)), sizes[i] * sizes[i]);
        assert_color(rig, x - sizes[i] / 2, 32 - sizes[i] / 2, WHITE, 0);
    }
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_draws_its_first_pixel_and_not_its_last),
        cmocka_unit_test(lines_of_any_slope_and_width_follow_their_course),
        cmocka_unit_test(strips_and_loops_draw_each_joint_once),
        cmocka_unit_test(stipple_starts_at_bit_zero_and_repeats_each_bit),
        cmocka_unit_test(stipple_runs_on_along_a_strip_and_restarts_for_each_line),
        cmocka_unit_test(colour_along_a_line_is_perspective_correct),
        cmocka_unit_test(lines_are_clipped_by_every_kind_of_plane),
        cmocka_unit_test(a_point_is_a_square_round_the_nearest_centre_or_corner),
        cmocka_unit_test(a_point_is_clipped_by_its_centre),
        cmocka_unit_test(smooth_lines_and_points_carry_their_area_in_alpha),
        cmocka_unit_test(a_line_between_two_rows_or_columns_takes_the_lower_or_left),
        cmocka_unit_test(points_shrink_with_distance_within_their_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
