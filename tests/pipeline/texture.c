/* Sampling, levels and the ways in which a texel meets a colour, against OpenGL's equations. */
#include "rig.h"

typedef struct Texels {
    int width, height;
    uint8_t *bytes;
    zs_texture *texture;
} Texels;

static Texels random_texels(Random *random, zs_texture_desc desc)
{
    Texels texels = {desc.width, desc.height,
                     .bytes = allocate_or_fail(desc.width * desc.height, 4)};
    for (int i = 0; i < 4 * desc.width * desc.height; i++)
        texels.bytes[i] = (uint8_t)random_bits(random);
    desc.texels = texels.bytes;
    texels.texture = texture_of(desc);
    return texels;
}

static void free_texels(const Texels *texels)
{
    zs_texture_destroy(texels->texture);
    free(texels->bytes);
}

static zs_color mix(zs_color a, zs_color b, double t)
{
    return RGBA(a.r + t * (b.r - a.r), a.g + t * (b.g - a.g), a.b + t * (b.b - a.b),
                a.a + t * (b.a - a.a));
}

/* -1 for the border. */
static int wrapped(int index, int size, zs_wrap wrap)
{
    const int folded = (index % (2 * size) + 2 * size) % (2 * size);
    switch (wrap) {
    case ZS_WRAP_REPEAT: return folded % size;
    case ZS_WRAP_MIRROR: return folded < size ? folded : 2 * size - 1 - folded;
    case ZS_WRAP_CLAMP: return index < 0 ? 0 : index >= size ? size - 1 : index;
    default: return index < 0 || index >= size ? -1 : index;
    }
}

static zs_color texel_at(const Texels *texels, const zs_sampler *sampler, int column, int row)
{
    const int x = wrapped(column, texels->width, sampler->wrap_s);
    const int y = wrapped(row, texels->height, sampler->wrap_t);
    if (x < 0 || y < 0)
        return sampler->border;
    const uint8_t *texel = &texels->bytes[4 * (y * texels->width + x)];
    return RGBA(texel[0] / 255.0, texel[1] / 255.0, texel[2] / 255.0, texel[3] / 255.0);
}

static double in_texels(double coordinate, int size, zs_wrap wrap)
{
    return size * (wrap == ZS_WRAP_HALF_BORDER ? fmin(fmax(coordinate, 0), 1 - 1e-9) : coordinate);
}

static zs_color sample(const Texels *texels, const zs_sampler *sampler, double s, double t)
{
    const double u = in_texels(s, texels->width, sampler->wrap_s);
    const double v = in_texels(t, texels->height, sampler->wrap_t);
    if (sampler->magnify == ZS_FILTER_NEAREST)
        return texel_at(texels, sampler, (int)floor(u), (int)floor(v));
    const int x = (int)floor(u - 0.5);
    const int y = (int)floor(v - 0.5);
    zs_color rows[2];
    for (int i = 0; i < 2; i++)
        rows[i] = mix(texel_at(texels, sampler, x, y + i), texel_at(texels, sampler, x + 1, y + i),
                      u - 0.5 - x);
    return mix(rows[0], rows[1], v - 0.5 - y);
}

/* Weights of 8 bits, each up to 1/256 out, and a rounding after each of the two passes. */
static const double filter_levels = 2.5;

static void every_filter_and_wrap_samples_textures_of_any_size(void **state)
{
    (void)state;
    Random random = {1};
    const int sizes[][2] = {{1, 1}, {2, 1}, {8, 16}, {7, 5}, {1, 13}, {33, 64}, {9, 1}};
    Rig *rig = rig_of_size(64, 32);
    rig->state.texturing.matrix = zs_mat4_multiply(
        zs_translate((zs_vec3){-2 + 1 / 512.0, -1.5 + 1 / 512.0, 0}), zs_scale((zs_vec3){5, 3, 1}));
    for (size_t i = 0; i < 50 * COUNT_OF(sizes); i++) {
        const Texels texels =
            random_texels(&random, (zs_texture_desc){sizes[i / 50][0], .height = sizes[i / 50][1]});
        const zs_filter filter = (zs_filter)(i / 25 % 2);
        const zs_sampler sampler = {texels.texture,
                                    filter,
                                    filter,
                                    .wrap_s = (zs_wrap)(i % 5),
                                    .wrap_t = (zs_wrap)(i / 5 % 5),
                                    .border = random_color(&random)};
        rig->state.texturing.color = sampler;
        rig_wipe(rig);
        rig_fill(rig, 0.5, WHITE);
        for (int y = 0; y < 32; y++)
            for (int x = 0; x < 64; x++)
                assert_color(rig, x, y,
                             sample(&texels, &sampler, 5 * (x + 0.5) / 64 - 2 + 1 / 512.0,
                                    3 * (y + 0.5) / 32 - 1.5 + 1 / 512.0),
                             filter == ZS_FILTER_NEAREST ? 0 : filter_levels);
        free_texels(&texels);
    }
    rig_close(rig);
}

