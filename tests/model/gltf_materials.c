/* The materials of glTF, as the file states them and as Blinn-Phong approximates them. */
#include <stdlib.h>
#include <string.h>

#include "glb.h"

#define PAINTED(attributes) MESH(attributes, ", 'material': 0") ", "
#define ONE_TEXTURE "'textures': [{'source': 0}], 'images': [{'uri': 'teal.png'}], "
#define TWO_SETS ", 'TEXCOORD_0': 1, 'TEXCOORD_1': 2"

static const uint8_t teal[] = {0, 128, 128, 255};

/* Accessors 1 to 3 are coordinates, of which the second set is the first turned round. */
static void start_textured(void)
{
    start_with_triangle();
    ADD(FLOAT, "VEC2", "", 0, 1, 1, 1, 0, 0);
    ADD(UBYTE, "VEC2", "'normalized': true,", 255, 0, 0, 0, 255, 255);
    ADD(FLOAT, "VEC2", "", 3, 3, 3, 3, 3, 3);
    write_png("teal.png", 1, 1, teal);
}

static void images_come_from_files_views_and_webp_and_keep_their_sampler(void **state)
{
    (void)state;
    start_textured();
    size_t size = 0;
    char *webp = file_read(SOURCE_DIR "/tests/fuzz/seeds/image/lossless.webp", &size);
    add_view(webp, size, "");
    free(webp);
    const zs_model *model =
        load_glb(PAINTED(TWO_SETS) "'materials': [{'name': 'DefaultMaterial', "
                                   "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}},"
                                   "'emissiveTexture': {'index': 1}}], 'images': [{'uri': "
                                   "'teal.png'}, {'bufferView': 4}],"
                                   "'textures': [{'source': 0, 'sampler': 0}, {'extensions': "
                                   "{'EXT_texture_webp': {'source': 1}}}],"
                                   "'samplers': [{'magFilter': 9728, 'minFilter': 9984, 'wrapS': "
                                   "33071, 'wrapT': 33648}]");
    const zs_model_map map = model->materials[0].color_map;
    const zs_model_surface *surface = model->surfaces;
    assert_memory_equal(map.image->pixels, teal, 4);
    assert_true(map.wrap_s == ZS_WRAP_CLAMP && map.wrap_t == ZS_WRAP_MIRROR &&
                map.magnify == ZS_FILTER_NEAREST);
    assert_true(surface->color_map.minify == ZS_FILTER_NEAREST &&
                surface->color_map.mip == ZS_MIP_NEAREST);
    assert_true(surface->emission_map.map.image->width == 9 &&
                surface->emission_map.mip == ZS_MIP_LINEAR);
    assert_values(model->texcoords, 0, 1, 1, 1, 0, 0);
    assert_true(!model->materials[0].is_default && !model->second_texcoords && !warnings[0]);
    assert_true(load_glb(MESH("", ""))->materials[0].is_default);
}

static void each_map_has_its_own_coordinates_and_transform(void **state)
{
    (void)state;
    start_textured();
    const zs_model *model =
        load_glb(PAINTED(TWO_SETS ", 'TEXCOORD_2': 3") ONE_TEXTURE
                 "'materials': [{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0,"
                 "'extensions': {'KHR_texture_transform': {'texCoord': 2, 'offset': [0.5, 0.25], "
                 "'scale': [2, 3], 'rotation': 1.57079633}}}},"
                 "'normalTexture': {'index': 0, 'texCoord': 1, 'scale': 0.5}, 'occlusionTexture': "
                 "{'index': 0}}]");
    const zs_vec3 moved =
        zs_mat4_apply_point(model->materials[0].texture_matrix, (zs_vec3){1, 1, 0});
    assert_near(moved.x, 0.5 + 3, 1e-5);
    assert_near(moved.y, 0.25 - 2, 1e-5);
    const zs_model_surface *surface = model->surfaces;
    assert_true(surface->normal_map.texcoord_set == 1 && surface->normal_map.matrix.m[15] == 0 &&
                surface->normal_scale == 0.5F);
    assert_values(model->texcoords, 3, 3);
    assert_values(model->second_texcoords, 1, 0, 0, 0, 1, 1);
    assert_values(model->tangents, -1, 0, 0, 1);
    assert_true(surface->normal_map.map.image && !model->materials[0].normal_map.image &&
                !surface->occlusion_map.map.image);
    assert_contains(warnings, "drawn without its occlusionTexture");
}

static void the_files_tangents_are_kept_and_mirrored_with_their_node(void **state)
{
    (void)state;
    start_textured();
    ADD(FLOAT, "VEC4", "", 0, 2, 0, -1, 0, 2, 0, -1, 0, 0, 0, 1);
    const zs_model *model =
        load_glb("'nodes': [{'mesh': 0}, {'mesh': 0, 'scale': [1, -1, 1]}]," PAINTED(
            TWO_SETS ", 'TANGENT': 4") ONE_TEXTURE
                 "'materials': [{'normalTexture': {'index': 0}}]");
    assert_values(model->tangents, 0, 1, 0, -1, 0, 1, 0, -1, 1, 0, 0, 1, 0, -1, 0, 1);
    assert_non_null(model->materials[0].normal_map.image);
}

