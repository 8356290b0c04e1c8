/* Targets: the caller's memory, reading and writing regions, crops and clears. */
#include "rig.h"

enum { WIDTH = 71, HEIGHT = 67, UNTOUCHED = 0xA5 };

static const char *const channel_orders[] = {"rgba", "bgra", "argb", "rgb", "bgr"};

static void draw_sample_scene(Rig *rig)
{
    Vertex corners[4];
    make_quad(corners, RECT(3, 2, 60, 50), 0.5, RGBA(0.9, 0.1, 0.3, 0.5));
    corners[2].color = RGBA(0.1, 0.8, 0.6, 1);
    rig_clear(rig, (zs_clear_desc){.color = RGBA(0.2, 0.4, 0.6, 0.8)});
    rig_draw(rig, ZS_TRIANGLES, corners, 3);
    assert_ok(zs_finish(rig->context, &error));
    rig_accumulate(rig);
    rig->state.output.keep_channels = ZS_GREEN;
    rig_draw_rect(rig, RECT(30, 20, 41, 47), 0.5, RGBA(0.2, 0.2, 0.2, 0.2));
}

/* Every byte of `memory` is a channel of the reference's picture, or untouched. */
static void assert_memory_shows(const uint8_t *memory, size_t size, const zs_pixels *pixels,
                                Rig *reference)
{
    const char *order = channel_orders[pixels->format];
    const size_t pixel_size = strlen(order);
    const size_t stride = pixels->stride ? pixels->stride : WIDTH * pixel_size;
    const size_t start = (const uint8_t *)pixels->data - memory;
    for (size_t i = 0; i < size; i++) {
        const size_t row = (i - start) / stride;
        const size_t byte = (i - start) % stride;
        int expected = UNTOUCHED;
        if (i >= start && row < HEIGHT && byte < WIDTH * pixel_size) {
            const int y = pixels->bottom_up ? (int)row : HEIGHT - 1 - (int)row;
            expected = color_at(reference, (int)(byte / pixel_size),
                                y)[strcspn("rgba", (char[]){order[byte % pixel_size], 0})];
        }
        assert_that(memory[i] == expected, "%s: byte %zu of row %zu is %d, not %d", order, byte,
                    row, memory[i], expected);
    }
}

static void every_format_stride_and_row_order_holds_the_same_picture(void **state)
{
    (void)state;
    uint8_t memory[(4 * WIDTH + 7) * HEIGHT + 16];
    for (size_t i = 0; i < 8 * COUNT_OF(channel_orders); i++) {
        const zs_pixels pixels = {memory + 1 + i % 3, i & 1 ? 4 * WIDTH + 7 : 0,
                                  (zs_pixel_format)(i / 8), i & 2};
        zs_target_desc desc = {WIDTH, HEIGHT, .samples = i & 4 ? 4 : 1};
        Rig *reference = rig_open(desc);
        desc.pixels = pixels;
        memset(memory, UNTOUCHED, sizeof memory);
        Rig *rig = rig_open(desc);
        draw_sample_scene(reference);
        draw_sample_scene(rig);
        assert_ok(zs_finish(rig->context, &error));
        assert_memory_shows(memory, sizeof memory, &pixels, reference);
        assert_memory_equal(color_at(rig, 40, 30), color_at(reference, 40, 30), 3);
        assert_int_equal(color_at(rig, 0, 0)[3], pixels.format >= ZS_PIXEL_RGB ? 255 : 204);
        rig_close(reference);
        rig_close(rig);
    }
}

