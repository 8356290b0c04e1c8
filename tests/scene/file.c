/* Scene files: what they mean, and what is said of a wrong one. */
#include <string.h>

#include "scene/identify.h"
#include "stage.h"
#include "support/scratch.h"

static void each_transform_moves_a_point_as_its_formula_says(void **state)
{
    (void)state;
    static const struct {
        const char *transforms;
        zs_vec3 moved; /* from (1, 2, 3) */
    } cases[] = {
        {"{'translate': [1, 1, 1]}, {'scale': 2}", {3, 5, 7}},
        {"{'scale': [2, -1, 1]}, {'translate': [1, 1, 1]}", {4, -3, 4}},
        {"{'rotate-x': 90}", {1, -3, 2}},
        {"{'rotate-y': 90}", {3, 2, -1}},
        {"{'rotate-z': 90}", {-2, 1, 3}},
        {"{'rotate': [120, [1, 1, 1]]}", {3, 1, 2}},
        {"{'rotate': [180, 0, 0, 1, 1, 0, 0]}", {1, -2, 3}},
        {"{'rotate-onto': [[1, 0, 0], [0, 5, 0]]}", {-2, 1, 3}},
        {"{'cardan': [90, 90, 0]}", {3, 1, 2}},
        {"{'euler': [90, 90, 0]}", {3, 1, 2}},
        {"{'quaternion': [0, 0, 1, 1]}", {-2, 1, 3}},
        {"{'slerp': [[0, 0, 0, 1], [0, 0, 'sin(60)', 'cos(60)'], 0.75]}", {-2, 1, 3}},
        {"{'shear': [1, 0, 0, 2, 0, 0]}", {3, 8, 3}},
        {"{'reflect': [0, 2, 0, -2]}", {1, 0, 3}},
        {"{'project': [[0, 4, 0, 1], [0, 1, 0, 0]]}", {2, 0, 6}},
        {"{'project': [[1, 1, 0, 0], [0, -1, 0, 0]]}", {-1, 0, 3}},
        {"{'basis': [[0, 1, 0], [0, 0, 1], [1, 0, 0], [1, 0, 0]]}", {2, 3, 0}},
        {"{'matrix': [[1, 0, 0, 5], [0, 0, 1, 0], [0, 1, 0, 0]]}", {6, 3, 2}},
        {"{'inverse': [{'translate': [1, 0, 0]}, {'scale': 2}]}", {0, 1, 1.5}},
        {"{'translate': ['1 + 2 * 3', '-(4 - 1) / 2', 'sqrt(abs(-16)) - tan(45)']}", {8, 0.5, 6}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char json[256];
        (void)snprintf(
            json, sizeof json,
            "{'nodes': [{'mesh': {'vertices': [[1, 2, 3]], 'points': [[0]]}, 'transforms': [%s]}]}",
            cases[i].transforms);
        Stage *stage = stage_open(json, "");
        assert_vec3_near(stage->scene->bounds.min, cases[i].moved, 1e-12);
        assert_true(stage->scene->instances[0].world.m[15] > 0);
        stage_close(stage);
    }
}

static void children_uses_and_repeats_share_one_mesh_and_inherit(void **state)
{
    (void)state;
    Stage *stage = stage_open(
        "{'style': 'flat', 'definitions': {'bolt': {'shape': 'cube', 'color': 'blue'}},"
        " 'nodes': [{'name': 'row', 'line-width': 3, 'transforms': [{'translate': [0, 5, 0]}], "
        "'children': ["
        "    {'use': 'bolt', 'repeat': {'count': 3, 'transforms': [{'translate': [2, 0, 0]}]}}]},"
        "  {'use': 'bolt', 'color': 'red', 'override': true},"
        "  {'shape': 'cube', 'hidden': true}, {'shape': 'cube', 'style': 'wire'}]}",
        "--point-size 7");
    const Scene *scene = stage->scene;
    assert_int_equal(scene->instance_count, 5);
    assert_int_equal(scene->asset_count, 1);
    assert_vec3_near(scene->instances[2].bounds.max, (zs_vec3){4.5, 5.5, 0.5}, 0);
    assert_string_equal(scene_object_name(scene, 2).text, "row");
    assert_string_equal(scene_object_name(scene, 3).text, "bolt");
    const Look bolt = view_look(stage->frame.views, &scene->instances[2]);
    assert_true(bolt.color.values[2] == 1 && bolt.line_width.value == 3 &&
                bolt.point_size.value == 7);
    assert_int_equal(bolt.style.value, STYLE_FLAT);
    assert_true(view_look(stage->frame.views, &scene->instances[3]).color.values[0] == 1);
    assert_int_equal(view_look(stage->frame.views, &scene->instances[4]).style.value, STYLE_WIRE);
    stage_close(stage);
}

static void flags_override_the_file_its_viewports_and_its_nodes(void **state)
{
    (void)state;
    Stage *stage = stage_open("{'size': [80, 40], 'near': 1, 'depth-bits': 8, 'nodes': [{'shape': "
                              "'cube', 'style': 'wire'}],"
                              " 'viewports': [{'far': 50}, {'near': 2, 'depth-bits': 12}]}",
                              "--near 0.5 --style points");
    const View *views = stage->frame.views;
    assert_true(views[0].camera.depth.near_distance == 0.5 &&
                views[1].camera.depth.near_distance == 0.5);
    assert_true(views[0].camera.depth.far_distance == 50);
    assert_true(views[0].camera.depth.format.bits == 8 && views[1].camera.depth.format.bits == 12);
    assert_int_equal(views[1].camera.window.viewport.x, 40);
    assert_int_equal(view_look(views, stage->scene->instances).style.value, STYLE_POINTS);
    stage_close(stage);
}

static void parameters_move_nodes_and_cameras_within_their_range(void **state)
{
    (void)state;
    static const char json[] =
        "{'parameters': {'lift': {'range': [1, 4]}, 'year': {'range': [0, 360], 'wrap': true}},"
        " 'eye': [0, 0, '10 * lift'], 'nodes': [{'shape': 'cube', 'transforms': [{'translate': "
        "['year', 'lift', 0]}]}]}";
    Stage *stage = stage_open(json, "--set lift=2.5 --set year=-20");
    assert_vec3_near(stage->scene->bounds.min, (zs_vec3){339.5, 2, -0.5}, 0);
    assert_vec3_near(stage->camera->eye, (zs_vec3){0, 0, 25}, 0);
    assert_int_equal(scene_pose(stage->scene, &(Assignments){0}, NULL), ZS_OK);
    assert_vec3_near(stage->scene->bounds.min, (zs_vec3){-0.5, 0.5, -0.5}, 0);
    stage_close(stage);
    assert_stage_refused(json, "--set lift=5", ZS_ERROR_ARGUMENT,
                         "lift=5 is outside its range, 1 to 4");
    assert_stage_refused(json, "--set yaer=5", ZS_ERROR_ARGUMENT, "the nearest is 'year'");
}

static void a_mistake_is_reported_with_its_path(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"{'nodes': [{}, {'children': [{'colour': 'red'}]}]}",
         "test.json: nodes[1].children[0].colour: unknown key; the nearest valid key is 'color'"},
        {"{'fov': 30,5, 'nodes': []}", "not a decimal comma"},
        {"{'eye': '1,5 9', 'nodes': []}", "eye: '1,5 9' seems to have a decimal comma"},
        {"{'nodes': [{'model': 'parts\\gear.obj'}]}", "write each backslash twice"},
        {"// a cube\n{'nodes': []}", "JSON has no comments"},
        {"{'node': []}", "node: unknown key; the nearest valid key is 'nodes'"},
        {"{'nodes': [{'eye': [0, 0, 1]}]}", "nodes[0].eye: this setting cannot be given here"},
        {"{'confine': false, 'nodes': []}", "confine: this setting cannot be given here"},
        {"{'nodes': [{'transforms': [{'rotat': 1}]}]}",
         "transforms[0].rotat: unknown key; the nearest valid key is 'rotate'"},
        {"{'nodes': [{'transforms': [{'scale': 1, 'rotate-x': 1}]}]}", "an object with one key"},
        {"{'nodes': [{'transforms': [{'translate': [1, true, 0]}]}]}",
         "translate[1]: must be a number, not true"},
        {"{'nodes': [{'transforms': [{'rotate': [9, 0, 0, 0]}]}]}", "is 0,0,0"},
        {"{'nodes': [{'transforms': [{'scale': '1/0'}]}]}", "inf is not finite"},
        {"{'nodes': [{'transforms': [{'scale': '1,5'}]}]}", "the decimal mark is a point"},
        {"{'nodes': [{'transforms': [{'scale': '2 *'}]}]}",
         "expected a number or a name at the end"},
        {"{'nodes': [{'transforms': [{'scale': 1e200}, {'scale': 1e200}]}]}", "overflow"},
        {"{'nodes': [{'shape': 'cube', 'transforms': [{'scale': 1e308}]}]}",
         "size or its distance from the eye overflows"},
        {"{'nodes': {}}", "nodes: must be a list, not an object"},
        {"{'nodes': [3]}", "nodes[0]: must be an object, not a number"},
        {"{'shadow': 1, 'nodes': []}", "shadow: must be true or false"},
        {"{'nodes': [{'shape': 'cub'}]}", "shape: 'cub' is not one of"},
        {"{'nodes': [{'shape': {'radius': 1}}]}", "needs a 'type'"},
        {"{'parameters': {'t': {}}, 'nodes': [{'shape': {'type': 'cube', 'size': 't'}}]}",
         "cannot follow 't'"},
        {"{'nodes': [{'mesh': {'vertices': [[0, 0, 0]], 'faces': [[0, 0, 1]]}}]}",
         "mesh.faces[0][2]: must be a whole number below 1"},
        {"{'nodes': [{'model': 'absent.obj'}]}", NULL},
        {"{'nodes': [], 'definitions': {'spare': {'shap': 'cube'}}}",
         "definitions.spare.shap: unknown key"},
        {"{'nodes': [{'use': 'whel'}], 'definitions': {'wheel': {}}}", "the nearest is 'wheel'"},
        {"{'nodes': [], 'lights': [{}]}", "lights[0]: a light has either"},
        {"{'nodes': [], 'parameters': {'t': {'range': [2, 1]}}}",
         "parameters.t: the range must rise"},
        {"{'nodes': [], 'viewports': [{}, {'fov': 200}]}", "viewports[1]: the field of view"},
        {"{'nodes': [], 'near': 1, 'near': 2}", "duplicate"},
        {"{'version': 2, 'novelty': 1}", "the file is of version 2"},
        {"{\n'nodes': [,]}", "test.json: line 2,"},
        {"{}", "no 'nodes'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_stage_refused(cases[i][0], "", cases[i][1] ? ZS_ERROR_FORMAT : ZS_ERROR_IO,
                             cases[i][1] ? cases[i][1] : "nodes[0].model: absent.obj");
}

