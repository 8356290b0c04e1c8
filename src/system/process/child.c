/* Starts a child, and stands between it and whoever started us. */
#include "child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/platform.h"

#if USES_LINUX
#include <sys/prctl.h>
#endif

/* SIGKILL cannot be passed on. Only Linux can do that for us. */
static void die_with(pid_t parent)
{
#if USES_LINUX
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
}

/* The child gets the signal mask and actions that we had. It reports a failure through a pipe. */
static int start(char *const *arguments, pid_t *child)
{
    sigset_t all;
    sigset_t mask;
    struct sigaction on_child;
    int ends[2];
    if (pipe(ends) != 0 || fcntl(ends[0], F_SETFD, FD_CLOEXEC) != 0 ||
        fcntl(ends[1], F_SETFD, FD_CLOEXEC) != 0)
        return errno;
    (void)sigfillset(&all);
    (void)sigprocmask(SIG_SETMASK, &all, &mask);
    (void)sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &on_child);
    const pid_t parent = getpid();
    *child = fork();
    int cause = *child < 0 ? errno : 0;
    if (*child == 0) {
        die_with(parent);
        (void)sigaction(SIGCHLD, &on_child, NULL);
        (void)sigprocmask(SIG_SETMASK, &mask, NULL);
        (void)execvp(arguments[0], arguments);
        cause = errno;
        _exit(write(ends[1], &cause, sizeof cause) < 0 ? EXIT_FAILURE : 127);
    }
    (void)close(ends[1]);
    if (read(ends[0], &cause, sizeof cause) > 0)
        (void)waitpid(*child, NULL, 0);
    (void)close(ends[0]);
    return cause;
}

/* Whoever reads from a pipe that the child closes must not be kept waiting by our copy. */
static void drop_descriptors(void)
{
    enum { USUAL_LIMIT = 1024 };
    for (int descriptor = 0; descriptor < USUAL_LIMIT; descriptor++)
        if (descriptor != STDERR_FILENO)
            (void)close(descriptor);
}

/* Takes a signal's default action, and returns if that lets it. */
static void suffer(int number)
{
    sigset_t only;
    (void)sigemptyset(&only);
    (void)sigaddset(&only, number);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
    (void)sigprocmask(SIG_UNBLOCK, &only, NULL);
    (void)sigprocmask(SIG_BLOCK, &only, NULL);
}

static bool is_from_process(const siginfo_t *info)
{
#if USES_LINUX
    return info->si_code != SI_KERNEL;
#else
    return info->si_code == SI_USER || info->si_code == SI_QUEUE;
#endif
}

/* A terminal signals the whole foreground group, so the child has had its own; but of a hang-up it
 * tells only the leader of the session. An alarm was set for the program that we stand for. */
static void pass_on(const siginfo_t *info, pid_t child)
{
    const int number = info->si_signo;
    if (is_from_process(info) ? info->si_pid != child
                              : number == SIGALRM || ((number == SIGHUP || number == SIGCONT) &&
                                                      getsid(0) == getpid()))
        (void)kill(child, number);
}

static bool is_job_stop(int number)
{
    return number == SIGTSTP || number == SIGTTIN || number == SIGTTOU;
}

/* A shell waits to see its job stop, so we stop when the child has; but not for a SIGSTOP that was
 * meant for the child alone, after which nobody would continue us. */
static Ending relay(pid_t child)
{
    sigset_t all;
    (void)sigfillset(&all);
    int typed = 0;
    int stop_asked = 0;
    bool stopped = false;
    for (;;) {
        siginfo_t info;
        const int number = sigwaitinfo(&all, &info);
        if (number > 0 && number != SIGCHLD) {
            pass_on(&info, child);
            typed = is_from_process(&info) ? typed : number;
            stop_asked = is_job_stop(number) ? number : number == SIGCONT ? 0 : stop_asked;
        }
        for (int status = 0; waitpid(child, &status, WNOHANG | WUNTRACED | WCONTINUED) > 0;) {
            if (WIFEXITED(status) || WIFSIGNALED(status))
                return (Ending){status, WIFSIGNALED(status) && WTERMSIG(status) == typed};
            stopped = WIFSTOPPED(status);
            if (stopped && is_job_stop(WSTOPSIG(status)))
                stop_asked = WSTOPSIG(status);
        }
        if (stopped && stop_asked) {
            suffer(stop_asked);
            stop_asked = 0;
        }
    }
}

int run_in_place(char *const *arguments, Ending *ending)
{
    pid_t child = 0;
    const int cause = start(arguments, &child);
    if (cause == 0) {
        drop_descriptors();
        *ending = relay(child);
    }
    return cause;
}

void end_by_signal(int number)
{
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
#if USES_LINUX
    (void)prctl(PR_SET_DUMPABLE, 0); /* the limit does not hold for dumps that go to a program */
#endif
    suffer(number);
    _exit(128 + number); /* the first process of a container is immune */
}

#define NAMED(signal)                                                                              \
    {                                                                                              \
        signal, #signal                                                                            \
    }

SignalName signal_name(int number)
{
    static const struct {
        int number;
        const char *name;
    } names[] = {NAMED(SIGABRT), NAMED(SIGALRM), NAMED(SIGBUS),  NAMED(SIGFPE),  NAMED(SIGHUP),
                 NAMED(SIGILL),  NAMED(SIGINT),  NAMED(SIGKILL), NAMED(SIGPIPE), NAMED(SIGQUIT),
                 NAMED(SIGSEGV), NAMED(SIGSYS),  NAMED(SIGTERM), NAMED(SIGTRAP), NAMED(SIGUSR1),
                 NAMED(SIGUSR2), NAMED(SIGXCPU), NAMED(SIGXFSZ)};
    SignalName result;
    (void)snprintf(result.text, sizeof result.text, "signal %d (%s)", number, strsignal(number));
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (names[i].number == number)
            (void)snprintf(result.text, sizeof result.text, "%s (%s)", names[i].name,
                           strsignal(number));
    return result;
}
