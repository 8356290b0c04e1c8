/* The times of a run of frames, and what they come to. */
#ifndef ZSPAN_VIEWER_TIMINGS_H
#define ZSPAN_VIEWER_TIMINGS_H

#include <stdio.h>

#include "console/view.h"

/* Start with zeros. */
typedef struct Timings {
    size_t count;
    double showing_seconds; /* of all frames, the part that went on putting them in the window */
    double seconds[MAX_TIMED_FRAMES];
} Timings;

/* Frames past the most are left out. */
void timings_add(Timings *timings, double seconds, double showing_seconds);

/* One line. It reorders the times. */
void timings_print(Timings *timings, int32_t width, int32_t height, FILE *stream);

#endif
