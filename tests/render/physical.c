/* Physical materials, from the file to the picture. The model is a card that faces the camera. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene/stage.h"
#include "support/scratch.h"

#define CARD "{'nodes': [{'model': 'card.gltf'}]}"
#define IN_THE_DARK FLAT_VIEW "--brightness 0 "
#define BLACK_METAL "'pbrMetallicRoughness': {'baseColorFactor': [0, 0, 0, 1]}"

/* A pixel in each quarter of the card. */
enum { LEFT = 14, RIGHT = 25, TOP = 14, BOTTOM = 25 };

/* Texture 0 is these two texels side by side, unfiltered. Set 1 has s running down the card. */
static void write_card(const char *material, uint32_t left, uint32_t right)
{
    static const float arrays[] = {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0, 0, 1,
                                   1,  1,  0, 0, 1,  0, 1,  0, 1, 1, 0, 0, 0, 1};
    uint8_t texels[8];
    for (int i = 0; i < 8; i++)
        texels[i] = (uint8_t)((i < 4 ? left : right) >> (24 - i % 4 * 8));
    const zs_file png = {"map.png", .png = &(zs_image){2, 1, texels}};
    assert_int_equal(zs_write_files(&png, 1, NULL), ZS_OK);
    file_write("card.bin", arrays, sizeof arrays);
    char text[2048];
    (void)snprintf(
        text, sizeof text,
        "{'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}],"
        "'meshes': [{'primitives': [{'mode': 5, 'material': 0,"
        "  'attributes': {'POSITION': 0, 'TEXCOORD_0': 1, 'TEXCOORD_1': 2}}]}],"
        "'buffers': [{'uri': 'card.bin', 'byteLength': 112}],"
        "'bufferViews': [{'buffer': 0, 'byteLength': 112}], 'accessors': ["
        "  {'bufferView': 0, 'componentType': 5126, 'count': 4, 'type': 'VEC3'},"
        "  {'bufferView': 0, 'componentType': 5126, 'count': 4, 'type': 'VEC2', 'byteOffset': 48},"
        "  {'bufferView': 0, 'componentType': 5126, 'count': 4, 'type': 'VEC2', 'byteOffset': 80}],"
        "'images': [{'uri': 'map.png'}], 'samplers': [{'magFilter': 9728, 'minFilter': 9728}],"
        "'textures': [{'source': 0, 'sampler': 0}], 'materials': [{%s}]}",
        material);
    for (char *quote = text; (quote = strchr(quote, '\''));)
        *quote = '"';
    file_write_text("card.gltf", text);
}

static uint32_t shown(const char *json, const char *flags, int32_t column, int32_t row)
{
    Stage *stage = stage_open(json, flags);
    const uint32_t pixel = pixel_at(stage_picture(stage), column, row);
    stage_close(stage);
    return pixel;
}

static void assert_pixel_near(uint32_t actual, uint32_t expected, int levels)
{
    for (int shift = 0; shift < 32; shift += 8)
        assert_that(fabs((double)(actual >> shift & 0xff) - (expected >> shift & 0xff)) <= levels,
                    "%08x is not near %08x", actual, expected);
}

static uint32_t shown_with(const char *material)
{
    write_card(material, 0, 0);
    return shown(CARD, FLAT_VIEW, LEFT, TOP);
}

static void an_emission_map_has_its_own_coordinates_transform_and_strength(void **state)
{
    (void)state;
    write_card(
        "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}},"
        "'emissiveFactor': [0.25, 0.25, 0.25], 'emissiveTexture': {'index': 0, 'texCoord': 1,"
        "  'extensions': {'KHR_texture_transform': {'offset': [0.5, 0]}}},"
        "'extensions': {'KHR_materials_emissive_strength': {'emissiveStrength': 4}}",
        0xc04000ff, 0x0020a0ff);
    static const char *const flags[] = {IN_THE_DARK, IN_THE_DARK "--style flat"};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        assert_int_equal(shown(CARD, flags[i], LEFT, TOP), 0x0020a0ff);
        assert_int_equal(shown(CARD, flags[i], LEFT, BOTTOM), 0xc04000ff);
        assert_int_equal(shown(CARD, flags[i], RIGHT, BOTTOM), 0xc04000ff);
    }
}

