/* Chooses threads and an instruction set, from the descriptor, the environment and the CPU. */
#include "engine.h"

#include <stdlib.h>
#include <strings.h>

#include "system/threads.h"

static const char *const SIMD_NAMES[] = {"auto", "baseline", "avx2", "avx512"};

/* False if the CPU, or this build, lacks the instruction set. */
static bool find_kernels(zs_simd simd, const FrontKernels **front, const BackKernels **back)
{
    *front = &front_kernels_baseline;
    *back = &back_kernels_baseline;
#ifdef ZSPAN_X86_KERNELS
    __builtin_cpu_init();
    const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                          __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    if (simd == ZS_SIMD_AVX2) {
        *front = &front_kernels_avx2;
        *back = &back_kernels_avx2;
        return has_avx2;
    }
    if (simd == ZS_SIMD_AVX512) {
        *front = &front_kernels_avx512;
        *back = &back_kernels_avx512;
        return has_avx2 && __builtin_cpu_supports("avx512f") &&
               __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512vl");
    }
#endif
    return simd == ZS_SIMD_BASELINE;
}

/* Null if it is unset or empty. */
static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static zs_status default_threads(uint32_t *threads, zs_error *error)
{
    const char *text = variable("ZSPAN_THREADS");
    char *end = NULL;
    const long asked = text ? strtol(text, &end, 10) : 0;
    if (text && (*end || asked < 0 || asked > ZS_MAX_THREADS))
        return FAIL(error, ZS_ERROR_ARGUMENT, "ZSPAN_THREADS is '%.40s', but must be 0 to %d", text,
                    ZS_MAX_THREADS);
    const uint32_t count = asked ? (uint32_t)asked : allowed_cpu_count();
    *threads = count < ZS_MAX_THREADS ? count : ZS_MAX_THREADS;
    return ZS_OK;
}

static zs_status default_simd(zs_simd *simd, zs_error *error)
{
    const char *text = variable("ZSPAN_SIMD");
    for (*simd = ZS_SIMD_AUTO; *simd <= ZS_SIMD_AVX512; ++*simd)
        if (!text || strcasecmp(text, SIMD_NAMES[*simd]) == 0)
            return ZS_OK;
    return FAIL(error, ZS_ERROR_ARGUMENT,
                "ZSPAN_SIMD is '%.40s', but must be auto, baseline, avx2 or avx512", text);
}

static zs_status default_fast_paths(bool *no_fast_paths, zs_error *error)
{
    const char *text = variable("ZSPAN_FAST_PATHS");
    *no_fast_paths = text && strcasecmp(text, "off") == 0;
    if (text && !*no_fast_paths && strcasecmp(text, "on") != 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "ZSPAN_FAST_PATHS is '%.40s', but must be on or off",
                    text);
    return ZS_OK;
}

zs_status choose_engine(zs_context_desc *desc, const FrontKernels **front, const BackKernels **back,
                        zs_error *error)
{
    Check check = {error, ZS_OK};
    CHECK_RANGE(&check, desc->threads, 0, ZS_MAX_THREADS);
    CHECK_RANGE(&check, desc->simd, 0, ZS_SIMD_AVX512);
    zs_status status = check.status;
    if (status == ZS_OK && !desc->threads)
        status = default_threads(&desc->threads, error);
    if (status == ZS_OK && desc->simd == ZS_SIMD_AUTO)
        status = default_simd(&desc->simd, error);
    if (status == ZS_OK && !desc->no_fast_paths)
        status = default_fast_paths(&desc->no_fast_paths, error);
    if (status != ZS_OK)
        return status;
    if (desc->simd == ZS_SIMD_AUTO) {
        desc->simd = ZS_SIMD_AVX512;
        while (!find_kernels(desc->simd, front, back))
            desc->simd--;
    }
    if (!find_kernels(desc->simd, front, back))
        return FAIL(error, ZS_ERROR_UNSUPPORTED, "this CPU does not have %s; use auto",
                    SIMD_NAMES[desc->simd]);
    return ZS_OK;
}
