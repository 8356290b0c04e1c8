/* Runs independent jobs on threads that last only for the call. */
#include "jobs.h"

#include <stdatomic.h>

#include "threads.h"

enum { STACK_SIZE = 1 << 20 };

typedef struct JobQueue {
    JobFunction *function;
    void *user;
    size_t count;
    atomic_size_t next;
} JobQueue;

uint32_t job_thread_count(uint32_t requested)
{
    if (requested == 0)
        requested = allowed_cpu_count();
    return requested < MAX_JOB_THREADS ? requested : MAX_JOB_THREADS;
}

static void *take_jobs(void *argument)
{
    JobQueue *queue = argument;
    for (size_t job = queue->next++; job < queue->count; job = queue->next++)
        queue->function(queue->user, job);
    return NULL;
}

void run_jobs(uint32_t threads, size_t job_count, JobFunction *function, void *user)
{
    JobQueue queue = {.function = function, .user = user, .count = job_count};
    pthread_t helpers[MAX_JOB_THREADS];
    size_t started = 0;
    const size_t wanted = job_count > 1 ? job_thread_count(threads) : 1;
    const ThreadDesc helper = {take_jobs, &queue, STACK_SIZE, .is_brief = true};
    while (started + 1 < wanted && started + 1 < job_count &&
           start_thread(&helper, &helpers[started]))
        started++;
    take_jobs(&queue);
    while (started > 0)
        (void)pthread_join(helpers[--started], NULL);
}
