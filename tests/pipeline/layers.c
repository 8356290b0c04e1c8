/* Textures with more than one layer: cubes and volumes. */
#include "rig.h"

/* The texel at (x, y) of a layer has these as its red, green and blue, times 10. */
static zs_texture *numbered_texture(zs_texture_desc desc, int layers)
{
    const int area = desc.width * desc.height;
    uint8_t(*texels)[4] = allocate_or_fail(area * layers, 4);
    for (int i = 0; i < area * layers; i++) {
        const int numbers[] = {i % desc.width, i % area / desc.width, i / area, 25};
        for (int channel = 0; channel < 4; channel++)
            texels[i][channel] = (uint8_t)(10 * numbers[channel]);
    }
    desc.texels = texels;
    zs_texture *texture = texture_of(desc);
    free(texels);
    return texture;
}

static zs_color numbered(double x, double y, double layer)
{
    return RGBA(x / 25.5, y / 25.5, layer / 25.5, 250 / 255.0);
}

/* Fills the rig with coordinates that run from `left` to `right`. */
static void sample_along(Rig *rig, zs_vec3 left, zs_vec3 right)
{
    Vertex corners[4];
    make_quad(corners, rig->rect, 0.5, WHITE);
    corners[0].texcoord = corners[3].texcoord = (zs_vec4){left.x, left.y, left.z, 1};
    corners[1].texcoord = corners[2].texcoord = (zs_vec4){right.x, right.y, right.z, 1};
    zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
    draw.texcoords.components = 3;
    rig_wipe(rig);
    rig_submit(rig, &draw);
}

static void sample_at(Rig *rig, zs_vec3 place)
{
    sample_along(rig, place, place);
}

static void a_direction_finds_its_face_and_place_by_opengls_table(void **state)
{
    (void)state;
    Random random = {1};
    zs_texture *cube = numbered_texture((zs_texture_desc){16, 16, .shape = ZS_TEXTURE_CUBE}, 6);
    Rig *rig = rig_of_size(1, 1);
    rig->state.texturing.color.texture = cube;
    for (int round = 0; round < 120; round++) {
        const double s = random_real(&random, -0.9, 0.9);
        const double t = random_real(&random, -0.9, 0.9);
        const zs_vec3 directions[] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                      {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};
        sample_at(rig, zs_vec3_scale(directions[round % 6], random_real(&random, 0.01, 50)));
        assert_color(rig, 0, 0, numbered(8 * s + 7.5, 8 * t + 7.5, round % 6), 1);
    }
    rig_close(rig);
    zs_texture_destroy(cube);
}

/* The right edge of the face at +z, which is layer 4, meets the left edge of that at +x. */
static void a_seamless_cube_filters_across_an_edge_and_any_other_clamps(void **state)
{
    (void)state;
    zs_texture *cube = numbered_texture((zs_texture_desc){4, 4, .shape = ZS_TEXTURE_CUBE}, 6);
    Rig *rig = rig_of_size(1, 1);
    rig->state.texturing.color.texture = cube;
    sample_at(rig, (zs_vec3){0.875, 0.25, 1});
    assert_color(rig, 0, 0, numbered(3, 1, 4), 0);
    rig->state.texturing.color.seamless = true;
    sample_at(rig, (zs_vec3){0.875, 0.25, 1});
    assert_color(rig, 0, 0, numbered(0.75 * 3, 1, 0.75 * 4), 1);
    rig_close(rig);
    zs_texture_destroy(cube);
}

static void a_volume_is_filtered_and_wrapped_along_r(void **state)
{
    (void)state;
    static const struct {
        zs_wrap wrap;
        zs_filter filter;
        double r, layer; /* the border counts as layer 20 */
    } cases[] = {{ZS_WRAP_REPEAT, ZS_FILTER_LINEAR, 0.4375, 1.25},
                 {ZS_WRAP_REPEAT, ZS_FILTER_NEAREST, 0.49, 1},
                 {ZS_WRAP_REPEAT, ZS_FILTER_LINEAR, -2, 1.5},
                 {ZS_WRAP_CLAMP, ZS_FILTER_LINEAR, 7, 3},
                 {ZS_WRAP_MIRROR, ZS_FILTER_LINEAR, 1.375, 2},
                 {ZS_WRAP_BORDER, ZS_FILTER_LINEAR, 1.5, 20},
                 {ZS_WRAP_HALF_BORDER, ZS_FILTER_LINEAR, -3, 10}};
    zs_texture *volume =
        numbered_texture((zs_texture_desc){5, 3, .shape = ZS_TEXTURE_VOLUME, .layers = 4}, 4);
    Rig *rig = rig_of_size(1, 1);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig->state.texturing.color =
            (zs_sampler){volume, cases[i].filter, cases[i].filter, .border = numbered(3, 1, 20),
                         .wrap_r = cases[i].wrap};
        sample_at(rig, (zs_vec3){0.7, 0.5, cases[i].r});
        assert_color(rig, 0, 0, numbered(3, 1, cases[i].layer), 0.5);
    }
    rig_close(rig);
    zs_texture_destroy(volume);
}

