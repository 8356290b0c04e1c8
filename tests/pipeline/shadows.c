/* Sampling depth, and shadow maps that are kept as sketches. */
#include <stdio.h>
#include <unistd.h>

#include "pipeline/texture.h"
#include "rig.h"

enum { WIDTH = 300, HEIGHT = 100, TEXELS = WIDTH * HEIGHT };

static Rig *map_rig(zs_texture *map, int32_t width, int32_t height, uint32_t threads)
{
    return rig_with_engine(
        (zs_target_desc){width, height, .depth_texture.texture = map, .no_color = true},
        (zs_context_desc){.threads = threads});
}

static void sample_at(Rig *rig, zs_vec4 place)
{
    Vertex point = vertex_at(0.5, 0.5, 0.5, WHITE);
    point.texcoord = place;
    zs_draw_desc draw = draw_of(ZS_POINTS, &point, 1);
    draw.texcoords.components = 4;
    rig_wipe(rig);
    rig_submit(rig, &draw);
}

static void assert_grey(Rig *rig, double grey)
{
    assert_color(rig, 0, 0, RGBA(grey, grey, grey, grey), 0.5);
}

/* Two texels, at depths 0.25 and 0.75. */
static void texels_are_compared_and_then_filtered(void **state)
{
    (void)state;
    const zs_depth_format formats[] = {
        {.bits = 9}, {.bits = 24}, {.bits = 32}, {.type = ZS_DEPTH_FLOAT}};
    Rig *rig = rig_of_size(1, 1);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        zs_texture *map =
            texture_of((zs_texture_desc){2, 1, .holds_depth = true, .depth = formats[i]});
        Rig *source = map_rig(map, 2, 1, 1);
        assert_ok(zs_target_write(source->target,
                                  &(zs_region){ZS_BUFFER_DEPTH, .float_depth = true},
                                  (const float[]){0.25F, 0.75F}, 8, &error));
        zs_sampler *sampler = &rig->state.texturing.color;
        *sampler = (zs_sampler){map, .wrap_s = ZS_WRAP_BORDER, .border.r = 0.5F};
        sample_at(rig, (zs_vec4){0.375, 0.5, 0, 1});
        assert_color(rig, 0, 0, RGBA(0.375, 0.375, 0.375, 0.375), 1);
        for (int round = 0; round < 8 * 5; round++) {
            const zs_compare compare = sampler->compare =
                (zs_compare)(ZS_COMPARE_NEVER + round / 5);
            const int quarters = round % 5;
            sample_at(rig, (zs_vec4){0.75, 1, quarters / 2.0, 2});
            assert_grey(rig, 0.75 * comparison_holds(compare, quarters, 1) +
                                 0.25 * comparison_holds(compare, quarters, 3));
            sample_at(rig, (zs_vec4){-1, 0.5, quarters / 4.0, 1});
            assert_grey(rig, comparison_holds(compare, quarters, 2));
        }
        rig_close(source);
        zs_texture_destroy(map);
    }
    rig_close(rig);
}

static void a_cube_of_depth_is_compared_with_q(void **state)
{
    (void)state;
    zs_texture *map =
        texture_of((zs_texture_desc){4, 4, .shape = ZS_TEXTURE_CUBE, .holds_depth = true});
    Rig *source =
        rig_open((zs_target_desc){4, 4, .depth_texture = {map, .layer = 3}, .no_color = true});
    rig_fill(source, 0.5, WHITE);
    assert_ok(zs_finish(source->context, &error));
    Rig *rig = rig_of_size(1, 1);
    rig->state.texturing.color = (zs_sampler){map, .compare = ZS_COMPARE_LESS};
    sample_at(rig, (zs_vec4){1, -3, 2, 0.4});
    assert_grey(rig, 1);
    sample_at(rig, (zs_vec4){1, -3, 2, 0.6});
    assert_grey(rig, 0);
    sample_at(rig, (zs_vec4){1, 3, 2, 0.6});
    assert_grey(rig, 1);
    rig_close(source);
    rig_close(rig);
    zs_texture_destroy(map);
}

