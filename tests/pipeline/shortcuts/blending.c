/* The fast paths of blending: sprites, sums over four samples, and fragments that add nothing. */
#include "trio.h"

enum { WIDTH = 136, HEIGHT = 40, CORNERS = 3 * 16, SIDE = 8 };

static zs_blend same_for_alpha(zs_blend_factor source, zs_blend_factor destination)
{
    return zs_blend_of(source, destination, source, destination);
}

#define OVER same_for_alpha(ZS_BLEND_SOURCE_ALPHA, ZS_BLEND_ONE_MINUS_SOURCE_ALPHA)
#define GLOW same_for_alpha(ZS_BLEND_SOURCE_ALPHA, ZS_BLEND_ONE)
#define SUM same_for_alpha(ZS_BLEND_ONE, ZS_BLEND_ONE)

/* Half are clear, white or the like, as in a sheet of sprites. */
static uint32_t random_pixel(Random *random)
{
    static const uint32_t usual[] = {0, 0, UINT32_MAX, UINT32_MAX, 0x00ffffff, 0xff000000};
    return random_bool(random) ? ONE_OF(random, usual) : (uint32_t)random_bits(random);
}

static zs_texture *random_sheet(Random *random)
{
    uint32_t texels[SIDE * SIDE];
    for (size_t i = 0; i < COUNT_OF(texels); i++)
        texels[i] = random_pixel(random);
    return texture_of((zs_texture_desc){SIDE, SIDE, texels, .mipmaps = true});
}

/* Stripes that are `run` pixels wide. */
static void write_background(Rig *rig, Random *random, int run, uint32_t set_bits)
{
    static uint32_t pixels[HEIGHT][WIDTH];
    for (int x = 0; x < WIDTH; x++) {
        const uint32_t pixel = x % run ? pixels[0][x - 1] : random_pixel(random) | set_bits;
        for (int y = 0; y < HEIGHT; y++)
            pixels[y][x] = pixel;
    }
    assert_ok(zs_target_write(rig->target, &(zs_region){0}, pixels, sizeof pixels, &error));
}

static void draw_sprites(Rig *rig, const zs_texture *texture, Random random)
{
    const zs_blend blends[] = {OVER, GLOW, SUM};
    if (random_bool(&random))
        write_background(rig, &random, random_int(&random, 1, 40), 0);
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    for (int i = 0; i < 4; i++) {
        const zs_color tints[] = {WHITE, random_color(&random), RGBA(1.5, -0.5, 0.5, 2)};
        const int texel = 4 * random_int(&random, 1, 6); /* pixels */
        const int x = 4 * random_int(&random, -4, WIDTH / 4);
        const int y = 4 * random_int(&random, -8, 4);
        rig->state.output.blend = ONE_OF(&random, blends);
        rig->state.texturing.color = (zs_sampler){texture, (zs_filter)random_bool(&random)};
        rig->state.texturing.channels =
            (zs_texture_channels)(i ? 0 : random_int(&random, 0, ZS_CHANNELS_INTENSITY));
        rig_draw_rect(rig, RECT(x, y, SIDE * texel, SIDE * texel), 0.5, ONE_OF(&random, tints));
    }
}

static void assert_rounds_agree(zs_target_desc desc, Scene *scene, uint64_t rounds)
{
    const Trio trio = trio_open(desc);
    uint64_t blank = 0;
    for (uint64_t seed = 0; seed < rounds; seed++) {
        zs_texture *texture = random_sheet(&(Random){~seed});
        (void)assert_trio_agrees(&trio, scene, texture, seed);
        blank += count_drawn(trio.rigs[0], trio.rigs[0]->rect) == 0;
        zs_texture_destroy(texture);
    }
    assert_true(blank < rounds / 10);
    trio_close(&trio);
}

static void sprites_blend_as_other_triangles_do(void **state)
{
    (void)state;
    assert_rounds_agree((zs_target_desc){.width = WIDTH, .height = HEIGHT}, draw_sprites, 200);
}

static void draw_clear_and_white(Rig *rig, const zs_texture *texture, Random random)
{
    (void)random;
    rig->state.output.blend = OVER;
    rig->state.texturing.color = (zs_sampler){texture, .magnify = ZS_FILTER_NEAREST};
    rig_draw_rect(rig, RECT(0, 0, 128, 32), 0.5, WHITE);
}

static void a_white_texel_after_a_clear_one_shows_on_nothing(void **state)
{
    (void)state;
    const Trio trio = trio_open((zs_target_desc){.width = WIDTH, .height = HEIGHT});
    zs_texture *texture = texture_of((zs_texture_desc){2, 1, .texels = (uint32_t[]){0, ~0U}});
    (void)assert_trio_agrees(&trio, draw_clear_and_white, texture, 0);
    assert_drawn_rect(trio.rigs[1], RECT(64, 0, 64, 32));
    zs_texture_destroy(texture);
    trio_close(&trio);
}

/* Times `scale`, it is within a few roundings of halfway between two bytes. */
static float near_halfway(Random *random, float scale)
{
    const float halfway = ((float)random_int(random, 0, 60) + 0.5F) / 255 / scale;
    return halfway + (float)random_int(random, -3, 3) * 0x1p-25F;
}

