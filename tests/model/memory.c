/* Running out of memory anywhere, or a file ending anywhere, is an error and nothing worse. */
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "loading.h"
#include "promises.h"
#include "support/failing_memory.h"

#define SEEDS SOURCE_DIR "/tests/fuzz/seeds/"

/* Between them they use every feature of the readers. */
static const char *const samples[] = {
    SEEDS "mtl/everything.mtl",  SEEDS "obj/everything.obj", SEEDS "obj/utf16.obj",
    SEEDS "stl/text.stl",        SEEDS "stl/binary.stl",     SEEDS "ply/text.ply",
    SEEDS "ply/binary.ply",      SEEDS "ply/cloud.ply",      SEEDS "gltf/posed.glb",
    SEEDS "gltf/materials.gltf", SEEDS "gltf/meshopt.gltf",
#ifdef ZSPAN_HAS_DRACO
    SEEDS "gltf/draco.gltf",
#endif
    SEEDS "3mf/everything.3mf",  SEEDS "off/faces.off",      SEEDS "off/vertices.off",
    SEEDS "points/scan.pts",     SEEDS "points/named.xyz",   SEEDS "gzip/faces.off.gz"};

static zs_status load_and_find_edges(const void *path, zs_error *error)
{
    zs_model *model = NULL;
    zs_status status = zs_model_load(path, NULL, &model, error);
    if (status == ZS_OK) {
        status = zs_model_find_edges(model, 0, error);
        assert_null(broken_promise(model));
    }
    zs_model_destroy(model);
    return status;
}

static void each_allocation_of_a_load_may_fail(void **state)
{
    (void)state;
    write_png("color.png", 1, 1, (uint8_t[]){200, 9, 9, 255});
    write_png("grey.png", 1, 1, (uint8_t[]){9, 9, 9, 255});
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const char *name = strrchr(samples[i], '/') + 1;
        size_t size = 0;
        char *content = file_read(samples[i], &size);
        file_write(name, content, size);
        free(content);
        if (i > 0)
            fail_each_allocation(load_and_find_edges, name);
    }
    assert_int_equal(load_with("everything.obj", NULL, 0, (zs_load_desc){0})->image_count, 4);
    fail_each_allocation(load_and_find_edges, SOURCE_DIR "/assets/knot.obj");
}

static zs_status make_and_destroy(const void *desc, zs_error *error)
{
    zs_model *model = NULL;
    const zs_status status = zs_model_shape(desc, &model, error);
    zs_model_destroy(model);
    return status;
}

static void each_allocation_of_a_shape_may_fail(void **state)
{
    (void)state;
    for (int i = 0; i <= 2 * ZS_SHAPE_AXES + 1; i++)
        fail_each_allocation(make_and_destroy,
                             &(zs_shape_desc){i / 2, i % 2, .slices = 4, .stacks = 3});
}

static void a_file_may_end_at_any_byte(void **state)
{
    (void)state;
    for (size_t i = 1; i < COUNT_OF(samples); i++) {
        size_t size = 0;
        char *content = file_read(samples[i], &size);
        for (size_t length = 0; length <= size; length++)
            parse_or_refuse(content, length, samples[i]);
        free(content);
    }
}

int main(void)
{
    json_set_alloc_funcs(malloc, free);
    const struct CMUnitTest tests[] = {
        scratch_test(each_allocation_of_a_load_may_fail),
        scratch_test(each_allocation_of_a_shape_may_fail),
        scratch_test(a_file_may_end_at_any_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
