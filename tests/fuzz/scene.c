/* libFuzzer's entry to scene files: whatever loads is drawn. The folder does not exist, and the
 * scene is confined to it, so no file is opened. */
#include "entry.h"
#include "render/drawing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Scene *scene = NULL;
    zs_error error;
    const zs_load_desc desc = {.confine = true, .threads = 1};
    if (scene_parse((const char *)data, size, "no-such-folder/input.json", &desc, &scene, &error) ==
        ZS_OK)
        draw_small(scene, (Settings){0});
    scene_destroy(scene);
    return 0;
}
