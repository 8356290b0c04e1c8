/* What happens to a shaded fragment: the alpha and stencil tests, blending, logic and masks. */
#include "rig.h"

static Rig *full_rig(void)
{
    return rig_open((zs_target_desc){.width = 19, .height = 3, .stencil = true, .ids = true});
}

static double factor_of(zs_blend_factor factor, const double *source, const double *old,
                        int channel)
{
    const double plain[] = {0, source[channel], source[3], old[channel], old[3]};
    if (factor == ZS_BLEND_SOURCE_ALPHA_SATURATE)
        return channel == 3 ? 1 : fmin(source[3], 1 - old[3]);
    return factor % 2 ? 1 - plain[factor / 2] : plain[factor / 2];
}

static zs_color blended(zs_blend blend, zs_color fragment, zs_color stored)
{
    const double source[] = {fragment.r, fragment.g, fragment.b, fragment.a};
    const double old[] = {stored.r, stored.g, stored.b, stored.a};
    double sum[4];
    for (int i = 0; i < 4; i++) {
        const double added =
            source[i] * factor_of(i < 3 ? blend.source : blend.source_alpha, source, old, i);
        const double kept =
            old[i] * factor_of(i < 3 ? blend.destination : blend.destination_alpha, source, old, i);
        const double results[] = {added + kept, added - kept, kept - added, fmin(source[i], old[i]),
                                  fmax(source[i], old[i])};
        sum[i] = results[blend.equation];
    }
    return RGBA(sum[0], sum[1], sum[2], sum[3]);
}

static void every_pair_of_factors_blends_by_every_equation(void **state)
{
    (void)state;
    Random random = {1};
    Rig *rig = rig_of_size(19, 3);
    for (int i = 0; i < 10 * 121; i++) {
        const zs_blend blend = {true,
                                (zs_blend_factor)(i % 11),
                                (zs_blend_factor)(i / 11 % 11),
                                (zs_blend_factor)((i + i / 121) % 11),
                                (zs_blend_factor)((i / 11 + 3 * (i / 121)) % 11),
                                (zs_blend_equation)(i / 242)};
        const zs_color stored = random_color(&random);
        const zs_color fragment = random_color(&random);
        rig->state.output.blend = blend;
        rig_clear(rig, (zs_clear_desc){.color = stored});
        rig_fill(rig, 0.5, fragment);
        assert_color(rig, i % 19, 1, blended(blend, fragment, stored), 0.5);
    }
    rig_close(rig);
}

static void the_ready_made_blends_do_what_they_say(void **state)
{
    (void)state;
    const zs_blend blends[] = {zs_blend_over(), zs_blend_premultiplied(), zs_blend_additive(),
                               zs_blend_multiply()};
    const zs_color expected[] = {RGBA(0.5, 0.1, 0.4, 0.7), RGBA(0.7, 0.1, 0.5, 0.7),
                                 RGBA(0.8, 0.2, 0.7, 0.9), RGBA(0.24, 0, 0.12, 0.4)};
    Rig *rig = rig_of_size(19, 3);
    for (size_t i = 0; i < COUNT_OF(blends); i++) {
        rig->state.output.blend = blends[i];
        rig_clear(rig, (zs_clear_desc){.color = RGBA(0.6, 0.2, 0.6, 0.4)});
        rig_fill(rig, 0.5, RGBA(0.4, 0, 0.2, 0.5));
        assert_color(rig, 1, 1, expected[i], 0.51);
    }
    rig_close(rig);
}

static void an_srgb_target_encodes_and_blends_in_linear_light(void **state)
{
    (void)state;
    Rig *rig = rig_open((zs_target_desc){.width = 1024, .height = 1, .srgb = true});
    Vertex ramp[4];
    make_quad(ramp, rig->rect, 0.5, RGBA(0, 0, 0, 0.6));
    ramp[1].color = ramp[2].color = RGBA(1, 0.05, 0, 0.6);
    for (int blend = 0; blend <= 1; blend++) {
        rig->state.output.blend =
            (zs_blend){blend, ZS_BLEND_SOURCE_ALPHA, ZS_BLEND_ONE_MINUS_SOURCE_ALPHA, ZS_BLEND_ONE,
                       ZS_BLEND_ZERO};
        rig_clear(rig, (zs_clear_desc){.color = RGBA(0, 0, srgb_decode(0.6), 1)});
        assert_color(rig, 0, 0, RGBA(0, 0, 0.6, 1), 0);
        rig_draw(rig, ZS_QUADS, ramp, 4);
        for (int x = 0; x < 1024; x++) {
            const double red = (x + 0.5) / 1024 * (blend ? 0.6 : 1);
            assert_color(rig, x, 0,
                         RGBA(srgb_encode(red), srgb_encode(0.05 * red),
                              srgb_encode(blend * 0.4 * srgb_decode(0.6)), 0.6),
                         0.5);
        }
    }
    rig_close(rig);
}

