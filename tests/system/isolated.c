/* Whatever befalls an isolated child, its parent hears of it and goes on. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "support/check.h"
#include "support/scratch.h"
#include "system/process/isolated.h"

enum { LARGE = 3 << 20 };

static const ChildLimits limits = {.seconds = 1, .bytes = 64 << 20};

static void assert_no_child_is_left(void)
{
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
}

static void echo(Child *link, void *bytes)
{
    (void)child_receive(link, bytes, LARGE);
    ((char *)bytes)[LARGE - 1]++;
    (void)child_send(link, bytes, LARGE);
    (void)pause();
}

static void more_than_a_socket_holds_goes_both_ways(void **state)
{
    (void)state;
    char *bytes = allocate_or_fail(LARGE, 1);
    Child child;
    assert_int_equal(start_child(echo, bytes, limits, &child, NULL), ZS_OK);
    memset(bytes, 7, LARGE);
    assert_true(child_send(&child, bytes, LARGE) && child_receive(&child, bytes, LARGE));
    assert_true(bytes[0] == 7 && bytes[LARGE - 1] == 8);
    stop_child(&child);
    free(bytes);
    assert_no_child_is_left();
}

static void assert_ends(ChildFunction *function, const char *how)
{
    Child child;
    zs_error end;
    assert_int_equal(start_child(function, NULL, limits, &child, NULL), ZS_OK);
    assert_false(child_receive(&child, &(char){0}, 1));
    assert_false(child_send(&child, "", 1) && child.signal == 0);
    describe_child_end(&child, &end);
    assert_contains(end.message, how);
    assert_no_child_is_left();
}

/* cmocka has a handler for this signal, which must not run. */
static void crash(Child *link, void *user)
{
    (void)link, (void)user;
    (void)raise(SIGSEGV);
}

static void spin(Child *link, void *user)
{
    (void)link, (void)user;
    for (volatile bool is_stuck = true; is_stuck;)
        continue;
}

/* It wakes now and then, as one does that polls for a lock. */
static void doze(Child *link, void *user)
{
    (void)link, (void)user;
    for (int i = 0; i < 60; i++)
        (void)usleep(500000);
}

static void a_crash_an_endless_loop_and_a_deadlock_are_each_reported(void **state)
{
    (void)state;
    assert_ends(crash, "crashed (Segmentation fault)");
    assert_ends(spin, "did not finish within its limit of 1 seconds");
    assert_ends(doze, "did not finish");
}

static void work_in_fits(Child *link, void *user)
{
    (void)user;
    for (int i = 0; i < 9; i++) {
        for (const clock_t end = clock() + CLOCKS_PER_SEC / 100; clock() < end;)
            continue;
        (void)usleep(500000);
    }
    (void)child_send(link, "", 1);
}

/* For longer than it may lie idle, as on a machine that has other things to do. */
static void a_child_that_seldom_runs_is_waited_for(void **state)
{
    (void)state;
    Child child;
    assert_int_equal(start_child(work_in_fits, NULL, limits, &child, NULL), ZS_OK);
    assert_true(child_receive(&child, &(char){0}, 1));
    stop_child(&child);
}

static void report_limits(Child *link, void *user)
{
    (void)user;
    struct rlimit found[2];
    (void)getrlimit(RLIMIT_AS, &found[0]);
    lift_child_limits();
    (void)getrlimit(RLIMIT_AS, &found[1]);
    (void)child_send(link, found, sizeof found);
}

static void memory_is_limited_until_that_is_lifted(void **state)
{
    (void)state;
    Child child;
    struct rlimit found[2];
    struct rlimit own = {0};
    assert_int_equal(start_child(report_limits, NULL, limits, &child, NULL), ZS_OK);
    assert_true(child_receive(&child, found, sizeof found) && getrlimit(RLIMIT_AS, &own) == 0);
    stop_child(&child);
    assert_true(found[0].rlim_cur > limits.bytes && found[0].rlim_cur < own.rlim_cur &&
                found[1].rlim_cur == own.rlim_cur);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(more_than_a_socket_holds_goes_both_ways),
        scratch_test(a_crash_an_endless_loop_and_a_deadlock_are_each_reported),
        scratch_test(a_child_that_seldom_runs_is_waited_for),
        scratch_test(memory_is_limited_until_that_is_lifted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
