/* Loads the input of a command. */
#include "input.h"

#include <stdlib.h>
#include <string.h>

#include "console/report.h"
#include "settings/words.h"

static void print_warning(void *user, const char *message)
{
    (void)user;
    report_warning("%s", message);
}

/* /dev is no folder of the user's, so what an input there names is sought from the working one. */
static zs_status load_from_path(const char *path, const zs_load_desc *desc, Scene **scene,
                                zs_error *error)
{
    const bool has_folder = strcmp(path, "/dev/stdin") != 0 && !names_descriptor(path);
    if (has_folder && !is_stream(path))
        return scene_load(path, desc, scene, error);
    Bytes content;
    zs_status status = (is_stream(path) ? read_stream : read_file)(path, &content, error);
    if (status == ZS_OK)
        status = scene_load_content(&content, has_folder ? path : "-", desc, scene, error);
    free(content.data);
    return status;
}

zs_status load_input(const char *path, const Settings *flags, Scene **scene, zs_error *error)
{
    zs_load_desc desc = load_desc_for(flags);
    desc.warn = print_warning;
    const zs_status status = load_from_path(path, &desc, scene, error);
    if (status == ZS_ERROR_MEMORY && !strstr(error->message, path))
        (void)prefix_error(error, status, "%s: ", path);
    return status;
}
