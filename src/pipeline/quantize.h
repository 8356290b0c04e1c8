/* From distance to window z, and from window z to the code that the depth buffer stores. */
#ifndef ZSPAN_PIPELINE_QUANTIZE_H
#define ZSPAN_PIPELINE_QUANTIZE_H

#include "draw_state.h"
#include "pipeline/simd/arithmetic.h"

/* Adding this leaves a double's nearest integer in its low bits, in two's complement. */
static const double INTEGER_SHIFTER = 0x1.8p52;

/* Modulo 2^32. */
INLINE VInt nearest_integer(VDouble value)
{
    return (VInt) __builtin_convertvector((VUlong)(value + INTEGER_SHIFTER), VUint);
}

INLINE VInt integer_below(VDouble value)
{
    const VDouble shifted = value + INTEGER_SHIFTER;
    const VUlong rounded_up = (VUlong)(value - (shifted - INTEGER_SHIFTER)) >> 63;
    return (VInt) __builtin_convertvector((VUlong)shifted - rounded_up, VUint);
}

INLINE VDouble double_of_code(VInt codes)
{
    return double_of_int(codes ^ INT32_MIN) + 0x1p31;
}

/* All that quantizing needs, for window z from 0 to 1. */
INLINE DepthRule storage_rule(zs_depth_format format)
{
    const uint32_t largest = UINT32_MAX >> (32 - format.bits);
    return (DepthRule){.is_float = format.type == ZS_DEPTH_FLOAT,
                       .to_nearest = format.rounding == ZS_ROUND_NEAREST,
                       .largest_code = largest,
                       .high = 1,
                       .single_largest_code = (float)largest,
                       .single_high = 1};
}

/* Window z under the projective mapping, from clip z and w. z is divided, not multiplied by 1 / w,
 * to spare it a second rounding. */
INLINE VFloat window_z_single(const Viewport *viewport, VFloat z, VFloat w)
{
    return z / w * (float)viewport->z_scale + (float)viewport->z_offset;
}

INLINE VDouble window_z_double(const Viewport *viewport, VDouble z, VDouble w)
{
    return z / w * viewport->z_scale + viewport->z_offset;
}

/* The linear mapping goes by halves: were both branches to widen the same numbers to a VDouble, GCC
 * would do that once, by way of the stack, and stall on reading them back. */
INLINE VDouble map_distance(const DepthRule *rule, VDouble distance)
{
    if (rule->mapping == ZS_MAPPING_LINEAR) {
        union {
            VDouble whole;
            VHalfDouble half[2];
        } parts = {distance};
        UNROLLED
        for (int i = 0; i < 2; i++)
            parts.half[i] = (parts.half[i] - rule->map_near) * rule->map_scale + rule->map_from;
        return parts.whole;
    }
    const VDouble ratio = clamp_double(distance / rule->map_near, DBL_MIN, DBL_MAX);
    return log2_double(ratio) * rule->map_scale + rule->map_from;
}

/* For up to 24 bits, which a float holds exactly, or for a float buffer. */
INLINE VInt quantize_single(const DepthRule *rule, VFloat z_window)
{
    const VFloat z = clamp_float(z_window, rule->single_low, rule->single_high);
    if (rule->is_float)
        return (VInt)z;
    const VFloat scaled = z * rule->single_largest_code;
    return rule->to_nearest ? round_to_int(scaled) : truncate_to_int(scaled);
}

INLINE VInt quantize_double(const DepthRule *rule, VDouble z_window)
{
    const VDouble z = clamp_double(z_window, rule->low, rule->high);
    if (rule->is_float)
        return (VInt)float_of_double(z);
    const VDouble scaled = z * rule->largest_code;
    return rule->to_nearest ? nearest_integer(scaled) : integer_below(scaled);
}

#endif
