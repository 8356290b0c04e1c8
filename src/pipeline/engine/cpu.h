/* What the engine asks of the CPU besides vectors. */
#ifndef ZSPAN_ENGINE_CPU_H
#define ZSPAN_ENGINE_CPU_H

#include <stdint.h>

enum { CACHE_LINE = 64 };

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
#endif

#endif
