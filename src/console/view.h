/* The flags of `zspan view` that are not settings. Its sets fill these, and then Settings. */
#ifndef ZSPAN_CONSOLE_VIEW_H
#define ZSPAN_CONSOLE_VIEW_H

#include "command.h"

enum { MAX_TIMED_FRAMES = 100000 };

typedef struct ViewOptions {
    Text output;
    Integer observer, play, spin, full_screen;
    Number ui_scale;
    Integer stats, benchmark;
} ViewOptions;

extern const Command view_command;

#endif
