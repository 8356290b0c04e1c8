/* What each fuzzer defines, for libFuzzer or replay.c to call. */
#ifndef ZSPAN_TESTS_FUZZ_ENTRY_H
#define ZSPAN_TESTS_FUZZ_ENTRY_H

#include <stddef.h>
#include <stdint.h>

/* Returns 0, or aborts. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
