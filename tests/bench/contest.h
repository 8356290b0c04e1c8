/* Times several renderers on one workload, turn about, and compares their pictures. */
#ifndef ZSPAN_BENCH_CONTEST_H
#define ZSPAN_BENCH_CONTEST_H

#include "renderer.h"

enum { MAX_ENTRANTS = 4 };

typedef struct Contest {
    Options options; /* with no frames, only the start is timed */
    WorkloadKind workload;
    Entrant entrants[MAX_ENTRANTS]; /* those with no threads stay out */
} Contest;

/* Times are medians, and 0 for an entrant that stayed out. */
typedef struct Score {
    double start_ms; /* from creating the context to the end of the first frame */
    double frame_ms, geometry_ms, raster_ms;
} Score;

typedef struct Standings {
    Score scores[MAX_ENTRANTS];
    /* The worst share of the drawn pixels in which an entrant's last frame is plainly unlike the
     * last entrant's. */
    double differing_percent;
    bool agree;
    double peak_mib;
} Standings;

/* A contest of the chosen back ends that can draw the workload, each at its Backend's index. */
Contest contest_of_backends(const Options *options, WorkloadKind workload);

Standings contest_run(const Contest *contest);

#endif
