/* The operations of simd.h with no intrinsics: the baseline everywhere but x86-64. On ARM the
 * compiler makes NEON of them. They also spell out what each must give on every instruction set. */
#ifndef ZSPAN_PIPELINE_SIMD_PORTABLE_H
#define ZSPAN_PIPELINE_SIMD_PORTABLE_H

#include "four_lanes.h"

/* Bit i is set if lane i is. */
INLINE uint32_t bits_of_mask(VMask mask)
{
    const VInt bits = mask & (VInt){1, 2, 4, 8};
    return (uint32_t)(bits[0] + bits[1] + bits[2] + bits[3]);
}

INLINE uint32_t sign_bits(VInt value)
{
    return bits_of_mask(value >> 31);
}

/* Those of four vectors, one after another. */
INLINE uint64_t sign_bits_of_four(const VInt values[4])
{
    return sign_bits(values[0]) | sign_bits(values[1]) << 4 | sign_bits(values[2]) << 8 |
           sign_bits(values[3]) << 12;
}

/* The minima and maxima give `b` if either side is NaN, or if both are zeros. */
INLINE VFloat min_float(VFloat a, VFloat b)
{
    return (VFloat)select_int(a < b, (VInt)a, (VInt)b);
}

INLINE VFloat max_float(VFloat a, VFloat b)
{
    return (VFloat)select_int(a > b, (VInt)a, (VInt)b);
}

INLINE VHalfDouble min_half(VHalfDouble a, VHalfDouble b)
{
    return (VHalfDouble)select_int((VInt)(a < b), (VInt)a, (VInt)b);
}

INLINE VHalfDouble max_half(VHalfDouble a, VHalfDouble b)
{
    return (VHalfDouble)select_int((VInt)(a > b), (VInt)a, (VInt)b);
}

INLINE VFloat sqrt_float(VFloat value)
{
    for (int lane = 0; lane < LANES; lane++)
        value[lane] = __builtin_sqrtf(value[lane]);
    return value;
}

/* To the nearest, ties to even. NaN, and whatever does not fit, gives INT32_MIN. */
INLINE VInt round_to_int(VFloat value)
{
    const VMask fits = (value > -0x1p31F) & (value < 0x1p31F);
    value = (VFloat)select_int(fits, (VInt)value, (VInt)splat_float(-0x1p31F));
    for (int lane = 0; lane < LANES; lane++)
        value[lane] = __builtin_rintf(value[lane]);
    return __builtin_convertvector(value, VInt);
}

/* Each lane holds two 16-bit numbers: low * low + high * high. */
INLINE VInt dot_pairs(VShort a, VShort b)
{
    const VInt a_low = (VInt)((VUint)a << 16) >> 16;
    const VInt b_low = (VInt)((VUint)b << 16) >> 16;
    return a_low * b_low + ((VInt)a >> 16) * ((VInt)b >> 16);
}

/* value * fraction / 2^15, to the nearest with ties up, for a value within -255..255. */
INLINE VShort scale_by_fraction(VShort value, VShort fraction)
{
    for (int i = 0; i < 2 * LANES; i++)
        value[i] = (int16_t)((value[i] * fraction[i] + (1 << 14)) >> 15);
    return value;
}

/* Byte by byte, stopping at 255. */
INLINE VInt add_bytes(VInt a, VInt b)
{
    const VByte sum = (VByte)a + (VByte)b;
    return (VInt)sum | (VInt)(sum < (VByte)a);
}

INLINE VUint saturate_byte(VInt value)
{
    return (VUint)min_int(max_int(value, splat_int(0)), splat_int(255));
}

/* Four channels, each clamped to 0..255, as the bytes of a pixel. */
INLINE VInt pack_bytes(VInt r, VInt g, VInt b, VInt a)
{
    return (VInt)(saturate_byte(r) | saturate_byte(g) << 8 | saturate_byte(b) << 16 |
                  saturate_byte(a) << 24);
}

#endif
