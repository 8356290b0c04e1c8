/* Kinds of polygon: facing, flat shading, IDs, modes, edge flags and stipple. */
#include "rig.h"

/* Eight vertices of one kind of primitive, all front-facing, and a pixel inside each primitive. */
typedef struct Figure {
    zs_primitive primitive;
    int count;
    double places[8][2];
    int probes[6][3]; /* x, y, and the vertex that gives the flat colour */
} Figure;

static const Figure figures[] = {
    {ZS_TRIANGLES,
     2,
     {{0, 0}, {16, 0}, {0, 16}, {16, 0}, {32, 0}, {16, 16}, {0, 20}, {32, 20}},
     {{2, 2, 2}, {18, 2, 5}}},
    {ZS_TRIANGLE_STRIP,
     6,
     {{0, 16}, {0, 0}, {8, 16}, {8, 0}, {16, 16}, {16, 0}, {24, 16}, {24, 0}},
     {{1, 12, 2}, {6, 2, 3}, {9, 12, 4}, {14, 2, 5}, {17, 12, 6}, {22, 2, 7}}},
    {ZS_TRIANGLE_FAN,
     6,
     {{0, 0}, {30, 0}, {30, 10}, {30, 20}, {30, 30}, {20, 30}, {10, 30}, {0, 30}},
     {{28, 4, 2}, {28, 14, 3}, {28, 24, 4}, {24, 28, 5}, {14, 28, 6}, {4, 28, 7}}},
    {ZS_QUADS,
     2,
     {{0, 0}, {8, 0}, {8, 8}, {0, 8}, {10, 0}, {18, 0}, {18, 8}, {10, 8}},
     {{6, 1, 3}, {11, 6, 7}}},
    {ZS_QUAD_STRIP,
     3,
     {{0, 16}, {0, 0}, {8, 16}, {8, 0}, {16, 16}, {16, 0}, {24, 16}, {24, 0}},
     {{1, 8, 3}, {14, 8, 5}, {20, 1, 7}}},
    {ZS_POLYGON,
     1,
     {{10, 0}, {20, 0}, {30, 10}, {30, 20}, {20, 30}, {10, 30}, {0, 20}, {0, 10}},
     {{15, 25, 0}}},
};

static void draw_figure(Rig *rig, const Figure *figure)
{
    Vertex vertices[8];
    for (int i = 0; i < 8; i++)
        vertices[i] = vertex_at(figure->places[i][0], figure->places[i][1], 0.5,
                                RGBA(i * 30 / 255.0, 0, 0, 1));
    zs_draw_desc draw = draw_of(figure->primitive, vertices, 8);
    draw.first_id = 1000;
    rig_wipe(rig);
    rig_submit(rig, &draw);
}

static void each_primitive_has_its_id_and_its_flat_colour_even_when_clipped(void **state)
{
    (void)state;
    Rig *rig = rig_open((zs_target_desc){.width = 32, .height = 32, .ids = true});
    rig->state.raster.shading = ZS_SHADING_FLAT;
    rig->state.transform.clip_planes[0] = (zs_vec4){0, 1, 0, -0.25};
    rig->state.transform.clip_planes[1] = (zs_vec4){-1, 0, 0, 29.25};
    for (size_t i = 0; i < 2 * COUNT_OF(figures); i++) {
        const Figure *figure = &figures[i / 2];
        rig->state.transform.clip_plane_count = i % 2 ? 2 : 0;
        draw_figure(rig, figure);
        for (int number = 0; number < figure->count; number++) {
            const int *probe = figure->probes[number];
            assert_int_equal(id_at(rig, probe[0], probe[1]), 1000 + number);
            assert_int_equal(color_at(rig, probe[0], probe[1])[0], 30 * probe[2]);
        }
        assert_int_equal(id_at(rig, 31, 31), -1);
    }
    rig_close(rig);
}

static void culling_follows_the_winding_of_every_kind_of_primitive(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    for (size_t i = 0; i < 8 * COUNT_OF(figures); i++) {
        const Figure *figure = &figures[i / 8];
        const zs_cull cull = (zs_cull)(i % 4);
        const bool clockwise = i & 4;
        rig->state.raster = (zs_raster){.cull = cull, .clockwise = clockwise};
        draw_figure(rig, figure);
        const bool shows =
            cull == ZS_CULL_NONE || cull == (clockwise ? ZS_CULL_FRONT : ZS_CULL_BACK);
        for (int number = 0; number < figure->count; number++)
            assert_int_equal(is_drawn(rig, figure->probes[number][0], figure->probes[number][1]),
                             shows);
    }
    const Vertex ends[] = {vertex_at(1.5, 1.5, 0.5, RED), vertex_at(9.5, 1.5, 0.5, RED)};
    rig_draw(rig, ZS_LINES, ends, 2);
    assert_drawn_rect(rig, RECT(1, 1, 8, 1));
    rig_close(rig);
}

/* A square through pixel centres, 20 pixels a side. */
static void draw_square(Rig *rig, zs_primitive primitive, const uint8_t *edge_flags)
{
    Vertex corners[4];
    make_quad(corners, RECT(4, 4, 20, 20), 0.5, RED);
    zs_draw_desc draw = draw_of(primitive, corners, 4);
    draw.model = zs_translate((zs_vec3){0.5, 0.5, 0});
    draw.edge_flags = edge_flags;
    if (primitive == ZS_TRIANGLES) {
        static const uint32_t halves[] = {0, 1, 2, 0, 2, 3};
        draw.indices = halves;
        draw.index_count = 6;
    }
    rig_wipe(rig);
    rig_submit(rig, &draw);
}

