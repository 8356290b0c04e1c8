/* Runs code that may crash, hang or exhaust memory in a copy of this process. */
#include "isolated.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "system/fail.h"
#include "system/platform.h"

#if USES_LINUX
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

enum { LINK_DESCRIPTOR = 3, TICKS_A_SECOND = 10, PATIENCE = 4, LAST_SIGNAL = 64 };

/* Only ever written in a child. */
static struct rlimit inherited_time, inherited_memory;

/* 0 if it is not known. */
static uint64_t address_space_in_use(void)
{
    const int file = USES_LINUX ? open("/proc/self/statm", O_RDONLY) : -1;
    if (file < 0)
        return 0;
    char text[32] = {0};
    const bool is_read = read(file, text, sizeof text - 1) > 0;
    (void)close(file);
    return is_read ? strtoull(text, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) : 0;
}

static struct rlimit lowered(struct rlimit limit, uint64_t most)
{
    return (struct rlimit){most < limit.rlim_cur ? most : limit.rlim_cur, limit.rlim_max};
}

static void impose_limits(ChildLimits limits)
{
    (void)getrlimit(RLIMIT_CPU, &inherited_time);
    (void)getrlimit(RLIMIT_AS, &inherited_memory);
    const uint64_t in_use = address_space_in_use();
    const struct rlimit time = lowered(inherited_time, limits.seconds);
    const struct rlimit memory =
        lowered(inherited_memory, in_use ? in_use + limits.bytes : UINT64_MAX);
    (void)setrlimit(RLIMIT_CPU, &time);
    (void)setrlimit(RLIMIT_AS, &memory);
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0});
}

void lift_child_limits(void)
{
    (void)setrlimit(RLIMIT_CPU, &inherited_time);
    (void)setrlimit(RLIMIT_AS, &inherited_memory);
}

/* A handler of the program's would report the crash as its own, or carry on from it. */
static void reset_signals(void)
{
    for (int number = 1; number <= LAST_SIGNAL; number++)
        if (signal(number, SIG_DFL) == SIG_IGN && number != SIGXCPU)
            (void)signal(number, SIG_IGN);
    sigset_t none;
    (void)sigemptyset(&none);
    (void)pthread_sigmask(SIG_SETMASK, &none, NULL);
}

/* So that it prints nothing, keeps no pipe of the program's open, and does not outlive it. */
static void cut_ties(int socket)
{
    (void)dup2(socket, LINK_DESCRIPTOR);
    const int nothing = open("/dev/null", O_RDWR);
    for (int standard = 0; standard < LINK_DESCRIPTOR; standard++)
        if (dup2(nothing, standard) < 0)
            (void)close(standard);
#if USES_LINUX
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
#if USES_LINUX && defined(SYS_close_range)
    (void)syscall(SYS_close_range, LINK_DESCRIPTOR + 1, ~0U, 0);
#endif
}

zs_status start_child(ChildFunction *function, void *user, ChildLimits limits, Child *child,
                      zs_error *error)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return FAIL(error, ZS_ERROR_IO, "cannot start a process: %s", strerror(errno));
    sigset_t all;
    sigset_t saved;
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_BLOCK, &all, &saved);
    const pid_t id = fork();
    const int cause = errno;
    if (id == 0) {
        (void)close(ends[0]);
        cut_ties(ends[1]);
        reset_signals();
        impose_limits(limits);
        function(&(Child){.is_inside = true, .socket = LINK_DESCRIPTOR}, user);
        _exit(0);
    }
    (void)pthread_sigmask(SIG_SETMASK, &saved, NULL);
    (void)close(ends[1]);
    if (id < 0) {
        (void)close(ends[0]);
        return FAIL(error, cause == ENOMEM ? ZS_ERROR_MEMORY : ZS_ERROR_IO,
                    "cannot start a process: %s", strerror(cause));
    }
    *child = (Child){id, .is_started = true, .socket = ends[0], .seconds = limits.seconds};
    return ZS_OK;
}

/* A program that ignores SIGCHLD, or waits for any child, leaves nothing to collect. */
static bool has_ended(Child *child, int options)
{
    int status = 0;
    pid_t result = 0;
    while (child->id && (result = waitpid(child->id, &status, options)) < 0 && errno == EINTR)
        continue;
    if (result > 0 && WIFSIGNALED(status) && !child->signal)
        child->signal = WTERMSIG(status);
    if (result != 0)
        child->id = 0;
    return child->id == 0;
}

/* 0 if it is not known. */
static double cpu_seconds_of(const Child *child)
{
    clockid_t clock = 0;
    struct timespec used = {0};
    if (child->id && clock_getcpuclockid(child->id, &clock) == 0)
        (void)clock_gettime(clock, &used);
    return (double)used.tv_sec + 1e-9 * (double)used.tv_nsec;
}

/* Time is counted in ticks, and afresh for each hundredth of its allowance that the child uses. So
 * neither a spell of being suspended nor a busy machine is held against it, but merely waking up is
 * no work. The end of the socket alone would not do: what another thread forks meanwhile can keep
 * that open. */
static bool await(Child *child, short event)
{
    double worked = 0;
    for (uint64_t tick = 0; tick < (uint64_t)child->seconds * PATIENCE * TICKS_A_SECOND;) {
        const bool was_gone = tick > 0 && has_ended(child, WNOHANG);
        const int ready = poll(&(struct pollfd){child->socket, event, 0}, 1, 1000 / TICKS_A_SECOND);
        if (ready > 0 || was_gone)
            return ready > 0;
        tick += ready == 0 || errno != EINTR;
        const double used = cpu_seconds_of(child);
        if (used >= worked + child->seconds / 100.0 && used < child->seconds) {
            tick = 1;
            worked = used;
        }
    }
    child->signal = SIGXCPU;
    return false;
}

/* Returns whether to go on after a call that moved `count` bytes. */
static bool may_go_on(const Child *child, ssize_t count)
{
    const bool is_alive = count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
    if (!is_alive && child->is_inside)
        _exit(0);
    return is_alive;
}

bool child_send(Child *child, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        if (!child->is_inside && !await(child, POLLOUT))
            return false;
        const ssize_t count = send(child->socket, (const char *)bytes + done, size - done,
                                   MSG_NOSIGNAL | (child->is_inside ? 0 : MSG_DONTWAIT));
        if (!may_go_on(child, count))
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool child_receive(Child *child, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        if (!child->is_inside && !await(child, POLLIN))
            return false;
        const ssize_t count = recv(child->socket, (char *)bytes + done, size - done, 0);
        if (!may_go_on(child, count))
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

void stop_child(Child *child)
{
    if (!child->is_started)
        return;
    if (!has_ended(child, WNOHANG))
        (void)kill(child->id, SIGKILL);
    (void)has_ended(child, 0);
    (void)close(child->socket);
    child->is_started = false;
}

void describe_child_end(Child *child, zs_error *cause)
{
    stop_child(child);
    if (child->signal == SIGXCPU)
        describe_failure(cause, ZS_ERROR_FORMAT, "did not finish within its limit of %u seconds",
                         child->seconds);
    else if (child->signal == SIGKILL)
        describe_failure(cause, ZS_ERROR_FORMAT, "was killed, perhaps for lack of memory");
    else if (child->signal)
        describe_failure(cause, ZS_ERROR_FORMAT, "crashed (%s)", strsignal(child->signal));
    else
        describe_failure(cause, ZS_ERROR_FORMAT, "crashed");
}
