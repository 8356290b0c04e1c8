/* Notices when any of a set of files has changed and then been left alone. */
#ifndef ZSPAN_VIEWER_FILES_WATCH_H
#define ZSPAN_VIEWER_FILES_WATCH_H

#include <stdbool.h>
#include <stddef.h>

/* Start with zeros. */
typedef struct Watch {
    struct WatchedFile *files;
    size_t count;
} Watch;

/* Call it before reading the file, which need not exist. False if memory ran out. */
bool watch_add(Watch *watch, const char *path);

/* True once for each change, at the first call that finds the files as the last call did. So a file
 * is not read while it is being written. */
bool watch_poll(Watch *watch);

/* Leaves it empty. */
void watch_free(Watch *watch);

#endif