static void colours_are_clamped_before_they_are_blended(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(4, 4);
    rig_fill(rig, 0.5, RGBA(7, -3, 1e30, 0.4));
    assert_color(rig, 1, 1, RGBA(1, 0, 1, 0.4), 0);
    rig_accumulate(rig);
    rig_fill(rig, 0.5, RGBA(-1, 0.2, 0.5, 0.2));
    assert_color(rig, 1, 1, RGBA(1, 0.2, 1, 0.6), 0);
    rig_close(rig);
}

static void logic_operations_follow_their_truth_tables(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(19, 3);
    rig_accumulate(rig); /* which a logic operation overrides */
    for (int table = 0; table < 16; table++) {
        /* OpenGL's numbers are truth tables: bit 0 is for "both set", and bit 3 for "neither". */
        rig->state.output.logic_op = (zs_logic_op)(ZS_LOGIC_CLEAR + table);
        rig_clear(rig, (zs_clear_desc){
                           .color = RGBA(0x55 / 255.0, 0x55 / 255.0, 0x55 / 255.0, 0x55 / 255.0)});
        rig_fill(rig, 0.5, RGBA(0.2, 0.2, 0.2, 0.2)); /* 0x33 */
        for (int channel = 0; channel < 4; channel++)
            assert_int_equal(color_at(rig, table, 1)[channel], 0x11 * table);
    }
    rig_close(rig);
}

static void kept_channels_and_ids_are_not_written(void **state)
{
    (void)state;
    Rig *rig = full_rig();
    for (uint32_t keep = 0; keep <= ZS_ALL_CHANNELS; keep++) {
        rig->state.output = (zs_output){.keep_channels = keep, .keep_ids = keep % 3 == 0};
        rig_clear(rig, (zs_clear_desc){.color = WHITE});
        rig_fill(rig, 0, NOTHING);
        assert_color(rig, 7, 1,
                     RGBA(keep & ZS_RED, keep & ZS_GREEN, keep & ZS_BLUE, keep & ZS_ALPHA), 0);
        assert_int_equal(id_at(rig, 7, 1), keep % 3 == 0 ? -1 : 0);
        assert_int_equal(depth_at(rig, 7, 1), 0);
    }
    rig_close(rig);
}

static void a_fragment_that_fails_the_alpha_test_changes_no_buffer(void **state)
{
    (void)state;
    Rig *rig = full_rig();
    rig->state.stencil = (zs_stencil){.fail = ZS_STENCIL_INVERT, .pass = ZS_STENCIL_INVERT};
    for (zs_compare compare = ZS_COMPARE_NEVER; compare <= ZS_COMPARE_ALWAYS; compare++) {
        for (int level = 99; level <= 101; level++) {
            rig->state.alpha_test = (zs_alpha_test){compare, 100.3F / 255};
            rig_wipe(rig);
            rig_fill(rig, 0.5, RGBA(1, 1, 1, (level - 0.2) / 255));
            const bool passes = comparison_holds(compare, level, 100);
            assert_int_equal(is_drawn(rig, 7, 1), passes);
            assert_int_equal(depth_at(rig, 7, 1) != 0xFFFFFF, passes);
            assert_int_equal(stencil_at(rig, 7, 1) != 0, passes);
            assert_int_equal(id_at(rig, 7, 1) != -1, passes);
        }
    }
    rig_close(rig);
}

static uint8_t operated(zs_stencil_op op, int stored, int reference)
{
    const int results[] = {
        stored,  0,          reference, stored + (stored < 255), stored - (stored > 0),
        ~stored, stored + 1, stored - 1};
    return (uint8_t)results[op];
}

