/* Lighting and fog, against OpenGL's equations evaluated in double. */
#include "rig.h"

static zs_vec3 rgb(zs_color color)
{
    return (zs_vec3){color.r, color.g, color.b};
}

static zs_vec3 plus_product(zs_vec3 sum, double factor, zs_color a, zs_color b)
{
    return zs_vec3_add(sum, zs_vec3_scale((zs_vec3){a.r * b.r, a.g * b.g, a.b * b.b}, factor));
}

static double reach_of(const zs_light *light, zs_vec3 to_light)
{
    const double distance = zs_vec3_length(to_light);
    const float *k = light->attenuation;
    const double fading =
        light->position.w == 0 ? 1 : 1 / (k[0] + distance * (k[1] + distance * k[2]));
    if (zs_vec3_length(light->spot_direction) == 0)
        return fading;
    const double aim = -zs_vec3_dot(zs_vec3_unit(to_light), zs_vec3_unit(light->spot_direction));
    return aim < cos(light->spot_cutoff_degrees * M_PI / 180)
               ? 0
               : fading * pow(aim, light->spot_exponent);
}

static zs_color lit_color(const zs_lighting *lighting, const zs_material *material, zs_vec3 eye,
                          zs_vec3 normal)
{
    const zs_vec3 to_viewer =
        lighting->local_viewer ? zs_vec3_unit(zs_vec3_scale(eye, -1)) : (zs_vec3){0, 0, 1};
    zs_vec3 sum = plus_product(rgb(material->emission), 1, lighting->ambient, material->ambient);
    for (const zs_light *light = lighting->lights; light < lighting->lights + lighting->light_count;
         light++) {
        const zs_vec4 place = light->position;
        const zs_vec3 to_light =
            zs_vec3_subtract((zs_vec3){place.x, place.y, place.z}, zs_vec3_scale(eye, place.w));
        const zs_vec3 halfway = zs_vec3_unit(zs_vec3_add(zs_vec3_unit(to_light), to_viewer));
        const double reach = reach_of(light, to_light);
        const double diffuse = fmax(zs_vec3_dot(normal, zs_vec3_unit(to_light)), 0);
        const double gloss =
            diffuse > 0 ? pow(fmax(zs_vec3_dot(normal, halfway), 0), material->shininess) : 0;
        sum = plus_product(sum, reach, light->ambient, material->ambient);
        sum = plus_product(sum, reach * diffuse, light->diffuse, material->diffuse);
        sum = plus_product(sum, reach * gloss, light->specular, material->specular);
    }
    return RGBA(sum.x, sum.y, sum.z, material->diffuse.a);
}

static zs_color dimmed(zs_color color, double factor)
{
    return RGBA(factor * color.r, factor * color.g, factor * color.b, color.a);
}

static zs_material random_material(Random *random)
{
    return (zs_material){random_color(random),        random_color(random),
                         random_color(random),        dimmed(random_color(random), 0.1),
                         random_float(random, 0, 60), ZS_COLOR_UNUSED};
}

static zs_lighting random_lighting(Random *random)
{
    zs_lighting lighting = {.enabled = true,
                            .light_count = random_int(random, 0, ZS_MAX_LIGHTS),
                            .ambient = dimmed(random_color(random), 0.2),
                            .material = random_material(random),
                            .back_material = random_material(random),
                            .local_viewer = random_bool(random)};
    for (uint32_t i = 0; i < lighting.light_count; i++) {
        const zs_vec3 place = random_vec3(random, 4);
        const double share = 1.5 / lighting.light_count;
        zs_light *light = &lighting.lights[i];
        *light = (zs_light){
            {place.x, place.y, place.z, random_bool(random)},
            dimmed(random_color(random), 0.05),
            dimmed(random_color(random), share),
            dimmed(random_color(random), share),
            .attenuation = {0.8F, random_float(random, 0, 0.1), random_float(random, 0, 0.02)}};
        if (light->position.w != 0 && random_bool(random)) {
            light->spot_direction =
                zs_vec3_subtract((zs_vec3){0, 0, -5}, zs_vec3_scale(place, 0.5));
            light->spot_cutoff_degrees = random_float(random, 5, 90);
            light->spot_exponent = random_float(random, 0, 20);
        }
    }
    return lighting;
}

