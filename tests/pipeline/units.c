/* Texture units: their order, their combiners and where their coordinates come from. */
#include "rig.h"

static zs_texture *solid_texture(zs_color color)
{
    const uint8_t texel[] = {(uint8_t)lrintf(255 * color.r), (uint8_t)lrintf(255 * color.g),
                             (uint8_t)lrintf(255 * color.b), (uint8_t)lrintf(255 * color.a)};
    return texture_of((zs_texture_desc){1, 1, .texels = texel});
}

/* Red is s and green is t, between the centres of its texels. */
static zs_texture *ramp_texture(void)
{
    static const uint8_t texels[4][4] = {
        {0, 0, 0, 255}, {255, 0, 0, 255}, {0, 255, 0, 255}, {255, 255, 0, 255}};
    return texture_of((zs_texture_desc){2, 2, .texels = texels});
}

/* It takes s and t from 0 to 1 to those centres, and shows them in place of the colour. */
static zs_texture_unit ramp_unit(const zs_texture *ramp)
{
    return (zs_texture_unit){.sampler = {ramp, .wrap_s = ZS_WRAP_CLAMP, .wrap_t = ZS_WRAP_CLAMP},
                             .coordinates.matrix =
                                 zs_mat4_multiply(zs_translate((zs_vec3){0.25, 0.25, 0}),
                                                  zs_scale((zs_vec3){0.5, 0.5, 1})),
                             .effect.mode = ZS_TEXTURE_REPLACE};
}

static void units_apply_in_order_after_the_colour_texture(void **state)
{
    (void)state;
    zs_texture *first = solid_texture(RGBA(0.4, 0.8, 1, 1));
    zs_texture *second = solid_texture(RGBA(0.2, 0.8, 0, 0.8));
    Rig *rig = rig_of_size(4, 4);
    zs_texturing *texturing = &rig->state.texturing;
    *texturing = (zs_texturing){.color.texture = first, .unit_count = ZS_MAX_TEXTURE_UNITS};
    texturing->units[0] =
        (zs_texture_unit){.sampler.texture = second, .effect.mode = ZS_TEXTURE_ADD};
    texturing->units[1].effect.mode = ZS_TEXTURE_REPLACE; /* with no texture */
    texturing->units[5].sampler.texture = first;
    rig_fill(rig, 0.5, RGBA(0.5, 0.5, 0.5, 0.5));
    assert_color(rig, 1, 1, RGBA((0.2 + 0.2) * 0.4, 1 * 0.8, 0.5, 0.4), 0);
    texturing->unit_count = 5;
    rig_fill(rig, 0.4, RGBA(0.5, 0.5, 0.5, 0.5));
    assert_color(rig, 1, 1, RGBA(0.4, 1, 0.5, 0.4), 0);
    rig_close(rig);
    zs_texture_destroy(first);
    zs_texture_destroy(second);
}

static double argument_of(zs_argument argument, const zs_color *sources, int channel)
{
    const zs_color color = sources[argument.source];
    const double values[] = {color.r, color.g, color.b, color.a};
    const double value = values[argument.alpha ? 3 : channel];
    return argument.invert ? 1 - value : value;
}

static double combined(const zs_combiner *combiner, const zs_color *sources, int channel)
{
    const zs_argument *arguments = combiner->arguments;
    const double a = argument_of(arguments[0], sources, channel);
    const double b = argument_of(arguments[1], sources, channel);
    const double c = argument_of(arguments[2], sources, channel);
    double dot = 0;
    for (int i = 0; i < 3; i++)
        dot += (2 * argument_of(arguments[0], sources, i) - 1) *
               (2 * argument_of(arguments[1], sources, i) - 1);
    const double results[] = {a * b, a, a + b, a + b - 0.5, a - b, a * c + b * (1 - c), dot, dot};
    return results[combiner->function] * (combiner->scale != 0 ? combiner->scale : 1);
}

