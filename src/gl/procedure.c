/* Finds entry points by name. The dynamic linker has the table, so none is kept here. */
#include <dlfcn.h>
#include <string.h>

#include "absent.h"
#include "context.h"

void refuse_call(void)
{
    if (current_context)
        raise_error(current_context, GL_INVALID_OPERATION);
}

Procedure find_procedure(const char *name)
{
    static const char marker = 0;
    Dl_info self;
    Dl_info owner;
    void *library =
        name && dladdr(&marker, &self) ? dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    if (!library)
        return NULL;
    void *address = dlsym(library, name);
    dlclose(library);
    /* dlsym also looks in the libraries that this one uses. */
    if (!address || !dladdr(address, &owner) || owner.dli_fbase != self.dli_fbase)
        return NULL;
    Procedure procedure;
    memcpy(&procedure, &address, sizeof procedure);
    return procedure == (Procedure)absent_call ? NULL : procedure;
}
