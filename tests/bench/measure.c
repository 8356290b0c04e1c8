/* Clocks, medians, child processes and summaries. */
#include "measure.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

void give_up(const char *format, ...)
{
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "bench: %s\n", message);
    exit(1);
}

void must_succeed(zs_status status, const zs_error *error)
{
    if (status != ZS_OK)
        give_up("%s", error->message);
}

void *must_allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        give_up("out of memory");
    return memory;
}

double now_ms(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

static int compare_doubles(const void *one, const void *other)
{
    const double a = *(const double *)one;
    const double b = *(const double *)other;
    return (a > b) - (a < b);
}

double median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_doubles);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

double await_child(pid_t child, const char *name)
{
    int ending = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &ending, 0, &usage) != child)
        give_up("cannot run %s: %s", name, strerror(errno));
    if (WIFSIGNALED(ending))
        give_up("%s ended with: %s", name, strsignal(WTERMSIG(ending)));
    if (WEXITSTATUS(ending) != 0)
        give_up("%s failed with status %d", name, WEXITSTATUS(ending));
    return (double)usage.ru_maxrss / 1024;
}

double run_apart(void (*work)(const void *task, void *result), const void *task, void *result,
                 size_t size)
{
    void *shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        give_up("out of memory");
    (void)fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        work(task, shared);
        _exit(0); /* which also frees whatever the work allocated */
    }
    const double peak_mib = await_child(child, "the measurement");
    memcpy(result, shared, size);
    munmap(shared, size);
    return peak_mib;
}

const char *make_scratch_folder(void)
{
    static char folder[PATH_MAX / 2];
    const char *parent = getenv("TMPDIR");
    (void)snprintf(folder, sizeof folder, "%s/zspan-bench-XXXXXX", parent ? parent : "/tmp");
    if (!mkdtemp(folder))
        give_up("cannot make %s: %s", folder, strerror(errno));
    return folder;
}

void report(const char *what, double value, const char *unit)
{
    printf("  %-48s %7.2f%s\n", what, value, unit);
}

void tally_add(Tally *tally, double ratio)
{
    tally->lowest = tally->count++ ? fmin(tally->lowest, ratio) : ratio;
    tally->log_sum += log(ratio);
}

void tally_report(const Tally *tally)
{
    if (tally->count < 2)
        return;
    report("geometric mean", exp(tally->log_sum / tally->count), "x");
    report("lowest", tally->lowest, "x");
}
