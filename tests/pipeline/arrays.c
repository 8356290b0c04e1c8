/* How a draw's arrays are read: types, strides, indices, and draws both tiny and huge. */
#include "rig.h"

static Rig *id_rig(int32_t width, int32_t height)
{
    return rig_open((zs_target_desc){width, height, .ids = true});
}

/* Copies of `values` in another type, unaligned and in memory that ends with the last of them. */
static zs_attribute repacked(const double (*values)[4], int count, zs_attribute layout,
                             void **memory)
{
    const size_t sizes[] = {sizeof(float), sizeof(double), 1};
    const size_t size = sizes[layout.type];
    const size_t stride = layout.stride ? layout.stride : size * layout.components;
    uint8_t *bytes = *memory =
        allocate_or_fail(1 + stride * (count - 1) + size * layout.components, 1);
    for (int i = 0; i < count; i++) {
        for (uint32_t c = 0; c < layout.components; c++) {
            const float narrow = (float)values[i][c];
            const uint8_t level = (uint8_t)lrint(255 * values[i][c]);
            const void *const forms[] = {&narrow, &values[i][c], &level};
            memcpy(&bytes[1 + i * stride + c * size], forms[layout.type], size);
        }
    }
    layout.data = bytes + 1;
    return layout;
}

static void attributes_come_in_any_type_size_stride_and_alignment(void **state)
{
    (void)state;
    static const double places[][4] = {
        {0.2, 0.4, 0, 1}, {0.8, 0.4, 0, 1}, {0.8, 1, 0, 1}, {0.2, 1, 0, 1}};
    static const double paints[][4] = {
        {0.2, 0.4, 0.6, 0.8}, {0.2, 0.4, 0.6, 0.8}, {0.2, 0.4, 0.6, 0.8}, {0.2, 0.4, 0.6, 0.8}};
    Rig *rig = rig_of_size(16, 16);
    for (uint32_t i = 0; i < 3 * 4 * 4; i++) {
        const uint32_t components = i / 3 % 4 + 1;
        zs_attribute layout = {.stride = i / 12 % 2 ? 37 : 0,
                               .components = components,
                               .type = (zs_component_type)(i % 3),
                               .constant = i >= 24};
        void *memory[2];
        zs_draw_desc draw = {ZS_QUADS, zs_scale((zs_vec3){10, 10, 1}), 4,
                             .colors =
                                 repacked(paints, layout.constant ? 1 : 4, layout, &memory[0])};
        layout.components = components < 2 ? 2 : components;
        layout.constant = false;
        draw.positions = repacked(places, 4, layout, &memory[1]);
        rig_wipe(rig);
        rig_submit(rig, &draw);
        free(memory[0]);
        free(memory[1]);
        assert_drawn_rect(rig, RECT(2, 4, 6, 6));
        assert_color(
            rig, 5, 5,
            RGBA(0.2, components > 1 ? 0.4 : 0, components > 2 ? 0.6 : 0, components > 3 ? 0.8 : 1),
            0);
    }
    rig_close(rig);
}

static void an_all_zero_state_draws_in_clip_coordinates(void **state)
{
    (void)state;
    Rig *rig = rig_open((zs_target_desc){16, 8, .depth.bits = 8});
    const float positions[] = {-1, -1, 0.5F, 0, -1, 0.5F, 0, 0.5F, 0.5F, -1, 0.5F, 0.5F};
    assert_ok(zs_draw(rig->context,
                      &(zs_draw_desc){ZS_QUADS, .vertex_count = 4, .positions.data = positions},
                      &error));
    assert_drawn_rect(rig, RECT(0, 0, 8, 6));
    assert_color(rig, 3, 3, WHITE, 0);
    assert_int_equal(depth_at(rig, 3, 3), 191);
    rig_close(rig);
}

static void double_precision_places_vertices_far_from_the_origin(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(16, 16);
    rig->state.transform.precision = ZS_PRECISION_DOUBLE;
    rig->state.transform.view = zs_translate((zs_vec3){-1e9, 0, 0});
    rig_draw_rect(rig, RECT(1000000003, 2, 5, 4), 0.5, RED);
    assert_drawn_rect(rig, RECT(3, 2, 5, 4));
    rig_close(rig);
}

