/* The sections on threads, start-up and growth. */
#include <stdio.h>

#include "contest.h"
#include "measure.h"
#include "sections.h"

enum { ROUNDS = 5 }; /* for measurements that each need a process of their own */

bool section_threads(const Options *options)
{
    const WorkloadKind kinds[] = {WORKLOAD_MODEL, WORKLOAD_DENSE, WORKLOAD_FILL};
    bool agree = true;
    printf("\nTwo threads against one, through the C API\n");
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (!is_chosen(options->workloads, kinds[i]))
            continue;
        const Contest contest = {
            *options,
            kinds[i],
            {{BACKEND_NATIVE, 1, options->simd}, {BACKEND_NATIVE, 2, options->simd}}};
        const Standings standings = contest_run(&contest);
        const double one_ms = standings.scores[0].frame_ms;
        const double two_ms = standings.scores[1].frame_ms;
        char what[80];
        (void)snprintf(what, sizeof what, "%s: %.2f ms to %.2f ms", workload_names[kinds[i]],
                       one_ms, two_ms);
        report(what, one_ms / two_ms, "x");
        agree &= standings.agree;
    }
    return agree;
}

bool section_startup(const Options *options)
{
    printf("\nFrom creating a context to its first frame of the model, in a new process\n");
    double times[BACKEND_COUNT][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        for (Backend backend = 0; backend < BACKEND_COUNT; backend++) {
            Options alone = *options;
            alone.backends = 1U << backend;
            alone.frames = 0;
            const Contest contest = contest_of_backends(&alone, WORKLOAD_MODEL);
            times[backend][round] = contest_run(&contest).scores[backend].start_ms;
        }
    }
    const double rival_ms = median(times[BACKEND_LLVMPIPE], ROUNDS);
    for (Backend backend = 0; backend < BACKEND_LLVMPIPE; backend++) {
        const double own_ms = median(times[backend], ROUNDS);
        char what[80];
        (void)snprintf(what, sizeof what, "%s %.2f ms, llvmpipe %.2f ms", backend_names[backend],
                       own_ms, rival_ms);
        if (own_ms > 0)
            report(what, rival_ms / own_ms, "x");
    }
    return true;
}

/* Memory is the whole process's, the mesh and the picture included. */
static void compare_sizes(WorkloadKind kind, const Options *small, const Options *large,
                          const char *change)
{
    if (!is_chosen(small->workloads, kind))
        return;
    double frame_ms[2][ROUNDS];
    double peak_mib[2];
    for (int run = 0; run < 2 * ROUNDS; run++) {
        Contest contest = {
            run % 2 ? *large : *small, kind, {{BACKEND_NATIVE, small->threads, small->simd}}};
        contest.options.frames = (small->frames + ROUNDS - 1) / ROUNDS;
        const Standings standings = contest_run(&contest);
        frame_ms[run % 2][run / 2] = standings.scores[0].frame_ms;
        peak_mib[run % 2] = standings.peak_mib;
    }
    const double before_ms = median(frame_ms[0], ROUNDS);
    const double after_ms = median(frame_ms[1], ROUNDS);
    char what[80];
    (void)snprintf(what, sizeof what, "%s, %s: %.1f to %.1f ms", workload_names[kind], change,
                   before_ms, after_ms);
    report(what, after_ms / before_ms, "x");
    (void)snprintf(what, sizeof what, "%s, %s: %.0f to %.0f MiB", workload_names[kind], change,
                   peak_mib[0], peak_mib[1]);
    report(what, peak_mib[1] / peak_mib[0], "x");
}

bool section_growth(const Options *options)
{
    printf("\nGrowth of frame time and peak memory, through the C API\n");
    Options denser = *options;
    denser.dense_triangles *= 10;
    compare_sizes(WORKLOAD_DENSE, options, &denser, "10x triangles");
    Options larger = *options;
    larger.width *= 2;
    larger.height *= 2;
    compare_sizes(WORKLOAD_MODEL, options, &larger, "4x pixels");
    compare_sizes(WORKLOAD_FILL, options, &larger, "4x pixels");
    return true;
}
