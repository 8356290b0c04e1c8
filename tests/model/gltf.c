/* The geometry of glTF: containers, accessors, primitives, nodes, skins and morphs. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "glb.h"

#define SEEDS SOURCE_DIR "/tests/fuzz/seeds/gltf/"

static void assert_indices(const uint32_t *actual, size_t count, const char *digits)
{
    assert_int_equal(count, strlen(digits));
    for (size_t i = 0; i < count; i++)
        assert_int_equal(actual[i], digits[i] - '0');
}

static void a_glb_is_known_by_content_and_its_slips_are_forgiven(void **state)
{
    (void)state;
    start_with_triangle();
    Buffer *glb = finish_glb(SHOWN MESH(
        "", ", 'material': -1, 'indices': null") ", 'extras': [NaN, -Infinity, 'NaN\\'']");
    static const char *const names[] = {"upload", "a.stl", "a.obj", "a.gltf", "a.fbx"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_string_equal(load_with(names[i], glb->data, glb->size, (zs_load_desc){0})->format,
                            "glb");
    memset(glb->data + 8, 0, 4);
    assert_int_equal(load_with("a.glb", glb->data, glb->size, (zs_load_desc){0})->triangle_count,
                     1);
    assert_file_refused("a.glb", glb->data, glb->size - 9, "cut short");
    assert_file_refused("a.glb", glb->data, 100, "cut short");
    /* Padding that is zeros, and that the chunk's length leaves out. */
    glb = finish_glb(SHOWN MESH("", "") ", 'extras': 'a'    ");
    char *end = strstr(glb->data + 20, "    }");
    assert_non_null(end);
    const size_t length = (size_t)(end - glb->data) - 20;
    const size_t padded = (uint8_t)glb->data[12] + 256U * (uint8_t)glb->data[13];
    memset(end, ' ', padded - length);
    memcpy(glb->data + 20 + padded - 3, "}\0", 3);
    glb->data[12] = (char)(padded - 2);
    glb->data[13] = (char)((padded - 2) >> 8);
    assert_int_equal(load_with("a.glb", glb->data, glb->size, (zs_load_desc){0})->triangle_count,
                     1);
}

#define TEXT_GLTF(uri)                                                                             \
    "{'asset': {'version': '2.0'}, 'buffers': [{'byteLength': 9, 'uri': '" uri "'}],"              \
    "'bufferViews': [{'buffer': 0, 'byteLength': 9}], 'accessors': [{'bufferView': 0, 'count': "   \
    "3.0,"                                                                                         \
    "'type': 'VEC3', 'componentType': 5121}]," SHOWN MESH("", "") "}"

static void buffers_come_from_files_and_data_uris_within_confinement(void **state)
{
    (void)state;
    file_write("model/my data.bin", "\0\0\0\2\0\0\0\1\0", 9);
    file_write("outside.bin", "\0\0\0\2\0\0\0\1\0", 9);
    assert_near(area_vector(load_text("model/a.gltf", as_json(TEXT_GLTF("my%20data.bin"))), 0).z, 1,
                0);
    assert_near(
        area_vector(load_text("upload", as_json(TEXT_GLTF("data:;base64,AAAAAgAAAAEA"))), 0).z, 1,
        0);
    assert_text_refused("a.gltf", as_json(TEXT_GLTF("data:;base64,AAAAAgAA")),
                        "bufferViews[0]: it ends at byte 9");
    assert_text_refused("a.gltf", as_json(TEXT_GLTF("lost.bin")), "buffers[0]: lost.bin: no such");
    const char *text = as_json(TEXT_GLTF("../outside.bin"));
    assert_int_equal(load_text("model/a.gltf", text)->triangle_count, 1);
    zs_model *model = NULL;
    zs_error error;
    assert_int_equal(zs_model_parse(text, strlen(text), "model/a.gltf",
                                    &(zs_load_desc){.confine = true}, &model, &error),
                     ZS_ERROR_IO);
    assert_contains(error.message, "confined");
}

