/* Watches files with stat, which unlike inotify also sees changes made across a network mount. */
#include "watch.h"

#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

#include "system/list.h"

/* All zero for a file that is not there. */
typedef struct Stamp {
    int64_t inode, size, changed_seconds, changed_nanoseconds;
} Stamp;

typedef struct WatchedFile {
    char *path;
    Stamp reported, seen;
} WatchedFile;

static Stamp stamp_of(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return (Stamp){0};
    return (Stamp){(int64_t)file.st_ino, file.st_size, file.st_ctim.tv_sec, file.st_ctim.tv_nsec};
}

static bool differ(const Stamp *a, const Stamp *b)
{
    return memcmp(a, b, sizeof *a) != 0;
}

bool watch_add(Watch *watch, const char *path)
{
    for (size_t i = 0; i < watch->count; i++)
        if (strcmp(watch->files[i].path, path) == 0)
            return true;
    WatchedFile *files = list_grow(watch->files, watch->count, sizeof *files);
    if (!files)
        return false;
    watch->files = files;
    char *copy = strdup(path);
    const Stamp stamp = stamp_of(path);
    if (copy)
        files[watch->count++] = (WatchedFile){copy, stamp, stamp};
    return copy != NULL;
}

bool watch_poll(Watch *watch)
{
    bool changed = false;
    bool settled = true;
    for (size_t i = 0; i < watch->count; i++) {
        WatchedFile *file = &watch->files[i];
        const Stamp stamp = stamp_of(file->path);
        changed |= differ(&stamp, &file->reported);
        settled &= !differ(&stamp, &file->seen);
        file->seen = stamp;
    }
    for (size_t i = 0; i < watch->count && settled; i++)
        watch->files[i].reported = watch->files[i].seen;
    return changed && settled;
}

void watch_free(Watch *watch)
{
    for (size_t i = 0; i < watch->count; i++)
        free(watch->files[i].path);
    free(watch->files);
    *watch = (Watch){0};
}
