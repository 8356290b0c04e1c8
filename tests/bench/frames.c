/* The sections that compare frame times with llvmpipe's. */
#include <stdio.h>

#include "contest.h"
#include "measure.h"
#include "sections.h"

static void print_heading(const char *title, const Options *options)
{
    printf("\n%s\n  %-24s %10s %10s %11s %8s %8s %8s", title, "", "native ms", "gl ms",
           "llvmpipe ms", "native", "gl", "differ");
    if (options->phases)
        printf(" %11s %10s", "geometry ms", "raster ms");
    printf("\n");
}

static void print_cell(int width, double value, const char *unit)
{
    char text[32] = "-";
    if (value > 0)
        (void)snprintf(text, sizeof text, "%.2f%s", value, unit);
    printf(" %*s", width, text);
}

static bool measure_row(const char *label, const Options *options, WorkloadKind workload,
                        double speedups[BACKEND_COUNT])
{
    const Contest contest = contest_of_backends(options, workload);
    const Standings standings = contest_run(&contest);
    const Score *scores = standings.scores;
    printf("  %-24s", label);
    for (Backend backend = 0; backend < BACKEND_COUNT; backend++) {
        const double own_ms = scores[backend].frame_ms;
        print_cell(backend == BACKEND_LLVMPIPE ? 11 : 10, own_ms, "");
        speedups[backend] = own_ms > 0 ? scores[BACKEND_LLVMPIPE].frame_ms / own_ms : 0;
    }
    print_cell(8, speedups[BACKEND_NATIVE], "x");
    print_cell(8, speedups[BACKEND_GL], "x");
    printf(" %7.3f%%", standings.differing_percent);
    if (options->phases) {
        print_cell(11, scores[BACKEND_NATIVE].geometry_ms, "");
        print_cell(10, scores[BACKEND_NATIVE].raster_ms, "");
    }
    printf("%s\n", standings.agree ? "" : "  PICTURES DISAGREE");
    return standings.agree;
}

/* The summary is of OpenGL, in the workloads that it can draw. */
static bool measure_table(const char *title, const Options *options)
{
    bool agree = true;
    Tally tally = {0};
    print_heading(title, options);
    for (WorkloadKind kind = 0; kind < WORKLOAD_COUNT; kind++) {
        double speedups[BACKEND_COUNT] = {0};
        if (is_chosen(options->workloads, kind))
            agree &= measure_row(workload_names[kind], options, kind, speedups);
        if (speedups[BACKEND_GL] > 0)
            tally_add(&tally, speedups[BACKEND_GL]);
    }
    tally_report(&tally);
    return agree;
}

bool section_frames(const Options *options)
{
    return measure_table("Frames: clear, draw and finish", options);
}

bool section_avx2(const Options *options)
{
    zs_context *probe = NULL;
    zs_error error;
    if (zs_context_create(&(zs_context_desc){1, .simd = ZS_SIMD_AVX2}, &probe, &error) != ZS_OK) {
        printf("\nFrames held to AVX2: skipped, since %s\n", error.message);
        return true;
    }
    zs_context_destroy(probe);
    Options held = *options;
    held.simd = ZS_SIMD_AVX2;
    return measure_table("Frames held to AVX2", &held);
}

/* A workload with some options changed; zero leaves one as it was given. */
typedef struct Variation {
    const char *label;
    WorkloadKind workload;
    Options changes;
} Variation;

static Options varied(Options options, const Options *changes)
{
    options.model_path = changes->model_path ? changes->model_path : options.model_path;
    options.width = changes->width ? changes->width : options.width;
    options.height = changes->height ? changes->height : options.height;
    options.depth_bits = changes->depth_bits ? changes->depth_bits : options.depth_bits;
    options.threads = changes->threads ? changes->threads : options.threads;
    options.vertex_spacing =
        changes->vertex_spacing ? changes->vertex_spacing : options.vertex_spacing;
    return options;
}

bool section_variety(const Options *options)
{
    static const Variation variations[] = {
        {"model, a horse", WORKLOAD_MODEL, {.model_path = "/usr/share/glmark2/models/horse.3ds"}},
        {"model, an asteroid",
         WORKLOAD_MODEL,
         {.model_path = "/usr/share/glmark2/models/asteroid-high.3ds"}},
        {"model, 256x256", WORKLOAD_MODEL, {.width = 256, .height = 256}},
        {"model, 1001x777", WORKLOAD_MODEL, {.width = 1001, .height = 777}},
        {"fill, 1001x777", WORKLOAD_FILL, {.width = 1001, .height = 777}},
        {"model, 16-bit depth", WORKLOAD_MODEL, {.depth_bits = 16}},
        {"fill, 16-bit depth", WORKLOAD_FILL, {.depth_bits = 16}},
        {"model, 32-bit depth", WORKLOAD_MODEL, {.depth_bits = 32}},
        {"fill, 32-bit depth", WORKLOAD_FILL, {.depth_bits = 32}},
        {"model, 1 vertex in 32", WORKLOAD_MODEL, {.vertex_spacing = 32}},
        {"model, 16 threads", WORKLOAD_MODEL, {.threads = 16}},
        {"draws, 16 threads", WORKLOAD_DRAWS, {.threads = 16}},
    };
    print_heading("Off the benchmark", options);
    bool agree = true;
    for (size_t i = 0; i < sizeof variations / sizeof *variations; i++) {
        const Options changed = varied(*options, &variations[i].changes);
        double speedups[BACKEND_COUNT];
        if (is_chosen(options->workloads, variations[i].workload))
            agree &= measure_row(variations[i].label, &changed, variations[i].workload, speedups);
    }
    return agree;
}
