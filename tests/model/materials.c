/* MTL files, their maps, and how the files that a model names are found. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "loading.h"

#define TEXTURED_FACE THREE_VERTICES "vt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n"

static const uint8_t red[] = {255, 0, 0, 255};

static const zs_model *load_library(const char *statements, bool confine)
{
    static const char obj[] = "mtllib my things.mtl\nusemtl Material #25\n" TEXTURED_FACE;
    Buffer library = {0};
    put_text(&library, "newmtl unused\nmap_Kd unused.png\n\nnewmtl Material #25 \r\n%s",
             statements);
    file_write_text("model/my things.mtl", library.data);
    return load_with("model/a.obj", obj, sizeof obj - 1, (zs_load_desc){.confine = confine});
}

static const zs_model_material *load_material(const char *statements)
{
    return load_library(statements, false)->materials;
}

static void colours_are_read_into_linear_light(void **state)
{
    (void)state;
    const zs_model_material *material =
        load_material("\tKD 1 0.5 0\nKs 0.5\nKe 0 0 1\nNs 50\nillum 2");
    assert_values(&material->color.r, 1, 0.21404, 0, 1);
    assert_values(&material->specular.r, 0.21404, 0.21404, 0.21404);
    assert_values(&material->emission.r, 0, 0, 1);
    assert_true(material->shininess == 50 && !material->is_default && !warnings[0]);
    assert_string_equal(material->name, "Material #25");
    assert_values(&load_material("Ks 1 1 1\nNs 0")->specular.r, 0, 0, 0);
    assert_true(load_material("Kd 0,5 0,5 0,5")->is_default);
    assert_contains(warnings, "things.mtl: line 5: ");
    assert_contains(warnings, "decimal comma");
}

static void a_name_matches_across_encodings(void **state)
{
    (void)state;
    file_write_text("a.mtl", "newmtl Gr\xFCn\rKd 0 1 0\r");
    assert_values(
        &load_text("a.obj", "mtllib a.mtl\nusemtl Grün\n" TEXTURED_FACE)->materials->color.r, 0, 1,
        0);
}

static void d_counts_before_tr_in_either_order(void **state)
{
    (void)state;
    static const char *const cases[] = {"d 0.25", "Tr 0.75", "d 0.25\nTr 0.1", "Tr 0.1\nd 0.25"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const zs_model_material *material = load_material(cases[i]);
        assert_true(material->color.a == 0.25F && material->alpha_mode == ZS_ALPHA_BLEND);
    }
}

static void a_texture_without_kd_is_not_black(void **state)
{
    (void)state;
    write_png("model/red.png", 1, 1, red);
    assert_values(&load_material("map_Kd red.png")->color.r, 1, 1, 1, 1);
    assert_values(&load_material("Kd 0 0 0\nmap_Kd red.png")->color.r, 1, 1, 1, 1);
    assert_values(&load_material("Kd 0 1 0\nmap_Kd red.png")->color.r, 0, 1, 0, 1);
}

static void map_options_set_the_matrix_and_wrap(void **state)
{
    (void)state;
    write_png("model/2 red.png", 1, 1, red);
    const zs_model_material *material =
        load_material("map_Kd -blendu on -s 2 3 1 -mm 0 1 -o 0.5 0.25 -clamp on 2 red.png");
    assert_non_null(material->color_map.image);
    assert_true(material->color_map.wrap_s == ZS_WRAP_CLAMP &&
                material->color_map.wrap_t == ZS_WRAP_CLAMP);
    /* (u, v) = (1, 0.25) goes to (2.5, 1), and t is 1 - v. */
    const zs_vec3 moved = zs_mat4_apply_point(material->texture_matrix, (zs_vec3){1, 0.75, 0});
    assert_true(moved.x == 2.5 && moved.y == 0);
}

static void textures_are_found_however_they_are_spelled(void **state)
{
    (void)state;
    static const char *const names[] = {
        "Maps/Rötlich 1.png",           ".\\MAPS\\rötlich 1.PNG",
        "\"maps/R\xF6tlich 1.png\"",    "C:\\Users\\a\\Maps\\Rötlich 1.png",
        "/home/a/Maps/Rötlich%201.png", "D:\\b\\loose.png"};
    write_png("model/Maps/Rötlich 1.png", 1, 1, red);
    write_png("model/Textures/loose.png", 1, 1, red);
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        Buffer statements = {0};
        put_text(&statements, "map_Kd %s\nmap_Ke %s", names[i / 2], names[i / 2]);
        const zs_model *model = load_library(statements.data, i % 2);
        assert_that(model->image_count == 1 && !warnings[0], "%s: %s", names[i / 2], warnings);
        assert_memory_equal(model->materials[0].color_map.image->pixels, red, 4);
    }
}