static void matrices_are_composed_in_double(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(16, 16);
    Vertex corners[4];
    make_quad(corners, RECT(0, 2, 5, 4), 0.5, RED);
    zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
    draw.model = zs_translate((zs_vec3){1e9 + 3, 0, 0});
    rig->state.transform.view = zs_translate((zs_vec3){-1e9, 0, 0});
    rig_submit(rig, &draw);
    assert_drawn_rect(rig, RECT(3, 2, 5, 4));
    rig_close(rig);
}

/* Vertex `i` of `count` sits at a scattered place among `capacity`; the rest are NaN. */
static void assert_indexed_like_plain(zs_primitive primitive, uint32_t capacity, zs_index_type type)
{
    enum { COUNT = 3001 };
    Random random = {primitive};
    Vertex *plain = allocate_or_fail(COUNT, sizeof *plain);
    Vertex *scattered = allocate_or_fail(capacity, sizeof *scattered);
    memset(scattered, 0xFF, capacity * sizeof *scattered);
    uint32_t wide[COUNT];
    uint16_t narrow[COUNT];
    for (uint32_t i = 0; i < COUNT; i++) {
        const zs_vec3 jitter = random_vec3(&random, 4);
        wide[i] = i == 0 ? capacity - 1 : (uint32_t)random_int(&random, 0, (int32_t)capacity - 1);
        narrow[i] = (uint16_t)wide[i];
        if (isnan(scattered[wide[i]].position.x))
            scattered[wide[i]] = vertex_at(32 + 35 * sin(i * 0.05) + jitter.x, i * 0.02 + jitter.y,
                                           0.5 + jitter.z / 9, random_color(&random));
        plain[i] = scattered[wide[i]];
    }
    Rig *rigs[] = {rig_of_size(64, 64), rig_of_size(64, 64)};
    zs_draw_desc draw = draw_of(primitive, scattered, capacity);
    draw.indices = type == ZS_INDEX_UINT16 ? (const void *)narrow : wide;
    draw.index_type = type;
    draw.index_count = COUNT;
    rig_submit(rigs[0], &draw);
    rig_draw(rigs[1], primitive, plain, COUNT);
    free(plain);
    free(scattered);
    assert_same_picture(rigs[0], rigs[1]);
    rig_close(rigs[0]);
    rig_close(rigs[1]);
}

static void dense_and_sparse_indices_draw_what_plain_arrays_do(void **state)
{
    (void)state;
    for (zs_primitive primitive = ZS_TRIANGLES; primitive <= ZS_POINTS; primitive++) {
        if (primitive == ZS_POLYGON)
            continue; /* these vertices do not make a convex one */
        assert_indexed_like_plain(primitive, 500, ZS_INDEX_UINT32);
        assert_indexed_like_plain(primitive, 65536, ZS_INDEX_UINT16);
    }
    assert_indexed_like_plain(ZS_TRIANGLES, 400000, ZS_INDEX_UINT32);
}

static void too_few_vertices_draw_nothing(void **state)
{
    (void)state;
    const uint32_t needed[] = {3, 3, 3, 4, 4, 3, 2, 2, 2, 1};
    Rig *rig = rig_of_size(8, 8);
    Vertex corners[4];
    make_quad(corners, RECT(1, 1, 5, 5), 0.5, RED);
    for (zs_primitive primitive = ZS_TRIANGLES; primitive <= ZS_POINTS; primitive++)
        for (uint32_t count = 0; count < needed[primitive]; count++)
            rig_draw(rig, primitive, corners, count);
    assert_int_equal(count_drawn(rig, rig->rect), 0);
    assert_int_equal(rig_stats(rig).primitives_in, 0);
    rig_close(rig);
}

static void many_tiny_draws_keep_their_own_arrays_matrix_state_and_order(void **state)
{
    (void)state;
    enum { SIDE = 100, LAYERS = 4 };
    Rig *rig = id_rig(SIDE, SIDE);
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    for (int i = 0; i < LAYERS * SIDE * SIDE; i++) {
        const int layer = i / (SIDE * SIDE);
        const int row = i / SIDE % SIDE;
        Vertex corners[4];
        make_quad(corners, RECT(i % SIDE, 0, 1, 1), 0.5,
                  RGBA(i % 251 / 255.0, i % 251 / 255.0, layer / 255.0, 1));
        zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
        draw.model = zs_translate((zs_vec3){0, row, 0});
        draw.first_id = i;
        rig->state.output.keep_channels = layer == LAYERS - 1 && i % 7 < 2 ? ZS_GREEN : 0;
        rig_submit(rig, &draw);
    }
    for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
        const int last = (LAYERS - 1) * SIDE * SIDE + pixel;
        const int green = (last % 7 < 2 ? last - SIDE * SIDE : last) % 251;
        assert_int_equal(id_at(rig, pixel % SIDE, pixel / SIDE), last);
        assert_color(rig, pixel % SIDE, pixel / SIDE,
                     RGBA(last % 251 / 255.0, green / 255.0, (LAYERS - 1) / 255.0, 1), 0);
    }
    rig_close(rig);
}

