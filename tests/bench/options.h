/* What the benchmark is asked to measure. */
#ifndef ZSPAN_BENCH_OPTIONS_H
#define ZSPAN_BENCH_OPTIONS_H

#include <zspan/draw.h>

typedef enum Section {
    SECTION_FRAMES,
    SECTION_EVERYDAY,
    SECTION_MUJOCO,
    SECTION_CROWD,
    SECTION_SAVERS,
    SECTION_AVX2,
    SECTION_THREADS,
    SECTION_PROCESS,
    SECTION_STARTUP,
    SECTION_READERS,
    SECTION_GROWTH,
    SECTION_VARIETY,
    SECTION_COUNT
} Section;

typedef enum WorkloadKind {
    WORKLOAD_MODEL,
    WORKLOAD_DENSE,
    WORKLOAD_CLIP,
    WORKLOAD_FILL,
    WORKLOAD_TEXTURE,
    WORKLOAD_DRAWS,
    WORKLOAD_WIRE,
    WORKLOAD_ANTIALIASED, /* lit per pixel, so our OpenGL library sits it out */
    WORKLOAD_COUNT
} WorkloadKind;

typedef enum Backend { BACKEND_NATIVE, BACKEND_GL, BACKEND_LLVMPIPE, BACKEND_COUNT } Backend;

extern const char *const workload_names[WORKLOAD_COUNT];
extern const char *const backend_names[BACKEND_COUNT];
extern const char *const simd_names[ZS_SIMD_AVX512 + 1];

typedef struct Options {
    uint32_t sections, workloads, backends; /* a bit for each that is chosen */
    int32_t width, height;
    int32_t frames, threads, depth_bits;
    zs_simd simd;
    const char *model_path;
    int32_t dense_triangles;
    int32_t vertex_spacing;  /* meshes use one vertex in this many of their arrays */
    const char *save_folder; /* null to save no pictures */
    const char *only;        /* null, or what the label of a program's row must contain */
    bool phases;
} Options;

static inline bool is_chosen(uint32_t set, unsigned member)
{
    return set >> member & 1;
}

/* Exits after --help or bad usage. */
Options options_parse(int count, char **arguments);

#endif
