/* Physically based shading, against the formulas of glTF's specification evaluated in double. */
#include "rig.h"

enum { SIDE = 16, DISTANCE = 4, ROLES = 4 };

/* What the specification calls a material, at one point. */
typedef struct Sample {
    bool glossy;
    double base[3], specular[3];
    double metallic, roughness;
    zs_vec3 normal;
} Sample;

static double channel_of(zs_color color, int channel)
{
    return channel == 0 ? color.r : channel == 1 ? color.g : color.b;
}

static double mix(double from, double to, double amount)
{
    return from + (to - from) * amount;
}

static double specular_brdf(const Sample *sample, zs_vec3 v, zs_vec3 l)
{
    const double a2 = pow(fmax(pow(sample->roughness, 2), 0.002), 2);
    const double nh = zs_vec3_dot(sample->normal, zs_vec3_unit(zs_vec3_add(v, l)));
    const double nl = fabs(zs_vec3_dot(sample->normal, l));
    const double nv = fabs(zs_vec3_dot(sample->normal, v));
    const double distribution = a2 * (nh > 0) / (M_PI * pow(nh * nh * (a2 - 1) + 1, 2));
    return distribution / (nl + sqrt(a2 + (1 - a2) * nl * nl)) /
           (nv + sqrt(a2 + (1 - a2) * nv * nv));
}

static double brdf(const Sample *sample, int channel, zs_vec3 v, zs_vec3 l)
{
    const double schlick = pow(1 - fabs(zs_vec3_dot(v, zs_vec3_unit(zs_vec3_add(v, l)))), 5);
    const double specular = specular_brdf(sample, v, l);
    const double base = sample->base[channel];
    if (sample->glossy) {
        const double *f0 = sample->specular;
        const double body = base * (1 - fmax(fmax(f0[0], f0[1]), f0[2]));
        return body / M_PI * (1 - schlick) + specular * mix(f0[channel], 1, schlick);
    }
    const double dielectric = mix(base / M_PI, specular, mix(0.04, 1, schlick));
    return mix(dielectric, specular * mix(base, 1, schlick), sample->metallic);
}

static double light_from(const zs_light *light, const Sample *sample, int channel, zs_vec3 eye,
                         zs_vec3 v)
{
    const zs_vec4 place = light->position;
    const zs_vec3 offset =
        zs_vec3_subtract((zs_vec3){place.x, place.y, place.z}, zs_vec3_scale(eye, place.w));
    const zs_vec3 l = zs_vec3_unit(offset);
    const double fading = place.w == 0 ? 1 : light->attenuation[2] * zs_vec3_dot(offset, offset);
    return M_PI * channel_of(light->diffuse, channel) / fading * brdf(sample, channel, v, l) *
           fmax(zs_vec3_dot(sample->normal, l), 0);
}

static Rig *open_physical(bool srgb)
{
    Rig *rig = rig_open((zs_target_desc){.width = SIDE, .height = SIDE, .srgb = srgb});
    rig_set_frustum(rig, 1, 20);
    rig->state.raster.shading = ZS_SHADING_PER_PIXEL;
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    rig->state.lighting =
        (zs_lighting){.enabled = true, .physical.workflow = ZS_WORKFLOW_METALLIC_ROUGHNESS};
    return rig;
}

/* Fills the picture. Its tangent is +x, and its second set of coordinates has s and t swapped. */
static void draw_card(Rig *rig, zs_color color, zs_vec3 normal)
{
    static const float tangent[4] = {1, 0, 0, 1};
    static const float swapped[4][2] = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};
    Vertex corners[4];
    make_quad(corners, RECT(-DISTANCE, -DISTANCE, 2 * DISTANCE, 2 * DISTANCE), -DISTANCE, color);
    for (int i = 0; i < 4; i++)
        corners[i].normal = normal;
    zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
    draw.tangents = (zs_attribute){.data = tangent, .constant = true};
    draw.more_texcoords[0].data = swapped;
    rig_submit(rig, &draw);
}

static zs_vec3 card_at(int x, int y)
{
    return zs_vec3_scale((zs_vec3){(2.0 * x + 1) / SIDE - 1, (2.0 * y + 1) / SIDE - 1, -1},
                         DISTANCE);
}

