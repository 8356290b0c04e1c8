/* Writes the completion script for bash. */
#ifndef ZSPAN_CLI_GENERATE_COMPLETION_H
#define ZSPAN_CLI_GENERATE_COMPLETION_H

#include "generate.h"

void write_completion(FILE *stream);

#endif