static void a_texture_drawn_at_its_own_size_comes_out_unchanged(void **state)
{
    (void)state;
    Random random = {2};
    const Texels texels = random_texels(&random, (zs_texture_desc){128, 64, .mipmaps = true});
    Rig *rig = rig_of_size(128, 64);
    rig->state.texturing.color.texture = texels.texture;
    rig_fill(rig, 0.5, WHITE);
    assert_memory_equal(color_at(rig, 0, 0), texels.bytes, 128 * 64 * 4);
    rig_close(rig);
    free_texels(&texels);
}

static void coordinates_are_perspective_correct_and_divided_by_q(void **state)
{
    (void)state;
    Random random = {3};
    const Texels texels = random_texels(&random, (zs_texture_desc){4, .height = 4});
    Rig *rig = rig_of_size(64, 64);
    rig_set_frustum(rig, 1, 40);
    rig->state.texturing.color.texture = texels.texture;
    Vertex ramp[] = {vertex_at(-8, -30, -2, WHITE), vertex_at(30, -30, -21, WHITE),
                     vertex_at(30, 30, -21, WHITE), vertex_at(-8, 30, -2, WHITE)};
    for (int i = 0; i < 4; i++)
        ramp[i].texcoord = (zs_vec4){ramp[i].position.x / 9, ramp[i].position.y / 9, 0,
                                     2 + ramp[i].position.y / 20};
    zs_draw_desc draw = draw_of(ZS_QUADS, ramp, 4);
    for (draw.texcoords.components = 2; draw.texcoords.components <= 4;
         draw.texcoords.components += 2) {
        rig_wipe(rig);
        rig_submit(rig, &draw);
        for (int i = 0; i < 64 * 64; i++) {
            const int row = i / 64;
            const double distance = 6 / (1 - (i % 64 - 31.5) / 64);
            const zs_vec3 eye =
                zs_vec3_scale((zs_vec3){i % 64 - 31.5, row - 31.5, -32}, distance / 32);
            const double q = draw.texcoords.components == 4 ? 2 + eye.y / 20 : 1;
            assert_color(rig, i % 64, row,
                         sample(&texels, &rig->state.texturing.color, eye.x / 9 / q, eye.y / 9 / q),
                         filter_levels);
        }
    }
    rig_close(rig);
    free_texels(&texels);
}

/* 64 x 64, with red 40 times the level's number. */
static zs_texture *numbered_levels(void)
{
    zs_texture *texture = NULL;
    assert_ok(zs_texture_create(&(zs_texture_desc){64, 64, .mipmaps = true}, &texture, &error));
    uint8_t texels[64 * 64 * 4];
    for (uint32_t level = 0; level <= 6; level++) {
        memset(texels, 40 * (int)level, sizeof texels);
        assert_ok(zs_texture_write(texture, level, (zs_rect){0}, texels, &error));
    }
    return texture;
}

static double level_used(Rig *rig, zs_sampler sampler, double level_of_detail, double turn_degrees)
{
    const double texels_a_pixel = pow(2, level_of_detail);
    rig->state.texturing.color = sampler;
    rig->state.texturing.matrix = zs_mat4_multiply(
        zs_rotate_z(turn_degrees), zs_scale((zs_vec3){texels_a_pixel / 8, texels_a_pixel / 4, 1}));
    rig_wipe(rig);
    rig_fill(rig, 0.5, WHITE);
    return color_at(rig, 3, 5)[0] / 40.0;
}

static void the_level_follows_the_scale_within_bias_and_limits(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(16, 16);
    zs_texture *texture = numbered_levels();
    for (int fifths = -5; fifths < 40; fifths++) {
        const double detail = fifths / 5.0;
        const double turn = 90 * (fifths % 4);
        const double level = fmin(fmax(detail, 0), 6);
        assert_near(level_used(rig, (zs_sampler){.texture = texture}, detail, turn), level, 0.06);
        assert_near(level_used(rig, (zs_sampler){texture, .mip = ZS_MIP_NEAREST}, detail, turn),
                    round(level), 0);
        assert_near(level_used(rig, (zs_sampler){texture, .mip = ZS_MIP_NONE}, detail, turn), 0, 0);
        assert_near(level_used(rig, (zs_sampler){texture, .level_count = 3}, detail, turn),
                    fmin(level, 2), 0.06);
        assert_near(level_used(rig, (zs_sampler){texture, .lod_bias = 1.5F}, detail - 1.5, turn),
                    level, 0.06);
        assert_near(
            level_used(rig, (zs_sampler){texture, .lod_clamp = true, .lod_min = 1.5F, .lod_max = 4},
                       detail, turn),
            fmin(fmax(level, 1.5), 4), 0.06);
    }
    rig_close(rig);
    zs_texture_destroy(texture);
}

