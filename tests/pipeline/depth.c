/* What the depth buffer stores, and what it lets through. */
#include "rig.h"

static Rig *depth_rig(zs_depth_format format)
{
    return rig_open((zs_target_desc){.width = 37, .height = 21, .depth = format});
}

static void apply_scale(Rig *rig, const zs_depth_scale *scale, zs_clip_depth clip_depth)
{
    const double half = scale->orthographic ? 1 : scale->near_distance;
    rig_set_volume(rig,
                   (zs_volume){-half, half, -half, half, scale->near_distance, scale->far_distance,
                               scale->orthographic, clip_depth, scale->reversed});
    rig->state.depth =
        (zs_depth){.compare = ZS_COMPARE_ALWAYS,
                   .range = scale->range,
                   .mapping = scale->mapping,
                   .mapping_near = scale->reversed ? scale->far_distance : scale->near_distance,
                   .mapping_far = scale->reversed ? scale->near_distance : scale->far_distance};
}

/* Square to the view, and so wide that it is clipped on every side. */
static void draw_wall(Rig *rig, double distance, zs_color color)
{
    const double reach = 3 * distance + 5;
    const Vertex wall[] = {
        vertex_at(-reach, -reach, -distance, color), vertex_at(reach, -reach, -distance, color),
        vertex_at(reach, reach, -distance, color), vertex_at(-reach, reach, -distance, color)};
    rig_draw(rig, ZS_QUADS, wall, 4);
}

static void assert_code_everywhere(Rig *rig, uint32_t code)
{
    for (int y = 0; y < rig->rect.height; y++)
        for (int x = 0; x < rig->rect.width; x++)
            assert_that(depth_at(rig, x, y) == code, "the code at (%d, %d) is %u, not %u", x, y,
                        depth_at(rig, x, y), code);
}

static void assert_wall_code(zs_depth_scale scale, double distance, uint32_t code)
{
    Rig *rig = depth_rig(scale.format);
    apply_scale(rig, &scale, ZS_CLIP_DEPTH_NEGATIVE_ONE);
    rig->state.transform.precision = ZS_PRECISION_DOUBLE;
    draw_wall(rig, distance, RED);
    assert_code_everywhere(rig, code);
    rig_close(rig);
}

static void walls_store_the_worked_codes(void **state)
{
    (void)state;
    assert_wall_code((zs_depth_scale){1, 10, .format.bits = 4}, 3, 11);
    assert_wall_code((zs_depth_scale){1, 10, .format.bits = 16}, 3, 48544);
    assert_wall_code((zs_depth_scale){1, 10, .format.bits = 32}, 3, 3181457255);
    assert_wall_code((zs_depth_scale){1, 1000, .format.bits = 8}, 500, 254);
    assert_wall_code((zs_depth_scale){1, 1000, .format.bits = 16}, 500, 65469);
    assert_wall_code((zs_depth_scale){0.1, 1000, .format.bits = 24}, 100, 16762113);
    assert_wall_code((zs_depth_scale){0.001, 1000000, .format.bits = 24}, 100, 16777047);
}

static void every_width_stores_the_code_of_integer_arithmetic(void **state)
{
    (void)state;
    /* With near 1 and far 84, z = 84 (d - 1) / 83 d. The prime 83 divides no 2^k - 1 here, so no
     * product is whole and no rounding can tip it. */
    for (uint32_t bits = 1; bits <= 32; bits++) {
        for (uint64_t distance = 2; distance < 80; distance += 37) {
            const uint64_t above = ((UINT64_C(1) << bits) - 1) * 84 * (distance - 1);
            const uint64_t below = 83 * distance;
            zs_depth_scale scale = {1, 84, .format.bits = bits};
            assert_wall_code(scale, (double)distance, (uint32_t)(above / below));
            scale.format.rounding = ZS_ROUND_NEAREST;
            assert_wall_code(scale, (double)distance,
                             (uint32_t)((2 * above + below) / (2 * below)));
        }
    }
}

