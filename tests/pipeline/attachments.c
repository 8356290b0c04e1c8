/* Targets that draw into textures. */
#include "rig.h"

enum { WIDTH = 150, HEIGHT = 40 };

static void draw_sample_scene(Rig *rig)
{
    Vertex corners[4];
    make_quad(corners, RECT(3, 2, 140, 35), 0.5, RGBA(0.9, 0.1, 0.3, 0.5));
    corners[2] = vertex_at(143, 37, 0.1, RGBA(0.1, 0.8, 0.6, 1));
    rig_clear(rig, (zs_clear_desc){.color = RGBA(0.2, 0.4, 0.6, 0.8)});
    rig_draw(rig, ZS_TRIANGLES, corners, 3);
    assert_ok(zs_finish(rig->context, &error));
}

static void a_target_draws_into_one_image_of_a_texture_and_no_other(void **state)
{
    (void)state;
    zs_texture *volume = texture_of((zs_texture_desc){2 * WIDTH + 8, 2 * HEIGHT, .mipmaps = true,
                                                      .shape = ZS_TEXTURE_VOLUME, .layers = 6});
    Rig *plain = rig_of_size(WIDTH, HEIGHT);
    Rig *rig = rig_open((zs_target_desc){WIDTH, HEIGHT, .color_texture = {volume, 1, 1}});
    draw_sample_scene(plain);
    draw_sample_scene(rig);
    assert_same_picture(plain, rig);
    const zs_pixels pixels = zs_texture_pixels(volume, 1, 1);
    for (int y = 0; y < HEIGHT; y++)
        assert_memory_equal((uint8_t *)pixels.data + y * pixels.stride, color_at(plain, 0, y),
                            4 * WIDTH);
    static const uint8_t zeros[4 * (WIDTH + 4) * HEIGHT];
    assert_memory_equal(zs_texture_pixels(volume, 1, 0).data, zeros, sizeof zeros);
    assert_memory_equal(zs_texture_pixels(volume, 1, 2).data, zeros, sizeof zeros);
    rig_close(plain);
    rig_close(rig);
    zs_texture_destroy(volume);
}

static void what_was_drawn_is_sampled_the_same_way_up(void **state)
{
    (void)state;
    zs_texture *texture = texture_of((zs_texture_desc){.width = WIDTH, .height = HEIGHT});
    Rig *source = rig_open((zs_target_desc){WIDTH, HEIGHT, .color_texture.texture = texture});
    Rig *rig = rig_of_size(WIDTH, HEIGHT);
    draw_sample_scene(source);
    rig->state.texturing.color.texture = texture;
    rig_fill(rig, 0.5, WHITE);
    assert_memory_equal(color_at(rig, 0, 0), color_at(source, 0, 0), 4 * WIDTH * HEIGHT);
    rig_close(source);
    rig_close(rig);
    zs_texture_destroy(texture);
}

static void targets_that_name_one_image_share_its_depth_and_stencil(void **state)
{
    (void)state;
    zs_texture *depth =
        texture_of((zs_texture_desc){WIDTH, HEIGHT, .holds_depth = true, .depth.bits = 8});
    const zs_target_desc desc = {WIDTH, HEIGHT, .depth_texture.texture = depth,
                                 .stencil_texture.texture = depth};
    Rig *first = rig_open(desc);
    const zs_target_desc described = zs_target_describe(first->target);
    assert_true(described.stencil && described.depth.bits == 8);
    assert_int_equal(depth_at(first, 0, 0), 255);
    first->state.stencil = (zs_stencil){.reference = 7, .pass = ZS_STENCIL_REPLACE};
    rig_draw_rect(first, RECT(0, 0, 140, HEIGHT), 0.5, RED);
    rig_draw_rect(first, RECT(0, 0, 20, HEIGHT), 0.1, RED);
    assert_ok(zs_finish(first->context, &error));
    rig_close(first);
    Rig *second = rig_open(desc);
    second->state.stencil = (zs_stencil){ZS_COMPARE_EQUAL, .reference = 7};
    rig_fill(second, 0.3, GREEN);
    assert_drawn_rect(second, RECT(20, 0, 120, HEIGHT));
    rig_close(second);
    zs_texture_destroy(depth);
}

