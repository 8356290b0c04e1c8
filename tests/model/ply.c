/* The PLY reader. */
#include <string.h>

#include "loading.h"

#define TEXT_HEADER "ply\nformat ascii 1.0\n"
#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define FACE "element face 1\nproperty list uchar int vertex_indices\n"
#define ONE_FACE TEXT_HEADER "element vertex 3\n" XYZ FACE "end_header\n"
#define CORNERS "0 0 0\n1 0 0\n0 1 0\n"

typedef struct Type {
    const char *name;
    size_t size;
    bool is_real;
} Type;

static const Type types[] = {{"char", 1},   {"uint8", 1},         {"short", 2},
                             {"ushort", 2}, {"int32", 4},         {"uint", 4},
                             {"int64", 8},  {"float32", 4, true}, {"double", 8, true}};
static const char *const encodings[] = {"ascii", "binary_little_endian", "binary_big_endian"};

static void put_value(Buffer *file, int encoding, Type type, double value)
{
    if (encoding == 0)
        put_text(file, "%g ", value);
    else if (type.is_real)
        put_real(file, value, type.size, encoding == 2);
    else
        put_integer(file, (uint64_t)value, type.size, encoding == 2);
}

/* Faces come first and z before x, among properties that mean nothing. The data's first byte is LF.
 */
static void put_wedge(Buffer *file, int encoding, Type type, const char *newline)
{
    const char *name = type.name;
    const char *const lines[][3] = {{"ply"},
                                    {"format ", encodings[encoding], " 1.0"},
                                    {"comment end_header is below"},
                                    {"made by hand"},
                                    {"element face 8"},
                                    {"property uchar label"},
                                    {"property list uchar ", name, " vertex_index"},
                                    {"element vertex 6"},
                                    {"property ", name, " z"},
                                    {"property list ", name, " uchar extra"},
                                    {"property ", name, " x"},
                                    {"property ", name, " y"},
                                    {"element nothing 0"},
                                    {"end_header"}};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        put_text(file, "%s%s%s%s", lines[i][0], lines[i][1] ? lines[i][1] : "",
                 lines[i][2] ? lines[i][2] : "", newline);
    for (int i = 0; i < WEDGE_TRIANGLES; i++) {
        put_value(file, encoding, types[1], '\n');
        put_value(file, encoding, types[1], 3);
        for (int k = 0; k < 3; k++)
            put_value(file, encoding, type, wedge_triangles[i][k]);
        put_text(file, "%s", encoding ? "" : newline);
    }
    for (int i = 0; i < WEDGE_VERTICES; i++) {
        put_value(file, encoding, type, wedge_positions[i][2]);
        put_value(file, encoding, type, 1);
        put_value(file, encoding, types[1], 77);
        put_value(file, encoding, type, wedge_positions[i][0]);
        put_value(file, encoding, type, wedge_positions[i][1]);
        put_text(file, "%s", encoding ? "" : newline);
    }
}

static void every_encoding_type_and_line_ending_gives_the_same_wedge(void **state)
{
    (void)state;
    static const char *const newlines[] = {"\n", "\r\n", "\r"};
    for (size_t i = 0; i < 9 * COUNT_OF(types); i++) {
        Buffer file = {0};
        put_wedge(&file, i % 3, types[i / 9], newlines[i / 3 % 3]);
        assert_is_wedge(load_with("a.ply", file.data, file.size, (zs_load_desc){0}));
        assert_string_equal(warnings, "");
        assert_file_refused("a.ply", file.data, file.size - 4, i % 3 ? "cut short" : "line 28: ");
    }
}

static void plain_binary_triangles_are_checked_like_any_others(void **state)
{
    (void)state;
    Buffer file = {0};
    put_text(&file, "ply\nformat binary_little_endian 1.0\nelement vertex 6\n" XYZ
                    "element face 8\nproperty list uchar int vertex_indices\nend_header\n");
    for (int i = 0; i < 3 * WEDGE_VERTICES; i++)
        put_real(&file, wedge_positions[i / 3][i % 3], 4, false);
    for (int i = 0; i < 4 * WEDGE_TRIANGLES; i++)
        put_integer(&file, i % 4 ? wedge_triangles[i / 4][i % 4 - 1] : 3, i % 4 ? 4 : 1, false);
    assert_is_wedge(load_with("a.ply", file.data, file.size, (zs_load_desc){0}));
    assert_file_refused("a.ply", file.data, file.size - 1, "cut short");
    memset(file.data + file.size - 4, 0xFF, 4);
    assert_file_refused("a.ply", file.data, file.size, "vertex index -1 is out of range");
}

