/* Takes assimp's place, and comes to grief in the way that the file's name says. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#pragma GCC visibility push(default)

const void *aiImportFileEx(const char *name)
{
    (void)fputs("double free or corruption\n", stderr);
    if (strstr(name, "abort"))
        abort();
    if (strstr(name, "kill"))
        (void)raise(SIGKILL);
    if (strstr(name, "slow"))
        (void)raise(SIGXCPU);
    return NULL;
}

const char *aiGetErrorString(void)
{
    return "std::bad_alloc";
}

/* Only looked up. */
const char aiIsExtensionSupported, aiGetMaterialFloatArray, aiGetMaterialString,
    aiGetMaterialProperty;
