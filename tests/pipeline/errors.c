/* Wrong arguments are refused in one line that names them, and do no harm. */
#include "rig.h"

static void wrong_targets_are_refused(void **state)
{
    (void)state;
    uint8_t memory[64];
    const struct {
        zs_target_desc desc;
        const char *named;
    } cases[] = {
        {{.width = 0, .height = 4}, "0"},
        {{.width = 4, .height = -7}, "-7"},
        {{.width = ZS_MAX_IMAGE_SIZE + 1, .height = 4}, "32769"},
        {{4, 4, .crop = {2, 2, 3, 1}}, "crop"},
        {{4, 4, .crop = {-1, 0, 2, 2}}, "crop"},
        {{4, 4, .crop = {1, 1, INT32_MAX, 1}}, "crop"},
        {{4, 4, .depth.bits = 33}, "bits"},
        {{4, 4, .depth = {ZS_DEPTH_FLOAT, .bits = 16}}, "bits"},
        {{4, 4, .depth.type = (zs_depth_type)9}, "type"},
        {{4, 4, .samples = 3}, "samples"},
        {{4, 4, .pixels = {memory, .stride = 15}}, "stride"},
        {{4, 4, .pixels = {memory, .format = (zs_pixel_format)9}}, "format"},
    };
    zs_target *target = NULL;
    zs_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(zs_target_create(&cases[i].desc, &target, &error), cases[i].named);
        assert_int_equal(zs_target_create(&cases[i].desc, &target, NULL), ZS_ERROR_ARGUMENT);
        assert_null(target);
    }
}

static void wrong_contexts_and_textures_are_refused(void **state)
{
    (void)state;
    zs_context *context = NULL;
    zs_texture *texture = NULL;
    zs_error error;
    assert_refused(
        zs_context_create(&(zs_context_desc){.threads = ZS_MAX_THREADS + 1}, &context, &error),
        "threads");
    assert_refused(zs_context_create(&(zs_context_desc){.simd = (zs_simd)9}, &context, &error),
                   "simd");
    assert_refused(zs_texture_create(&(zs_texture_desc){4, .height = 0}, &texture, &error), "0");
    assert_refused(zs_texture_create(&(zs_texture_desc){ZS_MAX_TEXTURE_SIZE + 1, .height = 1},
                                     &texture, &error),
                   "16385");
    assert_ok(zs_texture_create(&(zs_texture_desc){4, 2, .mipmaps = true}, &texture, &error));
    const uint8_t texels[32] = {0};
    assert_refused(zs_texture_write(texture, 3, (zs_rect){0}, texels, &error), "level");
    assert_refused(zs_texture_write(texture, 1, RECT(1, 0, 2, 1), texels, &error), "rect");
    assert_refused(zs_texture_write(texture, 0, RECT(1, 0, INT32_MAX, 1), texels, &error), "rect");
    assert_refused(zs_texture_write(texture, 0, (zs_rect){0}, NULL, &error), "texels");
    zs_texture_destroy(texture);
}

static void wrong_states_are_refused_and_the_last_one_holds(void **state)
{
    (void)state;
    static const struct {
        zs_state state;
        const char *named;
    } cases[] = {
        {{.transform.clip_plane_count = ZS_MAX_CLIP_PLANES + 1}, "clip_plane_count"},
        {{.transform.viewport = {0, 0, -4, 4}}, "viewport"},
        {{.transform.viewport = {0, 0, ZS_MAX_IMAGE_SIZE + 1, 4}}, "viewport"},
        {{.transform.viewport = {INT32_MAX, 0, 4, 4}}, "viewport"},
        {{.transform.precision = (zs_precision)9}, "precision"},
        {{.lighting = {true, .light_count = ZS_MAX_LIGHTS + 1}}, "light_count"},
        {{.raster.cull = (zs_cull)9}, "cull"},
        {{.raster.back_mode = (zs_polygon_mode)9}, "back_mode"},
        {{.raster.line_width = -1}, "line_width"},
        {{.raster.point_size = NAN}, "point_size"},
        {{.raster = {.line_stipple = true, .line_repeat = 257}}, "line_repeat"},
        {{.raster.scissor = {true, {0, 0, -1, 4}}}, "scissor"},
        {{.fog.mode = (zs_fog_mode)-1}, "fog"},
        {{.shader.varying_count = 1}, "varying_count"},
        {{.stencil.pass = (zs_stencil_op)99}, "stencil"},
        {{.depth.compare = (zs_compare)99}, "compare"},
        {{.depth.range = {true, 0, 1.5}}, "range"},
        {{.depth.range = {true, NAN, 1}}, "range"},
        {{.depth = {.mapping = ZS_MAPPING_LINEAR, .mapping_near = 2, .mapping_far = 2}}, "mapping"},
        {{.depth = {.mapping = ZS_MAPPING_LINEAR, .mapping_far = INFINITY}}, "mapping"},
        {{.depth = {.mapping = ZS_MAPPING_LOG, .mapping_far = 9}}, "mapping"},
        {{.output.blend = {true, .source = (zs_blend_factor)99}}, "blend"},
        {{.output.logic_op = (zs_logic_op)99}, "logic_op"},
    };
    Rig *rig = rig_of_size(8, 8);
    assert_ok(zs_set_state(rig->context, &rig->state, &error));
    zs_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(zs_set_state(rig->context, &cases[i].state, &error), cases[i].named);
    Vertex corners[4];
    make_quad(corners, RECT(1, 2, 3, 4), 0.5, RED);
    const zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
    assert_int_equal(zs_draw(rig->context, &draw, NULL), ZS_OK);
    assert_drawn_rect(rig, RECT(1, 2, 3, 4));
    rig_close(rig);
}

