/* Starts threads, and counts the CPUs that they may use. */
#ifndef ZSPAN_SYSTEM_THREADS_H
#define ZSPAN_SYSTEM_THREADS_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* How many CPUs this thread may run on, or its container may keep busy; at least 1. */
uint32_t allowed_cpu_count(void);

typedef struct ThreadDesc {
    void *(*run)(void *argument);
    void *argument;
    size_t stack_bytes; /* 0 for the system's default */
    /* It blocks all signals but faults: they are the program's to handle, on its own threads. */
    bool shuns_signals;
    /* A new thread often starts on its creator's CPU, and a brief one ends before the system would
     * move it. This keeps it off that CPU. */
    bool is_brief;
} ThreadDesc;

/* For pthread_join. False if memory or threads ran out. */
bool start_thread(const ThreadDesc *desc, pthread_t *thread);

#endif
