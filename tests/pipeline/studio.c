/* The built-in surroundings, as a white metal ball shows them. Seen from afar, a mirror ball has
 * every direction once, and gives each the same area. */
#include "rig.h"

enum { SIDE = 128 };

/* Dim enough that nothing clips. */
static const float DIMMED = 0.1F;

static bool ball_normal(int x, int y, zs_vec3 *normal)
{
    *normal = (zs_vec3){(2.0 * x + 1) / SIDE - 1, (2.0 * y + 1) / SIDE - 1, 0};
    const double rest = 1 - zs_vec3_dot(*normal, *normal);
    normal->z = sqrt(fmax(rest, 0));
    return rest > 0;
}

static Rig *draw_ball(float roughness, zs_mat4 turn)
{
    Rig *rig = rig_open((zs_target_desc){.width = SIDE, .height = SIDE, .srgb = true});
    rig->state.raster.shading = ZS_SHADING_PER_PIXEL;
    rig->state.lighting = (zs_lighting){.enabled = true,
                                        .physical = {ZS_WORKFLOW_METALLIC_ROUGHNESS, 1, roughness,
                                                     .studio = DIMMED, .studio_matrix = turn}};
    Vertex *points = allocate_or_fail((size_t)SIDE * SIDE, sizeof *points);
    size_t count = 0;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            points[count] = vertex_at(x + 0.5, y + 0.5, 0.5, WHITE);
            count += ball_normal(x, y, &points[count].normal);
        }
    }
    rig_draw(rig, ZS_POINTS, points, count);
    free(points);
    return rig;
}

static double radiance_at(Rig *rig, int x, int y)
{
    const uint8_t *pixel = color_at(rig, x, y);
    assert_true(pixel[0] < 255 && pixel[0] == pixel[1] && pixel[0] == pixel[2]);
    return srgb_decode(pixel[0] / 255.0) / DIMMED;
}

/* The mean of what a mirror ball shows, weighted by the cosine from `facing`. */
static double gather(Rig *mirror, zs_vec3 facing)
{
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        zs_vec3 n;
        if (!ball_normal(i % SIDE, i / SIDE, &n))
            continue;
        const zs_vec3 way = {2 * n.z * n.x, 2 * n.z * n.y, 2 * n.z * n.z - 1};
        const double weight = fmax(zs_vec3_dot(way, facing), 0);
        sum += weight * radiance_at(mirror, i % SIDE, i / SIDE);
        weights += weight;
    }
    return sum / weights;
}

static void a_matte_surface_shows_the_integral_of_what_a_mirror_shows(void **state)
{
    (void)state;
    Rig *mirror = draw_ball(0, (zs_mat4){0});
    Rig *matte = draw_ball(1, (zs_mat4){0});
    for (int y = 4; y < SIDE; y += 20) {
        for (int x = 4; x < SIDE; x += 20) {
            zs_vec3 normal;
            if (ball_normal(x, y, &normal))
                assert_near(radiance_at(matte, x, y), gather(mirror, normal), 0.06);
        }
    }
    assert_near(radiance_at(matte, SIDE / 2, SIDE / 2), 0.95, 0.1);
    rig_close(mirror);
    rig_close(matte);
}

static void roughness_spreads_the_light_and_no_direction_is_black(void **state)
{
    (void)state;
    double last_peak = INFINITY;
    double mirrored = 0;
    for (int tenths = 0; tenths <= 10; tenths += 2) {
        Rig *rig = draw_ball((float)tenths / 10, (zs_mat4){0});
        double peak = 0;
        for (int i = 0; i < SIDE * SIDE; i++) {
            if (!is_drawn(rig, i % SIDE, i / SIDE))
                continue;
            assert_true(radiance_at(rig, i % SIDE, i / SIDE) > 0.02);
            peak = fmax(peak, radiance_at(rig, i % SIDE, i / SIDE));
        }
        assert_true(peak < last_peak);
        last_peak = peak;
        const double frontal = gather(rig, (zs_vec3){0, 0, 1});
        mirrored = tenths ? mirrored : frontal;
        assert_near(frontal, mirrored, 0.2 * mirrored);
        rig_close(rig);
    }
}

static void the_matrix_turns_it_whatever_its_scale_and_shift(void **state)
{
    (void)state;
    const zs_mat4 turn =
        zs_mat4_multiply(zs_mat4_multiply(zs_translate((zs_vec3){1, 2, 3}), zs_rotate_z(90)),
                         zs_scale((zs_vec3){3, 3, 3}));
    Rig *upright = draw_ball(0.3F, (zs_mat4){0});
    Rig *turned = draw_ball(0.3F, turn);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            assert_near(color_at(turned, SIDE - 1 - y, x)[0], color_at(upright, x, y)[0], 1);
    rig_close(upright);
    rig_close(turned);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_matte_surface_shows_the_integral_of_what_a_mirror_shows),
        cmocka_unit_test(roughness_spreads_the_light_and_no_direction_is_black),
        cmocka_unit_test(the_matrix_turns_it_whatever_its_scale_and_shift)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
