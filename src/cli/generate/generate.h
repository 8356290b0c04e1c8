/* Documents that are made from the tables of commands and options, so that they cannot drift. */
#ifndef ZSPAN_CLI_GENERATE_GENERATE_H
#define ZSPAN_CLI_GENERATE_GENERATE_H

#include "console/command.h"

/* Calls `visit` for `command` and then for all below it. */
void each_command(FILE *stream, const Command *command, void (*visit)(FILE *, const Command *));

#endif
