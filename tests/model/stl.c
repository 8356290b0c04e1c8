/* The STL readers. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "loading.h"

static const Buffer *binary_wedge(const char *header, uint32_t count, uint16_t color)
{
    static Buffer file;
    file.size = 0;
    put_text(&file, "%-80s", header);
    put_integer(&file, count, 4, false);
    for (int i = 0; i < WEDGE_TRIANGLES; i++) {
        for (int k = -3; k < 9; k++)
            put_real(&file, k < 0 ? NAN : wedge_positions[wedge_triangles[i][k / 3]][k % 3], 4,
                     false);
        put_integer(&file, color, 2, false);
    }
    return &file;
}

static zs_model *load_buffer(const char *path, const Buffer *file, size_t extra)
{
    return load_with(path, file->data, file->size + extra, (zs_load_desc){0});
}

static void binary_is_known_by_its_size_whatever_its_header_or_name(void **state)
{
    (void)state;
    const zs_model *model =
        load_buffer("a.dat", binary_wedge("solid part\nfacet normal", 8, 0x2020), 0);
    assert_is_wedge(model);
    assert_true(model->up == ZS_AXIS_Z && !model->colors && !warnings[0]);
    assert_string_equal(model->format, "stl");
    assert_is_wedge(load_buffer("a.STL", binary_wedge("solid part", 8, 0), 1));
}

static void an_unset_count_is_a_warning_and_a_short_file_an_error(void **state)
{
    (void)state;
    for (int i = 0; i < 2; i++) {
        assert_is_wedge(load_buffer("a.stl", binary_wedge("solid", i ? UINT32_MAX : 0, 0), 0));
        assert_contains(warnings, "count at byte 80 is not set");
    }
    assert_file_refused("a.stl", binary_wedge("", 8, 0)->data, 300,
                        "byte 300: the file ends after 4 of the 8");
    assert_file_refused("a.stl", binary_wedge("", 2000000000, 0)->data, 484, "8 of the 2000000000");
    assert_file_refused("a.stl", binary_wedge("", 0, 0)->data, 84, "no geometry");
    Buffer file = *binary_wedge("", 8, 0);
    memset(file.data + 84 + 50 + 12, 0xFF, 4);
    assert_file_refused("a.stl", file.data, file.size, "byte 146: a coordinate is not a finite");
}

static void facet_colours_follow_both_conventions(void **state)
{
    (void)state;
    assert_values(load_buffer("a.stl", binary_wedge("", 8, 0x801F), 0)->colors, 0, 0, 1, 1);
    assert_values(load_buffer("a.stl", binary_wedge("COLOR=\1\xFF\1\xFF", 8, 0x001F), 0)->colors, 1,
                  0, 0, 1);
    assert_values(load_buffer("a.stl", binary_wedge("COLOR=\1\xFF\1\xFF", 8, 0x801F), 0)->colors,
                  0.0003, 1);
}

static void text_is_read_in_any_case_and_layout(void **state)
{
    (void)state;
    static const char *const spellings[][4] = {
        {"solid a\n", "  facet normal 0 0 0\n    outer loop\n", "      vertex %e %e %e\n",
         "    endloop\n  endfacet\n"},
        {"SOLID\r\n", "FACET NORMAL -nan 1.#IND 0,0\r\nOUTER LOOP\r\n", "VERTEX\t%E\t%E\t%E\r\n",
         "END LOOP\r\nEND FACET\r\n"},
        {"solid one line ", "facet normal 0 0 1 outer loop ", "vertex %g %g %g ",
         "endloop endfacet "},
    };
    for (size_t s = 0; s < COUNT_OF(spellings); s++) {
        Buffer file = {0};
        for (int i = 0; i < WEDGE_TRIANGLES; i++) {
            put_text(&file, "%s%s%s", i == 5 ? "endsolid\n" : "", i % 5 == 0 ? spellings[s][0] : "",
                     spellings[s][1]);
            for (int k = 0; k < 3; k++) {
                const float *position = wedge_positions[wedge_triangles[i][k]];
                put_text(&file, spellings[s][2], i % 2 && position[0] == 0 ? -0.0 : position[0],
                         position[1], position[2]);
            }
            put_text(&file, "%s", spellings[s][3]);
        }
        assert_file_refused("a.stl", file.data, file.size - 12, "expected");
        assert_is_wedge(load_buffer("a.stl", &file, 0));
        assert_contains(warnings, "no 'endsolid'");
        put_text(&file, "endsolid a");
        const zs_model *model = load_buffer("a.obj", &file, 0);
        assert_true(model->object_count == 2 && model->parts[1].first == 5 && !warnings[0]);
        assert_string_equal(model->object_names[0], ((const char *[]){"a", "", "one line"})[s]);
    }
    assert_text_refused("a.stl", "solid\nfacet normal 0 0 1\nouter loop\nvertex 0,5 0 0\n",
                        "line 4: ");
    assert_text_refused("a.stl", "404: Not Found", "line 1: expected 'solid'");
}

static void long_text_reads_alike_on_any_number_of_threads(void **state)
{
    (void)state;
    enum { FACETS = 20000 };
    char *text = allocate_or_fail(FACETS, 160);
    size_t size = 0;
    for (int i = 0; i < FACETS; i++) {
        if (i % 3000 == 0)
            size += sprintf(text + size, "%ssolid s%d\n", i ? "endsolid\n" : "", i);
        size += sprintf(text + size,
                        "facet normal 0 0 1\nouter loop\nvertex 0 1 0\nvertex %d 0 0\nvertex %d 0 "
                        "0\nendloop\nendfacet\n",
                        i, i + 1);
    }
    size += sprintf(text + size, "endsolid\n");
    for (uint32_t threads = 1; threads <= 7; threads += 3) {
        const zs_model *model = load_with("a.stl", text, size, (zs_load_desc){.threads = threads});
        assert_true(model->file_vertex_count == FACETS + 2 && model->object_count == 7 &&
                    !warnings[0]);
        assert_string_equal(model->object_names[5], "s15000");
        assert_int_equal(model->parts[5].first, 15000);
        for (uint32_t i = 0; i < FACETS; i++)
            assert_memory_equal(model->triangles + 3 * i, ((uint32_t[]){0, i + 1, i + 2}),
                                3 * sizeof(uint32_t));
    }
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(binary_is_known_by_its_size_whatever_its_header_or_name),
        cmocka_unit_test(an_unset_count_is_a_warning_and_a_short_file_an_error),
        cmocka_unit_test(facet_colours_follow_both_conventions),
        cmocka_unit_test(text_is_read_in_any_case_and_layout),
        cmocka_unit_test(long_text_reads_alike_on_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