static zs_material tinted(zs_material material, zs_color color)
{
    const zs_color_material term = material.color_material;
    material.ambient =
        term == ZS_COLOR_AMBIENT || term == ZS_COLOR_AMBIENT_AND_DIFFUSE ? color : material.ambient;
    material.diffuse =
        term == ZS_COLOR_DIFFUSE || term == ZS_COLOR_AMBIENT_AND_DIFFUSE ? color : material.diffuse;
    material.specular = term == ZS_COLOR_SPECULAR ? color : material.specular;
    material.emission = term == ZS_COLOR_EMISSION ? color : material.emission;
    return material;
}

static void vertices_are_lit_by_the_equation_on_either_side(void **state)
{
    (void)state;
    Random random = {1};
    Rig *rig = rig_of_size(16, 16);
    rig_set_frustum(rig, 1, 20);
    zs_lighting *lighting = &rig->state.lighting;
    for (int trial = 0; trial < 1500; trial++) {
        *lighting = random_lighting(&random);
        lighting->sides = (zs_sides)(trial % 3);
        lighting->material.color_material =
            (zs_color_material)random_int(&random, 0, ZS_COLOR_UNUSED);
        lighting->back_material.color_material =
            (zs_color_material)random_int(&random, 0, ZS_COLOR_UNUSED);
        const bool back = random_bool(&random);
        rig->state.raster = (zs_raster){.shading = ZS_SHADING_FLAT, .clockwise = back};
        Vertex corners[4];
        make_quad(corners, RECT(-2, -1, 3, 4), -5, random_color(&random));
        corners[3].normal = random_vec3(&random, 2);
        rig_wipe(rig);
        rig_draw(rig, ZS_QUADS, corners, 4);

        const bool reversed = back && lighting->sides != ZS_SIDES_ONE;
        const zs_material material =
            tinted(back && lighting->sides == ZS_SIDES_DISTINCT ? lighting->back_material
                                                                : lighting->material,
                   corners[3].color);
        const zs_vec3 normal = zs_vec3_scale(zs_vec3_unit(corners[3].normal), reversed ? -1 : 1);
        assert_color(rig, 8, 8, lit_color(lighting, &material, (zs_vec3){-2, 3, -5}, normal), 0.5);
    }
    rig_close(rig);
}

static void pixels_are_lit_by_the_equation_with_interpolated_normals(void **state)
{
    (void)state;
    Random random = {2};
    Rig *rig = rig_of_size(32, 32);
    rig_set_frustum(rig, 1, 20);
    rig->state.raster.shading = ZS_SHADING_PER_PIXEL;
    Vertex corners[4];
    make_quad(corners, RECT(-5, -5, 10, 10), -5, WHITE);
    for (int i = 0; i < 4; i++)
        corners[i].normal = (zs_vec3){corners[i].position.x, corners[i].position.y, 6};
    for (int trial = 0; trial < 60; trial++) {
        zs_lighting *lighting = &rig->state.lighting;
        *lighting = random_lighting(&random);
        lighting->sides = ZS_SIDES_DISTINCT;
        const bool back = rig->state.raster.clockwise = trial % 2;
        rig_wipe(rig);
        rig_draw(rig, ZS_QUADS, corners, 4);
        for (int i = 0; i < 32 * 32; i++) {
            const int row = i / 32;
            const zs_vec3 eye = {(i % 32 - 15.5) * 5 / 16, (row - 15.5) * 5 / 16, -5};
            const zs_vec3 normal =
                zs_vec3_scale(zs_vec3_unit((zs_vec3){eye.x, eye.y, 6}), back ? -1 : 1);
            assert_color(rig, i % 32, row,
                         lit_color(lighting, back ? &lighting->back_material : &lighting->material,
                                   eye, normal),
                         0.5);
        }
    }
    rig_close(rig);
}

/* White light from +z on a white surface, so a pixel shows its normal's z. */
static Rig *headlit_rig(void)
{
    Rig *rig = rig_of_size(8, 8);
    rig->state.lighting = (zs_lighting){true, 1, {{.diffuse = WHITE}}, .material.diffuse = WHITE};
    return rig;
}

