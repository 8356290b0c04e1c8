/* Saves chosen frames of an OpenGL program as PNG, and then stops it. */
#ifndef ZSPAN_CLI_GL_FRAMES_H
#define ZSPAN_CLI_GL_FRAMES_H

#include "settings/option.h"

enum { MAX_FRAME_RANGES = 256, LAST_FRAME = 1000000000 };

typedef struct FrameRange {
    long first, last;
} FrameRange;

typedef struct Recording {
    Text output;
    Integer keep_alpha;
    FrameRange frames[MAX_FRAME_RANGES];
    size_t range_count;
} Recording;

/* From a list such as "0,10-19". Fails like option_parse. */
zs_status add_frames(Recording *recording, const char *text, zs_error *error);

/* Refuses what could not be saved, and chooses the first frame if none was chosen. */
zs_status check_recording(Recording *recording, zs_error *error);

/* `program` is its name and arguments, with a null after the last. */
zs_status record_program(const Recording *recording, char **program, zs_error *error);

/* The end of a message about a program that the signal ended: advice after a crash, or "". */
const char *advice_after(int signal);

/* Describes the failure to start a program, for an errno value. */
zs_status cannot_run(const char *program, int cause, zs_error *error);

#endif
