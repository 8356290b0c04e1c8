/* Geometry and elementary functions across lanes, from exactly rounded operations alone. */
#ifndef ZSPAN_PIPELINE_SIMD_ARITHMETIC_H
#define ZSPAN_PIPELINE_SIMD_ARITHMETIC_H

#include <float.h>

#include "simd.h"

#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])

INLINE VFloat4 splat_quad(Quad quad)
{
    return (VFloat4){splat_float(quad[0]), splat_float(quad[1]), splat_float(quad[2]),
                     splat_float(quad[3])};
}

INLINE VFloat4 splat_channel(VFloat channel)
{
    return (VFloat4){channel, channel, channel, channel};
}

/* The functions that end in 3 work on x, y and z, and keep the first argument's w. */
INLINE VFloat4 add3(VFloat4 a, VFloat4 b)
{
    return (VFloat4){a.x + b.x, a.y + b.y, a.z + b.z, a.w};
}

INLINE VFloat4 subtract3(VFloat4 a, VFloat4 b)
{
    return (VFloat4){a.x - b.x, a.y - b.y, a.z - b.z, a.w};
}

INLINE VFloat4 multiply3(VFloat4 a, VFloat4 b)
{
    return (VFloat4){a.x * b.x, a.y * b.y, a.z * b.z, a.w};
}

INLINE VFloat4 scale3(VFloat4 a, VFloat factor)
{
    return (VFloat4){a.x * factor, a.y * factor, a.z * factor, a.w};
}

INLINE VFloat4 negate3(VFloat4 a)
{
    return (VFloat4){-a.x, -a.y, -a.z, a.w};
}

INLINE VFloat4 mix3(VFloat4 from, VFloat4 to, VFloat4 amount)
{
    return add3(from, multiply3(subtract3(to, from), amount));
}

INLINE VFloat dot3(VFloat4 a, VFloat4 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE VFloat4 cross3(VFloat4 a, VFloat4 b)
{
    return (VFloat4){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, a.w};
}

/* A zero vector stays zero. */
INLINE VFloat4 normalize3(VFloat4 a)
{
    return scale3(a, 1.0F / sqrt_float(max_float(dot3(a, a), splat_float(FLT_MIN))));
}

INLINE VFloat4 clamp_color(VFloat4 color)
{
    return (VFloat4){clamp_float(color.x, 0, 1), clamp_float(color.y, 0, 1),
                     clamp_float(color.z, 0, 1), clamp_float(color.w, 0, 1)};
}

/* One row of a matrix, times a point. */
INLINE VFloat apply_row(Quad row, VFloat4 point)
{
    return point.x * row[0] + point.y * row[1] + point.z * row[2] + point.w * row[3];
}

INLINE VFloat4 apply_rows(const Quad rows[4], VFloat4 point)
{
    return (VFloat4){apply_row(rows[0], point), apply_row(rows[1], point),
                     apply_row(rows[2], point), apply_row(rows[3], point)};
}

INLINE VFloat4 apply_rows3(const Quad rows[3], VFloat4 direction)
{
    return (VFloat4){dot3(direction, splat_quad(rows[0])), dot3(direction, splat_quad(rows[1])),
                     dot3(direction, splat_quad(rows[2])), direction.w};
}

/* Coefficients run from the highest power down. Odd and even powers are summed apart, which halves
 * the chain of operations that wait for each other. */
INLINE VFloat polynomial(VFloat x, const float *coefficients, size_t count)
{
    const VFloat squared = x * x;
    VFloat sums[2] = {splat_float(coefficients[0]), splat_float(coefficients[1])};
    UNROLLED
    for (size_t i = 2; i < count; i++)
        sums[i % 2] = sums[i % 2] * squared + coefficients[i];
    return sums[count % 2] * x + sums[(count + 1) % 2];
}

/* Within 3e-6, and exact at powers of two. Zero, and anything below, counts as FLT_MIN. */
INLINE VFloat log2_float(VFloat value)
{
    static const float fit[] = {-0.206591743F, 0.322154928F,  -0.367490014F,
                                0.479348008F,  -0.721131856F, 1.44271348F};
    const int32_t sqrt_half_bits = 0x3f3504f3;
    const VInt bits = (VInt)max_float(value, splat_float(FLT_MIN));
    const VInt exponent = (bits - sqrt_half_bits) >> 23;
    const VFloat from_one = (VFloat)((VUint)bits - ((VUint)exponent << 23)) - 1.0F;
    return float_of_int(exponent) + from_one * polynomial(from_one, fit, COUNT_OF(fit));
}

/* Within 5e-6 of the value. The floor of 2^-60 keeps later products clear of slow subnormals. */
INLINE VFloat exp2_float(VFloat value)
{
    static const float fit[] = {0.00958285314F, 0.0559064267F, 0.240240986F, 0.693124193F, 1.0F};
    const VFloat power = clamp_float(value, -60, 60);
    const VInt whole = round_to_int(power);
    const VFloat scale = (VFloat)((whole + 127) << 23);
    return scale * polynomial(power - float_of_int(whole), fit, COUNT_OF(fit));
}

/* A base below zero counts as zero. */
INLINE VFloat pow_float(VFloat base, float exponent)
{
    return select_float(less_float(splat_float(0), base), exp2_float(log2_float(base) * exponent),
                        splat_float(exponent == 0 ? 1 : 0));
}

/* For positive values, to a few units in the last place: the series of 2 atanh((m - 1) / (m + 1))
 * for a mantissa m within a factor of sqrt(2) of 1. */
INLINE VDouble log2_double(VDouble value)
{
    const uint64_t one_bits = 0x3ff0000000000000;
    const uint64_t sqrt_half_bits = 0x3fe6a09e667f3bcd;
    const VUlong biased = ((VUlong)value + (one_bits - sqrt_half_bits)) >> 52;
    const VDouble mantissa = (VDouble)((VUlong)value - (biased << 52) + one_bits);
    const VDouble ratio = (mantissa - 1.0) / (mantissa + 1.0);
    VDouble sum = splat_double(0);
    UNROLLED
    for (int power = 21; power > 0; power -= 2)
        sum = sum * (ratio * ratio) + 1.0 / power;
    const double two_over_ln2 = 2.8853900817779268;
    return double_of_int(__builtin_convertvector(biased, VInt) - 1023) + sum * ratio * two_over_ln2;
}

#endif