static void normals_follow_the_inverse_transpose_and_are_scaled_on_request(void **state)
{
    (void)state;
    Rig *rig = headlit_rig();
    Vertex corners[4];
    make_quad(corners, RECT(0, 0, 8, 8), 0.5, WHITE);
    zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
    draw.normals = (zs_attribute){.data = (const float[]){8, 0, 1.5F}, .constant = true};
    draw.model = zs_scale((zs_vec3){2, 1, 1});
    rig->state.transform.view = zs_scale((zs_vec3){1, 1, 0.5});
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    rig_submit(rig, &draw);
    assert_color(rig, 4, 4, RGBA(0.6, 0.6, 0.6, 1), 0); /* along (4, 0, 3) */
    rig->state.lighting.normal_scale = 0.1F;
    rig_submit(rig, &draw);
    assert_color(rig, 4, 4, RGBA(0.3, 0.3, 0.3, 1), 0.5);
    rig_close(rig);
}

static void a_draw_without_normals_or_colours_faces_z_in_the_material(void **state)
{
    (void)state;
    Rig *rig = headlit_rig();
    rig->state.lighting.material.diffuse = RGBA(0.2, 0.4, 0.6, 0.8);
    Vertex corners[4];
    make_quad(corners, rig->rect, 0.5, RED);
    zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
    draw.normals = draw.colors = (zs_attribute){0};
    rig_submit(rig, &draw);
    assert_color(rig, 4, 4, RGBA(0.2, 0.4, 0.6, 0.8), 0);
    rig->state.lighting.enabled = false;
    rig_wipe(rig);
    rig_submit(rig, &draw);
    assert_color(rig, 4, 4, WHITE, 0);
    rig_close(rig);
}

static zs_texture *one_texel(uint8_t r, uint8_t g, uint8_t b)
{
    zs_texture *texture = NULL;
    const uint8_t texel[] = {r, g, b, 255};
    assert_ok(zs_texture_create(&(zs_texture_desc){1, 1, .texels = texel}, &texture, &error));
    return texture;
}

static void a_normal_map_bends_normals_in_tangent_space(void **state)
{
    (void)state;
    Rig *rig = headlit_rig();
    zs_texture *map = one_texel(160, 204, 224);
    const zs_vec3 bent = zs_vec3_unit((zs_vec3){160 / 127.5 - 1, 204 / 127.5 - 1, 224 / 127.5 - 1});
    rig->state.texturing.normal_map.texture = map;
    rig->state.raster.shading = ZS_SHADING_PER_PIXEL;
    rig->state.lighting.lights[0].position = (zs_vec4){0.48, 0.36, 0.8, 0};
    Vertex corners[4];
    make_quad(corners, rig->rect, 0.5, WHITE);
    zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
    for (int handedness = -1; handedness <= 1; handedness += 2) {
        const float tangent[] = {0, 1, 0,
                                 (float)handedness}; /* so the bitangent is -handedness * x */
        draw.tangents = (zs_attribute){.data = tangent, .constant = true};
        rig_wipe(rig);
        rig_submit(rig, &draw);
        const double level = 0.48 * -handedness * bent.y + 0.36 * bent.x + 0.8 * bent.z;
        assert_color(rig, 4, 4, RGBA(level, level, level, 1), 0.5);
    }
    rig_close(rig);
    zs_texture_destroy(map);
}

static void separate_highlights_survive_a_black_texture(void **state)
{
    (void)state;
    Rig *rig = headlit_rig();
    zs_texture *black = one_texel(0, 0, 0);
    rig->state.texturing.color.texture = black;
    rig->state.lighting.lights[0].specular = WHITE;
    rig->state.lighting.material.specular = RGBA(0.2, 0.4, 0, 1);
    for (int i = 0; i < 4; i++) {
        rig->state.lighting.separate_specular = i & 1;
        rig->state.raster.shading = i & 2 ? ZS_SHADING_PER_PIXEL : ZS_SHADING_GOURAUD;
        rig_wipe(rig);
        rig_fill(rig, 0.5, WHITE);
        assert_color(rig, 4, 4, i ? RGBA(0.2, 0.4, 0, 1) : RGBA(0, 0, 0, 1), 0);
    }
    rig_close(rig);
    zs_texture_destroy(black);
}

static void colours_lit_by_the_caller_have_a_back_and_a_highlight(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(8, 8);
    Vertex corners[4];
    make_quad(corners, rig->rect, 0.5, RED);
    zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
    draw.back_colors = (zs_attribute){.data = (const float[]){0, 1, 0, 1}, .constant = true};
    draw.specular_colors = (zs_attribute){.data = (const float[]){0, 0, 0.4F}, .constant = true};
    for (int back = 0; back <= 1; back++) {
        rig->state.raster.clockwise = back;
        rig_wipe(rig);
        rig_submit(rig, &draw);
        assert_color(rig, 4, 4, RGBA(!back, back, 0.4, 1), 0);
    }
    rig_close(rig);
}

