/* libzspan needs nothing but a compiler and CMake, by itself or inside another project. */
#include <sys/stat.h>

#include "shell.h"

/* Flags for CMake that make every search for a package come up empty. */
#define WITHOUT_PACKAGES                                                                           \
    " -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON -DCMAKE_FIND_ROOT_PATH=\"$PWD/nothing\""           \
    " -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY"           \
    " -DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY "

/* Compiling those folders is left to the next test. */
static void without_packages_the_build_is_the_core_alone(void **state)
{
    (void)state;
    assert_script_prints("cmake -S \"$SOURCE\" -B build" WITHOUT_PACKAGES ">log\n"
                         "sed -n 's,.*\"file\": .*/src/\\([a-z]*\\)/.*,\\1,p' "
                         "build/compile_commands.json | sort -u | tr '\\n' ' ' | sed 's/.*/[&]/'",
                         "[math pipeline system ]");
}

/* The project asks for fast maths, and an #error added to the copy shows if that reaches zspan.
 * -O0 keeps the test short. */
static void fetch_content_builds_the_core_and_nothing_else(void **state)
{
    (void)state;
    if (!command_exists("git"))
        skip();
    file_write_text("user/CMakeLists.txt",
                    "cmake_minimum_required(VERSION 3.18)\n"
                    "project(user C)\n"
                    "enable_testing()\n"
                    "add_compile_options(-ffast-math)\n"
                    "include(FetchContent)\n"
                    "FetchContent_Declare(zspan GIT_REPOSITORY ${URL} GIT_TAG release)\n"
                    "FetchContent_MakeAvailable(zspan)\n"
                    "add_executable(triangle ${zspan_SOURCE_DIR}/docs/examples/triangle.c)\n"
                    "target_link_libraries(triangle PRIVATE zspan::zspan)\n");
    assert_script("mkdir zspan; cd zspan\n"
                  "for part in CMakeLists.txt assets docs include src tests; do\n"
                  "    cp -R \"$SOURCE/$part\" .\n"
                  "done\n"
                  "printf '#ifdef __FAST_MATH__\\n#error\\n#endif\\n' >>src/math/vector.c\n"
                  "export GIT_CONFIG_GLOBAL=/dev/null; unset GIT_DIR GIT_INDEX_FILE\n"
                  "git init -q; git add .; git -c user.name=test -c user.email= commit -qm Copy\n"
                  "git tag release");
    assert_script("cmake -S user -B build -DURL=\"file://$PWD/zspan\" -DCMAKE_C_FLAGS=-O0\n"
                  "cmake --build build --parallel 2\n"
                  "build/triangle; mv triangle.ppm fetched.ppm\n"
                  "\"$BUILD/examples/triangle\"; cmp triangle.ppm fetched.ppm");
    assert_script("test -z \"$(grep -E '^(PKG_CONFIG|STB_|X11_|.*_INCLUDE_DIR:)' "
                  "build/CMakeCache.txt)\"\n"
                  "grep -qx CMAKE_BUILD_TYPE:STRING= build/CMakeCache.txt\n"
                  "cmake --install build --prefix installed; test ! -e installed");
    assert_script_prints("ls -m build/_deps/zspan-build/src", "math, pipeline, system\n");
    assert_script_prints("cd build; ctest -N", "Total Tests: 0");
}

static void the_core_is_small_and_links_only_the_c_library(void **state)
{
    (void)state;
    assert_script("readelf -d \"$BUILD/lib/libzspan.so\" | grep NEEDED >needed\n"
                  "test -z \"$(grep -Ev '\\[(lib(c|m|pthread)\\.so|ld-)' needed)\"\n"
                  "strip -o shared \"$BUILD/lib/libzspan.so\"\n"
                  "strip --strip-unneeded -o static \"$BUILD/lib/libzspan.a\"");
#ifndef __OPTIMIZE__
    skip();
#endif
    struct stat file;
    assert_true(stat("shared", &file) == 0 && file.st_size < 2 << 20);
    assert_true(stat("static", &file) == 0 && file.st_size < 2 << 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(without_packages_the_build_is_the_core_alone),
        scratch_test(fetch_content_builds_the_core_and_nothing_else),
        scratch_test(the_core_is_small_and_links_only_the_c_library),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
