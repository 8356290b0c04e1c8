/* The formats that are read through assimp. */
#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

#include "loading.h"
#include "support/failing_memory.h"

#define PLAIN_NODE "{\"mesh\": 0}"
#define TEXTURE "\"pbrMetallicRoughness\": {\"baseColorTexture\": {\"index\": 0"

static const uint8_t teal[] = {0, 128, 128, 255};

/* A triangle's positions, normals, texture coordinates and colours. */
static const float attributes[] = {0, 0, 0, 2, 0, 0, 0,     1, 0,    0, 0, 1,    0, 0, 1,    0, 0,
                                   1, 0, 0, 1, 0, 0, 0.25F, 1, 0.5F, 0, 1, 0.5F, 0, 1, 0.5F, 0};

typedef struct Gltf {
    const char *top, *nodes, *material, *attributes, *buffer,
        *image;        /* JSON; null for the default */
    size_t image_size; /* in the buffer, after the attributes */
} Gltf;

static const char *given_or(const char *given, const char *otherwise)
{
    return given ? given : otherwise;
}

static const char *gltf_text(Gltf gltf)
{
    static Buffer json;
    json.size = 0;
    file_write("model/my data.bin", attributes, sizeof attributes);
    write_png("model/my skin.png", 1, 1, teal);
    put_text(&json,
             "{\"asset\": {\"version\": \"2.0\"}, %s \"scene\": 0, \"scenes\": [{\"nodes\": [0]}], "
             "\"nodes\": [%s],"
             "\"meshes\": [{\"primitives\": [{%s \"attributes\": {\"POSITION\": 0, \"NORMAL\": 1, "
             "%s}}]}],"
             "\"materials\": [{%s}], \"textures\": [{\"source\": 0, \"sampler\": 0}], \"images\": "
             "[{%s}],"
             "\"samplers\": [{\"magFilter\": 9728, \"wrapS\": 33071, \"wrapT\": 33648}],"
             "\"buffers\": [{%s \"byteLength\": %zu}], \"bufferViews\": [{\"buffer\": 0, "
             "\"byteLength\": 132},"
             "{\"buffer\": 0, \"byteOffset\": 132, \"byteLength\": %zu}], \"accessors\": [",
             given_or(gltf.top, ""), given_or(gltf.nodes, PLAIN_NODE),
             gltf.material ? "\"material\": 0," : "",
             given_or(gltf.attributes, "\"TEXCOORD_0\": 2"), given_or(gltf.material, ""),
             given_or(gltf.image, "\"uri\": \"my%20skin.png\""),
             given_or(gltf.buffer, "\"uri\": \"my%20data.bin\","),
             sizeof attributes + gltf.image_size, gltf.image_size);
    for (int i = 0; i < 4; i++)
        put_text(&json,
                 "{\"bufferView\": 0, \"byteOffset\": %d, \"componentType\": 5126, \"count\": 3, "
                 "\"type\": \"VEC%d\"}%s",
                 i < 3 ? 36 * i : 96, i == 2 ? 2 : 3, i < 3 ? "," : "]}");
    return json.data;
}

static const zs_model *load_gltf(Gltf gltf)
{
    return load_text("model/a.gltf", gltf_text(gltf));
}

static void gltf_finds_external_files_and_keeps_its_sampler(void **state)
{
    (void)state;
    const zs_model *model = load_gltf((Gltf){.material = TEXTURE "}}"});
    const zs_model_map map = model->materials[0].color_map;
    assert_memory_equal(map.image->pixels, teal, 4);
    assert_true(map.wrap_s == ZS_WRAP_CLAMP && map.wrap_t == ZS_WRAP_MIRROR &&
                map.magnify == ZS_FILTER_NEAREST);
    assert_values(model->texcoords, 0, 0, 1, 0, 0, 0.25);
    assert_true(model->up == ZS_AXIS_Y && !warnings[0]);
    assert_true(load_gltf((Gltf){0})->materials[0].is_default);
}

