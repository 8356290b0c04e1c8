/* What --stats prints for one job. */
#ifndef ZSPAN_CLI_RENDER_STATS_H
#define ZSPAN_CLI_RENDER_STATS_H

#include <zspan/draw.h>

#include "cli/json.h"

typedef struct JobStats {
    const char *input;
    size_t frame;
    zs_context_desc engine;
    zs_stats pipeline;
    double load_seconds, camera_seconds, draw_seconds,
        write_seconds; /* draw holds the pipeline's */
} JobStats;

void print_stats(FILE *stream, const JobStats *stats);
void put_stats(Json *json, const JobStats *stats);

#endif