/* No call tells a sketch from a drawn map, so this looks inside. */
static int count_sketched_tiles(const zs_texture *map)
{
    const Plane *plane = &map->images->values;
    int count = 0;
    for (uint32_t i = 0; i < plane->columns * plane->rows; i++)
        count +=
            (tile_note(plane, i % plane->columns, i / plane->columns)->flags & TILE_SKETCHED) != 0;
    return count;
}

typedef enum Changing { NEITHER, OFFSET, SCISSOR } Changing;

static const zs_polygon_offset CASTERS_OFFSET = {true, .factor = 2, .units = 3};

/* Triangles of every size and slope, some past the edges, in rounds. */
static void draw_changing_casters(Rig *rig, uint64_t seed, Changing changing)
{
    Random random = {seed};
    const zs_raster kept = rig->state.raster;
    for (int round = 0; round < 12; round++) {
        Vertex corners[3 * 20];
        zs_vec3 middle = {0, 0, 0};
        for (size_t i = 0; i < COUNT_OF(corners); i++) {
            middle = i % 3 ? middle : random_vec3(&random, 0.5);
            const zs_vec3 v = zs_vec3_add(middle, random_vec3(&random, 0.8 / (1 + round * round)));
            /* On pixel centres in every other round, where the fill rule decides. */
            const double x = (v.x + 0.5) * rig->rect.width;
            const double y = (v.y + 0.5) * rig->rect.height;
            corners[i] = vertex_at(round % 2 ? floor(x) + 0.5 : x, round % 2 ? floor(y) + 0.5 : y,
                                   v.z + 0.5, WHITE);
        }
        rig->state.raster.offset = CASTERS_OFFSET;
        if (changing == OFFSET)
            rig->state.raster.offset.factor = (float)round - 4;
        rig->state.raster.scissor =
            (zs_scissor){changing == SCISSOR && round % 4 == 3, {7 + round, 9, 200, 70}};
        rig_draw(rig, ZS_TRIANGLES, corners, COUNT_OF(corners));
    }
    rig->state.raster = kept;
    assert_ok(zs_finish(rig->context, &error));
}

static void draw_casters(Rig *rig, uint64_t seed)
{
    draw_changing_casters(rig, seed, NEITHER);
}

/* Each texel is asked whether it equals the reference's depth, to the last bit. */
static void assert_samples_as(Rig *viewer, const zs_texture *map, Rig *reference)
{
    const zs_depth_format format = zs_target_describe(reference->target).depth;
    Vertex *points = allocate_or_fail(TEXELS, sizeof *points);
    for (int i = 0; i < TEXELS; i++) {
        const int x = i % WIDTH;
        const int y = i / WIDTH;
        points[i] = vertex_at(x + 0.5, y + 0.5, 0.5, WHITE);
        points[i].texcoord = (zs_vec4){(x + 0.5) / WIDTH, (y + 0.5) / HEIGHT,
                                       zs_depth_decode(format, depth_at(reference, x, y)), 1};
    }
    zs_draw_desc draw = draw_of(ZS_POINTS, points, TEXELS);
    draw.texcoords.components = 3;
    viewer->state.texturing.color = (zs_sampler){map, .compare = ZS_COMPARE_EQUAL};
    rig_wipe(viewer);
    rig_submit(viewer, &draw);
    assert_drawn_rect(viewer, viewer->rect);
    free(points);
}

static void assert_reads_as(Rig *rig, Rig *reference)
{
    rig->stale = true;
    for (int i = 0; i < TEXELS; i++)
        assert_int_equal(depth_at(rig, i % WIDTH, i / WIDTH),
                         depth_at(reference, i % WIDTH, i / WIDTH));
}

/* A sketched map, and a target of its own that gets the same calls down the general path. */
typedef struct Twins {
    zs_texture *map;
    Rig *rigs[2];
    Rig *viewer;
} Twins;

