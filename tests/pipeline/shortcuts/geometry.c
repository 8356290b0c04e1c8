/* What is culled, left untransformed, binned directly or pruned early would not have shown. */
#include "pipeline/draw_state.h"
#include "trio.h"

enum { WIDTH = 260, HEIGHT = 136, MOST_CORNERS = 3 * 400 };

typedef struct Subpixel {
    int64_t x, y;
} Subpixel;

/* The last that a scene drew. */
static Vertex triangles[MOST_CORNERS];
static int corner_count;

static Subpixel subpixel_of(const Vertex *vertex)
{
    return (Subpixel){llrint(256 * vertex->position.x), llrint(256 * vertex->position.y)};
}

static Vertex vertex_on(Subpixel place, zs_color color)
{
    return vertex_at((double)place.x / 256, (double)place.y / 256, 0.5, color);
}

static Subpixel sample_of(int64_t x, int64_t y, uint32_t sample, uint32_t samples)
{
    return (Subpixel){256 * x + 128 + (samples > 1 ? SAMPLE_X[sample] : 0),
                      256 * y + 128 + (samples > 1 ? SAMPLE_Y[sample] : 0)};
}

static int64_t edge_function(Subpixel from, Subpixel to, Subpixel point)
{
    return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

/* Of a counter-clockwise triangle. Left and top edges are inside. */
static bool has_point(const Subpixel corners[3], Subpixel point)
{
    bool inside = true;
    for (int i = 0; inside && i < 3; i++) {
        const Subpixel from = corners[i];
        const Subpixel to = corners[(i + 1) % 3];
        const bool owns_edge = to.y < from.y || (to.y == from.y && to.x < from.x);
        inside = edge_function(from, to, point) + owns_edge > 0;
    }
    return inside;
}

static uint32_t samples_of(const Rig *rig)
{
    return zs_target_describe(rig->target).samples;
}

/* By brute force. */
static uint64_t count_samples(const Rig *rig, const Vertex triangle[3])
{
    const zs_rect rect = rig->rect;
    const uint32_t samples = samples_of(rig);
    const Subpixel a = subpixel_of(triangle);
    const Subpixel b = subpixel_of(triangle + 1);
    const Subpixel c = subpixel_of(triangle + 2);
    const bool turns_left = edge_function(a, b, c) > 0;
    if (!turns_left && rig->state.raster.cull == ZS_CULL_BACK)
        return 0;
    const Subpixel corners[3] = {a, turns_left ? b : c, turns_left ? c : b};
    zs_vec3 low = {INFINITY, INFINITY, 0};
    zs_vec3 high = {-INFINITY, -INFINITY, 0};
    for (const Vertex *corner = triangle; corner < triangle + 3; corner++) {
        low = (zs_vec3){fmin(low.x, corner->position.x), fmin(low.y, corner->position.y), 0};
        high = (zs_vec3){fmax(high.x, corner->position.x), fmax(high.y, corner->position.y), 0};
    }
    const int right = (int)fmin(high.x, rect.x + rect.width - 1);
    const int top = (int)fmin(high.y, rect.y + rect.height - 1);
    uint64_t count = 0;
    for (int y = (int)fmax(low.y, rect.y); y <= top; y++)
        for (int x = (int)fmax(low.x, rect.x); x <= right; x++)
            for (uint32_t sample = 0; sample < samples; sample++)
                count += has_point(corners, sample_of(x, y, sample, samples));
    return count;
}

static Subpixel random_sample(Random *random, const Rig *rig)
{
    const int x = rig->rect.x + random_int(random, 0, rig->rect.width - 1);
    const int y = rig->rect.y + random_int(random, 0, rig->rect.height - 1);
    return sample_of(x, y, (uint32_t)random_int(random, 0, 3), samples_of(rig));
}

/* It stays in the viewport, so that nothing is clipped. */
static Subpixel moved(const Rig *rig, Subpixel from, int64_t dx, int64_t dy)
{
    const int64_t end = 256 * (int64_t)rig->state.transform.viewport.width;
    const Subpixel to = {from.x + dx, from.y + dy};
    return (Subpixel){to.x < 0     ? 0
                      : to.x > end ? end
                                   : to.x,
                      to.y < 0     ? 0
                      : to.y > end ? end
                                   : to.y};
}

/* Around a sample, which is often a corner or on an edge. `reach` is in subpixels. */
static void place_triangle(Random *random, const Rig *rig, int reach, Vertex triangle[3])
{
    const Subpixel sample = random_sample(random, rig);
    const zs_color color = random_color(random);
    int dx[3];
    int dy[3];
    for (int i = 0; i < 3; i++) {
        dx[i] = random_int(random, -reach, reach);
        dy[i] = random_int(random, -reach, reach);
    }
    const int kind = random_int(random, 0, 5);
    if (kind == 0) {
        dx[0] = dy[0] = 0;
    } else if (kind == 1) {
        dy[0] = dy[1] = 0;
    } else if (kind <= 3) {
        dx[1] = -dx[0];
        dy[1] = -dy[0];
    }
    if (kind == 3) { /* a sliver */
        dx[2] = dx[0] + random_int(random, -9, 9);
        dy[2] = dy[0] + random_int(random, -9, 9);
    }
    for (int i = 0; i < 3; i++)
        triangle[i] = vertex_on(moved(rig, sample, dx[i], dy[i]), color);
}

/* Colours are combined so that a triangle that comes twice shows, as does one that is missing. */
static void draw_triangles(Rig *rig, Random *random, int count, int least_reach, int most_reach)
{
    corner_count = 3 * count;
    for (int i = 0; i < corner_count; i += 3)
        place_triangle(random, rig, random_int(random, least_reach, most_reach), &triangles[i]);
    rig->state.raster.cull = random_int(random, 0, 2) ? ZS_CULL_NONE : ZS_CULL_BACK;
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    rig->state.output = (zs_output){.logic_op = ZS_LOGIC_XOR, .count_samples = true};
    rig_draw(rig, ZS_TRIANGLES, triangles, (size_t)corner_count);
}

static void draw_tiny(Rig *rig, const zs_texture *texture, Random random)
{
    (void)texture;
    draw_triangles(rig, &random, MOST_CORNERS / 3, 8, 420);
}

/* From a few blocks to five rows of tiles. */
static void draw_middling(Rig *rig, const zs_texture *texture, Random random)
{
    (void)texture;
    draw_triangles(rig, &random, 40, 256, 256 * random_int(&random, 8, 70));
}

static void draw_huge(Rig *rig, const zs_texture *texture, Random random)
{
    (void)texture;
    draw_triangles(rig, &random, 4, 256 * 100, 256 * ZS_MAX_IMAGE_SIZE);
}

/* Every path shares the first culling and the spans, so those are held against brute force. */
static void assert_exact_cover(zs_target_desc desc, Scene *scene, uint64_t rounds)
{
    for (desc.samples = 1; desc.samples <= 4; desc.samples += 3) {
        const Trio trio = trio_open(desc);
        const int side = desc.crop.width ? desc.width : 512; /* which divides exactly */
        for (size_t i = 0; i < TRIO_RIGS; i++)
            rig_set_viewport(trio.rigs[i], RECT(0, 0, side, side));
        for (uint64_t seed = 0; seed < rounds; seed++) {
            const zs_stats stats = assert_trio_agrees(&trio, scene, NULL, seed);
            uint64_t expected = 0;
            for (int i = 0; i < corner_count; i += 3)
                expected += count_samples(trio.rigs[0], &triangles[i]);
            assert_int_equal(stats.samples_passed, expected);
        }
        trio_close(&trio);
    }
}

static void a_tiny_triangle_is_dropped_only_if_it_misses_every_sample(void **state)
{
    (void)state;
    assert_exact_cover((zs_target_desc){.width = 132, .height = 36}, draw_tiny, 30);
}

static void a_triangle_reaches_each_of_its_tiles_and_blocks_once(void **state)
{
    (void)state;
    assert_exact_cover((zs_target_desc){.width = WIDTH, .height = HEIGHT}, draw_middling, 20);
}

static void spans_are_exact_across_the_widest_viewport(void **state)
{
    (void)state;
    enum { SIDE = ZS_MAX_IMAGE_SIZE };
    assert_exact_cover((zs_target_desc){SIDE, SIDE, .crop = {16000, 16300, 140, 40}}, draw_huge,
                       30);
    assert_exact_cover((zs_target_desc){SIDE, SIDE, .crop = {SIDE - 140, 0, 140, 40}}, draw_huge,
                       15);
}

static void draw_outlines(Rig *rig, const zs_texture *texture, Random random)
{
    (void)texture;
    rig->state.raster.front_mode = rig->state.raster.back_mode =
        random_int(&random, 0, 3) ? ZS_POLYGON_LINE : ZS_POLYGON_POINT;
    rig->state.raster.line_width = rig->state.raster.point_size = random_float(&random, 1, 14);
    draw_triangles(rig, &random, 20, 256, 256 * 50);
}

static void lines_and_points_are_binned_and_pruned_alike(void **state)
{
    (void)state;
    for (uint32_t samples = 1; samples <= 4; samples += 3) {
        const Trio trio = trio_open((zs_target_desc){WIDTH, HEIGHT, .samples = samples});
        for (uint64_t seed = 0; seed < 15; seed++)
            assert_true(assert_trio_agrees(&trio, draw_outlines, NULL, seed).samples_passed > 0);
        trio_close(&trio);
    }
}

/* Its box has many tiles, and it has a sample in one of them or in none. */
static void a_trace_finds_the_one_sample_of_a_long_sliver(void **state)
{
    (void)state;
    static zs_trace_result result;
    Rig *rig = rig_of_size(512, 512);
    Random random = {1};
    int drawn = 0;
    for (int round = 0; round < 60; round++) {
        const Subpixel sample = random_sample(&random, rig);
        const int dx = random_int(&random, -50000, 50000);
        const int dy = random_int(&random, -50000, 50000);
        const Vertex sliver[3] = {vertex_on(moved(rig, sample, dx, dy), WHITE),
                                  vertex_on(moved(rig, sample, -dx, -dy), WHITE),
                                  vertex_on(moved(rig, sample, 1 - dx, -dy), WHITE)};
        const zs_draw_desc draw = draw_of(ZS_TRIANGLES, sliver, 3);
        assert_ok(zs_set_state(rig->context, &rig->state, &error));
        assert_ok(zs_trace(rig->context, &draw, NULL, &result, &error));
        assert_int_equal(result.verdict == ZS_TRACE_DRAWN, count_samples(rig, sliver) > 0);
        drawn += result.verdict == ZS_TRACE_DRAWN;
    }
    assert_in_range(drawn, 10, 50);
    rig_close(rig);
}

/* One band of a grid: two rows of vertices, with others before and between them. Each array is
 * exactly as long as it must be. */
typedef struct Band {
    uint32_t vertex_count, index_count;
    float (*positions)[3];
    uint32_t *colors, *indices;
} Band;

static Band random_band(Random *random)
{
    const uint32_t cells = (uint32_t)random_int(random, 1, random_bool(random) ? 40 : 1500);
    const uint32_t lower = (uint32_t)random_int(random, 0, 20);
    const uint32_t upper = lower + cells + 1 + (uint32_t)random_int(random, 0, 9 * (int)cells);
    const float width = random_bool(random) ? WIDTH : 9; /* where few of its triangles survive */
    Band band = {.vertex_count = upper + cells + 1, .index_count = 6 * cells};
    band.positions = allocate_or_fail(band.vertex_count, sizeof *band.positions);
    band.colors = allocate_or_fail(band.vertex_count, sizeof *band.colors);
    band.indices = allocate_or_fail(band.index_count, sizeof *band.indices);
    for (uint32_t i = 0; i < band.vertex_count; i++) {
        band.positions[i][0] = width * (float)(i - (i < upper ? lower : upper)) / (float)cells;
        band.positions[i][1] = i < upper ? 0.2F : 7.7F;
        band.positions[i][2] = random_float(random, 0, 1);
        band.colors[i] = (uint32_t)random_bits(random);
    }
    const uint32_t of_cell[6] = {lower, lower + 1, upper, upper, lower + 1, upper + 1};
    for (uint32_t i = 0; i < band.index_count; i++)
        band.indices[i] = of_cell[i % 6] + i / 6;
    return band;
}

static zs_draw_desc draw_of_band(const Band *band)
{
    return (zs_draw_desc){.vertex_count = band->vertex_count,
                          .positions = {.data = band->positions},
                          .colors = {band->colors, .type = ZS_UNORM8},
                          .indices = band->indices,
                          .index_count = band->index_count};
}

static Band without_indices(const Band *band)
{
    Band plain = {.vertex_count = band->index_count};
    plain.positions = allocate_or_fail(plain.vertex_count, sizeof *plain.positions);
    plain.colors = allocate_or_fail(plain.vertex_count, sizeof *plain.colors);
    for (uint32_t i = 0; i < plain.vertex_count; i++) {
        memcpy(plain.positions[i], band->positions[band->indices[i]], sizeof *plain.positions);
        plain.colors[i] = band->colors[band->indices[i]];
    }
    return plain;
}

static void indices_with_a_gap_draw_what_plain_arrays_do(void **state)
{
    (void)state;
    const Trio trio = trio_open((zs_target_desc){WIDTH, 8, .ids = true});
    Rig *plain = rig_open((zs_target_desc){WIDTH, 8, .ids = true});
    for (uint64_t seed = 0; seed < 100; seed++) {
        Band bands[2] = {random_band(&(Random){seed})};
        bands[1] = without_indices(bands);
        const zs_draw_desc draws[2] = {draw_of_band(&bands[0]), draw_of_band(&bands[1])};
        rig_wipe(plain);
        rig_submit(plain, &draws[1]);
        for (size_t i = 0; i < TRIO_RIGS; i++) {
            rig_wipe(trio.rigs[i]);
            rig_submit(trio.rigs[i], &draws[0]);
            assert_same_buffers(trio.rigs[i], plain, seed);
        }
        assert_true(count_drawn(plain, plain->rect) >= 9 * 7);
        for (const Band *band = bands; band < bands + 2; band++) {
            free(band->positions);
            free(band->colors);
            free(band->indices);
        }
    }
    rig_close(plain);
    trio_close(&trio);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tiny_triangle_is_dropped_only_if_it_misses_every_sample),
        cmocka_unit_test(a_triangle_reaches_each_of_its_tiles_and_blocks_once),
        cmocka_unit_test(spans_are_exact_across_the_widest_viewport),
        cmocka_unit_test(lines_and_points_are_binned_and_pruned_alike),
        cmocka_unit_test(a_trace_finds_the_one_sample_of_a_long_sliver),
        cmocka_unit_test(indices_with_a_gap_draw_what_plain_arrays_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