static zs_combiner random_combiner(Random *random, zs_combine last)
{
    zs_combiner combiner = {(zs_combine)random_int(random, 0, (int32_t)last),
                            .scale = (float)random_int(random, 0, 2)};
    for (int i = 0; i < 3; i++)
        combiner.arguments[i] = (zs_argument){(zs_source)random_int(random, 0, ZS_SOURCE_UNIT + 3),
                                              random_bool(random), random_bool(random)};
    return combiner;
}

/* Unit 0 has no texture, unit 1 modulates, unit 2 combines, and unit 3 changes nothing. */
static void combiners_follow_their_equations_for_every_source(void **state)
{
    (void)state;
    Random random = {1};
    Rig *rig = rig_of_size(4, 4);
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    rig->state.texturing.unit_count = 4;
    zs_texture_unit *units = rig->state.texturing.units;
    const zs_combiner keep = {ZS_COMBINE_REPLACE, .arguments[0].source = ZS_SOURCE_PREVIOUS};
    units[3].effect = (zs_texture_effect){ZS_TEXTURE_COMBINE, .color = keep, .alpha = keep};
    for (int round = 0; round < 400; round++) {
        const zs_color primary = random_color(&random);
        zs_color texels[4] = {WHITE};
        zs_texture *textures[4] = {0};
        for (int i = 1; i < 4; i++) {
            texels[i] = random_color(&random);
            units[i].sampler.texture = textures[i] = solid_texture(texels[i]);
        }
        zs_texture_effect *effect = &units[2].effect;
        *effect = (zs_texture_effect){ZS_TEXTURE_COMBINE, ZS_CHANNELS_RGBA, random_color(&random),
                                      random_combiner(&random, ZS_COMBINE_DOT3_RGBA),
                                      random_combiner(&random, ZS_COMBINE_INTERPOLATE)};
        const zs_color previous = {primary.r * texels[1].r, primary.g * texels[1].g,
                                   primary.b * texels[1].b, primary.a * texels[1].a};
        const zs_color sources[] = {texels[2], previous,  primary,   effect->constant,
                                    texels[0], texels[1], texels[2], texels[3]};
        const zs_combiner *color = &effect->color;
        const zs_combiner *alpha = color->function == ZS_COMBINE_DOT3_RGBA ? color : &effect->alpha;
        rig_fill(rig, 0.5, primary);
        assert_color(rig, 2, 2,
                     RGBA(combined(color, sources, 0), combined(color, sources, 1),
                          combined(color, sources, 2), combined(alpha, sources, 3)),
                     0.01);
        for (int i = 1; i < 4; i++)
            zs_texture_destroy(textures[i]);
    }
    rig_close(rig);
}

static void a_combiner_sees_only_the_channels_that_take_part(void **state)
{
    (void)state;
    zs_texture *texture = solid_texture(RGBA(0.2, 0.4, 0.6, 0.8));
    const zs_combiner copy = {.function = ZS_COMBINE_REPLACE};
    Rig *rig = rig_of_size(4, 4);
    rig->state.texturing.unit_count = 1;
    zs_texture_unit *unit = rig->state.texturing.units;
    *unit = (zs_texture_unit){
        .sampler.texture = texture,
        .effect = {ZS_TEXTURE_COMBINE, ZS_CHANNELS_RGB, .color = copy, .alpha = copy}};
    rig_fill(rig, 0.5, RED);
    assert_color(rig, 0, 0, RGBA(0.2, 0.4, 0.6, 1), 0);
    unit->effect.channels = ZS_CHANNELS_ALPHA;
    rig_fill(rig, 0.4, RED);
    assert_color(rig, 0, 0, RGBA(0, 0, 0, 0.8), 0);
    rig_close(rig);
    zs_texture_destroy(texture);
}