static void every_component_type_is_read_plain_and_normalized(void **state)
{
    (void)state;
    static const double cases[][3] = {{BYTE, -128, 127},
                                      {UBYTE, 0, 255},
                                      {SHORT, -32768, 32767},
                                      {USHORT, 0, 65535},
                                      {UINT, 0, 4294967295.0}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const double least = cases[i / 2][1];
        const double most = cases[i / 2][2];
        start_glb();
        ADD((int)cases[i / 2][0], "VEC3", i % 2 ? "'normalized': true," : "", least, 0, 0, most, 0,
            0, 0, 51, 0);
        const zs_bounds bounds = load_glb(SHOWN MESH("", ""))->bounds;
        assert_near(bounds.min.x, i % 2 ? fmax(least, -1) : least, 0);
        assert_near(bounds.max.x, i % 2 ? 1 : most, 0);
        assert_near(bounds.max.y, i % 2 ? 51 / most : 51, 0);
    }
}

static void accessors_may_be_interleaved_sparse_or_without_a_view(void **state)
{
    (void)state;
    start_glb();
    add_view("xx\0\0\0xx\2\0\0xx\0\1\0", 15, "'byteStride': 5,");
    add_view("\2\0\1\0", 4, "");
    add_view("\0\7\0\4\0\0", 6, "");
#define BYTES "'componentType': 5121, 'type': 'VEC3', 'count': 3"
#define SPARSE(count)                                                                              \
    ", 'sparse': {'count': " count                                                                 \
    ", 'indices': {'bufferView': 1, 'componentType': 5123}, 'values': {'bufferView': 2}}"
    add_accessor(BYTES ", 'bufferView': 0, 'byteOffset': 2");
    add_accessor(BYTES ", 'bufferView': 0, 'byteOffset': 2" SPARSE("1"));
    add_accessor(BYTES SPARSE("2"));
    add_accessor(BYTES);
    const zs_model *model = load_glb(
        SHOWN
        "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}, {'attributes': {'POSITION': "
        "1}},"
        "{'attributes': {'POSITION': 2}}, {'attributes': {'POSITION': 3}}, {'attributes': {}}]}]");
    assert_int_equal(model->triangle_count, 4);
    static const double areas[] = {1, 7, 14, 0};
    for (uint32_t i = 0; i < 4; i++)
        assert_near(area_vector(model, i).z, areas[i], 0);
}

static void every_mode_joins_its_vertices_as_opengl_does(void **state)
{
    (void)state;
    start_glb();
    ADD(FLOAT, "VEC3", "", 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 0, 2, 0);
    ADD(FLOAT, "VEC3", "", 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1);
    ADD(UBYTE, "SCALAR", "", 0, 1, 2, 255, 2, 3, 4);
#define IN_MODE(mode) load_glb(SHOWN MESH(", 'NORMAL': 1", ", 'mode': " mode))
    const zs_model *model = IN_MODE("0");
    assert_indices(model->points, model->point_count, "01234");
    model = IN_MODE("1");
    assert_indices(model->lines, 2 * model->line_count, "0123");
    assert_contains(warnings, "ignored the last of 5 indices");
    model = IN_MODE("2");
    assert_indices(model->lines, 2 * model->line_count, "0112233440");
    model = IN_MODE("3");
    assert_indices(model->lines, 2 * model->line_count, "01122334");
    model = IN_MODE("5");
    assert_indices(model->triangles, 3 * model->triangle_count, "012213234");
    model = IN_MODE("6");
    assert_indices(model->triangles, 3 * model->triangle_count, "012023034");
    model = IN_MODE("5, 'indices': 2");
    assert_indices(model->triangles, 3 * model->triangle_count, "012234");
    assert_glb_refused(SHOWN MESH("", ", 'mode': 7"), "mode is 7");
}

static void a_stray_index_costs_only_its_own_faces(void **state)
{
    (void)state;
    start_glb();
    ADD(FLOAT, "VEC3", "", 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 0, 2, 0, 1, 2, 0, 0, 3, 0);
    ADD(UBYTE, "SCALAR", "", 0, 1, 2, 255, 2, 3, 4, 5, 6);
    ADD(UBYTE, "SCALAR", "", 0, 1, 9, 2, 3, 4);
    ADD(UBYTE, "SCALAR", "", 7, 8, 9);
    const zs_model *model = load_glb(SHOWN MESH(", 'NORMAL': 0", ", 'indices': 1"));
    assert_indices(model->triangles, 3 * model->triangle_count, "012456");
    assert_contains(warnings, "without some faces: meshes[0]: vertex index 255 is out of range");
    model = load_glb(SHOWN MESH("", ", 'indices': 2, 'mode': 3"));
    assert_indices(model->lines, 2 * model->line_count, "012334");
    /* The strip goes on in step, so its fourth triangle is the one that is turned round. */
    model = load_glb(SHOWN MESH(", 'NORMAL': 0", ", 'indices': 2, 'mode': 5"));
    assert_int_equal(model->triangle_count, 1);
    assert_near(area_vector(model, 0).z, -0.5, 0);
    assert_glb_refused(SHOWN MESH("", ", 'indices': 3"),
                       "meshes[0]: vertex index 9 is out of range");
}

