/* Fast paths give the bits of the general path under mixtures of state that no exhibit has. */
#include "rig.h"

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

static void choose_texturing(Random *random, zs_texturing *texturing)
{
    zs_sampler *sampler = &texturing->color;
    sampler->magnify = (zs_filter)random_bool(random);
    sampler->minify = (zs_filter)random_bool(random);
    sampler->mip = (zs_mip_filter)random_int(random, 0, ZS_MIP_NONE);
    sampler->wrap_s = (zs_wrap)random_int(random, 0, ZS_WRAP_HALF_BORDER);
    sampler->wrap_t = (zs_wrap)random_int(random, 0, ZS_WRAP_HALF_BORDER);
    sampler->border = random_color(random);
    sampler->level_count = (uint32_t)random_int(random, 0, 3);
    sampler->lod_bias = (float)random_int(random, -1, 1);
    sampler->seamless = random_bool(random);
    texturing->channels = random_bool(random) ? ZS_CHANNELS_RGB : ZS_CHANNELS_RGBA;
}

/* Half of the stencil tests cannot fail, and half of their operations keep the value. */
static void choose_tests(Random *random, zs_state *state)
{
    static const zs_compare depths[] = {ZS_COMPARE_LESS, ZS_COMPARE_LESS_EQUAL,
                                        ZS_COMPARE_LESS_EQUAL, ZS_COMPARE_GREATER_EQUAL,
                                        ZS_COMPARE_ALWAYS};
    state->depth.compare = depths[random_int(random, 0, COUNT_OF(depths) - 1)];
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

/* Large and small, with perspective and without, in one colour and in three. */
static void scatter_triangles(Random *random, Vertex corners[CORNERS])
{
    for (Vertex *first = corners; first < corners + CORNERS; first += 3) {
        const zs_vec3 middle = random_vec3(random, 0.5);
        const double reach = random_int(random, 0, 2) ? 0.08 : 0.7;
        const double stretch = random_real(random, 0, 1);
        const bool has_perspective = random_bool(random);
        const bool has_one_color = random_bool(random);
        for (Vertex *corner = first; corner < first + 3; corner++) {
            const zs_vec3 v = zs_vec3_add(middle, random_vec3(random, reach));
            const zs_vec3 at = zs_vec3_add(middle, random_vec3(random, stretch));
            const double w = has_perspective ? random_real(random, 0.5, 2) : 1;
            corner->position =
                (zs_vec4){(v.x + 0.5) * WIDTH * w, (v.y + 0.5) * HEIGHT * w, (v.z + 0.5) * w, w};
            corner->color = has_one_color && corner > first ? first->color : random_color(random);
            corner->texcoord = (zs_vec4){at.x + 0.5, at.y + 0.5, at.z, 1};
        }
    }
}

/* The same triangles three times, as programs that draw in passes do. */
static void draw_round(Rig *rig, const zs_texture *texture, Random random)
{
    Vertex corners[CORNERS];
    scatter_triangles(&random, corners);
    zs_draw_desc draw = draw_of(ZS_TRIANGLES, corners, CORNERS);
    draw.texcoords.components = 3;
    rig_wipe(rig);
    rig->state = (zs_state){.transform = rig->state.transform};
    rig_submit(rig, &draw);
    rig->state.texturing.color.texture = texture;
    for (int pass = 0; pass < 2; pass++) {
        choose_texturing(&random, &rig->state.texturing);
        choose_tests(&random, &rig->state);
        rig_submit(rig, &draw);
    }
}

static void assert_same_with_samples(uint32_t samples)
{
    const zs_target_desc desc = {WIDTH, HEIGHT, .samples = samples, .stencil = true};
    Rig *const rigs[] = {rig_with_engine(desc, (zs_context_desc){1, ZS_SIMD_BASELINE, true}),
                         rig_with_engine(desc, (zs_context_desc){1, ZS_SIMD_BASELINE, false}),
                         rig_with_engine(desc, (zs_context_desc){2, ZS_SIMD_AUTO, false})};
    Random random = {samples};
    for (int round = 0; round < ROUNDS; round++) {
        zs_texture *texture = random_texture(&random);
        const Random choices = {random_bits(&random)};
        for (size_t i = 0; i < COUNT_OF(rigs); i++)
            draw_round(rigs[i], texture, choices);
        for (size_t i = 1; i < COUNT_OF(rigs); i++) {
            assert_same_picture(rigs[i], rigs[0]);
            assert_memory_equal(rigs[i]->stencil, rigs[0]->stencil, (size_t)WIDTH * HEIGHT);
        }
        zs_texture_destroy(texture);
    }
    for (size_t i = 0; i < COUNT_OF(rigs); i++)
        rig_close(rigs[i]);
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mixed_states_agree_with_one_sample),
        cmocka_unit_test(mixed_states_agree_with_four_samples),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
