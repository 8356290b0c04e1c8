/* What every command of `zspan` shares: its description, its exit status and its messages. */
#ifndef ZSPAN_CLI_COMMAND_H
#define ZSPAN_CLI_COMMAND_H

#include "scene/arguments.h"
#include "scene/scene.h"

typedef enum ExitStatus { EXIT_OK, EXIT_BAD_FILE, EXIT_USAGE } ExitStatus;

/* Help, the manual page and shell completion are made from these. List yours in commands.c. */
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

extern const Command zspan_command, render_command, info_command, trace_command, view_command,
    depth_command, gl_command;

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

/* Each prints one line on standard error, with control characters made harmless. The first gives
 * EXIT_USAGE for ZS_ERROR_ARGUMENT and otherwise EXIT_BAD_FILE; the second gives EXIT_USAGE. */
int report_error(const zs_error *error);
__attribute__((format(printf, 1, 2))) int report_usage(const char *format, ...);
__attribute__((format(printf, 1, 2))) void report_warning(const char *format, ...);

/* Shows a bar if standard error is a terminal, and wipes it when `done` is `total`. */
void report_progress(size_t done, size_t total, double start_seconds);

/* From some fixed moment. */
double seconds_now(void);

/* Loads an input as `flags` ask, and prints its warnings. */
zs_status load_input(const char *path, const Settings *flags, Scene **scene, zs_error *error);

#endif
