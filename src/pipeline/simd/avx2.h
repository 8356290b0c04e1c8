/* The operations of simd.h that need AVX2 by name. */
#ifndef ZSPAN_SIMD_AVX2_H
#define ZSPAN_SIMD_AVX2_H

#include <immintrin.h>

#include "lane_masks.h"

INLINE uint32_t sign_bits(VInt value)
{
    return (uint32_t)_mm256_movemask_ps((__m256)value);
}

INLINE uint32_t bits_of_mask(VMask mask)
{
    return sign_bits(mask);
}

INLINE VInt select_int(VMask mask, VInt if_set, VInt if_clear)
{
    return (VInt)_mm256_blendv_ps((__m256)if_clear, (__m256)if_set, (__m256)mask);
}

INLINE VFloat min_float(VFloat a, VFloat b)
{
    return _mm256_min_ps(a, b);
}

INLINE VFloat max_float(VFloat a, VFloat b)
{
    return _mm256_max_ps(a, b);
}

INLINE VInt min_int(VInt a, VInt b)
{
    return (VInt)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

INLINE VInt max_int(VInt a, VInt b)
{
    return (VInt)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

INLINE VHalfDouble min_half(VHalfDouble a, VHalfDouble b)
{
    return _mm256_min_pd(a, b);
}

INLINE VHalfDouble max_half(VHalfDouble a, VHalfDouble b)
{
    return _mm256_max_pd(a, b);
}

INLINE VFloat sqrt_float(VFloat value)
{
    return _mm256_sqrt_ps(value);
}

INLINE VInt round_to_int(VFloat value)
{
    return (VInt)_mm256_cvtps_epi32(value);
}

INLINE VInt dot_pairs(VShort a, VShort b)
{
    return (VInt)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}

INLINE VShort scale_by_fraction(VShort value, VShort fraction)
{
    return (VShort)_mm256_mulhrs_epi16((__m256i)value, (__m256i)fraction);
}

INLINE VFloat floor_float(VFloat value)
{
    return _mm256_floor_ps(value);
}

INLINE VInt pack_bytes(VInt r, VInt g, VInt b, VInt a)
{
    const __m256i planes = _mm256_packus_epi16(_mm256_packs_epi32((__m256i)r, (__m256i)g),
                                               _mm256_packs_epi32((__m256i)b, (__m256i)a));
    const __m128i order = _mm_set_epi32(0x0f0b0703, 0x0e0a0602, 0x0d090501, 0x0c080400);
    return (VInt)_mm256_shuffle_epi8(planes, _mm256_set_m128i(order, order));
}

INLINE VFloat load_quads(QuadSource source)
{
    return _mm256_set_m128(load_quad(source, 1), load_quad(source, 0));
}

INLINE void store_quads(uint8_t *first, size_t step, VFloat quads)
{
    store_quad(first, _mm256_castps256_ps128(quads));
    store_quad(first + step, _mm256_extractf128_ps(quads, 1));
}

INLINE VFloat zip_low(VFloat a, VFloat b)
{
    return _mm256_unpacklo_ps(a, b);
}

INLINE VFloat zip_high(VFloat a, VFloat b)
{
    return _mm256_unpackhi_ps(a, b);
}

#endif
