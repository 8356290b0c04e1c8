/* Runs another program so that, seen from outside, this process might have become it. */
#ifndef ZSPAN_SYSTEM_CHILD_H
#define ZSPAN_SYSTEM_CHILD_H

#include <stdbool.h>

typedef struct Ending {
    int status;         /* as from waitpid */
    bool from_keyboard; /* the terminal sent the signal that ended it */
} Ending;

/* Starts `arguments`, which ends with null, and waits for it. Meanwhile signals are passed on, and
 * it is killed if this process is. Returns 0, or the errno of a failure to start.
 *
 * For a process of one thread that will then only report and end: signals stay blocked, and of its
 * descriptors only standard error is kept. */
int run_in_place(char *const *arguments, Ending *ending);

/* Ends this process by that signal, with no core dump of its own. */
_Noreturn void end_by_signal(int number);

/* As in "SIGSEGV (Segmentation fault)". */
typedef struct SignalName {
    char text[80];
} SignalName;

SignalName signal_name(int number);

#endif
