/* Finds a file that another file names. */
#include "reference.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "system/fail.h"
#include "system/printable.h"
#include "text.h"

/* How many of the folders in a name that leads nowhere are tried below the referrer's. */
enum { MAX_KEPT_FOLDERS = 3 };

typedef struct Search {
    const char *referrer;
    char root[PATH_MAX]; /* with links followed; empty for no limit */
    char *found;
} Search;

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

static bool is_allowed(const Search *search)
{
    struct stat info;
    char real[PATH_MAX];
    const size_t length = strlen(search->root);
    if (stat(search->found, &info) != 0 || !S_ISREG(info.st_mode))
        return false;
    return length <= 1 || (realpath(search->found, real) &&
                           strncmp(real, search->root, length) == 0 && real[length] == '/');
}

/* Respells the last name in `path` as its folder has it. Of several, the first in byte order. */
static bool match_case(char *path)
{
    struct stat info;
    if (lstat(path, &info) == 0)
        return true;
    char folder_path[PATH_MAX + 1];
    (void)snprintf(folder_path, sizeof folder_path, "%.*s.", folder_length(path), path);
    DIR *folder = opendir(folder_path);
    if (!folder)
        return false;
    char *name = path + folder_length(path);
    bool matched = false;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (strcasecmp(entry->d_name, name) == 0 && (!matched || strcmp(entry->d_name, name) < 0)) {
            memcpy(name, entry->d_name, strlen(name) + 1);
            matched = true;
        }
    }
    (void)closedir(folder);
    return matched;
}

static bool try_path(const Search *search, const char *subfolder, const char *name)
{
    char *path = search->found;
    const int start = name[0] == '/' ? 0 : folder_length(search->referrer);
    if (snprintf(path, PATH_MAX, "%.*s%s%s", start, search->referrer, subfolder, name) >=
            PATH_MAX ||
        !name[0])
        return false;
    for (char *slash = strchr(path + start + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        const bool exists = match_case(path);
        *slash = '/';
        if (!exists)
            return false;
    }
    return match_case(path) && is_allowed(search);
}

/* As it is written, and then by its end, as if the folders before that were another machine's. */
static bool try_spelling(const Search *search, const char *name)
{
    if (try_path(search, "", name))
        return true;
    const char *end = name + strlen(name);
    const char *tails[MAX_KEPT_FOLDERS + 1];
    int count = 0;
    while (count <= MAX_KEPT_FOLDERS && (end = memrchr(name, '/', (size_t)(end - name))))
        tails[count++] = end + 1;
    while (count > 0)
        if (try_path(search, "", tails[--count]))
            return true;
    return try_path(search, "textures/", name + folder_length(name)) ||
           try_path(search, "../textures/", name + folder_length(name));
}

void decode_percents(char *name)
{
    char *out = name;
    for (const char *in = name; *in; out++) {
        if (in[0] == '%' && isxdigit((uint8_t)in[1]) && isxdigit((uint8_t)in[2])) {
            *out = (char)strtol((char[]){in[1], in[2], '\0'}, NULL, 16);
            in += 3;
        } else {
            *out = *in++;
        }
    }
    *out = '\0';
}

static bool try_spellings(const Search *search, const char *name)
{
    char spelling[3 * PATH_MAX];
    const size_t length = strlen(name);
    if (length >= PATH_MAX)
        return false;
    if (try_path(search, "", name))
        return true;
    (void)copy_as_utf8(name, length, spelling);
    for (char *slash = strchr(spelling, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    if (try_spelling(search, spelling))
        return true;
    decode_percents(spelling);
    return strchr(name, '%') && try_spelling(search, spelling);
}

zs_status find_reference(const char *referrer, const char *name, const char *root,
                         char found[PATH_MAX], zs_error *error)
{
    Search search = {.referrer = referrer, .found = found};
    if (root && (snprintf(found, PATH_MAX, "%.*s.", folder_length(root), root) >= PATH_MAX ||
                 !realpath(found, search.root)))
        return FAIL(error, ZS_ERROR_IO, "%.300s: the folder of %s cannot be found", name, root);
    if (try_spellings(&search, name))
        return ZS_OK;
    /* One message whether or not it exists outside, which is not the file's business to learn. */
    return with_printable_message(
        FAIL(error, ZS_ERROR_IO, "%.300s: no such regular file%s", name,
             root ? " inside the folder that loading is confined to" : ""),
        error);
}
