/* Four samples a pixel. Where they lie is not promised, so these tests do not depend on it. */
#include "rig.h"

static Rig *multisampled_rig(bool srgb)
{
    return rig_open((zs_target_desc){
        .width = 96, .height = 80, .samples = 4, .srgb = srgb, .stencil = true, .ids = true});
}

/* Also checks that each pixel's red is a whole number of quarters. */
static double red_area(Rig *rig)
{
    double area = 0;
    for (int y = 0; y < rig->rect.height; y++) {
        for (int x = 0; x < rig->rect.width; x++) {
            const double quarters = color_at(rig, x, y)[0] / 63.75;
            assert_near(quarters, round(quarters), 0.012);
            area += round(quarters) / 4;
        }
    }
    return area;
}

static void draw_up_to(Rig *rig, double right, zs_color color)
{
    Vertex corners[4];
    make_quad(corners, rig->rect, 0.5, color);
    corners[1].position.x = corners[2].position.x = right;
    rig_draw(rig, ZS_QUADS, corners, 4);
}

static void an_edge_passes_through_five_levels_of_cover(void **state)
{
    (void)state;
    Rig *rig = multisampled_rig(false);
    for (int quarters = 0; quarters <= 4; quarters++) {
        rig_wipe(rig);
        draw_up_to(rig, 10 + quarters / 4.0, WHITE);
        const double cover = quarters / 4.0;
        assert_color(rig, 9, 7, WHITE, 0);
        assert_color(rig, 10, 7, RGBA(cover, cover, cover, cover), 0);
        assert_color(rig, 11, 7, NOTHING, 0);
    }
    rig_close(rig);
}

static void samples_are_averaged_in_linear_light_on_an_srgb_target(void **state)
{
    (void)state;
    Rig *rig = multisampled_rig(true);
    rig_clear(rig, (zs_clear_desc){.color = BLUE});
    draw_up_to(rig, 10.25, RED);
    assert_color(rig, 10, 7, RGBA(srgb_encode(0.25), 0, srgb_encode(0.75), 1), 0.5);
    rig_close(rig);
}

static void the_cover_of_tiny_triangles_adds_up_to_their_area(void **state)
{
    (void)state;
    Random random = {1};
    Rig *rig = multisampled_rig(false);
    Vertex specks[3 * 48 * 40];
    for (int i = 0; i < 48 * 40; i++) {
        const int row = i / 48;
        const double x = 2 * (i % 48) + random_real(&random, 0, 1);
        const double y = 2 * row + random_real(&random, 0, 1);
        for (int corner = 0; corner < 3; corner++)
            specks[3 * i + corner] =
                vertex_at(x + 0.6 * (corner == 1), y + 0.6 * (corner == 2), 0.5, RED);
    }
    rig_draw(rig, ZS_TRIANGLES, specks, COUNT_OF(specks));
    assert_near(red_area(rig), 48 * 40 * 0.18, 20);
    rig_close(rig);
}

static void a_mesh_touches_each_sample_once(void **state)
{
    (void)state;
    Random random = {2};
    Rig *rig = multisampled_rig(false);
    rig_accumulate(rig);
    for (int cells = 3; cells < 100; cells *= 3) {
        Vertex *mesh = jittered_grid(&random, RECT(-9, -9, 120, 100), cells, RGBA(0.4, 0, 0, 0));
        rig_wipe(rig);
        rig_draw(rig, ZS_TRIANGLES, mesh, 6 * cells * cells);
        for (int i = 0; i < 96 * 80; i++)
            assert_color(rig, i % 96, i / 96, RGBA(0.4, 0, 0, 0), 0);
        free(mesh);
    }
    rig_close(rig);
}

static void depth_and_stencil_are_kept_for_each_sample(void **state)
{
    (void)state;
    Rig *rig = multisampled_rig(false);
    Vertex slope[4];
    make_quad(slope, RECT(0, 0, 41, 80), 0.25, RED);
    slope[1].position.z = slope[2].position.z = 0.75;
    rig_fill(rig, 0.5, BLUE);
    rig->state.stencil.pass = ZS_STENCIL_INCREMENT;
    rig_draw(rig, ZS_QUADS, slope, 4);
    assert_color(rig, 20, 7, RGBA(0.5, 0, 0.5, 1), 0);
    rig->state.stencil = (zs_stencil){.compare = ZS_COMPARE_EQUAL, .reference = 0};
    rig_fill(rig, 0.1, GREEN);
    assert_color(rig, 20, 7, RGBA(0.5, 0.5, 0, 1), 0);
    assert_int_equal(stencil_at(rig, 19, 7), 1);
    assert_int_equal(stencil_at(rig, 21, 7), 0);
    rig_close(rig);
}

static void lines_are_rectangles_and_points_have_their_unrounded_size(void **state)
{
    (void)state;
    Rig *rig = multisampled_rig(false);
    rig->state.raster = (zs_raster){.line_width = 2.5F, .point_size = 20.5F};
    const Vertex ends[] = {vertex_at(20.3, 20.1, 0.5, RED), vertex_at(80.3, 65.1, 0.5, RED)};
    rig_draw(rig, ZS_LINES, ends, 2);
    assert_near(red_area(rig), 75 * 2.5, 6);
    rig_wipe(rig);
    rig_draw(rig, ZS_POINTS, ends, 1);
    const double area = red_area(rig);
    assert_near(area, (is_drawn(rig, 11, 11) ? 1 : M_PI / 4) * 20.5 * 20.5, 6);
    rig_close(rig);
}

