/* The built command, when its surroundings let it down or its input is awkward. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tool.h"

enum { INTERRUPTIONS = 15, FILES_A_JOB = 4 };

/* The worst moment is just after a file has got its temporary name. False if the batch was
 * over first. */
static bool interrupt_a_batch(void)
{
    const int watch = inotify_init1(IN_CLOEXEC);
    assert_true(inotify_add_watch(watch, "out", IN_CREATE) >= 0);
    const pid_t child = fork();
    if (child == 0) {
        (void)signal(SIGINT, SIG_DFL);
        execl(BUILD_DIR "/zspan", "zspan", "render", "t.obj", "--size=16", "--threads=2", "-q",
              "--turntable=100", "-o", "out/{frame}.png", "--depth-out=out/{frame}-d.npy",
              "--ids-out=out/{frame}-i.npy", "--camera-out=out/{frame}.json", (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    char events[4096];
    int status = 0;
    assert_true(child > 0 && read(watch, events, sizeof events) > 0 && kill(child, SIGINT) == 0);
    assert_true(waitpid(child, &status, 0) == child && close(watch) == 0);
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGINT;
}

static void ctrl_c_in_a_batch_leaves_only_whole_jobs(void **state)
{
    (void)state;
    file_write_text("t.obj", TRIANGLE_OBJ);
    bool any_was_stopped = false;
    for (int i = 0; i < INTERRUPTIONS; i++) {
        assert_runs("rm -rf out && mkdir out");
        any_was_stopped |= interrupt_a_batch();
        assert_runs("! ls -A out | grep tmp >&2");
        assert_int_equal(folder_entry_count("out") % FILES_A_JOB, 0);
    }
    assert_true(any_was_stopped);
}

static void a_full_disk_or_a_closed_pipe_harms_no_old_file(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"ulimit -f 8; zspan render t.obj --size 64 -o old.png --depth-out d.npy", "too large"},
        {"ulimit -f 2; zspan depth fight t.obj --size 256 -o old.png >/dev/null", "too large"},
        {"{ zspan render t.obj -o old.png --depth-out -; echo $? >status; } | true; "
         "read s <status; rm status; exit $s",
         "Broken pipe"},
        {"zspan depth table --csv >/dev/full", "No space left"},
        {"zspan trace 0,0,0 >/dev/full", "No space left"},
    };
    file_write_text("t.obj", TRIANGLE_OBJ);
    file_write_text("old.png", "precious");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_says(1, cases[i][0], cases[i][1]);
        assert_runs("test \"$(cat old.png)\" = precious");
        assert_int_equal(folder_entry_count("."), 2);
    }
}

static Outcome render_within(int megabytes)
{
    return command_shell("ulimit -v %d; exec '%s/zspan' render '%s/assets/knot.obj' --size 400 "
                         "--threads 3 --shadow -o limited.png",
                         1024 * megabytes, BUILD_DIR, SOURCE_DIR);
}

static void under_any_limit_on_memory_the_picture_is_right_or_refused(void **state)
{
    (void)state;
    skip_unless_memory_can_be_limited();
    assert_runs("zspan render \"$ASSETS/knot.obj\" --size 400 --shadow -o free.png");
    int megabytes = 6;
    for (Outcome outcome = {.status = 1}; outcome.status != 0; megabytes += 1 + megabytes / 16) {
        (void)remove("limited.png");
        outcome = render_within(megabytes);
        assert_that(outcome.status == 0 || (outcome.status == 1 && strstr(outcome.err, "memory") &&
                                            folder_entry_count(".") == 1 && megabytes < 1000),
                    "in %d MiB: status %d, %s", megabytes, outcome.status, outcome.err);
        outcome_free(&outcome);
    }
    assert_true(megabytes > 7 && files_equal("limited.png", "free.png"));
}

static void no_name_can_act_on_the_terminal(void **state)
{
    (void)state;
    /* Escape, the one-byte CSI in UTF-8 and raw, and a right-to-left override. */
#define AWKWARD "a\033[2Jb\xc2\x9b-\x9b-\xe2\x80\xae-"
    static const char *const lines[] = {
        "zspan info --objects a*.obj",
        "zspan info --objects --json a*.obj",
        "zspan render a*.obj --size 8 -o a.png --stats",
        "zspan render a*.obj --size 8 --camera-out -",
        "zspan depth fight a*.obj --size 32 --depth-bits 2",
        "zspan info s.json",
        "zspan a*.obj",
    };
    file_write_text(AWKWARD ".obj", "mtllib " AWKWARD "\no " AWKWARD "\n" TRIANGLE_OBJ);
    file_write_text("s.json", "{\"nodes\": [], \"\\u001b\\u009b\\u202e\": 1}");
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        Outcome outcome = command_shell("PATH='%s':$PATH; %s 2>&1", BUILD_DIR, lines[i]);
        assert_that(outcome.out_size > 0 && !strpbrk(outcome.out, "\033\x9b") &&
                        !strstr(outcome.out, "\xe2\x80\xae"),
                    "%s", lines[i]);
        outcome_free(&outcome);
    }
}

static void a_list_with_decimal_commas_is_never_misread(void **state)
{
    (void)state;
    static const char *const lines[] = {
        "zspan render t.obj -o a.png --eye '1,5 9'",
        "zspan render t.obj -o a.png --eye '1,5;2;9'",
        "zspan render t.obj -o a.png --orbit '30,5 20'",
        "zspan trace '0,5 1'",
    };
    file_write_text("t.obj", TRIANGLE_OBJ);
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_says(2, lines[i], "decimal comma");
    /* Twelve numbers, which the commas would make into the sixteen of a matrix. */
    file_write_text("poses.txt", "0,8 0,6 0 0\t0,6 -0,8 0 0\t0 0 -1 4\n");
    assert_says(1, "zspan render t.obj -o a.png --poses poses.txt", "decimal comma");
    assert_runs("zspan render t.obj --size 16 -o a.png --pose '1,0,0,0 0,-1,0,0 0,0,-1,4' && "
                "zspan render t.obj --size 16 -o b.png --pose '1, 0, 0, 0, 0 -1 0 0, 0 0 -1 4'");
    assert_true(files_equal("a.png", "b.png"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(ctrl_c_in_a_batch_leaves_only_whole_jobs),
        scratch_test(a_full_disk_or_a_closed_pipe_harms_no_old_file),
        scratch_test(under_any_limit_on_memory_the_picture_is_right_or_refused),
        scratch_test(no_name_can_act_on_the_terminal),
        scratch_test(a_list_with_decimal_commas_is_never_misread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
