/* Makes allocations fail, one at a time. */
#ifndef ZSPAN_TESTS_IMAGE_FAILING_MEMORY_H
#define ZSPAN_TESTS_IMAGE_FAILING_MEMORY_H

#include <zspan/base.h>

/* Frees whatever it made before it returns. */
typedef zs_status Attempt(const void *user, zs_error *error);

/* Runs `attempt` with its first allocation failing, then its second, and so on until it gets
 * through. The test fails unless each run reports ZS_ERROR_MEMORY and leaks nothing. */
void fail_each_allocation(Attempt *attempt, const void *user);

#endif
