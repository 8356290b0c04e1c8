/* Where the running program is, and what the library that holds this code exports. */
#include "program.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/platform.h"

/* As a shell would have found it. */
static bool search_path(const char *name, char found[PATH_MAX])
{
    if (strchr(name, '/'))
        return realpath(name, found) != NULL;
    for (const char *next = getenv("PATH"); next;) {
        const int length = (int)strcspn(next, ":");
        char path[PATH_MAX];
        if (snprintf(path, sizeof path, "%.*s/%s", length ? length : 1, length ? next : ".", name) <
                PATH_MAX &&
            access(path, X_OK) == 0 && realpath(path, found))
            return true;
        next = next[length] ? next + length + 1 : NULL;
    }
    return false;
}

bool find_program_folder(const char *started_as, char folder[PATH_MAX])
{
    if (!(USES_LINUX && realpath("/proc/self/exe", folder)) &&
        !(started_as && search_path(started_as, folder)))
        return false;
    *strrchr(folder, '/') = '\0';
    return true;
}

void *find_own_symbol(const char *name)
{
    static const char marker = 0;
    Dl_info self;
    Dl_info owner;
    void *library = dladdr(&marker, &self) ? dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    if (!library)
        return NULL;
    void *address = dlsym(library, name);
    (void)dlclose(library);
    return address && dladdr(address, &owner) && owner.dli_fbase == self.dli_fbase ? address : NULL;
}
