/* Which pixels a triangle covers, against a brute-force rasterizer of integer edge functions. */
#include "rig.h"

typedef struct Subpixel {
    int64_t x, y;
} Subpixel;

static Subpixel snapped(const Vertex *vertex)
{
    return (Subpixel){llrint(256 * vertex->position.x), llrint(256 * vertex->position.y)};
}

static int64_t edge_function(Subpixel from, Subpixel to, Subpixel point)
{
    return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

/* Counter-clockwise with y up, a left edge runs downward and a top edge leftward. */
static bool admits(Subpixel from, Subpixel to, Subpixel point)
{
    const int64_t side = edge_function(from, to, point);
    return side > 0 || (side == 0 && (to.y < from.y || (to.y == from.y && to.x < from.x)));
}

static bool covers(const Subpixel corners[3], int x, int y)
{
    const int64_t area = edge_function(corners[0], corners[1], corners[2]);
    const Subpixel a = corners[0];
    const Subpixel b = corners[area > 0 ? 1 : 2];
    const Subpixel c = corners[area > 0 ? 2 : 1];
    const Subpixel centre = {256 * x + 128, 256 * y + 128};
    return area != 0 && admits(a, b, centre) && admits(b, c, centre) && admits(c, a, centre);
}

/* Marks the covered pixels of `rect` with `number`, and returns how many they are. */
static int paint(int32_t *numbers, zs_rect rect, const Vertex *triangle, int32_t number)
{
    const Subpixel corners[3] = {snapped(triangle), snapped(triangle + 1), snapped(triangle + 2)};
    int64_t lowest = INT64_MAX;
    int64_t highest = INT64_MIN;
    for (int i = 0; i < 3; i++) {
        lowest = corners[i].y < lowest ? corners[i].y : lowest;
        highest = corners[i].y > highest ? corners[i].y : highest;
    }
    int count = 0;
    for (int row = 0; row < rect.height; row++) {
        const int y = rect.y + row;
        for (int column = 0; column < rect.width && 256 * (y + 1) >= lowest && 256 * y <= highest;
             column++) {
            if (covers(corners, rect.x + column, y)) {
                numbers[row * rect.width + column] = number;
                count++;
            }
        }
    }
    return count;
}

/* Draws each triangle nearer than the last, in a colour that spells its number. Returns the sum of
 * their areas in pixels. */
static int assert_exact_coverage(Rig *rig, Vertex *vertices, int triangle_count)
{
    const zs_rect rect = rig->rect;
    int32_t *expected = allocate_or_fail(rect.width * rect.height, sizeof *expected);
    int area = 0;
    for (int i = 0; i < 3 * triangle_count; i++) {
        const int number = i / 3 + 1;
        vertices[i].position.z = 1 - number / 4096.0;
        vertices[i].color = RGBA((number & 255) / 255.0, (number >> 8) / 255.0, 0, 1);
        area += i % 3 == 2 ? paint(expected, rect, &vertices[i - 2], number) : 0;
    }
    rig_wipe(rig);
    rig_draw(rig, ZS_TRIANGLES, vertices, 3 * triangle_count);
    for (int i = 0; i < rect.width * rect.height; i++) {
        const int x = rect.x + i % rect.width;
        const int y = rect.y + i / rect.width;
        const int actual = color_at(rig, x, y)[0] + 256 * color_at(rig, x, y)[1];
        assert_that(actual == expected[i], "(%d, %d) shows triangle %d of %d, not %d", x, y, actual,
                    triangle_count, expected[i]);
    }
    free(expected);
    return area;
}

/* On a grid of subpixels, half pixels or centres, so that edges often pass through centres. */
static double random_near(Random *random, double middle, double reach, int grid)
{
    const double value = middle + random_real(random, -reach, reach);
    return grid == 0   ? floor(256 * value) / 256
           : grid == 1 ? floor(2 * value) / 2
                       : floor(value) + 0.5;
}

static void random_triangle(Random *random, Vertex *triangle, zs_rect around, double reach)
{
    const double x = around.x + random_real(random, 0, around.width);
    const double y = around.y + random_real(random, 0, around.height);
    const int grid = random_int(random, 0, 2);
    for (int i = 0; i < 3; i++)
        triangle[i] = vertex_at(random_near(random, x, reach, grid),
                                random_near(random, y, reach, grid), 0, WHITE);
    zs_vec4 *last = &triangle[2].position;
    switch (random_int(random, 0, 5)) {
    case 0: last->y = triangle[0].position.y; break;
    case 1: last->x = triangle[1].position.x; break;
    case 2: /* a sliver */
        last->x =
            random_near(random, (triangle[0].position.x + triangle[1].position.x) / 2, 0.1, 0);
        last->y =
            random_near(random, (triangle[0].position.y + triangle[1].position.y) / 2, 0.1, 0);
        break;
    default: break;
    }
}

static void assert_random_frames(Rig *rig, int frames, int triangles_a_frame, double largest_reach)
{
    Random random = {(uint64_t)frames};
    Vertex *vertices = allocate_or_fail(3 * triangles_a_frame, sizeof *vertices);
    int area = 0;
    for (int frame = 0; frame < frames; frame++) {
        for (int i = 0; i < triangles_a_frame; i++)
            random_triangle(&random, &vertices[3 * i], rig->rect,
                            largest_reach / (1 << random_int(&random, 0, 3)));
        area += assert_exact_coverage(rig, vertices, triangles_a_frame);
    }
    assert_true(area > rig->rect.width * rig->rect.height);
    free(vertices);
    rig_close(rig);
}

static Rig *unclipped_rig(zs_target_desc desc)
{
    Rig *rig = rig_open(desc);
    rig_set_viewport(rig, RECT(-256, -256, 1024, 1024));
    return rig;
}

static void single_triangles_cover_exactly_their_pixels(void **state)
{
    (void)state;
    assert_random_frames(unclipped_rig((zs_target_desc){.width = 83, .height = 71}), 2000, 1, 100);
}

static void crowds_of_tiny_triangles_cover_exactly_their_pixels(void **state)
{
    (void)state;
    assert_random_frames(unclipped_rig((zs_target_desc){.width = 301, .height = 147}), 20, 3000, 6);
}

static void triangles_of_every_size_take_effect_in_order(void **state)
{
    (void)state;
    assert_random_frames(unclipped_rig((zs_target_desc){.width = 301, .height = 147}), 21, 200, 40);
}

static void double_precision_covers_the_same_pixels(void **state)
{
    (void)state;
    Rig *rig = unclipped_rig((zs_target_desc){.width = 150, .height = 90, .depth.bits = 32});
    assert_random_frames(rig, 60, 50, 30);
}

static void coverage_is_exact_in_the_largest_image(void **state)
{
    (void)state;
    const double reaches[] = {12, 500, 12000};
    for (size_t i = 0; i < COUNT_OF(reaches); i++) {
        Rig *rig = rig_open(
            (zs_target_desc){ZS_MAX_IMAGE_SIZE, ZS_MAX_IMAGE_SIZE, .crop = {20001, 12345, 70, 50}});
        assert_random_frames(rig, 300, 2, reaches[i]);
    }
}

static void vertices_snap_to_the_nearest_subpixel_with_ties_to_even(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(16, 16);
    const double quarters[] = {-3, -2, -1, 0, 1, 2, 3, 6}; /* of a subpixel, past a centre */
    for (size_t i = 0; i < 2 * COUNT_OF(quarters); i++) {
        const double edge = (i % 2 ? 3.5 : 11.5) + quarters[i / 2] / 1024;
        Vertex left[3] = {vertex_at(edge, 1, 0, WHITE), vertex_at(15, 8, 0, WHITE),
                          vertex_at(edge, 15, 0, WHITE)};
        Vertex top[3] = {vertex_at(1, edge, 0, WHITE), vertex_at(8, 1, 0, WHITE),
                         vertex_at(15, edge, 0, WHITE)};
        assert_true(assert_exact_coverage(rig, left, 1) > 0);
        assert_true(assert_exact_coverage(rig, top, 1) > 0);
    }
    rig_close(rig);
}

static void centres_on_left_and_top_edges_are_inside(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(8, 8);
    const Vertex square[] = {vertex_at(1.5, 1.5, 0, RED), vertex_at(4.5, 1.5, 0, RED),
                             vertex_at(4.5, 4.5, 0, RED), vertex_at(1.5, 4.5, 0, RED)};
    rig_draw(rig, ZS_QUADS, square, 4);
    assert_drawn_rect(rig, RECT(1, 2, 3, 3));
    rig_close(rig);
}

static void assert_each_pixel_touched_once(Rig *rig)
{
    for (int y = 0; y < rig->rect.height; y++)
        for (int x = 0; x < rig->rect.width; x++)
            assert_color(rig, x, y, RGBA(0.2, 0, 0, 0), 0);
}

static void a_jittered_mesh_touches_each_pixel_once(void **state)
{
    (void)state;
    Random random = {1};
    Rig *rig = rig_of_size(211, 133);
    rig_accumulate(rig);
    const int sides[] = {2, 7, 23, 60, 190};
    for (size_t i = 0; i < 2 * COUNT_OF(sides); i++) {
        const zs_rect extent = i % 2 ? RECT(-40, -30, 300, 200) : rig->rect;
        Vertex *mesh = jittered_grid(&random, extent, sides[i / 2], RGBA(0.2, 0, 0, 0));
        rig_wipe(rig);
        rig_draw(rig, ZS_TRIANGLES, mesh, 6 * sides[i / 2] * sides[i / 2]);
        assert_each_pixel_touched_once(rig);
        free(mesh);
    }
    rig_close(rig);
}

enum { SLICES = 14, STACKS = 9 };

/* A sphere of uneven radius. Every ray from the origin leaves it once. */
static void make_shell(Random *random, Vertex *vertices, uint32_t *indices)
{
    for (int i = 0; i < SLICES * (STACKS + 1); i++) {
        const int stack = i / SLICES;
        const double radius = stack % STACKS == 0 ? 3 : random_real(random, 1.8, 9);
        const double ring = radius * zs_sin_degrees(180.0 * stack / STACKS);
        const double turn = 360.0 * (i % SLICES) / SLICES;
        vertices[i] =
            vertex_at(ring * zs_cos_degrees(turn), ring * zs_sin_degrees(turn),
                      radius * zs_cos_degrees(180.0 * stack / STACKS), RGBA(0.2, 0, 0, 0));
    }
    for (uint32_t cell = 0; cell < SLICES * STACKS; cell++) {
        const uint32_t next = cell - cell % SLICES + (cell + 1) % SLICES;
        const uint32_t corners[6] = {cell, next, next + SLICES, cell, next + SLICES, cell + SLICES};
        memcpy(&indices[6 * cell], corners, sizeof corners);
    }
}

/* Draws the halves on either side of a plane, or with a zero plane the whole. */
static void draw_in_halves(Rig *rig, const zs_draw_desc *draw, zs_vec4 plane)
{
    const bool split = plane.x != 0;
    rig->state.transform.clip_plane_count = split;
    rig->state.transform.clip_planes[0] = plane;
    rig_submit(rig, draw);
    rig->state.transform.clip_planes[0] = (zs_vec4){-plane.x, -plane.y, -plane.z, -plane.w};
    if (split)
        rig_submit(rig, draw);
}

static void a_camera_inside_a_closed_mesh_sees_no_hole(void **state)
{
    (void)state;
    Random random = {2};
    Vertex vertices[SLICES * (STACKS + 1)];
    uint32_t indices[6 * SLICES * STACKS];
    Rig *rig = rig_of_size(127, 95);
    for (int trial = 0; trial < 200; trial++) {
        make_shell(&random, vertices, indices);
        zs_draw_desc draw = draw_of(ZS_TRIANGLES, vertices, COUNT_OF(vertices));
        draw.indices = indices;
        draw.index_count = COUNT_OF(indices);
        const zs_vec3 axis = random_vec3(&random, 1);
        const double half = 0.01 * pow(2, random_real(&random, -4, 3));
        rig_set_volume(rig, (zs_volume){-half, half, -half, half, 0.01, .far_distance = 20});
        rig->state.transform.view = zs_rotate(axis, trial % 10 ? random_real(&random, 0, 360) : 0);
        rig->state.transform.precision = trial % 3 ? ZS_PRECISION_SINGLE : ZS_PRECISION_DOUBLE;
        rig_wipe(rig);
        draw_in_halves(rig, &draw, (zs_vec4){trial % 2, axis.y, 0.2 * axis.z, 0.3 * axis.x});
        assert_that(count_drawn(rig, rig->rect) == 127 * 95, "trial %d has a hole", trial);
    }
    rig_close(rig);
}

static void the_viewport_and_the_scissor_bound_what_is_drawn(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(200, 150);
    rig_set_viewport(rig, RECT(13, 70, 101, 300));
    rig_fill(rig, 0.5, RED);
    assert_drawn_rect(rig, RECT(13, 70, 101, 80));
    rig_wipe(rig);
    rig->state.raster.scissor = (zs_scissor){true, {-5, 3, 71, 99}};
    rig_fill(rig, 0.5, RED);
    assert_drawn_rect(rig, RECT(13, 70, 53, 32));
    assert_int_equal(depth_at(rig, 66, 80), 0xFFFFFF);
    rig_wipe(rig);
    rig->state.raster.scissor.rect = RECT(0, 0, 0, 0);
    rig_fill(rig, 0.5, RED);
    assert_int_equal(count_drawn(rig, rig->rect), 0);
    rig->state.raster.scissor.rect = RECT(20, 100, INT32_MAX, INT32_MAX);
    rig_fill(rig, 0.5, RED);
    assert_drawn_rect(rig, RECT(20, 100, 94, 50));
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(single_triangles_cover_exactly_their_pixels),
        cmocka_unit_test(crowds_of_tiny_triangles_cover_exactly_their_pixels),
        cmocka_unit_test(triangles_of_every_size_take_effect_in_order),
        cmocka_unit_test(double_precision_covers_the_same_pixels),
        cmocka_unit_test(coverage_is_exact_in_the_largest_image),
        cmocka_unit_test(vertices_snap_to_the_nearest_subpixel_with_ties_to_even),
        cmocka_unit_test(centres_on_left_and_top_edges_are_inside),
        cmocka_unit_test(a_jittered_mesh_touches_each_pixel_once),
        cmocka_unit_test(a_camera_inside_a_closed_mesh_sees_no_hole),
        cmocka_unit_test(the_viewport_and_the_scissor_bound_what_is_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
