/* A command: its description, and how its words are parsed. */
#ifndef ZSPAN_CONSOLE_COMMAND_H
#define ZSPAN_CONSOLE_COMMAND_H

#include "report.h"
#include "settings/arguments.h"
#include "settings/settings.h"

/* Help, the manual page and shell completion are made from these. List yours in cli/commands.c. */
typedef struct Command {
    const char *name;     /* the words after "zspan", such as "render" or "depth table" */
    const char *operands; /* as help shows them */
    const char *summary;  /* one line, with no full stop */
    const char *details;  /* whole lines for help, such as examples; may be null */
    /* Its options, without `values`. */
    const OptionSet *sets;
    size_t set_count;
    /* Gets the words after the name, with a null after the last, and returns the exit status. */
    int (*run)(size_t word_count, char **words);
    /* In place of `run`, for a command like "depth": those below it, with a null after the last. */
    const struct Command *const *children;
} Command;

/* argv[0], which main sets: for finding what is installed beside the program. */
extern const char *program_started_as;

/* Parses `words` into `values`, one struct for each of the command's sets. Settings are
 * then checked, and the others get their defaults. Returns false if the command is over, having
 * printed its help or an error; `*status` is then the exit status. */
bool command_parse(const Command *command, size_t word_count, char **words, void *const *values,
                   Arguments *arguments, int *status);

void command_print_help(FILE *stream, const Command *command);

/* Runs the command, or the one below it that the words name. */
int command_dispatch(const Command *command, size_t word_count, char **words);

/* The last word of its name. */
const char *command_word(const Command *command);

#endif