static void a_texture_keeps_four_samples_from_one_target_to_the_next(void **state)
{
    (void)state;
    zs_texture *color = texture_of((zs_texture_desc){WIDTH, HEIGHT, .samples = 4});
    zs_texture *depth =
        texture_of((zs_texture_desc){WIDTH, HEIGHT, .holds_depth = true, .samples = 4});
    assert_null(zs_texture_pixels(color, 0, 0).data);
    assert_null(zs_texture_pixels(depth, 0, 0).data);
    const zs_target_desc desc = {WIDTH, HEIGHT, .color_texture.texture = color,
                                 .depth_texture.texture = depth};
    Rig *plain = rig_open((zs_target_desc){WIDTH, HEIGHT, .samples = 4});
    Rig *rig = rig_open(desc);
    draw_sample_scene(plain);
    draw_sample_scene(rig);
    rig_close(rig);
    rig = rig_open(desc);
    rig_draw_rect(plain, RECT(50, 0, 90, 30), 0.35, BLUE);
    rig_draw_rect(rig, RECT(50, 0, 90, 30), 0.35, BLUE);
    assert_same_picture(plain, rig);
    rig_close(plain);
    rig_close(rig);
    zs_texture_destroy(color);
    zs_texture_destroy(depth);
}

static void a_target_without_colour_still_tests_alpha(void **state)
{
    (void)state;
    Rig *rig = rig_open((zs_target_desc){8, 8, .depth.bits = 4, .ids = true, .no_color = true});
    assert_null(zs_target_describe(rig->target).pixels.data);
    rig_wipe(rig);
    rig->state.alpha_test = (zs_alpha_test){ZS_COMPARE_GREATER, 0.5F};
    rig_fill(rig, 0.5, WHITE);
    rig_fill(rig, 0.1, RGBA(1, 1, 1, 0.4));
    assert_int_equal(depth_at(rig, 3, 3), 7);
    assert_int_equal(id_at(rig, 3, 3), 0);
    rig_close(rig);
}

/* The colours are undefined, but depth is not, and the sanitizers watch the rest. */
static void sampling_the_image_that_is_drawn_to_does_no_harm(void **state)
{
    (void)state;
    zs_texture *color = texture_of((zs_texture_desc){.width = WIDTH, .height = HEIGHT});
    zs_texture *depth =
        texture_of((zs_texture_desc){WIDTH, HEIGHT, .holds_depth = true, .depth.bits = 4});
    Rig *rig = rig_with_engine((zs_target_desc){WIDTH, HEIGHT, .color_texture.texture = color,
                                                .depth_texture.texture = depth},
                               (zs_context_desc){.threads = 1});
    rig->state.texturing =
        (zs_texturing){.color.texture = color, .unit_count = 1, .units[0].sampler.texture = depth};
    rig_fill(rig, 0.5, WHITE);
    assert_int_equal(depth_at(rig, WIDTH - 1, HEIGHT - 1), 7);
    rig_close(rig);
    zs_texture_destroy(color);
    zs_texture_destroy(depth);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_target_draws_into_one_image_of_a_texture_and_no_other),
        cmocka_unit_test(what_was_drawn_is_sampled_the_same_way_up),
        cmocka_unit_test(targets_that_name_one_image_share_its_depth_and_stencil),
        cmocka_unit_test(a_texture_keeps_four_samples_from_one_target_to_the_next),
        cmocka_unit_test(a_target_without_colour_still_tests_alpha),
        cmocka_unit_test(sampling_the_image_that_is_drawn_to_does_no_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
