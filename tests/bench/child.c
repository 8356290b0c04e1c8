/* Other programs, run on zspan or on llvmpipe. */
#include "child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "measure.h"

void set_environment(Entrant entrant)
{
    char threads[16];
    (void)snprintf(threads, sizeof threads, "%d", entrant.threads);
    if (entrant.threads) {
        setenv("ZSPAN_THREADS", threads, 1);
        setenv("LP_NUM_THREADS", entrant.threads == 1 ? "0" : threads,
               1); /* 0: the caller's alone */
    }
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    if (entrant.simd != ZS_SIMD_AUTO)
        setenv("ZSPAN_SIMD", simd_names[entrant.simd], 1);
}

static _Noreturn void become(const char *const *arguments, int errors)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    execvp(arguments[0], (char *const *)arguments);
    dprintf(errors, "bench: cannot start %s: %s\n", arguments[0], strerror(errno));
    _exit(127);
}

pid_t start_program(const char *const *arguments)
{
    (void)fflush(stdout);
    const pid_t child = fork();
    if (child != 0)
        return child;
    const int own_errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    become(arguments, own_errors);
}

Child open_child(Entrant entrant, const char *const *arguments)
{
    int input[2];
    int output[2];
    if (pipe2(input, O_CLOEXEC) != 0 || pipe2(output, O_CLOEXEC) != 0)
        give_up("cannot make a pipe: %s", strerror(errno));
    (void)fflush(stdout);
    const pid_t id = fork();
    if (id == 0) {
        const char *ours = getenv("ZSPAN_BENCH_LIBRARY");
        set_environment(entrant);
        if (entrant.backend == BACKEND_GL)
            setenv("LD_LIBRARY_PATH", ours ? ours : BUILD_DIR "/gl", 1);
        dup2(input[0], STDIN_FILENO);
        dup2(output[1], STDOUT_FILENO);
        become(arguments, STDERR_FILENO);
    }
    close(input[0]);
    close(output[1]);
    return (Child){id, fdopen(input[1], "w"), fdopen(output[0], "r")};
}

size_t read_numbers(Child child, double *numbers, size_t most)
{
    char line[256];
    size_t count = 0;
    while (count < most && fgets(line, sizeof line, child.output)) {
        numbers[count] = strtod(line, NULL);
        count += numbers[count] > 0;
    }
    return count;
}

pid_t start_x_server(void)
{
    int ends[2];
    if (pipe(ends) != 0)
        give_up("cannot make a pipe: %s", strerror(errno));
    char descriptor[16];
    (void)snprintf(descriptor, sizeof descriptor, "%d", ends[1]);
    const pid_t server =
        start_program((const char *const[]){"Xvfb", "-displayfd", descriptor, "-screen", "0",
                                            "1920x1080x24", "-nolisten", "tcp", "-noreset", NULL});
    close(ends[1]);
    FILE *answer = fdopen(ends[0], "r");
    char display[16] = ":";
    if (!answer || !fgets(display + 1, sizeof display - 1, answer))
        give_up("Xvfb did not start");
    (void)fclose(answer);
    display[strcspn(display, "\n")] = '\0';
    setenv("DISPLAY", display, 1);
    return server;
}

void stop_x_server(pid_t server)
{
    kill(server, SIGTERM);
    waitpid(server, NULL, 0);
}