static void a_huge_draw_keeps_its_order(void **state)
{
    (void)state;
    enum { SIDE = 256, LAYERS = 9, CELLS = SIDE * SIDE };
    float(*places)[2] = allocate_or_fail((SIDE + 1) * (SIDE + 1), sizeof *places);
    uint32_t *indices = allocate_or_fail(4 * CELLS * LAYERS, sizeof *indices);
    for (int i = 0; i < (SIDE + 1) * (SIDE + 1); i++) {
        const int row = i / (SIDE + 1);
        places[i][0] = (float)(i % (SIDE + 1));
        places[i][1] = (float)row;
    }
    for (uint32_t i = 0; i < 4 * CELLS * LAYERS; i++) {
        const uint32_t cell = i / 4 % CELLS;
        indices[i] = cell + cell / SIDE + (const uint32_t[]){0, 1, SIDE + 2, SIDE + 1}[i % 4];
    }
    Rig *rig = id_rig(SIDE, SIDE);
    rig_accumulate(rig);
    rig_submit(rig,
               &(zs_draw_desc){ZS_QUADS, .vertex_count = (SIDE + 1) * (SIDE + 1),
                               .positions = {places, .components = 2},
                               .colors = {(const float[]){1 / 255.0F, 0, 0, 0}, .constant = true},
                               .indices = indices, .index_count = 4 * CELLS * LAYERS});
    free(places);
    free(indices);
    for (int cell = 0; cell < CELLS; cell++) {
        assert_int_equal(color_at(rig, cell % SIDE, cell / SIDE)[0], LAYERS);
        assert_int_equal(id_at(rig, cell % SIDE, cell / SIDE), (LAYERS - 1) * CELLS + cell);
    }
    rig_close(rig);
}

static void a_polygon_or_fan_of_thousands_of_corners_is_a_whole_disc(void **state)
{
    (void)state;
    enum { CORNERS = 20000 };
    Vertex *rim = allocate_or_fail(CORNERS, sizeof *rim);
    for (int i = 0; i < CORNERS; i++)
        rim[i] = vertex_at(64 + 70 * cos(2 * M_PI * i / CORNERS),
                           64 + 70 * sin(2 * M_PI * i / CORNERS), 0.5, RED);
    for (int fan = 0; fan <= 1; fan++) {
        Rig *rig = id_rig(128, 128);
        rig_draw(rig, fan ? ZS_TRIANGLE_FAN : ZS_POLYGON, rim, CORNERS);
        for (int y = 0; y < 128; y++) {
            for (int x = 0; x < 128; x++) {
                const double outside = hypot(x - 63.5, y - 63.5) - 70;
                assert_true(fabs(outside) < 0.01 || is_drawn(rig, x, y) == (outside < 0));
                assert_true(fan || id_at(rig, x, y) <= 0);
            }
        }
        rig_close(rig);
    }
    free(rim);
}

/* Only a sanitizer can see the gap between the two being read. */
static void arrays_of_one_vertex_that_lie_close_are_read_apart(void **state)
{
    (void)state;
    float *place = allocate_or_fail(3, sizeof *place);
    float *paint = allocate_or_fail(3, sizeof *paint);
    paint[1] = 1;
    Rig *rig = rig_of_size(1, 1);
    const zs_draw_desc draw = {.primitive = ZS_POINTS,
                               .vertex_count = 1,
                               .positions = {place, .stride = 256},
                               .colors = {paint, .stride = 256, .components = 3}};
    assert_int_equal(zs_draw(rig->context, &draw, NULL), ZS_OK);
    uint8_t pixel[4];
    assert_int_equal(zs_target_read(rig->target, &(zs_region){0}, pixel, sizeof pixel, NULL),
                     ZS_OK);
    assert_memory_equal(pixel, ((uint8_t[]){0, 255, 0, 255}), sizeof pixel);
    rig_close(rig);
    free(paint);
    free(place);
}

