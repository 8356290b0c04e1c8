/* Runs independent jobs on threads that last only for the call. */
#ifndef ZSPAN_SYSTEM_JOBS_H
#define ZSPAN_SYSTEM_JOBS_H

#include <stddef.h>
#include <stdint.h>

enum { MAX_JOB_THREADS = 16 };

typedef void JobFunction(void *user, size_t job);

/* `requested`, or for 0 the CPUs allowed; from 1 to MAX_JOB_THREADS. */
uint32_t job_thread_count(uint32_t requested);

/* Calls `function` once for each job below `job_count`, in any order. It cannot fail: the caller's
 * thread does whatever no other could be started for. */
void run_jobs(uint32_t threads, size_t job_count, JobFunction *function, void *user);

#endif