static void draw_halfway_sums(Rig *rig, const zs_texture *texture, Random random)
{
    (void)texture;
    write_background(rig, &random, 1, 0);
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    for (int y = 0; y < HEIGHT; y += 4) {
        const bool glows = random_bool(&random);
        const float alpha = glows ? random_float(&random, 0.3, 1) : 1;
        float channels[3] = {0.1F, 0.2F, 0.31F};
        channels[random_int(&random, 0, 2)] = near_halfway(&random, alpha);
        rig->state.output.blend = glows ? GLOW : SUM;
        rig_draw_rect(rig, RECT(0, y, WIDTH, 4), 0.5,
                      RGBA(channels[0], channels[1], channels[2], alpha));
    }
    Vertex corners[CORNERS];
    scatter_triangles(&random, rig->rect, corners, CORNERS);
    rig_draw(rig, ZS_TRIANGLES, corners, CORNERS);
}

static void sums_over_four_samples_round_alike_even_halfway_between_bytes(void **state)
{
    (void)state;
    assert_rounds_agree((zs_target_desc){WIDTH, HEIGHT, .samples = 4}, draw_halfway_sums, 40);
}

/* At most one thing that gives a black fragment an effect, or that only seems to. */
static void choose_catch(Random *random, const zs_texture *texture, zs_state *state,
                         zs_draw_desc *draw)
{
    zs_blend *blend = &state->output.blend;
    switch (random_int(random, 0, 11)) {
    case 0: state->fog = (zs_fog){ZS_FOG_LINEAR, NOTHING, .end = 1}; break;
    case 1: state->fog = (zs_fog){ZS_FOG_LINEAR, BLUE, .end = 1}; break;
    case 2:
        state->texturing.color.texture = texture;
        state->texturing.mode = (zs_texture_mode)random_int(random, 0, ZS_TEXTURE_ADD);
        break;
    case 3: draw->specular_colors = draw->normals; break;
    case 4: state->output.count_samples = true; break;
    case 5: state->output.keep_ids = false; break;
    case 6: state->stencil = (zs_stencil){ZS_COMPARE_ALWAYS, .pass = ZS_STENCIL_INCREMENT}; break;
    case 7: blend->equation = (zs_blend_equation)random_int(random, 0, ZS_EQUATION_MAX); break;
    case 8: blend->destination = ZS_BLEND_SOURCE_ALPHA; break;
    case 9: blend->destination_alpha = ZS_BLEND_ZERO; break;
    case 10: state->output.keep_channels = (uint32_t)random_int(random, 1, ZS_ALL_CHANNELS); break;
    default: break;
    }
}

/* A pass for one light, often over one that has laid down the same depths. */
static void draw_mostly_black(Rig *rig, const zs_texture *texture, Random random)
{
    Vertex corners[CORNERS];
    scatter_triangles(&random, rig->rect, corners, CORNERS);
    zs_draw_desc draw = draw_of(ZS_TRIANGLES, corners, CORNERS);
    rig->state.output.keep_ids = true;
    if (random_int(&random, 0, 2))
        rig_submit(rig, &draw);
    write_background(rig, &random, 10, random_bool(&random) ? 0xff000000 : 0);
    for (int i = 0; i < CORNERS; i++)
        if (i / 3 % 4)
            corners[i].color = RGBA(0, 0, 0, corners[i - i % 3].color.a);
    rig->state.depth.compare = ZS_COMPARE_LESS_EQUAL;
    rig->state.output.blend = same_for_alpha(
        (zs_blend_factor)random_int(&random, 0, ZS_BLEND_SOURCE_ALPHA_SATURATE), ZS_BLEND_ONE);
    if (random_bool(&random))
        rig->state.alpha_test = (zs_alpha_test){ZS_COMPARE_GREATER, 0.2F};
    choose_catch(&random, texture, &rig->state, &draw);
    rig_submit(rig, &draw);
}

static void black_is_skipped_only_where_it_would_change_nothing(void **state)
{
    (void)state;
    for (uint32_t samples = 1; samples <= 4; samples += 3)
        assert_rounds_agree(
            (zs_target_desc){WIDTH, HEIGHT, .samples = samples, .stencil = true, .ids = true},
            draw_mostly_black, 200);
}

/* The seed is the sample that the red leaves out. */
static void draw_black_over_three_samples(Rig *rig, const zs_texture *texture, Random random)
{
    (void)texture;
    rig_accumulate(rig);
    rig->state.raster.skip_samples = 1U << random.state;
    rig_fill(rig, 0.5, RED);
    rig->state.raster.skip_samples = 0;
    rig_fill(rig, 0.5, RGBA(0, 0, 0, 1));
}

static void black_is_added_if_any_sample_lacks_alpha(void **state)
{
    (void)state;
    const Trio trio = trio_open((zs_target_desc){WIDTH, HEIGHT, .samples = 4});
    for (uint64_t sample = 0; sample < 4; sample++) {
        (void)assert_trio_agrees(&trio, draw_black_over_three_samples, NULL, sample);
        assert_color(trio.rigs[2], 9, 9, RGBA(0.75, 0, 0, 1), 0);
    }
    trio_close(&trio);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sprites_blend_as_other_triangles_do),
        cmocka_unit_test(a_white_texel_after_a_clear_one_shows_on_nothing),
        cmocka_unit_test(sums_over_four_samples_round_alike_even_halfway_between_bytes),
        cmocka_unit_test(black_is_skipped_only_where_it_would_change_nothing),
        cmocka_unit_test(black_is_added_if_any_sample_lacks_alpha),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
