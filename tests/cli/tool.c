/* Runs the built command, and reads what it writes. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

Outcome run_line(int status, const char *line)
{
    static const char preamble[] = "BUILD=$1 SOURCE=$2 ASSETS=$2/assets PATH=$1:$PATH; eval \"$0\"";
    Outcome outcome = COMMAND("sh", "-c", preamble, line, BUILD_DIR, SOURCE_DIR);
    assert_that(outcome.status == status, "%s: status %d, %s", line, outcome.status, outcome.err);
    return outcome;
}

void assert_runs(const char *line)
{
    Outcome outcome = run_line(0, line);
    assert_string_equal(outcome.err, "");
    outcome_free(&outcome);
}

void assert_says(int status, const char *line, const char *part)
{
    Outcome outcome = run_line(status, line);
    assert_contains(outcome.err, part);
    assert_that(strcspn(outcome.err, "\n") + 1 == strlen(outcome.err), "not one line: %s",
                outcome.err);
    outcome_free(&outcome);
}

void skip_unless_memory_can_be_limited(void)
{
    Outcome probe = command_shell("ulimit -v 400000; '%s/zspan' --version", BUILD_DIR);
    const bool can_limit = probe.status == 0;
    outcome_free(&probe);
    if (!can_limit)
        skip();
}

json_t *json_from(const char *line)
{
    Outcome outcome = run_line(0, line);
    json_error_t problem;
    json_t *root = json_loads(outcome.out, 0, &problem);
    assert_that(root, "%s: %s", line, problem.text);
    outcome_free(&outcome);
    return root;
}

json_t *json_at(json_t *root, const char *path)
{
    for (const char *at = path; *at; at += *at == '.') {
        const size_t length = strcspn(at, ".");
        root = json_is_array(root) ? json_array_get(root, strtoul(at, NULL, 10))
                                   : json_object_getn(root, at, length);
        at += length;
    }
    assert_that(root, "there is no %s", path);
    return root;
}

double number_at(json_t *root, const char *path)
{
    const json_t *number = json_at(root, path);
    assert_that(json_is_number(number), "%s is no number", path);
    return json_number_value(number);
}
