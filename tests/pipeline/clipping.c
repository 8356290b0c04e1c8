/* Clipping, against a ray cast through each pixel. */
#include "rig.h"

enum { SIDE = 64 };

static zs_vec4 blend3(const zs_vec4 *v, zs_vec3 weights)
{
    return (zs_vec4){zs_vec3_dot(weights, (zs_vec3){v[0].x, v[1].x, v[2].x}),
                     zs_vec3_dot(weights, (zs_vec3){v[0].y, v[1].y, v[2].y}),
                     zs_vec3_dot(weights, (zs_vec3){v[0].z, v[1].z, v[2].z}),
                     zs_vec3_dot(weights, (zs_vec3){v[0].w, v[1].w, v[2].w})};
}

/* Whether the triangle shows at a place in the window, and with which weights of its corners. */
static bool cast_ray(const zs_transform *transform, const Vertex *triangle, double x, double y,
                     zs_vec3 *weights)
{
    zs_vec4 eye[3];
    zs_vec4 clip[3];
    double across[3];
    double up[3];
    for (int i = 0; i < 3; i++) {
        eye[i] = triangle[i].position;
        clip[i] = zs_mat4_apply(transform->projection, eye[i]);
        across[i] = clip[i].x - (2 * x / SIDE - 1) * clip[i].w;
        up[i] = clip[i].y - (2 * y / SIDE - 1) * clip[i].w;
    }
    const zs_vec3 raw =
        zs_vec3_cross((zs_vec3){across[0], across[1], across[2]}, (zs_vec3){up[0], up[1], up[2]});
    *weights = zs_vec3_scale(raw, 1 / (raw.x + raw.y + raw.z));
    const zs_vec4 hit = blend3(clip, *weights);
    const double lowest_z = transform->clip_depth == ZS_CLIP_DEPTH_ZERO ? 0 : -hit.w;
    bool shows = weights->x >= 0 && weights->y >= 0 && weights->z >= 0 && hit.w > 0 &&
                 hit.z >= lowest_z && hit.z <= hit.w;
    for (uint32_t i = 0; i < transform->clip_plane_count; i++)
        shows &= zs_vec4_dot(transform->clip_planes[i], blend3(eye, *weights)) >= 0;
    return shows;
}

/* Colours the corners red, green and blue, so that a pixel shows its weights. Pixels within 0.02
 * of an outline may go either way. Returns how many are drawn. */
static int assert_matches_rays(Rig *rig, Vertex *triangle)
{
    triangle[0].color = RED;
    triangle[1].color = GREEN;
    triangle[2].color = BLUE;
    rig_wipe(rig);
    rig_draw(rig, ZS_TRIANGLES, triangle, 3);
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int x = i % SIDE;
        const int y = i / SIDE;
        zs_vec3 weights;
        const bool shows = cast_ray(&rig->state.transform, triangle, x + 0.5, y + 0.5, &weights);
        if (!shows && !is_drawn(rig, x, y))
            continue;
        bool certain = true;
        double drift = 0; /* of the weights, over as far as snapping can move them */
        for (int corner = 0; corner < 4; corner++) {
            zs_vec3 beside;
            certain &=
                shows == cast_ray(&rig->state.transform, triangle, x + (corner & 1 ? 0.52 : 0.48),
                                  y + (corner & 2 ? 0.52 : 0.48), &beside);
            drift = fmax(drift, zs_vec3_length(zs_vec3_subtract(beside, weights)));
        }
        if (certain)
            assert_color(rig, x, y, shows ? RGBA(weights.x, weights.y, weights.z, 1) : NOTHING,
                         0.5 + 255 * drift);
    }
    return count_drawn(rig, rig->rect);
}