static void what_is_past_a_limit_is_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"{'definitions': {'a': {'use': 'a'}}, 'nodes': [{'use': 'a'}]}",
         "nest more than 128 deep"},
        {"{'nodes': [{'repeat': {'count': 2000}, 'children': [{'shape': 'cube', 'repeat': "
         "{'count': 2000}}]}]}",
         "more than 1000000 nodes"},
        {"{'nodes': [{'repeat': {'count': 9}, 'lights': [{'position': [0, 0, 0]}]}]}",
         "more than 8 lights"},
        {"{'nodes': [{'shape': {'type': 'sphere', 'slices': 5000}}]}", "outside 1..4096"},
        {"{'clip-plane': [[1,0,0,1], [1,0,0,2], [1,0,0,3], [1,0,0,4], [1,0,0,5]], 'nodes': "
         "[{'shape': 'cube',"
         " 'clip-plane': [[1,0,0,1], [1,0,0,2], [1,0,0,3], [1,0,0,4]]}]}",
         "more than 8 clip planes"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_stage_refused(cases[i][0], "", ZS_ERROR_FORMAT, cases[i][1]);
}

static void assert_names_its_node(const void *bytes, size_t size)
{
    file_write("SCENE.JSON", bytes, size);
    Scene *scene = NULL;
    zs_error error;
    assert_ok(scene_load("SCENE.JSON", NULL, &scene, &error), error);
    assert_string_equal(scene_object_name(scene, 0).text, "Tür?[2J");
    scene_destroy(scene);
}