static zs_texture *make_texture(int32_t side, const void *texels, bool srgb)
{
    zs_texture *texture = NULL;
    assert_ok(
        zs_texture_create(&(zs_texture_desc){side, side, texels, .srgb = srgb}, &texture, &error));
    return texture;
}

/* A map for each role, in the order of their modes. */
typedef struct Maps {
    uint8_t texels[ROLES][2][2][4];
    zs_texture *textures[ROLES];
} Maps;

static void use_random_maps(Rig *rig, Random *random, int32_t side, Maps *maps)
{
    const bool glossy = rig->state.lighting.physical.workflow == ZS_WORKFLOW_SPECULAR_GLOSSINESS;
    for (size_t i = 0; i < sizeof maps->texels; i++)
        ((uint8_t *)maps->texels)[i] = (uint8_t)random_int(random, 0, 255);
    rig->state.texturing.unit_count = ROLES;
    for (int i = 0; i < ROLES; i++) {
        maps->textures[i] = make_texture(side, maps->texels[i], i == 3 || (i == 0 && glossy));
        rig->state.texturing.units[i] =
            (zs_texture_unit){{maps->textures[i], ZS_FILTER_NEAREST, ZS_FILTER_NEAREST},
                              .effect.mode = (zs_texture_mode)(ZS_TEXTURE_REFLECTANCE + i)};
    }
}

static void drop_maps(Rig *rig, Maps *maps)
{
    assert_ok(zs_finish(rig->context, &error));
    rig->state.texturing.unit_count = 0;
    for (int i = 0; i < ROLES; i++)
        zs_texture_destroy(maps->textures[i]);
}

static zs_color decoded(const uint8_t texel[4])
{
    return RGBA(srgb_decode(texel[0] / 255.0), srgb_decode(texel[1] / 255.0),
                srgb_decode(texel[2] / 255.0), texel[3] / 255.0);
}

static zs_color product(zs_color a, zs_color b)
{
    return RGBA(a.r * b.r, a.g * b.g, a.b * b.b, a.a * b.a);
}

static zs_physical with_texels(zs_physical factors, const uint8_t reflectance[4],
                               const uint8_t emission[4])
{
    factors.roughness *= (float)reflectance[1] / 255;
    factors.metallic *= (float)reflectance[2] / 255;
    factors.glossiness *= (float)reflectance[3] / 255;
    factors.specular = product(factors.specular, decoded(reflectance));
    factors.emission = product(factors.emission, decoded(emission));
    return factors;
}

static zs_vec3 bent_normal(zs_vec3 normal, const uint8_t texel[4], double scale)
{
    const zs_vec3 bitangent = zs_vec3_unit(zs_vec3_cross(normal, (zs_vec3){1, 0, 0}));
    const zs_vec3 sideways =
        zs_vec3_add(zs_vec3_scale(zs_vec3_cross(bitangent, normal), texel[0] / 127.5 - 1),
                    zs_vec3_scale(bitangent, texel[1] / 127.5 - 1));
    return zs_vec3_unit(
        zs_vec3_add(zs_vec3_scale(sideways, scale), zs_vec3_scale(normal, texel[2] / 127.5 - 1)));
}

static zs_physical random_physical(Random *random)
{
    zs_physical physical = {.workflow = ZS_WORKFLOW_METALLIC_ROUGHNESS + random_bool(random)};
    physical.metallic = fminf(fmaxf(random_float(random, -0.3, 1.3), 0), 1);
    physical.roughness = fminf(fmaxf(random_float(random, -0.1, 1.1), 0), 1);
    physical.glossiness = 1 - physical.roughness;
    physical.specular = random_color(random);
    physical.emission = product(random_color(random), RGBA(0.05, 0.05, 0.05, 1));
    physical.normal_scale = random_float(random, -1, 2);
    physical.occlusion_strength = random_float(random, 0, 1);
    return physical;
}