static Twins open_twins(zs_depth_format format, zs_compare compare, uint32_t threads)
{
    Twins twins = {
        texture_of((zs_texture_desc){WIDTH, HEIGHT, .holds_depth = true, .depth = format}),
        .viewer = rig_of_size(WIDTH, HEIGHT)};
    twins.rigs[0] = map_rig(twins.map, WIDTH, HEIGHT, threads);
    twins.rigs[1] = rig_with_engine((zs_target_desc){WIDTH, HEIGHT, .depth = format},
                                    (zs_context_desc){1, .no_fast_paths = true});
    for (int i = 0; i < 2; i++) {
        twins.rigs[i]->state.depth.compare = compare;
        rig_clear(
            twins.rigs[i],
            (zs_clear_desc){.use_depth = true, .depth = compare >= ZS_COMPARE_GREATER ? 0.1 : 0.9});
        draw_casters(twins.rigs[i], 1);
    }
    assert_true(count_sketched_tiles(twins.map) > 0);
    return twins;
}

static void check_and_close(const Twins *twins)
{
    assert_samples_as(twins->viewer, twins->map, twins->rigs[1]);
    assert_reads_as(twins->rigs[0], twins->rigs[1]);
    assert_int_equal(count_sketched_tiles(twins->map), 0);
    assert_samples_as(twins->viewer, twins->map, twins->rigs[1]);
    rig_close(twins->rigs[0]);
    rig_close(twins->rigs[1]);
    rig_close(twins->viewer);
    zs_texture_destroy(twins->map);
}

/* A float cannot name every code of a deeper format. */
static const zs_depth_format FIXED = {.bits = 22, .rounding = ZS_ROUND_NEAREST};

static void a_sketch_has_the_codes_of_the_same_map_drawn(void **state)
{
    (void)state;
    const zs_compare compares[] = {ZS_COMPARE_LESS, ZS_COMPARE_LESS_EQUAL, ZS_COMPARE_GREATER,
                                   ZS_COMPARE_GREATER_EQUAL};
    for (uint32_t i = 0; i < 8; i++) {
        const Twins twins = open_twins(i % 2 ? FIXED : (zs_depth_format){.type = ZS_DEPTH_FLOAT},
                                       compares[i / 2], 1 + i % 3);
        check_and_close(&twins);
    }
}

static void casters_keep_their_own_offsets_and_scissors(void **state)
{
    (void)state;
    for (Changing changing = OFFSET; changing <= SCISSOR; changing++) {
        const Twins twins = open_twins(FIXED, ZS_COMPARE_LESS, 2);
        for (int i = 0; i < 2; i++) {
            rig_clear(twins.rigs[i], (zs_clear_desc){0});
            draw_changing_casters(twins.rigs[i], 1, changing);
        }
        check_and_close(&twins);
    }
}

static void draw_more(Rig *rig)
{
    draw_casters(rig, 2);
}

static void draw_the_other_way(Rig *rig)
{
    rig->state.depth.compare = ZS_COMPARE_GREATER;
    draw_casters(rig, 3);
}

static void draw_both_ways_in_a_pass(Rig *rig)
{
    rig_wipe(rig);
    rig_fill(rig, 0.4, WHITE);
    draw_the_other_way(rig);
}

static void draw_the_next_frame(Rig *rig)
{
    rig_wipe(rig);
    draw_casters(rig, 4);
}

/* Each layer puts over a thousand triangles in the first tile, from a draw that threads share. */
static void draw_fine_layers(Rig *rig, int count)
{
    Random random = {5};
    Vertex *mesh = jittered_grid(&random, RECT(0, 0, 140, 40), 30, WHITE);
    rig->state.raster.offset = CASTERS_OFFSET; /* with another, nothing would be sketched */
    rig_wipe(rig);
    for (int i = 0; i < count; i++)
        rig_draw(rig, ZS_TRIANGLES, mesh, 6 * 30 * 30);
    draw_casters(rig, 5);
    free(mesh);
}