/* Triangles of a grid with shared vertices, in an order that jumps about. */
static uint32_t *scattered_triangles(Random *random, int side, int count)
{
    uint32_t *indices = allocate_or_fail(3 * count + 4, sizeof *indices);
    for (uint32_t *next = indices; next < indices + 3 * count; next += 3) {
        next[0] = random_int(random, 0, side - 2) * side + random_int(random, 0, side - 2);
        next[1] = next[0] + 1;
        next[2] = next[0] + side;
    }
    return indices;
}

/* Vertices are shaded one by one while few triangles survive, and all at once when many do. The
 * last of them do not fill a vector, and bins lie right after them by then. */
static void a_mesh_is_shaded_alike_however_many_of_its_triangles_survive(void **state)
{
    (void)state;
    enum { SIDE = 45, TRIANGLES = 9000 };
    Random random = {9};
    Vertex *grid = allocate_or_fail(SIDE * SIDE + 1, sizeof *grid);
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int row = i / SIDE;
        grid[i] = vertex_at(4 * (i % SIDE), 4 * row, 0.5, random_color(&random));
    }
    for (uint32_t round = 0; round < 8; round++) {
        zs_draw_desc draw = draw_of(ZS_TRIANGLES, grid, SIDE * SIDE);
        uint32_t *indices = scattered_triangles(&random, SIDE, TRIANGLES);
        for (int i = 0; i < TRIANGLES; i++)
            if (i % 50 && (i < 1100 * (int)round || i > 8000))
                indices[3 * i + 1] = indices[3 * i]; /* which leaves it no area */
        draw.indices = indices;
        draw.index_count = 3 * TRIANGLES;
        draw.lasting = round % 4 >= 2;
        Rig *rigs[2];
        for (uint32_t i = 0; i < 2; i++) {
            rigs[i] = rig_with_engine((zs_target_desc){.width = 180, .height = 180},
                                      (zs_context_desc){1 + round % 2, .no_fast_paths = i});
            rig_submit(rigs[i], &draw);
        }
        assert_same_picture(rigs[0], rigs[1]);
        rig_close(rigs[0]);
        rig_close(rigs[1]);
        free(indices);
    }
    free(grid);
}

static void lasting_arrays_draw_the_same_and_their_constants_are_copied(void **state)
{
    (void)state;
    Random random = {10};
    for (int cells = 2; cells < 100; cells *= 3) {
        Rig *rigs[2] = {id_rig(150, 150), id_rig(150, 150)};
        Vertex *mesh = jittered_grid(&random, RECT(0, 0, 100, 100), cells, WHITE);
        for (int i = 0; i < 2 * 5; i++) {
            const int step = i / 2;
            zs_color color = RGBA(step / 4.0, 1, 0, 1);
            zs_draw_desc draw = draw_of(ZS_TRIANGLES, mesh, 6 * cells * cells);
            draw.model = zs_translate((zs_vec3){10.0 * step, 7.0 * step, -0.01 * step});
            draw.colors = (zs_attribute){&color, .constant = true};
            draw.texcoords.data = NULL; /* the last field, with nothing after it to be read */
            draw.lasting = i % 2;
            rig_submit(rigs[i % 2], &draw);
            color = BLUE;
        }
        assert_same_picture(rigs[0], rigs[1]);
        rig_close(rigs[0]);
        rig_close(rigs[1]);
        free(mesh);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(attributes_come_in_any_type_size_stride_and_alignment),
        cmocka_unit_test(an_all_zero_state_draws_in_clip_coordinates),
        cmocka_unit_test(double_precision_places_vertices_far_from_the_origin),
        cmocka_unit_test(matrices_are_composed_in_double),
        cmocka_unit_test(dense_and_sparse_indices_draw_what_plain_arrays_do),
        cmocka_unit_test(arrays_of_one_vertex_that_lie_close_are_read_apart),
        cmocka_unit_test(too_few_vertices_draw_nothing),
        cmocka_unit_test(many_tiny_draws_keep_their_own_arrays_matrix_state_and_order),
        cmocka_unit_test(a_huge_draw_keeps_its_order),
        cmocka_unit_test(a_polygon_or_fan_of_thousands_of_corners_is_a_whole_disc),
        cmocka_unit_test(a_mesh_is_shaded_alike_however_many_of_its_triangles_survive),
        cmocka_unit_test(lasting_arrays_draw_the_same_and_their_constants_are_copied),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
