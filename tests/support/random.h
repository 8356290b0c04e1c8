/* Seeded random numbers, the same on every machine. Needs nothing linked.
 *
 * C leaves the order of arguments and of initializers to the compiler, so draw one number a
 * statement wherever two builds must agree. */
#ifndef ZSPAN_TESTS_SUPPORT_RANDOM_H
#define ZSPAN_TESTS_SUPPORT_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

#include <zspan/base.h>

/* Any seed will do: `Random random = {7};`. */
typedef struct Random {
    uint64_t state;
} Random;

/* SplitMix64. */
static inline uint64_t random_bits(Random *random)
{
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

/* From `low` to `high`, both included. */
static inline int32_t random_int(Random *random, int32_t low, int32_t high)
{
    const uint64_t count = (uint64_t)((int64_t)high - low) + 1;
    return (int32_t)(low + (int64_t)(random_bits(random) % count));
}

static inline bool random_bool(Random *random)
{
    return random_bits(random) & 1;
}

/* From `low` up to `high`. */
static inline double random_real(Random *random, double low, double high)
{
    return low + (high - low) * ((double)(random_bits(random) >> 11) * 0x1p-53);
}

static inline float random_float(Random *random, double low, double high)
{
    return (float)random_real(random, low, high);
}

/* Each coordinate from -reach to reach. */
static inline zs_vec3 random_vec3(Random *random, double reach)
{
    const double x = random_real(random, -reach, reach);
    const double y = random_real(random, -reach, reach);
    return (zs_vec3){x, y, random_real(random, -reach, reach)};
}

#endif