static void a_map_of_metal_and_roughness_draws_what_factors_draw(void **state)
{
    (void)state;
#define ORANGE "'pbrMetallicRoughness': {'baseColorFactor': [0.8, 0.3, 0.1, 1], "
    const uint32_t metal = shown_with(ORANGE "'roughnessFactor': 0.2}");
    const uint32_t paint = shown_with(ORANGE "'roughnessFactor': 0.8, 'metallicFactor': 0.2}");
    assert_int_not_equal(metal, paint);
    write_card(ORANGE "'metallicRoughnessTexture': {'index': 0}}", 0x0033ffff, 0x00cc33ff);
    assert_pixel_near(shown(CARD, FLAT_VIEW, LEFT, TOP), metal, 1);
    assert_pixel_near(shown(CARD, FLAT_VIEW, RIGHT, TOP), paint, 1);
}

/* sRGB's 231, 149 and 89 are 0.8, 0.3 and 0.1. */
static void both_workflows_and_mtl_give_the_same_metal(void **state)
{
    (void)state;
    const uint32_t metal = shown_with(ORANGE "'roughnessFactor': 0.4}");
    write_card("'extensions': {'KHR_materials_pbrSpecularGlossiness': {"
               "'diffuseFactor': [0, 0, 0, 1], 'specularGlossinessTexture': {'index': 0}}}",
               0xe7955999, 0);
    assert_pixel_near(shown(CARD, FLAT_VIEW, LEFT, TOP), metal, 1);
    file_write_text("card.mtl", "newmtl m\nKd 0.906 0.584 0.349\nPm 1\nPr 0.4\n");
    file_write_text("card.obj", "mtllib card.mtl\nusemtl m\n"
                                "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n");
    assert_pixel_near(shown("{'nodes': [{'model': 'card.obj'}]}", FLAT_VIEW, LEFT, TOP), metal, 1);
}

static void paint_that_faces_the_camera_keeps_its_colour(void **state)
{
    (void)state;
    write_card("'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}, 'metallicFactor': 0}",
               0xc86450ff, 0x808080ff);
    assert_pixel_near(shown(CARD, FLAT_VIEW, LEFT, TOP), 0xc86450ff, 8);
    assert_pixel_near(shown(CARD, FLAT_VIEW, RIGHT, TOP), 0x808080ff, 5);
}

static void occlusion_darkens_by_its_strength(void **state)
{
    (void)state;
    write_card("'occlusionTexture': {'index': 0, 'strength': 0.75}", 0x00ffffff, 0xff0000ff);
    assert_pixel_near(shown(CARD, FLAT_VIEW "--brightness 0.8", LEFT, TOP),
                      shown(CARD, FLAT_VIEW "--brightness 0.2", RIGHT, TOP), 1);
}

static void a_normal_map_has_its_own_coordinates_and_scale(void **state)
{
    (void)state;
#define WHITE_PAINT                                                                                \
    "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}, 'metallicFactor': 0}, "
    write_card(WHITE_PAINT "'normalTexture': {'index': 0, 'texCoord': 1, 'scale': 0}", 0xff80ffff,
               0x0080ffff);
    assert_int_equal(shown(CARD, FLAT_VIEW, LEFT, TOP), shown(CARD, FLAT_VIEW, LEFT, BOTTOM));
    write_card(WHITE_PAINT "'normalTexture': {'index': 0, 'texCoord': 1, 'scale': 0.5}", 0xff80ffff,
               0x0080ffff);
    Stage *stage = stage_open(CARD, FLAT_VIEW);
    /* The top leans along s, which is down, and so away from the key light. */
    assert_true(pixel_at(stage_picture(stage), LEFT, TOP) <
                pixel_at(stage_picture(stage), LEFT, BOTTOM));
    assert_vec3_near(vertex_vector(stage_array(stage, ZS_DATA_NORMALS), TOP * 40 + RIGHT),
                     zs_vec3_unit((zs_vec3){0, -0.5, 1}), 0.003);
    stage_close(stage);
}

#define GLASS(factor)                                                                              \
    "'extensions': {'KHR_materials_transmission': {'transmissionFactor': " #factor ","             \
    "'transmissionTexture': {'index': 0}}}"

