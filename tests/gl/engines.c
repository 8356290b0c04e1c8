/* Runs an OpenGL program on zspan in each way that must change no pixel. */
#include "engines.h"

#include <string.h>

#include "support/check.h"
#include "support/command.h"

static const char *const engines[][3] = {
    {"ZSPAN_SIMD=baseline", "ZSPAN_FAST_PATHS=off", "ZSPAN_THREADS=1"},
    {"ZSPAN_SIMD=baseline", "ZSPAN_FAST_PATHS=on", "ZSPAN_THREADS=3"},
    {"ZSPAN_SIMD=avx2", "ZSPAN_FAST_PATHS=off", "ZSPAN_THREADS=4"},
    {"ZSPAN_SIMD=avx2", "ZSPAN_FAST_PATHS=on", "ZSPAN_THREADS=2"},
    {"ZSPAN_SIMD=avx512", "ZSPAN_FAST_PATHS=off", "ZSPAN_THREADS=5"},
    {"ZSPAN_SIMD=avx512", "ZSPAN_FAST_PATHS=on", "ZSPAN_THREADS=8"},
};

static Outcome run_on(const char *const engine[3], const char *const *program)
{
    static const char zspan[] = BUILD_DIR "/zspan";
    const char *words[24] = {"env", engine[0], engine[1], engine[2], zspan, "gl", "--"};
    for (size_t i = 7; *program; i++) {
        assert_that(i + 1 < COUNT_OF(words), "the program has too many arguments");
        words[i] = *program++;
    }
    return command_run(words);
}

static bool can_run(const char *const engine[3])
{
    Outcome trial = run_on(engine, (const char *const[]){"true", NULL});
    const bool ran = trial.status == 0;
    if (!ran)
        print_message("skipped %s: %s", engine[0], trial.err);
    outcome_free(&trial);
    return ran;
}

void assert_same_on_every_engine(const char *const *program)
{
    Outcome first = run_on(engines[0], program);
    assert_that(first.status == 0 && first.out_size > 0, "%s failed: %s", *program, first.err);
    for (size_t i = 1; i < COUNT_OF(engines); i++) {
        if (!strstr(engines[i][0], "baseline") && !can_run(engines[i]))
            continue;
        Outcome other = run_on(engines[i], program);
        assert_that(other.status == 0 && other.out_size == first.out_size &&
                        memcmp(other.out, first.out, first.out_size) == 0,
                    "%s differs with %s %s %s: %s", *program, engines[i][0], engines[i][1],
                    engines[i][2], other.err);
        outcome_free(&other);
    }
    outcome_free(&first);
}
