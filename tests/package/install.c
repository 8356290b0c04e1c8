/* An installation, moved away from its prefix, serves users and programmers. */
#include "shell.h"

#define LIBRARIES "moved/" LIBDIR
#define EXAMPLES "moved/share/doc/zspan/examples"
#define PKG_CONFIG "PKG_CONFIG_PATH=\"$PWD/" LIBRARIES "/pkgconfig\" pkg-config"

/* `program` is the example model.c, built somehow. */
#define DRAWS_THE_KNOT(program)                                                                    \
    "rm -f knot.png\n" program " moved/share/zspan/knot.obj knot.png\n"                            \
    "cmp knot.png expected.png\n"

/* The tests share it, as their working directory's "moved". */
static int install(void **state)
{
    const int failed = scratch_enter(state);
    if (!failed)
        assert_script("DESTDIR=\"$PWD/stage\" cmake --install \"$BUILD\" --component Unspecified\n"
                      "mv 'stage/" PREFIX "' moved\n"
                      "\"$BUILD/examples/model\" \"$SOURCE/assets/knot.obj\" expected.png");
    return failed;
}

static void the_command_renders_the_installed_scenes(void **state)
{
    (void)state;
    assert_script("moved/bin/zspan render moved/share/zspan/scenes/house.json -o installed.png\n"
                  "\"$BUILD/zspan\" render \"$SOURCE/assets/scenes/house.json\" -o built.png\n"
                  "cmp installed.png built.png\n"
                  "readelf -d moved/bin/zspan >needed; test -z \"$(grep -E 'SDL|X11' needed)\"");
}

static void the_manual_completion_schema_and_thumbnailer_are_in_their_places(void **state)
{
    (void)state;
    assert_script("cd moved/share\n"
                  "grep -q '^.TH ZSPAN 1' man/man1/zspan.1\n"
                  "grep -q '^complete .* zspan$' bash-completion/completions/zspan\n"
                  "grep -q '^Exec=zspan' thumbnailers/zspan.thumbnailer\n"
                  "grep -q json-schema zspan/scene.schema.json\n"
                  "grep -q 'MIT License' doc/zspan/copyright");
}

static void nothing_installed_leads_back_to_the_checkout(void **state)
{
    (void)state;
    assert_script("grep -rF -e \"$SOURCE/\" -e \"$BUILD/\" " LIBRARIES "/cmake " LIBRARIES
                  "/pkgconfig && exit 1\n"
                  "readelf -d moved/bin/* " LIBRARIES "/*.so | grep -F \"$BUILD\" && exit 1\n"
                  "test -z \"$(find moved -lname '/*' -o -xtype l)\"");
}

static void zspan_view_finds_the_viewer(void **state)
{
    (void)state;
    if (!HAS_VIEWER)
        skip();
    assert_script_prints("ln -s moved/bin/zspan link\n"
                         "SDL_VIDEODRIVER=dummy ./link view --size 160x120 --benchmark 2 2>&1",
                         "frames");
}

static void zspan_gl_finds_the_private_library(void **state)
{
    (void)state;
    if (!HAS_GL)
        skip();
    file_write_text("gl.c", "#include <GL/osmesa.h>\n"
                            "#include <stdio.h>\n"
                            "int main(void) {\n"
                            "    static GLubyte pixel[4];\n"
                            "    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);\n"
                            "    OSMesaMakeCurrent(context, pixel, GL_UNSIGNED_BYTE, 1, 1);\n"
                            "    puts((const char *)glGetString(GL_VERSION));\n"
                            "}\n");
    assert_script_prints("$CC gl.c -o gl " LIBRARIES "/zspan/gl/libOSMesa.so\n"
                         "moved/bin/zspan gl -- ./gl",
                         "1.5 zspan " ZS_VERSION);
    assert_script_prints("moved/bin/zspan gl -- printenv LD_LIBRARY_PATH", LIBRARIES "/zspan/gl");
    assert_script("test -z \"$(find " LIBRARIES
                  " -maxdepth 1 -name 'lib*.*' ! -name 'libzspan*')\"");
}

static void the_libraries_have_sonames_and_export_only_zs_names(void **state)
{
    (void)state;
    assert_script("for name in libzspan libzspan-scene; do\n"
                  "    readelf -d " LIBRARIES "/$name.so | grep \"SONAME.*\\[$name.so.[0-9]*]\"\n"
                  "    nm -P --defined-only -D " LIBRARIES "/$name.so >shared\n"
                  "    nm -P --defined-only -g " LIBRARIES "/$name.a | grep -v ':$' >static\n"
                  "    grep -q ^zs_ shared; grep -q ^zs_ static\n"
                  "    if grep -v ^zs_ shared static; then exit 1; fi\n"
                  "done");
}