static void wrong_draws_are_refused_and_the_context_goes_on(void **state)
{
    (void)state;
    static const float places[12] = {0};
    static const uint32_t indices[] = {0, 1, 2, 0, 1, 4, 0, UINT32_MAX, 1};
    static const struct {
        zs_draw_desc draw;
        const char *named;
    } cases[] = {
        {{.vertex_count = 3}, "positions"},
        {{(zs_primitive)99, .vertex_count = 3, .positions.data = places}, "primitive"},
        {{.vertex_count = 3, .positions = {places, .components = 5}}, "components"},
        {{.vertex_count = 3, .positions = {places, .type = (zs_component_type)9}}, "type"},
        {{.vertex_count = 3, .positions.data = places, .colors = {places, .components = 5}},
         "colors"},
        {{.vertex_count = 4, .positions.data = places, .indices = indices, .index_count = 6}, "4"},
        {{.vertex_count = 4, .positions.data = places, .indices = indices + 6, .index_count = 3},
         "4294967295"},
        {{.vertex_count = 0, .positions.data = places, .indices = indices, .index_count = 3},
         "ind"},
        {{.vertex_count = 4,
          .positions.data = places,
          .indices = indices,
          .index_count = 3,
          .index_type = (zs_index_type)9},
         "index_type"},
    };
    Rig *rig = rig_of_size(8, 8);
    rig_draw_rect(rig, RECT(1, 2, 3, 2), 0.5, RED);
    zs_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(zs_draw(rig->context, &cases[i].draw, &error), cases[i].named);
    rig_draw_rect(rig, RECT(1, 4, 3, 2), 0.5, RED);
    assert_drawn_rect(rig, RECT(1, 2, 3, 4));
    rig_close(rig);
}

static void a_bad_index_deep_in_a_large_draw_is_found(void **state)
{
    (void)state;
    enum { COUNT = 300000 };
    const float places[9] = {0};
    uint32_t *indices = allocate_or_fail(COUNT, sizeof *indices);
    const zs_draw_desc draw = {
        .vertex_count = 3, .positions.data = places, .indices = indices, .index_count = COUNT};
    Rig *rig = rig_of_size(8, 8);
    zs_error error;
    indices[COUNT - 4000] = 777;
    assert_refused(zs_draw(rig->context, &draw, &error), "777");
    rig_fill(rig, 0.5, RED);
    assert_drawn_rect(rig, rig->rect);
    free(indices);
    rig_close(rig);
}

static void wrong_regions_are_refused(void **state)
{
    (void)state;
    Rig *rig = rig_open((zs_target_desc){8, 8, .crop = {2, 2, 4, 4}});
    uint8_t data[256] = {0};
    zs_error error;
    assert_refused(zs_target_read(rig->target, &(zs_region){0}, data, 63, &error), "63");
    assert_refused(zs_target_write(rig->target, &(zs_region){0}, data, 63, &error), "63");
    assert_refused(
        zs_target_read(rig->target, &(zs_region){.rect = {1, 2, 2, 2}}, data, 256, &error), "rect");
    assert_refused(
        zs_target_write(rig->target, &(zs_region){.rect = {3, 3, 1, INT32_MAX}}, data, 256, &error),
        "rect");
    assert_refused(
        zs_target_read(rig->target, &(zs_region){.buffer = ZS_BUFFER_STENCIL}, data, 256, &error),
        "stencil");
    assert_refused(
        zs_target_read(rig->target, &(zs_region){.buffer = (zs_buffer)9}, data, 256, &error),
        "buffer");
    assert_refused(zs_target_set_pixels(rig->target, &(zs_pixels){data, .stride = 15}, &error),
                   "stride");
    rig_close(rig);
}

static void null_arguments_are_refused(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(4, 4);
    zs_target *target = NULL;
    zs_texture *texture = NULL;
    uint8_t data[64];
    zs_error error;
    assert_refused(zs_context_create(NULL, NULL, &error), "null");
    assert_refused(zs_target_create(NULL, &target, &error), "null");
    assert_refused(zs_texture_create(NULL, &texture, &error), "null");
    assert_refused(zs_set_state(rig->context, NULL, &error), "null");
    assert_refused(zs_set_state(NULL, &rig->state, &error), "null");
    assert_refused(zs_draw(rig->context, NULL, &error), "null");
    assert_refused(zs_finish(NULL, &error), "null");
    assert_refused(zs_clear(NULL, NULL, &error), "null");
    assert_refused(zs_target_read(rig->target, NULL, data, sizeof data, &error), "null");
    assert_refused(zs_target_read(rig->target, &(zs_region){0}, NULL, 64, &error), "null");
    assert_refused(zs_target_set_pixels(rig->target, NULL, &error), "null");
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wrong_targets_are_refused),
        cmocka_unit_test(wrong_contexts_and_textures_are_refused),
        cmocka_unit_test(wrong_states_are_refused_and_the_last_one_holds),
        cmocka_unit_test(wrong_draws_are_refused_and_the_context_goes_on),
        cmocka_unit_test(a_bad_index_deep_in_a_large_draw_is_found),
        cmocka_unit_test(wrong_regions_are_refused),
        cmocka_unit_test(null_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
