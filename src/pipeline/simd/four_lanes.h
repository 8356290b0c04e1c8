/* What the two baselines share: a vector is one quad. */
#ifndef ZSPAN_PIPELINE_SIMD_FOUR_LANES_H
#define ZSPAN_PIPELINE_SIMD_FOUR_LANES_H

#include "lane_masks.h"

INLINE VInt select_int(VMask mask, VInt if_set, VInt if_clear)
{
    return (mask & if_set) | (~mask & if_clear);
}

INLINE VInt min_int(VInt a, VInt b)
{
    return select_int(a < b, a, b);
}

INLINE VInt max_int(VInt a, VInt b)
{
    return select_int(a > b, a, b);
}

/* From 2^23 on, every float is whole. A zero may lose its sign. */
INLINE VFloat floor_float(VFloat value)
{
    const VMask has_fraction = (VFloat)((VInt)value & INT32_MAX) < 0x1p23F;
    const VInt truncated = __builtin_convertvector((VFloat)((VInt)value & has_fraction), VInt);
    const VInt below = truncated + (value < __builtin_convertvector(truncated, VFloat));
    return (VFloat)select_int(has_fraction, (VInt) __builtin_convertvector(below, VFloat),
                              (VInt)value);
}

/* Only the low bits of `lanes` count. */
INLINE VFloat pick_lanes(VFloat values, VInt lanes)
{
    return (VFloat){values[lanes[0] & 3], values[lanes[1] & 3], values[lanes[2] & 3],
                    values[lanes[3] & 3]};
}

/* Moves the chosen lanes to the front. The others may hold anything. */
INLINE VInt compress_lanes(VInt values, uint32_t lanes)
{
    VInt packed = values;
    for (int i = 0; lanes; lanes &= lanes - 1)
        packed[i++] = values[__builtin_ctz(lanes)];
    return packed;
}

/* Undoes compress_lanes. */
INLINE VInt expand_lanes(VInt values, uint32_t lanes)
{
    VInt spread = values;
    for (int i = 0; lanes; lanes &= lanes - 1)
        spread[__builtin_ctz(lanes)] = values[i++];
    return spread;
}

INLINE VFloat load_quads(QuadSource source)
{
    return load_quad(source, 0);
}

INLINE void store_quads(uint8_t *first, size_t step, VFloat quads)
{
    (void)step;
    store_quad(first, quads);
}

INLINE VFloat zip_low(VFloat a, VFloat b)
{
    return (VFloat){a[0], b[0], a[1], b[1]};
}

INLINE VFloat zip_high(VFloat a, VFloat b)
{
    return (VFloat){a[2], b[2], a[3], b[3]};
}

/* Byte i of each quad becomes the one that byte i of `order` names, from 0 to 15. */
INLINE VInt shuffle_bytes(VInt values, QuadOfInts order)
{
    typedef uint8_t Bytes __attribute__((vector_size(16)));
    Bytes result = {0};
    UNROLLED
    for (int i = 0; i < 16; i++)
        result[i] = ((Bytes)values)[((Bytes)order)[i] & 15];
    return (VInt)result;
}

#endif
