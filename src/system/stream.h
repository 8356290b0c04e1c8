/* Reads standard input or a pipe to its end. */
#ifndef ZSPAN_SYSTEM_STREAM_H
#define ZSPAN_SYSTEM_STREAM_H

#include "file.h"

/* Whether the path is "-", for standard input, or names a pipe. */
bool is_stream(const char *path);

/* As read_file, for such a path. It waits for the writer, so it is only for a path that the user
 * gave, and never for one that a file names. */
zs_status read_stream(const char *path, Bytes *bytes, zs_error *error);

#endif
