/* `zspan render`: runs the jobs of a batch, writing each while the next is drawn. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/input.h"
#include "console/command.h"
#include "names.h"
#include "render/reason.h"
#include "result.h"
#include "settings/words.h"
#include "stats.h"
#include "system/clock.h"
#include "system/fail.h"

typedef struct Run {
    Batch batch;
    Renderer *renderer;
    Scene *scene; /* of input `loaded`; null if that failed */
    size_t loaded;
    Frame frame;
    Result results[2]; /* one is drawn while the other is written */
    size_t drawn_count;
    Json stats; /* its stream is null without --stats */
    int status;
} Run;

static void note_failure(Run *run, const zs_error *error)
{
    const int status = report_error(error);
    run->status = status > run->status ? status : run->status;
}

static void wait_for_writes(Run *run)
{
    zs_error error;
    for (size_t i = 0; i < LENGTH(run->results); i++)
        if (result_wait(&run->results[i], &error) != ZS_OK)
            note_failure(run, &error);
}

static bool is_standard_output(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

/* Fills in the paths, which batch_prepare has tried, and says whether the job has to be done. */
static bool name_files(const Batch *batch, size_t job, Result *result)
{
    bool missing = !batch->skip_existing.value;
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++) {
        char *path = result->paths[kind];
        if (batch->outputs[kind].given && output_path(batch, kind, job, path, NULL) == ZS_OK)
            missing = missing || is_standard_output(path) || access(path, F_OK) != 0;
    }
    return missing;
}

/* A bad input is reported once, however many frames it would have had. */
static bool load_scene(Run *run, size_t input)
{
    if (run->loaded == input)
        return run->scene != NULL;
    scene_destroy(run->scene);
    run->scene = NULL;
    run->loaded = input;
    zs_error error;
    if (load_input(run->batch.inputs[input], &run->batch.flags, &run->scene, &error) != ZS_OK)
        note_failure(run, &error);
    return run->scene != NULL;
}

/* Names the job in a batch, where the message would not tell. */
static zs_status name_job(const Batch *batch, const JobStats *job, zs_status status,
                          zs_error *error)
{
    if (batch->frame_count > 1)
        (void)prefix_error(error, status, "frame %zu: ", job->frame);
    if (batch->input_count > 1 || status == ZS_ERROR_MEMORY)
        (void)prefix_error(error, status, "%s: ", job->input);
    return status;
}

static zs_status draw_job(Run *run, Result *result, JobStats *job, zs_error *error)
{
    const double start = seconds_now();
    Settings flags;
    zs_status status = batch_frame_flags(&run->batch, run->scene, job->frame, &flags, error);
    if (status == ZS_OK)
        status = frame_plan(run->scene, &flags, &run->frame, error);
    if (status == ZS_ERROR_ARGUMENT && run->batch.poses)
        status = prefix_error(error, ZS_ERROR_FORMAT, "with %s: ", run->batch.poses_path.value);
    job->camera_seconds = seconds_now() - start;
    if (status == ZS_OK)
        status = result_draw(result, &run->batch, run->renderer, run->scene, &run->frame, error);
    job->draw_seconds = seconds_now() - start - job->camera_seconds;
    job->pipeline = result->report.stats;
    if (status != ZS_OK)
        return name_job(&run->batch, job, status, error);
    const PictureWarning warning = picture_warning(run->scene, &run->frame, &result->report);
    if (warning.text[0]) {
        describe_failure(error, ZS_OK, "%s", warning.text);
        (void)name_job(&run->batch, job, ZS_OK, error);
        report_warning("%s", error->message);
    }
    return ZS_OK;
}

/* Before the last write, so that the encoder gets memory that is already paged in. */
static void stop_drawing(Run *run)
{
    renderer_destroy(run->renderer);
    scene_destroy(run->scene);
    run->renderer = NULL;
    run->scene = NULL;
}