static void factors_are_kept_as_stated(void **state)
{
    (void)state;
    start_textured();
    const zs_model *model =
        load_glb(PAINTED(TWO_SETS) ONE_TEXTURE
                 "'materials': [{'doubleSided': true, 'emissiveFactor': [1, 0.5, 0], "
                 "'occlusionTexture': {'index': 0, 'strength': 0.25},"
                 "'pbrMetallicRoughness': {'baseColorFactor': [0.5, 0.25, 1, 0.5], "
                 "'roughnessFactor': 0.75, 'metallicRoughnessTexture': {'index': 0}},"
                 "'extensions': {'KHR_materials_emissive_strength': {'emissiveStrength': 4}, "
                 "'KHR_materials_transmission': {'transmissionFactor': 1}}}]");
    const zs_model_surface *surface = model->surfaces;
    assert_true(surface->workflow == ZS_WORKFLOW_METALLIC_ROUGHNESS && !surface->single_sided);
    assert_true(surface->metallic == 1 && surface->roughness == 0.75F &&
                surface->occlusion_strength == 0.25F && surface->transmission == 1);
    assert_values(&surface->base_color.r, 0.5, 0.25, 1, 0.25);
    assert_values(&surface->emission.r, 4, 2, 0);
    assert_true(surface->metallic_roughness_map.map.image && model->image_count == 1 &&
                model->materials[0].alpha_mode == ZS_ALPHA_BLEND);
    surface = load_glb(PAINTED(TWO_SETS) ONE_TEXTURE
                       "'materials': [{'extensions': {'KHR_materials_pbrSpecularGlossiness': "
                       "{'diffuseFactor': [0, 1, 0, 1],"
                       "'specularFactor': [0.5, 0, 0], 'glossinessFactor': 0.25, "
                       "'specularGlossinessTexture': {'index': 0}}}}]")
                  ->surfaces;
    assert_true(surface->workflow == ZS_WORKFLOW_SPECULAR_GLOSSINESS && surface->single_sided &&
                surface->glossiness == 0.25F);
    assert_true(surface->base_color.r == 0 && surface->specular.r == 0.5F &&
                surface->specular_glossiness_map.map.image);
}

static void alpha_modes_vertex_colours_and_metals_are_approximated(void **state)
{
    (void)state;
    start_with_triangle();
    ADD(UBYTE, "VEC4", "", 255, 51, 0, 51, 0, 0, 0, 0, 0, 0, 0, 0);
#define FACTORS                                                                                    \
    "'pbrMetallicRoughness': {'baseColorFactor': [0.5, 0.5, 0.1, 0.25], 'roughnessFactor': 0.5, "  \
    "'metallicFactor': "
    const zs_model *model =
        load_glb(PAINTED(", 'COLOR_0': 1") "'materials': [{'alphaMode': 'BLEND'," FACTORS "0}}]");
    assert_values(model->colors, 0.5, 0.1, 0, 0.05);
    assert_true(model->materials[0].alpha_mode == ZS_ALPHA_BLEND &&
                model->materials[0].vertex_colors);
    const zs_model_material plastic =
        load_glb(PAINTED("") "'materials': [{'alphaMode': 'MASK', 'alphaCutoff': 0.75," FACTORS
                             "0}}]")
            ->materials[0];
    assert_true(plastic.alpha_mode == ZS_ALPHA_MASK && plastic.alpha_cutoff == 0.75F);
    const zs_model_material metal =
        load_glb(PAINTED("") "'materials': [{" FACTORS "1}}]")->materials[0];
    assert_true(metal.alpha_mode == ZS_ALPHA_OPAQUE && metal.color.a == 1 && metal.color.r > 0.1F);
    assert_true(plastic.specular.r == plastic.specular.b &&
                metal.specular.r > 2 * metal.specular.b);
    assert_near(metal.shininess, 2 / 0.0625 - 2, 1e-3);
    assert_true(load_glb(PAINTED("") "'materials': [{'extensions': {'KHR_materials_unlit': {}}}]")
                    ->materials[0]
                    .unlit);
}

static void a_bad_texture_is_a_warning_and_a_missing_emission_map_emits_nothing(void **state)
{
    (void)state;
    start_textured();
    const zs_model *model = load_glb(
        PAINTED(TWO_SETS) "'textures': [{'source': 0}, {'source': 1}, {}], 'images': [{'uri': "
                          "'lost.png'}, {'bufferView': 0}], 'materials': [{"
                          "'emissiveFactor': [1, 1, 1], 'emissiveTexture': {'index': 0}, "
                          "'normalTexture': {'index': 1}, 'occlusionTexture': {'index': 2},"
                          "'pbrMetallicRoughness': {'baseColorTexture': {'index': 9}}}]");
    assert_true(model->image_count == 0 && model->materials[0].emission.r == 0 &&
                model->surfaces[0].emission.r == 0);
    assert_contains(warnings, "a.glb: drawn without texture lost.png");
    assert_contains(warnings, "images[1]: not a PNG");
    assert_contains(warnings, "a.glb: drawn without a texture: textures[2]: it has no image");
    assert_contains(warnings, "materials[0]: it refers to textures[9]");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(images_come_from_files_views_and_webp_and_keep_their_sampler),
        scratch_test(each_map_has_its_own_coordinates_and_transform),
        scratch_test(the_files_tangents_are_kept_and_mirrored_with_their_node),
        scratch_test(factors_are_kept_as_stated),
        scratch_test(alpha_modes_vertex_colours_and_metals_are_approximated),
        scratch_test(a_bad_texture_is_a_warning_and_a_missing_emission_map_emits_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