static void both_ends_of_the_range_are_stored_at_every_width_and_precision(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < 4 * 32; i++) {
        const zs_depth_format format = {.bits = i / 4 + 1, .rounding = (zs_depth_rounding)(i % 2)};
        const uint32_t largest = UINT32_MAX >> (32 - format.bits);
        Rig *rig = depth_rig(format);
        rig->state.transform.precision = i & 2 ? ZS_PRECISION_SINGLE : ZS_PRECISION_DOUBLE;
        assert_code_everywhere(rig, largest);
        rig_fill(rig, 0, RED);
        assert_code_everywhere(rig, 0);
        rig->state.depth.compare = ZS_COMPARE_GREATER;
        rig_fill(rig, 1, RED);
        assert_code_everywhere(rig, largest);
        rig_close(rig);
    }
}

static void a_slope_is_within_one_code_of_its_plane(void **state)
{
    (void)state;
    Random random = {1};
    for (uint32_t bits = 1; bits <= 32; bits++) {
        Rig *rig = rig_open((zs_target_desc){.width = 256, .height = 128, .depth.bits = bits});
        rig->state.transform.precision = bits > 16 ? ZS_PRECISION_DOUBLE : ZS_PRECISION_AUTO;
        const zs_vec3 slope = random_vec3(&random, 0.0012);
        const int cells = bits % 2 ? 1 : 32;
        Vertex *mesh = jittered_grid(&random, rig->rect, cells, RED);
        for (int i = 0; i < 6 * cells * cells; i++) {
            zs_vec4 *p = &mesh[i].position;
            p->x = rint(256 * p->x) / 256;
            p->y = rint(256 * p->y) / 256;
            p->z = 0.5 + slope.x * p->x + slope.y * p->y;
        }
        rig_draw(rig, ZS_TRIANGLES, mesh, 6 * cells * cells);
        for (int y = 0; y < 128; y++)
            for (int x = 0; x < 256; x++)
                assert_near(depth_at(rig, x, y),
                            floor((ldexp(1, (int)bits) - 1) *
                                  (0.5 + slope.x * (x + 0.5) + slope.y * (y + 0.5))),
                            1);
        free(mesh);
        rig_close(rig);
    }
}

static void each_comparison_lets_through_what_it_names(void **state)
{
    (void)state;
    const zs_depth_format formats[] = {
        {.bits = 3}, {.bits = 24}, {.bits = 32}, {.type = ZS_DEPTH_FLOAT}};
    for (size_t i = 0; i < 2 * COUNT_OF(formats); i++) {
        Rig *rig = depth_rig(formats[i / 2]);
        for (zs_compare compare = ZS_COMPARE_NEVER; compare <= ZS_COMPARE_ALWAYS; compare++) {
            for (int quarters = 1; quarters <= 3; quarters++) {
                rig->state.depth = (zs_depth){.compare = ZS_COMPARE_ALWAYS};
                rig_fill(rig, 0.5, RED);
                const uint32_t before = depth_at(rig, 5, 5);
                rig->state.depth = (zs_depth){.compare = compare, .read_only = i % 2};
                rig_fill(rig, quarters / 4.0, GREEN);
                const bool passes = comparison_holds(compare, quarters, 2);
                assert_color(rig, 5, 5, passes ? GREEN : RED, 0);
                assert_int_equal(depth_at(rig, 5, 5) != before,
                                 passes && quarters != 2 && i % 2 == 0);
            }
        }
        rig_close(rig);
    }
}

/* A plane that recedes to the right, through (0, 0, -6), so each pixel has its own distance. */
static void assert_ramp_decodes(Rig *rig, const zs_depth_scale *scale, zs_clip_depth clip_depth,
                                zs_precision precision)
{
    rig_wipe(rig);
    apply_scale(rig, scale, clip_depth);
    rig->state.transform.precision = precision;
    /* Clipping leaves only the window's corners, which snapping does not move. */
    const Vertex ramp[] = {vertex_at(-8, -200, -2, RED), vertex_at(30, 0, -21, RED),
                           vertex_at(-8, 200, -2, RED)};
    rig_draw(rig, ZS_TRIANGLES, ramp, 3);
    for (int x = 0; x < 37; x++) {
        const double across = (x + 0.5) / 18.5 - 1;
        const double distance = scale->orthographic ? 6 + across / 2 : 6 / (1 - across / 2);
        const double rounding = precision == ZS_PRECISION_SINGLE ? 2e-4 : 1e-9;
        for (int y = 0; y < 21; y += 4)
            assert_that(fabs(zs_depth_code_distance(scale, depth_at(rig, x, y)) - distance) <=
                            2 * zs_depth_step(scale, distance) + rounding,
                        "mapping %d, precision %d: (%d, %d) decodes to %.12g, not %.12g",
                        scale->mapping, precision, x, y,
                        zs_depth_code_distance(scale, depth_at(rig, x, y)), distance);
    }
}

