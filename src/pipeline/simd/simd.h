/* The vectors that every stage is written in. The compiler's flags decide their width.
 *
 * Every operation gives each lane the same bits on every instruction set; portable.h defines the
 * ones that need intrinsics. A quad is four neighbouring lanes, or 16 bytes of memory. */
#ifndef ZSPAN_PIPELINE_SIMD_SIMD_H
#define ZSPAN_PIPELINE_SIMD_SIMD_H

#include <stdbool.h>
#include <string.h>

#include "quad.h"

#if defined(__AVX512F__)
#define LANES 16
#define SIMD_OPERATIONS "avx512.h"
#elif defined(__AVX2__)
#define LANES 8
#define SIMD_OPERATIONS "avx2.h"
#elif defined(__SSE2__)
#define LANES 4
#define SIMD_OPERATIONS "sse2.h"
#else
#define LANES 4
#define SIMD_OPERATIONS "portable.h"
#endif

#define ALL_LANES ((1U << LANES) - 1)
#define INLINE static inline __attribute__((always_inline))
/* For a loop that should have the registers to itself. */
#define STAGE static __attribute__((noinline))
#define UNROLLED _Pragma("GCC unroll 16")
#define IN_FOURS _Pragma("GCC unroll 4") /* for a long loop that does little in each round */

typedef float VFloat __attribute__((vector_size(4 * LANES)));
typedef int32_t VInt __attribute__((vector_size(4 * LANES)));
typedef uint32_t VUint __attribute__((vector_size(4 * LANES)));
typedef int16_t VShort __attribute__((vector_size(4 * LANES)));   /* two a lane */
typedef uint16_t VUshort __attribute__((vector_size(4 * LANES))); /* two a lane */
typedef uint8_t VByte __attribute__((vector_size(4 * LANES)));    /* four a lane */
typedef double VHalfDouble __attribute__((vector_size(4 * LANES)));
/* These take two registers, and are for arithmetic alone: compilers compare them lane by lane. */
typedef double VDouble __attribute__((vector_size(8 * LANES)));
typedef uint64_t VUlong __attribute__((vector_size(8 * LANES)));

/* A point or a colour in every lane. */
typedef struct VFloat4 {
    VFloat x, y, z, w;
} VFloat4;

INLINE VInt splat_int(int32_t value)
{
    return (VInt){0} + value;
}

INLINE VFloat splat_float(float value)
{
    return value - (VFloat){0}; /* unlike adding zero, this keeps -0 and costs nothing */
}

INLINE VDouble splat_double(double value)
{
    return value - (VDouble){0};
}

INLINE VInt load_int(const void *source)
{
    VInt value;
    memcpy(&value, source, sizeof value);
    return value;
}

INLINE VFloat load_float(const void *source)
{
    return (VFloat)load_int(source);
}

INLINE VDouble load_double(const void *source)
{
    VDouble value;
    memcpy(&value, source, sizeof value);
    return value;
}

INLINE void store_int(void *destination, VInt value)
{
    memcpy(destination, &value, sizeof value);
}

INLINE void store_float(void *destination, VFloat value)
{
    store_int(destination, (VInt)value);
}

INLINE void store_double(void *destination, VDouble value)
{
    memcpy(destination, &value, sizeof value);
}

/* Scattered quads: number i is at base + index[i * index_step] * stride. */
typedef struct QuadSource {
    const void *base;
    const uint32_t *index;
    size_t index_step, stride;
} QuadSource;

INLINE Quad load_quad(QuadSource source, size_t i)
{
    Quad quad;
    memcpy(&quad,
           (const uint8_t *)source.base + source.index[i * source.index_step] * source.stride,
           sizeof quad);
    return quad;
}

INLINE void store_quad(void *destination, Quad quad)
{
    memcpy(destination, &quad, sizeof quad);
}

#include SIMD_OPERATIONS

