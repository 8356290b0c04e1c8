/* What the command takes in: pipes, files that crash a library, lists of poses, and sidedness. */
#include <stdio.h>
#include <string.h>

#include "tool.h"

#define RENDER "zspan render --size 48 "

static void standard_input_and_pipes_are_read(void **state)
{
    (void)state;
    file_write_text("t.obj", TRIANGLE_OBJ);
    assert_runs(RENDER "t.obj -o t.png && cat t.obj | " RENDER "- -o - | cmp - t.png");
    assert_runs("gzip -c t.obj | " RENDER "/dev/stdin -o - | cmp - t.png");
    assert_runs("mkfifo pipe && { cat t.obj >pipe & } && " RENDER "pipe -o - | cmp - t.png");
    assert_runs("echo '{\"nodes\": [{\"model\": \"t.obj\"}]}' | " RENDER "- -o - | cmp - t.png");
    assert_runs("gzip -k t.obj && " RENDER
                "t.obj.gz - -o '{name}-{ext}.png' <t.obj && cmp t-obj.gz.png stdin-.png");
    assert_runs(
        "echo '{\"parameters\": {\"asset\": {}}, \"nodes\": [{\"model\": \"t.obj\"}]}' | " RENDER
        "- -o - | cmp - t.png");
    assert_says(1, "zspan info - </dev/null", "-: the file is empty");
    assert_says(1, "echo '{\"nodes\": [{\"model\": \"pipe\"}]}' | zspan info -",
                "no such regular file");
}

static void an_input_without_a_folder_finds_its_files_in_the_working_one(void **state)
{
    (void)state;
    file_write_text("t.obj", "mtllib t.mtl\nusemtl red\n" TRIANGLE_OBJ);
    file_write_text("t.mtl", "newmtl red\nKd 1 0 0\n");
    assert_runs(RENDER "t.obj -o t.png && for input in - /dev/stdin /dev/fd/0; do " RENDER
                       "$input -o - <t.obj | cmp - t.png && cat t.obj | " RENDER
                       "$input --confine -o - | cmp - t.png || exit 1; done");
}

static void a_library_that_fails_costs_one_line_and_one_input(void **state)
{
    (void)state;
#ifndef ZSPAN_HAS_ASSIMP
    skip();
#endif
    static const char *const cases[][2] = {
        {"abort.fbx", "abort.fbx: cannot read it: assimp crashed (Aborted)"},
        {"kill.fbx", "assimp was killed"},
        {"slow.fbx", "within its limit of 10 seconds"},
        {"slow.IFC", "within its limit of 120 seconds"},
        {"greedy.fbx", "greedy.fbx: out of memory"}};
    file_write_text("t.obj", TRIANGLE_OBJ);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char line[256];
        (void)snprintf(line, sizeof line,
                       "export LD_LIBRARY_PATH=\"$BUILD/tests/broken\"; echo x >%s; " RENDER
                       "%s t.obj -o '{name}.png'",
                       cases[i][0], cases[i][0]);
        assert_says(1, line, cases[i][1]);
        assert_int_equal(remove("t.png"), 0);
    }
}

#define NEAR "1 0 0 0 0 -1 0 0 0 0 -1 4"
#define FAR "1 0 0 0 0 -1 0 0 0 0 -1 7"
#define POSES RENDER "t.obj --poses p.csv -o 'p{frame:1}.png'"

static void pose_lists_come_from_spreadsheets(void **state)
{
    (void)state;
    static const char *const lists[] = {
        "a,b,c,d,e,f,g,h,i,j,k,l\r\n1,0,0,0,0,-1,0,0,0,0,-1,4,,\r\n,,,,\r\n1,0,0,0,0,-1,0,0,0,0,-1,"
        "7",
        "sep=;\n;;;\n\"r "
        "1\";r2;r3;x;r4;r5;r6;y;r7;r8;r9;z;\n1;0;0;0;0;-1;0;0;0;0;-1;4;\n\"1\";\"0\";0;0;0;-1;0;0;"
        "0;0;-1;\"7.0\"\n",
        "0,1,2,3,4,5,6,7,8,9,10,11\n\"1\",\"0\",\"0\",\"0\",\"0\",\"-1\",\"0\",\"0\",\"0\",\"0\","
        "\"-1\",\"4\"\n\"\",\"\"\n" FAR,
        "#NOTE!\n#########\n### 2 poses, #1 first\n" NEAR " #near; or #N/A\n#" FAR "\n" FAR "\n"};
    file_write_text("t.obj", TRIANGLE_OBJ);
    assert_runs(RENDER "t.obj --pose '" NEAR "' -o near.png && " RENDER "t.obj --pose '" FAR
                       "' -o far.png");
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        file_write_text("p.csv", lists[i]);
        assert_runs(POSES " && cmp p0.png near.png && cmp p1.png far.png && rm p0.png p1.png");
        assert_false(file_exists("p2.png"));
    }
}

