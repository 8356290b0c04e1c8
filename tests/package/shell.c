/* Runs scripts of sh, and shows their output if they go wrong. */
#include "shell.h"

#include <stdio.h>

static Outcome run_script(const char *script, bool should_succeed)
{
    static const char preamble[] =
        "SOURCE=$1 BUILD=$2; export CC=\"$3\" PATH=\"$4:$PATH\"; eval \"set -eu; $0\"";
    Outcome outcome =
        COMMAND("sh", "-c", preamble, script, SOURCE_DIR, BUILD_DIR, C_COMPILER, CMAKE_DIR);
    if ((outcome.status == 0) != should_succeed) {
        (void)fprintf(stderr, "%s\n%s%s", script, outcome.out, outcome.err);
        fail_msg("the script above ended with status %d", outcome.status);
    }
    return outcome;
}

void assert_script(const char *script)
{
    assert_script_prints(script, "");
}

void assert_script_prints(const char *script, const char *part)
{
    Outcome outcome = run_script(script, true);
    assert_contains(outcome.out, part);
    outcome_free(&outcome);
}

void assert_script_fails(const char *script, const char *part)
{
    Outcome outcome = run_script(script, false);
    assert_contains(outcome.err, part);
    outcome_free(&outcome);
}