static void the_callers_pixels_are_the_picture_between_frames(void **state)
{
    (void)state;
    uint8_t memory[2][8 * 8 * 3];
    memset(memory[0], 51, sizeof memory[0]);
    memset(memory[1], 102, sizeof memory[1]);
    Rig *rig = rig_open(
        (zs_target_desc){8, 8, .pixels = {memory[0], .format = ZS_PIXEL_RGB, .bottom_up = true}});
    rig->state.output.blend =
        (zs_blend){true, ZS_BLEND_DESTINATION_ALPHA, .destination = ZS_BLEND_ONE};
    rig_draw_rect(rig, RECT(0, 0, 4, 8), 0.5, RGBA(0.2, 0, 0, 0));
    assert_color(rig, 0, 0, RGBA(0.4, 0.2, 0.2, 1), 0);
    assert_color(rig, 7, 0, RGBA(0.2, 0.2, 0.2, 1), 0);
    memory[0][0] = 0;
    rig_draw_rect(rig, RECT(0, 0, 4, 8), 0.25, RGBA(0.2, 0, 0, 0));

    assert_ok(
        zs_target_set_pixels(rig->target, &(zs_pixels){memory[1], .format = ZS_PIXEL_BGR}, &error));
    assert_int_equal(memory[0][0], 51);
    rig_fill(rig, 0.75, RGBA(0.2, 0, 0, 0));
    assert_color(rig, 0, 0, RGBA(0.4, 0.4, 0.4, 1), 0); /* the depth buffer stayed */
    assert_color(rig, 7, 0, RGBA(0.6, 0.4, 0.4, 1), 0);
    assert_int_equal(memory[0][3 * 7], 51);
    rig_close(rig);
}

static void a_new_target_is_blank_and_describes_its_defaults(void **state)
{
    (void)state;
    Rig *rig = rig_open((zs_target_desc){5, 3, .stencil = true, .ids = true});
    assert_color(rig, 4, 2, NOTHING, 0);
    assert_int_equal(depth_at(rig, 4, 2), 0xFFFFFF);
    assert_int_equal(stencil_at(rig, 4, 2), 0);
    assert_int_equal(id_at(rig, 4, 2), -1);
    rig_draw_rect(rig, RECT(0, 2, 1, 1), 0.5, RED);
    assert_ok(zs_finish(rig->context, &error));
    const zs_target_desc desc = zs_target_describe(rig->target);
    assert_int_equal(desc.depth.bits, 24);
    assert_int_equal(desc.samples, 1);
    assert_memory_equal(&desc.crop, &rig->rect, sizeof desc.crop);
    assert_true(desc.pixels.stride >= 20);
    const uint8_t *top_row =
        (const uint8_t *)desc.pixels.data + (desc.pixels.bottom_up ? 2 * desc.pixels.stride : 0);
    assert_memory_equal(top_row, ((const uint8_t[]){255, 0, 0, 255, 0}), 5);
    rig_close(rig);
}

static void regions_are_written_and_read_in_either_row_order(void **state)
{
    (void)state;
    const uint32_t values[] = {1, 2, 3, 4, 5, 6};
    const uint32_t flipped[] = {4, 5, 6, 1, 2, 3};
    const zs_buffer buffers[] = {ZS_BUFFER_COLOR, ZS_BUFFER_DEPTH, ZS_BUFFER_IDS};
    for (uint32_t samples = 1; samples <= 4; samples += 3) {
        Rig *rig = rig_open((zs_target_desc){
            300, 200, {50, 40, 150, 100}, .samples = samples, .stencil = true, .ids = true});
        rig_clear(rig, (zs_clear_desc){.color = GREEN, .stencil = 9});
        zs_region region = {.rect = {113, 103, 3, 2}};
        for (size_t i = 0; i < COUNT_OF(buffers); i++) {
            uint32_t read[6];
            region = (zs_region){buffers[i], region.rect, false};
            assert_ok(zs_target_write(rig->target, &region, values, sizeof values, &error));
            region.bottom_up = true;
            assert_ok(zs_target_read(rig->target, &region, read, sizeof read, &error));
            assert_memory_equal(read, flipped, sizeof read);
        }
        region.buffer = ZS_BUFFER_STENCIL;
        assert_ok(zs_target_write(rig->target, &region, "abcdef", 6, &error));
        assert_int_equal(stencil_at(rig, 115, 103), 'c');
        assert_int_equal(stencil_at(rig, 116, 103), 9);
        assert_color(rig, 116, 103, GREEN, 0);
        rig_fill(rig, 0.5, RED);
        assert_int_equal(id_at(rig, 113, 104), 1); /* the written depth hid the fill */
        assert_color(rig, 112, 104, RED, 0);
        rig_close(rig);
    }
}