static void transmission_is_transparency_where_its_map_says(void **state)
{
    (void)state;
    write_card(GLASS(0.8), 0xff0000ff, 0x00ffffff);
    assert_near(shown(CARD, FLAT_VIEW "--background transparent", LEFT, TOP) & 0xff, 102, 1);
    assert_int_equal(shown(CARD, FLAT_VIEW "--background transparent", RIGHT, TOP) & 0xff, 255);
}

static void materials_that_share_a_transmission_map_keep_their_factors(void **state)
{
    (void)state;
    write_card(GLASS(0.4) "}, {" GLASS(0.8) "}, {" GLASS(0.4), 0xff0000ff, 0x00ffffff);
    char *text = file_read("card.gltf", NULL);
    for (int material = 0; material < 3; material++) {
        strstr(text, "\"material\": ")[12] = (char)('0' + material);
        file_write_text("card.gltf", text);
        assert_near(shown(CARD, FLAT_VIEW "--background transparent", LEFT, TOP) & 0xff,
                    material == 1 ? 102 : 178.5, 1);
        assert_int_equal(shown(CARD, FLAT_VIEW "--background transparent", RIGHT, TOP) & 0xff, 255);
    }
    free(text);
}

/* A rough white metal that faces a light sends back a quarter of it, and all of even light. */
static void a_scene_s_own_lights_take_the_place_of_the_studio(void **state)
{
    (void)state;
    write_card("", 0, 0);
#define LIT_CARD "'nodes': [{'model': 'card.gltf'}], 'lights': [{'direction': [0, 0, 1]}]}"
    assert_pixel_near(shown("{'ambient': 'black', " LIT_CARD, FLAT_VIEW, LEFT, TOP), 0x898989ff, 1);
    assert_pixel_near(shown("{'ambient': '#898989', " LIT_CARD, FLAT_VIEW, LEFT, TOP), 0xbcbcbcff,
                      1);
    assert_in_range(shown("{" LIT_CARD, FLAT_VIEW, LEFT, TOP) >> 24, 0x98, 0xbc);
}

static void unlit_materials_and_other_looks_leave_the_stage_out(void **state)
{
    (void)state;
    write_card("'extensions': {'KHR_materials_unlit': {}},"
               "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}",
               0xffffffff, 0xfa1020ff);
    assert_int_equal(shown(CARD, IN_THE_DARK, RIGHT, TOP), 0xfa1020ff);
    write_card(BLACK_METAL ", 'emissiveFactor': [1, 1, 1], 'emissiveTexture': {'index': 0}",
               0xff0000ff, 0x000000ff);
    assert_int_equal(shown(CARD, IN_THE_DARK "--lighting off", LEFT, TOP), 0x000000ff);
    assert_int_equal(shown(CARD, IN_THE_DARK "--color blue", LEFT, TOP), 0x000000ff);
    assert_pixel_near(shown(CARD, IN_THE_DARK "--lighting vertex", RIGHT, TOP), 0x800000ff, 1);
}

static void an_emission_map_without_coordinates_counts_by_its_mean(void **state)
{
    (void)state;
    write_card("", 0xff0000ff, 0x000000ff);
    file_write_text("card.mtl", "newmtl m\nKd 1 1 1\nPr 1\nKe 1 1 1\nmap_Ke map.png\n");
    file_write_text("card.obj",
                    "mtllib card.mtl\nusemtl m\nv -2 -2 0\nv 9 0 0\nv 0 9 0\nf 1 2 3\n");
    assert_pixel_near(shown("{'nodes': [{'model': 'card.obj'}]}", IN_THE_DARK, RIGHT, TOP),
                      0x800000ff, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(an_emission_map_has_its_own_coordinates_transform_and_strength),
        scratch_test(a_map_of_metal_and_roughness_draws_what_factors_draw),
        scratch_test(both_workflows_and_mtl_give_the_same_metal),
        scratch_test(paint_that_faces_the_camera_keeps_its_colour),
        scratch_test(occlusion_darkens_by_its_strength),
        scratch_test(a_normal_map_has_its_own_coordinates_and_scale),
        scratch_test(materials_that_share_a_transmission_map_keep_their_factors),
        scratch_test(transmission_is_transparency_where_its_map_says),
        scratch_test(a_scene_s_own_lights_take_the_place_of_the_studio),
        scratch_test(unlit_materials_and_other_looks_leave_the_stage_out),
        scratch_test(an_emission_map_without_coordinates_counts_by_its_mean)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
