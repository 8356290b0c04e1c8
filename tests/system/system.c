/* What the system folder promises, with Linux's calls or with their fallbacks. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/check.h"
#include "support/scratch.h"
#include "system/jobs.h"
#include "system/pages.h"
#include "system/process/program.h"
#include "system/quota.h"
#include "system/staging.h"
#include "system/threads.h"

static void *note_blocked_signals(void *blocked)
{
    (void)pthread_sigmask(SIG_BLOCK, NULL, blocked);
    return NULL;
}

static void a_thread_that_shuns_signals_still_takes_faults(void **state)
{
    (void)state;
    sigset_t blocked;
    for (int shuns = 0; shuns < 2; shuns++) {
        pthread_t thread;
        assert_true(start_thread(
            &(ThreadDesc){note_blocked_signals, &blocked, .shuns_signals = shuns}, &thread));
        assert_int_equal(pthread_join(thread, NULL), 0);
        assert_int_equal(sigismember(&blocked, SIGUSR1), shuns);
        assert_int_equal(sigismember(&blocked, SIGSEGV), 0);
    }
    (void)note_blocked_signals(&blocked);
    assert_int_equal(sigismember(&blocked, SIGUSR1), 0);
}

static void count_job(void *counts, size_t job)
{
    ((int *)counts)[job]++;
}

static void each_job_runs_once(void **state)
{
    (void)state;
    int counts[100] = {0};
    assert_in_range(allowed_cpu_count(), 1, sysconf(_SC_NPROCESSORS_ONLN));
    run_jobs(3, COUNT_OF(counts), count_job, counts);
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        assert_int_equal(counts[i], 1);
}

static void a_quota_is_the_least_above_the_process(void **state)
{
    (void)state;
    assert_int_equal(cpu_quota("absent", "mounts"), UINT32_MAX);
    file_write_text("groups", "0::/pod/job\n");
    file_write_text("mounts/pod/job/cpu.max", "max 100000\n");
    assert_int_equal(cpu_quota("groups", "mounts"), UINT32_MAX);
    file_write_text("mounts/pod/cpu.max", "250000 100000\n");
    assert_int_equal(cpu_quota("groups", "mounts"), 3);
    file_write_text("mounts/cpu.max", "1000 100000\n");
    assert_int_equal(cpu_quota("groups", "mounts"), 1);
}

static void a_quota_is_found_in_the_older_control_groups(void **state)
{
    (void)state;
    file_write_text("mounts/cpu/cpu.cfs_period_us", "50000\n");
    file_write_text("mounts/cpu/cpu.cfs_quota_us", "200000\n");
    file_write_text("groups", "3:cpuset:/\nnonsense\n");
    assert_int_equal(cpu_quota("groups", "mounts"), UINT32_MAX);
    file_write_text("groups", "3:cpuset:/\n2:cpuacct,cpu:/unseen/container\n");
    assert_int_equal(cpu_quota("groups", "mounts"), 4);
    file_write_text("mounts/cpu/cpu.cfs_quota_us", "-1\n");
    assert_int_equal(cpu_quota("groups", "mounts"), UINT32_MAX);
}

static void large_memory_starts_on_a_huge_page(void **state)
{
    (void)state;
    void *allocation = NULL;
    const uint8_t *memory = allocate_blank(HUGE_PAGE_BYTES + 1, &allocation);
    assert_that(memory, "out of memory");
    assert_int_equal((uintptr_t)memory % HUGE_PAGE_BYTES, 0);
    assert_int_equal(memory[0] | memory[HUGE_PAGE_BYTES], 0);
    free(allocation);
}

/* `meanwhile` appears at the path just before the file takes its name; it may be null. */
static int stage_and_place(const char *text, bool keep_existing, const char *meanwhile)
{
    Staging staging = {.body = text, .body_size = strlen(text), .keep_existing = keep_existing};
    assert_int_equal(find_destination(&staging, "file"), 0);
    assert_int_equal(stage_unnamed(&staging), 0);
    assert_int_equal(stage_named(&staging), 0);
    if (meanwhile)
        file_write_text("file", meanwhile);
    const int failure = place(&staging);
    finish_staging(&staging);
    return failure;
}

static void assert_only_file_holds(const char *text)
{
    char *content = file_read("file", NULL);
    assert_string_equal(content, text);
    assert_int_equal(folder_entry_count("."), 1);
    free(content);
}

static void a_staged_file_replaces_another_only_if_it_may(void **state)
{
    (void)state;
    assert_int_equal(stage_and_place("first", true, NULL), 0);
    assert_only_file_holds("first");
    assert_int_equal(stage_and_place("second", false, NULL), 0);
    assert_only_file_holds("second");
    assert_int_equal(unlink("file"), 0);
    assert_int_equal(stage_and_place("third", true, "theirs"), EEXIST);
    assert_only_file_holds("theirs");
}

static void the_program_is_found_by_path_or_by_name(void **state)
{
    (void)state;
    char expected[PATH_MAX];
    char folder[PATH_MAX];
    assert_non_null(realpath(BUILD_DIR "/tests", expected));
    assert_true(find_program_folder(BUILD_DIR "/tests/../tests/test-system", folder));
    assert_string_equal(folder, expected);
    assert_int_equal(setenv("PATH", "/absent::" BUILD_DIR "/tests", 1), 0);
    assert_true(find_program_folder("test-system", folder));
    assert_string_equal(folder, expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_thread_that_shuns_signals_still_takes_faults),
        cmocka_unit_test(each_job_runs_once),
        scratch_test(a_quota_is_the_least_above_the_process),
        scratch_test(a_quota_is_found_in_the_older_control_groups),
        cmocka_unit_test(large_memory_starts_on_a_huge_page),
        scratch_test(a_staged_file_replaces_another_only_if_it_may),
        scratch_test(the_program_is_found_by_path_or_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
