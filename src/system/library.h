/* Libraries that are opened only when they are needed. */
#ifndef ZSPAN_SYSTEM_LIBRARY_H
#define ZSPAN_SYSTEM_LIBRARY_H

#include <stdbool.h>
#include <stddef.h>

typedef struct LibrarySymbol {
    const char *name;
    void *pointer; /* the address of a pointer to a function */
} LibrarySymbol;

/* Opens the library for good, and sets each pointer. False if it or a symbol is missing. It is
 * looked for where the system looks, and then beside this code: in its own folder, and in the
 * folder of libraries of a build or an installation. */
bool load_symbols(const char *file, const LibrarySymbol *symbols, size_t count);

#endif