static void nulls_among_nodes_and_padding_that_is_only_counted_are_forgiven(void **state)
{
    (void)state;
#define PADDED(length)                                                                             \
    "{\"asset\": {}, \"buffers\": [{\"uri\": \"data:;base64,AAAAAgAAAAEA\"}], \"bufferViews\": "   \
    "[{\"buffer\": 0, \"byteLength\": " length                                                     \
    "}], \"accessors\": [{\"bufferView\": 0, \"count\": 3, \"type\": \"VEC3\", "                   \
    "\"componentType\": 5121}], \"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": "   \
    "0}}]}]}"
    assert_values(load_text("a.gltf", PADDED("12"))->positions, 0, 0, 0, 2, 0, 0, 0, 1, 0);
    assert_text_refused("a.gltf", PADDED("13"), "it ends at byte 13, but buffers[0] has 9");
    start_with_triangle();
    assert_int_equal(
        load_glb("'nodes': [{'mesh': 0}, {'children': [null]}]," MESH("", ""))->triangle_count, 1);
    assert_int_equal(
        load_glb("'scenes': [{'nodes': [null, 0]}], 'nodes': [{'mesh': 0}]," MESH("", ""))
            ->triangle_count,
        1);
}

static void primitives_that_share_an_accessor_copy_only_what_they_use(void **state)
{
    (void)state;
    start_glb();
    ADD(FLOAT, "VEC3", "", 9, 9, 9, 0, 1, 0, 9, 9, 9, 2, 0, 0, 0, 0, 0);
    ADD(USHORT, "SCALAR", "", 4, 3, 1);
    ADD(FLOAT, "VEC3", "", 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0);
    const zs_model *model = load_glb(SHOWN MESH(", 'COLOR_0': 2", ", 'indices': 1"));
    assert_int_equal(model->vertex_count, 3);
    assert_near(area_vector(model, 0).z, 1, 0);
    assert_values(model->colors, 1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1);
}

static void nodes_are_flattened_and_mirrored_ones_still_face_out(void **state)
{
    (void)state;
    start_with_triangle();
    ADD(FLOAT, "VEC3", "", 0, 0, 1, 0, 0, 1, 0, 0, 1);
    const zs_model *model = load_glb("'scene': 1, 'scenes': [{'nodes': [3]}, {'nodes': [0]}], "
                                     "'nodes': [{'translation': [0, 0, 5], 'children': [2, 1]},"
                                     "{'name': 'back', 'mesh': 0, 'matrix': [1,0,0,0, 0,3,0,0, "
                                     "0,0,-1,0, 0,0,0,1]}, {'mesh': 0, 'scale': [-1, 1, 1]},"
                                     "{'mesh': 0}]," MESH(", 'NORMAL': 1", ""));
    assert_memory_equal(&model->bounds, &((zs_bounds){{-2, 0, 5}, {2, 3, 5}}), sizeof(zs_bounds));
    assert_int_equal(model->object_count, 2);
    assert_string_equal(model->object_names[0], "nodes[2]");
    assert_string_equal(model->object_names[1], "back");
    assert_true(area_vector(model, 0).z == 1 && area_vector(model, 1).z == -3);
    assert_values(model->normals + 6, 0, 0, 1, 0, 0, -1);
    /* Scaled, then turned a quarter about z, then moved; and in double. */
    model = load_glb("'nodes': [{'mesh': 0, 'scale': [3, 1, 1], 'rotation': [0, 0, "
                     "0.70710678118654752, 0.70710678118654752],"
                     "'translation': [5400000.1, 0, 0]}]," MESH("", ""));
    assert_near(model->bounds.min.x, 5399999.1, 1e-8);
    assert_near(model->bounds.max.y, 6, 1e-12);
    assert_string_equal(load_glb(MESH("", ""))->object_names[0], "meshes[0]");
}

