/* libFuzzer's entry to the MTL reader, confined to a temporary folder that has two small images. */
#include <stdio.h>
#include <stdlib.h>

#include "entry.h"
#include "model/promises.h"

enum { MODEL, LIBRARY, COLOR, GREY, FILE_COUNT };

static char folder[] = "/tmp/zspan-fuzz-XXXXXX";
static char paths[FILE_COUNT][64];

static void remove_folder(void)
{
    for (int i = 0; i < FILE_COUNT; i++)
        (void)remove(paths[i]);
    (void)remove(folder);
}

static void make_folder(void)
{
    static const char *const names[FILE_COUNT] = {"a.obj", "a.mtl", "color.png", "grey.png"};
    static uint8_t texels[] = {200, 9, 9, 255, 9, 9, 200, 0, 30, 30, 30, 255, 99, 99, 99, 255};
    if (!mkdtemp(folder) || atexit(remove_folder) != 0)
        abort();
    for (int i = 0; i < FILE_COUNT; i++)
        (void)snprintf(paths[i], sizeof paths[i], "%s/%s", folder, names[i]);
    const zs_file images[] = {{paths[COLOR], &(zs_image){2, 1, texels, 0}},
                              {paths[GREY], &(zs_image){1, 2, texels + 8, 0}}};
    if (zs_write_files(images, 2, NULL) != ZS_OK)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char model[] = "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\n"
                                "usemtl paint\nf 1/1 2/2 3/3\nusemtl glass\nf 1/2 2/1 3/3\n";
    if (!paths[MODEL][0])
        make_folder();
    if (zs_write_files(&(zs_file){.path = paths[LIBRARY], .data = data, .size = size}, 1, NULL) !=
        ZS_OK)
        abort();
    parse_or_refuse(model, sizeof model - 1, paths[MODEL]);
    return 0;
}