/* The first is all but mirrored in a pixel, so that even the narrowest highlight is met. */
static void choose_lights(Random *random, zs_vec3 normal, zs_lighting *lighting)
{
    lighting->light_count = random_int(random, 1, 4);
    for (uint32_t i = 0; i < lighting->light_count; i++) {
        const zs_vec3 place = random_vec3(random, 3);
        lighting->lights[i] =
            (zs_light){{place.x, place.y, place.z, random_bool(random)}, .attenuation[2] = 0.05F};
        lighting->lights[i].diffuse = product(random_color(random), RGBA(0.5, 0.5, 0.5, 1));
    }
    const zs_vec3 ray = lighting->local_viewer ? zs_vec3_unit(card_at(5, 9)) : (zs_vec3){0, 0, -1};
    const zs_vec3 way =
        zs_vec3_add(zs_vec3_subtract(ray, zs_vec3_scale(normal, 2 * zs_vec3_dot(normal, ray))),
                    random_vec3(random, 0.05));
    lighting->lights[0].position = (zs_vec4){way.x, way.y, way.z, 0};
}

/* Returns how many pixels were neither black nor clipped. */
static int assert_card(Rig *rig, const zs_physical *physical, zs_color base, zs_vec3 normal)
{
    const zs_lighting *lighting = &rig->state.lighting;
    const bool glossy = physical->workflow == ZS_WORKFLOW_SPECULAR_GLOSSINESS;
    const Sample sample = {glossy,
                           {base.r, base.g, base.b},
                           {physical->specular.r, physical->specular.g, physical->specular.b},
                           physical->metallic,
                           glossy ? 1 - physical->glossiness : physical->roughness,
                           normal};
    int telling = 0;
    for (int x = 1; x < SIDE; x += 4) {
        for (int y = 1; y < SIDE; y += 4) {
            const zs_vec3 eye = card_at(x, y);
            const zs_vec3 v =
                lighting->local_viewer ? zs_vec3_unit(zs_vec3_scale(eye, -1)) : (zs_vec3){0, 0, 1};
            double sum[3];
            for (int c = 0; c < 3; c++) {
                sum[c] = channel_of(physical->emission, c);
                for (uint32_t i = 0; i < lighting->light_count; i++)
                    sum[c] += light_from(&lighting->lights[i], &sample, c, eye, v);
                sum[c] = srgb_encode(fmin(sum[c], 1));
            }
            assert_color(rig, x, y, RGBA(sum[0], sum[1], sum[2], base.a), 0.5);
            telling += sum[1] > 0.3 && sum[1] < 0.99;
        }
    }
    return telling;
}

static void lights_follow_the_specification_to_one_level(void **state)
{
    (void)state;
    Random random = {1};
    Rig *rig = open_physical(true);
    zs_lighting *lighting = &rig->state.lighting;
    int telling = 0;
    for (int trial = 0; trial < 2000; trial++) {
        const zs_color base = random_color(&random);
        const zs_vec3 given =
            zs_vec3_unit(zs_vec3_add(random_vec3(&random, 1), (zs_vec3){0, 0, 1}));
        zs_physical physical = lighting->physical = random_physical(&random);
        zs_vec3 normal = given;
        Maps maps = {0};
        if (trial % 2) {
            use_random_maps(rig, &random, 1, &maps);
            physical = with_texels(physical, maps.texels[0][0][0], maps.texels[3][0][0]);
            normal = bent_normal(given, maps.texels[1][0][0], physical.normal_scale);
        }
        lighting->local_viewer = random_bool(&random);
        lighting->sides = (zs_sides)random_bool(&random);
        rig->state.raster.clockwise = random_int(&random, 0, 3) == 0;
        if (rig->state.raster.clockwise && lighting->sides == ZS_SIDES_TWO)
            normal = zs_vec3_scale(normal, -1);
        choose_lights(&random, normal, lighting);
        draw_card(rig, base, given);
        telling += assert_card(rig, &physical, base, normal);
        drop_maps(rig, &maps);
    }
    assert_true(telling > 10000);
    rig_close(rig);
}