static void instances_are_placed_inside_their_node(void **state)
{
    (void)state;
    start_with_triangle();
    ADD(FLOAT, "VEC3", "", 0, 0, 0, 10, 0, 0);
    ADD(BYTE, "VEC4", "'normalized': true,", 0, 0, 0, 127, 0, 0, 127, 0);
    ADD(FLOAT, "VEC3", "", 1, 1, 1, 1, 4, 1);
    const zs_model *model =
        load_glb("'nodes': [{'mesh': 0, 'scale': [2, 1, 1], 'extensions': "
                 "{'EXT_mesh_gpu_instancing': {'attributes':"
                 "{'TRANSLATION': 1, 'ROTATION': 2, 'SCALE': 3}}}}]," MESH("", ""));
    assert_values(model->positions, 0, 0, 0, 4, 0, 0, 0, 1, 0, 20, 0, 0, 16, 0, 0, 20, -4, 0);
}

static void a_skin_takes_the_place_of_the_nodes_own_transform(void **state)
{
    (void)state;
    start_with_triangle();
    ADD(UBYTE, "VEC4", "", 0, 9, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0);
    ADD(UBYTE, "VEC4", "'normalized': true,", 255, 0, 0, 0, 200, 0, 0, 0, 100, 0, 0, 0);
    ADD(USHORT, "VEC4", "", 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0);
    ADD(UBYTE, "VEC4", "'normalized': true,", 0, 0, 0, 0, 0, 0, 0, 0, 100, 0, 0, 0);
    ADD(FLOAT, "MAT4", "", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0,
        0, 0, 1, 0, 0, 0, -2, 1);
    ADD(FLOAT, "VEC3", "", 0, 1, 0, 0, 1, 0, 0, 1, 0);
#define SKINNED(skin)                                                                              \
    "'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0, 'skin': 0, 'scale': [0.01, 0.01, 0.01]},"   \
    "{'rotation': [0, 0, 1, 0], 'children': [2]}, {'translation': [0, 0, 6]}], 'skins': [{" skin   \
    "}]," MESH(", 'JOINTS_0': 1, 'WEIGHTS_0': 2, 'JOINTS_1': 3, 'WEIGHTS_1': 4, 'NORMAL': 6", "")
    const zs_model *model = load_glb(SKINNED("'joints': [1, 2], 'inverseBindMatrices': 5"));
    assert_values(model->positions, 0, 0, 0, -2, 0, 4, 0, -1, 2);
    assert_values(model->normals, 0, -1, 0);
    assert_values(load_glb(SKINNED("'joints': [1, 2]"))->positions, 0, 0, 0, -2, 0, 6, 0, -1, 3);
    assert_values(load_glb(SKINNED("'joints': [1]"))->positions, 0, 0, 0, 0.02, 0, 0, 0, -1, 0);
    assert_contains(warnings, "ignored joints that are out of range");
    assert_values(load_glb(SKINNED("'joints': [1, null]"))->positions, 0, 0, 0, 0.02, 0, 0, 0, 0.01,
                  0);
    assert_contains(warnings, "drawn without a skin: skins[0]");
}

static void a_damaged_accessor_stays_damaged_for_its_next_user(void **state)
{
    (void)state;
    start_with_triangle();
    add_accessor("'componentType': 5126, 'type': 'MAT4', 'count': 3, 'bufferView': 0");
#define SKINS                                                                                      \
    "'skins': [{'joints': [0, 0, 0], 'inverseBindMatrices': 1}, {'joints': [0, 0, 0], "            \
    "'inverseBindMatrices': 1}],"
    const zs_model *model =
        load_glb("'nodes': [{'mesh': 0, 'skin': 0}, {'mesh': 0, 'skin': 1}]," SKINS MESH("", ""));
    assert_values(model->positions, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 0, 2, 0, 0, 0, 1, 0);
    assert_contains(warnings, "without a skin: accessors[1]: its 3 elements end at byte 192");
    assert_contains(warnings, "without a skin: skins[1]: it refers to accessors[1], which is");
    assert_glb_refused("'nodes': [{'mesh': 0, 'skin': 0}]," SKINS MESH(", 'NORMAL': 1", ""),
                       "meshes[0]: it refers to accessors[1], which is damaged");
}

