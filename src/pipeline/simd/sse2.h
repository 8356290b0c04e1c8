/* The operations of simd.h that need SSE2 by name: the baseline on x86-64. */
#ifndef ZSPAN_PIPELINE_SIMD_SSE2_H
#define ZSPAN_PIPELINE_SIMD_SSE2_H

#include <emmintrin.h>

#include "four_lanes.h"

INLINE uint32_t sign_bits(VInt value)
{
    return (uint32_t)_mm_movemask_ps((__m128)value);
}

INLINE uint32_t bits_of_mask(VMask mask)
{
    return sign_bits(mask);
}

INLINE uint64_t sign_bits_of_four(const VInt values[4])
{
    return (uint32_t)_mm_movemask_epi8(
        _mm_packs_epi16(_mm_packs_epi32((__m128i)values[0], (__m128i)values[1]),
                        _mm_packs_epi32((__m128i)values[2], (__m128i)values[3])));
}

INLINE VFloat min_float(VFloat a, VFloat b)
{
    return _mm_min_ps(a, b);
}

INLINE VFloat max_float(VFloat a, VFloat b)
{
    return _mm_max_ps(a, b);
}

INLINE VHalfDouble min_half(VHalfDouble a, VHalfDouble b)
{
    return _mm_min_pd(a, b);
}

INLINE VHalfDouble max_half(VHalfDouble a, VHalfDouble b)
{
    return _mm_max_pd(a, b);
}

INLINE VFloat sqrt_float(VFloat value)
{
    return _mm_sqrt_ps(value);
}

INLINE VInt round_to_int(VFloat value)
{
    return (VInt)_mm_cvtps_epi32(value);
}

INLINE VInt dot_pairs(VShort a, VShort b)
{
    return (VInt)_mm_madd_epi16((__m128i)a, (__m128i)b);
}

INLINE VShort scale_by_fraction(VShort value, VShort fraction)
{
    return ((VShort)_mm_mulhi_epi16((__m128i)(value * 4), (__m128i)fraction) + 1) >> 1;
}

INLINE VInt add_bytes(VInt a, VInt b)
{
    return (VInt)_mm_adds_epu8((__m128i)a, (__m128i)b);
}

INLINE VInt pack_bytes(VInt r, VInt g, VInt b, VInt a)
{
    const __m128i planes = _mm_packus_epi16(_mm_packs_epi32((__m128i)r, (__m128i)b),
                                            _mm_packs_epi32((__m128i)g, (__m128i)a));
    const __m128i pairs = _mm_unpacklo_epi8(planes, _mm_srli_si128(planes, 8));
    return (VInt)_mm_unpacklo_epi16(pairs, _mm_srli_si128(pairs, 8));
}

#endif
