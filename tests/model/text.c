/* Text as people save it, numbers, and files that are not what they are called. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <uchar.h>

#include "loading.h"
#include "model/scan.h"
#include "support/random.h"

static void put_character(Buffer *file, char32_t character, size_t unit_size, bool big_endian)
{
    if (unit_size == 2 && character > 0xFFFF) {
        put_integer(file, 0xD800 + ((character - 0x10000) >> 10), 2, big_endian);
        character = 0xDC00 + (character & 0x3FF);
    }
    put_integer(file, character, unit_size, big_endian);
}

static void wide_encodings_give_the_same_model_and_names(void **state)
{
    (void)state;
    static const char32_t *const texts[] = {
        U"\uFEFFo é𝄞\rv 0 0 0\rv 1 0 0\rv 0 1 0\rf 1 2 3",
        U"\uFEFFsolid é𝄞\r\nfacet\r\nouter loop\r\nvertex 0 0 0\r\nvertex 1 0 0\r\nvertex 0 1 "
        U"0\r\nendloop\r\nendfacet\r\nendsolid",
        U"\uFEFFply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float "
        U"y\nelement face 1\n"
        U"property list uchar int vertex_indices\nend_header\n0 0\n1 0\n0 1\n3 0 1 2\n\x1A"};
    static const char *const paths[] = {"a.obj", "a.stl", "a.ply"};
    for (size_t i = 0; i < 8 * COUNT_OF(texts); i++) {
        Buffer file = {0};
        for (const char32_t *at = texts[i / 8] + i % 2; *at; at++)
            put_character(&file, *at, i & 2 ? 4 : 2, i & 4);
        const zs_model *model = load_with(paths[i / 8], file.data, file.size, (zs_load_desc){0});
        assert_near(area_vector(model, 0).z, 0.5, 0);
        assert_string_equal(model->object_names[0], i / 8 < 2 ? "é𝄞" : "");
    }
}

static void names_become_printable_utf8(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"Geh\xE4use \x80", "Gehäuse €"},
                                           {"Gehäuse", "Gehäuse"},
                                           {"\x1B[2Ja\x7F\xC2\x9B", "[2Ja?\?"},
                                           {"a\x1B]0;b", "a?]0;b"},
                                           {"\"a b\"", "a b"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer file = {0};
        put_text(&file, "\xEF\xBB\xBF" THREE_VERTICES "o %s\r\nf 1 2 3", cases[i][0]);
        assert_string_equal(load_text("a.obj", file.data)->object_names[0], cases[i][1]);
    }
}

static void files_that_are_something_else_are_named(void **state)
{
    (void)state;
    static const char *const paths[] = {"a.obj", "a.stl", "a.ply", "a.glb"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        assert_text_refused(paths[i],
                            "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n",
                            "Git LFS pointer");
        assert_text_refused(paths[i], "\n<!DOCTYPE HTML>\n<p>Sign in", "web page");
        assert_text_refused(paths[i], "", "empty");
    }
    assert_file_refused("a.stl", "PK\3\4\0\0\1", 7, "archive");
    assert_file_refused("a.obj", "glTF\2\0\0\0\1", 9, "GLB has no JSON chunk");
    assert_file_refused("a.obj", "RIFF\2\0\0\0\1", 9, "not an OBJ");
    assert_string_equal(load_text("download", THREE_VERTICES "f 1 2 3")->format, "obj");
}

static void only_regular_files_are_opened(void **state)
{
    (void)state;
    zs_model *model = NULL;
    zs_error error;
    assert_int_equal(mkfifo("pipe.obj", 0600), 0);
    assert_int_equal(zs_model_load("pipe.obj", NULL, &model, &error), ZS_ERROR_IO);
    assert_contains(error.message, "not a regular file");
    assert_int_equal(zs_model_load("no\nne.obj", NULL, &model, &error), ZS_ERROR_IO);
    assert_contains(error.message, "no?ne.obj: cannot open");
    file_write_text("pièce 零件/a.OBJ", THREE_VERTICES "f 1 2 3");
    assert_int_equal(load_with("pièce 零件/a.OBJ", NULL, 0, (zs_load_desc){0})->triangle_count, 1);
}

static void numbers_agree_with_strtod(void **state)
{
    (void)state;
    Random random = {5};
    for (int i = 0; i < 200000; i++) {
        char text[160] = {0};
        const int digits = random_int(&random, 0, 24);
        const int exponent = random_int(&random, -30, 30);
        const double number =
            random_real(&random, -10, 10) * pow(10, i % 2 ? exponent / 6 : exponent);
        const int length = snprintf(text, 100, i % 4 < 2 ? "%.*f" : "%+.*E", digits, number);
        double value = 0;
        assert_ptr_equal(scan_real(text, &value), text + length);
        const bool is_exact = i % 2 && digits <= 8;
        assert_near(value, strtod(text, NULL), is_exact ? 0 : 5e-16 * fabs(value));
    }
}

static void odd_numbers_are_read_or_refused_whole(void **state)
{
    (void)state;
    static const struct {
        char text[64];
        double value;
    } good[] = {{".5", 0.5},
                {"-5.", -5},
                {"1d2", 100},
                {"1e+002", 100},
                {"1e-999", 0},
                {"0e99999999999999999999", 0},
                {"000000000000000000000007#", 7}};
    static const char bad[][64] = {"",      "-",   ".",    "e5",  "1e",  "1e+",
                                   "1.2.3", "1,5", "0x10", "--1", "1-2", "1\xB0"};
    double value = 0;
    for (size_t i = 0; i < COUNT_OF(good); i++)
        assert_that(scan_real(good[i].text, &value) && value == good[i].value, "%s", good[i].text);
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_that(!scan_real(bad[i], &value), "%s", bad[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wide_encodings_give_the_same_model_and_names),
        cmocka_unit_test(names_become_printable_utf8),
        cmocka_unit_test(files_that_are_something_else_are_named),
        scratch_test(only_regular_files_are_opened),
        cmocka_unit_test(numbers_agree_with_strtod),
        cmocka_unit_test(odd_numbers_are_read_or_refused_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