static void what_is_missing_or_broken_is_a_warning(void **state)
{
    (void)state;
    file_write_text("model/broken.png", "not a picture");
    assert_int_equal(mkfifo("model/pipe.png", 0600), 0);
    assert_true(load_material("map_Kd lost.png\nnorm broken.png\nmap_d pipe.png")->is_default);
    assert_contains(warnings, "model/a.obj: drawn without texture lost.png");
    assert_contains(warnings, "broken.png: not a PNG");
    assert_contains(warnings, "pipe.png: no such regular file");
    file_write_text("b.mtl", "newmtl b\nKd 1 0 0\n");
    const zs_model *model =
        load_text("a.obj", "mtllib lost file.mtl b.mtl\nusemtl b\n" TEXTURED_FACE);
    assert_contains(warnings, "material file lost file.mtl");
    assert_values(&model->materials[0].color.r, 1, 0, 0);
    load_text("a.obj", "mtllib b.mtl\nusemtl steel\n" TEXTURED_FACE);
    assert_contains(warnings, "'steel' is not defined");
}

static void a_decimal_comma_is_named_wherever_a_number_goes(void **state)
{
    (void)state;
    static const char *const statements[] = {"Kd 1 0,5 1", "map_Kd -s 0,5 0,5 red.png",
                                             "map_Kd -o 1 -0,5 red.png", "bump red.png -bm 0,5"};
    write_png("model/red.png", 1, 1, red);
    for (size_t i = 0; i < COUNT_OF(statements); i++) {
        assert_true(load_material(statements[i])->is_default);
        assert_contains(warnings, "decimal comma");
    }
}

static void confinement_keeps_to_the_models_folder(void **state)
{
    (void)state;
    write_png("model-private/secret.png", 1, 1, red);
    file_write_text("model/a.obj", "");
    assert_true(symlink("../model-private/secret.png", "model/link.png") == 0 &&
                symlink("../model-private", "model/door") == 0);
    char absolute[4096];
    const char *const names[] = {"../model-private/secret.png",
                                 "..\\MODEL-PRIVATE\\secret.png",
                                 "%2e%2e/model-private/secret.png",
                                 "link.png",
                                 "door/secret.png",
                                 realpath("model-private/secret.png", absolute)};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Buffer statement = {0};
        put_text(&statement, "map_Kd %s", names[i]);
        assert_int_equal(load_library(statement.data, false)->image_count, 1);
        assert_int_equal(load_library(statement.data, true)->image_count, 0);
        assert_contains(warnings, "confined");
    }
}

static void alpha_comes_from_the_colour_map_or_an_opacity_map(void **state)
{
    (void)state;
    write_png("model/red.png", 1, 1, red);
    write_png("model/holes.png", 2, 1, (uint8_t[]){0, 0, 0, 255, 255, 255, 255, 255});
    write_png("model/glass.png", 1, 1, (uint8_t[]){9, 9, 9, 100});
    const zs_model_material *material = load_material("map_Kd red.png\nmap_d holes.png");
    assert_memory_equal(material->color_map.image->pixels,
                        ((uint8_t[]){255, 0, 0, 0, 255, 0, 0, 255}), 8);
    assert_int_equal(material->alpha_mode, ZS_ALPHA_MASK);
    assert_int_equal(load_material("map_Kd glass.png")->alpha_mode, ZS_ALPHA_BLEND);
    assert_int_equal(load_material("map_Kd red.png")->alpha_mode, ZS_ALPHA_OPAQUE);
}

static void height_maps_become_normal_maps_that_lean_downhill(void **state)
{
    (void)state;
    /* It rises to the right and to the top. */
    uint8_t heights[3][3][4];
    for (int i = 0; i < 9; i++)
        memset(heights[i / 3][i % 3], 120 + 50 * (i % 3 - i / 3), 4);
    write_png("model/heights.png", 3, 3, heights[0][0]);
    const uint8_t *middle =
        load_material("bump -bm 100 heights.png")->normal_map.image->pixels + 16;
    assert_true(middle[0] < 100 && middle[1] < 100 && middle[2] > 128);
    write_png("model/normals.png", 1, 1, (uint8_t[]){120, 130, 255, 255});
    assert_int_equal(load_material("map_Bump normals.png -bm 2")->normal_map.image->pixels[0], 120);
}

