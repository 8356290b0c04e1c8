/* The folders of src/ use each other in one direction only. */
#include <unistd.h>

#include "shell.h"

#define CHECK_INCLUDES(tree) "cmake -DTREE=" tree " -P \"$SOURCE/tests/package/includes.cmake\""
#define CHECK_HEADERS(tree) "python3 \"$SOURCE/tests/package/headers.py\" " tree

static void no_file_includes_against_an_arrow(void **state)
{
    (void)state;
    assert_script(CHECK_INCLUDES("\"$SOURCE/src\""));
}

static void each_kind_of_wrong_include_is_noticed(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"src/model/a.c", "#include \"scene/scene.h\"\n"},
        {"src/model/a.c", "#include \"../scene/scene.h\"\n"},
        {"src/scene/a.h", "#include \"pipeline/geometry/clip.h\"\n"},
        {"src/gl/a.c", "#include \"math/parts.h\"\n"},
        {"src/pipeline/api/a.c", "#include <zspan/image.h>\n"},
        {"src/cli/a.c", "#  include <SDL.h>\n"},
        {"src/viewer/a.c", "#include <jansson.h>\n"},
        {"src/viewer/a.c", "#include \"cli/commands.h\"\n"},
        {"src/settings/a.c", "#include \"scene/scene.h\"\n"},
        {"src/scene/a.c", "#include \"render/renderer.h\"\n"},
        {"src/gl/state/a.c", "#include \"gl/window/x11.h\"\n"},
        {"src/pipeline/raster/a.h", "#include \"pipeline/geometry/bin.h\"\n"},
        {"src/image/a.c", "#include <sys/mman.h>\n"},
        {"src/cli/a.c", "readlink(\"/proc/self/exe\")\n"},
        {"src/python/zspan/a.py", "open(\"/proc/self/maps\")\n"},
        {"src/python/zspan/a.py", "Path('/sys', 'devices')\n"},
        {"src/python/zspan/a.py", "os.sched_getaffinity(0)\n"},
    };
    file_write_text("src/scene/scene.h", "#include \"model/text.h\"\n#include <jansson.h>\n");
    assert_script(CHECK_INCLUDES("src"));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        file_write_text(cases[i][0], cases[i][1]);
        assert_script_fails(CHECK_INCLUDES("src"), "may not include");
        assert_int_equal(unlink(cases[i][0]), 0);
    }
}

static void a_link_against_an_arrow_stops_cmake(void **state)
{
    (void)state;
    assert_script_fails(
        "cp -R \"$SOURCE/CMakeLists.txt\" \"$SOURCE/src\" .\n"
        "echo 'target_link_libraries(zspan_math PRIVATE zspan_pipeline)' "
        ">>src/math/CMakeLists.txt\n"
        "cmake -B build -DZSPAN_SCENE=OFF -DZSPAN_GL=OFF -DZSPAN_TESTS=OFF -DZSPAN_INSTALL=OFF",
        "src/math may not use");
}

static void each_header_declares_what_its_own_file_defines(void **state)
{
    (void)state;
    assert_script(CHECK_HEADERS("\"$SOURCE/src\""));
    file_write_text("src/a.h", "/* Counts. */\nint count(void);\n");
    file_write_text("src/b.c", "int count(void)\n{\n    return 1;\n}\n");
    assert_script_fails(CHECK_HEADERS("src"), "a.h declares count");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_file_includes_against_an_arrow),
        scratch_test(each_kind_of_wrong_include_is_noticed),
        scratch_test(each_header_declares_what_its_own_file_defines),
        scratch_test(a_link_against_an_arrow_stops_cmake),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