/* The share of even light that goes toward +z, by summing over a grid of directions. */
static double integrate_brdf(const Sample *sample)
{
    enum { STEPS = 120 };
    double sum = 0;
    for (int i = 0; i < STEPS; i++) {
        for (int k = 0; k < STEPS; k++) {
            const double polar = M_PI * (i + 0.5) / STEPS;
            const double turn = M_PI * (k + 0.5) / STEPS;
            const zs_vec3 l = {sin(polar) * cos(turn), sin(polar) * sin(turn), cos(polar)};
            sum += brdf(sample, 0, (zs_vec3){0, 0, 1}, l) * sin(polar) *
                   fmax(zs_vec3_dot(sample->normal, l), 0);
        }
    }
    return sum * 2 * pow(M_PI / STEPS, 2);
}

static zs_vec3 tilted(double degrees)
{
    return (zs_vec3){zs_sin_degrees(degrees), 0, zs_cos_degrees(degrees)};
}

/* The fit is good to 10%, and a level of so dark a grey is up to 6% of it. */
static void the_gloss_under_even_light_is_near_the_integral_of_the_brdf(void **state)
{
    (void)state;
    Rig *rig = open_physical(true);
    rig->state.lighting.ambient = WHITE;
    for (int tenths = 3; tenths <= 10; tenths++) {
        for (int degrees = 0; degrees <= 80; degrees += 20) {
            const Sample black = {.roughness = tenths / 10.0, .normal = tilted(degrees)};
            rig->state.lighting.physical.roughness = (float)black.roughness;
            draw_card(rig, RGBA(0, 0, 0, 1), black.normal);
            const double expected = integrate_brdf(&black);
            assert_near(srgb_decode(color_at(rig, 3, 3)[0] / 255.0), expected, 0.15 * expected);
        }
    }
    rig_close(rig);
}

static void white_under_even_light_gives_back_nearly_all_and_no_more(void **state)
{
    (void)state;
    Random random = {2};
    Rig *rig = open_physical(false);
    zs_lighting *lighting = &rig->state.lighting;
    lighting->local_viewer = true;
    lighting->ambient = RGBA(0.6, 0.6, 0.6, 1);
    lighting->light_count = 1;
    lighting->lights[0].ambient = RGBA(0.2, 0.2, 0.2, 1);
    for (int trial = 0; trial < 500; trial++) {
        lighting->physical = random_physical(&random);
        lighting->physical.emission = NOTHING;
        const float grey = lighting->physical.specular.r;
        lighting->physical.specular = RGBA(grey, grey, grey, 1);
        draw_card(rig, WHITE, tilted(random_real(&random, 0, 90)));
        const bool is_pure = lighting->physical.workflow == ZS_WORKFLOW_METALLIC_ROUGHNESS &&
                             (lighting->physical.metallic == 0 || lighting->physical.metallic == 1);
        for (int x = 0; x < SIDE; x++)
            assert_in_range(color_at(rig, x, x)[1], is_pure ? 184 : 160, 204);
    }
    rig_close(rig);
}

static void occlusion_dims_only_the_light_from_all_around(void **state)
{
    (void)state;
    Rig *rig = open_physical(false);
    zs_texture *map = make_texture(1, (uint8_t[]){51, 255, 255, 255}, false);
    rig->state.texturing.unit_count = 1;
    rig->state.texturing.units[0] =
        (zs_texture_unit){.sampler.texture = map, .effect.mode = ZS_TEXTURE_OCCLUSION};
    zs_physical *physical = &rig->state.lighting.physical;
    physical->metallic = 1;
    physical->studio = 0.5F;
    physical->emission = RGBA(0.2, 0.2, 0.2, 1);
    rig->state.lighting.ambient = RGBA(0.4, 0.4, 0.4, 1);
    draw_card(rig, WHITE, tilted(0));
    const double open = color_at(rig, 0, 0)[0] / 255.0 - 0.2;
    assert_true(open > 0.5);
    physical->occlusion_strength = 0.75F;
    draw_card(rig, WHITE, tilted(0));
    assert_near(color_at(rig, 0, 0)[0] / 255.0, 0.2 + open * (1 + 0.75 * (0.2 - 1)), 1 / 255.0);
    zs_texture_destroy(map);
    rig_close(rig);
}

