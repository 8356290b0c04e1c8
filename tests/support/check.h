/* cmocka, with the headers that it needs and the assertions that it lacks. */
#ifndef ZSPAN_TESTS_SUPPORT_CHECK_H
#define ZSPAN_TESTS_SUPPORT_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <zspan/base.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The exit status that ctest reports as a skip. */
enum { EXIT_SKIPPED = 77 };

/* In double, where cmocka's own compares floats. Equal infinities pass, and NaN fails. */
#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)

#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)

/* Fails with a printf message unless the condition holds. Static analysis knows that it ends the
 * test, which it does not know of cmocka's assertions. */
#define assert_that(condition, ...)                                                                \
    ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, __VA_ARGS__))

/* `call` passes `&error`, a zs_error in scope. It must be refused as a bad argument, in one line
 * that holds `part`. */
#define assert_refused(call, part) check_refused(call, &error, part, __FILE__, __LINE__)

/* Zeroed memory for free(), or the test fails. */
__attribute__((returns_nonnull)) void *allocate_or_fail(size_t count, size_t size);

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line);
void check_refused(zs_status status, zs_error *error, const char *part, const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);
__attribute__((noreturn, format(printf, 3, 4))) void check_failed(const char *file, int line,
                                                                  const char *format, ...);

#endif
