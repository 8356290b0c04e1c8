/* Writes the JSON Schema of scene files, with one line for each key. */
#ifndef ZSPAN_CLI_GENERATE_SCHEMA_H
#define ZSPAN_CLI_GENERATE_SCHEMA_H

#include "generate.h"

void write_schema(FILE *stream);

#endif
