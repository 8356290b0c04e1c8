/* All that the programs print on standard error: errors, warnings and progress. */
#include "report.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "system/clock.h"
#include "system/printable.h"

/* The bar is on the terminal's last line, where a message must first wipe it. */
static bool bar_is_shown;

static void wipe_bar(void)
{
    if (bar_is_shown)
        (void)fputs("\r\033[K", stderr);
    bar_is_shown = false;
}

__attribute__((format(printf, 2, 0))) static void report(const char *kind, const char *format,
                                                         va_list arguments)
{
    char line[2048];
    (void)vsnprintf(line, sizeof line, format, arguments);
    make_printable(line);
    wipe_bar();
    (void)fprintf(stderr, "zspan: %s%s\n", kind, line);
}

int report_usage(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report("", format, arguments);
    va_end(arguments);
    return EXIT_USAGE;
}

int report_error(const zs_error *error)
{
    (void)report_usage("%s", error->message);
    return error->status == ZS_ERROR_ARGUMENT ? EXIT_USAGE : EXIT_BAD_FILE;
}

void report_warning(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report("warning: ", format, arguments);
    va_end(arguments);
}

void report_progress(size_t done, size_t total, double start_seconds)
{
    static const char full[] = "##############################";
    enum { WIDTH = sizeof full - 1 };
    if (done == total) {
        wipe_bar();
        return;
    }
    if (total < 2 || !isatty(STDERR_FILENO))
        return;
    (void)fprintf(stderr, "\r[%-*.*s] %zu/%zu", WIDTH, (int)(WIDTH * done / total), full, done,
                  total);
    if (done > 0)
        (void)fprintf(stderr, ", %.0f s left",
                      (seconds_now() - start_seconds) * (double)(total - done) / (double)done);
    (void)fputs("\033[K", stderr);
    bar_is_shown = true;
}
