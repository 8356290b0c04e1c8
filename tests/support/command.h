/* Runs another program to its end, and keeps what it printed. */
#ifndef ZSPAN_TESTS_SUPPORT_COMMAND_H
#define ZSPAN_TESTS_SUPPORT_COMMAND_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Outcome {
    int status;      /* the exit status, or 128 + the signal that ended it */
    char *out, *err; /* standard output and standard error, each followed by a zero byte */
    size_t out_size;
} Outcome;

/* `arguments` ends with null, and its first is looked up in PATH. Standard input is empty. To set
 * variables, start with "env". A program that cannot be started fails the test. */
Outcome command_run(const char *const *arguments);

#define COMMAND(...) command_run((const char *const[]){__VA_ARGS__, NULL})

/* Gives a printf-formatted line to sh, for pipes, redirections and limits. */
__attribute__((format(printf, 1, 2))) Outcome command_shell(const char *format, ...);

/* Whether PATH has the program, for a test that must otherwise skip. */
bool command_exists(const char *name);

void outcome_free(Outcome *outcome);

#endif
