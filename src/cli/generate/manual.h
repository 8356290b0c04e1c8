/* Writes the manual page, zspan(1). */
#ifndef ZSPAN_CLI_GENERATE_MANUAL_H
#define ZSPAN_CLI_GENERATE_MANUAL_H

#include "generate.h"

void write_manual(FILE *stream);

#endif
