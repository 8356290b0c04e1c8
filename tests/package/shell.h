/* Runs scripts of sh as a user would type them. */
#ifndef ZSPAN_TESTS_PACKAGE_SHELL_H
#define ZSPAN_TESTS_PACKAGE_SHELL_H

#include "support/check.h"
#include "support/command.h"
#include "support/scratch.h"

/* In a script, $SOURCE is the checkout, $BUILD the build, $CC its compiler and `cmake` its CMake.
 * The first command that fails ends the script, and fails the test. */
void assert_script(const char *script);

/* The same, and its standard output must hold `part`. */
void assert_script_prints(const char *script, const char *part);

/* The script must fail, with `part` on standard error. */
void assert_script_fails(const char *script, const char *part);

#endif
