/* Finds entry points by name. The dynamic linker has the table, so none is kept here. */
#include "procedure.h"

#include <string.h>

#include "absent.h"
#include "context.h"
#include "debug.h"
#include "system/process/program.h"

void refuse_call(const char *name)
{
    debug_note("%s was called, and is missing", name);
    if (current_context)
        raise_error(current_context, GL_INVALID_OPERATION);
}

Procedure find_procedure(const char *name)
{
    void *address = name && !is_absent(name) ? find_own_symbol(name) : NULL;
    if (name && !address)
        debug_missing_name(name);
    Procedure procedure;
    memcpy(&procedure, &address, sizeof procedure);
    return procedure;
}
