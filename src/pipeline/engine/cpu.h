/* What the engine asks of the CPU besides vectors. */
#ifndef ZSPAN_PIPELINE_ENGINE_CPU_H
#define ZSPAN_PIPELINE_ENGINE_CPU_H

#include <stddef.h>
#include <stdint.h>

#include "system/pages.h"

enum { CLAIM_DISTANCE = 4096 };

/* A caller may have changed the rounding mode or flushed subnormals, which would change pixels.
 * Arithmetic therefore runs between float_mode_reset and float_mode_restore. */
#if defined(__SSE2__)
#include <xmmintrin.h>

typedef uint32_t FloatMode;

static inline FloatMode float_mode_reset(void)
{
    const FloatMode saved = _mm_getcsr();
    _mm_setcsr(0x1f80); /* to nearest, subnormals kept, no traps */
    return saved;
}

static inline void float_mode_restore(FloatMode saved)
{
    _mm_setcsr(saved);
}

static inline void cpu_pause(void)
{
    _mm_pause();
}

/* CPUs that lack this instruction ignore it. */
static inline void claim_line(const void *address)
{
    __asm__("prefetchw %0" : : "m"(*(const uint8_t *)address));
}
#else
#include <fenv.h>

typedef fenv_t FloatMode;

static inline FloatMode float_mode_reset(void)
{
    FloatMode saved;
    fegetenv(&saved);
    fesetenv(FE_DFL_ENV);
    return saved;
}

static inline void float_mode_restore(FloatMode saved)
{
    fesetenv(&saved);
}

static inline void cpu_pause(void)
{
}

static inline void claim_line(const void *address)
{
    __builtin_prefetch(address, 1);
}
#endif

/* For memory that is about to be written, and that another core read in the last pass. Taking a
 * line back from another die is slow, but many can be on their way at once. The memory need not
 * exist. */
static inline void claim_ahead(const uint8_t *next, size_t bytes)
{
    for (const uint8_t *end = next + bytes; next < end; next += (size_t)2 * CACHE_LINE) {
        claim_line(next + CLAIM_DISTANCE);
        claim_line(next + CLAIM_DISTANCE + CACHE_LINE);
    }
}

#endif