static void colours_are_scaled_by_their_type_and_made_linear(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"uchar", "255 188 0 0"},
                                           {"ushort", "65535 48316 0 65535"},
                                           {"float", "1 0.737255 0 1"},
                                           {"float", "255 188 0 255"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer file = {0};
        const char *type = cases[i][0];
        put_text(&file,
                 TEXT_HEADER "element vertex 1\n" XYZ
                             "property %s red\nproperty %s green\nproperty %s blue\n"
                             "property %s alpha\nend_header\n1 2 3 %s\n",
                 type, type, type, type, cases[i][1]);
        const zs_model *model = load_text("a.ply", file.data);
        assert_values(zs_model_part_draw(model, 0).colors.data, 1, 0.50289, 0, 1);
        assert_int_equal(model->materials[0].alpha_mode, ZS_ALPHA_OPAQUE);
    }
}

static void faces_carry_colours_and_texture_coordinates(void **state)
{
    (void)state;
    write_png("skin.png", 1, 1, (uint8_t[]){1, 2, 3, 255});
    const zs_model *model =
        load_text("a.ply", TEXT_HEADER "comment TextureFile skin.png\nelement vertex 3\n" XYZ FACE
                                       "property list uchar float texcoord\nproperty uchar "
                                       "red\nproperty uchar green\nproperty uchar blue\n"
                                       "end_header\n" CORNERS "3 0 1 2 6 0 0 1 0.25 0 1 0 0 255\n");
    assert_values(model->texcoords, 0, 1, 1, 0.75, 0, 0);
    assert_values(model->colors + 8, 0, 0, 1, 1);
    assert_non_null(model->materials[0].color_map.image);
}

static void strips_edges_and_clouds_are_read(void **state)
{
    (void)state;
    const zs_model *model =
        load_text("a.ply", TEXT_HEADER
                  "element vertex 4\n" XYZ "element tristrips 1\nproperty list int int "
                  "vertex_indices\nelement edge 1\nproperty int vertex1\n"
                  "property int vertex2\nend_header\n" CORNERS "1 1 0\n8 0 1 2 3 -1 0 1 2\n3 1\n");
    assert_true(model->triangle_count == 3 && model->line_count == 1 && model->lines[0] == 3);
    for (uint32_t i = 0; i < 3; i++)
        assert_near(area_vector(model, i).z, 0.5, 0);
    model = load_text("a.ply", TEXT_HEADER "element vertex 3\n" XYZ
                                           "end_header\n1 1 1\nnan nan nan\n2 2 2\n");
    assert_true(model->point_count == 2 && model->bounds.min.x == 1 && !model->normals);
    assert_contains(warnings, "left out 1 points");
}

static void bad_files_are_refused_with_the_place_and_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {TEXT_HEADER "element vertex 2000000000\n" XYZ "end_header\n",
         "line 3: the header states 2000000000"},
        {TEXT_HEADER "element vertex -1\nend_header\n", "line 3: expected the element's count"},
        {TEXT_HEADER "element vertex 1\nproperty real x\nend_header\n", "line 4: expected a type"},
        {TEXT_HEADER "element vertex 1\nproperty float a\nend_header\n1\n", "no x and y"},
        {TEXT_HEADER "element vertex 1\nproperty\u00a0float x\nend_header\n",
         "line 4: expected 'element' or"},
        {TEXT_HEADER "element vertex 1\n", "no end_header"},
        {"ply\nformat binary 1.0\nend_header\n", "line 2: expected ascii"},
        {ONE_FACE CORNERS "3 0 1 3\n", "line 13: vertex index 3 is out of range"},
        {ONE_FACE CORNERS "3 0 1 1.5\n", "index 1.5"},
        {ONE_FACE CORNERS "-3 0 1 2\n", "length"},
        {ONE_FACE "0 0 0\n1 0 0\n3 0 1 2\n", "line 12: more values"},
        {ONE_FACE "0 0 0\n1 inf 0\n0 1 0\n3 0 1 2\n", "line 11: a coordinate is not a finite"},
        {ONE_FACE "0 0 0,5\n1 0 0\n0 1 0\n3 0 1 2\n", "decimal comma"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_text_refused("a.ply", cases[i][0], cases[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_type_and_line_ending_gives_the_same_wedge),
        cmocka_unit_test(plain_binary_triangles_are_checked_like_any_others),
        cmocka_unit_test(colours_are_scaled_by_their_type_and_made_linear),
        scratch_test(faces_carry_colours_and_texture_coordinates),
        cmocka_unit_test(strips_edges_and_clouds_are_read),
        cmocka_unit_test(bad_files_are_refused_with_the_place_and_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