static void morph_targets_move_by_the_nodes_weights_or_the_meshes(void **state)
{
    (void)state;
    start_with_triangle();
    ADD(FLOAT, "VEC3", "", 0, 0, 0, 4, 0, 0, 0, 0, 0);
    ADD(FLOAT, "VEC3", "", 0, 0, 0, 0, 0, 0, 0, 8, 0);
    const zs_model *model = load_glb(
        "'nodes': [{'mesh': 0}, {'mesh': 0, 'weights': [0, -0.5]}], 'meshes': [{'weights': [0.5, "
        "0.25], 'primitives':"
        "[{'attributes': {'POSITION': 0}, 'targets': [{'POSITION': 1}, {'POSITION': 2}]}]}]");
    assert_values(model->positions, 0, 0, 0, 4, 0, 0, 0, 3, 0, 0, 0, 0, 2, 0, 0, 0, -3, 0);
}

static void what_is_wrong_is_named(void **state)
{
    (void)state;
    start_with_triangle();
    add_accessor("'bufferView': 0, 'componentType': 5126, 'type': 'VEC3', 'count': 4");
    add_accessor("'componentType': 5126, 'type': 'VEC3', 'count': 400000000");
    ADD(FLOAT, "VEC3", "", 0, NAN, 0);
    static const char *const cases[][2] = {
        {"'extensionsRequired': ['KHR_texture_transform', 'KHR_texture_basisu']",
         "requires the glTF extension KHR_texture_basisu"},
        {"'nodes': [{'mesh': 3}]", "nodes[0]: it refers to meshes[3], which is not there"},
        {"'scenes': [{'nodes': [0]}], 'nodes': [{'children': [1]}, {'children': [0]}]",
         "nodes[0]: it is inside itself"},
        {"'meshes': [{'primitives': [{'attributes': {'POSITION': 1}}]}]",
         "accessors[1]: its 4 elements end at byte 48"},
        {"'meshes': [{'primitives': [{'attributes': {'POSITION': 2}}]}]",
         "the limit for a file of its size"},
        {"'meshes': [{'primitives': [{'attributes': {'POSITION': 3}, 'mode': 0}]}]",
         "not a finite number"},
        {"'nodes': [}", "not valid JSON"},
        {"'nodes': []", "no geometry"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_glb_refused(cases[i][0], cases[i][1]);
    load_glb("'extensionsUsed': ['EXT_other']," MESH(", 'NORMAL': 3", ""));
    assert_contains(warnings, "ignored NORMAL, which has 1 values for 3 vertices");
}

static void trees_that_are_too_deep_or_double_at_each_level_are_refused(void **state)
{
    (void)state;
    start_with_triangle();
    for (int is_doubled = 0; is_doubled < 2; is_doubled++) {
        static Buffer json;
        json.size = 0;
        put_text(&json, "'nodes': [");
        for (int i = 1; i < (is_doubled ? 60 : 600); i++)
            put_text(&json, is_doubled ? "{'children': [%d, %d]}," : "{'children': [%d]},", i, i);
        put_text(&json, "{}]");
        assert_glb_refused(json.data, is_doubled ? "repeated more often than the limit"
                                                 : "deeper than the limit of 512");
    }
}

static void sparse_accessors_and_repeated_names_expand_only_to_a_limit(void **state)
{
    (void)state;
    start_with_triangle();
    add_view("\0\0", 2, "");
    add_view((const char[64]){0}, 64, "");
    add_accessor("'componentType': 5126, 'type': 'MAT4', 'count': 12000000" SPARSE("1"));
    assert_glb_refused(SHOWN MESH(", 'NORMAL': 1", ""), "limit of 256 MiB");
    load_glb("'nodes': [{'mesh': 0, 'skin': 0}], 'skins': [{'joints': [0], "
             "'inverseBindMatrices': 1}]," MESH("", ""));
    assert_contains(warnings, "without a skin: it expands to more than the limit of 256 MiB");
    static Buffer json;
    put_text(&json, "'nodes': [");
    for (int i = 1; i < 18; i++)
        put_text(&json, "{'children': [%d, %d]},", i, i);
    put_text(&json, "{'mesh': 0, 'name': '%4000s'}]," MESH("", ""), "");
    assert_glb_refused(json.data, "limit of 256 MiB");
}

/* Both seeds hold the wedge, with a colour at each corner that is its position over 3. */
static void assert_is_compressed_wedge(const char *path)
{
    const zs_model *model = load_with(path, NULL, 0, (zs_load_desc){0});
    assert_int_equal(model->triangle_count, WEDGE_TRIANGLES);
    assert_near(signed_volume(model), 3, 1e-2);
    for (uint32_t i = 0; i < model->vertex_count; i++)
        for (uint32_t k = 0; k < 3; k++)
            assert_near(model->colors[4 * i + k], model->positions[3 * i + k] / 3, 1e-2);
}

static void meshopt_views_are_decoded_and_filtered(void **state)
{
    (void)state;
    assert_is_compressed_wedge(SEEDS "meshopt.gltf");
    start_glb();
#define MESHOPT(rest)                                                                              \
    "'extensions': {'EXT_meshopt_compression': {'buffer': 0, 'byteLength': 9, 'count': 3, " rest   \
    "}},"
    add_view("not valid", 9, MESHOPT("'byteStride': 4, 'mode': 'ATTRIBUTES'"));
    add_view("not valid", 9, MESHOPT("'byteStride': 3, 'mode': 'TRIANGLES'"));
    add_accessor(BYTES ", 'bufferView': 0");
    add_accessor(BYTES ", 'bufferView': 1");
    assert_glb_refused(MESH("", ""), "bufferViews[0]: its meshopt data is damaged");
    assert_glb_refused(MESH("", ", 'indices': 1"), "does not suit");
}

static void draco_meshes_are_decoded_and_damaged_ones_refused(void **state)
{
    (void)state;
    start_glb();
    add_view("DRACO\2\2\1\1\0\0 rubbish", 19, "");
    add_accessor(BYTES);
#define DRACO                                                                                      \
    MESH("", ", 'extensions': {'KHR_draco_mesh_compression': {'bufferView': 0, 'attributes': "     \
             "{'POSITION': 0}}}")
#ifdef ZSPAN_HAS_DRACO
    assert_glb_refused(DRACO, "meshes[0]: its Draco data is damaged");
    assert_is_compressed_wedge(SEEDS "draco.gltf");
    /* A cloud of two points, whose positions are bytes and stored as they are. */
    static const char cloud[] = "DRACO\2\3\0\0\0\0\2\0\0\0\1\1\0\2\3\0\0\0\1\2\3\4\5\6";
    start_glb();
    add_view(cloud, sizeof cloud - 1, "");
    add_accessor(BYTES);
    const zs_model *model = load_glb(DRACO);
    assert_int_equal(model->point_count, 2);
    assert_values(model->positions, 1, 2, 3, 4, 5, 6);
#else
    assert_glb_refused(DRACO, "install libdraco-dev");
    skip();
#endif
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_glb_is_known_by_content_and_its_slips_are_forgiven),
        scratch_test(buffers_come_from_files_and_data_uris_within_confinement),
        scratch_test(every_component_type_is_read_plain_and_normalized),
        scratch_test(accessors_may_be_interleaved_sparse_or_without_a_view),
        scratch_test(every_mode_joins_its_vertices_as_opengl_does),
        scratch_test(a_stray_index_costs_only_its_own_faces),
        scratch_test(nulls_among_nodes_and_padding_that_is_only_counted_are_forgiven),
        scratch_test(primitives_that_share_an_accessor_copy_only_what_they_use),
        scratch_test(nodes_are_flattened_and_mirrored_ones_still_face_out),
        scratch_test(instances_are_placed_inside_their_node),
        scratch_test(a_skin_takes_the_place_of_the_nodes_own_transform),
        scratch_test(a_damaged_accessor_stays_damaged_for_its_next_user),
        scratch_test(morph_targets_move_by_the_nodes_weights_or_the_meshes),
        scratch_test(what_is_wrong_is_named),
        scratch_test(trees_that_are_too_deep_or_double_at_each_level_are_refused),
        scratch_test(sparse_accessors_and_repeated_names_expand_only_to_a_limit),
        scratch_test(meshopt_views_are_decoded_and_filtered),
        scratch_test(draco_meshes_are_decoded_and_damaged_ones_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
