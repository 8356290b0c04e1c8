/* Runs a fuzzer's entry point without libFuzzer, so that every build keeps it working.
 *
 * An entry point aborts when its subject breaks a promise, and the sanitizers see the rest. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "entry.h"
#include "support/check.h"
#include "support/random.h"
#include "support/scratch.h"

enum { MUTANTS_A_SEED = 60, RANDOM_INPUTS = 300, RANDOM_SIZE = 2000 };

/* From memory of the exact size, so that reading past the end shows. */
static void feed(const void *bytes, size_t size)
{
    void *copy = allocate_or_fail(size ? size : 1, 1);
    memcpy(copy, bytes, size);
    assert_int_equal(LLVMFuzzerTestOneInput(copy, size), 0);
    free(copy);
}

static void feed_with_mutants(const char *path, Random *random)
{
    size_t size = 0;
    char *seed = file_read(path, &size);
    assert_that(size > 0, "%s is empty", path);
    feed(seed, size);
    for (int i = 0; i < MUTANTS_A_SEED; i++) {
        const int32_t place = random_int(random, 0, (int32_t)size - 1);
        const char original = seed[place];
        feed(seed, (size_t)place);
        seed[place] = seed[random_int(random, 0, (int32_t)size - 1)];
        feed(seed, size);
        seed[place] = original;
    }
    free(seed);
}

static void seeds_whole_cut_short_and_mistyped_break_no_promise(void **state)
{
    (void)state;
    Random random = {1};
    glob_t seeds;
    assert_int_equal(glob(SOURCE_DIR "/tests/fuzz/seeds/" FUZZER "/*", 0, NULL, &seeds), 0);
    for (size_t i = 0; i < seeds.gl_pathc; i++)
        feed_with_mutants(seeds.gl_pathv[i], &random);
    globfree(&seeds);
}

static void random_bytes_break_no_promise(void **state)
{
    (void)state;
    Random random = {2};
    uint8_t bytes[RANDOM_SIZE];
    for (size_t i = 0; i < RANDOM_INPUTS; i++) {
        for (size_t j = 0; j < sizeof bytes; j++)
            bytes[j] = (uint8_t)random_bits(&random);
        feed(bytes, i * sizeof bytes / RANDOM_INPUTS);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_bytes_break_no_promise),
        cmocka_unit_test(seeds_whole_cut_short_and_mistyped_break_no_promise),
    };
    /* To the fuzzers of calls, any bytes are a program, so they need no seeds. */
    if (strcmp(FUZZER, "gl") == 0 || strcmp(FUZZER, "draw") == 0)
        cmocka_set_skip_filter("seeds_*");
    return cmocka_run_group_tests(tests, NULL, NULL);
}