static void each_unit_reads_its_own_set_and_divides_by_its_q(void **state)
{
    (void)state;
    static const float sets[3][4] = {{0.2F, 0.9F}, {1.2F, 0.6F, 0, 2}, {0.7F}};
    static const zs_color expected[] = {
        {0.5F, 0.5F, 0, 1}, {0.2F, 0.9F, 0, 1}, {0.6F, 0.3F, 0, 1}, {0.7F, 0, 0, 1}};
    zs_texture *ramp = ramp_texture();
    Rig *rig = rig_of_size(5, 5);
    Vertex corners[4];
    make_quad(corners, rig->rect, 0.5, WHITE);
    zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
    draw.more_texcoords[0] = (zs_attribute){sets[0], .constant = true};
    draw.more_texcoords[1] = (zs_attribute){sets[1], .components = 4, .constant = true};
    draw.more_texcoords[2] = (zs_attribute){sets[2], .components = 1, .constant = true};
    rig->state.texturing = (zs_texturing){.unit_count = 1, .units[0] = ramp_unit(ramp)};
    for (uint32_t set = 0; set < ZS_MAX_TEXCOORD_SETS; set++) {
        rig->state.texturing.units[0].coordinates.set = set;
        rig_wipe(rig);
        rig_submit(rig, &draw);
        assert_color(rig, 2, 2, expected[set], 1);
    }
    rig_close(rig);
    zs_texture_destroy(ramp);
}

/* OpenGL's equations, for s, t and r. */
static zs_vec3 generated(const zs_coordinates *rule, zs_mat4 model_view, const Vertex *vertex)
{
    zs_mat4 for_normals;
    assert_ok(zs_normal_matrix(model_view, &for_normals, &error));
    const zs_vec4 eye = zs_mat4_apply(model_view, vertex->position);
    const zs_vec4 place = rule->generate[0] == ZS_GENERATE_EYE_PLANE ? eye : vertex->position;
    const zs_vec3 n = zs_vec3_unit(zs_mat4_apply_direction(for_normals, vertex->normal));
    const zs_vec3 u = zs_vec3_unit((zs_vec3){eye.x, eye.y, eye.z});
    const zs_vec3 r = zs_vec3_subtract(u, zs_vec3_scale(n, 2 * zs_vec3_dot(n, u)));
    const double m = 2 * sqrt(r.x * r.x + r.y * r.y + (r.z + 1) * (r.z + 1));
    switch (rule->generate[0]) {
    case ZS_GENERATE_SPHERE_MAP: return (zs_vec3){r.x / m + 0.5, r.y / m + 0.5, 0};
    case ZS_GENERATE_REFLECTION: return r;
    case ZS_GENERATE_NORMAL: return n;
    default:
        return (zs_vec3){zs_vec4_dot(rule->planes[0], place), zs_vec4_dot(rule->planes[1], place),
                         zs_vec4_dot(rule->planes[2], place)};
    }
}

