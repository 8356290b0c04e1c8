/* Libraries that are opened only when they are needed. */
#include "library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system/process/program.h"

/* Bound at once, as a child process must not have to ask the dynamic linker. */
enum { OPEN_MODE = RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE };

static void *open_near(const char *folder, const char *file)
{
    static const char *const places[] = {".", "lib", "../lib", ("../" LIBRARY_FOLDER)};
    void *library = NULL;
    for (size_t i = 0; !library && i < sizeof places / sizeof *places; i++) {
        char path[PATH_MAX];
        if (snprintf(path, sizeof path, "%s/%s/%s", folder, places[i], file) < PATH_MAX)
            library = dlopen(path, OPEN_MODE);
    }
    return library;
}

/* A relative name is not trusted, as the working folder may be anyone's. */
static bool find_own_folder(char folder[PATH_MAX])
{
    static const char marker = 0;
    Dl_info self;
    if (!dladdr(&marker, &self) || self.dli_fname[0] != '/' || !realpath(self.dli_fname, folder))
        return find_program_folder(NULL, folder);
    *strrchr(folder, '/') = '\0';
    return true;
}

bool load_symbols(const char *file, const LibrarySymbol *symbols, size_t count)
{
    char folder[PATH_MAX];
    void *library = dlopen(file, OPEN_MODE);
    if (!library && find_own_folder(folder))
        library = open_near(folder, file);
    if (!library)
        return false;
    bool complete = true;
    for (size_t i = 0; i < count; i++) {
        void *address = dlsym(library, symbols[i].name);
        memcpy(symbols[i].pointer, &address, sizeof address);
        complete &= address != NULL;
    }
    (void)dlclose(library);
    return complete;
}
