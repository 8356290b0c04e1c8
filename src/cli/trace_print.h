/* Prints a trace, for people or as JSON. */
#ifndef ZSPAN_CLI_TRACE_PRINT_H
#define ZSPAN_CLI_TRACE_PRINT_H

#include "trace.h"

void print_trace(const Trace *trace);
void print_trace_json(const Trace *trace);

#endif
