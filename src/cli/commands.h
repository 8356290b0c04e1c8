/* The list of commands. Each is defined in the file that runs it. */
#ifndef ZSPAN_CLI_COMMANDS_H
#define ZSPAN_CLI_COMMANDS_H

#include "console/command.h"

extern const Command zspan_command, render_command, info_command, trace_command, depth_command,
    gl_command;

#endif