static void minifying_and_magnifying_have_their_own_filters(void **state)
{
    (void)state;
    Random random = {4};
    const Texels texels = random_texels(&random, (zs_texture_desc){21, .height = 21});
    for (int i = 0; i < 4; i++) {
        const int side = i & 1 ? 8 : 64;
        const zs_filter used = (zs_filter)(i / 2);
        const zs_filter unused = (zs_filter)(1 - i / 2);
        Rig *rig = rig_of_size(side, side);
        rig->state.texturing.color =
            (zs_sampler){texels.texture, i & 1 ? unused : used, .minify = i & 1 ? used : unused};
        rig_fill(rig, 0.5, WHITE);
        for (int x = 0; x < side; x++)
            assert_color(
                rig, x, x,
                sample(&texels, &(zs_sampler){.magnify = used}, (x + 0.5) / side, (x + 0.5) / side),
                filter_levels);
        rig_close(rig);
    }
    free_texels(&texels);
}

static void levels_start_as_averages(void **state)
{
    (void)state;
    Random random = {5};
    const Texels texels = random_texels(&random, (zs_texture_desc){32, 16, .mipmaps = true});
    Rig *rig = rig_of_size(16, 8);
    rig->state.texturing.color =
        (zs_sampler){texels.texture, .minify = ZS_FILTER_NEAREST, .mip = ZS_MIP_NEAREST};
    rig_fill(rig, 0.5, WHITE);
    for (int y = 0; y < 8; y++)
        for (int x = 0; x < 16; x++)
            assert_color(rig, x, y,
                         sample(&texels, &(zs_sampler){0}, (x + 0.5) / 16, (y + 0.5) / 8), 0);
    rig_close(rig);
    free_texels(&texels);
}

static void a_write_replaces_only_its_rectangle(void **state)
{
    (void)state;
    zs_texture *texture = NULL;
    uint8_t patch[3 * 2 * 4];
    memset(patch, 255, sizeof patch);
    assert_ok(zs_texture_create(&(zs_texture_desc){9, .height = 7}, &texture, &error));
    assert_ok(zs_texture_write(texture, 0, RECT(6, 0, 3, 2), patch, &error));
    Rig *rig = rig_of_size(9, 7);
    rig->state.texturing.color =
        (zs_sampler){texture, ZS_FILTER_NEAREST, .minify = ZS_FILTER_NEAREST};
    rig_fill(rig, 0.5, WHITE);
    assert_drawn_rect(rig, RECT(6, 0, 3, 2));
    /* Filtering across the seam must see the new texels too. */
    rig->state.texturing = (zs_texturing){.color.texture = texture,
                                          .matrix = zs_translate((zs_vec3){-0.5 / 9, -0.5 / 7, 0})};
    rig_wipe(rig);
    rig_fill(rig, 0.5, WHITE);
    assert_color(rig, 0, 1, RGBA(0.5, 0.5, 0.5, 0.5), filter_levels);
    assert_color(rig, 0, 0, RGBA(0.25, 0.25, 0.25, 0.25), filter_levels);
    rig_close(rig);
    zs_texture_destroy(texture);
}

static double combined(zs_texture_mode mode, double fragment, double texel, double texel_alpha,
                       double constant)
{
    switch (mode) {
    case ZS_TEXTURE_MODULATE: return fragment * texel;
    case ZS_TEXTURE_REPLACE: return texel;
    case ZS_TEXTURE_DECAL: return fragment + texel_alpha * (texel - fragment);
    case ZS_TEXTURE_BLEND: return fragment + texel * (constant - fragment);
    default: return fragment + texel;
    }
}

