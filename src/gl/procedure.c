/* Finds entry points by name. The dynamic linker has the table, so none is kept here. */
#include "procedure.h"

#include <string.h>

#include "absent.h"
#include "context.h"
#include "system/program.h"

void refuse_call(void)
{
    if (current_context)
        raise_error(current_context, GL_INVALID_OPERATION);
}

Procedure find_procedure(const char *name)
{
    void *address = name ? find_own_symbol(name) : NULL;
    Procedure procedure;
    memcpy(&procedure, &address, sizeof procedure);
    return procedure == (Procedure)absent_call ? NULL : procedure;
}
