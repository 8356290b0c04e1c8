/* Output leaves whole files or none, and harms no old one. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <zspan/image.h>

#include "support/check.h"
#include "support/scratch.h"
#include "system/staging.h"

enum { NOBODY = 65534 };

static char more_than_a_pipe_holds[1 << 21];

static zs_file text_file(const char *path, const char *text)
{
    return (zs_file){.path = path, .data = text, .size = strlen(text)};
}

static zs_status write_text(const char *path, const char *text)
{
    const zs_file file = text_file(path, text);
    return zs_write_files(&file, 1, NULL);
}

static void assert_holds(const char *path, const char *text)
{
    char *content = file_read(path, NULL);
    assert_string_equal(content, text);
    free(content);
}

/* A child changes its limits by `prepare`, then replaces "old", makes "new" and writes much to
 * `third`. It exits with the errno of the failure. */
static pid_t start_writer(void (*prepare)(void), const char *third)
{
    file_write_text("old", "precious");
    const pid_t child = fork();
    if (child != 0)
        return child;
    (void)signal(SIGINT, SIG_DFL);
    (void)signal(SIGPIPE, SIG_DFL);
    if (prepare)
        prepare();
    const zs_file files[] = {
        text_file("old", "a"),
        text_file("new", "b"),
        {.path = third, .data = more_than_a_pipe_holds, .size = sizeof more_than_a_pipe_holds}};
    _exit(zs_write_files(files, COUNT_OF(files), NULL) == ZS_ERROR_IO ? errno : 0);
}

/* `ending` is the exit status, or minus the signal. */
static void assert_no_harm(pid_t child, int ending, size_t entry_count)
{
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), ending);
    assert_holds("old", "precious");
    assert_int_equal(folder_entry_count("."), entry_count);
}

static void limit_file_size(void)
{
    (void)setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, 1000});
}

static void a_write_that_runs_out_of_room_changes_nothing(void **state)
{
    (void)state;
    assert_no_harm(start_writer(limit_file_size, "big"), EFBIG, 1);
}

static void close_standard_output_pipe(void)
{
    int ends[2];
    if (pipe(ends) == 0 && close(ends[0]) == 0)
        (void)dup2(ends[1], STDOUT_FILENO);
}

static void a_closed_pipe_is_an_error_and_not_a_signal(void **state)
{
    (void)state;
    assert_no_harm(start_writer(close_standard_output_pipe, "-"), EPIPE, 1);
}

static void lose_write_access(void)
{
    if (chmod("old", 0666) != 0 || chmod(".", 0555) != 0 || (geteuid() == 0 && setuid(NOBODY) != 0))
        _exit(0);
}

static void a_read_only_folder_is_refused(void **state)
{
    (void)state;
    assert_no_harm(start_writer(lose_write_access, "big"), EACCES, 1);
    assert_int_equal(chmod(".", 0700), 0);
}

static void an_interrupt_while_writing_leaves_nothing(void **state)
{
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    const pid_t child = start_writer(NULL, "pipe");
    /* Once a byte arrives, the two files are staged and the child is stuck on the pipe. */
    const int reader = open("pipe", O_RDONLY);
    char byte = 0;
    assert_int_equal(read(reader, &byte, 1), 1);
    assert_int_equal(kill(child, SIGINT), 0);
    assert_no_harm(child, -SIGINT, 2);
    (void)close(reader);
}

static void files_are_placed_together_and_keep_their_permissions(void **state)
{
    (void)state;
    file_write_text("old", "before");
    assert_int_equal(chmod("old", 0640), 0);
    const zs_file files[] = {text_file("old", "after"), text_file("empty", "")};
    assert_int_equal(zs_write_files(files, 2, NULL), ZS_OK);
    assert_holds("old", "after");
    assert_holds("empty", "");
    struct stat info;
    assert_true(stat("old", &info) == 0 && (info.st_mode & 0777) == 0640);
    assert_int_equal(folder_entry_count("."), 2);
}

