/* Libraries that are opened only when they are needed. */
#include "library.h"

#include <dlfcn.h>
#include <string.h>

bool load_symbols(const char *file, const LibrarySymbol *symbols, size_t count)
{
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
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
