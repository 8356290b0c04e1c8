/* Parts of a texture that have one colour are not filtered, and nothing shows it. */
#include "pipeline/texture.h"
#include "trio.h"

enum { WIDTH = 140, HEIGHT = 64, CORNERS = 3 * 12, LONGEST = 200 };

/* No call tells whether they are in use, so this looks inside. */
static bool has_patches(const zs_texture *texture)
{
    return texture->patches->status == PATCHES_FOUND;
}

static void paint(uint32_t *texels, int width, zs_rect rect, uint32_t color)
{
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++)
            texels[y * width + x] = color;
}

static zs_rect random_rect(Random *random, int width, int height)
{
    const int x = random_int(random, 0, width - 1);
    const int y = random_int(random, 0, height - 1);
    const int across = random_int(random, 1, width - x);
    return RECT(x, y, across, random_int(random, 1, height - y));
}

/* Rectangles and a few specks, at sizes that seldom halve evenly. */
static zs_texture *random_collage(Random *random)
{
    static uint32_t texels[LONGEST * LONGEST];
    const int width = random_int(random, 0, 3) ? random_int(random, 64, LONGEST) : 128;
    const int height = random_int(random, 0, 3) ? random_int(random, 64, LONGEST) : 64;
    paint(texels, width, RECT(0, 0, width, height), (uint32_t)random_bits(random));
    for (int i = 0; i < 8; i++) {
        zs_rect rect = random_rect(random, width, height);
        if (i >= 5)
            rect.width = rect.height = 1;
        paint(texels, width, rect, (uint32_t)random_bits(random));
    }
    return texture_of((zs_texture_desc){width, height, texels, .mipmaps = true});
}

/* So that one level disagrees with the first, in a texel or in more. */
static void spoil_a_level(Random *random, zs_texture *texture)
{
    static uint32_t texels[LONGEST * LONGEST];
    const uint32_t level = (uint32_t)random_int(random, 1, 5);
    zs_rect rect = random_rect(random, texture->levels[level].width, texture->levels[level].height);
    if (random_bool(random))
        rect.width = rect.height = 1;
    paint(texels, rect.width, RECT(0, 0, rect.width, rect.height), (uint32_t)random_bits(random));
    assert_ok(zs_texture_write(texture, level, rect, texels, &error));
}

/* From many pixels a texel to many texels a pixel. */
static void draw_at_every_scale(Rig *rig, const zs_texture *texture, Random random)
{
    zs_sampler *sampler = &rig->state.texturing.color;
    sampler->texture = texture;
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    rig->state.output.logic_op = ZS_LOGIC_XOR; /* so that no layer hides another */
    rig_fill(rig, 0.5, WHITE);
    for (int pass = 0; pass < 6; pass++) {
        Vertex corners[CORNERS];
        scatter_triangles(&random, rig->rect, corners, CORNERS);
        if (pass % 2)
            choose_sampling(&random, sampler);
        else
            *sampler = (zs_sampler){texture};
        sampler->lod_clamp = random_int(&random, 0, 7) == 0;
        sampler->lod_min = sampler->lod_max = 3;
        const double scale = ldexp(1, pass - 2);
        rig->state.texturing.matrix = zs_scale((zs_vec3){scale, scale, 1});
        rig_draw(rig, ZS_TRIANGLES, corners, CORNERS);
    }
}

static void patches_give_what_filtering_does(void **state)
{
    (void)state;
    enum { ROUNDS = 120 };
    const Trio trio = trio_open((zs_target_desc){.width = WIDTH, .height = HEIGHT});
    int found = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        Random random = {~seed};
        zs_texture *texture = random_collage(&random);
        if (seed % 2)
            spoil_a_level(&random, texture);
        (void)assert_trio_agrees(&trio, draw_at_every_scale, texture, seed);
        found += has_patches(texture);
        zs_texture_destroy(texture);
    }
    assert_true(found > ROUNDS / 2);
    trio_close(&trio);
}

enum { SIDE = 64 };

static const uint32_t BLUE_TEXEL = 0xffff0000;
static const zs_rect MIDDLE = {20, 20, 24, 24};

static zs_texture *red_texture(void)
{
    static uint32_t texels[SIDE * SIDE];
    paint(texels, SIDE, RECT(0, 0, SIDE, SIDE), 0xff0000ff);
    return texture_of((zs_texture_desc){SIDE, SIDE, texels, .mipmaps = true});
}

