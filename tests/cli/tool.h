/* Runs the built command, and reads what it writes. */
#ifndef ZSPAN_TESTS_CLI_TOOL_H
#define ZSPAN_TESTS_CLI_TOOL_H

#include <jansson.h>

#include "support/check.h"
#include "support/command.h"
#include "support/scratch.h"

/* A triangle in z = 0 that covers the bottom left half of the square from -1 to 1. */
#define TRIANGLE_OBJ "v -1 -1 0\nv 1 -1 0\nv -1 1 0\nf 1 2 3\n"

/* Runs a line of sh in which `zspan` is the built command, $ASSETS the assets, $SOURCE the checkout
 * and $BUILD the build. Fails the test unless it ends with `status`. */
Outcome run_line(int status, const char *line);

/* The line must succeed, and print nothing on standard error. */
void assert_runs(const char *line);

/* The line must end with `status` and one line on standard error, which holds `part`. */
void assert_says(int status, const char *line, const char *part);

/* A sanitizer's own mappings are past any limit that `ulimit -v` could usefully set. */
void skip_unless_memory_can_be_limited(void);

/* What a line that succeeds prints, for json_decref. */
json_t *json_from(const char *line);

/* Follows a path like "vertices.0.window.2". Fails the test if nothing is there. */
json_t *json_at(json_t *root, const char *path);
double number_at(json_t *root, const char *path);

#endif
