/* The operations of simd.h that need AVX2 by name. */
#ifndef ZSPAN_PIPELINE_SIMD_AVX2_H
#define ZSPAN_PIPELINE_SIMD_AVX2_H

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

INLINE uint64_t sign_bits_of_four(const VInt values[4])
{
    const __m256i halves =
        _mm256_packs_epi16(_mm256_packs_epi32((__m256i)values[0], (__m256i)values[1]),
                           _mm256_packs_epi32((__m256i)values[2], (__m256i)values[3]));
    return (uint32_t)_mm256_movemask_epi8(
        _mm256_permutevar8x32_epi32(halves, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7)));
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

INLINE VInt add_bytes(VInt a, VInt b)
{
    return (VInt)_mm256_adds_epu8((__m256i)a, (__m256i)b);
}

INLINE VInt pack_bytes(VInt r, VInt g, VInt b, VInt a)
{
    const __m256i planes = _mm256_packus_epi16(_mm256_packs_epi32((__m256i)r, (__m256i)g),
                                               _mm256_packs_epi32((__m256i)b, (__m256i)a));
    const __m128i order = _mm_set_epi32(0x0f0b0703, 0x0e0a0602, 0x0d090501, 0x0c080400);
    return (VInt)_mm256_shuffle_epi8(planes, _mm256_set_m128i(order, order));
}

INLINE VFloat pick_lanes(VFloat values, VInt lanes)
{
    return _mm256_permutevar8x32_ps(values, (__m256i)lanes);
}

/* A byte for each lane, which counts the chosen lanes below it. */
INLINE uint64_t ranks_of(uint32_t lanes)
{
    const uint64_t ones = 0x0101010101010101;
    const uint64_t own_bits = (lanes * ones & 0x8040201008040201) + 0x7f * ones;
    return (own_bits >> 7 & ones) * ones << 8;
}

INLINE VInt pick_by_bytes(VInt values, uint64_t lanes)
{
    return (VInt)pick_lanes((VFloat)values,
                            (VInt)_mm256_cvtepu8_epi32(_mm_cvtsi64_si128((int64_t)lanes)));
}

/* Each entry has the chosen lanes of one half, a byte each. */
INLINE VInt compress_lanes(VInt values, uint32_t lanes)
{
    static const uint32_t chosen[16] = {0,      0,        0x01,     0x0100,    0x02,   0x0200,
                                        0x0201, 0x020100, 0x03,     0x0300,    0x0301, 0x030100,
                                        0x0302, 0x030200, 0x030201, 0x03020100};
    const uint64_t upper = chosen[lanes >> 4] + 0x04040404;
    return pick_by_bytes(values, chosen[lanes & 15] | upper << 8 * __builtin_popcount(lanes & 15));
}

INLINE VInt expand_lanes(VInt values, uint32_t lanes)
{
    return pick_by_bytes(values, ranks_of(lanes));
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

INLINE VInt shuffle_bytes(VInt values, QuadOfInts order)
{
    return (VInt)_mm256_shuffle_epi8((__m256i)values, _mm256_broadcastsi128_si256((__m128i)order));
}

#endif