static void a_tile_with_too_many_triangles_is_drawn_at_once(void **state)
{
    (void)state;
    for (int layers = 2; layers <= 5; layers += 3) {
        const Twins twins = open_twins(FIXED, ZS_COMPARE_LESS, 3);
        draw_fine_layers(twins.rigs[0], layers);
        draw_fine_layers(twins.rigs[1], layers);
        assert_true(count_sketched_tiles(twins.map) > 0);
        assert_int_equal((twins.map->images->values.notes->flags & TILE_SKETCHED) != 0,
                         layers == 2);
        check_and_close(&twins);
    }
}

static void clear_a_part(Rig *rig)
{
    rig_clear(rig,
              (zs_clear_desc){.use_depth = true, .depth = 0.9, .scissor = {true, {0, 0, 150, 70}}});
}

static void write_a_part(Rig *rig)
{
    static const uint32_t zeros[130 * 40];
    assert_ok(zs_target_write(rig->target, &(zs_region){ZS_BUFFER_DEPTH, .rect = {0, 30, 130, 40}},
                              zeros, sizeof zeros, &error));
    rig->stale = true;
}

static void a_sketch_is_drawn_to_cleared_and_written_like_any_buffer(void **state)
{
    (void)state;
    void (*const changes[])(Rig *) = {
        draw_more, draw_the_other_way, draw_both_ways_in_a_pass, draw_the_next_frame, clear_a_part,
        rig_wipe,  write_a_part};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        const Twins twins = open_twins(FIXED, ZS_COMPARE_LESS, 3);
        assert_samples_as(twins.viewer, twins.map, twins.rigs[1]); /* which fills the caches */
        changes[i](twins.rigs[0]);
        changes[i](twins.rigs[1]);
        assert_ok(zs_finish(twins.rigs[0]->context, &error));
        check_and_close(&twins);
    }
}

static void a_sketch_outlives_its_target_and_its_context(void **state)
{
    (void)state;
    Twins twins = open_twins(FIXED, ZS_COMPARE_LESS, 2);
    rig_close(twins.rigs[0]);
    assert_samples_as(twins.viewer, twins.map, twins.rigs[1]);
    twins.rigs[0] = map_rig(twins.map, WIDTH, HEIGHT, 1);
    assert_ok(zs_set_target(twins.rigs[0]->context, NULL, &error));
    check_and_close(&twins);
}

static void a_smaller_target_clears_its_part_of_a_sketch(void **state)
{
    (void)state;
    Twins twins = open_twins(FIXED, ZS_COMPARE_LESS, 1);
    Rig *small = map_rig(twins.map, 20, 20, 1);
    rig_wipe(small);
    assert_int_equal(count_sketched_tiles(twins.map), 0);
    rig_draw_rect(small, RECT(0, 0, 10, 20), 0.5, WHITE);
    assert_ok(zs_finish(small->context, &error));
    assert_int_equal(depth_at(twins.rigs[0], 9, 9), zs_depth_encode(FIXED, 0.5));
    assert_int_equal(depth_at(twins.rigs[0], 10, 9), zs_depth_encode(FIXED, 1));
    rig_close(small);
    draw_the_next_frame(twins.rigs[0]);
    draw_the_next_frame(twins.rigs[1]);
    check_and_close(&twins);
}

static void a_sketch_ends_where_a_smaller_target_does(void **state)
{
    (void)state;
    const Twins twins = open_twins(FIXED, ZS_COMPARE_LESS, 1);
    rig_wipe(twins.rigs[0]);
    Rig *small = map_rig(twins.map, 20, 20, 1);
    rig_set_viewport(small, RECT(0, 0, WIDTH, HEIGHT));
    rig_wipe(small);
    rig_draw_rect(small, RECT(0, 0, WIDTH, HEIGHT), 0.5, WHITE);
    assert_ok(zs_finish(small->context, &error));
    rig_close(small);
    rig_wipe(twins.rigs[1]);
    rig_draw_rect(twins.rigs[1], RECT(0, 0, 20, 20), 0.5, WHITE);
    check_and_close(&twins);
}

