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
        {{.raster.skip_samples = 16}, "skip_samples"},
        {{.raster.point_attenuation.least = -1}, "point_attenuation.least"},
        {{.raster.point_attenuation.most = NAN}, "point_attenuation.most"},
        {{.raster.point_attenuation.fade_size = -1}, "point_attenuation.fade_size"},
        {{.texturing.mode = ZS_TEXTURE_COMBINE}, "texturing.mode"},
        {{.texturing.unit_count = ZS_MAX_TEXTURE_UNITS + 1}, "unit_count"},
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
        {{.vertex_count = 3,
          .positions.data = places,
          .more_texcoords[2] = {places, .components = 5}},
         "more_texcoords[2]"},
        {{.vertex_count = 3, .positions.data = places, .fog_distances = {places, .components = 5}},
         "fog_distances"},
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
    assert_refused(zs_target_read(rig->target, &(zs_region){.stride = 15}, data, 256, &error),
                   "region.stride is 15");
    assert_refused(zs_target_read(rig->target, &(zs_region){.stride = SIZE_MAX}, data, 256, &error),
                   "region.stride");
    assert_refused(zs_target_read(rig->target, &(zs_region){.stride = 81}, data, 256, &error),
                   "takes 259 bytes");
    assert_refused(
        zs_target_read(rig->target, &(zs_region){.format = (zs_pixel_format)5}, data, 256, &error),
        "region.format");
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

static void wrong_shapes_of_texture_are_refused(void **state)
{
    (void)state;
    static const uint8_t texels[4];
    static const struct {
        zs_texture_desc desc;
        const char *named;
    } cases[] = {
        {{1, 1, .shape = (zs_texture_shape)3}, "texture.shape is 3"},
        {{1, 1, .shape = ZS_TEXTURE_VOLUME}, "texture.layers is 0"},
        {{1, 1, .shape = ZS_TEXTURE_VOLUME, .layers = 2049}, "texture.layers is 2049"},
        {{2049, 1, .shape = ZS_TEXTURE_VOLUME, .layers = 1}, "texture.width is 2049"},
        {{2048, 2048, .shape = ZS_TEXTURE_VOLUME, .layers = 257}, "number of texels"},
        {{16384, 16384, .shape = ZS_TEXTURE_CUBE}, "number of texels"},
        {{2, 1, .shape = ZS_TEXTURE_CUBE}, "must be equal for a cube"},
        {{1, 1, .holds_depth = true, .depth.bits = 33}, "texture.depth.bits is 33"},
        {{1, 1, .holds_depth = true, .depth = {ZS_DEPTH_FLOAT, .bits = 8}},
         "texture.depth.bits must"},
        {{1, 1, .texels = texels, .holds_depth = true}, "no texels"},
        {{1, 1, .shape = ZS_TEXTURE_VOLUME, .layers = 1, .holds_depth = true}, "no volume"},
        {{1, 1, .samples = 2}, "texture.samples must be 1 or 4"},
        {{1, 1, .mipmaps = true, .samples = 4}, "four samples"},
        {{1, 1, .texels = texels, .samples = 4}, "four samples"},
        {{1, 1, .shape = ZS_TEXTURE_CUBE, .samples = 4}, "four samples"},
    };
    zs_texture *texture = NULL;
    zs_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(zs_texture_create(&cases[i].desc, &texture, &error), cases[i].named);
        assert_null(texture);
    }
}