static void run_job(Run *run, size_t number)
{
    const Batch *batch = &run->batch;
    const size_t input = number / batch->frame_count;
    Result *result = &run->results[run->drawn_count % 2];
    JobStats job = {batch->inputs[input], number % batch->frame_count,
                    .engine = zs_context_describe(renderer_context(run->renderer))};
    double start = seconds_now();
    if (!name_files(batch, number, result) || !load_scene(run, input))
        return;
    job.load_seconds = seconds_now() - start;
    zs_error error;
    if (draw_job(run, result, &job, &error) != ZS_OK) {
        note_failure(run, &error);
        return;
    }
    wait_for_writes(run);
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++) {
        if (batch->outputs[kind].given &&
            make_output_folders(batch, kind, result->paths[kind], &error) != ZS_OK) {
            note_failure(run, &error);
            return;
        }
    }
    const bool is_last = number + 1 == batch->end_job;
    if (is_last)
        stop_drawing(run);
    start = seconds_now();
    result_write(result, !is_last && !run->stats.stream);
    job.write_seconds = seconds_now() - start;
    run->drawn_count++;
    if (batch->json.value)
        put_stats(&run->stats, &job);
    else if (batch->stats.value)
        print_stats(run->stats.stream, &job);
}

static FILE *stats_stream(const Batch *batch)
{
    if (!batch->stats.value && !batch->json.value)
        return NULL;
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++)
        if (batch->outputs[kind].given && is_standard_output(batch->outputs[kind].value))
            return stderr;
    return stdout;
}

/* Bad usage would fail every job alike, so it ends the batch. */
static void run_jobs(Run *run)
{
    const Batch *batch = &run->batch;
    const size_t total = batch->end_job - batch->first_job;
    const bool lists_stats = batch->json.value && batch->input_count * batch->frame_count > 1;
    const double start = seconds_now();
    run->loaded = SIZE_MAX;
    run->stats.stream = stats_stream(batch);
    if (lists_stats)
        json_open(&run->stats, NULL, '[');
    for (size_t done = 0; done < total && run->status != EXIT_USAGE; done++) {
        if (!batch->quiet.value && !run->stats.stream)
            report_progress(done, total, start);
        run_job(run, batch->first_job + done);
    }
    wait_for_writes(run);
    report_progress(total, total, start);
    if (lists_stats)
        json_close(&run->stats, ']');
}

static int run_render(size_t word_count, char **words)
{
    zs_error error;
    Run *run = calloc(1, sizeof *run);
    if (!run) {
        (void)FAIL_MEMORY(&error);
        return report_error(&error);
    }
    Batch *batch = &run->batch;
    Arguments arguments;
    if (command_parse(&render_command, word_count, words, (void *[]){batch, &batch->flags},
                      &arguments, &run->status)) {
        batch->inputs = arguments.operands;
        batch->input_count = arguments.operand_count;
        if (batch_prepare(batch, &error) == ZS_OK &&
            renderer_create(&batch->flags, &run->renderer, &error) == ZS_OK)
            run_jobs(run);
        else
            note_failure(run, &error);
    }
    const int status = run->status;
    stop_drawing(run);
    poses_destroy(batch->poses);
    for (size_t i = 0; i < LENGTH(run->results); i++)
        result_free(&run->results[i]);
    free(run);
    return status;
}

static const OptionSet sets[] = {{&batch_table, .take = batch_take}, {.table = &settings_table}};

const Command render_command = {
    "render",
    "INPUT... -o OUT.png [FLAGS]",
    "Draw models or scene files, as pictures and as data",
    "An input is OBJ, STL, PLY, glTF, 3MF, FBX, Collada and so on, or a scene file (.json).\n"
    "It may be gzipped or a pipe, and - is standard input.\n"
    "What the camera's flags leave out is fitted to it. Flags override a scene file.\n"
    "An output's name may hold {name}, {ext} and {dir} of the input, {frame} and {index}.\n"
    "\n"
    "  zspan render part.stl -o part.png --shadow --background transparent\n"
    "  zspan render part.stl -o cut.png --clip-plane 0,1,0,0 --cap orange --style edges\n"
    "  zspan render scan.ply --eye 0,1,4 --fov 50 --depth-out depth.npy\n"
    "  zspan render *.glb --turntable 36 -o 'turns/{name}-{frame}.png'\n",
    sets,
    LENGTH(sets),
    .run = run_render};