/* Each map lies on the card in a way of its own. */
static void tiles_in_maps_draw_what_their_values_draw_as_factors(void **state)
{
    (void)state;
    Random random = {3};
    Rig *mapped = open_physical(true);
    Rig *plain = open_physical(true);
    zs_lighting *lighting = &mapped->state.lighting;
    lighting->local_viewer = true;
    for (int trial = 0; trial < 50; trial++) {
        const zs_color base = random_color(&random);
        lighting->physical = random_physical(&random);
        lighting->physical.studio = 0.6F;
        lighting->physical.occlusion_strength = 0;
        choose_lights(&random, tilted(10), lighting);
        Maps maps;
        use_random_maps(mapped, &random, 2, &maps);
        mapped->state.texturing.units[1].coordinates.set = 1;
        mapped->state.texturing.units[3].coordinates.matrix = zs_translate((zs_vec3){0.5, 0, 0});
        draw_card(mapped, base, tilted(10));
        for (int tile = 0; tile < 4; tile++) {
            const int s = tile % 2;
            const int t = tile / 2;
            plain->state.lighting = *lighting;
            plain->state.lighting.physical =
                with_texels(lighting->physical, maps.texels[0][t][s], maps.texels[3][t][1 - s]);
            draw_card(
                plain, base,
                bent_normal(tilted(10), maps.texels[1][s][t], lighting->physical.normal_scale));
            for (int i = 0; i < SIDE * SIDE / 4; i++) {
                const int x = s * SIDE / 2 + i % (SIDE / 2);
                const int y = t * SIDE / 2 + i / (SIDE / 2);
                for (int c = 0; c < 4; c++)
                    assert_near(color_at(mapped, x, y)[c], color_at(plain, x, y)[c], 1);
            }
        }
        drop_maps(mapped, &maps);
    }
    rig_close(mapped);
    rig_close(plain);
}

static void the_plain_normal_map_serves_too(void **state)
{
    (void)state;
    static const uint8_t texel[4] = {200, 90, 220, 255};
    Rig *rig = open_physical(true);
    zs_lighting *lighting = &rig->state.lighting;
    zs_texture *map = make_texture(1, texel, false);
    rig->state.texturing.normal_map.texture = map;
    lighting->physical.roughness = lighting->physical.normal_scale = 0.5F;
    lighting->light_count = 1;
    lighting->lights[0] = (zs_light){{-1, 1, 1, 0}, .diffuse = WHITE};
    draw_card(rig, GREEN, tilted(0));
    assert_true(assert_card(rig, &lighting->physical, GREEN, bent_normal(tilted(0), texel, 0.5)));
    zs_texture_destroy(map);
    rig_close(rig);
}

static void highlights_roll_off_and_lesser_colours_stay(void **state)
{
    (void)state;
    Rig *rig = open_physical(false);
    zs_physical *physical = &rig->state.lighting.physical;
    physical->roll_off = 0.25F;
    int last[3] = {0};
    for (int step = 1; step <= 40; step++) {
        const double red = step * step / 100.0;
        physical->emission = RGBA(red, red / 2, 0, 1);
        draw_card(rig, WHITE, tilted(0));
        const uint8_t *pixel = color_at(rig, 0, 0);
        if (red <= 0.75)
            assert_color(rig, 0, 0, physical->emission, 0);
        assert_true(pixel[0] < 255 && (red > 2 || pixel[0] > last[0]));
        assert_near(pixel[1], (pixel[0] + pixel[2]) / 2.0, 1); /* the hue is kept */
        for (int c = 0; c < 3; c++) {
            assert_true(pixel[c] >= last[c]);
            last[c] = pixel[c];
        }
    }
    assert_true(last[0] > 250 && last[2] > 180);
    physical->emission = RGBA(INFINITY, 1e30, NAN, 1);
    draw_card(rig, WHITE, tilted(0));
    assert_color(rig, 0, 0, WHITE, 0);
    rig_close(rig);
}