static void a_row_that_would_shift_the_frames_is_refused_by_its_line(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {NEAR "\n#N/A,#N/A\n", "p.csv: line 2: '#N/A' is a spreadsheet's error"},
        {"#DIV/0!\n" NEAR, "line 1: '#DIV/0!'"},
        {NEAR "\n\"#WERT!\";0;0\n", "line 2: '#WERT!'"},
        {NEAR "\n####\t0\t0\n", "line 2: '####'"},
        {NEAR " #REF! 0 0 1\n", "line 1: '#REF!'"},
        {"NA,NA,NA,NA,NA,NA,NA,NA,NA,NA,NA,NA\n" NEAR, "line 1: 'NA' is not a number"},
        {NEAR "\na,b,c,d,e,f,g,h,i,j,k,l\n", "line 2: 'a' is not a number"},
        {"1;0;0;0;0;-1;0;0;0;0;-1;4,5\n",
         "line 1: '1;0;0;0;0;-1;0;0;0;0;-1;4,5' has a decimal comma"},
        {"1,0,0,0,0,-1,0,0,0,-1,\"4,5\"\n", "decimal comma"},
        {"1;0;0;0;;0;-1;0;0;0;0;-1;4\n", "line 1: a number is missing"}};
    file_write_text("t.obj", TRIANGLE_OBJ);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        file_write_text("p.csv", cases[i][0]);
        assert_says(1, POSES, cases[i][1]);
    }
}

/* A triangle that faces +z. */
static void write_gltf(const char *path, const char *material)
{
    char text[1024];
    (void)snprintf(
        text, sizeof text,
        "{\"asset\": {}, \"buffers\": [{\"uri\": \"data:;base64,AAAAAgAAAAEA\"}], \"bufferViews\": "
        "[{\"buffer\": 0, \"byteLength\": 9}],"
        "\"accessors\": [{\"bufferView\": 0, \"count\": 3, \"type\": \"VEC3\", \"componentType\": "
        "5121}], \"materials\": [{%s}],"
        "\"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": 0}, \"material\": 0}]}]}",
        material);
    file_write_text(path, text);
}

static void a_single_sided_material_is_culled_unless_told_otherwise(void **state)
{
    (void)state;
    write_gltf("one.json", "");
    write_gltf("two.gltf", "\"doubleSided\": true");
    assert_runs(RENDER "one.json --view front -o a.png && " RENDER
                       "two.gltf --view front -o - | cmp - a.png");
    assert_says(0, RENDER "one.json --view back --style hidden-line -o a.png",
                "single-sided and seen from behind");
    assert_runs(RENDER "one.json --view back --cull none -o a.png && " RENDER
                       "two.gltf --view back -o - | cmp - a.png");
    assert_runs(RENDER "one.json --view back --style wire -o a.png");
    assert_runs(RENDER "one.json --view back --clip-plane 1,0,0,-0.5 -o a.png");
}

static void a_fully_transparent_picture_says_so(void **state)
{
    (void)state;
    file_write_text("t.obj", "mtllib t.mtl\nusemtl m\n" TRIANGLE_OBJ);
    file_write_text("t.mtl", "newmtl m\nKd 1 0 0\nd 0\n");
    assert_says(0, RENDER "t.obj -o a.png", "every material is fully transparent");
    write_gltf(
        "cut.gltf",
        "\"alphaMode\": \"MASK\", \"pbrMetallicRoughness\": {\"baseColorFactor\": [1, 0, 0, 0.4]}");
    assert_says(0, RENDER "cut.gltf --background transparent -o a.png",
                "every material is fully transparent");
    file_write_text("t.mtl", "newmtl m\nKd 1 1 1\n");
    assert_says(0, RENDER "t.obj --lighting off --background white -o a.png",
                "colour of the background");
}

static void a_scene_file_holds_a_dxf_upright_as_it_always_has(void **state)
{
    (void)state;
#ifndef ZSPAN_HAS_ASSIMP
    skip();
#endif
    file_write_text("a.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n8\n0\n10\n0\n20\n0\n30\n0\n11\n1\n2"
                             "1\n2\n31\n3\n0\nENDSEC\n0\nEOF\n");
    file_write_text("a.json", "{\"nodes\": [{\"model\": \"a.dxf\"}]}");
    json_t *list = json_from("zspan info --json a.dxf a.json");
    assert_true(number_at(list, "0.bounds.max.1") == 2 && number_at(list, "0.bounds.max.2") == 3);
    assert_true(number_at(list, "1.bounds.max.1") == 3 && number_at(list, "1.bounds.min.2") == -2);
    json_decref(list);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(standard_input_and_pipes_are_read),
        scratch_test(an_input_without_a_folder_finds_its_files_in_the_working_one),
        scratch_test(a_library_that_fails_costs_one_line_and_one_input),
        scratch_test(pose_lists_come_from_spreadsheets),
        scratch_test(a_row_that_would_shift_the_frames_is_refused_by_its_line),
        scratch_test(a_single_sided_material_is_culled_unless_told_otherwise),
        scratch_test(a_fully_transparent_picture_says_so),
        scratch_test(a_scene_file_holds_a_dxf_upright_as_it_always_has),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
