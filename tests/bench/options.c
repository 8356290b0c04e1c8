/* The benchmark's command line. */
#include "options.h"

#include <getopt.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const workload_names[] = {"model",   "dense", "clip", "fill",
                                      "texture", "draws", "wire", "antialiased"};
const char *const backend_names[] = {"native", "gl", "llvmpipe"};
const char *const simd_names[] = {"auto", "baseline", "avx2", "avx512"};
static const char *const section_names[] = {"frames",  "everyday", "mujoco",  "crowd",
                                            "savers",  "avx2",     "threads", "process",
                                            "startup", "readers",  "growth",  "variety"};

static const char usage[] =
    "usage: ./run bench [SECTION...] [OPTION...]\n\n"
    "Sections (default frames; \"all\" for every one):\n"
    "  frames   each workload through the C API, our OpenGL library and llvmpipe\n"
    "  everyday nine kinds of ordinary OpenGL work, at 1280x720\n"
    "  mujoco   MuJoCo's sample models, drawn and read back on one thread\n"
    "  crowd    six MuJoCo processes at once, with the default threads and with one each\n"
    "  savers   the programs of xscreensaver-gl, in a window of 1280x720\n"
    "  avx2     the frames, with zspan held to AVX2\n"
    "  threads  two threads against one\n"
    "  process  a model file to a PNG, against f3d\n"
    "  startup  from creating a context to its first finished frame\n"
    "  readers  reading OBJ, STL and PLY, against assimp\n"
    "  growth   ten times the triangles, and four times the pixels\n"
    "  variety  other models, sizes, depth widths, index ranges and thread counts\n\n"
    "Options (a LIST has commas):\n"
    "  -w, --workloads LIST  model, dense, clip, fill, texture, draws, wire, antialiased\n"
    "      --only TEXT       of everyday, mujoco and savers, the rows that contain it\n"
    "  -b, --backends LIST   native, gl, llvmpipe\n"
    "  -f, --frames N        timed frames for each back end (30)\n"
    "  -t, --threads N       for every back end (the CPUs allowed)\n"
    "      --simd NAME       auto, baseline, avx2 or avx512\n"
    "      --size WxH        (1920x1080)\n"
    "      --depth-bits K    (24)\n"
    "      --model FILE      in place of the Stanford bunny\n"
    "      --triangles N     of the dense mesh (1000000)\n"
    "      --spacing N       use one vertex in N of each mesh's arrays (1)\n"
    "      --phases          also print the C API's geometry and raster times\n"
    "      --save FOLDER     write each back end's last frame there as a PNG\n\n"
    "To profile: perf record build/tests/benchmark -w dense -b native -f 300\n"
    "        or: echo 300 | zspan gl -- perf record build/tests/stage sprites 1280 720\n"
    "ZSPAN_BENCH_LIBRARY names another build's gl folder, for the sections that run programs.\n"
    "The status is 1 if pictures disagree or a measurement fails.\n";

static _Noreturn void refuse(const char *value, const char *expected)
{
    (void)fprintf(stderr, "bench: '%s' is not %s; see --help\n", value, expected);
    exit(2);
}

static int32_t parse_count(const char *text, int32_t most)
{
    char *end = NULL;
    const long value = strtol(text, &end, 10);
    if (*end || value < 1 || value > most) {
        char expected[48];
        (void)snprintf(expected, sizeof expected, "a number from 1 to %d", most);
        refuse(text, expected);
    }
    return (int32_t)value;
}

static unsigned parse_name(const char *text, const char *const *names, unsigned count,
                           const char *expected)
{
    for (unsigned i = 0; i < count; i++)
        if (strcmp(text, names[i]) == 0)
            return i;
    refuse(text, expected);
}

static uint32_t parse_set(char *list, const char *const *names, unsigned count,
                          const char *expected)
{
    uint32_t set = 0;
    for (const char *name = strsep(&list, ","); name; name = strsep(&list, ","))
        set |= strcmp(name, "all") == 0 ? (1U << count) - 1
                                        : 1U << parse_name(name, names, count, expected);
    return set;
}

static void parse_size(char *text, Options *options)
{
    const char *width = strsep(&text, "x");
    if (!text)
        refuse(width, "a size such as 640x480");
    options->width = parse_count(width, 16384);
    options->height = parse_count(text, 16384);
}

static void apply_option(Options *options, int letter, char *value)
{
    switch (letter) {
    case 'w':
        options->workloads = parse_set(value, workload_names, WORKLOAD_COUNT, "a workload");
        break;
    case 'b':
        options->backends = parse_set(value, backend_names, BACKEND_COUNT, "a back end");
        break;
    case 'f': options->frames = parse_count(value, 1000000); break;
    case 't': options->threads = parse_count(value, ZS_MAX_THREADS); break;
    case 'I':
        options->simd = parse_name(value, simd_names, ZS_SIMD_AVX512 + 1, "an instruction set");
        break;
    case 'S': parse_size(value, options); break;
    case 'D': options->depth_bits = parse_count(value, 32); break;
    case 'M': options->model_path = value; break;
    case 'T': options->dense_triangles = parse_count(value, 50000000); break;
    case 'G': options->vertex_spacing = parse_count(value, 64); break;
    case 'N': options->only = value; break;
    case 'P': options->phases = true; break;
    case 'O': options->save_folder = value; break;
    case 'h': exit(fputs(usage, stdout) < 0);
    default: exit(2); /* getopt has said why */
    }
}

static int32_t cpus_allowed(void)
{
    cpu_set_t cpus;
    return sched_getaffinity(0, sizeof cpus, &cpus) == 0 ? CPU_COUNT(&cpus) : 1;
}

Options options_parse(int count, char **arguments)
{
    static const struct option known[] = {
        {"workloads", required_argument, NULL, 'w'},
        {"backends", required_argument, NULL, 'b'},
        {"frames", required_argument, NULL, 'f'},
        {"threads", required_argument, NULL, 't'},
        {"simd", required_argument, NULL, 'I'},
        {"size", required_argument, NULL, 'S'},
        {"depth-bits", required_argument, NULL, 'D'},
        {"model", required_argument, NULL, 'M'},
        {"triangles", required_argument, NULL, 'T'},
        {"spacing", required_argument, NULL, 'G'},
        {"only", required_argument, NULL, 'N'},
        {"phases", no_argument, NULL, 'P'},
        {"save", required_argument, NULL, 'O'},
        {"help", no_argument, NULL, 'h'},
        {0},
    };
    Options options = {.workloads = (1U << WORKLOAD_COUNT) - 1,
                       .backends = (1U << BACKEND_COUNT) - 1,
                       .width = 1920,
                       .height = 1080,
                       .frames = 30,
                       .threads = cpus_allowed(),
                       .depth_bits = 24,
                       .model_path = "/usr/share/glmark2/models/bunny.obj",
                       .dense_triangles = 1000000,
                       .vertex_spacing = 1};
    for (int letter; (letter = getopt_long(count, arguments, "w:b:f:t:h", known, NULL)) != -1;)
        apply_option(&options, letter, optarg);
    for (int i = optind; i < count; i++)
        options.sections |= parse_set(arguments[i], section_names, SECTION_COUNT, "a section");
    if (!options.sections)
        options.sections = 1U << SECTION_FRAMES;
    return options;
}
