/* Sends standard output and standard error to files or to a terminal, and takes them back. */
#define _XOPEN_SOURCE 700 /* NOLINT: for posix_openpt */
#include "capture.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int saved_out, saved_err;
static int terminal; /* its far end; -1 if standard error is a file */

/* Returns a copy of what `descriptor` was. */
static int redirect(int descriptor, const char *path)
{
    assert_that(path, "the terminal has no name");
    const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY, 0600);
    const int saved = dup(descriptor);
    assert_that(file >= 0 && saved >= 0 && dup2(file, descriptor) >= 0, "cannot write %s", path);
    (void)close(file);
    return saved;
}

static void restore(int descriptor, int saved)
{
    (void)dup2(saved, descriptor);
    (void)close(saved);
}

static void read_and_close(int descriptor, char *text, size_t size)
{
    assert_that(descriptor >= 0, "what was printed is gone");
    size_t length = 0;
    for (ssize_t more = 0; (more = read(descriptor, text + length, size - 1 - length)) > 0;)
        length += (size_t)more;
    text[length] = '\0';
    (void)close(descriptor);
}

void capture_begin(bool is_terminal)
{
    terminal = is_terminal ? posix_openpt(O_RDWR | O_NOCTTY) : -1;
    if (is_terminal && (terminal < 0 || grantpt(terminal) != 0 || unlockpt(terminal) != 0)) {
        print_message("Skipped: this needs a pseudo-terminal\n");
        skip();
    }
    (void)fflush(NULL);
    saved_err = redirect(STDERR_FILENO, is_terminal ? ptsname(terminal) : "err");
    saved_out = redirect(STDOUT_FILENO, "out");
}

const Printed *capture_end(void)
{
    static Printed printed;
    (void)fflush(NULL);
    restore(STDOUT_FILENO, saved_out);
    restore(STDERR_FILENO, saved_err);
    read_and_close(open("out", O_RDONLY), printed.out, sizeof printed.out);
    read_and_close(terminal >= 0 ? terminal : open("err", O_RDONLY), printed.err,
                   sizeof printed.err);
    return &printed;
}
