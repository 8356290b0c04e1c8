/* Reads a whole file into memory, and words the errors that are about files. */
#ifndef ZSPAN_SYSTEM_FILE_H
#define ZSPAN_SYSTEM_FILE_H

#include <zspan/base.h>

/* Zeros that follow the content, so that a parser may look ahead without checking. */
enum { BYTES_PADDING = 32 };

/* `data` is for free(). */
typedef struct Bytes {
    char *data;
    size_t size;
} Bytes;

/* `size` undefined bytes and the padding. */
zs_status allocate_bytes(size_t size, Bytes *bytes, zs_error *error);

/* Refuses folders, devices and pipes, which could block or never end. */
zs_status read_file(const char *path, Bytes *bytes, zs_error *error);

/* Whether the path stands for a file that this process has open, as "/dev/fd/3" does. */
bool names_descriptor(const char *path);

/* Whether the path is "-", for standard input, or names a pipe. */
bool is_stream(const char *path);

/* As read_file, for such a path. It waits for the writer, so it is only for a path that the user
 * gave, and never for one that a file names. */
zs_status read_stream(const char *path, Bytes *bytes, zs_error *error);

/* Returns ZS_ERROR_IO with "PATH: cannot ACTION: REASON", and leaves errno at `error_number`. */
zs_status fail_on_file(zs_error *error, const char *path, const char *action, int error_number);

#endif
