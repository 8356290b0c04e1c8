/* How every layer reports a failure. */
#ifndef ZSPAN_SYSTEM_FAIL_H
#define ZSPAN_SYSTEM_FAIL_H

#include <stdarg.h>
#include <stdio.h>

#include <zspan/base.h>

/* Fills `error`, which may be null. */
__attribute__((format(printf, 3, 4))) static inline void
describe_failure(zs_error *error, zs_status status, const char *format, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    error->status = status;
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

/* For `return FAIL(...)`. A macro, so that static analysis sees which status comes back. */
#define FAIL(error, status, ...) (describe_failure(error, status, __VA_ARGS__), (status))

#define FAIL_MEMORY(error) FAIL(error, ZS_ERROR_MEMORY, "out of memory")

#endif
