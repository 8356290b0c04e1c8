/* OFF, lists of points, Gaussian splats and gzip, and files that are refused by name. */
#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

#include "loading.h"

#define CORNERS "0 0 0\n2 0 0\n0 1 0\n"

static void off_has_any_header_and_any_polygon(void **state)
{
    (void)state;
    static const char *const texts[] = {"OFF\n3 1 0\n" CORNERS "3 0 1 2\n",
                                        "OFF3 1 0\n" CORNERS "3 0 1 2",
                                        "# made by hand\n\nOFF # keyword\n3 1\n#\n" CORNERS
                                        "\n3 0 1 2 7 # by a colour map\n",
                                        "3 1 3\n" CORNERS "3 0 1 2\n",
                                        "OFF\n3\n1\n0\n" CORNERS "3 0 1 2\n",
                                        "4OFF\n3 1 0\n0 0 0 1\n4 0 0 2\n0 3 0 3\n3 0 1 2\n",
                                        "nOFF\n2\n3 1 0\n0 0\n2 0\n0 1\n3 0 1 2\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const zs_model *model = load_text("a.off", texts[i]);
        assert_near(area_vector(model, 0).z, 1, 0);
        assert_true(model->materials[0].is_default && !warnings[0]);
    }
    static Buffer text;
    put_text(&text, "OFF\n42 1 0\n");
    for (int i = 0; i < 40; i++)
        put_text(&text, "%d %d 0\n", i, i % 2);
    put_text(&text, "39 5 0\n0 5 0\n42");
    for (int i = 0; i < 42; i++)
        put_text(&text, " %d", i);
    const zs_model *model = load_text("upload", text.data);
    assert_int_equal(model->triangle_count, 40);
    for (uint32_t i = 0; i < 40; i++)
        assert_true(area_vector(model, i).z >= 0);
    assert_int_equal(load_text("a.off", "OFF\n3 0 0\n" CORNERS)->point_count, 3);
    assert_text_refused("a.off", "OFF\n3 1 0\n" CORNERS "3 0 1 3\n",
                        "line 6: vertex index 3 is out of range");
    assert_text_refused("a.off", "OFF\n3 2 0\n" CORNERS "3 0 1 2\n3 0 1 3", "line 7: vertex index");
    assert_text_refused("a.off", "OFF\n3 2 0\n" CORNERS, "cut short");
    assert_text_refused("a.off", "OFF\n300000000 1 0\n", "has only 18 bytes");
    assert_text_refused("a.off", "OFF\n1 0 0\n0,5 0 0\n", "decimal comma");
}

static void off_that_is_damaged_past_its_first_face_gets_a_warning(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"OFF\n3 2 0\n" CORNERS "3 0 1 2\n", "it states 2 faces, but has 1; is it cut short?"},
        {"OFF\n3 900 0\n" CORNERS "3 0 1 2\n3 0 2", "it states 900 faces, but has 1"},
        {"OFF\n3 1 0\n" CORNERS "3.0 0.0 1.0 2.0 1 0 0 red\n", "ignored 'red'"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const zs_model *model = load_text("a.off", cases[i][0]);
        assert_true(model->triangle_count == 1 && !model->colors);
        assert_near(area_vector(model, 0).z, 1, 0);
        assert_contains(warnings, cases[i][1]);
    }
}

static void off_colours_are_judged_by_their_values(void **state)
{
    (void)state;
    const zs_model *model = load_text(
        "a.off", "COFF\n3 1 0\n0 0 0 255 0 0 255\n2 0 0 0 255 0 255\n0 1 0 1 0 0 255\n3 0 1 2\n");
    assert_values(model->colors, 1, 0, 0, 1, 0, 1, 0, 1, 1 / 255.0 / 12.92, 0, 0, 1);
    model = load_text("a.off", "STCNOFF\n3 1 0\n0 0 0 0 1 0 1 0 0 0.5 9 9\n2 0 0 0 1 0 0 1 0 1 9 "
                               "9\n0 1 0 0 1 0 0 0 1 1 9 9\n3 0 1 2\n");
    assert_values(model->colors, 1, 0, 0, 0.5, 0, 1, 0, 1);
    assert_values(model->normals, 0, 1, 0);
    model = load_text("a.off", "OFF\n3 2 0\n" CORNERS "3 0 1 2 0 0 255\n3 2 1 0 255 0 0\n");
    assert_values(model->colors + 4 * model->triangles[0], 0, 0, 1, 1);
    assert_values(model->colors + 4 * model->triangles[3], 1, 0, 0, 1);
}

