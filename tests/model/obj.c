/* The OBJ reader. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "loading.h"

static void every_spelling_gives_the_same_wedge(void **state)
{
    (void)state;
    static const struct {
        const char *vertex, *face;
        int first_index;
    } spellings[] = {
        {"v %g %g %g\n", "f %d %d %d\n", 1},
        {"\tv\t%+.3E\t%#.0f  %g # corner\n\n", " f  %d\t%d %d#face\n", 1},
        {"v %g \\\n %g\\\r\n%g\n# C:\\folder\\\n", "f %d \\ \n%d %d\n", 1},
        {"V %.25f %g %g 1.0\n", "F %d %d %d \r\n", -WEDGE_VERTICES},
        {"v %g %g %g 0.1 0.2 0.3\nvt 0\nvn 0 0 1\n", "s off\nf %d/1 %d//2 %d/3/4\n", 1},
        {"v %g %g %g\n", "f %d/ %d// %d/7/0\n", 1},
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        Buffer file = {0};
        const int first = spellings[i].first_index;
        for (const float(*v)[3] = wedge_positions; v < wedge_positions + WEDGE_VERTICES; v++)
            put_text(&file, spellings[i].vertex, (*v)[0], (*v)[1], (*v)[2]);
        for (const uint8_t(*t)[3] = wedge_triangles; t < wedge_triangles + WEDGE_TRIANGLES; t++)
            put_text(&file, spellings[i].face, (*t)[0] + first, (*t)[1] + first, (*t)[2] + first);
        assert_is_wedge(load_with("a.obj", file.data, file.size - 1, (zs_load_desc){0}));
        assert_string_equal(warnings, "");
    }
}

static void bad_files_are_refused_with_the_line_and_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {THREE_VERTICES "f 1 2 4\n", "line 4: vertex index 4 is out of range: the file has 3"},
        {THREE_VERTICES "f 0 1 2\n", "line 4: vertex index 0"},
        {THREE_VERTICES "f -4 1 2\nv 1 1 1\n", "line 4: vertex index -4"},
        {THREE_VERTICES "f 1 2 4294967297\n", "index 4294967297"},
        {THREE_VERTICES "f 1 2 99999999999999999999999\n", "out of range"},
        {THREE_VERTICES "vt 0 0\nf 1/1 2/2 3/1\n", "line 5: texture coordinate index 2"},
        {THREE_VERTICES "f 1 2.5 3\n", "'2.5'"},
        {THREE_VERTICES "f 1 2", "cut short"},
        {"v 0 \\\n 0 0\nv nan 0 0\n", "line 3: expected a finite number"},
        {"v 1.#QNAN 0 0\n", "finite"},
        {"v 1e38 0 0\n", "within 1e37"},
        {"v 0,5 1 2\n", "decimal comma"},
        {"v 0 1 2,5\n", "decimal comma"},
        {"vt 0,5 1\n", "decimal comma"},
        {"v 1 2\nv 1 2 3\n", "line 1: expected a coordinate, but the line ends"},
        {"v 1 2 3x\n", "'3x'"},
        {"v\u00a01 2 3\n", "an OBJ statement"},
        {"# nothing\n", "no geometry"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_text_refused("a.obj", cases[i][0], cases[i][1]);
}

static void faces_may_come_before_their_vertices(void **state)
{
    (void)state;
    assert_near(area_vector(load_text("a.obj", "f 1 2 3\n" THREE_VERTICES), 0).z, 0.5, 0);
}

static void lines_points_and_clouds_are_read(void **state)
{
    (void)state;
    const zs_model *model = load_text("a.obj", THREE_VERTICES "v 9 9 9\nl 1 2 3\np 3 1\nf 1 2 3\n");
    assert_true(model->line_count == 2 && model->point_count == 2 && model->part_count == 3);
    assert_memory_equal(model->lines, ((uint32_t[]){0, 1, 1, 2}), 4 * sizeof(uint32_t));
    assert_near(model->bounds.max.x, 1, 0);
    assert_null(zs_model_part_draw(model, 1).normals.data);

    model = load_text("a.obj", "v 1 2 3 255 0 0\nvn 0 2 0\nv 4 5 6\nvn 1 0 0\n");
    assert_int_equal(model->point_count, 2);
    assert_values(zs_model_part_draw(model, 0).normals.data, 0, 1, 0, 1, 0, 0);
    assert_values(model->colors, 1, 0, 0, 1, 0.6, 0.6, 0.6, 1);
}

static void seams_split_vertices_and_missing_normals_are_computed(void **state)
{
    (void)state;
    const zs_model *model =
        load_text("a.obj", THREE_VERTICES "vt 0.25 0\nvt 1 0.75\nvn 1 0 0\nvn nan nan nan\n"
                                          "f 1/1/1 2/1/1 3/1/1\nf 1/2/2 2/1/1 3/2/2\n");
    assert_int_equal(model->vertex_count, 5);
    assert_values(model->texcoords + 2 * model->triangles[0], 0.25, 1);
    assert_values(model->texcoords + 2 * model->triangles[3], 1, 0.25);
    assert_values(model->normals + 3 * model->triangles[0], 1, 0, 0);
    assert_values(model->normals + 3 * model->triangles[3], 0, 0, 1);
}

static void objects_are_named_by_o_or_else_by_g(void **state)
{
    (void)state;
    const zs_model *model =
        load_text("a.obj", THREE_VERTICES "o unused\no left arm\ng x\nf 1 2 3\ng y\nf 1 2 3\n"
                                          "o Part #2\nf 1 2 3\no left arm\nf 1 2 3\n");
    assert_true(model->object_count == 2 && model->part_count == 3 && model->parts[2].object == 0);
    assert_string_equal(model->object_names[0], "left arm");
    assert_string_equal(model->object_names[1], "Part #2");
    assert_int_equal(zs_model_part_draw(model, 2).first_id, 3);
    model = load_text("a.obj",
                      THREE_VERTICES "o all\ng x\nf 1 2 3\ng y # note\nf 1 2 3\ncurv 0 1 1 2\n");
    assert_string_equal(model->object_names[1], "y");
    assert_contains(warnings, "skipped 'curv'");
}

static void a_file_of_many_chunks_reads_as_one(void **state)
{
    (void)state;
    enum { QUADS = 20000 };
    char *text = allocate_or_fail(QUADS, 128);
    size_t size = 0;
    for (int i = 0; i < QUADS; i++) {
        if (i % 1000 == 0)
            size += sprintf(text + size, "o block%d\n", i / 1000);
        size += sprintf(text + size, "v %d 0 0\nv %d.5 0 0\nv %d.5 1 0\nv %d 1 0%s\nvt %d 0\n%s\n",
                        i, i, i, i, i == QUADS / 2 ? " 0 1 0" : "", i,
                        i < QUADS / 2 ? "f -4 -3 -2\nf -4 -2 -1" : "f -4/-1 -3/-1 -2/-1 -1/-1");
    }
    for (uint32_t threads = 1; threads <= 7; threads += 3) {
        const zs_model *model = load_with("a.obj", text, size, (zs_load_desc){.threads = threads});
        assert_true(model->triangle_count == 2 * QUADS && model->part_count == QUADS / 1000);
        assert_int_equal(model->parts[13].first, 26000);
        assert_values(model->colors + 4 * (2 * QUADS + 3), 0, 1, 0, 1, 0.6);
        for (uint32_t i = 0; i < QUADS; i++) {
            assert_near(model->positions[3 * model->triangles[6 * i + 4]], i + 0.5, 0);
            assert_near(model->texcoords[2 * model->triangles[6 * i]], i < QUADS / 2 ? 0 : i, 0);
            assert_int_equal(model->edge_flags[6 * i + 2], i < QUADS / 2);
        }
    }
    size += sprintf(text + size, "f 1 2 x\n");
    assert_file_refused("a.obj", text, size, "line 130021: ");
    free(text);
}

static void our_own_models_are_closed_and_load_without_warnings(void **state)
{
    (void)state;
    static const char *const paths[] = {SOURCE_DIR "/assets/knot.obj",
                                        SOURCE_DIR "/assets/gear.obj"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        zs_model *model = load_with(paths[i], NULL, 0, (zs_load_desc){0});
        assert_string_equal(warnings, "");
        assert_int_equal(zs_model_find_edges(model, 180, NULL), ZS_OK);
        assert_true(model->edge_count == 0 && signed_volume(model) > 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_gives_the_same_wedge),
        cmocka_unit_test(bad_files_are_refused_with_the_line_and_cause),
        cmocka_unit_test(faces_may_come_before_their_vertices),
        cmocka_unit_test(lines_points_and_clouds_are_read),
        cmocka_unit_test(seams_split_vertices_and_missing_normals_are_computed),
        cmocka_unit_test(objects_are_named_by_o_or_else_by_g),
        cmocka_unit_test(a_file_of_many_chunks_reads_as_one),
        cmocka_unit_test(our_own_models_are_closed_and_load_without_warnings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
