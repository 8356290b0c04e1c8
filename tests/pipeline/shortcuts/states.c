/* Fast paths give the bits of the general path under mixtures of state that no exhibit has. */
#include "trio.h"

enum { WIDTH = 140, HEIGHT = 40, CORNERS = 3 * 24, ROUNDS = 300 };

static zs_texture *random_texture(Random *random)
{
    enum { LONGEST = 40 };
    static uint32_t texels[6 * LONGEST * LONGEST];
    for (size_t i = 0; i < COUNT_OF(texels); i++)
        texels[i] = (uint32_t)random_bits(random);
    zs_texture_desc desc = {.texels = texels, .mipmaps = true};
    desc.shape = random_int(random, 0, 3) ? ZS_TEXTURE_FLAT : ZS_TEXTURE_CUBE;
    desc.width = random_int(random, 1, random_bool(random) ? 3 : LONGEST);
    desc.height = desc.shape == ZS_TEXTURE_CUBE ? desc.width : random_int(random, 1, LONGEST);
    return texture_of(desc);
}

/* Half of the stencil tests cannot fail, and half of their operations keep the value. */
static void choose_tests(Random *random, zs_state *state)
{
    static const zs_compare depths[] = {ZS_COMPARE_LESS, ZS_COMPARE_LESS_EQUAL,
                                        ZS_COMPARE_LESS_EQUAL, ZS_COMPARE_GREATER_EQUAL,
                                        ZS_COMPARE_ALWAYS};
    state->depth.compare = ONE_OF(random, depths);
    state->depth.read_only = random_int(random, 0, 2) == 0;
    state->alpha_test.compare = random_bool(random) ? ZS_COMPARE_GREATER : ZS_COMPARE_DEFAULT;
    state->alpha_test.reference = 0.2F;
    zs_stencil *stencil = &state->stencil;
    stencil->compare = random_bool(random) ? ZS_COMPARE_ALWAYS : ZS_COMPARE_NOT_EQUAL;
    stencil->reference = (uint8_t)random_int(random, 0, 2);
    stencil->keep_bits = random_bool(random) ? 0 : 0xf2;
    zs_stencil_op *const ops[] = {&stencil->fail, &stencil->depth_fail, &stencil->pass};
    for (size_t i = 0; i < COUNT_OF(ops); i++)
        *ops[i] = random_bool(random)
                      ? ZS_STENCIL_KEEP
                      : (zs_stencil_op)random_int(random, 0, ZS_STENCIL_DECREMENT_WRAP);
    state->output.blend = random_bool(random) ? zs_blend_over() : (zs_blend){0};
    state->raster.single_sample = random_int(random, 0, 3) == 0;
}

/* The same triangles three times, as programs that draw in passes do. */
static void draw_round(Rig *rig, const zs_texture *texture, Random random)
{
    Vertex corners[CORNERS];
    scatter_triangles(&random, rig->rect, corners, CORNERS);
    zs_draw_desc draw = draw_of(ZS_TRIANGLES, corners, CORNERS);
    draw.texcoords.components = 3;
    rig_submit(rig, &draw);
    rig->state.texturing.color.texture = texture;
    for (int pass = 0; pass < 2; pass++) {
        choose_sampling(&random, &rig->state.texturing.color);
        rig->state.texturing.channels = random_bool(&random) ? ZS_CHANNELS_RGB : ZS_CHANNELS_RGBA;
        choose_tests(&random, &rig->state);
        rig_submit(rig, &draw);
    }
}

static void assert_same_with_samples(uint32_t samples)
{
    const Trio trio =
        trio_open((zs_target_desc){WIDTH, HEIGHT, .samples = samples, .stencil = true});
    Random random = {samples};
    for (int round = 0; round < ROUNDS; round++) {
        zs_texture *texture = random_texture(&random);
        (void)assert_trio_agrees(&trio, draw_round, texture, random_bits(&random));
        assert_true(count_drawn(trio.rigs[0], trio.rigs[0]->rect) > 0);
        zs_texture_destroy(texture);
    }
    trio_close(&trio);
}

static void mixed_states_agree_with_one_sample(void **state)
{
    (void)state;
    assert_same_with_samples(1);
}

static void mixed_states_agree_with_four_samples(void **state)
{
    (void)state;
    assert_same_with_samples(4);
}

static void draw_every_alpha(Rig *rig)
{
    for (int x = 0; x < 256; x++)
        rig_draw_rect(rig, RECT(x, 0, 1, 4), 0.5, RGBA(1, 1, 1, x / 255.0));
}

static void draw_over_every_stencil(Rig *rig)
{
    uint8_t values[4][256];
    for (int i = 0; i < 4 * 256; i++)
        values[i / 256][i % 256] = (uint8_t)i;
    assert_ok(zs_target_write(rig->target, &(zs_region){.buffer = ZS_BUFFER_STENCIL}, values,
                              sizeof values, &error));
    rig_fill(rig, 0.5, WHITE);
}

/* Alpha is on the left of its comparison, and a stencil value on the right. */
static void assert_bytes_compared(Rig *rig, zs_compare compare, uint8_t reference)
{
    rig->state = (zs_state){rig->state.transform, .alpha_test = {compare, reference / 255.0F}};
    rig_wipe(rig);
    draw_every_alpha(rig);
    for (int x = 0; x < 256; x++)
        assert_int_equal(is_drawn(rig, x, 3), comparison_holds(compare, x, reference));
    for (uint8_t ignored = 0; ignored <= 0x41; ignored += 0x41) {
        rig->state = (zs_state){rig->state.transform, .stencil = {compare, reference, ignored}};
        rig_wipe(rig);
        draw_over_every_stencil(rig);
        for (int x = 0; x < 256; x++)
            assert_int_equal(is_drawn(rig, x, 3),
                             comparison_holds(compare, reference & ~ignored, x & ~ignored));
    }
}

static void every_byte_meets_every_comparison_of_alpha_and_stencil(void **state)
{
    (void)state;
    static const uint8_t references[] = {0, 1, 128, 254, 255};
    for (uint32_t samples = 1; samples <= 4; samples += 3) {
        const Trio trio = trio_open((zs_target_desc){256, 4, .samples = samples, .stencil = true});
        for (zs_compare compare = ZS_COMPARE_NEVER; compare <= ZS_COMPARE_ALWAYS; compare++)
            for (size_t i = 0; i < COUNT_OF(references) * TRIO_RIGS; i++)
                assert_bytes_compared(trio.rigs[i % TRIO_RIGS], compare, references[i / TRIO_RIGS]);
        trio_close(&trio);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mixed_states_agree_with_one_sample),
        cmocka_unit_test(mixed_states_agree_with_four_samples),
        cmocka_unit_test(every_byte_meets_every_comparison_of_alpha_and_stencil),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