static void tangents_follow_u_and_split_where_it_is_mirrored(void **state)
{
    (void)state;
    write_png("n.png", 1, 1, red);
    file_write_text("a.mtl", "newmtl a\nnorm n.png\n");
    const zs_model *model =
        load_text("a.obj", "mtllib a.mtl\nusemtl a\n" TEXTURED_FACE "v -1 0 0\nf 1/1 3/3 4/2\n");
    /* On both sides w * normal x tangent is +y, the way v grows. */
    for (int i = 0; i < 6; i++)
        assert_values(model->tangents + 4 * model->triangles[i], i < 3 ? 1 : -1, 0, 0,
                      i < 3 ? 1 : -1);
}

static void note_path(void *paths, const char *path)
{
    put_text(paths, "%s;", path);
}

static void the_caller_hears_of_each_file_that_is_read(void **state)
{
    (void)state;
    write_png("red.png", 1, 1, red);
    file_write_text("a.mtl", "newmtl a\nmap_Kd RED.png\n");
    file_write_text("a.obj", "mtllib a.mtl\nusemtl a\n" TEXTURED_FACE);
    Buffer paths = {0};
    load_with("a.obj", NULL, 0, (zs_load_desc){.user = &paths, .opening = note_path});
    assert_string_equal(paths.data, "a.obj;a.mtl;red.png;");
}

static void tr_one_without_d_is_opaque(void **state)
{
    (void)state;
    assert_int_equal(load_material("Kd 1 0 0\nTr 1.000000")->alpha_mode, ZS_ALPHA_OPAQUE);
    assert_near(load_material("Tr 0.75")->color.a, 0.25, 0);
    assert_near(load_material("Tr 1\nd 0")->color.a, 0, 0);
}

static void textures_are_also_found_beside_the_models_folder(void **state)
{
    (void)state;
    write_png("Textures/skin.png", 1, 1, red);
    assert_non_null(load_material("map_Kd D:\\pack\\skin.png")->color_map.image);
    assert_int_equal(load_library("map_Kd skin.png", true)->image_count, 0);
}

static void a_missing_emission_map_emits_nothing(void **state)
{
    (void)state;
    assert_near(load_material("Ke 1 1 1")->emission.g, 1, 0);
    assert_near(load_material("Ke 1 1 1\nmap_Ke lost.png")->emission.g, 0, 0);
}

static void pr_and_pm_make_a_metallic_roughness_surface(void **state)
{
    (void)state;
    write_png("model/rough.png", 1, 1, (uint8_t[]){40, 40, 40, 255});
    write_png("model/metal.png", 1, 1, (uint8_t[]){90, 90, 90, 255});
    assert_int_equal(load_library("Kd 1 0 0", false)->surfaces->workflow, ZS_WORKFLOW_BLINN_PHONG);
    const zs_model_surface *surface = load_library("Kd 1 0 0\nPr 0.25\nPm 1", false)->surfaces;
    assert_true(surface->workflow == ZS_WORKFLOW_METALLIC_ROUGHNESS && !surface->single_sided);
    assert_true(surface->roughness == 0.25F && surface->metallic == 1 &&
                surface->base_color.r == 1);
    surface = load_library("map_Pr -clamp on rough.png\nmap_Pm metal.png", false)->surfaces;
    assert_memory_equal(surface->metallic_roughness_map.map.image->pixels + 1,
                        ((uint8_t[]){40, 90}), 2);
    assert_true(surface->metallic == 1 &&
                surface->metallic_roughness_map.map.wrap_s == ZS_WRAP_CLAMP);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(colours_are_read_into_linear_light),
        scratch_test(a_name_matches_across_encodings),
        scratch_test(d_counts_before_tr_in_either_order),
        scratch_test(a_texture_without_kd_is_not_black),
        scratch_test(map_options_set_the_matrix_and_wrap),
        scratch_test(textures_are_found_however_they_are_spelled),
        scratch_test(what_is_missing_or_broken_is_a_warning),
        scratch_test(a_decimal_comma_is_named_wherever_a_number_goes),
        scratch_test(confinement_keeps_to_the_models_folder),
        scratch_test(alpha_comes_from_the_colour_map_or_an_opacity_map),
        scratch_test(height_maps_become_normal_maps_that_lean_downhill),
        scratch_test(tangents_follow_u_and_split_where_it_is_mirrored),
        scratch_test(the_caller_hears_of_each_file_that_is_read),
        scratch_test(tr_one_without_d_is_opaque),
        scratch_test(textures_are_also_found_beside_the_models_folder),
        scratch_test(a_missing_emission_map_emits_nothing),
        scratch_test(pr_and_pm_make_a_metallic_roughness_surface),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