static void points_may_be_parted_and_headed_in_any_usual_way(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a.xyz", "1 2 3\n4 5 6"},
        {"a.XYZ", "# scan\n1,2,3\r\n4, 5, 6\r\n"},
        {"a.pts", "1\n1 2 3 -900\n1\n4 5 6 40\n"},
        {"a.csv", "\"id\";\"X\";\"Y\";\"Z\"\n7;1;2;3;\n8;4;5;6;\n"},
        {"a.txt", "//X Y Z\n1\t2\t3\n\n4\t5\t6\n"},
        {"a.csv", "A survey\nname,z,x,y\n-,m,m,m\nwell,3,1,2\ngate,6,4,5\n"},
        {"a.xyz", "# given as x y z\n1 2 3 8 a\n4 5 6 9 b"},
        {"a.csv", ",x,y,z\n0,1,2,3\n,,,\n1,4,5,6\n"},
        {"a.csv", "\"\",\"x\",\"y\",\"z\"\r\n\"1\",1,2,3\r\n\"2\",4,5,6\r\n"},
        {"a.csv", "Point ID, note, x, y, z\n7,old well,1,2,3\n8,\"gate, #2\",4,5,6\n"},
        {"a.csv", "id;a;b;x;y;z\n7;;;1;2;3\n8;9;;4;5;6\n"},
        {"a.csv", "X (m),Y (m),Z (m),time,code\n1,2,3,8,9\n4,5,6,8,9\n"},
        {"a.txt", "Point ID\tx\ty\tz\tscan time\n7\t1\t2\t3\t9\n8\t4\t5\t6\t9\n"},
        {"a.txt", "\tnote\tx\ty\tz\r\n0\told well\t1\t2\t3\r\n1\t\t4\t5\t6\r\n"},
        {"a.txt", "x\t\ty\t\tz\n1\t\t2\t\t3\n4.0000000\t5\t\t6\n"},
        {"a.txt", "id X (m) Y (m) Z[m]\n7 1 2 3\n8 4 5 6\n"},
        {"a.csv", "id,X (m),Y (m),Z (m)\n7,1,2,3\n8,4,5,6\n"},
        {"a.txt", "# point id\tx\ty\tz\n7\t1\t2\t3\n8\t4\t5\t6\n"},
        {"a.csv", "# id,x,y,z\n7,1,2,3\n8,4,5,6\n"},
        {"-", "1 2 3\n4 5 6\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const zs_model *model = load_text(cases[i][0], cases[i][1]);
        assert_true(model->point_count == 2 && !model->colors && !model->normals && !warnings[0]);
        assert_values(model->positions, 1, 2, 3, 4, 5, 6);
    }
    assert_int_equal(load_text("a.pts", "5\n1 2 3\nnan nan nan\n")->point_count, 1);
    assert_contains(warnings, "left out 1 points");
    assert_contains(warnings, "states 5 points, but has 2");
    assert_text_refused("a.xyz", "1,5 2,5 3,5\n",
                        "line 1: expected a coordinate, but found '1,5', with a decimal comma");
    assert_text_refused("a.csv", "\"1,5\",\"2,5\",\"3,5\"\n", "decimal comma");
    assert_text_refused("a.csv", "1,2,3,4\n1,,3,4\n", "line 2: expected a coordinate");
    assert_text_refused("a.xyz", "1;2;3\n1,5;2,5;3,5\n", "line 2: expected a coordinate");
    assert_text_refused("a.xyz", "1 2 3 4 5 6\n1 2 3 4\n",
                        "line 2: 4 values, where the first point has 6");
    assert_text_refused("a.xyz", "1\nwater\nO 0 0 0\n", "line 3: expected a coordinate");
    assert_text_refused("a.csv", "1,2,3\n#N/A,#N/A,#N/A\n", "line 2: ");
    assert_text_refused("a.csv", "1,2,3\n#N/A,2,3\n", "line 2: expected a coordinate");
    assert_text_refused("a.csv", "x,y,z\n#N/A,2,3\n1,2,3\n", "line 2: expected a coordinate");
    assert_text_refused("a.csv", "n,x,y,z\n1,1,2,3\n2,#N/A,2,3\n", "line 3: expected a coordinate");
    assert_text_refused("a.csv", "x,y,z\n,2,3\n1,2,3\n", "line 2: expected a coordinate");
    assert_text_refused("a.csv", "n/a,2,3\n1,2,3\n", "line 1: expected a coordinate");
    assert_int_equal(load_text("a.xyz", "Scan 1 of 2\n1 2 3\n")->point_count, 1);
}

