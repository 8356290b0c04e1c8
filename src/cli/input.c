/* Loads the input of a command. */
#include "input.h"

#include <string.h>

#include "console/report.h"
#include "settings/words.h"

static void print_warning(void *user, const char *message)
{
    (void)user;
    report_warning("%s", message);
}

zs_status load_input(const char *path, const Settings *flags, Scene **scene, zs_error *error)
{
    zs_load_desc desc = load_desc_for(flags);
    desc.warn = print_warning;
    const zs_status status = scene_load(path, &desc, scene, error);
    if (status == ZS_ERROR_MEMORY && !strstr(error->message, path))
        (void)prefix_error(error, status, "%s: ", path);
    return status;
}
