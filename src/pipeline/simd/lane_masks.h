/* Masks for instruction sets without mask registers: every bit of a lane is set, or none. */
#ifndef ZSPAN_PIPELINE_SIMD_LANE_MASKS_H
#define ZSPAN_PIPELINE_SIMD_LANE_MASKS_H

typedef VInt VMask;

INLINE VMask less_float(VFloat a, VFloat b)
{
    return a < b;
}

INLINE VMask less_int(VInt a, VInt b)
{
    return a < b;
}

INLINE VMask equal_int(VInt a, VInt b)
{
    return a == b;
}

INLINE VMask mask_not(VMask mask)
{
    return ~mask;
}

INLINE VInt lane_bits(void)
{
    static const int32_t powers[8] = {1, 2, 4, 8, 16, 32, 64, 128};
    return load_int(powers);
}

INLINE VMask mask_of_bits(uint32_t bits)
{
    return (lane_bits() & (int32_t)bits) == lane_bits();
}

#endif