static void fog_follows_the_distance_of_each_pixel(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(64, 2);
    rig_set_frustum(rig, 1, 40);
    const zs_color paint = RGBA(1, 0, 0, 0.6);
    const Vertex ramp[] = {vertex_at(-8, -30, -2, paint), vertex_at(30, -30, -21, paint),
                           vertex_at(30, 30, -21, paint), vertex_at(-8, 30, -2, paint)};
    for (zs_fog_mode mode = ZS_FOG_LINEAR; mode <= ZS_FOG_EXP2; mode++) {
        rig->state.fog = (zs_fog){mode, BLUE, .start = 5, .end = 9, .density = 0.15F};
        rig_wipe(rig);
        rig_draw(rig, ZS_QUADS, ramp, 4);
        for (int x = 0; x < 64; x++) {
            const double distance = 6 / (1 - (x - 31.5) / 64);
            const double clear = mode == ZS_FOG_LINEAR
                                     ? (9 - distance) / 4
                                     : exp(-pow(0.15 * distance, mode == ZS_FOG_EXP ? 1 : 2));
            assert_color(rig, x, 1, RGBA(clear, 0, 1 - clear, 0.6), 0.5);
        }
    }
    rig_close(rig);
}

static void a_light_with_a_tiny_w_shines_as_a_direction_does(void **state)
{
    (void)state;
    static const double ws[] = {0, 1e-10, 1e-17, 1e-18, 1e-19, 1e-30, 1e-40, 1e-300, 5e-324};
    const double diffuse = (20 * 0.6 - 0.8) / sqrt(401);
    Rig *rig = rig_of_size(4, 4);
    Vertex corners[4];
    make_quad(corners, rig->rect, 0.5, WHITE);
    for (int i = 0; i < 4; i++)
        corners[i].normal = (zs_vec3){0, 0.6, 0.8};
    for (size_t i = 0; i < 2 * COUNT_OF(ws); i++) {
        rig->state.raster.shading = i % 2 ? ZS_SHADING_PER_PIXEL : ZS_SHADING_GOURAUD;
        rig->state.lighting =
            (zs_lighting){true, 1, .lights[0] = {{0, 20, -1, ws[i / 2]}, .diffuse = WHITE}};
        rig_wipe(rig);
        rig_draw(rig, ZS_QUADS, corners, 4);
        assert_color(rig, 2, 2, RGBA(diffuse, diffuse, diffuse, 1), 0.5);
    }
    rig_close(rig);
}

static void fog_distances_take_the_place_of_the_eyes(void **state)
{
    (void)state;
    static const float distances[] = {10, 18, 18, 10};
    Rig *rig = rig_of_size(8, 1);
    rig->state.fog = (zs_fog){ZS_FOG_LINEAR, BLUE, .start = 10, .end = 20};
    Vertex corners[4];
    make_quad(corners, rig->rect, 0.5, RED);
    zs_draw_desc draw = draw_of(ZS_QUADS, corners, 4);
    draw.fog_distances.data = distances;
    rig_submit(rig, &draw);
    for (int x = 0; x < 8; x++)
        assert_color(rig, x, 0, RGBA(1 - (x + 0.5) / 10, 0, (x + 0.5) / 10, 1), 0.1);
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vertices_are_lit_by_the_equation_on_either_side),
        cmocka_unit_test(pixels_are_lit_by_the_equation_with_interpolated_normals),
        cmocka_unit_test(normals_follow_the_inverse_transpose_and_are_scaled_on_request),
        cmocka_unit_test(a_draw_without_normals_or_colours_faces_z_in_the_material),
        cmocka_unit_test(a_normal_map_bends_normals_in_tangent_space),
        cmocka_unit_test(separate_highlights_survive_a_black_texture),
        cmocka_unit_test(colours_lit_by_the_caller_have_a_back_and_a_highlight),
        cmocka_unit_test(fog_follows_the_distance_of_each_pixel),
        cmocka_unit_test(a_light_with_a_tiny_w_shines_as_a_direction_does),
        cmocka_unit_test(fog_distances_take_the_place_of_the_eyes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