/* One context has draws queued while another leaves a sketch in the image that they share. */
static void draws_that_were_queued_before_a_sketch_are_not_lost(void **state)
{
    (void)state;
    Twins twins = open_twins(FIXED, ZS_COMPARE_LESS, 1);
    Rig *other = map_rig(twins.map, WIDTH, HEIGHT, 2);
    rig_wipe(other);
    rig_draw_rect(other, RECT(5, 5, 200, 60), 0.2, WHITE);
    draw_casters(twins.rigs[0], 4);
    assert_ok(zs_finish(other->context, &error));
    rig_close(other);
    draw_the_next_frame(twins.rigs[1]);
    rig_draw_rect(twins.rigs[1], RECT(5, 5, 200, 60), 0.2, WHITE);
    check_and_close(&twins);
}

static long resident_mebibytes(void)
{
    char line[128] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    assert_that(file && fgets(line, sizeof line, file), "cannot read /proc/self/statm");
    assert_int_equal(fclose(file), 0);
    return strtol(line + strcspn(line, " "), NULL, 10) * sysconf(_SC_PAGESIZE) >> 20;
}

/* Its codes take 64 MiB, as reading one of them then shows. */
static void a_large_shadow_map_touches_little_memory(void **state)
{
    (void)state;
    enum { SIDE = 4096 };
    zs_texture *map = texture_of((zs_texture_desc){SIDE, SIDE, .holds_depth = true});
    Rig *source = map_rig(map, SIDE, SIDE, 1);
    Rig *rig = rig_with_engine((zs_target_desc){.width = 84, .height = 84},
                               (zs_context_desc){.threads = 1});
    rig->state.texturing.color.texture = map;
    const long before = resident_mebibytes();
    for (int frame = 0; frame < 3; frame++) {
        rig_wipe(source);
        rig_fill(source, 0.8, WHITE);
        rig_draw_rect(source, RECT(0, 0, SIDE / 2, SIDE), 0.2 * frame, WHITE);
        assert_ok(zs_finish(source->context, &error));
        rig_wipe(rig);
        rig_fill(rig, 0.5, WHITE);
        assert_color(rig, 41, 40, RGBA(0.2 * frame, 0.2 * frame, 0.2 * frame, 0.2 * frame), 0);
        assert_color(rig, 42, 40, RGBA(0.8, 0.8, 0.8, 0.8), 0);
    }
    const long sketched = resident_mebibytes();
    assert_that(sketched - before < 16, "three frames took %ld MiB", sketched - before);
    uint32_t code = 0;
    assert_ok(zs_target_read(source->target, &(zs_region){ZS_BUFFER_DEPTH, .rect = {0, 0, 1, 1}},
                             &code, sizeof code, &error));
    assert_true(resident_mebibytes() - sketched > 48);
    rig_close(source);
    rig_close(rig);
    zs_texture_destroy(map);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(texels_are_compared_and_then_filtered),
        cmocka_unit_test(a_cube_of_depth_is_compared_with_q),
        cmocka_unit_test(a_sketch_has_the_codes_of_the_same_map_drawn),
        cmocka_unit_test(casters_keep_their_own_offsets_and_scissors),
        cmocka_unit_test(a_sketch_is_drawn_to_cleared_and_written_like_any_buffer),
        cmocka_unit_test(a_tile_with_too_many_triangles_is_drawn_at_once),
        cmocka_unit_test(a_sketch_outlives_its_target_and_its_context),
        cmocka_unit_test(a_smaller_target_clears_its_part_of_a_sketch),
        cmocka_unit_test(a_sketch_ends_where_a_smaller_target_does),
        cmocka_unit_test(draws_that_were_queued_before_a_sketch_are_not_lost),
        cmocka_unit_test(a_large_shadow_map_touches_little_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