static void glb_has_its_images_inside(void **state)
{
    (void)state;
    write_png("inside.png", 1, 1, teal);
    size_t png_size = 0;
    char *png = file_read("inside.png", &png_size);
    const char *json = gltf_text((Gltf){.material = TEXTURE "}}",
                                        .buffer = "",
                                        .image_size = png_size,
                                        .image = "\"bufferView\": 1, \"mimeType\": \"image/png\""});
    const size_t json_size = (strlen(json) + 3) / 4 * 4;
    const size_t data_size = sizeof attributes + png_size;
    Buffer glb = {0};
    const uint64_t header[] = {0x46546C67, 2, 28 + json_size + data_size, json_size};
    for (size_t i = 0; i < COUNT_OF(header); i++)
        put_integer(&glb, header[i], 4, false);
    put_text(&glb, "JSON%-*s", (int)json_size, json);
    put_integer(&glb, data_size, 4, false);
    put_bytes(&glb, "BIN", 4);
    put_bytes(&glb, attributes, sizeof attributes);
    put_bytes(&glb, png, png_size);
    free(png);
    const zs_model *model = load_with("a.glb", glb.data, glb.size, (zs_load_desc){0});
    assert_memory_equal(model->materials[0].color_map.image->pixels, teal, 4);
    assert_file_refused("a.glb", glb.data, glb.size / 2, "cannot read as glb");
}

static void nodes_are_flattened_and_mirrored_ones_still_face_out(void **state)
{
    (void)state;
    const zs_model *model =
        load_gltf((Gltf){.nodes = "{\"translation\": [0, 0, 5], \"children\": [1, 2]}, {\"name\": "
                                  "\"left\", \"mesh\": 0, \"scale\": [-1, 1, 1]},"
                                  "{\"name\": \"back\", \"mesh\": 0, \"scale\": [1, 3, -1]}"});
    assert_memory_equal(&model->bounds, &((zs_bounds){{-2, 0, 5}, {2, 3, 5}}), sizeof(zs_bounds));
    assert_string_equal(model->object_names[model->parts[1].object], "back");
    assert_true(area_vector(model, 0).z == 1 && area_vector(model, 1).z == -3);
    assert_values(model->normals + 6, 0, 0, 1, 0, 0, -1);
}

static void texture_transforms_follow_the_gltf_formula(void **state)
{
    (void)state;
    for (int turned = 0; turned < 2; turned++) {
        Buffer material = {0};
        put_text(&material,
                 TEXTURE ", \"extensions\": {\"KHR_texture_transform\": {\"offset\": [0.5, 0.25], "
                         "\"scale\": [2, 3],"
                         "\"rotation\": %s}}}}",
                 turned ? "1.57079633" : "0");
        const zs_model *model = load_gltf((Gltf){
            .top = "\"extensionsUsed\": [\"KHR_texture_transform\"],", .material = material.data});
        const zs_vec3 moved =
            zs_mat4_apply_point(model->materials[0].texture_matrix, (zs_vec3){1, 1, 0});
        assert_near(moved.x, 0.5 + (turned ? 3 : 2), 1e-5);
        assert_near(moved.y, 0.25 + (turned ? -2 : 3), 1e-5);
    }
}

static void alpha_modes_vertex_colours_and_metals_are_kept(void **state)
{
    (void)state;
#define FACTORS                                                                                    \
    "\"pbrMetallicRoughness\": {\"baseColorFactor\": [0.5, 0.5, 0.1, 0.25], \"roughnessFactor\": " \
    "0.5, \"metallicFactor\": "
    const zs_model *model = load_gltf((Gltf){.material = "\"alphaMode\": \"BLEND\"," FACTORS "0}",
                                             .attributes = "\"COLOR_0\": 3"});
    assert_values(model->colors, 0.5, 0.25, 0, 0.25);
    assert_true(model->materials[0].alpha_mode == ZS_ALPHA_BLEND &&
                model->materials[0].vertex_colors);
    const zs_model_material plastic =
        load_gltf(
            (Gltf){.material = "\"alphaMode\": \"MASK\", \"alphaCutoff\": 0.75," FACTORS "0}"})
            ->materials[0];
    assert_true(plastic.alpha_mode == ZS_ALPHA_MASK && plastic.alpha_cutoff == 0.75F);
    const zs_model_material metal = load_gltf((Gltf){.material = FACTORS "1}"})->materials[0];
    assert_true(metal.alpha_mode == ZS_ALPHA_OPAQUE && metal.color.a == 1 && metal.color.r > 0.1F);
    assert_true(plastic.specular.r == plastic.specular.b &&
                metal.specular.r > 2 * metal.specular.b);
    assert_near(metal.shininess, 2 / 0.0625 - 2, 1e-3);
    assert_true(load_gltf((Gltf){.top = "\"extensionsUsed\": [\"KHR_materials_unlit\"],",
                                 .material = "\"extensions\": {\"KHR_materials_unlit\": {}}"})
                    ->materials[0]
                    .unlit);
}