static void a_row_that_has_only_its_index_is_no_count(void **state)
{
    (void)state;
    static const char *const cases[] = {"n,x,y,z\n8,1,2,3\n9,,,\n",
                                        "n;x;y;z\n1;#N/A;;\n2;1;2;3\n",
                                        "n\tx\ty\tz\n0\t1\t2\t3\n1\t\t\t\n",
                                        "n,x,y,z\n1,1,2,3\n2,#N/A,#N/A,#N/A\n",
                                        "t,x,y,z\n1,1,2,3\n1.5,,,\n",
                                        "n,x,y,z,i\n1,1,2,3,4\n2,,,,5\n",
                                        "x,y,z\n1,2,3\n4,,\n"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const zs_model *model = load_text("a.csv", cases[i]);
        assert_true(model->point_count == 1);
        assert_memory_equal(&model->bounds.min, &((zs_vec3){1, 2, 3}), sizeof(zs_vec3));
        assert_contains(warnings, "left out 1 points");
        assert_null(strstr(warnings, "cut short"));
    }
    assert_int_equal(load_text("a.pts", "# x y z\n1\n1 2 3\n1\n4 5 6\n")->point_count, 2);
    assert_string_equal(warnings, "");
}

static void counts_and_remarks_in_a_table_lose_no_point(void **state)
{
    (void)state;
    static const char *const cases[] = {
        "x,y,z\n2\n1,2,3\n4,5,6\n",      "//n,X,Y,Z\n2\n1,1,2,3\n2,4,5,6\n",
        "//X,Y,Z\n1\n1,2,3\n1\n4,5,6\n", "x,y,z\n1,2,3 #check!\n4,5,6 #outlier? maybe\n",
        "x,y,z,i\n1,2,3,\n4,5,6,#N/A\n", "the columns are x y z\nA,B,C\n1,2,3\n4,5,6\n"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(load_text("a.pts", cases[i])->point_count, 2);
        assert_null(strstr(warnings, "left out"));
        assert_null(strstr(warnings, "cut short"));
    }
}

static void columns_after_the_position_are_judged_by_their_values(void **state)
{
    (void)state;
    static const struct {
        const char *path, *text;
        bool has_colors, has_normals;
    } cases[] = {
        {"a.xyz", "0 0 0 255 0 0\n1 1 1 9 9 9", true, false},
        {"a.xyz", "0 0 0 1 0 0\n1 1 1 0 1 0", true, false},
        {"a.xyz", "0 0 0 1.0 0 0\n1 1 1 .5 .5 .5", true, false},
        {"a.xyz", "0 0 0 65535 0 0\n1 1 1 9 9 9", true, false},
        {"a.xyz", "0 0 0 255 0 0 255\n1 1 1 9 9 9 255", true, false},
        {"a.xyz", "0 0 0 17 255 0 0\n1 1 1 80 9 9 9", true, false},
        {"a.pts", "2\n0 0 0 -1200 255 0 0\n1 1 1 300 9 9 9", true, false},
        {"a.xyz", "0 0 0 0 .6 .8\n1 1 1 0 0 1", false, true},
        {"a.xyz", "0 0 0 255 0 0 0 .6 .8\n1 1 1 9 9 9 0 -1 0", true, true},
        {"a.xyz", "0 0 0 0 .6 .8 255 0 0\n1 1 1 0 -1 0 9 9 9", true, true},
        {"a.pts", "0 0 0 4 255 0 0 0 .6 .8\n1 1 1 5 9 9 9 0 -1 0", true, true},
        {"a.xyz", "x y z a b c nx ny nz Red Green Blue\n0 0 0 9 9 9 0 3 4 1 0 0", true, true}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const zs_model *model = load_text(cases[i].path, cases[i].text);
        assert_that(!model->colors == !cases[i].has_colors &&
                        !model->normals == !cases[i].has_normals,
                    "%s", cases[i].text);
        if (model->colors)
            assert_values(model->colors, 1, 0, 0, 1);
        if (model->normals)
            assert_values(model->normals, 0, 0.6, 0.8);
    }
}

