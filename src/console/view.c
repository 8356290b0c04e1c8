/* `zspan view` becomes zspan-view, so that `zspan` itself needs no window system. */
#include "view.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "system/fail.h"
#include "system/process/program.h"

static int run_view(size_t word_count, char **words)
{
    (void)word_count;
    static const char name[] = "zspan-view";
    char folder[PATH_MAX];
    char path[PATH_MAX + sizeof name];
    if (find_program_folder(program_started_as, folder))
        (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    else
        memcpy(path, name, sizeof name);
    words[-1] = path; /* where "view" was */
    (void)execvp(path, words - 1);
    zs_error error;
    describe_failure(&error, ZS_ERROR_UNSUPPORTED,
                     "cannot start %.800s: %s; it is built where SDL2 (libsdl2-dev) is installed",
                     path, strerror(errno));
    return report_error(&error);
}

#define AT(field) .offset = offsetof(ViewOptions, field)

static const Option options[] = {
    {"output", "FILE.png", "the name for saved pictures, which gets a number if it is taken",
     OPTION_TEXT, AT(output), .letter = 'o'},
    {"observer", NULL, "start with the observer view open", OPTION_SWITCH, AT(observer)},
    {"play", NULL, "start with the scene's parameters playing", OPTION_SWITCH, AT(play)},
    {"spin", NULL, "start with the turntable running", OPTION_SWITCH, AT(spin)},
    {"full-screen", NULL, "start in full screen", OPTION_SWITCH, AT(full_screen)},
    {"ui-scale", "FACTOR", "size of text and handles; otherwise it follows the display",
     OPTION_NUMBER, AT(ui_scale), .min = 0.5, .max = 8},
    {"stats", NULL, "print the frames' times on quitting", OPTION_SWITCH, AT(stats)},
    {"benchmark", "FRAMES", "spin for this many frames as fast as it can, print their times, quit",
     OPTION_INTEGER, AT(benchmark), .min = 1, .max = MAX_TIMED_FRAMES},
};

static const OptionTable view_table = {options, LENGTH(options), (const char *const[]){"Window"}};

static const OptionSet sets[] = {{.table = &view_table}, {.table = &settings_table}};

const Command view_command = {
    "view",
    "[INPUT] [FLAGS]",
    "Open a model or a scene in a window",
    "It takes the settings of zspan render. In the window, h lists the keys.\n",
    sets,
    LENGTH(sets),
    .run = run_view};