static void every_mapping_decodes_to_the_true_distance_at_each_pixel(void **state)
{
    (void)state;
    const zs_depth_format formats[] = {{.bits = 12, .rounding = ZS_ROUND_NEAREST},
                                       {.bits = 24},
                                       {.bits = 32},
                                       {.type = ZS_DEPTH_FLOAT}};
    for (size_t f = 0; f < COUNT_OF(formats); f++) {
        Rig *rig = depth_rig(formats[f]);
        for (unsigned i = 0; i < 3 * 32; i++) {
            zs_depth_scale scale = {1,
                                    40,
                                    .orthographic = i & 1,
                                    .reversed = i & 2,
                                    .range = {i & 4, 0.9, 0.2},
                                    .format = formats[f],
                                    .mapping = (zs_depth_mapping)(i / 32)};
            const zs_clip_depth clip_depth =
                i & 8 ? ZS_CLIP_DEPTH_ZERO : ZS_CLIP_DEPTH_NEGATIVE_ONE;
            const zs_precision precision = i & 16 ? ZS_PRECISION_SINGLE : ZS_PRECISION_DOUBLE;
            assert_ramp_decodes(rig, &scale, clip_depth, precision);
            scale.far_distance = INFINITY;
            if (zs_depth_check(&scale, NULL) == ZS_OK)
                assert_ramp_decodes(rig, &scale, clip_depth, precision);
        }
        rig_close(rig);
    }
}

/* Whether the nearer wall, drawn second, fails to show anywhere. It never shows in part. */
static bool walls_tie(Rig *rig, double nearer, double farther)
{
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    draw_wall(rig, farther, NOTHING);
    rig->state.depth.compare = ZS_COMPARE_LESS;
    draw_wall(rig, nearer, RED);
    const int shown = count_drawn(rig, rig->rect);
    assert_true(shown == 0 || shown == rig->rect.width * rig->rect.height);
    return shown == 0;
}

static void walls_a_step_apart_never_tie_and_walls_within_a_code_always_do(void **state)
{
    (void)state;
    Random random = {2};
    const uint32_t widths[] = {4, 8, 16, 24, 32};
    for (size_t i = 0; i < 3 * COUNT_OF(widths); i++) {
        const zs_depth_scale scale = {1, 50, .mapping = (zs_depth_mapping)(i % 3),
                                      .format.bits = widths[i / 3]};
        Rig *rig = depth_rig(scale.format);
        apply_scale(rig, &scale, ZS_CLIP_DEPTH_NEGATIVE_ONE);
        rig->state.transform.precision = ZS_PRECISION_DOUBLE;
        for (int trial = 0; trial < 60; trial++) {
            const double distance = random_real(&random, 1.1, widths[i / 3] == 4 ? 6 : 35);
            const double step = zs_depth_step(&scale, distance);
            const double start = zs_depth_code_distance(&scale, zs_depth_code(&scale, distance));
            assert_false(walls_tie(rig, distance, distance + 1.001 * step));
            assert_false(walls_tie(rig, start + 0.999 * step, start + 1.001 * step));
            assert_true(walls_tie(rig, start + 0.001 * step, start + 0.999 * step));
        }
        rig_close(rig);
    }
}