static void wrong_uses_of_a_texture_are_refused(void **state)
{
    (void)state;
    zs_texture *color =
        texture_of((zs_texture_desc){4, 4, .mipmaps = true, .shape = ZS_TEXTURE_CUBE});
    zs_texture *depth = texture_of((zs_texture_desc){4, 4, .holds_depth = true, .samples = 4});
    const struct {
        zs_target_desc desc;
        const char *named;
    } cases[] = {
        {{4, 4, .color_texture.texture = depth}, "color_texture must hold colours"},
        {{4, 4, .depth_texture.texture = color}, "depth_texture"},
        {{4, 4, .stencil_texture.texture = color}, "stencil_texture"},
        {{1, 1, .color_texture = {color, .level = 3}}, "level is 3, but must be 0 to 2"},
        {{1, 1, .color_texture = {color, .layer = 6}}, "layer is 6, but must be 0 to 5"},
        {{2, 3, .color_texture = {color, .level = 1}}, "smaller than the target"},
        {{4, 4, .samples = 4, .color_texture.texture = color}, "number of samples"},
        {{4, 4, .color_texture.texture = color, .depth_texture.texture = depth},
         "number of samples"},
        {{4, 4, .color_texture.texture = color, .no_color = true}, "no_color"},
    };
    zs_target *target = NULL;
    zs_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(zs_target_create(&cases[i].desc, &target, &error), cases[i].named);
    uint8_t data[64] = {0};
    assert_refused(zs_texture_write(depth, 0, (zs_rect){0}, data, &error), "through a target");
    Rig *rig = rig_open((zs_target_desc){4, 4, .no_color = true});
    assert_refused(zs_target_read(rig->target, &(zs_region){0}, data, 64, &error),
                   "without colour");
    assert_refused(zs_target_set_pixels(rig->target, &(zs_pixels){.data = data}, &error),
                   "no colour memory");
    rig->state.texturing.color.texture = depth;
    assert_refused(zs_set_state(rig->context, &rig->state, &error), "cannot be sampled");
    rig_close(rig);
    zs_texture_destroy(color);
    zs_texture_destroy(depth);
}

static void a_wrong_texture_unit_is_refused_by_its_number(void **state)
{
    (void)state;
    static const struct {
        zs_texture_unit unit;
        const char *named;
    } cases[] = {
        {{.sampler.wrap_r = (zs_wrap)5}, "sampler.wrap_r is 5"},
        {{.sampler.compare = (zs_compare)9}, "sampler.compare is 9"},
        {{.coordinates.set = ZS_MAX_TEXCOORD_SETS}, "coordinates.set is 4"},
        {{.coordinates.generate[1] = (zs_generation)6}, "generate[1] is 6"},
        {{.coordinates.generate[2] = ZS_GENERATE_SPHERE_MAP}, "a sphere map has no r"},
        {{.coordinates.generate[3] = ZS_GENERATE_NORMAL}, "generate[3] is 5"},
        {{.effect.mode = (zs_texture_mode)10}, "effect.mode is 10"},
        {{.effect.channels = (zs_texture_channels)4}, "effect.channels is 4"},
        {{.effect.color.function = (zs_combine)8}, "function is 8"},
        {{.effect.alpha.function = ZS_COMBINE_DOT3}, "function is 6"},
        {{.effect.color.scale = NAN}, "scale"},
        {{.effect.alpha.arguments[2].source = ZS_SOURCE_UNIT + ZS_MAX_TEXTURE_UNITS},
         "source is 10"},
    };
    Rig *rig = rig_of_size(1, 1);
    zs_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig->state.texturing = (zs_texturing){.unit_count = 4, .units[2] = cases[i].unit};
        assert_refused(zs_set_state(rig->context, &rig->state, &error), cases[i].named);
        assert_int_equal(zs_set_state(rig->context, &rig->state, NULL), ZS_ERROR_ARGUMENT);
        assert_refused(zs_set_state(rig->context, &rig->state, &error), "texturing.units[2]");
        rig->state.texturing.unit_count = 2;
        assert_int_equal(zs_set_state(rig->context, &rig->state, &error), ZS_OK);
    }
    rig_close(rig);
}

static void a_bad_index_in_lasting_arrays_fails_a_later_call(void **state)
{
    (void)state;
    enum { COUNT = 30000 };
    static const float places[9 + 4];
    static const uint32_t indices[COUNT + 4] = {[COUNT - 9] = 777};
    const zs_draw_desc draw = {.vertex_count = 3,
                               .positions.data = places,
                               .indices = indices,
                               .index_count = COUNT,
                               .lasting = true};
    Rig *rig = rig_of_size(8, 8);
    zs_error error;
    assert_int_equal(zs_draw(rig->context, &draw, &error), ZS_OK);
    assert_refused(zs_finish(rig->context, &error), "777");
    rig_fill(rig, 0.5, RED);
    assert_drawn_rect(rig, rig->rect);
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
        cmocka_unit_test(wrong_shapes_of_texture_are_refused),
        cmocka_unit_test(wrong_uses_of_a_texture_are_refused),
        cmocka_unit_test(a_wrong_texture_unit_is_refused_by_its_number),
        cmocka_unit_test(a_bad_index_in_lasting_arrays_fails_a_later_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