static zs_color textured(const zs_texturing *texturing, zs_color f, zs_color t)
{
    const zs_texture_mode mode = texturing->mode;
    const zs_texture_channels channels = texturing->channels;
    const zs_color c = texturing->blend_color;
    const double cover = channels == ZS_CHANNELS_RGB ? 1 : t.a;
    zs_color result = f;
    if (channels != ZS_CHANNELS_ALPHA)
        result = RGBA(combined(mode, f.r, t.r, cover, c.r), combined(mode, f.g, t.g, cover, c.g),
                      combined(mode, f.b, t.b, cover, c.b), f.a);
    const bool as_colour = mode == ZS_TEXTURE_REPLACE || channels == ZS_CHANNELS_INTENSITY;
    if (channels != ZS_CHANNELS_RGB && mode != ZS_TEXTURE_DECAL)
        result.a = (float)combined(as_colour ? mode : ZS_TEXTURE_MODULATE, f.a, t.a, cover, c.a);
    return result;
}

static void each_mode_combines_the_channels_that_take_part(void **state)
{
    (void)state;
    Random random = {6};
    const Texels texels = random_texels(&random, (zs_texture_desc){16, .height = 1});
    Rig *rig = rig_of_size(16, 1);
    for (int i = 0; i < 5 * 4; i++) {
        const zs_texturing texturing = {
            {texels.texture, ZS_FILTER_NEAREST, .minify = ZS_FILTER_NEAREST},
            (zs_texture_mode)(i / 4),
            (zs_texture_channels)(i % 4),
            .blend_color = random_color(&random)};
        const zs_color paint = random_color(&random);
        rig->state.texturing = texturing;
        rig_wipe(rig);
        rig_fill(rig, 0.5, paint);
        for (int x = 0; x < 16; x++)
            assert_color(rig, x, 0,
                         textured(&texturing, paint, texel_at(&texels, &texturing.color, x, 0)),
                         0.5);
    }
    rig_close(rig);
    free_texels(&texels);
}

static void srgb_texels_are_decoded_and_survive_an_srgb_target(void **state)
{
    (void)state;
    Random random = {7};
    const Texels texels = random_texels(&random, (zs_texture_desc){512, 1, .srgb = true});
    for (int srgb = 0; srgb <= 1; srgb++) {
        Rig *rig = rig_open((zs_target_desc){.width = 512, .height = 1, .srgb = srgb});
        rig->state.texturing.color.texture = texels.texture;
        rig_fill(rig, 0.5, WHITE);
        for (int x = 0; x < 512; x++) {
            const zs_color t = texel_at(&texels, &rig->state.texturing.color, x, 0);
            assert_color(rig, x, 0,
                         srgb ? t : RGBA(srgb_decode(t.r), srgb_decode(t.g), srgb_decode(t.b), t.a),
                         0.25);
        }
        rig_close(rig);
    }
    free_texels(&texels);
}

static void wild_coordinates_still_give_a_texel(void **state)
{
    (void)state;
    const double wild[] = {NAN, INFINITY, -INFINITY, 3e38, -1e20, 0x1p31, -0x1p31, 0x1p24 + 2};
    uint8_t white[5 * 3 * 4];
    memset(white, 255, sizeof white);
    zs_texture *texture = NULL;
    assert_ok(
        zs_texture_create(&(zs_texture_desc){5, 3, white, .mipmaps = true}, &texture, &error));
    Rig *rig = rig_of_size(20, 8);
    for (size_t i = 0; i < 30 * COUNT_OF(wild); i++) {
        const zs_filter filter = (zs_filter)(i % 2);
        const zs_wrap wrap = (zs_wrap)(i % 5);
        rig->state.texturing.color = (zs_sampler){
            texture, filter, filter, (zs_mip_filter)(i % 3), wrap, wrap, .border = WHITE};
        Vertex corners[4];
        make_quad(corners, rig->rect, 0.5, WHITE);
        corners[0].texcoord.x = corners[2].texcoord.y = wild[i / 30];
        rig_wipe(rig);
        rig_draw(rig, ZS_QUADS, corners, 4);
        for (int x = 0; x < 20; x++)
            assert_color(rig, x, 3, WHITE, 0);
    }
    rig_close(rig);
    zs_texture_destroy(texture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_filter_and_wrap_samples_textures_of_any_size),
        cmocka_unit_test(a_texture_drawn_at_its_own_size_comes_out_unchanged),
        cmocka_unit_test(coordinates_are_perspective_correct_and_divided_by_q),
        cmocka_unit_test(the_level_follows_the_scale_within_bias_and_limits),
        cmocka_unit_test(minifying_and_magnifying_have_their_own_filters),
        cmocka_unit_test(levels_start_as_averages),
        cmocka_unit_test(a_write_replaces_only_its_rectangle),
        cmocka_unit_test(each_mode_combines_the_channels_that_take_part),
        cmocka_unit_test(srgb_texels_are_decoded_and_survive_an_srgb_target),
        cmocka_unit_test(wild_coordinates_still_give_a_texel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
