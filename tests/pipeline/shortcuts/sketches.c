/* A lookup in a sketch stops early and skips much, yet gives what the drawn map does. */
#include "pipeline/texture.h"
#include "trio.h"

/* The map's last column and row have tiles to themselves. */
enum { MAP_WIDTH = 385, MAP_HEIGHT = 97, SIDE = 48, MOST_CORNERS = 3 * 90 };

typedef struct Casters {
    Vertex corners[MOST_CORNERS];
    int count;
    bool reversed;
    zs_polygon_offset offset;
} Casters;

/* Corners lie on texel centres, where a triangle is at its nearest and rounding can pass that. */
static void place_caster(Random *random, zs_rect within, Vertex corners[3])
{
    static const int reaches[] = {3, 12, 200};
    const int reach = ONE_OF(random, reaches);
    const int x = within.x + random_int(random, 0, within.width - 1);
    const int y = within.y + random_int(random, 0, within.height - 1);
    for (Vertex *corner = corners; corner < corners + 3; corner++) {
        const int column = x + random_int(random, -reach, reach);
        const int row = y + random_int(random, -reach, reach);
        *corner = vertex_at(fmin(fmax(column, within.x), within.x + within.width - 1) + 0.5,
                            fmin(fmax(row, within.y), within.y + within.height - 1) + 0.5,
                            random_real(random, 0.02, 0.98), WHITE);
    }
    const zs_vec4 *from = &corners[1].position;
    zs_vec4 *to = &corners[2].position;
    if (random_bool(random)) { /* an edge of one depth, through the centres on a diagonal */
        const double length = fmin(fabs(to->x - from->x), fabs(to->y - from->y));
        *to = (zs_vec4){from->x + copysign(length, to->x - from->x),
                        from->y + copysign(length, to->y - from->y), from->z, 1};
    }
    if (random_bool(random)) { /* a sliver */
        corners->position.x = (from->x + to->x) / 2 + random_int(random, -2, 2) / 256.0;
        corners->position.y = (from->y + to->y) / 2 + random_int(random, -2, 2) / 256.0;
    }
}

static void choose_casters(Random *random, Casters *casters)
{
    static const zs_rect parts[] = {
        {0, 0, MAP_WIDTH, MAP_HEIGHT}, {128, 32, 128, 32}, {256, 64, 128, 32}, {0, 0, 128, 64}};
    static const int counts[] = {3, 6, 24, MOST_CORNERS};
    const zs_rect part = ONE_OF(random, parts);
    casters->count = ONE_OF(random, counts);
    casters->reversed = random_bool(random);
    casters->offset.fill = random_bool(random);
    casters->offset.factor = (float)random_int(random, -1, 1) / 4;
    casters->offset.units = (float)random_int(random, -1, 1) * 50;
    for (int i = 0; i < casters->count; i += 3)
        place_caster(random, part, &casters->corners[i]);
}

/* A frame that went before may have left depths in tiles that no caster reaches. */
static Rig *draw_map(zs_texture *map, const Casters *casters, bool has_remains, bool is_general)
{
    Rig *rig = rig_with_engine(
        (zs_target_desc){MAP_WIDTH, MAP_HEIGHT, .depth_texture.texture = map, .no_color = true},
        (zs_context_desc){1, .no_fast_paths = is_general});
    rig->state.depth.compare = casters->reversed ? ZS_COMPARE_GREATER : ZS_COMPARE_LESS;
    rig_clear(rig, (zs_clear_desc){.use_depth = true, .depth = casters->reversed ? 0.01 : 0.99});
    if (has_remains) {
        rig_draw_rect(rig, RECT(300, 3, 60, 20), 0.5, WHITE);
        assert_ok(zs_finish(rig->context, &error));
    }
    rig->state.raster.offset = casters->offset;
    rig_draw(rig, ZS_TRIANGLES, casters->corners, (size_t)casters->count);
    assert_ok(zs_finish(rig->context, &error));
    return rig;
}

/* A corner of a caster, a place on one of its edges, a corner of tiles, or any. */
static zs_vec3 telling_place(Random *random, const Casters *casters)
{
    const int corner = random_int(random, 0, casters->count - 1);
    const zs_vec4 from = casters->corners[corner].position;
    const zs_vec4 to = casters->corners[corner - corner % 3 + (corner + 1) % 3].position;
    const double share = random_real(random, 0, 1);
    const zs_vec3 near = random_vec3(random, 2);
    switch (random_int(random, 0, 3)) {
    case 0: return (zs_vec3){from.x, from.y, 0};
    case 1: return (zs_vec3){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y), 0};
    case 2:
        return (zs_vec3){128 * random_int(random, 0, 3) + near.x, share * MAP_HEIGHT + near.y, 0};
    default:
        return (zs_vec3){share * MAP_WIDTH + near.x, 32 * random_int(random, 0, 3) + near.y, 0};
    }
}

