/* What the writers of documents share. */
#include "generate.h"

void each_command(FILE *stream, const Command *command, void (*visit)(FILE *, const Command *))
{
    visit(stream, command);
    for (const Command *const *child = command->children; child && *child; child++)
        each_command(stream, *child, visit);
}