static uint8_t random_level(Random *random)
{
    return (uint8_t)(random_bool(random) ? random_int(random, -2, 1) : random_int(random, 0, 255));
}

static void the_stencil_test_applies_the_operation_of_its_outcome(void **state)
{
    (void)state;
    Random random = {2};
    Rig *rig = full_rig();
    for (int trial = 0; trial < 3000; trial++) {
        const zs_stencil s = {(zs_compare)(trial % 9),
                              random_level(&random),
                              random_level(&random),
                              random_level(&random),
                              (zs_stencil_op)random_int(&random, 0, 7),
                              (zs_stencil_op)random_int(&random, 0, 7),
                              (zs_stencil_op)random_int(&random, 0, 7)};
        const uint8_t stored = random_level(&random);
        const bool in_front = random_bool(&random);
        rig->state.stencil = s;
        rig_clear(rig, (zs_clear_desc){.stencil = stored, .use_depth = true, .depth = 0.5});
        rig_fill(rig, in_front ? 0.25 : 0.75, RED);
        const bool passes =
            comparison_holds(s.compare, s.reference & ~s.ignore_bits, stored & ~s.ignore_bits);
        const uint8_t result = operated(!passes    ? s.fail
                                        : in_front ? s.pass
                                                   : s.depth_fail,
                                        stored, s.reference);
        assert_int_equal(stencil_at(rig, trial % 19, 1),
                         (stored & s.keep_bits) | (result & ~s.keep_bits));
        assert_int_equal(is_drawn(rig, trial % 19, 1), passes && in_front);
    }
    rig_close(rig);
}

static void the_stencil_test_has_no_effect_without_a_stencil_buffer(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(8, 8);
    rig->state.stencil.compare = ZS_COMPARE_NEVER;
    rig_fill(rig, 0.5, RED);
    assert_drawn_rect(rig, rig->rect);
    rig_close(rig);
}

static void tiny_triangles_on_one_pixel_each_see_the_one_before(void **state)
{
    (void)state;
    Rig *rig = full_rig();
    rig_accumulate(rig);
    rig->state.stencil.pass = ZS_STENCIL_INCREMENT;
    Vertex pile[3 * 200];
    for (size_t i = 0; i < COUNT_OF(pile); i++)
        pile[i] = vertex_at(7.2 + (i % 3 == 1), 1.2 + (i % 3 == 2), 0.5, RGBA(1 / 255.0, 0, 0, 0));
    rig_draw(rig, ZS_TRIANGLES, pile, COUNT_OF(pile));
    assert_int_equal(color_at(rig, 7, 1)[0], 200);
    assert_int_equal(stencil_at(rig, 7, 1), 200);
    assert_int_equal(id_at(rig, 7, 1), 199);
    rig->state = (zs_state){.transform = rig->state.transform};
    rig_wipe(rig);
    rig_draw(rig, ZS_TRIANGLES, pile, COUNT_OF(pile));
    assert_int_equal(id_at(rig, 7, 1), 0); /* at equal depth, the first stays */
    rig_close(rig);
}

static void constant_factors_use_the_clamped_blend_colour(void **state)
{
    (void)state;
    Rig *rig = full_rig();
    zs_blend *blend = &rig->state.output.blend;
    *blend = zs_blend_of(ZS_BLEND_CONSTANT_COLOR, ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA,
                         ZS_BLEND_ONE_MINUS_CONSTANT_COLOR, ZS_BLEND_CONSTANT_ALPHA);
    blend->constant = RGBA(0.5, 3, -1, 0.75);
    rig_clear(rig, (zs_clear_desc){.color = RGBA(0.8, 0.8, 0.8, 0.8)});
    rig_fill(rig, 0.5, RGBA(0.4, 0.4, 0.4, 0.4));
    assert_color(rig, 0, 0, RGBA(0.2 + 0.2, 0.4 + 0.2, 0.2, 0.1 + 0.6), 0);
    rig_close(rig);
}

static void assert_counts(Rig *rig, uint64_t samples)
{
    rig_fill(rig, 0.5, WHITE);
    assert_int_equal(rig_stats(rig).samples_passed, samples);
}