static void written_depth_can_uncover_what_was_hidden(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(200, 200);
    rig_fill(rig, 0.1, NOTHING);
    const uint32_t farthest = 0xFFFFFF;
    assert_ok(zs_target_write(rig->target, &(zs_region){ZS_BUFFER_DEPTH, .rect = {77, 99, 1, 1}},
                              &farthest, 4, &error));
    rig_fill(rig, 0.9, RED);
    assert_drawn_rect(rig, RECT(77, 99, 1, 1));
    rig_close(rig);
}

static void a_clear_touches_only_its_buffers_within_its_scissor(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < 4 * 16; i++) {
        const uint32_t buffers = i % 16 ? i % 16 : 15;
        Rig *rig = rig_open((zs_target_desc){150, 140, .depth.bits = 8, .samples = i & 16 ? 4 : 1,
                                             .stencil = true, .ids = true});
        rig->state.stencil = (zs_stencil){.reference = 0xF0, .pass = ZS_STENCIL_REPLACE};
        rig_fill(rig, 0, RGBA(1, 1, 0, 0));
        rig->state.raster.scissor.enabled = true; /* neither of these is a clear's concern */
        rig->state.output.keep_channels = ZS_ALL_CHANNELS;
        rig_fill(rig, 0, WHITE);
        const zs_scissor scissor = {i & 32, {-10, 33, 111, 200}};
        rig_clear(rig, (zs_clear_desc){i % 16, BLUE, true, 0.5, 0x0F, scissor, ZS_RED, 0x3C});
        const int probes[][3] = {{0, 33, true},
                                 {100, 139, true},
                                 {101, 50, !scissor.enabled},
                                 {50, 32, !scissor.enabled}};
        for (size_t p = 0; p < COUNT_OF(probes); p++) {
            const int x = probes[p][0];
            const int y = probes[p][1];
            const uint32_t cleared = probes[p][2] ? buffers : 0;
            assert_color(rig, x, y, cleared & ZS_CLEAR_COLOR ? RGBA(1, 0, 1, 1) : RGBA(1, 1, 0, 0),
                         0);
            assert_int_equal(depth_at(rig, x, y), cleared & ZS_CLEAR_DEPTH ? 127 : 0);
            assert_int_equal(stencil_at(rig, x, y), cleared & ZS_CLEAR_STENCIL ? 0x33 : 0xF0);
            assert_int_equal(id_at(rig, x, y), cleared & ZS_CLEAR_IDS ? -1 : 0);
        }
        rig_close(rig);
    }
}

static void clears_and_draws_take_effect_in_order_across_frames(void **state)
{
    (void)state;
    Random random = {1};
    Rig *rig = rig_of_size(300, 200);
    for (int frame = 0; frame < 30; frame++) {
        const zs_rect rect = {random_int(&random, 0, 200), random_int(&random, 0, 100), 90, 80};
        rig_fill(rig, 0.1, RED);
        if (frame % 3 == 0)
            assert_ok(zs_finish(rig->context, &error));
        assert_ok(zs_clear(rig->context, NULL, &error));
        if (frame % 2 == 0)
            assert_ok(zs_finish(rig->context, &error));
        rig_fill(rig, 0.2, NOTHING);
        rig_clear(rig, (zs_clear_desc){ZS_CLEAR_DEPTH, .scissor = {true, rect}});
        rig_fill(rig, 0.9, GREEN);
        assert_drawn_rect(rig, rect);
    }
    rig_close(rig);
}

static void images_of_one_pixel_or_the_longest_side_are_filled(void **state)
{
    (void)state;
    const int32_t sizes[][2] = {{1, 1}, {ZS_MAX_IMAGE_SIZE, 1}, {1, ZS_MAX_IMAGE_SIZE}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        Rig *rig = rig_of_size(sizes[i][0], sizes[i][1]);
        rig_fill(rig, 0.5, RED);
        assert_drawn_rect(rig, rig->rect);
        rig_close(rig);
    }
}