static void assert_random_triangles_match(Rig *rig, uint32_t plane_count)
{
    Random random = {plane_count};
    int drawn = 0;
    rig->state.transform.clip_plane_count = plane_count;
    for (int trial = 0; trial < 150; trial++) {
        for (uint32_t i = 0; i < plane_count; i++) {
            const zs_vec3 normal = random_vec3(&random, 1);
            rig->state.transform.clip_planes[i] =
                (zs_vec4){normal.x, normal.y, normal.z, 3 * normal.z + 1.5};
        }
        Vertex triangle[3];
        for (int i = 0; i < 3; i++) {
            const zs_vec3 place = random_vec3(&random, 7);
            triangle[i] = vertex_at(place.x, place.y, trial % 5 == i ? 0 : place.z - 3, WHITE);
        }
        rig->state.transform.precision = trial % 2 ? ZS_PRECISION_SINGLE : ZS_PRECISION_DOUBLE;
        drawn += assert_matches_rays(rig, triangle);
    }
    assert_true(drawn > 5 * SIDE * SIDE);
    rig_close(rig);
}

static Rig *frustum_rig(void)
{
    Rig *rig = rig_of_size(SIDE, SIDE);
    rig_set_frustum(rig, 1, 7);
    return rig;
}

static void triangles_that_reach_behind_the_eye_or_to_w_zero_are_cut_right(void **state)
{
    (void)state;
    assert_random_triangles_match(frustum_rig(), 0);
}

static void user_planes_cut_in_eye_space(void **state)
{
    (void)state;
    assert_random_triangles_match(frustum_rig(), 1);
    assert_random_triangles_match(frustum_rig(), ZS_MAX_CLIP_PLANES);
}

static void clip_depth_zero_and_an_infinite_far_plane_are_cut_right(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(SIDE, SIDE);
    rig_set_volume(
        rig, (zs_volume){-1, 2, -1, 1, 1, 7, .clip_depth = ZS_CLIP_DEPTH_ZERO, .reversed = true});
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    assert_random_triangles_match(rig, 2);
    rig = rig_of_size(SIDE, SIDE);
    rig_set_frustum(rig, 1, INFINITY);
    assert_random_triangles_match(rig, 0);
}

static void user_planes_work_under_a_singular_projection(void **state)
{
    (void)state;
    Rig *rig = frustum_rig();
    rig->state.transform.projection = zs_scale((zs_vec3){0.25, 0.25, 0});
    assert_random_triangles_match(rig, 3);
}

static void count_cuts(zs_plane plane, const zs_trace_polygon *polygon, void *user)
{
    uint32_t *counts = user;
    counts[plane] = polygon->count;
}

static void all_fourteen_planes_can_cut_one_triangle(void **state)
{
    (void)state;
    /* The plane x + y + z = 0 meets the clip cube in a hexagon, and eight planes trim its corners.
     */
    Rig *rig = frustum_rig();
    zs_transform *transform = &rig->state.transform;
    transform->projection = zs_mat4_identity();
    transform->clip_plane_count = ZS_MAX_CLIP_PLANES;
    const zs_vec4 planes[] = {{1, -1, 0, 1.8}, {-1, 1, 0, 1.8}, {1, 0, -1, 1.8},  {-1, 0, 1, 1.8},
                              {0, 1, -1, 1.8}, {0, -1, 1, 1.8}, {3, -1, 0, 3.75}, {-3, 1, 0, 3.75}};
    memcpy(transform->clip_planes, planes, sizeof planes);
    Vertex triangle[] = {vertex_at(8, -4, -4, RED), vertex_at(-4, 8, -4, RED),
                         vertex_at(-4, -4, 8, RED)};
    assert_true(assert_matches_rays(rig, triangle) > SIDE * SIDE / 2);

    uint32_t counts[ZS_PLANE_COUNT] = {0};
    const zs_draw_desc draw = draw_of(ZS_TRIANGLES, triangle, 3);
    zs_trace_result *result = allocate_or_fail(1, sizeof *result);
    assert_ok(zs_trace(rig->context, &draw, &(zs_trace_desc){count_cuts, counts}, result, &error));
    assert_int_equal(counts[ZS_PLANE_TOP], 6);
    assert_int_equal(counts[ZS_PLANE_COUNT - 1], 14);
    free(result);
    rig_close(rig);
}

