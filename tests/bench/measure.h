/* Clocks, medians, child processes and summaries. */
#ifndef ZSPAN_BENCH_MEASURE_H
#define ZSPAN_BENCH_MEASURE_H

#include <sys/types.h>

#include <zspan/base.h>

/* A benchmark has no use for a failed step: these print one line and exit with status 1. */
__attribute__((noreturn, format(printf, 1, 2))) void give_up(const char *format, ...);
void must_succeed(zs_status status, const zs_error *error);
__attribute__((returns_nonnull)) void *must_allocate(size_t count, size_t size); /* zeroed */

double now_ms(void);

/* Sorts `values`. */
double median(double *values, size_t count);

/* Waits for a child, which must end with status 0, and returns its peak resident MiB. */
double await_child(pid_t child, const char *name);

/* Runs `work` in a new process, and copies back the `size` bytes that it writes to `result`. So
 * nothing that one measurement loaded, compiled or touched can help the next. Returns peak MiB. */
double run_apart(void (*work)(const void *task, void *result), const void *task, void *result,
                 size_t size);

/* A new folder for temporary files, which the caller removes. */
const char *make_scratch_folder(void);

void report(const char *what, double value, const char *unit);

/* Of ratios. It starts as zeros. */
typedef struct Tally {
    int count;
    double log_sum, lowest;
} Tally;

void tally_add(Tally *tally, double ratio);
void tally_report(const Tally *tally);

#endif
