/* The list of commands. */
#include "commands.h"

#include "console/view.h"

static const Command *const commands[] = {
    &render_command, &view_command, &info_command, &trace_command,
    &depth_command,  &gl_command,   NULL,
};

const Command zspan_command = {
    .name = "",
    .operands = "COMMAND [ARGUMENTS...]",
    .summary = "Turn 3D models and scenes into pictures and depth maps, on the CPU alone",
    .details = "Start with:\n"
               "  zspan render model.obj -o model.png\n"
               "\n"
               "Each command has its own --help. zspan --version prints the version.\n"
               "The exit status is 0, 1 for a bad file or a failed write, 2 for bad usage, and 3\n"
               "when zspan depth finds more z-fighting than --fail-above allows.\n",
    .children = commands};
