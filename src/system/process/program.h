/* Where the running program is, and what the library that holds this code exports. */
#ifndef ZSPAN_SYSTEM_PROGRAM_H
#define ZSPAN_SYSTEM_PROGRAM_H

#include <limits.h>
#include <stdbool.h>

/* The folder of the program's file, with links followed. `started_as` is argv[0], for systems that
 * cannot say. False if it is not to be found. */
bool find_program_folder(const char *started_as, char folder[PATH_MAX]);

/* Null unless this very library, and not one that it uses, exports the name. */
void *find_own_symbol(const char *name);

#endif