static void a_file_reads_alike_however_it_was_saved(void **state)
{
    (void)state;
    static const char marked[] =
        "\xef\xbb\xbf{\"nodes\":\r\n\t[{\"name\": \"Tür\\u001b[2J\", \"shape\": \"CUBE\"}]}";
    static const char legacy[] =
        "{\"nodes\": [{\"name\": \"T\xfcr\\u001b[2J\", \"shape\": \"cube\"}]}\r";
    uint8_t utf16[2 * sizeof legacy] = {0xff, 0xfe};
    for (size_t i = 0; legacy[i]; i++)
        utf16[2 + 2 * i] = (uint8_t)legacy[i];
    assert_names_its_node(marked, strlen(marked));
    assert_names_its_node(legacy, strlen(legacy));
    assert_names_its_node(utf16, sizeof utf16);
}

static void confine_keeps_a_scene_to_its_own_folder(void **state)
{
    (void)state;
    file_write_text("outside.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    file_write_text("inner/scene.json", "{\"nodes\": [{\"model\": \"../outside.obj\"}]}");
    Scene *scene = NULL;
    zs_error error;
    assert_int_equal(
        scene_load("inner/scene.json", &(zs_load_desc){.confine = true}, &scene, &error),
        ZS_ERROR_IO);
    assert_ok(scene_load("inner/scene.json", NULL, &scene, &error), error);
    assert_contains(scene->assets[0]->path, "outside.obj");
    scene_destroy(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_transform_moves_a_point_as_its_formula_says),
        cmocka_unit_test(children_uses_and_repeats_share_one_mesh_and_inherit),
        cmocka_unit_test(flags_override_the_file_its_viewports_and_its_nodes),
        cmocka_unit_test(parameters_move_nodes_and_cameras_within_their_range),
        cmocka_unit_test(a_mistake_is_reported_with_its_path),
        cmocka_unit_test(what_is_past_a_limit_is_refused),
        scratch_test(a_file_reads_alike_however_it_was_saved),
        scratch_test(confine_keeps_a_scene_to_its_own_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