static void the_base_colour_is_the_diffuse_term_with_its_textures_and_fog_follows(void **state)
{
    (void)state;
    Rig *rig = open_physical(false);
    zs_lighting *lighting = &rig->state.lighting;
    zs_texture *map = make_texture(1, (uint8_t[]){255, 51, 255, 102}, false);
    rig->state.texturing.color.texture = map;
    lighting->physical.metallic = 1;
    lighting->ambient = WHITE;
    lighting->sides = ZS_SIDES_DISTINCT;
    lighting->back_material =
        (zs_material){.diffuse = RGBA(0.2, 1, 0, 1), .color_material = ZS_COLOR_UNUSED};
    draw_card(rig, RGBA(0.8, 0.5, 0.4, 0.5), tilted(0));
    assert_color(rig, 0, 0, RGBA(0.8, 0.1, 0.4, 0.2), 0.5);
    rig->state.raster.clockwise = true;
    rig->state.fog = (zs_fog){ZS_FOG_LINEAR, BLUE, .end = 2 * DISTANCE};
    draw_card(rig, WHITE, tilted(0));
    assert_color(rig, 0, 0, RGBA(0.1, 0.1, 0.5, 0.4), 0.5);
    zs_texture_destroy(map);
    rig_close(rig);
}

static void without_the_stage_its_factors_and_maps_do_nothing(void **state)
{
    (void)state;
    Random random = {4};
    for (int way = 0; way < 3; way++) {
        Rig *rigs[2] = {open_physical(false), open_physical(false)};
        Maps maps;
        rigs[0]->state.lighting.physical = random_physical(&random);
        rigs[1]->state.lighting.physical = (zs_physical){0};
        use_random_maps(rigs[0], &random, 2, &maps);
        if (way == 0)
            rigs[0]->state.lighting.physical.workflow = ZS_WORKFLOW_BLINN_PHONG;
        for (int i = 0; i < 2; i++) {
            rigs[i]->state.lighting.light_count = 1;
            rigs[i]->state.lighting.lights[0].diffuse = WHITE;
            rigs[i]->state.lighting.enabled = way != 1;
            rigs[i]->state.raster.shading = way == 2 ? ZS_SHADING_GOURAUD : ZS_SHADING_PER_PIXEL;
            draw_card(rigs[i], RGBA(0.8, 0.5, 0.4, 1), tilted(30));
        }
        assert_same_picture(rigs[0], rigs[1]);
        drop_maps(rigs[0], &maps);
        rig_close(rigs[0]);
        rig_close(rigs[1]);
    }
}

static void a_factor_out_of_range_is_refused_by_name(void **state)
{
    (void)state;
    Rig *rig = open_physical(false);
    zs_physical *physical = &rig->state.lighting.physical;
    const struct {
        float *field, value;
        const char *name;
    } cases[] = {{&physical->metallic, 1.5F, "physical.metallic"},
                 {&physical->roughness, -1, "physical.roughness"},
                 {&physical->glossiness, NAN, "physical.glossiness"},
                 {&physical->normal_scale, INFINITY, "physical.normal_scale"},
                 {&physical->occlusion_strength, 2, "physical.occlusion_strength"},
                 {&physical->studio, -1, "physical.studio"},
                 {&physical->roll_off, 2, "physical.roll_off"}};
    zs_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        *cases[i].field = cases[i].value;
        assert_int_equal(zs_set_state(rig->context, &rig->state, &error), ZS_ERROR_ARGUMENT);
        assert_contains(error.message, cases[i].name);
        *cases[i].field = 0;
    }
    physical->workflow = (zs_workflow)3;
    assert_int_equal(zs_set_state(rig->context, &rig->state, &error), ZS_ERROR_ARGUMENT);
    assert_contains(error.message, "physical.workflow");
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lights_follow_the_specification_to_one_level),
        cmocka_unit_test(the_gloss_under_even_light_is_near_the_integral_of_the_brdf),
        cmocka_unit_test(white_under_even_light_gives_back_nearly_all_and_no_more),
        cmocka_unit_test(occlusion_dims_only_the_light_from_all_around),
        cmocka_unit_test(tiles_in_maps_draw_what_their_values_draw_as_factors),
        cmocka_unit_test(the_plain_normal_map_serves_too),
        cmocka_unit_test(highlights_roll_off_and_lesser_colours_stay),
        cmocka_unit_test(the_base_colour_is_the_diffuse_term_with_its_textures_and_fog_follows),
        cmocka_unit_test(without_the_stage_its_factors_and_maps_do_nothing),
        cmocka_unit_test(a_factor_out_of_range_is_refused_by_name)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