static const uint32_t COUNTING[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

INLINE VInt lane_numbers(void)
{
    return load_int(COUNTING);
}

/* The bits of the first `count` lanes. */
INLINE uint32_t first_lanes(uint32_t count)
{
    return count < LANES ? (1U << count) - 1 : ALL_LANES;
}

INLINE VFloat float_of_int(VInt value)
{
    return __builtin_convertvector(value, VFloat);
}

INLINE VFloat float_of_double(VDouble value)
{
    return __builtin_convertvector(value, VFloat);
}

INLINE VDouble double_of_int(VInt value)
{
#ifdef __OPTIMIZE__
    return __builtin_convertvector(value, VDouble);
#else /* where GCC 12 crashes on the builtin */
    VDouble result;
    for (int lane = 0; lane < LANES; lane++)
        result[lane] = value[lane];
    return result;
#endif
}

INLINE VDouble double_of_float(VFloat value)
{
    return __builtin_convertvector(value, VDouble);
}

/* Toward zero. The value must fit: CPUs differ on one that does not. */
INLINE VInt truncate_to_int(VFloat value)
{
    return __builtin_convertvector(value, VInt);
}

INLINE VFloat select_float(VMask mask, VFloat if_set, VFloat if_clear)
{
    return (VFloat)select_int(mask, (VInt)if_set, (VInt)if_clear);
}

INLINE VInt masked_int(VMask mask, VInt value)
{
#if LANES <= 8
    return mask & value;
#else
    return select_int(mask, value, splat_int(0));
#endif
}

INLINE VInt flag_where(VMask mask, int32_t flag)
{
    return masked_int(mask, splat_int(flag));
}

INLINE VInt negate_where(VMask mask, VInt value)
{
    return select_int(mask, -value, value);
}

INLINE int32_t greatest_lane(VInt value)
{
    UNROLLED
    for (int32_t width = LANES / 2; LANES > 4 && width > 0; width /= 2)
        value = max_int(value, (VInt)pick_lanes((VFloat)value, lane_numbers() ^ width));
    int32_t greatest = value[0];
    for (int lane = 1; LANES == 4 && lane < LANES; lane++)
        greatest = value[lane] > greatest ? value[lane] : greatest;
    return greatest;
}

INLINE int32_t least_lane(VInt value)
{
    return ~greatest_lane(~value);
}

INLINE bool is_all_zero(VInt value)
{
    return bits_of_mask(equal_int(value, splat_int(0))) == ALL_LANES;
}

INLINE bool is_uniform(VInt value)
{
    return bits_of_mask(equal_int(value, splat_int(value[0]))) == ALL_LANES;
}

/* The lowest byte of each lane, in all four. */
INLINE VByte repeat_low_byte(VInt value)
{
    if (LANES > 4)
        return (VByte)shuffle_bytes(value, (QuadOfInts){0, 0x04040404, 0x08080808, 0x0c0c0c0c});
    return (VByte)(((VUint)value & 0xff) * 0x01010101);
}

/* The bits of four masks, one after another. */
INLINE uint64_t bits_of_masks(const VMask masks[4])
{
#if LANES <= 8
    return sign_bits_of_four(masks);
#else
    return masks[0] | (uint64_t)masks[1] << 16 | (uint64_t)masks[2] << 32 |
           (uint64_t)masks[3] << 48;
#endif
}

INLINE VInt abs_int(VInt value)
{
    return max_int(value, -value);
}

INLINE VFloat abs_float(VFloat value)
{
    return (VFloat)((VInt)value & INT32_MAX);
}

/* NaN gives `low`. */
INLINE VFloat clamp_float(VFloat value, float low, float high)
{
    return min_float(max_float(value, splat_float(low)), splat_float(high));
}

/* NaN gives `low`. */
INLINE VDouble clamp_double(VDouble value, double low, double high)
{
    union {
        VDouble whole;
        VHalfDouble half[2];
    } parts = {value};
    UNROLLED
    for (int i = 0; i < 2; i++)
        parts.half[i] =
            min_half(max_half(parts.half[i], low - (VHalfDouble){0}), high - (VHalfDouble){0});
    return parts.whole;
}

/* The bits of each double, as the 32 that come first in memory or the 32 that come second. */
INLINE VFloat half_of_doubles(VDouble value, int half)
{
    return (VFloat) __builtin_convertvector((VUlong)value >> 32 * half, VUint);
}

INLINE VDouble join_halves(VFloat first, VFloat second)
{
    return (VDouble)(__builtin_convertvector((VUint)first, VUlong) |
                     __builtin_convertvector((VUint)second, VUlong) << 32);
}

/* Two 16-bit numbers a lane; each keeps its low 16 bits. */
INLINE VInt pack_pairs(VInt low, VInt high)
{
    return (low & 0xffff) | (VInt)((VUint)high << 16);
}

/* Swaps rows and columns within each quad. */
INLINE VFloat4 transpose_quads(VFloat4 rows)
{
    const VFloat low_xz = zip_low(rows.x, rows.z);
    const VFloat low_yw = zip_low(rows.y, rows.w);
    const VFloat high_xz = zip_high(rows.x, rows.z);
    const VFloat high_yw = zip_high(rows.y, rows.w);
    return (VFloat4){zip_low(low_xz, low_yw), zip_high(low_xz, low_yw), zip_low(high_xz, high_yw),
                     zip_high(high_xz, high_yw)};
}

/* The least lane of each of four vectors, in every quad. */
INLINE VInt least_of_each(VInt a, VInt b, VInt c, VInt d)
{
    const VFloat4 turned = transpose_quads((VFloat4){(VFloat)a, (VFloat)b, (VFloat)c, (VFloat)d});
    VInt least =
        min_int(min_int((VInt)turned.x, (VInt)turned.y), min_int((VInt)turned.z, (VInt)turned.w));
    UNROLLED
    for (int32_t width = LANES / 2; width >= 4; width /= 2)
        least = min_int(least, (VInt)pick_lanes((VFloat)least, lane_numbers() ^ width));
    return least;
}

INLINE VFloat load_every_fourth_quad(QuadSource source, size_t first)
{
    source.index += first * source.index_step;
    source.index_step *= 4;
    return load_quads(source);
}

/* One quad a lane. Plain loads and shuffles do this faster than four gather instructions. */
INLINE VFloat4 gather_quads(QuadSource source)
{
    return transpose_quads(
        (VFloat4){load_every_fourth_quad(source, 0), load_every_fourth_quad(source, 1),
                  load_every_fourth_quad(source, 2), load_every_fourth_quad(source, 3)});
}

/* Lane i goes to the quad at base + index[i] * stride. */
INLINE void scatter_quads_by(uint8_t *base, const uint32_t *index, size_t stride, VFloat4 lanes)
{
    const VFloat4 rows = transpose_quads(lanes);
    Quad quads[4][LANES / 4];
    memcpy(quads, &rows, sizeof quads);
    UNROLLED
    for (size_t i = 0; i < LANES; i++)
        store_quad(base + index[i] * stride, quads[i % 4][i / 4]);
}

/* Lane i goes to the quad at first + i * stride. */
INLINE void scatter_quads(void *first, size_t stride, VFloat4 lanes)
{
    const VFloat4 rows = transpose_quads(lanes);
    uint8_t *const bytes = first;
    store_quads(bytes, 4 * stride, rows.x);
    store_quads(bytes + stride, 4 * stride, rows.y);
    store_quads(bytes + 2 * stride, 4 * stride, rows.z);
    store_quads(bytes + 3 * stride, 4 * stride, rows.w);
}

#endif