static void geometry_exactly_on_a_plane_is_kept(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(SIDE, SIDE);
    rig->state.depth.compare = ZS_COMPARE_LESS_EQUAL;
    for (int z = 0; z <= 1; z++) {
        rig_wipe(rig);
        rig_fill(rig, z, RED);
        assert_drawn_rect(rig, rig->rect);
    }
    rig_wipe(rig);
    rig->state.transform.clip_plane_count = 2;
    rig->state.transform.clip_planes[0] = (zs_vec4){0, 0, 1, -0.5};
    rig->state.transform.clip_planes[1] = (zs_vec4){1, 0, 0, -16};
    rig_draw_rect(rig, RECT(16, 0, 8, 8), 0.5, RED);
    rig_draw_rect(rig, RECT(0, 20, 16, 8), 0.5, RED);
    assert_drawn_rect(rig, RECT(16, 0, 8, 8));
    rig_close(rig);
}

static void vertices_at_infinity_and_at_the_eye_are_drawn_right(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(SIDE, SIDE);
    rig_set_frustum(rig, 0.5, 1000);
    Vertex ground[] = {vertex_at(0, -1, 0, RED), vertex_at(4, 0, -1, RED),
                       vertex_at(-4, 0, -1, RED)};
    ground[1].position.w = ground[2].position.w = 0;
    rig_draw(rig, ZS_TRIANGLES, ground, 3);
    assert_drawn_rect(rig, RECT(0, 0, SIDE, SIDE / 2));
    Vertex edge_on[] = {vertex_at(0, 0, 0, RED), vertex_at(1, 0, -3, RED),
                        vertex_at(-1, 0, -3, RED)};
    assert_int_equal(assert_matches_rays(rig, edge_on), 0);
    rig_close(rig);
}

static void a_vast_triangle_fills_the_view(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(SIDE, SIDE);
    for (int digits = 3; digits <= 30; digits += 3) {
        const double reach = pow(10, digits);
        const Vertex triangle[] = {vertex_at(-reach, -reach, 0.5, RED),
                                   vertex_at(reach, -0.7 * reach, 0.5, RED),
                                   vertex_at(0.1 * reach, reach, 0.5, RED)};
        rig_wipe(rig);
        rig_draw(rig, ZS_TRIANGLES, triangle, 3);
        assert_that(count_drawn(rig, rig->rect) == SIDE * SIDE, "a reach of %g leaves gaps", reach);
    }
    rig_close(rig);
}

static void a_vertex_that_is_not_finite_drops_its_primitive_and_nothing_else(void **state)
{
    (void)state;
    const zs_primitive primitives[] = {ZS_POINTS, ZS_LINES, ZS_TRIANGLES};
    const double poisons[] = {NAN, INFINITY, -INFINITY};
    Random random = {3};
    for (int trial = 0; trial < 36; trial++) {
        const int size = trial % 3 + 1;
        Vertex all[120];
        Vertex sound[120];
        int sound_count = 0;
        for (int i = 0; i < 120; i++) {
            const zs_vec3 place = random_vec3(&random, 3);
            all[i] = vertex_at(place.x, place.y, place.z - 3, random_color(&random));
            zs_vec4 *position = &all[i].position;
            double *const coordinates[] = {&position->x, &position->y, &position->z, &position->w};
            if (i / size % 5 != 2)
                sound[sound_count++] = all[i];
            else if (i % size == i / 15 % size)
                *coordinates[trial / 9] = poisons[trial / 3 % 3];
        }
        Rig *poisoned = frustum_rig();
        Rig *clean = frustum_rig();
        rig_draw(poisoned, primitives[size - 1], all, 120);
        rig_draw(clean, primitives[size - 1], sound, sound_count);
        assert_same_picture(poisoned, clean);
        rig_close(poisoned);
        rig_close(clean);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_that_reach_behind_the_eye_or_to_w_zero_are_cut_right),
        cmocka_unit_test(user_planes_cut_in_eye_space),
        cmocka_unit_test(clip_depth_zero_and_an_infinite_far_plane_are_cut_right),
        cmocka_unit_test(user_planes_work_under_a_singular_projection),
        cmocka_unit_test(all_fourteen_planes_can_cut_one_triangle),
        cmocka_unit_test(geometry_exactly_on_a_plane_is_kept),
        cmocka_unit_test(vertices_at_infinity_and_at_the_eye_are_drawn_right),
        cmocka_unit_test(a_vast_triangle_fills_the_view),
        cmocka_unit_test(a_vertex_that_is_not_finite_drops_its_primitive_and_nothing_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