static void a_required_extension_that_we_lack_is_named(void **state)
{
    (void)state;
    assert_text_refused(
        "model/a.gltf",
        gltf_text((Gltf){.top = "\"extensionsRequired\": [\"KHR_texture_transform\", "
                                "\"EXT_meshopt_compression\"],"}),
        "requires the glTF extension EXT_meshopt_compression");
    load_gltf((Gltf){.top = "\"extensionsUsed\": [\"EXT_other\"], \"extras\": "
                            "{\"extensionsRequired\": [\"a\\\"[\"]},"});
}

static void draco_meshes_are_decoded(void **state)
{
    (void)state;
    /* The data is the triangle (0, 0, 0), (2, 0, 0), (0, 1, 0), through Draco's encoder. */
    const zs_model *model = load_text(
        "a.gltf",
        "{\"asset\": {\"version\": \"2.0\"}, \"extensionsUsed\": [\"KHR_draco_mesh_compression\"],"
        "\"extensionsRequired\": [\"KHR_draco_mesh_compression\"], \"scene\": 0, \"scenes\": "
        "[{\"nodes\": [0]}], \"nodes\": [" PLAIN_NODE "],"
        "\"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": 0}, \"indices\": 1, "
        "\"extensions\":"
        "{\"KHR_draco_mesh_compression\": {\"bufferView\": 0, \"attributes\": {\"POSITION\": "
        "0}}}}]}],"
        "\"accessors\": [{\"componentType\": 5126, \"count\": 3, \"type\": \"VEC3\"}, "
        "{\"componentType\": 5123, \"count\": 3, \"type\": \"SCALAR\"}],"
        "\"bufferViews\": [{\"buffer\": 0, \"byteLength\": 61}], \"buffers\": [{\"byteLength\": "
        "61, \"uri\": \"data:application/octet-stream;base64,"
        "RFJBQ08CAgEAAAABAwEAAQIBAQAJAwAAAAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAIA/"
        "AAAAAA==\"}]}");
    assert_near(area_vector(model, 0).z, 1, 0);
}

static void confinement_holds_for_what_assimp_opens(void **state)
{
    (void)state;
    file_write("outside.bin", attributes, sizeof attributes);
    const char *text = gltf_text((Gltf){.buffer = "\"uri\": \"../outside.bin\","});
    assert_int_equal(load_text("model/a.gltf", text)->triangle_count, 1);
    zs_model *model = NULL;
    zs_error error;
    assert_int_not_equal(zs_model_parse(text, strlen(text), "model/a.gltf",
                                        &(zs_load_desc){.confine = true}, &model, &error),
                         ZS_OK);
    assert_contains(error.message, "confined");
}

/* Stored, not compressed. Each member is a name and a text. */
static void put_zip(Buffer *zip, const char *const members[][2], size_t count)
{
    Buffer directory = {0};
    for (size_t i = 0; i < count; i++) {
        const size_t size = strlen(members[i][1]);
        const uint64_t fields[] = {
            20, 0, 0, libdeflate_crc32(0, members[i][1], size), size, size, strlen(members[i][0])};
        const size_t offset = zip->size;
        put_bytes(zip, "PK\3\4", 4);
        put_bytes(&directory, "PK\1\2\24", 6);
        for (size_t k = 0; k < 2 * COUNT_OF(fields); k++)
            put_integer(k % 2 ? zip : &directory, fields[k / 2], k / 2 == 1 ? 2 : 4, false);
        put_text(zip, "%s%s", members[i][0], members[i][1]);
        put_bytes(&directory, (char[10]){0}, 10);
        put_integer(&directory, offset, 4, false);
        put_text(&directory, "%s", members[i][0]);
    }
    const uint64_t end[] = {0x06054B50, 0, count | count << 16, directory.size, zip->size};
    put_bytes(zip, directory.data, directory.size);
    for (size_t i = 0; i < COUNT_OF(end); i++)
        put_integer(zip, end[i], 4, false);
    put_integer(zip, 0, 2, false);
}

static void three_mf_is_z_up_and_has_its_colour(void **state)
{
    (void)state;
    static const char *const members[][2] = {
        {"_rels/.rels",
         "<Relationships><Relationship Target=\"/3D/3dmodel.model\" Id=\"r\" "
         "Type=\"http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel\"/></Relationships>"},
        {"3D/3dmodel.model", "<model><resources><basematerials id=\"1\"><base name=\"a\" "
                             "displaycolor=\"#FF0000\"/></basematerials>"
                             "<object id=\"2\" pid=\"1\" pindex=\"0\"><mesh><vertices><vertex "
                             "x=\"0\" y=\"0\" z=\"0\"/><vertex x=\"2\" y=\"0\" z=\"0\"/>"
                             "<vertex x=\"0\" y=\"1\" z=\"0\"/></vertices><triangles><triangle "
                             "v1=\"0\" v2=\"1\" v3=\"2\"/></triangles></mesh></object>"
                             "</resources><build><item objectid=\"2\" transform=\"1 0 0 0 1 0 0 0 "
                             "1 0 0 3\"/></build></model>"}};
    Buffer zip = {0};
    put_zip(&zip, members, COUNT_OF(members));
    const zs_model *model = load_with("a.3MF", zip.data, zip.size, (zs_load_desc){0});
    assert_true(model->up == ZS_AXIS_Z && area_vector(model, 0).z == 1 && model->bounds.min.z == 3);
    assert_values(&model->materials[0].color.r, 1, 0, 0, 1);
}

