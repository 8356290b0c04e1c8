/* The time, for measuring how long something takes. */
#ifndef ZSPAN_SYSTEM_CLOCK_H
#define ZSPAN_SYSTEM_CLOCK_H

#include <time.h>

static inline double read_clock(clockid_t clock)
{
    struct timespec now;
    (void)clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* From some fixed moment. */
static inline double seconds_now(void)
{
    return read_clock(CLOCK_MONOTONIC);
}

/* How long this thread has been on a CPU. */
static inline double seconds_running(void)
{
    return read_clock(CLOCK_THREAD_CPUTIME_ID);
}

#endif
