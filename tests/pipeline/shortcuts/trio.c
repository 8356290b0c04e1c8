/* The fixture of the tests of fast paths. */
#include "trio.h"

Trio trio_open(zs_target_desc desc)
{
    return (Trio){{rig_with_engine(desc, (zs_context_desc){1, ZS_SIMD_BASELINE, true}),
                   rig_with_engine(desc, (zs_context_desc){1, ZS_SIMD_BASELINE, false}),
                   rig_with_engine(desc, (zs_context_desc){2, ZS_SIMD_AUTO, false})}};
}

void trio_close(const Trio *trio)
{
    for (size_t i = 0; i < TRIO_RIGS; i++)
        rig_close(trio->rigs[i]);
}

static void assert_same_values(const char *name, const void *actual, const void *expected,
                               size_t size, zs_rect rect, uint64_t seed)
{
    const size_t bytes = size * rect.width * rect.height;
    if (!expected || memcmp(actual, expected, bytes) == 0)
        return;
    size_t byte = 0;
    while (((const uint8_t *)actual)[byte] == ((const uint8_t *)expected)[byte])
        byte++;
    const int pixel = (int)(byte / size);
    check_failed(__FILE__, __LINE__, "with seed %d, %s differs at (%d, %d)", (int)seed, name,
                 rect.x + pixel % rect.width, rect.y + pixel / rect.width);
}

void assert_same_buffers(Rig *rig, Rig *expected, uint64_t seed)
{
    const zs_rect rect = rig->rect;
    (void)depth_at(rig, rect.x, rect.y); /* which reads them all */
    (void)depth_at(expected, rect.x, rect.y);
    assert_same_values("colour", rig->color, expected->color, 4, rect, seed);
    assert_same_values("depth", rig->depth, expected->depth, 4, rect, seed);
    assert_same_values("stencil", rig->stencil, expected->stencil, 1, rect, seed);
    assert_same_values("the ID", rig->ids, expected->ids, 4, rect, seed);
}

zs_stats assert_trio_agrees(const Trio *trio, Scene *scene, const zs_texture *texture,
                            uint64_t seed)
{
    zs_stats stats[TRIO_RIGS];
    for (size_t i = 0; i < TRIO_RIGS; i++) {
        Rig *rig = trio->rigs[i];
        rig_wipe(rig);
        rig->state = (zs_state){.transform = rig->state.transform};
        scene(rig, texture, (Random){seed});
        stats[i] = rig_stats(rig);
    }
    for (size_t i = 1; i < TRIO_RIGS; i++) {
        assert_same_buffers(trio->rigs[i], trio->rigs[0], seed);
        assert_int_equal(stats[i].primitives_drawn, stats->primitives_drawn);
        assert_int_equal(stats[i].primitives_culled, stats->primitives_culled);
        assert_int_equal(stats[i].samples_passed, stats->samples_passed);
    }
    return *stats;
}

void choose_sampling(Random *random, zs_sampler *sampler)
{
    sampler->magnify = (zs_filter)random_bool(random);
    sampler->minify = (zs_filter)random_bool(random);
    sampler->mip = (zs_mip_filter)random_int(random, 0, ZS_MIP_NONE);
    sampler->wrap_s = (zs_wrap)random_int(random, 0, ZS_WRAP_HALF_BORDER);
    sampler->wrap_t = (zs_wrap)random_int(random, 0, ZS_WRAP_HALF_BORDER);
    sampler->border = random_color(random);
    sampler->level_count = (uint32_t)random_int(random, 0, 3);
    sampler->lod_bias = (float)random_int(random, -1, 1);
    sampler->seamless = random_bool(random);
}

void scatter_triangles(Random *random, zs_rect rect, Vertex *corners, size_t count)
{
    for (Vertex *first = corners; first < corners + count; first += 3) {
        const zs_vec3 middle = random_vec3(random, 0.5);
        const double reach = random_int(random, 0, 2) ? 0.08 : 0.7;
        const double stretch = random_real(random, 0, 1);
        const bool has_perspective = random_bool(random);
        const bool has_one_color = random_bool(random);
        for (Vertex *corner = first; corner < first + 3; corner++) {
            const zs_vec3 v = zs_vec3_add(middle, random_vec3(random, reach));
            const zs_vec3 at = zs_vec3_add(middle, random_vec3(random, stretch));
            const double w = has_perspective ? random_real(random, 0.5, 2) : 1;
            const zs_color color =
                has_one_color && corner > first ? first->color : random_color(random);
            *corner = vertex_at((rect.x + (v.x + 0.5) * rect.width) * w,
                                (rect.y + (v.y + 0.5) * rect.height) * w, (v.z + 0.5) * w, color);
            corner->position.w = w;
            corner->texcoord = (zs_vec4){at.x + 0.5, at.y + 0.5, at.z, 1};
        }
    }
}
