/* The steps that take one file's bytes to its destination without harm to what is there. */
#include "staging.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "file.h"
#include "platform.h"

#if USES_LINUX
#include <sys/syscall.h>
#endif

enum { MAX_LINKS = 40, MAX_NAME_ATTEMPTS = 10000 };

static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* `name` in the folder that holds `path`. */
static int sibling_path(const char *path, const char *name, char sibling[PATH_MAX])
{
    const int kept = name[0] == '/' ? 0 : (int)folder_length(path);
    return snprintf(sibling, PATH_MAX, "%.*s%s", kept, path, name) < PATH_MAX ? 0 : ENAMETOOLONG;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static int follow_links(char path[PATH_MAX])
{
    for (int i = 0; i < MAX_LINKS; i++) {
        char target[PATH_MAX];
        char next[PATH_MAX];
        const ssize_t length = readlink(path, target, sizeof target - 1);
        if (length < 0 || names_descriptor(path))
            return 0;
        target[length] = '\0';
        if (sibling_path(path, target, next) != 0)
            return ENAMETOOLONG;
        memcpy(path, next, strlen(next) + 1);
    }
    return ELOOP;
}

static int check_access(const char *path, int mode)
{
    return faccessat(AT_FDCWD, path, mode, AT_EACCESS) == 0 ? 0 : errno;
}

static int check_folder(Staging *staging)
{
    char folder[PATH_MAX];
    if (sibling_path(staging->destination, ".", folder) != 0)
        return ENAMETOOLONG;
    return stat(folder, &staging->folder) == 0 ? check_access(folder, W_OK | X_OK) : errno;
}

int find_destination(Staging *staging, const char *path)
{
    char *destination = staging->destination;
    staging->unnamed = -1;
    if (sibling_path("", path, destination) != 0)
        return ENAMETOOLONG;
    staging->is_stream = strcmp(path, "-") == 0;
    if (staging->is_stream)
        return 0;
    if (staging->keep_existing && lstat(path, &staging->old_file) == 0)
        return EEXIST;

    staging->exists = stat(path, &staging->old_file) == 0;
    if (!staging->exists && (errno != ENOENT || !path[0]))
        return errno;
    if (staging->exists && S_ISDIR(staging->old_file.st_mode))
        return EISDIR;
    staging->is_stream = staging->exists && !S_ISREG(staging->old_file.st_mode);
    int failure = staging->exists ? check_access(path, W_OK) : 0;
    if (failure || staging->is_stream)
        return failure;
    failure = follow_links(destination);
    /* Whoever has it open would lose it if it were replaced. */
    staging->is_stream = names_descriptor(destination);
    return failure || staging->is_stream ? failure : check_folder(staging);
}

bool same_destination(const Staging *a, const Staging *b)
{
    return !a->is_stream && !b->is_stream && a->folder.st_dev == b->folder.st_dev &&
           a->folder.st_ino == b->folder.st_ino &&
           strcmp(a->destination + folder_length(a->destination),
                  b->destination + folder_length(b->destination)) == 0;
}

static int write_all(int descriptor, const char *data, size_t size)
{
    while (size > 0) {
        const ssize_t count = write(descriptor, data, size);
        if (count >= 0) {
            data += count;
            size -= (size_t)count;
        } else if (errno == EAGAIN) {
            (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static int write_content(const Staging *staging, int descriptor)
{
    if (staging->exists && !staging->is_stream) {
        /* As far as we are allowed: a file that is whole matters more than whose it is. */
        (void)!fchown(descriptor, staging->old_file.st_uid, staging->old_file.st_gid);
        (void)fchmod(descriptor, staging->old_file.st_mode & 0777);
    }
    const int failure = write_all(descriptor, staging->head.data, staging->head.size);
    return failure ? failure : write_all(descriptor, staging->body, staging->body_size);
}

/* A network file system may report a full disk only on closing. */
static int write_and_close(const Staging *staging, int descriptor)
{
    const int failure = write_content(staging, descriptor);
    return close(descriptor) != 0 && !failure ? errno : failure;
}

int stage_unnamed(Staging *staging)
{
#if USES_LINUX
    char folder[PATH_MAX];
    if (sibling_path(staging->destination, ".", folder) == 0)
        staging->unnamed = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
    return staging->unnamed < 0 ? 0 : write_content(staging, staging->unnamed);
}

int write_stream(const Staging *staging)
{
    if (strcmp(staging->destination, "-") == 0)
        return write_content(staging, STDOUT_FILENO);
    const int descriptor = open(staging->destination, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
    return descriptor < 0 ? errno : write_and_close(staging, descriptor);
}

static bool link_unnamed(const Staging *staging, const char *path)
{
    char source[32];
    (void)snprintf(source, sizeof source, "/proc/self/fd/%d", staging->unnamed);
    return staging->unnamed >= 0 &&
           linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

int stage_named(Staging *staging)
{
    for (int attempt = 0; attempt < MAX_NAME_ATTEMPTS; attempt++) {
        char name[48];
        char path[PATH_MAX];
        (void)snprintf(name, sizeof name, ".zspan-%d-%d.tmp", (int)getpid(), attempt);
        if (sibling_path(staging->destination, name, path) != 0)
            return ENAMETOOLONG;
        const bool linked = link_unnamed(staging, path);
        const int descriptor =
            linked ? -1 : open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (linked || descriptor >= 0) {
            memcpy(staging->temporary, path, strlen(path) + 1);
            return linked ? 0 : write_and_close(staging, descriptor);
        }
        if (errno != EEXIST)
            return errno;
    }
    return EBUSY;
}

/* The values are those of renameat2's flags, which not every C library has. */
typedef enum Renaming { BY_REPLACING = 0, ONLY_IF_FREE = 1, BY_SWAPPING = 2 } Renaming;

/* Fails with EINVAL where the system or the file system cannot rename in that way. */
static bool rename_as(const Staging *staging, Renaming way)
{
    if (way == BY_REPLACING)
        return rename(staging->temporary, staging->destination) == 0;
#if USES_LINUX && defined(SYS_renameat2)
    if (syscall(SYS_renameat2, AT_FDCWD, staging->temporary, AT_FDCWD, staging->destination,
                (unsigned)way) == 0)
        return true;
    if (errno != ENOSYS)
        return false;
#endif
    errno = EINVAL;
    return false;
}

int place(Staging *staging)
{
    if (staging->exists && rename_as(staging, BY_SWAPPING)) {
        staging->placement = PLACED_SWAPPED;
        return 0;
    }
    if (rename_as(staging, staging->keep_existing ? ONLY_IF_FREE : BY_REPLACING))
        staging->temporary[0] = '\0';
    else if (errno != EINVAL || !staging->keep_existing ||
             link(staging->temporary, staging->destination) != 0)
        return errno;
    staging->placement = staging->exists ? PLACED_OVER : PLACED_NEW;
    return 0;
}

void take_back(Staging *staging)
{
    if (staging->placement == PLACED_NEW)
        (void)unlink(staging->destination);
    /* If it cannot go back, the old file is at least not removed. */
    if (staging->placement == PLACED_SWAPPED && !rename_as(staging, BY_SWAPPING))
        staging->temporary[0] = '\0';
}

void finish_staging(Staging *staging)
{
    if (staging->temporary[0])
        (void)unlink(staging->temporary);
    if (staging->unnamed >= 0)
        (void)close(staging->unnamed);
}
