/* The assertions that cmocka lacks. */
#include "check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void check_failed(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort(); /* not reached: cmocka jumps to the next test */
}

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line)
{
    if (actual != expected && !(fabs(actual - expected) <= tolerance && isfinite(expected)))
        check_failed(file, line, "%s is %.17g, not %.17g to within %g", what, actual, expected,
                     tolerance);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (!text || !strstr(text, part))
        check_failed(file, line, "\"%s\" is not in \"%s\"", part, text ? text : "(null)");
}

void check_refused(zs_status status, zs_error *error, const char *part, const char *file, int line)
{
    if (status != ZS_ERROR_ARGUMENT || error->status != status)
        check_failed(file, line, "status %d, where a refusal with \"%s\" was due", status, part);
    if (!error->message[0] || strchr(error->message, '\n'))
        check_failed(file, line, "\"%s\" is not one line", error->message);
    check_contains(error->message, part, file, line);
    *error = (zs_error){0}; /* so that the next refusal cannot pass on this one's message */
}

void *allocate_or_fail(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size ? size : 1);
    assert_that(memory, "no memory for %zu items of %zu bytes", count, size);
    return memory;
}