#define PLY_POINT(type, a, b, c)                                                                   \
    "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float " \
    "z\n"                                                                                          \
    "property " type " " a "\nproperty " type " " b "\nproperty " type " " c                       \
    "\nend_header\n0 0 0 "

static void splats_are_coloured_points_with_a_warning(void **state)
{
    (void)state;
    assert_values(
        load_text("a.ply", PLY_POINT("float", "f_dc_0", "f_dc_1", "f_dc_2") "9 0 -1.7724539\n")
            ->colors,
        1, 0.21404, 0, 1);
    assert_contains(warnings, "Gaussian splats");
}

static void wide_ply_colours_are_judged_by_their_values(void **state)
{
    (void)state;
    assert_values(
        load_text("a.ply", PLY_POINT("ushort", "red", "green", "blue") "255 0 0\n")->colors, 1, 0,
        0, 1);
    assert_values(
        load_text("a.ply", PLY_POINT("float", "red", "green", "blue") "65535 32767.5 0\n")->colors,
        1, 0.21404, 0, 1);
}

static void put_gzip(Buffer *buffer, const char *text, size_t size)
{
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(6);
    const size_t packed = libdeflate_gzip_compress(
        compressor, text, size, buffer->data + buffer->size, sizeof buffer->data - buffer->size);
    libdeflate_free_compressor(compressor);
    assert_true(packed > 0);
    buffer->size += packed;
}

static void gzip_of_any_model_is_read_within_a_limit(void **state)
{
    (void)state;
    enum { BOMB = 48 << 20 };
    static Buffer gzip;
    char *blanks = memset(allocate_or_fail(BOMB, 1), '\n', BOMB);
    put_gzip(&gzip, "3 1 0\n" CORNERS, strlen("3 1 0\n" CORNERS));
    put_gzip(&gzip, blanks, 1 << 20);
    put_gzip(&gzip, "3 0 1 2", 7);
    const zs_model *model = load_with("a.off.GZ", gzip.data, gzip.size, (zs_load_desc){0});
    assert_string_equal(model->format, "off");
    assert_near(area_vector(model, 0).z, 1, 0);
    assert_file_refused("a.off.gz", gzip.data, gzip.size - 5, "damaged or cut short");
    gzip.size = 0;
    put_gzip(&gzip, blanks, BOMB);
    free(blanks);
    assert_file_refused("a.stl", gzip.data, gzip.size, "unpacks to more than the limit");
}

static void binary_stl_with_a_trailing_newline_needs_no_name(void **state)
{
    (void)state;
    static const char stl[84 + 50 + 1] = {[80] = 1, [134] = '\n'};
    assert_string_equal(load_with("-", stl, sizeof stl, (zs_load_desc){0})->format, "stl");
}

static void what_holds_no_mesh_is_refused_with_the_remedy(void **state)
{
    (void)state;
    static const char step[] = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\n";
    assert_text_refused("a.step", step, "STEP file");
    assert_text_refused("a.stl", step, "export it as 3MF");
    assert_text_refused("a.7z", "7z\xBC\xAF\x27\x1C", "unpack it first");
    assert_text_refused("a.3mf", "hello", "not a 3MF file");
    static Buffer text;
    put_text(&text, "#%252s\no mustard\nv 0 0 0\n", "");
    assert_memory_equal(text.data + 257, "ustar", 5);
    assert_int_equal(load_text("a.obj", text.data)->point_count, 1);
    text.data[262] = '\0';
    assert_file_refused("a.obj", text.data, text.size, "tar archive");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(off_has_any_header_and_any_polygon),
        scratch_test(off_that_is_damaged_past_its_first_face_gets_a_warning),
        scratch_test(off_colours_are_judged_by_their_values),
        scratch_test(points_may_be_parted_and_headed_in_any_usual_way),
        scratch_test(a_row_that_has_only_its_index_is_no_count),
        scratch_test(counts_and_remarks_in_a_table_lose_no_point),
        scratch_test(columns_after_the_position_are_judged_by_their_values),
        scratch_test(splats_are_coloured_points_with_a_warning),
        scratch_test(wide_ply_colours_are_judged_by_their_values),
        scratch_test(gzip_of_any_model_is_read_within_a_limit),
        scratch_test(binary_stl_with_a_trailing_newline_needs_no_name),
        scratch_test(what_holds_no_mesh_is_refused_with_the_remedy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
