/* Reads a whole file into memory, and words the errors that are about files. */
#include "file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fail.h"
#include "memory.h"
#include "printable.h"

enum { FIRST_CAPACITY = 1 << 16, MAX_STREAM_GIB = 4 };

zs_status fail_on_file(zs_error *error, const char *path, const char *action, int error_number)
{
    describe_failure(error, ZS_ERROR_IO, "%.800s: cannot %s: %s", path, action,
                     strerror(error_number));
    (void)with_printable_message(ZS_ERROR_IO, error);
    errno = error_number;
    return ZS_ERROR_IO;
}

zs_status allocate_bytes(size_t size, Bytes *bytes, zs_error *error)
{
    *bytes = (Bytes){0};
    char *data = size < SIZE_MAX / 2 ? allocate_items(size + BYTES_PADDING, 1) : NULL;
    if (!data)
        return FAIL_MEMORY(error);
    memset(data + size, 0, BYTES_PADDING);
    *bytes = (Bytes){data, size};
    return ZS_OK;
}

/* A file that shrinks meanwhile gives what is left of it. */
static zs_status read_open_file(const char *path, int descriptor, Bytes *bytes, zs_error *error)
{
    struct stat info;
    if (fstat(descriptor, &info) != 0)
        return fail_on_file(error, path, "read", errno);
    if (allocate_bytes((size_t)info.st_size, bytes, error) != ZS_OK)
        return FAIL(error, ZS_ERROR_MEMORY, "%s: out of memory for its %lld bytes", path,
                    (long long)info.st_size);
    size_t done = 0;
    while (done < bytes->size) {
        const ssize_t count = read(descriptor, bytes->data + done, bytes->size - done);
        if (count == 0)
            break;
        if (count > 0)
            done += (size_t)count;
        else if (errno != EINTR)
            return fail_on_file(error, path, "read", errno);
    }
    bytes->size = done;
    memset(bytes->data + done, 0, BYTES_PADDING);
    return ZS_OK;
}

/* A failure leaves nothing to free. */
static zs_status end_reading(zs_status status, Bytes *bytes, zs_error *error)
{
    if (status != ZS_OK) {
        free(bytes->data);
        *bytes = (Bytes){0};
    }
    return with_printable_message(status, error);
}

zs_status read_file(const char *path, Bytes *bytes, zs_error *error)
{
    *bytes = (Bytes){0};
    /* Before opening, because that alone can set a device going. */
    struct stat info;
    if (stat(path, &info) == 0 && !S_ISREG(info.st_mode))
        return with_printable_message(
            FAIL(error, ZS_ERROR_IO, "%s: cannot read: it is %s, not a regular file", path,
                 S_ISDIR(info.st_mode) ? "a folder" : "a device, pipe or socket"),
            error);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    if (descriptor < 0)
        return fail_on_file(error, path, "open", errno);
    const zs_status status = read_open_file(path, descriptor, bytes, error);
    (void)close(descriptor);
    return end_reading(status, bytes, error);
}

bool names_descriptor(const char *path)
{
    return strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0;
}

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
    return end_reading(status, bytes, error);
}
