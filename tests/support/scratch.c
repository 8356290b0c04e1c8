/* Scratch folders and whole-file access for tests. */
#include "scratch.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "check.h"

typedef struct Scratch {
    char folder[PATH_MAX];
    int previous_directory;
} Scratch;

int scratch_enter(void **state)
{
    Scratch *scratch = allocate_or_fail(1, sizeof *scratch);
    *state = scratch;
    const char *parent = getenv("TMPDIR");
    (void)snprintf(scratch->folder, sizeof scratch->folder, "%s/zspan-test-XXXXXX",
                   parent && parent[0] == '/' ? parent : "/tmp");
    scratch->previous_directory = open(".", O_PATH | O_CLOEXEC);
    return scratch->previous_directory >= 0 && mkdtemp(scratch->folder) ? chdir(scratch->folder)
                                                                        : -1;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about, (void)kind, (void)place;
    return remove(path);
}

int scratch_leave(void **state)
{
    Scratch *scratch = *state;
    int status = fchdir(scratch->previous_directory);
    status |= close(scratch->previous_directory);
    status |= nftw(scratch->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    free(scratch);
    return status;
}

static void make_parents(const char *path)
{
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        char folder[PATH_MAX];
        (void)snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        assert_that(mkdir(folder, 0777) == 0 || errno == EEXIST, "cannot make %s", folder);
    }
}

void file_write(const char *path, const void *bytes, size_t size)
{
    make_parents(path);
    FILE *file = fopen(path, "wb");
    assert_that(file, "cannot create %s: %s", path, strerror(errno));
    const bool written = size == 0 || fwrite(bytes, size, 1, file) == 1;
    assert_that(fclose(file) == 0 && written, "cannot write %s", path);
}

void file_write_text(const char *path, const char *text)
{
    file_write(path, text, strlen(text));
}

char *file_read(const char *path, size_t *size)
{
    FILE *file = fopen(path, "rb");
    struct stat about;
    assert_that(file && fstat(fileno(file), &about) == 0, "cannot open %s: %s", path,
                strerror(errno));
    const size_t length = (size_t)about.st_size;
    char *bytes = allocate_or_fail(length + 1, 1);
    const bool whole = fread(bytes, 1, length, file) == length;
    assert_that(fclose(file) == 0 && whole, "cannot read %s", path);
    if (size)
        *size = length;
    return bytes;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool files_equal(const char *one_path, const char *other_path)
{
    size_t one_size = 0;
    size_t other_size = 0;
    char *one = file_read(one_path, &one_size);
    char *other = file_read(other_path, &other_size);
    const bool equal = one_size == other_size && memcmp(one, other, one_size) == 0;
    free(one);
    free(other);
    return equal;
}

size_t folder_entry_count(const char *path)
{
    DIR *folder = opendir(path);
    assert_that(folder, "cannot list %s: %s", path, strerror(errno));
    size_t count = 0;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
        count += strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
    closedir(folder);
    return count;
}
