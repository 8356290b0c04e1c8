/* Work that does not fit one pass, and work that is reordered: neither may show in a pixel. */
#include <stdatomic.h>

#include "rig.h"

static const uint32_t THREAD_COUNTS[] = {1, 2, 5};
static const double LEVEL = 1 / 255.0;

/* Each line is listed in 1,024 tiles, so one chunk of them needs 18 MB. */
static void a_chunk_larger_than_the_heap_is_drawn_once_and_in_its_turn(void **state)
{
    (void)state;
    enum { COLUMNS = 8, LINES = 1104, HEIGHT = ZS_MAX_IMAGE_SIZE };
    Vertex ends[2 * COLUMNS];
    for (int i = 0; i < 2 * COLUMNS; i++)
        ends[i] = vertex_at((i >> 1) + 0.5, i % 2 * HEIGHT, 0.5, RGBA(LEVEL, 0, 0, 0));
    uint32_t indices[2 * LINES];
    for (uint32_t i = 0; i < 2 * LINES; i++)
        indices[i] = i % (2 * COLUMNS);
    zs_draw_desc lines = draw_of(ZS_LINES, ends, 2 * (size_t)COLUMNS);
    lines.indices = indices;
    lines.index_count = 2 * LINES;

    Rig *rig = rig_with_engine((zs_target_desc){.width = COLUMNS, .height = HEIGHT},
                               (zs_context_desc){.threads = 2});
    rig_fill(rig, 0.5, BLUE);
    rig_accumulate(rig);
    rig_submit(rig, &lines);
    rig->state.output.blend.enabled = false;
    rig_draw_rect(rig, RECT(0, 0, 1, HEIGHT), 0.5, GREEN);
    for (int y = 0; y < HEIGHT; y += 31)
        for (int x = 0; x < COLUMNS; x++)
            assert_color(rig, x, y, x ? RGBA(LEVEL * LINES / COLUMNS, 0, 1, 1) : GREEN, 0);
    assert_int_equal(rig_stats(rig).primitives_in, LINES + 4);
    rig_close(rig);
}

/* 600,000 points take 29 MB of heap. Adding shows one that is lost or repeated, and the ID one that
 * is out of turn. */
static void a_draw_of_several_passes_draws_each_primitive_once_and_in_order(void **state)
{
    (void)state;
    enum { SIDE = 100, PIXELS = SIDE * SIDE, LAYERS = 60, POINTS = PIXELS * LAYERS };
    float(*places)[2] = allocate_or_fail(POINTS, sizeof *places);
    for (int i = 0; i < POINTS; i++) {
        const int row = i % PIXELS / SIDE;
        places[i][0] = (float)(i % SIDE) + 0.5F;
        places[i][1] = (float)row + 0.5F;
    }
    const zs_color color = RGBA(LEVEL, 0, 0, 0);
    const zs_draw_desc draw = {.primitive = ZS_POINTS,
                               .vertex_count = POINTS,
                               .positions = {places, .components = 2},
                               .colors = {&color, .constant = true}};
    for (size_t i = 0; i < sizeof THREAD_COUNTS / sizeof *THREAD_COUNTS; i++) {
        Rig *rig = rig_with_engine((zs_target_desc){.width = SIDE, .height = SIDE, .ids = true},
                                   (zs_context_desc){.threads = THREAD_COUNTS[i]});
        rig_accumulate(rig);
        rig_submit(rig, &draw);
        for (int pixel = 0; pixel < PIXELS; pixel++) {
            assert_color(rig, pixel % SIDE, pixel / SIDE, RGBA(LEVEL * LAYERS, 0, 0, 0), 0);
            assert_int_equal(id_at(rig, pixel % SIDE, pixel / SIDE), POINTS - PIXELS + pixel);
        }
        assert_int_equal(rig_stats(rig).primitives_drawn, POINTS);
        rig_close(rig);
    }
    free(places);
}