static void single_sample_coverage_gives_the_colours_of_one_sample(void **state)
{
    (void)state;
    Random random = {3};
    Rig *rigs[] = {multisampled_rig(false), rig_of_size(96, 80)};
    Vertex triangles[3 * 30];
    for (size_t i = 0; i < COUNT_OF(triangles); i++) {
        const zs_vec3 place = random_vec3(&random, 55);
        triangles[i] = vertex_at(48 + place.x, 40 + place.y, 0.5, random_color(&random));
    }
    for (int i = 0; i < 2; i++) {
        rigs[i]->state.raster.single_sample = true;
        rigs[i]->state.depth.compare = ZS_COMPARE_ALWAYS;
        rig_draw(rigs[i], ZS_TRIANGLES, triangles, COUNT_OF(triangles));
        rig_draw(rigs[i], ZS_LINES, triangles, COUNT_OF(triangles));
    }
    assert_same_picture(rigs[0], rigs[1]);
    rig_close(rigs[0]);
    rig_close(rigs[1]);
}

static void samples_last_from_one_finish_to_the_next_and_a_write_sets_them_all(void **state)
{
    (void)state;
    Rig *rig = multisampled_rig(false);
    draw_up_to(rig, 10.5, RED);
    assert_color(rig, 10, 7, RGBA(0.5, 0, 0, 0.5), 0);
    const uint8_t blue[] = {0, 0, 255, 255};
    assert_ok(zs_target_write(rig->target, &(zs_region){.rect = {10, 8, 1, 1}}, blue, sizeof blue,
                              &error));
    rig_fill(rig, 0.75, GREEN);
    assert_color(rig, 10, 7, RGBA(0.5, 0.5, 0, 1), 0);
    assert_color(rig, 10, 8, RGBA(0, 0.5, 0.5, 1), 0);
    rig_close(rig);
}

static void skipped_samples_keep_their_colour_and_depth(void **state)
{
    (void)state;
    Rig *rig = multisampled_rig(false);
    for (uint32_t skipped = 0; skipped < 16; skipped++) {
        const double share = __builtin_popcount(skipped) / 4.0;
        rig_wipe(rig);
        rig->state.raster.skip_samples = skipped;
        rig_fill(rig, 0.3, RED);
        rig->state.raster.skip_samples = 0;
        rig_fill(rig, 0.6, GREEN);
        assert_color(rig, 50, 50, RGBA(1 - share, share, 0, 1), 0);
    }
    rig_close(rig);
}

static void alpha_becomes_coverage_and_then_one_with_four_samples_only(void **state)
{
    (void)state;
    Rig *rig = multisampled_rig(false);
    rig->state.raster.alpha_to_coverage = true;
    for (int i = 0; i <= 20; i++) {
        const double alpha = i / 20.0;
        const double share = round(4 * alpha) / 4;
        rig->state.raster.alpha_to_one = i % 2;
        rig_wipe(rig);
        rig_fill(rig, 0.5, RGBA(1, 0, 0, alpha));
        assert_color(rig, 50, 50, RGBA(share, 0, 0, share * (i % 2 ? 1 : alpha)), 0.5);
    }
    rig_close(rig);
    rig = rig_of_size(4, 4);
    rig->state.raster =
        (zs_raster){.skip_samples = 15, .alpha_to_coverage = true, .alpha_to_one = true};
    rig_fill(rig, 0.5, RGBA(1, 0, 0, 0.1));
    assert_color(rig, 1, 1, RGBA(1, 0, 0, 0.1), 0);
    rig_close(rig);
}

static void a_point_below_the_fade_size_keeps_it_and_loses_alpha(void **state)
{
    (void)state;
    Rig *rig = multisampled_rig(false);
    rig->state.raster.point_size = 6;
    rig->state.raster.point_attenuation = (zs_point_attenuation){{4}, .fade_size = 4};
    const Vertex point = vertex_at(10, 10, 0.5, RED);
    rig_draw(rig, ZS_POINTS, &point, 1);
    assert_drawn_rect(rig, RECT(8, 8, 4, 4));
    assert_color(rig, 8, 8, RGBA(1, 0, 0, 9 / 16.0), 0);
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edge_passes_through_five_levels_of_cover),
        cmocka_unit_test(samples_are_averaged_in_linear_light_on_an_srgb_target),
        cmocka_unit_test(the_cover_of_tiny_triangles_adds_up_to_their_area),
        cmocka_unit_test(a_mesh_touches_each_sample_once),
        cmocka_unit_test(depth_and_stencil_are_kept_for_each_sample),
        cmocka_unit_test(lines_are_rectangles_and_points_have_their_unrounded_size),
        cmocka_unit_test(single_sample_coverage_gives_the_colours_of_one_sample),
        cmocka_unit_test(samples_last_from_one_finish_to_the_next_and_a_write_sets_them_all),
        cmocka_unit_test(skipped_samples_keep_their_colour_and_depth),
        cmocka_unit_test(alpha_becomes_coverage_and_then_one_with_four_samples_only),
        cmocka_unit_test(a_point_below_the_fade_size_keeps_it_and_loses_alpha),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