static void a_region_has_a_format_and_a_stride_of_its_own(void **state)
{
    (void)state;
    static uint8_t memory[(4 * WIDTH + 3) * HEIGHT];
    for (int i = 0; i < 5 * 5 * 2; i++) {
        const zs_target_desc desc = {WIDTH, HEIGHT, .pixels.format = (zs_pixel_format)(i / 5 % 5),
                                     .samples = i < 25 ? 1 : 4};
        const zs_pixels layout = {memory, 4 * WIDTH + 3, (zs_pixel_format)(i % 5), i % 2};
        const zs_region region = {
            .bottom_up = layout.bottom_up, .stride = layout.stride, .format = layout.format};
        Rig *rig = rig_open(desc);
        draw_sample_scene(rig);
        memset(memory, UNTOUCHED, sizeof memory);
        assert_ok(zs_target_read(rig->target, &region, memory, sizeof memory, &error));
        assert_memory_shows(memory, sizeof memory, &layout, rig);
        rig_wipe(rig);
        assert_ok(zs_target_write(rig->target, &region, memory, sizeof memory, &error));
        assert_memory_shows(memory, sizeof memory, &layout, rig);
        if (layout.format >= ZS_PIXEL_RGB)
            assert_int_equal(color_at(rig, 0, 0)[3], 255);
        rig_close(rig);
    }
}

/* The image is large enough for the threads to share it. */
static void float_depth_is_encoded_and_decoded_as_by_the_formulas(void **state)
{
    (void)state;
    enum { SIDE = 370, COUNT = SIDE * SIDE };
    const zs_depth_format formats[] = {{.bits = 5},
                                       {.bits = 24, .rounding = ZS_ROUND_NEAREST},
                                       {.bits = 32},
                                       {.type = ZS_DEPTH_FLOAT}};
    const zs_region region = {ZS_BUFFER_DEPTH, .bottom_up = true, .float_depth = true};
    Random random = {3};
    float *given = allocate_or_fail(2 * COUNT, sizeof *given);
    float *read = given + COUNT;
    memcpy(given, (const float[]){NAN, INFINITY, -INFINITY, -0.0F, 1}, 5 * sizeof *given);
    for (int i = 5; i < COUNT; i++)
        given[i] = random_float(&random, -0.1, 1.1);
    for (size_t k = 0; k < COUNT_OF(formats); k++) {
        Rig *rig = rig_with_engine((zs_target_desc){SIDE, SIDE, .depth = formats[k]},
                                   (zs_context_desc){.threads = 3});
        assert_ok(zs_target_write(rig->target, &region, given, COUNT * sizeof *given, &error));
        assert_ok(zs_target_read(rig->target, &region, read, COUNT * sizeof *read, &error));
        for (int i = 0; i < COUNT; i++) {
            const uint32_t code = zs_depth_encode(formats[k], given[i]);
            assert_int_equal(depth_at(rig, i % SIDE, i / SIDE), code);
            assert_near(read[i], (float)zs_depth_decode(formats[k], code), 0);
        }
        rig_close(rig);
    }
    free(given);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_stride_and_row_order_holds_the_same_picture),
        cmocka_unit_test(the_callers_pixels_are_the_picture_between_frames),
        cmocka_unit_test(a_new_target_is_blank_and_describes_its_defaults),
        cmocka_unit_test(regions_are_written_and_read_in_either_row_order),
        cmocka_unit_test(written_depth_can_uncover_what_was_hidden),
        cmocka_unit_test(a_clear_touches_only_its_buffers_within_its_scissor),
        cmocka_unit_test(clears_and_draws_take_effect_in_order_across_frames),
        cmocka_unit_test(images_of_one_pixel_or_the_longest_side_are_filled),
        cmocka_unit_test(a_region_has_a_format_and_a_stride_of_its_own),
        cmocka_unit_test(float_depth_is_encoded_and_decoded_as_by_the_formulas),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