static void fbx_and_collada_polygons_show_no_diagonal(void **state)
{
    (void)state;
    const zs_model *model = load_text(
        "a.fbx",
        "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\n"
        "GlobalSettings: {\nProperties70: {\nP: \"UpAxis\", \"int\", \"Integer\", "
        "\"\",2\n}\n}\nObjects: {\n"
        "Geometry: 1, \"Geometry::\", \"Mesh\" {\nVertices: *12 {\na: 0,0,0,2,0,0,2,1,0,0,1,0\n}\n"
        "PolygonVertexIndex: *4 {\na: 0,1,2,-4\n}\n}\nModel: 2, \"Model::panel\", \"Mesh\" "
        "{\nVersion: 232\n}\n}\n"
        "Connections: {\nC: \"OO\",2,0\nC: \"OO\",1,2\n}\n");
    assert_true(model->up == ZS_AXIS_Z && model->triangle_count == 2 && !model->edge_flags[2]);
    assert_string_equal(model->object_names[0], "panel");
    model = load_text(
        "a.dae",
        "<?xml version=\"1.0\"?><COLLADA version=\"1.4.1\"><library_geometries><geometry "
        "id=\"g\"><mesh><source id=\"p\">"
        "<float_array id=\"a\" count=\"12\">0 0 0 2 0 0 2 1 0 0 1 "
        "0</float_array><technique_common><accessor source=\"#a\" count=\"4\" stride=\"3\">"
        "<param name=\"X\"/><param name=\"Y\"/><param "
        "name=\"Z\"/></accessor></technique_common></source>"
        "<vertices id=\"v\"><input semantic=\"POSITION\" source=\"#p\"/></vertices><polylist "
        "count=\"1\">"
        "<input semantic=\"VERTEX\" source=\"#v\" offset=\"0\"/><vcount>4</vcount><p>0 1 2 "
        "3</p></polylist></mesh></geometry></library_geometries>"
        "<library_visual_scenes><visual_scene id=\"s\"><node><instance_geometry "
        "url=\"#g\"/></node></visual_scene></library_visual_scenes>"
        "<scene><instance_visual_scene url=\"#s\"/></scene></COLLADA>");
    assert_true(model->triangle_count == 2 && !model->edge_flags[2] && model->bounds.max.x == 2);
    assert_text_refused("notes.docx", "hello", "not a model in a known format");
}

static zs_status parse_gltf(const void *text, zs_error *error)
{
    zs_model *model = NULL;
    const zs_status status =
        zs_model_parse(text, strlen(text), "model/a.gltf", NULL, &model, error);
    zs_model_destroy(model);
    return status;
}

static void each_of_our_allocations_may_fail(void **state)
{
    (void)state;
    fail_each_allocation(
        parse_gltf, gltf_text((Gltf){.material = "\"normalTexture\": {\"index\": 0}," TEXTURE "}}",
                                     .attributes = "\"TEXCOORD_0\": 2, \"COLOR_0\": 3"}));
}

int main(void)
{
#ifndef ZSPAN_HAS_ASSIMP
    print_message("Skipped: built without assimp\n");
    return EXIT_SKIPPED;
#endif
    const struct CMUnitTest tests[] = {
        scratch_test(gltf_finds_external_files_and_keeps_its_sampler),
        scratch_test(glb_has_its_images_inside),
        scratch_test(nodes_are_flattened_and_mirrored_ones_still_face_out),
        scratch_test(texture_transforms_follow_the_gltf_formula),
        scratch_test(alpha_modes_vertex_colours_and_metals_are_kept),
        scratch_test(a_required_extension_that_we_lack_is_named),
        scratch_test(draco_meshes_are_decoded),
        scratch_test(confinement_holds_for_what_assimp_opens),
        scratch_test(three_mf_is_z_up_and_has_its_colour),
        scratch_test(fbx_and_collada_polygons_show_no_diagonal),
        scratch_test(each_of_our_allocations_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
