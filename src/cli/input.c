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

/* What it names is looked for from the working folder, as /dev is no folder of the user's. */
static zs_status load_stream(const char *path, const zs_load_desc *desc, Scene **scene,
                             zs_error *error)
{
    const bool is_device = strncmp(path, "/dev/", 5) == 0;
    Bytes content;
    zs_status status = read_stream(path, &content, error);
    if (status == ZS_OK)
        status = scene_load_content(&content, is_device ? "-" : path, desc, scene, error);
    free(content.data);
    return status;
}

zs_status load_input(const char *path, const Settings *flags, Scene **scene, zs_error *error)
{
    zs_load_desc desc = load_desc_for(flags);
    desc.warn = print_warning;
    const zs_status status = is_stream(path) ? load_stream(path, &desc, scene, error)
                                             : scene_load(path, &desc, scene, error);
    if (status == ZS_ERROR_MEMORY && !strstr(error->message, path))
        (void)prefix_error(error, status, "%s: ", path);
    return status;
}
