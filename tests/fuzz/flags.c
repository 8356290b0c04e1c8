/* libFuzzer's entry to the flags of `zspan render`, with spaces and newlines between the words.
 * Whatever parses is printed as a command, and drawn. No file is read or written. */
#include <string.h>

#include "cli/render/batch.h"
#include "cli/render/names.h"
#include "entry.h"
#include "render/drawing.h"
#include "settings/arguments.h"

static const char scene_text[] =
    "{\"parameters\": {\"t\": {\"range\": [0, 9]}}, \"nodes\": [{\"shape\": \"cube\"},"
    " {\"shape\": \"axes\", \"transforms\": [{\"rotate-y\": \"t\"}]}]}";

static void use_flags(Batch *batch)
{
    free(settings_command_line(&batch->flags, "in", "out"));
    char input[] = "folder/model.obj";
    char path[PATH_MAX];
    batch->inputs = (char *[]){input};
    batch->input_count = 1;
    batch->frame_count = 3;
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++)
        if (batch->outputs[kind].given)
            (void)output_path(batch, kind, 1, path, NULL);
    Scene *scene = NULL;
    Settings flags;
    if (scene_parse(scene_text, strlen(scene_text), "flags.json", NULL, &scene, NULL) != ZS_OK)
        abort();
    if (batch_frame_flags(batch, scene, 1, &flags, NULL) == ZS_OK)
        draw_small(scene, flags);
    scene_destroy(scene);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    char *words[64];
    size_t count = 0;
    for (char *rest = text; rest && count < LENGTH(words);)
        words[count++] = strsep(&rest, " \n");
    Batch batch = {0};
    const OptionSet sets[] = {{&batch_table, &batch, .take = batch_take},
                              {&settings_table, &batch.flags, 0, NULL}};
    Arguments arguments;
    zs_error error;
    if (parse_arguments(count, words, sets, LENGTH(sets), &arguments, &error) == ZS_OK)
        use_flags(&batch);
    free(text);
    return 0;
}