static void assert_first_texel(zs_texture *texture, uint32_t level, uint32_t layer,
                               const uint8_t expected[4])
{
    const zs_pixels pixels = zs_texture_pixels(texture, level, layer);
    assert_non_null(pixels.data);
    assert_memory_equal(pixels.data, expected, 4);
}

static void mipmaps_halve_the_slices_of_a_volume_and_keep_the_faces_of_a_cube(void **state)
{
    (void)state;
    zs_texture *volume = numbered_texture(
        (zs_texture_desc){2, 2, .mipmaps = true, .shape = ZS_TEXTURE_VOLUME, .layers = 8}, 8);
    assert_first_texel(volume, 1, 3, (const uint8_t[]){5, 5, 65, 250});
    assert_first_texel(volume, 3, 0, (const uint8_t[]){5, 5, 35, 250});
    assert_null(zs_texture_pixels(volume, 1, 4).data);
    assert_null(zs_texture_pixels(volume, 4, 0).data);
    zs_texture *cube =
        numbered_texture((zs_texture_desc){4, 4, .mipmaps = true, .shape = ZS_TEXTURE_CUBE}, 6);
    assert_first_texel(cube, 2, 5, (const uint8_t[]){15, 15, 50, 250});
    assert_int_equal(zs_texture_pixels(cube, 1, 5).stride, 8);
    assert_null(zs_texture_pixels(cube, 0, 6).data);
    assert_null(zs_texture_pixels(NULL, 0, 0).data);
    zs_texture_destroy(volume);
    zs_texture_destroy(cube);
}

/* Level i has the red 50 i, written in place. */
static zs_texture *levelled_texture(zs_texture_shape shape)
{
    zs_texture *texture =
        texture_of((zs_texture_desc){16, 16, .mipmaps = true, .shape = shape, .layers = 16});
    for (uint32_t i = 0; i < 5 * 16; i++) {
        uint8_t *texels = zs_texture_pixels(texture, i / 16, i % 16).data;
        for (uint32_t k = 0; texels && k < 256U >> 2 * (i / 16); k++)
            texels[4 * k] = (uint8_t)(50 * (i / 16));
    }
    return texture;
}

static void the_level_follows_the_step_through_a_volume_or_across_a_face(void **state)
{
    (void)state;
    zs_texture *volume = levelled_texture(ZS_TEXTURE_VOLUME);
    zs_texture *cube = levelled_texture(ZS_TEXTURE_CUBE);
    Rig *rig = rig_of_size(4, 1);
    rig->state.texturing.color.texture = volume;
    sample_along(rig, (zs_vec3){0, 0, 0}, (zs_vec3){0, 0, 1.5});
    assert_color(rig, 1, 0, RGBA(50 * log2(1.5 * 16 / 4) / 255, 0, 0, 0), 1);
    rig->state.texturing.color.texture = cube;
    sample_along(rig, (zs_vec3){-3, -4, 0}, (zs_vec3){3, -4, 0});
    assert_color(rig, 1, 0, RGBA(50 * log2(0.75 * 16 / 4) / 255, 0, 0, 0), 1);
    rig_close(rig);
    zs_texture_destroy(volume);
    zs_texture_destroy(cube);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_direction_finds_its_face_and_place_by_opengls_table),
        cmocka_unit_test(a_seamless_cube_filters_across_an_edge_and_any_other_clamps),
        cmocka_unit_test(a_volume_is_filtered_and_wrapped_along_r),
        cmocka_unit_test(mipmaps_halve_the_slices_of_a_volume_and_keep_the_faces_of_a_cube),
        cmocka_unit_test(the_level_follows_the_step_through_a_volume_or_across_a_face),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