static void reversed_float_depth_separates_what_fixed_depth_cannot(void **state)
{
    (void)state;
    zs_depth_scale scale = {0.1, INFINITY, .reversed = false};
    Rig *rig = depth_rig(scale.format);
    apply_scale(rig, &scale, ZS_CLIP_DEPTH_NEGATIVE_ONE);
    rig->state.transform.precision = ZS_PRECISION_DOUBLE;
    assert_true(walls_tie(rig, 50000, 50000.1));
    rig_close(rig);

    scale = (zs_depth_scale){0.1, INFINITY, .reversed = true, .format.type = ZS_DEPTH_FLOAT};
    rig = depth_rig(scale.format);
    apply_scale(rig, &scale, ZS_CLIP_DEPTH_ZERO);
    rig->state.depth.compare = ZS_COMPARE_GREATER;
    rig_clear(rig, (zs_clear_desc){.use_depth = true, .depth = 0});
    draw_wall(rig, 50000.1, NOTHING);
    draw_wall(rig, 50000, RED);
    draw_wall(rig, 50000.1, NOTHING);
    assert_drawn_rect(rig, rig->rect);
    assert_near(zs_depth_code_distance(&scale, depth_at(rig, 9, 9)), 50000, 0.02);
    rig_close(rig);
}

static void depth_clamp_keeps_what_near_and_far_would_cut(void **state)
{
    (void)state;
    Rig *rig = rig_open((zs_target_desc){.width = 64, .height = 4, .depth.bits = 8});
    const Vertex ramp[] = {vertex_at(0, 0, -0.5, RED), vertex_at(64, 0, 1.5, RED),
                           vertex_at(64, 4, 1.5, RED), vertex_at(0, 4, -0.5, RED)};
    rig_draw(rig, ZS_QUADS, ramp, 4);
    assert_drawn_rect(rig, RECT(16, 0, 32, 4));
    rig->state.depth =
        (zs_depth){.compare = ZS_COMPARE_ALWAYS, .clamp = true, .range = {true, 0.75, 0.25}};
    rig_draw(rig, ZS_QUADS, ramp, 4);
    assert_drawn_rect(rig, rig->rect);
    for (int x = 0; x < 64; x++)
        assert_int_equal(depth_at(rig, x, 1),
                         (int)(255 * (0.75 - 0.5 * fmin(fmax((x - 15.5) / 32, 0), 1))));

    rig_wipe(rig);
    rig_set_frustum(rig, 1, 10);
    draw_wall(rig, -2, RED);
    assert_int_equal(count_drawn(rig, rig->rect), 0);
    draw_wall(rig, 0.01, RED);
    assert_drawn_rect(rig, rig->rect);
    rig_close(rig);
}

static void polygon_offset_adds_slope_and_units(void **state)
{
    (void)state;
    Rig *rig = rig_open((zs_target_desc){.width = 64, .height = 64, .depth.bits = 16});
    const double slope = 1 / 256.0;
    const Vertex ramp[] = {vertex_at(0, 0, 0.25, RED), vertex_at(64, 0, 0.25, RED),
                           vertex_at(0, 64, 0.25 + 64 * slope, RED)};
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    rig->state.raster.offset =
        (zs_polygon_offset){.line = true, .point = true, .factor = 9, .units = 9};
    rig_draw(rig, ZS_TRIANGLES, ramp, 3);
    const double plain = depth_at(rig, 10, 10);
    assert_near(plain, 65535 * (0.25 + 10.5 * slope), 1);
    rig->state.raster.offset = (zs_polygon_offset){.fill = true, .factor = -2, .units = 30};
    rig_draw(rig, ZS_TRIANGLES, ramp, 3);
    assert_near(depth_at(rig, 10, 10), plain - 2 * slope * 65535 + 30, 1);
    rig->state.raster.offset.units = -1e9F;
    rig_draw(rig, ZS_TRIANGLES, ramp, 3);
    assert_int_equal(depth_at(rig, 10, 10), 0);
    rig_close(rig);
}

static void one_unit_of_offset_wins_a_tie_in_every_format(void **state)
{
    (void)state;
    Random random = {3};
    for (uint32_t bits = 4; bits <= 33; bits++) {
        Rig *rig = depth_rig(bits == 33 ? (zs_depth_format){.type = ZS_DEPTH_FLOAT}
                                        : (zs_depth_format){.bits = bits});
        for (int trial = 0; trial < 20; trial++) {
            const double z = random_real(&random, 0.2, 0.9);
            rig_wipe(rig);
            rig->state.raster.offset.fill = false;
            rig_fill(rig, z, NOTHING);
            rig->state.raster.offset = (zs_polygon_offset){.fill = true, .units = -1};
            rig_fill(rig, z, RED);
            assert_that(is_drawn(rig, 9, 9), "%u bits: z = %.9g still ties", bits, z);
        }
        rig_close(rig);
    }
}

