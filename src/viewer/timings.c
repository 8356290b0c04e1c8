/* The times of a run of frames, and what they come to. */
#include "timings.h"

#include <stdlib.h>

void timings_add(Timings *timings, double seconds, double showing_seconds)
{
    if (timings->count == MAX_TIMED_FRAMES)
        return;
    timings->seconds[timings->count++] = seconds;
    timings->showing_seconds += showing_seconds;
}

static int compare_times(const void *a, const void *b)
{
    const double first = *(const double *)a;
    const double second = *(const double *)b;
    return (first > second) - (first < second);
}

void timings_print(Timings *timings, int32_t width, int32_t height, FILE *stream)
{
    const size_t count = timings->count;
    if (count == 0)
        return;
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += timings->seconds[i];
    qsort(timings->seconds, count, sizeof *timings->seconds, compare_times);
    (void)fprintf(stream,
                  "%zu frames at %dx%d: %.1f frames a second; median %.2f ms, 99th percentile "
                  "%.2f ms; %.2f ms of each in the window system\n",
                  count, width, height, (double)count / total, 1e3 * timings->seconds[count / 2],
                  1e3 * timings->seconds[(99 * count - 1) / 100],
                  1e3 * timings->showing_seconds / (double)count);
}
