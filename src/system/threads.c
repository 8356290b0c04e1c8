/* Starts threads, and counts the CPUs that they may use. */
#include "threads.h"

#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "platform.h"
#include "quota.h"

static uint32_t reachable_cpu_count(void)
{
#if USES_LINUX
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint32_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (uint32_t)online : 1;
}

uint32_t allowed_cpu_count(void)
{
    static atomic_uint quota; /* read once */
    if (!quota)
        quota = cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup");
    const uint32_t reachable = reachable_cpu_count();
    return reachable < quota ? reachable : quota;
}

/* Only glibc can place a thread before it runs. */
static void avoid_this_cpu(pthread_attr_t *attributes)
{
#if USES_LINUX && defined(__GLIBC__)
    const int cpu = sched_getcpu();
    cpu_set_t others;
    if (cpu < 0 || sched_getaffinity(0, sizeof others, &others) != 0)
        return;
    CPU_CLR((size_t)cpu, &others);
    if (CPU_COUNT(&others) > 0)
        (void)pthread_attr_setaffinity_np(attributes, sizeof others, &others);
#else
    (void)attributes;
#endif
}

bool start_thread(const ThreadDesc *desc, pthread_t *thread)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    if (desc->stack_bytes)
        (void)pthread_attr_setstacksize(&attributes, desc->stack_bytes);
    if (desc->is_brief)
        avoid_this_cpu(&attributes);
    sigset_t blocked;
    sigset_t saved;
    (void)(desc->shuns_signals ? sigfillset(&blocked) : sigemptyset(&blocked));
    (void)sigdelset(&blocked, SIGSEGV);
    (void)sigdelset(&blocked, SIGBUS);
    (void)pthread_sigmask(SIG_BLOCK, &blocked, &saved); /* a thread inherits its creator's mask */
    const bool started = pthread_create(thread, &attributes, desc->run, desc->argument) == 0;
    (void)pthread_sigmask(SIG_SETMASK, &saved, NULL);
    (void)pthread_attr_destroy(&attributes);
    return started;
}