/* A ramp that the frustum clips, with each corner multiplied through by a w of its own. */
static void linear_and_log_depth_measure_the_point_whatever_its_w(void **state)
{
    (void)state;
    enum { SIDE = 32 };
    const double ws[4] = {0.5, 3, 7, 1.25};
    Vertex ramp[4];
    make_quad(ramp, RECT(-3, -30, 33, 60), 0, WHITE);
    for (int i = 0; i < 4; i++) {
        const zs_vec4 at = ramp[i].position;
        ramp[i].position = (zs_vec4){at.x * ws[i], at.y * ws[i], -(2 + at.x / 2) * ws[i], ws[i]};
    }
    for (int i = 0; i < 4; i++) {
        const bool is_log = i & 1;
        Rig *rig = rig_of_size(SIDE, SIDE);
        rig_set_frustum(rig, 1, 100);
        rig->state.transform.precision = i & 2 ? ZS_PRECISION_DOUBLE : ZS_PRECISION_SINGLE;
        rig->state.depth = (zs_depth){.mapping = is_log ? ZS_MAPPING_LOG : ZS_MAPPING_LINEAR,
                                      .mapping_near = 1,
                                      .mapping_far = 100};
        rig_draw(rig, ZS_QUADS, ramp, 4);
        for (int x = 0; x < SIDE; x++) {
            const double distance = 2 / (1 - ((x + 0.5) / SIDE - 0.5));
            assert_near(depth_at(rig, x, 9) / (0x1p24 - 1),
                        is_log ? log(distance) / log(100) : (distance - 1) / 99, 1e-4);
        }
        rig_close(rig);
    }
}

/* Its slope along its length is the small difference of two huge terms. */
static void a_needle_keeps_to_its_plane_at_24_bits(void **state)
{
    (void)state;
    enum { SIDE = 1024 };
    Rig *rig = rig_of_size(SIDE, SIDE);
    Random random = {1};
    double worst = 0;
    for (int i = 0; i < 20; i++) {
        const double middle = random_int(&random, 100, 900) + 0.5;
        const double slope = random_real(&random, 0.4, 0.9) / SIDE;
        const Vertex needle[3] = {vertex_at(0.5, 0.5, 0.5 * slope, RED),
                                  vertex_at(1000.5, 1000.5, 1000.5 * slope, RED),
                                  vertex_at(middle + 4 / 256.0, middle, middle * slope, RED)};
        rig_wipe(rig);
        rig_draw(rig, ZS_TRIANGLES, needle, 3);
        assert_true(is_drawn(rig, 990, 990));
        worst = fmax(worst, fabs(depth_at(rig, 990, 990) / (0x1p24 - 1) - 990.5 * slope));
    }
    assert_near(worst, 0, 1e-5);
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(walls_store_the_worked_codes),
        cmocka_unit_test(every_width_stores_the_code_of_integer_arithmetic),
        cmocka_unit_test(both_ends_of_the_range_are_stored_at_every_width_and_precision),
        cmocka_unit_test(a_slope_is_within_one_code_of_its_plane),
        cmocka_unit_test(each_comparison_lets_through_what_it_names),
        cmocka_unit_test(every_mapping_decodes_to_the_true_distance_at_each_pixel),
        cmocka_unit_test(walls_a_step_apart_never_tie_and_walls_within_a_code_always_do),
        cmocka_unit_test(reversed_float_depth_separates_what_fixed_depth_cannot),
        cmocka_unit_test(depth_clamp_keeps_what_near_and_far_would_cut),
        cmocka_unit_test(polygon_offset_adds_slope_and_units),
        cmocka_unit_test(one_unit_of_offset_wins_a_tie_in_every_format),
        cmocka_unit_test(linear_and_log_depth_measure_the_point_whatever_its_w),
        cmocka_unit_test(a_needle_keeps_to_its_plane_at_24_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
