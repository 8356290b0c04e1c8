/* Decides how many helpers are worth waking while other programs want the same CPUs. */
#ifndef ZSPAN_PIPELINE_ENGINE_CROWDING_H
#define ZSPAN_PIPELINE_ENGINE_CROWDING_H

#include <stdbool.h>
#include <stdint.h>

/* A thread that is kept waiting for a CPU while it works shows that there is none to spare. */
typedef struct Crowding {
    double elapsed, running; /* seconds of work since the last verdict, and of those, on a CPU */
    double calm;             /* seconds of work since the last hold-up or doubling */
    bool was_held_up;
} Crowding;

/* Notes a stretch of the owner's work, and returns the new count. It halves on two bad verdicts in
 * a row, and doubles after a long calm. */
static inline uint32_t helpers_worth_waking(Crowding *crowding, double elapsed, double running,
                                            uint32_t count, uint32_t most)
{
    const double seconds_a_verdict = 0.02; /* several of the scheduler's turns */
    const double seconds_of_calm = 0.25;
    crowding->elapsed += elapsed;
    crowding->running += running;
    if (crowding->elapsed < seconds_a_verdict)
        return count;
    const bool is_held_up = crowding->running < 0.7 * crowding->elapsed;
    const bool is_crowded = is_held_up && crowding->was_held_up;
    const double calm = is_held_up ? 0 : crowding->calm + crowding->elapsed;
    const bool is_free = calm >= seconds_of_calm;
    *crowding = (Crowding){.calm = is_free ? 0 : calm, .was_held_up = is_held_up};
    if (is_free)
        return 2 * count + 1 < most ? 2 * count + 1 : most;
    return is_crowded ? count / 2 : count;
}

/* Whether the last stretch that was noted ended in a bad verdict. */
static inline bool has_just_been_held_up(const Crowding *crowding)
{
    return crowding->was_held_up && crowding->elapsed == 0;
}

#endif