/* The program's names are data, so a library that took one for its own function would crash. */
static void a_static_program_may_use_every_name_that_zspan_uses_inside(void **state)
{
    (void)state;
    assert_script("readelf -sW " LIBRARIES "/libzspan*.a >symbols\n"
                  "awk '$6 == \"HIDDEN\" && $8 ~ /^[a-z][a-z0-9_]*$/ {print $8}' symbols >names\n"
                  "test \"$(wc -l <names)\" -gt 100\n"
                  "echo pool_create | sort -u - names | sed 's/.*/char & = 1;/' >names.c\n"
                  "$CC names.c " EXAMPLES "/model.c -o static $(" PKG_CONFIG
                  " --static --cflags --libs zspan-scene |\n"
                  "    sed -E 's/-l(zspan[a-z-]*)/-l:lib\\1.a/g')\n"
                  "test -z \"$(readelf -d static | grep libzspan)\"\n" DRAWS_THE_KNOT("./static"));
}

static void each_header_compiles_alone_as_c11_and_cpp17(void **state)
{
    (void)state;
    if (!command_exists("c++"))
        skip();
    assert_script("strict='-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror'\n"
                  "$CC -std=c11 $strict -fsyntax-only -x c moved/include/zspan/*.h\n"
                  "c++ -std=c++17 $strict -fsyntax-only -x c++ moved/include/zspan/*.h");
    file_write_text("user.cpp", "#include <zspan/scene.h>\n"
                                "#include <zspan/zspan.h>\n"
                                "int main() {\n"
                                "    zs_scene_destroy(nullptr);\n"
                                "    return zs_vec3_length({3, 4, 0}) != 5;\n"
                                "}\n");
    assert_script("c++ -std=c++17 user.cpp -o cpp $(" PKG_CONFIG " --cflags --libs zspan-scene)\n"
                  "LD_LIBRARY_PATH=" LIBRARIES " ./cpp");
}

static void programs_build_by_pkg_config(void **state)
{
    (void)state;
    assert_script_prints(PKG_CONFIG " --modversion zspan", ZS_VERSION "\n");
    assert_script("export LD_LIBRARY_PATH=" LIBRARIES "\n"
                  "$CC " EXAMPLES "/triangle.c -o triangle $(" PKG_CONFIG
                  " --cflags --libs zspan)\n"
                  "./triangle; mv triangle.ppm shared.ppm\n"
                  "\"$BUILD/examples/triangle\"; cmp triangle.ppm shared.ppm\n"
                  "$CC " EXAMPLES "/model.c -o model $(" PKG_CONFIG
                  " --cflags --libs zspan-scene)\n" DRAWS_THE_KNOT("./model"));
}

static void programs_build_by_find_package(void **state)
{
    (void)state;
    file_write_text("user/CMakeLists.txt",
                    "cmake_minimum_required(VERSION 3.18)\n"
                    "project(user C)\n"
                    "add_subdirectory(../" EXAMPLES " shared)\n"
                    "find_package(zspan " ZS_VERSION " EXACT REQUIRED COMPONENTS scene)\n"
                    "add_executable(static ../" EXAMPLES "/model.c)\n"
                    "target_link_libraries(static PRIVATE zspan::scene_static)\n"
                    "find_package(zspan QUIET COMPONENTS absent)\n"
                    "if(zspan_FOUND)\n"
                    "  message(FATAL_ERROR \"a missing component went unnoticed\")\n"
                    "endif()\n");
    assert_script("cmake -S user -B build -DCMAKE_PREFIX_PATH=\"$PWD/moved\"\n"
                  "cmake --build build --parallel 2");
    assert_script(DRAWS_THE_KNOT("build/examples/model"));
    assert_script(DRAWS_THE_KNOT("build/static"));
}

static void the_debian_package_holds_the_same_files_and_names_its_needs(void **state)
{
    (void)state;
    if (!command_exists("dpkg-shlibdeps") || !command_exists("file"))
        skip();
    assert_script("cpack --config \"$BUILD/CPackConfig.cmake\" -B deb\n"
                  "dpkg-deb --extract deb/zspan_" ZS_VERSION "_*.deb root\n"
                  "(cd moved; find . | sort) >installed; (cd root/usr; find . | sort) >packed\n"
                  "diff installed packed\n"
                  "root/usr/bin/zspan render root/usr/share/zspan/knot.obj -o packed.png \\\n"
                  "    --size 320x240 --background white --shadow\n"
                  "cmp packed.png expected.png");
    assert_script_prints("dpkg-deb --field deb/*.deb Depends", "libjansson");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_command_renders_the_installed_scenes),
        cmocka_unit_test(the_manual_completion_schema_and_thumbnailer_are_in_their_places),
        cmocka_unit_test(nothing_installed_leads_back_to_the_checkout),
        cmocka_unit_test(zspan_view_finds_the_viewer),
        cmocka_unit_test(zspan_gl_finds_the_private_library),
        cmocka_unit_test(the_libraries_have_sonames_and_export_only_zs_names),
        cmocka_unit_test(a_static_program_may_use_every_name_that_zspan_uses_inside),
        cmocka_unit_test(each_header_compiles_alone_as_c11_and_cpp17),
        cmocka_unit_test(programs_build_by_pkg_config),
        cmocka_unit_test(programs_build_by_find_package),
        cmocka_unit_test(the_debian_package_holds_the_same_files_and_names_its_needs),
    };
    return cmocka_run_group_tests(tests, install, scratch_leave);
}
