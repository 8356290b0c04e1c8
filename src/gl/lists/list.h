/* A display list: commands, each followed by its arguments. */
#ifndef ZSPAN_GL_LISTS_LIST_H
#define ZSPAN_GL_LISTS_LIST_H

#include "gl/command.h"

struct DisplayList {
    Object object;
    Buffer commands;
    Buffer blocks;   /* pointers to the memory that arguments refer to */
    bool incomplete; /* memory ran out, so glEndList drops it */
};

static inline const Argument *command_arguments(const Command *command)
{
    return (const Argument *)(command + 1);
}

static inline const Command *next_command(const Command *command)
{
    return (const Command *)(command_arguments(command) + command->argument_count);
}

static inline const Command *end_of_commands(const Buffer *commands)
{
    return commands->data ? (const Command *)((char *)commands->data + commands->size) : NULL;
}

bool append_command(Buffer *commands, Command command, const Argument *arguments);

#endif