static void assert_outline(Rig *rig, int width, int height)
{
    assert_int_equal(count_drawn(rig, RECT(4, 4, width + 1, height + 1)), 2 * (width + height));
    assert_int_equal(count_drawn(rig, RECT(5, 5, width - 1, height - 1)), 0);
    assert_int_equal(count_drawn(rig, rig->rect), 2 * (width + height));
}

static void outlines_show_no_diagonal(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    rig->state.raster.front_mode = ZS_POLYGON_LINE;
    draw_square(rig, ZS_QUADS, NULL);
    assert_outline(rig, 20, 20);
    draw_square(rig, ZS_POLYGON, NULL);
    assert_outline(rig, 20, 20);
    draw_square(rig, ZS_TRIANGLES, (const uint8_t[]){1, 1, 0, 0, 1, 1});
    assert_outline(rig, 20, 20);
    draw_square(rig, ZS_TRIANGLES, NULL);
    assert_int_equal(count_drawn(rig, RECT(5, 5, 19, 19)), 19);
    draw_square(rig, ZS_QUADS, (const uint8_t[]){0, 1, 0, 0});
    assert_drawn_rect(rig, RECT(24, 4, 1, 20));
    draw_figure(rig, &figures[4]);
    assert_int_equal(count_drawn(rig, RECT(9, 1, 6, 14)), 0);
    assert_int_equal(count_drawn(rig, RECT(7, 8, 2, 1)), 1);
    rig_close(rig);
}

static void a_clipped_outline_is_closed_along_the_cut(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    rig->state.raster.front_mode = ZS_POLYGON_LINE;
    rig->state.transform.clip_plane_count = 1;
    rig->state.transform.clip_planes[0] = (zs_vec4){-1, 0, 0, 14.5};
    draw_square(rig, ZS_QUADS, NULL);
    assert_outline(rig, 10, 20);
    rig->state.transform.clip_plane_count = 2;
    rig->state.transform.clip_planes[1] = (zs_vec4){0, -1, 0, 19.5};
    draw_square(rig, ZS_TRIANGLES, (const uint8_t[]){1, 1, 0, 0, 1, 1});
    assert_outline(rig, 10, 15);
    rig_close(rig);
}

static void each_side_has_its_own_mode(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    rig->state.raster = (zs_raster){.front_mode = ZS_POLYGON_POINT, .back_mode = ZS_POLYGON_FILL};
    draw_square(rig, ZS_QUADS, (const uint8_t[]){1, 1, 0, 1});
    assert_int_equal(count_drawn(rig, rig->rect), 3);
    assert_true(is_drawn(rig, 4, 4) && is_drawn(rig, 24, 4) && is_drawn(rig, 4, 24));
    rig->state.raster.clockwise = true;
    draw_square(rig, ZS_QUADS, NULL);
    assert_drawn_rect(rig, RECT(4, 5, 20, 20));
    rig->state.raster.back_mode = ZS_POLYGON_LINE;
    rig->state.raster.cull = ZS_CULL_BACK;
    draw_square(rig, ZS_QUADS, NULL);
    assert_int_equal(count_drawn(rig, rig->rect), 0);
    rig_close(rig);
}

static void offset_applies_to_outlines_and_corners_by_their_own_switches(void **state)
{
    (void)state;
    Rig *rig = rig_open((zs_target_desc){.width = 32, .height = 32, .depth.bits = 16});
    for (int i = 0; i < 8; i++) {
        const zs_polygon_offset offset = {.line = i & 1, .point = i & 2, .units = -100};
        rig->state.raster =
            (zs_raster){.front_mode = i & 4 ? ZS_POLYGON_LINE : ZS_POLYGON_POINT, .offset = offset};
        draw_square(rig, ZS_QUADS, NULL);
        assert_int_equal(depth_at(rig, 4, 4), (i & 4 ? offset.line : offset.point) ? 32667 : 32767);
    }
    rig_close(rig);
}

static void polygon_stipple_is_fixed_to_the_window(void **state)
{
    (void)state;
    Random random = {1};
    Rig *rig = rig_open((zs_target_desc){.width = 200, .height = 100, .crop = {7, 5, 150, 90}});
    rig->state.raster.polygon_stipple = true;
    for (int row = 0; row < 32; row++)
        rig->state.raster.polygon_pattern[row] = (uint32_t)random_bits(&random);
    rig_fill(rig, 0.5, RED);
    for (int y = 5; y < 95; y++) {
        for (int x = 7; x < 157; x++) {
            const bool set = rig->state.raster.polygon_pattern[y % 32] >> x % 32 & 1;
            assert_int_equal(is_drawn(rig, x, y), set);
            assert_int_equal(depth_at(rig, x, y) != 0xFFFFFF, set);
        }
    }
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_primitive_has_its_id_and_its_flat_colour_even_when_clipped),
        cmocka_unit_test(culling_follows_the_winding_of_every_kind_of_primitive),
        cmocka_unit_test(outlines_show_no_diagonal),
        cmocka_unit_test(a_clipped_outline_is_closed_along_the_cut),
        cmocka_unit_test(each_side_has_its_own_mode),
        cmocka_unit_test(offset_applies_to_outlines_and_corners_by_their_own_switches),
        cmocka_unit_test(polygon_stipple_is_fixed_to_the_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
