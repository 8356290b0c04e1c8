/* The jobs of `zspan render`: one for each frame of each input, numbered input by input. */
#ifndef ZSPAN_CLI_RENDER_BATCH_H
#define ZSPAN_CLI_RENDER_BATCH_H

#include <limits.h>

#include "scene/poses.h"
#include "scene/scene.h"

/* The first are the kinds of zs_scene_data. */
typedef enum OutputKind {
    OUTPUT_PICTURE = ZS_DATA_NORMALS + 1,
    OUTPUT_CAMERA,
    OUTPUT_KINDS
} OutputKind;

enum { MAX_JOBS = 10000000 };

typedef struct Animation {
    char name[PARAMETER_NAME_SIZE];
    bool has_range;
    double from, to;
} Animation;

typedef struct Batch {
    Settings flags;
    Text outputs[OUTPUT_KINDS];
    Integer turntable, frames, skip_existing, stats, json, quiet;
    Text poses_path;
    Animation animations[MAX_PARAMETERS];
    uint32_t animation_count;
    size_t shard, shard_count; /* from 0; a count of 0 for none */

    char **inputs;
    size_t input_count;
    /* From batch_prepare. */
    Poses *poses;
    size_t frame_count;
    size_t first_job, end_job; /* of this shard */
} Batch;

extern const OptionTable batch_table;

/* For the table's OPTION_CUSTOMs. */
zs_status batch_take(const Option *option, const char *text, void *values, zs_error *error);

/* Counts the jobs, and refuses before any starts what could not be finished: two that write one
 * name, or a folder that cannot be written. The caller destroys `poses` either way. */
zs_status batch_prepare(Batch *batch, zs_error *error);

/* The flags, as they are for one frame. */
zs_status batch_frame_flags(const Batch *batch, const Scene *scene, size_t frame, Settings *flags,
                            zs_error *error);

#endif
