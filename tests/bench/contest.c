/* Times several renderers on one workload, turn about, and compares their pictures. */
#include "contest.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <zspan/image.h>

#include "measure.h"

enum {
    FRAMES_A_TURN = 5,    /* short, so that a busy spell on the machine falls on everyone */
    WARM_UP_FRAMES = 2,   /* for llvmpipe's compiler, and everyone's first page faults */
    PLAIN_DIFFERENCE = 16 /* of 255, in any channel */
};

typedef struct Runner {
    Renderer *renderer;
    double *frame_ms, *geometry_ms, *raster_ms;
} Runner;

Contest contest_of_backends(const Options *options, WorkloadKind workload)
{
    Contest contest = {.options = *options, .workload = workload};
    for (Backend backend = 0; backend < BACKEND_COUNT; backend++) {
        const char *library = opengl_library_path(backend);
        const bool able = backend != BACKEND_GL || workload != WORKLOAD_ANTIALIASED;
        if (able && is_chosen(options->backends, backend) &&
            (!library || access(library, R_OK) == 0))
            contest.entrants[backend] = (Entrant){backend, options->threads, options->simd};
    }
    return contest;
}

static Runner start(Entrant entrant, const Workload *workload, const Options *options, Score *score)
{
    Renderer *renderer = entrant.backend == BACKEND_NATIVE
                             ? native_open(entrant, workload, options)
                             : opengl_open(entrant, workload, options);
    renderer->draw_frame(renderer, workload_view(workload, 0));
    score->start_ms = now_ms() - renderer->created_ms;
    for (int frame = 1; options->frames > 0 && frame <= WARM_UP_FRAMES; frame++)
        renderer->draw_frame(renderer, workload_view(workload, -frame));
    const size_t frames = (size_t)options->frames;
    return (Runner){renderer, must_allocate(frames, sizeof(double)),
                    must_allocate(frames, sizeof(double)), must_allocate(frames, sizeof(double))};
}

static void take_turn(const Runner *runner, int first_frame, int frame_count)
{
    Renderer *renderer = runner->renderer;
    for (int frame = first_frame; frame < first_frame + FRAMES_A_TURN && frame < frame_count;
         frame++) {
        const zs_mat4 view = workload_view(renderer->workload, frame);
        const double before = now_ms();
        renderer->draw_frame(renderer, view);
        runner->frame_ms[frame] = now_ms() - before;
        runner->geometry_ms[frame] = 1e3 * renderer->stats.geometry_seconds;
        runner->raster_ms[frame] = 1e3 * renderer->stats.raster_seconds;
    }
}

static bool differs(const uint8_t *one, const uint8_t *other, int margin)
{
    return abs(one[0] - other[0]) > margin || abs(one[1] - other[1]) > margin ||
           abs(one[2] - other[2]) > margin;
}

/* Two blank pictures prove nothing, so they count as wholly different. */
static double differing_percent(const uint8_t *one, const uint8_t *other, size_t pixel_count)
{
    const uint8_t grey = (uint8_t)lrintf(255 * palette.background.r);
    const uint8_t background[3] = {grey, grey, grey};
    size_t drawn = 0;
    size_t differing = 0;
    for (size_t i = 0; i < 4 * pixel_count; i += 4) {
        drawn += differs(&one[i], background, 0) || differs(&other[i], background, 0);
        differing += differs(&one[i], &other[i], PLAIN_DIFFERENCE);
    }
    return drawn ? 100.0 * (double)differing / (double)drawn : 100;
}

static void save_picture(const Contest *contest, Backend backend, const uint8_t *pixels)
{
    const Options *options = &contest->options;
    const size_t stride = 4 * (size_t)options->width;
    zs_image image;
    zs_error error;
    must_succeed(zs_image_create(options->width, options->height, &image, &error), &error);
    for (int32_t row = 0; row < options->height; row++)
        memcpy(&image.pixels[row * stride], &pixels[(options->height - 1 - row) * stride], stride);
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/%s-%s.png", options->save_folder,
                   workload_names[contest->workload], backend_names[backend]);
    must_succeed(zs_write_files(&(zs_file){.path = path, .png = &image}, 1, &error), &error);
    zs_image_free(&image);
}

static void judge(const Contest *contest, const Runner *runners, Standings *standings)
{
    const Options *options = &contest->options;
    const uint8_t *reference = NULL;
    for (int i = MAX_ENTRANTS - 1; i >= 0; i--) {
        if (!runners[i].renderer)
            continue;
        Score *score = &standings->scores[i];
        score->frame_ms = median(runners[i].frame_ms, options->frames);
        score->geometry_ms = median(runners[i].geometry_ms, options->frames);
        score->raster_ms = median(runners[i].raster_ms, options->frames);
        const uint8_t *pixels = runners[i].renderer->pixels;
        reference = reference ? reference : pixels;
        standings->differing_percent =
            fmax(standings->differing_percent,
                 differing_percent(pixels, reference, (size_t)options->width * options->height));
        if (options->save_folder)
            save_picture(contest, contest->entrants[i].backend, pixels);
    }
    standings->agree = standings->differing_percent <= 0.5;
}

static void hold_contest(const void *task, void *result)
{
    const Contest *contest = task;
    const int frames = contest->options.frames;
    Standings *standings = result;
    const Workload workload = workload_make(contest->workload, &contest->options);
    Runner runners[MAX_ENTRANTS] = {{0}};
    for (int i = 0; i < MAX_ENTRANTS; i++)
        if (contest->entrants[i].threads)
            runners[i] =
                start(contest->entrants[i], &workload, &contest->options, &standings->scores[i]);
    for (int frame = 0; frame < frames; frame += FRAMES_A_TURN)
        for (int i = 0; i < MAX_ENTRANTS; i++)
            if (runners[i].renderer)
                take_turn(&runners[i], frame, frames);
    if (frames > 0)
        judge(contest, runners, standings);
}

Standings contest_run(const Contest *contest)
{
    Standings standings;
    const double peak_mib = run_apart(hold_contest, contest, &standings, sizeof standings);
    standings.peak_mib = peak_mib;
    return standings;
}
