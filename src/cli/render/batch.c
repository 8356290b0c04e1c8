/* The flags that only `zspan render` has, and the jobs that they ask for. */
#include "batch.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "names.h"
#include "settings/words.h"
#include "system/fail.h"

enum { GROUP_OUTPUT, GROUP_BATCH };

#define OUTPUT_AT(field) .offset = offsetof(Batch, field), .group = GROUP_OUTPUT
#define BATCH_AT(field) .offset = offsetof(Batch, field), .group = GROUP_BATCH

static const Option options[] = {
    {"output", "FILE.png", "the picture; - is standard output", OPTION_TEXT,
     OUTPUT_AT(outputs[OUTPUT_PICTURE]), .letter = 'o'},
    {"depth-out", "FILE.npy", "float32 distance along the view axis; 0 where nothing was drawn",
     OPTION_TEXT, OUTPUT_AT(outputs[ZS_DATA_DEPTH])},
    {"codes-out", "FILE.npy", "uint32 stored depth codes", OPTION_TEXT,
     OUTPUT_AT(outputs[ZS_DATA_CODES])},
    {"ids-out", "FILE.npy", "int32 triangle numbers in file order; -1 where nothing was drawn",
     OPTION_TEXT, OUTPUT_AT(outputs[ZS_DATA_IDS])},
    {"objects-out", "FILE.npy", "int32 object numbers; -1 where nothing was drawn", OPTION_TEXT,
     OUTPUT_AT(outputs[ZS_DATA_OBJECTS])},
    {"normals-out", "FILE.npy", "3 float32: unit normals in world space", OPTION_TEXT,
     OUTPUT_AT(outputs[ZS_DATA_NORMALS])},
    {"camera-out", "FILE.json", "the camera's matrices and intrinsics, and the objects' names",
     OPTION_TEXT, OUTPUT_AT(outputs[OUTPUT_CAMERA])},
    {"stats", NULL, "print counts of primitives and the time of each phase", OPTION_SWITCH,
     OUTPUT_AT(stats)},
    {"json", NULL, "print those statistics as JSON", OPTION_SWITCH, OUTPUT_AT(json)},

    {"turntable", "N", "N frames that go once round the up axis", OPTION_INTEGER,
     BATCH_AT(turntable), .min = 1, .max = MAX_JOBS},
    {"frames", "N", "N frames over which the scene's parameters run through their ranges",
     OPTION_INTEGER, BATCH_AT(frames), .min = 1, .max = MAX_JOBS},
    {"animate", "NAME[=FROM:TO]", "move only this parameter over the frames; repeatable",
     OPTION_CUSTOM, .group = GROUP_BATCH},
    {"poses", "FILE", "a frame for each camera in a JSON list, or each --pose on a line of text",
     OPTION_TEXT, BATCH_AT(poses_path)},
    {"shard", "I/N", "do part I of N of the jobs, counting from 1 or from 0", OPTION_CUSTOM,
     .group = GROUP_BATCH},
    {"skip-existing", NULL, "leave out jobs whose files are all there", OPTION_SWITCH,
     BATCH_AT(skip_existing)},
    {"quiet", NULL, "show no progress bar", OPTION_SWITCH, BATCH_AT(quiet), .letter = 'q'},
};

const OptionTable batch_table = {options, LENGTH(options),
                                 (const char *const[]){"Output", "Batch"}};

/* Two finite numbers with `separator` between them, and nothing else. */
static bool parse_pair(const char *text, char separator, double *first, double *second)
{
    const char *end = scan_number(text, first);
    end = end && *end == separator ? scan_number(end + 1, second) : NULL;
    return end && !*end && isfinite(*first - *second);
}

static zs_status take_shard(const char *text, Batch *batch, zs_error *error)
{
    double part = 0;
    double count = 0;
    if (!parse_pair(text, '/', &part, &count) || part != floor(part) || count != floor(count) ||
        count < 1 || count > MAX_JOBS || part < 0 || part > count)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "takes I/N, such as 2/8, with I at most N, not '%.60s'", text);
    /* Part 0 is part N, so that either way of counting covers every job once. */
    batch->shard_count = (size_t)count;
    batch->shard = (size_t)(part == 0 ? count : part) - 1;
    return ZS_OK;
}

static zs_status take_animation(const char *text, Batch *batch, zs_error *error)
{
    const size_t length = strcspn(text, "=");
    Animation animation = {.has_range = text[length] != 0};
    if (length == 0 || length >= sizeof animation.name ||
        (animation.has_range &&
         !parse_pair(text + length + 1, ':', &animation.from, &animation.to)))
        return FAIL(error, ZS_ERROR_ARGUMENT, "takes NAME or NAME=FROM:TO, not '%.60s'", text);
    if (batch->animation_count == MAX_PARAMETERS)
        return FAIL(error, ZS_ERROR_ARGUMENT, "more than %d parameters", MAX_PARAMETERS);
    memcpy(animation.name, text, length);
    batch->animations[batch->animation_count++] = animation;
    return ZS_OK;
}

