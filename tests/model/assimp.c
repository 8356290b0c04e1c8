/* The formats that are read through assimp, in a child process. */
#include <pthread.h>
#include <signal.h>
#include <string.h>

#include "loading.h"
#include "support/failing_memory.h"

/* A panel from (0, 0, 0) to (2, 1, 3), which has a texture. */
#define COLLADA(up, image)                                                                         \
    "<?xml version='1.0'?><COLLADA version='1.4.1'><asset><up_axis>" up "</up_axis></asset>"       \
    "<library_images><image id='i'><init_from>" image "</init_from></image></library_images>"      \
    "<library_effects><effect id='e'><profile_COMMON><technique sid='t'><lambert><diffuse>"        \
    "<texture texture='i' "                                                                        \
    "texcoord='uv'/></diffuse></lambert></technique></profile_COMMON></effect></library_effects>"  \
    "<library_materials><material id='m' name='skin'><instance_effect "                            \
    "url='#e'/></material></library_materials>"                                                    \
    "<library_geometries><geometry id='g'><mesh><source id='p'><float_array id='a' count='12'>0 "  \
    "0 0 2 0 0 2 1 3 0 1 3</float_array>"                                                          \
    "<technique_common><accessor source='#a' count='4' stride='3'><param name='X'/><param "        \
    "name='Y'/><param name='Z'/></accessor>"                                                       \
    "</technique_common></source><vertices id='v'><input semantic='POSITION' "                     \
    "source='#p'/></vertices>"                                                                     \
    "<polylist count='1' material='s'><input semantic='VERTEX' source='#v' offset='0'/><input "    \
    "semantic='TEXCOORD' source='#p' offset='0'/>"                                                 \
    "<vcount>4</vcount><p>0 1 2 3</p></polylist></mesh></geometry></library_geometries>"           \
    "<library_visual_scenes><visual_scene id='s'><node><instance_geometry "                        \
    "url='#g'><bind_material><technique_common>"                                                   \
    "<instance_material symbol='s' "                                                               \
    "target='#m'/></technique_common></bind_material></instance_geometry></node></visual_scene>"   \
    "</library_visual_scenes><scene><instance_visual_scene url='#s'/></scene></COLLADA>"

static const uint8_t teal[] = {0, 128, 128, 255};
static const zs_bounds panel = {{0, 0, 0}, {2, 1, 3}};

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
    model = load_text("a.dae", COLLADA("Y_UP", "lost.png"));
    assert_true(model->triangle_count == 2 && !model->edge_flags[2]);
    assert_text_refused("notes.docx", "hello", "not a model in a known format");
}

static void coordinates_are_the_files_whatever_is_up(void **state)
{
    (void)state;
    static const char *const texts[] = {COLLADA("X_UP", "a"), COLLADA("Y_UP", "a"),
                                        COLLADA("Z_UP", "a")};
    for (zs_axis up = ZS_AXIS_X; up <= ZS_AXIS_Z; up++) {
        const zs_model *model = load_text("a.dae", texts[up]);
        assert_int_equal(model->up, up);
        assert_memory_equal(&model->bounds, &panel, sizeof panel);
    }
    const zs_model *model = load_text(
        "a.dxf",
        "0\nSECTION\n2\nENTITIES\n0\n3DFACE\n8\n0\n10\n0\n20\n0\n30\n0\n11\n2\n21\n0\n31\n0\n"
        "12\n2\n22\n1\n32\n3\n13\n0\n23\n1\n33\n3\n0\nENDSEC\n0\nEOF\n");
    assert_int_equal(model->up, ZS_AXIS_Z);
    assert_memory_equal(&model->bounds, &panel, sizeof panel);
}

static void count_pictures(void *count, const char *path)
{
    *(int *)count += strstr(path, "teal.png") != NULL;
}

static void textures_warnings_and_confinement_cross_from_the_child(void **state)
{
    (void)state;
    static const char text[] = COLLADA("Y_UP", "../teal.png");
    write_png("teal.png", 1, 1, teal);
    file_write_text("model/a.dae", text);
    int count = 0;
    const zs_model *model = load_with("model/a.dae", NULL, 0,
                                      (zs_load_desc){.opening = count_pictures, .user = &count});
    assert_memory_equal(model->materials[0].color_map.image->pixels, teal, 4);
    assert_string_equal(model->materials[0].name, "skin");
    assert_int_equal(count, 1);
    assert_int_equal(
        load_with("model/a.dae", NULL, 0, (zs_load_desc){.confine = true})->image_count, 0);
    assert_contains(warnings, "confined");
}

static zs_status parse_collada(const void *text, zs_error *error)
{
    zs_model *model = NULL;
    const zs_status status = zs_model_parse(text, strlen(text), "a.dae", NULL, &model, error);
    zs_model_destroy(model);
    return status;
}

static void each_of_our_allocations_may_fail_in_either_process(void **state)
{
    (void)state;
    write_png("teal.png", 1, 1, teal);
    fail_each_allocation(parse_collada, COLLADA("Z_UP", "teal.png"));
}

static void *load_repeatedly(void *failure_count)
{
    for (int i = 0; i < 5; i++)
        *(int *)failure_count += parse_collada(COLLADA("Z_UP", "a"), NULL) != ZS_OK;
    return NULL;
}

static void threads_may_load_at_once_in_a_program_that_ignores_its_children(void **state)
{
    (void)state;
#ifdef __SANITIZE_ADDRESS__
    skip(); /* its allocator, unlike the C library's, may be locked when another thread forks */
#endif
    pthread_t threads[4];
    int failure_counts[COUNT_OF(threads)] = {0};
    void (*const handler)(int) = signal(SIGCHLD, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, load_repeatedly, &failure_counts[i]), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_join(threads[i], NULL) + failure_counts[i], 0);
    (void)signal(SIGCHLD, handler);
}

int main(void)
{
#ifndef ZSPAN_HAS_ASSIMP
    print_message("Skipped: built without assimp\n");
    return EXIT_SKIPPED;
#endif
    const struct CMUnitTest tests[] = {
        scratch_test(fbx_and_collada_polygons_show_no_diagonal),
        scratch_test(coordinates_are_the_files_whatever_is_up),
        scratch_test(textures_warnings_and_confinement_cross_from_the_child),
        scratch_test(each_of_our_allocations_may_fail_in_either_process),
        scratch_test(threads_may_load_at_once_in_a_program_that_ignores_its_children),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