/* The matrix brings s, and t or r, from -1..1 into the ramp. */
static void coordinates_are_generated_by_opengls_equations(void **state)
{
    (void)state;
    Random random = {2};
    zs_texture *ramp = ramp_texture();
    Rig *rig = rig_of_size(2, 2);
    rig_set_frustum(rig, 1, 9);
    rig->state.transform.view = zs_translate((zs_vec3){0.3, 0, -4});
    rig->state.raster.point_size = 8;
    rig->state.texturing = (zs_texturing){.unit_count = 1, .units[0] = ramp_unit(ramp)};
    zs_coordinates *rule = &rig->state.texturing.units[0].coordinates;
    for (int round = 0; round < 100; round++) {
        const zs_generation way = (zs_generation)(ZS_GENERATE_OBJECT_PLANE + round % 5);
        const double of_r = round / 5 % 2;
        for (int i = 0; i < 3; i++) {
            const zs_vec3 v = random_vec3(&random, 0.1);
            rule->generate[i] = i == 2 && way == ZS_GENERATE_SPHERE_MAP ? ZS_GENERATE_NONE : way;
            rule->planes[i] = (zs_vec4){v.x, v.y, v.z, 0.1};
        }
        rule->matrix = zs_mat4_from_rows((zs_vec4){0.25, 0, 0, 0.5},
                                         (zs_vec4){0, (1 - of_r) / 4, of_r / 4, 0.5}, (zs_vec4){0},
                                         (zs_vec4){0, 0, 0, 1});
        const zs_vec3 place = random_vec3(&random, 0.7);
        const Vertex point = {{place.x, place.y, place.z, 1}, .normal = random_vec3(&random, 2)};
        zs_draw_desc draw = draw_of(ZS_POINTS, &point, 1);
        draw.model = zs_mat4_multiply(zs_rotate_y(17.0 * round), zs_scale((zs_vec3){1, -2, 0.5}));
        rig_wipe(rig);
        rig_submit(rig, &draw);
        const zs_vec3 v =
            generated(rule, zs_mat4_multiply(rig->state.transform.view, draw.model), &point);
        assert_color(rig, 1, 1, RGBA((v.x + 1) / 2, ((of_r != 0 ? v.z : v.y) + 1) / 2, 0, 1), 1);
    }
    rig_close(rig);
    zs_texture_destroy(ramp);
}

static void a_generated_q_divides_at_each_pixel(void **state)
{
    (void)state;
    zs_texture *ramp = ramp_texture();
    Rig *rig = rig_of_size(16, 1);
    rig->state.texturing = (zs_texturing){.unit_count = 1, .units[0] = ramp_unit(ramp)};
    rig->state.texturing.units[0].coordinates.generate[3] = ZS_GENERATE_OBJECT_PLANE;
    rig->state.texturing.units[0].coordinates.planes[3] = (zs_vec4){0.125, 0, 0, 1};
    rig_fill(rig, 0.5, WHITE);
    for (int x = 0; x < 16; x++) {
        const double q = 1 + (x + 0.5) / 8;
        assert_color(rig, x, 0, RGBA((x + 0.5) / 16 / q, 0.5 / q, 0, 1), 1);
    }
    rig_close(rig);
    zs_texture_destroy(ramp);
}

static void a_sprite_runs_rightward_and_downward_across_a_point_alone(void **state)
{
    (void)state;
    zs_texture *ramp = ramp_texture();
    Rig *rig = rig_of_size(16, 16);
    rig->state.raster.point_size = 8;
    zs_texture_unit *unit = rig->state.texturing.units;
    rig->state.texturing.unit_count = 1;
    *unit = ramp_unit(ramp);
    unit->coordinates = (zs_coordinates){.sprite = true};
    unit->sampler.magnify = unit->sampler.minify = ZS_FILTER_NEAREST;
    const Vertex point = vertex_at(8, 8, 0.5, WHITE);
    rig_draw(rig, ZS_POINTS, &point, 1);
    assert_drawn_rect(rig, RECT(4, 4, 8, 8));
    for (int i = 0; i < 64; i++)
        assert_color(rig, 4 + i % 8, 4 + i / 8, RGBA(i % 8 >= 4, i / 8 < 4, 0, 1), 0);
    rig_fill(rig, 0.4, WHITE);
    assert_color(rig, 2, 13, GREEN, 0);
    rig_close(rig);
    zs_texture_destroy(ramp);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(units_apply_in_order_after_the_colour_texture),
        cmocka_unit_test(combiners_follow_their_equations_for_every_source),
        cmocka_unit_test(a_combiner_sees_only_the_channels_that_take_part),
        cmocka_unit_test(each_unit_reads_its_own_set_and_divides_by_its_q),
        cmocka_unit_test(coordinates_are_generated_by_opengls_equations),
        cmocka_unit_test(a_generated_q_divides_at_each_pixel),
        cmocka_unit_test(a_sprite_runs_rightward_and_downward_across_a_point_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
