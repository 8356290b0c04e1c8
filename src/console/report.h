/* All that the programs print on standard error: errors, warnings and progress. */
#ifndef ZSPAN_CONSOLE_REPORT_H
#define ZSPAN_CONSOLE_REPORT_H

#include <zspan/base.h>

typedef enum ExitStatus { EXIT_OK, EXIT_BAD_FILE, EXIT_USAGE } ExitStatus;

/* Each prints one line on standard error, with control characters made harmless. The first gives
 * EXIT_USAGE for ZS_ERROR_ARGUMENT and otherwise EXIT_BAD_FILE; the second gives EXIT_USAGE. */
int report_error(const zs_error *error);
__attribute__((format(printf, 1, 2))) int report_usage(const char *format, ...);
__attribute__((format(printf, 1, 2))) void report_warning(const char *format, ...);

/* Shows a bar if standard error is a terminal, and wipes it when `done` is `total`. */
void report_progress(size_t done, size_t total, double start_seconds);

#endif