/* Twice, as the first drawing finds the patches. */
static void assert_middle_shows(Rig *rig, const zs_texture *texture, int level, zs_color color)
{
    rig->state.texturing.color.texture = texture;
    for (int i = 0; i < 2; i++) {
        rig_wipe(rig);
        rig_draw_rect(rig, RECT(0, 0, SIDE >> level, SIDE >> level), 0.5, WHITE);
        assert_color(rig, SIDE / 2 >> level, SIDE / 2 >> level, color, 0);
    }
}

static void write_the_middle(zs_texture *texture)
{
    uint32_t texels[SIDE * SIDE];
    paint(texels, SIDE, RECT(0, 0, SIDE, SIDE), BLUE_TEXEL);
    assert_ok(zs_texture_write(texture, 0, MIDDLE, texels, &error));
}

static void paint_the_middle(zs_texture *texture)
{
    paint(zs_texture_pixels(texture, 0, 0).data, SIDE, MIDDLE, BLUE_TEXEL);
}

static void paint_and_seal(zs_texture *texture)
{
    paint_the_middle(texture);
    zs_texture_seal(texture);
}

static void patches_are_forgotten_when_texels_change(void **state)
{
    (void)state;
    void (*const changes[])(zs_texture *) = {write_the_middle, paint_and_seal, paint_the_middle};
    Rig *rig = rig_of_size(SIDE, SIDE);
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        zs_texture *texture = red_texture();
        assert_middle_shows(rig, texture, 0, RED);
        assert_true(has_patches(texture));
        changes[i](texture);
        assert_middle_shows(rig, texture, 0, BLUE);
        zs_texture_destroy(texture);
    }
    rig_close(rig);
}

static void a_change_to_a_smaller_level_counts_too(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(SIDE, SIDE);
    zs_texture *texture = red_texture();
    assert_middle_shows(rig, texture, 0, RED);
    assert_ok(zs_texture_write(texture, 1, RECT(SIDE / 4, SIDE / 4, 1, 1), &BLUE_TEXEL, &error));
    assert_middle_shows(rig, texture, 0, RED);
    assert_middle_shows(rig, texture, 1, BLUE);
    zs_texture_destroy(texture);
    rig_close(rig);
}

static void texels_may_change_through_an_old_pointer_until_the_seal(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(SIDE, SIDE);
    zs_texture *texture = red_texture();
    uint32_t *texels = zs_texture_pixels(texture, 0, 0).data;
    assert_ok(zs_texture_write(texture, 0, RECT(0, 0, 1, 1), (uint32_t[]){0xff0000ff}, &error));
    assert_middle_shows(rig, texture, 0, RED);
    paint(texels, SIDE, MIDDLE, BLUE_TEXEL);
    assert_middle_shows(rig, texture, 0, BLUE);
    paint(texels, SIDE, MIDDLE, 0xff0000ff);
    zs_texture_seal(texture);
    assert_middle_shows(rig, texture, 0, RED);
    assert_true(has_patches(texture));
    zs_texture_seal(NULL);
    zs_texture_destroy(texture);
    rig_close(rig);
}

static void a_target_may_draw_to_a_texture_even_after_a_seal(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(SIDE, SIDE);
    zs_texture *texture = red_texture();
    assert_middle_shows(rig, texture, 0, RED);
    Rig *painter = rig_open((zs_target_desc){SIDE, SIDE, .color_texture.texture = texture});
    assert_non_null(zs_texture_pixels(texture, 0, 0).data);
    zs_texture_seal(texture);
    assert_middle_shows(rig, texture, 0, RED);
    rig_draw_rect(painter, MIDDLE, 0.5, BLUE);
    assert_ok(zs_finish(painter->context, &error));
    assert_middle_shows(rig, texture, 0, BLUE);
    rig_close(painter);
    zs_texture_destroy(texture);
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(patches_give_what_filtering_does),
        cmocka_unit_test(patches_are_forgotten_when_texels_change),
        cmocka_unit_test(a_change_to_a_smaller_level_counts_too),
        cmocka_unit_test(texels_may_change_through_an_old_pointer_until_the_seal),
        cmocka_unit_test(a_target_may_draw_to_a_texture_even_after_a_seal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