static void one_bad_destination_stops_them_all(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"missing/b", "missing/b: cannot write, as its folder is missing"},
        {".", "Is a directory"},
        {"./a", "two outputs"},
        {"x\n\x1b/b", "x?\?/b"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const zs_file files[] = {text_file("a", "a"), text_file(cases[i][0], "b")};
        zs_error error;
        assert_int_not_equal(zs_write_files(files, 2, &error), ZS_OK);
        assert_contains(error.message, cases[i][1]);
        assert_int_equal(folder_entry_count("."), 0);
    }
    assert_int_equal(zs_check_writable("missing/b", NULL), ZS_ERROR_IO);
    assert_int_equal(zs_check_writable("b", NULL), ZS_OK);
    assert_int_equal(folder_entry_count("."), 0);
}

static void links_are_followed_and_stay_links(void **state)
{
    (void)state;
    file_write_text("folder/real", "before");
    assert_true(symlink("real", "folder/link") == 0 && symlink("folder/unborn", "dangling") == 0 &&
                symlink("loop", "loop") == 0);
    assert_int_equal(write_text("folder/link", "after"), ZS_OK);
    assert_int_equal(write_text("dangling", "born"), ZS_OK);
    assert_int_equal(write_text("loop", "never"), ZS_ERROR_IO);
    assert_holds("folder/real", "after");
    assert_holds("folder/unborn", "born");
}

static void an_open_descriptor_is_written_in_place(void **state)
{
    (void)state;
    file_write_text("log", "first ");
    const int descriptor = open("log", O_WRONLY | O_APPEND);
    char path[32];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    assert_int_equal(write_text(path, "second"), ZS_OK);
    assert_holds("log", "first second");
    (void)close(descriptor);
}

static void keep_existing_never_overwrites(void **state)
{
    (void)state;
    zs_file file = text_file("shot", "first");
    file.keep_existing = true;
    assert_int_equal(zs_write_files(&file, 1, NULL), ZS_OK);
    file.data = "other";
    assert_int_equal(zs_write_files(&file, 1, NULL), ZS_ERROR_IO);
    assert_int_equal(errno, EEXIST);
    assert_holds("shot", "first");

    /* Not even a file that appears while ours is being written. */
    Staging staging = {.body = "ours", .body_size = 4, .keep_existing = true};
    assert_true(find_destination(&staging, "race") == 0 && stage_named(&staging) == 0);
    file_write_text("race", "theirs");
    assert_int_equal(place(&staging), EEXIST);
    finish_staging(&staging);
    assert_holds("race", "theirs");
    assert_int_equal(folder_entry_count("."), 2);
}

static void a_placed_file_can_be_taken_back(void **state)
{
    (void)state;
    file_write_text("old", "precious");
    Staging staging = {.body = "ours", .body_size = 4};
    assert_true(find_destination(&staging, "old") == 0 && stage_named(&staging) == 0 &&
                place(&staging) == 0);
    assert_holds("old", "ours");
    take_back(&staging);
    finish_staging(&staging);
    if (staging.placement == PLACED_OVER)
        skip(); /* this file system cannot swap two names */
    assert_holds("old", "precious");
    assert_int_equal(folder_entry_count("."), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_write_that_runs_out_of_room_changes_nothing),
        scratch_test(a_closed_pipe_is_an_error_and_not_a_signal),
        scratch_test(a_read_only_folder_is_refused),
        scratch_test(an_interrupt_while_writing_leaves_nothing),
        scratch_test(files_are_placed_together_and_keep_their_permissions),
        scratch_test(one_bad_destination_stops_them_all),
        scratch_test(links_are_followed_and_stay_links),
        scratch_test(an_open_descriptor_is_written_in_place),
        scratch_test(keep_existing_never_overwrites),
        scratch_test(a_placed_file_can_be_taken_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
