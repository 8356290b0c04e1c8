/* Runs independent jobs on threads that last only for the call. */
#include "jobs.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { STACK_SIZE = 1 << 20 };

typedef struct JobQueue {
    JobFunction *function;
    void *user;
    size_t count;
    atomic_size_t next;
} JobQueue;

uint32_t job_thread_count(uint32_t requested)
{
    cpu_set_t allowed;
    if (requested == 0)
        requested =
            sched_getaffinity(0, sizeof allowed, &allowed) ? 1 : (uint32_t)CPU_COUNT(&allowed);
    return requested < MAX_JOB_THREADS ? requested : MAX_JOB_THREADS;
}

static void *take_jobs(void *argument)
{
    JobQueue *queue = argument;
    for (size_t job = queue->next++; job < queue->count; job = queue->next++)
        queue->function(queue->user, job);
    return NULL;
}

/* A new thread often starts on its creator's CPU, and these end before the system would move them.
 */
static void avoid_this_cpu(pthread_attr_t *attributes)
{
    const int cpu = sched_getcpu();
    cpu_set_t others;
    if (cpu < 0 || sched_getaffinity(0, sizeof others, &others) != 0)
        return;
    CPU_CLR((size_t)cpu, &others);
    if (CPU_COUNT(&others) > 0)
        (void)pthread_attr_setaffinity_np(attributes, sizeof others, &others);
}

void run_jobs(uint32_t threads, size_t job_count, JobFunction *function, void *user)
{
    JobQueue queue = {.function = function, .user = user, .count = job_count};
    pthread_t helpers[MAX_JOB_THREADS];
    size_t started = 0;
    pthread_attr_t attributes;
    if (job_count > 1 && pthread_attr_init(&attributes) == 0) {
        const size_t wanted = job_thread_count(threads);
        (void)pthread_attr_setstacksize(&attributes, STACK_SIZE);
        avoid_this_cpu(&attributes);
        while (started + 1 < wanted && started + 1 < job_count &&
               pthread_create(&helpers[started], &attributes, take_jobs, &queue) == 0)
            started++;
        (void)pthread_attr_destroy(&attributes);
    }
    take_jobs(&queue);
    while (started > 0)
        (void)pthread_join(helpers[--started], NULL);
}
