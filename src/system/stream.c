/* Reads standard input or a pipe to its end. */
#include "stream.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fail.h"
#include "printable.h"

enum { FIRST_CAPACITY = 1 << 16, MAX_STREAM_GIB = 4 };

bool is_stream(const char *path)
{
    struct stat info;
    return strcmp(path, "-") == 0 || (stat(path, &info) == 0 && S_ISFIFO(info.st_mode));
}

static zs_status read_to_end(const char *path, int descriptor, Bytes *bytes, zs_error *error)
{
    for (size_t capacity = 0;;) {
        if (bytes->size == capacity) {
            if (capacity >> 30 >= MAX_STREAM_GIB)
                return FAIL(error, ZS_ERROR_IO, "%s: a pipe must bring less than %d GiB", path,
                            MAX_STREAM_GIB);
            capacity = capacity ? 2 * capacity : FIRST_CAPACITY;
            char *grown = realloc(bytes->data, capacity + BYTES_PADDING);
            if (!grown)
                return FAIL(error, ZS_ERROR_MEMORY, "%s: out of memory", path);
            bytes->data = grown;
        }
        const ssize_t count = read(descriptor, bytes->data + bytes->size, capacity - bytes->size);
        if (count == 0)
            break;
        if (count > 0)
            bytes->size += (size_t)count;
        else if (errno == EAGAIN)
            (void)poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, -1);
        else if (errno != EINTR)
            return fail_on_file(error, path, "read", errno);
    }
    memset(bytes->data + bytes->size, 0, BYTES_PADDING);
    return ZS_OK;
}

zs_status read_stream(const char *path, Bytes *bytes, zs_error *error)
{
    *bytes = (Bytes){0};
    const bool is_standard = strcmp(path, "-") == 0;
    if (is_standard && isatty(STDIN_FILENO))
        return FAIL(error, ZS_ERROR_IO, "-: standard input is a terminal; pipe a file into it");
    const int descriptor = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return fail_on_file(error, path, "open", errno);
    const zs_status status = read_to_end(path, descriptor, bytes, error);
    if (!is_standard)
        (void)close(descriptor);
    if (status != ZS_OK) {
        free(bytes->data);
        *bytes = (Bytes){0};
    }
    return with_printable_message(status, error);
}
