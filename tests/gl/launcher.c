/* What `zspan gl` says of a program, and that it stands in no program's way. With the argument
 * "misbehave", this is also the program. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/check.h"
#include "support/command.h"
#include "support/scratch.h"

static const char zspan[] = BUILD_DIR "/zspan";
static const char self[] = BUILD_DIR "/tests/test-gl-launcher";

#define ZSPAN_GL zspan, "gl"

static int misbehave(void)
{
    uint32_t pixel = 0;
    OSMesaCreateContextAttribs(
        (int[]){OSMESA_CONTEXT_MAJOR_VERSION, 2, OSMESA_CONTEXT_MINOR_VERSION, 1, 0}, NULL);
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 1);
    for (int frame = 0; frame < 3; frame++) {
        glEnable(GL_VERTEX_PROGRAM_TWO_SIDE);
        glLineWidth(-1);
        glLightf(GL_LIGHT0, GL_SHININESS, 1);
        glStencilOp(GL_KEEP, GL_KEEP, GL_FOG);
        glCreateShader(GL_VERTEX_SHADER);
    }
    for (int i = 0; i < 2000; i++) {
        char name[32];
        (void)snprintf(name, sizeof name, "glInvented%dNV", i);
        OSMesaGetProcAddress(name);
    }
    OSMesaGetProcAddress("glUseProgram");
    OSMesaDestroyContext(context);
    return 0;
}

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static void assert_ends(Outcome outcome, int status, const char *message)
{
    assert_string_equal(outcome.err, message);
    assert_int_equal(outcome.status, status);
    outcome_free(&outcome);
}

static void debugging_says_each_thing_once_and_briefly(void **state)
{
    (void)state;
    static const char *const lines[] = {
        "OSMesaCreateContextAttribs: the program asks for OpenGL 2.1, and zspan has 1.5",
        "glEnable: GL_INVALID_ENUM",
        "glLineWidth: GL_INVALID_VALUE\n",
        "glLightf: GL_INVALID_ENUM for GL_SHININESS (0x1601)\n",
        "glStencilOp: GL_INVALID_ENUM for GL_FOG (0x0B60)\n",
        "glCreateShader was called, and is missing",
        "glInvented0NV was looked up",
        "glUseProgram was looked up",
        "more extension functions"};
    Outcome run = COMMAND(ZSPAN_GL, "--debug", self, "misbehave");
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_that(occurrences(run.err, lines[i]) == 1, "not once: %s, in %s", lines[i], run.err);
    assert_in_range(occurrences(run.err, "\n"), 0, 26);
    outcome_free(&run);
    run = COMMAND("env", "ZSPAN_GL_DEBUG=all", ZSPAN_GL, "--debug", self, "misbehave");
    assert_int_equal(occurrences(run.err, "glInvented"), 2000);
    outcome_free(&run);
    assert_ends(COMMAND(ZSPAN_GL, self, "misbehave"), 0, "");
}

static void the_signal_that_ends_a_program_is_named(void **state)
{
    (void)state;
    static const char crash[] = "ulimit -c 0; kill -SEGV $$";
    assert_ends(
        COMMAND(ZSPAN_GL, "--", "sh", "-c", crash), 128 + SIGSEGV,
        "zspan: sh was ended by SIGSEGV (Segmentation fault); zspan gl --debug says what it "
        "asked for that is missing\n");
    assert_ends(COMMAND(ZSPAN_GL, "--debug", "--", "sh", "-c", crash), 128 + SIGSEGV,
                "zspan: sh was ended by SIGSEGV (Segmentation fault)\n");
    assert_ends(COMMAND(ZSPAN_GL, "--", "sh", "-c", "kill -KILL $$"), 128 + SIGKILL,
                "zspan: sh was ended by SIGKILL (Killed)\n");
    assert_ends(COMMAND(ZSPAN_GL, "--", "sh", "-c", "exit 139"), 139, "");
    Outcome run = COMMAND(ZSPAN_GL, "-o", "a.png", "--", "sh", "-c", crash);
    assert_contains(run.err, "frame 0 was not saved: it was ended by SIGSEGV");
    assert_int_equal(run.status, 1);
    outcome_free(&run);
}

typedef struct Job {
    pid_t process;
    int output;
} Job;

static void assert_says(Job job, const char *expected)
{
    char text[16] = "";
    assert_true(read(job.output, text, sizeof text - 1) >= 0);
    assert_string_equal(text, expected);
}

/* In a group of its own or, given a terminal, in a session. The script must first say "ready". */
static Job start_job(const char *script, const char *terminal)
{
    int ends[2];
    assert_int_equal(pipe2(ends, O_CLOEXEC), 0);
    const Job job = {fork(), ends[0]};
    if (job.process == 0) {
        (void)signal(SIGINT, SIG_DFL);
        (void)signal(SIGTSTP, SIG_DFL);
        if (terminal ? setsid() < 0 || dup2(open(terminal, O_RDWR), STDIN_FILENO) < 0
                     : setpgid(0, 0))
            _exit(126);
        dup2(ends[1], STDOUT_FILENO);
        execl(zspan, zspan, "gl", "--", "sh", "-c", script, NULL);
        _exit(127);
    }
    close(ends[1]);
    assert_says(job, "ready\n");
    return job;
}

static int await(Job job)
{
    int status = 0;
    assert_int_equal(waitpid(job.process, &status, WUNTRACED), job.process);
    if (!WIFSTOPPED(status))
        close(job.output);
    return status;
}

static void signals_reach_the_program(void **state)
{
    (void)state;
    Job job = start_job("trap 'exit 5' USR1; echo ready; while :; do sleep 0.01; done", NULL);
    kill(job.process, SIGUSR1);
    assert_int_equal(await(job), W_EXITCODE(5, 0));

    job = start_job("echo ready; exec sleep 100", NULL);
    kill(job.process, SIGTSTP);
    assert_int_equal(await(job), W_STOPCODE(SIGTSTP));
    kill(job.process, SIGCONT);
    kill(job.process, SIGTERM);
    assert_int_equal(await(job), W_EXITCODE(0, SIGTERM));

    job = start_job("echo ready; exec sleep 1000", NULL);
    kill(job.process, SIGKILL);
    assert_says(job, ""); /* so the program has gone too */
    await(job);
}

static void the_program_has_the_terminal_and_its_own_pipes(void **state)
{
    (void)state;
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    const Job job =
        start_job("trap 'echo interrupted' INT; echo ready; "
                  "until [ \"$word\" ]; do read word; done; exec >&-; read word; exit 3",
                  ptsname(terminal));
    assert_int_equal(write(terminal, "\3", 1), 1);
    assert_int_equal(write(terminal, "\n", 1), 1);
    assert_says(job, "interrupted\n");
    assert_int_equal(write(terminal, "close\n", 6), 6);
    assert_says(job, "");
    assert_int_equal(write(terminal, "end\n", 4), 4);
    assert_int_equal(await(job), W_EXITCODE(3, 0));
    close(terminal);
}

int main(int argc, char **argv)
{
    if (argc > 1 && strcmp(argv[1], "misbehave") == 0)
        return misbehave();
    alarm(120);
    const struct CMUnitTest tests[] = {
        scratch_test(debugging_says_each_thing_once_and_briefly),
        scratch_test(the_signal_that_ends_a_program_is_named),
        scratch_test(signals_reach_the_program),
        scratch_test(the_program_has_the_terminal_and_its_own_pipes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
