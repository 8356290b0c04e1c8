/* Runs another program with its output captured. */
#include "command.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

/* Files, not pipes, so that the program never waits for a reader. */
static FILE *open_capture(void)
{
    FILE *capture = tmpfile();
    assert_that(capture, "cannot make a temporary file: %s", strerror(errno));
    return capture;
}

static char *close_capture(FILE *capture, size_t *size)
{
    const off_t end = lseek(fileno(capture), 0, SEEK_END);
    assert_that(end >= 0, "cannot measure the captured output");
    *size = (size_t)end;
    char *text = allocate_or_fail(*size + 1, 1);
    assert_int_equal(pread(fileno(capture), text, *size, 0), end);
    assert_int_equal(fclose(capture), 0);
    return text;
}

Outcome command_run(const char *const *arguments)
{
    FILE *out = open_capture();
    FILE *err = open_capture();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(err), STDERR_FILENO);
    pid_t child = 0;
    const int failure =
        posix_spawnp(&child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    assert_that(!failure, "cannot start %s: %s", arguments[0], strerror(failure));

    int ending = 0;
    assert_int_equal(waitpid(child, &ending, 0), child);
    Outcome outcome = {.status = WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending)};
    size_t err_size = 0;
    outcome.out = close_capture(out, &outcome.out_size);
    outcome.err = close_capture(err, &err_size);
    return outcome;
}

Outcome command_shell(const char *format, ...)
{
    char *line = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&line, format, arguments);
    va_end(arguments);
    assert_that(length >= 0, "no memory for the command line");
    const Outcome outcome = COMMAND("sh", "-c", line);
    free(line);
    return outcome;
}

bool command_exists(const char *name)
{
    Outcome outcome = COMMAND("sh", "-c", "command -v \"$0\"", name);
    outcome_free(&outcome);
    return outcome.status == 0;
}

void outcome_free(Outcome *outcome)
{
    free(outcome->out);
    free(outcome->err);
    outcome->out = outcome->err = NULL;
}