/* Its reference is the code of its texel, or the one on either side. */
static zs_vec4 telling_texcoord(Random *random, const Casters *casters, Rig *drawn)
{
    const zs_vec3 at = telling_place(random, casters);
    const uint32_t code = depth_at(drawn, (int)fmin(fmax(at.x, 0), MAP_WIDTH - 1),
                                   (int)fmin(fmax(at.y, 0), MAP_HEIGHT - 1));
    const uint32_t reference = code + (uint32_t)random_int(random, code ? -1 : 0, 1);
    return (zs_vec4){at.x / MAP_WIDTH, at.y / MAP_HEIGHT,
                     zs_depth_decode(zs_target_describe(drawn->target).depth, reference), 1};
}

/* Squares of 4 x 4 pixels, in which half look at one place and the others spread out from it. */
enum { RECEIVER_CORNERS = SIDE * SIDE / 4 };

static void place_receivers(Random *random, const Casters *casters, Rig *drawn,
                            Vertex corners[RECEIVER_CORNERS])
{
    for (int i = 0; i < RECEIVER_CORNERS / 4; i++) {
        Vertex *quad = &corners[4 * i];
        make_quad(quad, RECT(4 * i % SIDE, 4 * i / SIDE * 4, 4, 4), 0.5, WHITE);
        const zs_vec4 at = telling_texcoord(random, casters, drawn);
        const double spread = random_bool(random) ? 0 : random_real(random, -0.05, 0.05);
        for (Vertex *corner = quad; corner < quad + 4; corner++)
            corner->texcoord = (zs_vec4){at.x + spread * corner->texcoord.x,
                                         at.y + spread * corner->texcoord.y, at.z, 1};
    }
}

static void look_up(Rig *rig, zs_sampler sampler, const Vertex corners[RECEIVER_CORNERS])
{
    zs_draw_desc draw = draw_of(ZS_QUADS, corners, RECEIVER_CORNERS);
    draw.texcoords.components = 3;
    rig->state.texturing.color = sampler;
    rig_wipe(rig);
    rig_submit(rig, &draw);
}

/* The first rig looks in the drawn map, and the others in the sketch. */
static void assert_lookups_agree(const Trio *trio, zs_texture *const maps[2], const Vertex *corners,
                                 uint64_t seed)
{
    Random random = {seed};
    for (zs_compare compare = ZS_COMPARE_DEFAULT; compare <= ZS_COMPARE_ALWAYS; compare++) {
        zs_sampler sampler = {.wrap_s = ZS_WRAP_CLAMP, .wrap_t = ZS_WRAP_CLAMP, .compare = compare};
        if (random_int(&random, 0, 2) == 0)
            choose_sampling(&random, &sampler);
        for (size_t i = 0; i < TRIO_RIGS; i++) {
            sampler.texture = maps[i > 0];
            look_up(trio->rigs[i], sampler, corners);
            assert_same_buffers(trio->rigs[i], trio->rigs[0], seed);
        }
    }
}

static void assert_sketches_agree(zs_depth_format format)
{
    enum { ROUNDS = 100 };
    static Casters casters;
    static Vertex receivers[RECEIVER_CORNERS];
    const Trio trio = trio_open((zs_target_desc){.width = SIDE, .height = SIDE});
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        Random random = {seed * 64 + format.bits};
        choose_casters(&random, &casters);
        zs_texture *maps[2];
        Rig *sources[2];
        for (int i = 0; i < 2; i++) {
            maps[i] = texture_of(
                (zs_texture_desc){MAP_WIDTH, MAP_HEIGHT, .holds_depth = true, .depth = format});
            sources[i] = draw_map(maps[i], &casters, seed % 4 == 0, i == 0);
        }
        assert_non_null(maps[1]->images->values.sketch); /* which no call shows */
        place_receivers(&random, &casters, sources[0], receivers);
        assert_lookups_agree(&trio, maps, receivers, seed);
        for (int i = 0; i < 2; i++) {
            rig_close(sources[i]);
            zs_texture_destroy(maps[i]);
        }
    }
    trio_close(&trio);
}

static void every_comparison_with_a_sketch_of_fixed_depth_is_exact(void **state)
{
    (void)state;
    assert_sketches_agree((zs_depth_format){.bits = 24, .rounding = ZS_ROUND_NEAREST});
}

static void every_comparison_with_a_sketch_of_float_depth_is_exact(void **state)
{
    (void)state;
    assert_sketches_agree((zs_depth_format){.type = ZS_DEPTH_FLOAT});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_comparison_with_a_sketch_of_fixed_depth_is_exact),
        cmocka_unit_test(every_comparison_with_a_sketch_of_float_depth_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