static void samples_are_counted_once_they_pass_every_test(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < 4; i++) {
        const uint64_t samples = i % 2 ? 4 : 1;
        Rig *rig = rig_with_engine(
            (zs_target_desc){150, 41, .samples = (uint32_t)samples, .stencil = true},
            (zs_context_desc){3, .no_fast_paths = i / 2});
        rig->state.stencil = (zs_stencil){.reference = 1, .pass = ZS_STENCIL_REPLACE};
        rig_draw_rect(rig, RECT(0, 0, 30, 41), 0.2, RED);
        rig_draw_rect(rig, RECT(30, 0, 7, 41), 0.8, RED);
        rig->state.stencil = (zs_stencil){0};
        rig->state.depth.read_only = true;
        assert_counts(rig, 0);
        rig->state.output.count_samples = true;
        assert_counts(rig, samples * 120 * 41);
        rig->state.stencil.compare = ZS_COMPARE_EQUAL;
        assert_counts(rig, samples * 113 * 41);
        rig->state.stencil.compare = rig->state.depth.compare = ZS_COMPARE_ALWAYS;
        rig->state.output.keep_channels = ZS_ALL_CHANNELS;
        assert_counts(rig, samples * 150 * 41);
        rig->state.raster.single_sample = true;
        assert_counts(rig, samples * 150 * 41);
        rig->state.alpha_test = (zs_alpha_test){ZS_COMPARE_LESS, 0.5F};
        assert_counts(rig, 0);
        rig->state.alpha_test = (zs_alpha_test){0};
        rig->state.depth = (zs_depth){0};
        rig_wipe(rig);
        rig_fill(rig, 0.9, WHITE); /* which is counted although the next hides it */
        assert_counts(rig, 2 * samples * 150 * 41);
        rig_close(rig);
    }
}

/* Such rectangles share one colour among their blocks, and one result where the old pixels agree.
 */
static void flat_colours_blend_as_any_others(void **state)
{
    (void)state;
    for (uint32_t round = 0; round < 8; round++) {
        Rig *rigs[2];
        for (int i = 0; i < 2; i++) {
            Random random = {round + 1};
            Rig *rig = rigs[i] = rig_with_engine(
                (zs_target_desc){200, 70, .samples = round % 2 ? 4 : 1, .srgb = round == 2},
                (zs_context_desc){1, .no_fast_paths = i});
            rig->state.raster.alpha_to_coverage = rig->state.raster.alpha_to_one = round == 7;
            const zs_blend_factor old =
                round < 4 ? ZS_BLEND_ONE_MINUS_SOURCE_ALPHA : ZS_BLEND_SOURCE_COLOR;
            rig->state.output.blend = (zs_blend){true, ZS_BLEND_SOURCE_ALPHA, old,
                                                 ZS_BLEND_SOURCE_ALPHA, .destination_alpha = old};
            for (int layer = 0; layer < 12; layer++)
                rig_draw_rect(rig, (zs_rect){layer * 11, layer * 5 % 37, 30 + layer * 7, 33},
                              0.9 - 0.05 * layer, random_color(&random));
        }
        assert_same_picture(rigs[0], rigs[1]);
        rig_close(rigs[0]);
        rig_close(rigs[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flat_colours_blend_as_any_others),
        cmocka_unit_test(every_pair_of_factors_blends_by_every_equation),
        cmocka_unit_test(the_ready_made_blends_do_what_they_say),
        cmocka_unit_test(an_srgb_target_encodes_and_blends_in_linear_light),
        cmocka_unit_test(colours_are_clamped_before_they_are_blended),
        cmocka_unit_test(logic_operations_follow_their_truth_tables),
        cmocka_unit_test(kept_channels_and_ids_are_not_written),
        cmocka_unit_test(a_fragment_that_fails_the_alpha_test_changes_no_buffer),
        cmocka_unit_test(the_stencil_test_applies_the_operation_of_its_outcome),
        cmocka_unit_test(the_stencil_test_has_no_effect_without_a_stencil_buffer),
        cmocka_unit_test(tiny_triangles_on_one_pixel_each_see_the_one_before),
        cmocka_unit_test(constant_factors_use_the_clamped_blend_colour),
        cmocka_unit_test(samples_are_counted_once_they_pass_every_test),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
