/* `zspan view` becomes zspan-view, so that `zspan` itself needs no window system. */
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "command.h"
#include "math/fail.h"

static int run_view(size_t word_count, char **words)
{
    (void)word_count;
    static const char name[] = "zspan-view";
    char path[PATH_MAX + sizeof name] = "";
    (void)!readlink("/proc/self/exe", path, PATH_MAX);
    char *slash = strrchr(path, '/');
    memcpy(slash ? slash + 1 : path, name, sizeof name);
    words[-1] = path; /* where "view" was */
    (void)execvp(path, words - 1);
    zs_error error;
    describe_failure(&error, ZS_ERROR_UNSUPPORTED,
                     "cannot start %.800s: %s; it is built where SDL2 (libsdl2-dev) is installed",
                     path, strerror(errno));
    return report_error(&error);
}

static const OptionSet sets[] = {{.table = &settings_table}};

const Command view_command = {
    "view",
    "[INPUT] [FLAGS]",
    "Open a model or a scene in a window",
    "It takes the settings of zspan render. In the window, h lists the keys.\n",
    sets,
    LENGTH(sets),
    .run = run_view};
