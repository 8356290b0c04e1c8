/* Keeps what this process prints. It writes files, so it is for a scratch_test. */
#ifndef ZSPAN_TESTS_CONSOLE_CAPTURE_H
#define ZSPAN_TESTS_CONSOLE_CAPTURE_H

#include "support/check.h"
#include "support/scratch.h"

typedef struct Printed {
    char out[16384], err[4096];
} Printed;

/* With `is_terminal`, standard error becomes a terminal. Assert nothing until capture_end. */
void capture_begin(bool is_terminal);

/* Lasts until the next call. */
const Printed *capture_end(void);

#endif
