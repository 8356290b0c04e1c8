/* Preloaded into a program with a window. It prints the time of each frame, from swap to swap, and
 * ends the program after ZSPAN_BENCH_FRAMES of them. The program's own clock goes 1/30 s a frame
 * from a fixed date, so that every library is asked for the same pictures. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>

#include "bench/measure.h"

static long frame_count;

/* The C library's own names for these parameters are reserved.
 * NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
int gettimeofday(struct timeval *restrict now, void *restrict zone)
{
    (void)zone;
    static long calls; /* so that a program which waits for the clock does not wait for ever */
    const long microseconds = frame_count * 33333 + calls++;
    *now = (struct timeval){1700000000 + microseconds / 1000000, microseconds % 1000000};
    return 0;
}

time_t time(time_t *result)
{
    const time_t now = 1700000000 + frame_count / 30;
    return result ? *result = now : now;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

/* The screen savers mix it into their random seed. */
pid_t getpid(void)
{
    return 4242;
}

static void count_frame(void)
{
    static double last_ms;
    const double now = now_ms();
    if (frame_count++ > 0)
        printf("%.4f\n", now - last_ms);
    last_ms = now;
    const char *limit = getenv("ZSPAN_BENCH_FRAMES");
    if (limit && frame_count > strtol(limit, NULL, 10)) {
        (void)fflush(stdout);
        _Exit(0);
    }
}

void glXSwapBuffers(void *display, unsigned long drawable)
{
    void (*swap)(void *, unsigned long) = dlsym(RTLD_NEXT, "glXSwapBuffers");
    swap(display, drawable);
    count_frame();
}

unsigned eglSwapBuffers(void *display, void *surface)
{
    unsigned (*swap)(void *, void *) = dlsym(RTLD_NEXT, "eglSwapBuffers");
    const unsigned result = swap(display, surface);
    count_frame();
    return result;
}