/* The strip runs to and fro over one row, a pixel a segment, and then along another. */
static void a_stipple_runs_on_from_chunk_to_chunk_and_from_pass_to_pass(void **state)
{
    (void)state;
    enum { WIDTH = 64, STEPS = 300010, REPEAT = 3, PATTERN = 0x3a71 };
    float(*places)[2] = allocate_or_fail(STEPS + 3, sizeof *places);
    for (int i = 0; i < STEPS + 3; i++) {
        places[i][0] = i == STEPS + 2 ? WIDTH - 0.5F : i < STEPS && i % 2 ? 1.5F : 0.5F;
        places[i][1] = i > STEPS ? 1.5F : 0.5F;
    }
    Rig *rig = rig_of_size(WIDTH, 2);
    rig->state.raster =
        (zs_raster){.line_stipple = true, .line_pattern = PATTERN, .line_repeat = REPEAT};
    rig_submit(rig, &(zs_draw_desc){.primitive = ZS_LINE_STRIP,
                                    .vertex_count = STEPS + 3,
                                    .positions = {places, .components = 2}});
    for (int x = 0; x < WIDTH - 1; x++)
        assert_int_equal(is_drawn(rig, x, 1), PATTERN >> (STEPS + 1 + x) / REPEAT % 16 & 1);
    rig_close(rig);
    free(places);
}

/* Large walls in a few groups of depths that tie, or nearly do, in a random order. */
static void draw_walls(Rig *rig, uint64_t seed)
{
    enum { WALLS = 30 };
    Random random = {seed};
    Vertex corners[WALLS][4];
    for (int i = 0; i < WALLS; i++) {
        const double z = 0.25 * random_int(&random, 1, 3) + 1e-3 * random_int(&random, 0, 2);
        const int inset = random_bool(&random) ? 0 : random_int(&random, 0, 60);
        make_quad(corners[i], RECT(inset, 0, 200 - inset, 64), z, random_color(&random));
    }
    rig_draw(rig, ZS_QUADS, corners[0], 4 * (size_t)WALLS);
}

static void drawing_the_nearest_layer_first_leaves_ties_to_the_same_primitive(void **state)
{
    (void)state;
    const zs_compare compares[] = {ZS_COMPARE_LESS, ZS_COMPARE_LESS_EQUAL, ZS_COMPARE_GREATER,
                                   ZS_COMPARE_GREATER_EQUAL};
    const uint32_t widths[] = {1, 2, 8, 24, 32};
    for (uint32_t i = 0; i < 40; i++) {
        Rig *rigs[2];
        for (int general = 0; general < 2; general++) {
            Rig *rig = rigs[general] = rig_with_engine(
                (zs_target_desc){.width = 200, .height = 64, .depth.bits = widths[i % 5]},
                (zs_context_desc){.threads = 1, .no_fast_paths = general});
            rig->state.depth.compare = compares[i % 4];
            rig_clear(rig, (zs_clear_desc){.color = RED, .use_depth = true, .depth = i % 4 < 2});
            draw_walls(rig, i);
        }
        assert_same_picture(rigs[0], rigs[1]);
        rig_close(rigs[0]);
        rig_close(rigs[1]);
    }
}

static void count_vertices(const zs_vertex_batch *batch, void *user)
{
    *(atomic_uint *)user += batch->count;
}

/* 60,000 vertices of 96 bytes are more than one thread's share of the heap. */
static void a_mesh_too_large_to_keep_is_not_transformed_again_for_each_chunk(void **state)
{
    (void)state;
    enum { VERTICES = 60000, THREADS = 4 };
    Rig *rig = rig_with_engine((zs_target_desc){.width = 8, .height = 8},
                               (zs_context_desc){.threads = THREADS});
    atomic_uint shaded = 0;
    rig->state.shader = (zs_shader){count_vertices, .user = &shaded, .varying_count = 16};
    rig_submit(rig, &(zs_draw_desc){.vertex_count = VERTICES});
    assert_int_equal(rig_stats(rig).primitives_in, VERTICES / 3);
    assert_in_range(shaded, VERTICES, THREADS * VERTICES);
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chunk_larger_than_the_heap_is_drawn_once_and_in_its_turn),
        cmocka_unit_test(a_draw_of_several_passes_draws_each_primitive_once_and_in_order),
        cmocka_unit_test(a_stipple_runs_on_from_chunk_to_chunk_and_from_pass_to_pass),
        cmocka_unit_test(drawing_the_nearest_layer_first_leaves_ties_to_the_same_primitive),
        cmocka_unit_test(a_mesh_too_large_to_keep_is_not_transformed_again_for_each_chunk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
