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

/* Tables with an entry for every choice of lanes. Each entry is a byte for each lane. */
#define FOR_4(entry, n) entry(n), entry((n) + 1), entry((n) + 2), entry((n) + 3)
#define FOR_16(entry, n)                                                                           \
    FOR_4(entry, n), FOR_4(entry, (n) + 4), FOR_4(entry, (n) + 8), FOR_4(entry, (n) + 12)
#define FOR_64(entry, n)                                                                           \
    FOR_16(entry, n), FOR_16(entry, (n) + 16), FOR_16(entry, (n) + 32), FOR_16(entry, (n) + 48)
#define FOR_EVERY_CHOICE(entry)                                                                    \
    {                                                                                              \
        FOR_64(entry, 0U), FOR_64(entry, 64U), FOR_64(entry, 128U), FOR_64(entry, 192U)            \
    }
#define OVER_LANES(term, n)                                                                        \
    (term(n, 1) | term(n, 2) | term(n, 3) | term(n, 4) | term(n, 5) | term(n, 6) | term(n, 7))

#define RANK(chosen, lane) __builtin_popcount((chosen) & ((1U << (lane)) - 1))
#define RANK_AT_LANE(chosen, lane) ((uint64_t)RANK(chosen, lane) << 8 * (lane))
#define LANE_AT_RANK(chosen, lane)                                                                 \
    ((uint64_t)((chosen) >> (lane)&1) * (lane) << 8 * RANK(chosen, lane))
#define RANKS(chosen) OVER_LANES(RANK_AT_LANE, chosen)
#define CHOSEN_LANES(chosen) OVER_LANES(LANE_AT_RANK, chosen)

INLINE VInt pick_by_bytes(VInt values, const uint64_t *lanes)
{
    return (VInt)pick_lanes((VFloat)values,
                            (VInt)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)lanes)));
}

INLINE VInt compress_lanes(VInt values, uint32_t lanes)
{
    static const uint64_t chosen[] = FOR_EVERY_CHOICE(CHOSEN_LANES);
    return pick_by_bytes(values, &chosen[lanes]);
}

INLINE VInt expand_lanes(VInt values, uint32_t lanes)
{
    static const uint64_t ranks[] = FOR_EVERY_CHOICE(RANKS);
    return pick_by_bytes(values, &ranks[lanes]);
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