zs_status batch_take(const Option *option, const char *text, void *values, zs_error *error)
{
    return strcmp(option->name, "shard") == 0 ? take_shard(text, values, error)
                                              : take_animation(text, values, error);
}

/* A turntable, parameters and poses advance together, so their counts must agree. */
static zs_status count_frames(Batch *batch, zs_error *error)
{
    const size_t counts[] = {(size_t)batch->turntable.value, (size_t)batch->frames.value,
                             batch->poses ? poses_count(batch->poses) : 0};
    size_t count = 0;
    for (size_t i = 0; i < LENGTH(counts); i++) {
        if (count && counts[i] && counts[i] != count)
            return FAIL(error, ZS_ERROR_ARGUMENT,
                        "--turntable, --frames and --poses advance together, but ask for %zu and "
                        "%zu frames",
                        count, counts[i]);
        count = counts[i] ? counts[i] : count;
    }
    if (batch->animation_count && count == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "--animate needs --frames N");
    batch->frame_count = count ? count : 1;
    if (batch->frame_count > MAX_JOBS / batch->input_count)
        return FAIL(error, ZS_ERROR_ARGUMENT, "more than %d jobs", MAX_JOBS);
    return ZS_OK;
}

zs_status batch_prepare(Batch *batch, zs_error *error)
{
    bool has_output = false;
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++)
        has_output |= batch->outputs[kind].given;
    if (batch->input_count == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "no input; try zspan render model.obj -o model.png");
    if (!has_output)
        return FAIL(error, ZS_ERROR_ARGUMENT, "no output; add -o picture.png");
    zs_status status = ZS_OK;
    if (batch->poses_path.given)
        status = poses_load(batch->poses_path.value, &batch->poses, error);
    if (status == ZS_OK)
        status = count_frames(batch, error);
    if (status != ZS_OK)
        return status;
    /* A shard is a run of jobs, so that it loads as few inputs as it can. */
    const uint64_t jobs = batch->input_count * batch->frame_count;
    const size_t shards = batch->shard_count ? batch->shard_count : 1;
    batch->first_job = (size_t)(jobs * batch->shard / shards);
    batch->end_job = (size_t)(jobs * (batch->shard + 1) / shards);
    return check_output_names(batch, error);
}

/* A parameter that wraps stops one step short of its start, so that the frames loop. */
static zs_status animate(const Batch *batch, const Parameter *parameter, const Animation *animation,
                         size_t frame, Settings *flags, zs_error *error)
{
    const double from = animation->has_range ? animation->from : parameter->min;
    const double to = animation->has_range ? animation->to : parameter->max;
    const size_t steps = batch->frame_count - (parameter->wraps && !animation->has_range ? 0 : 1);
    double value = from;
    if (frame > 0)
        value = frame == steps ? to : from + (to - from) * (double)frame / (double)steps;
    return assign(&flags->parameters, parameter->name, value, error);
}

static bool is_set(const Assignments *assignments, const char *name)
{
    for (uint32_t i = 0; i < assignments->count; i++)
        if (strcmp(assignments->values[i].name, name) == 0)
            return true;
    return false;
}

static zs_status animate_parameters(const Batch *batch, const Scene *scene, size_t frame,
                                    Settings *flags, zs_error *error)
{
    zs_status status = ZS_OK;
    for (uint32_t i = 0; i < batch->animation_count && status == ZS_OK; i++) {
        const Parameter *parameter = NULL;
        status = scene_find_parameter(scene, batch->animations[i].name, &parameter, error);
        if (status == ZS_OK)
            status = animate(batch, parameter, &batch->animations[i], frame, flags, error);
    }
    if (batch->animation_count || !batch->frames.given)
        return status;
    if (scene->parameter_count == 0)
        return FAIL(
            error, ZS_ERROR_ARGUMENT,
            "--frames moves parameters, and this input has none; --turntable moves the camera");
    for (uint32_t i = 0; i < scene->parameter_count && status == ZS_OK; i++)
        if (!is_set(&batch->flags.parameters, scene->parameters[i].name))
            status = animate(batch, &scene->parameters[i], &(Animation){0}, frame, flags, error);
    return status;
}

zs_status batch_frame_flags(const Batch *batch, const Scene *scene, size_t frame, Settings *flags,
                            zs_error *error)
{
    *flags = batch->flags;
    const zs_status status = batch->poses ? poses_apply(batch->poses, frame, flags, error) : ZS_OK;
    if (batch->turntable.given)
        flags->turn =
            (Number){true, flags->turn.value + 360.0 * (double)frame / (double)batch->frame_count};
    const bool moves = batch->turntable.given || batch->frames.given || batch->animation_count;
    if (moves && !flags->fit.given && !scene->settings.fit.given)
        flags->fit = (Integer){true, FIT_STEADY};
    return status == ZS_OK ? animate_parameters(batch, scene, frame, flags, error) : status;
}
