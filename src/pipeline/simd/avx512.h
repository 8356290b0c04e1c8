/* The operations of simd.h that need AVX-512 (F, BW, DQ and VL) by name. */
#ifndef ZSPAN_PIPELINE_SIMD_AVX512_H
#define ZSPAN_PIPELINE_SIMD_AVX512_H

#include <immintrin.h>

typedef __mmask16 VMask;

INLINE VMask less_float(VFloat a, VFloat b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

INLINE VMask less_int(VInt a, VInt b)
{
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE VMask equal_int(VInt a, VInt b)
{
    return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE VMask mask_not(VMask mask)
{
    return (VMask)~mask;
}

INLINE uint32_t bits_of_mask(VMask mask)
{
    return mask;
}

INLINE VMask mask_of_bits(uint32_t bits)
{
    return (VMask)bits;
}

INLINE uint32_t sign_bits(VInt value)
{
    return _mm512_movepi32_mask((__m512i)value);
}

INLINE uint64_t sign_bits_of_four(const VInt values[4])
{
    return sign_bits(values[0]) | (uint64_t)sign_bits(values[1]) << 16 |
           (uint64_t)sign_bits(values[2]) << 32 | (uint64_t)sign_bits(values[3]) << 48;
}

INLINE VInt select_int(VMask mask, VInt if_set, VInt if_clear)
{
    return (VInt)_mm512_mask_blend_epi32(mask, (__m512i)if_clear, (__m512i)if_set);
}

INLINE VFloat min_float(VFloat a, VFloat b)
{
    return _mm512_min_ps(a, b);
}

INLINE VFloat max_float(VFloat a, VFloat b)
{
    return _mm512_max_ps(a, b);
}

INLINE VInt min_int(VInt a, VInt b)
{
    return (VInt)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

INLINE VInt max_int(VInt a, VInt b)
{
    return (VInt)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

INLINE VHalfDouble min_half(VHalfDouble a, VHalfDouble b)
{
    return _mm512_min_pd(a, b);
}

INLINE VHalfDouble max_half(VHalfDouble a, VHalfDouble b)
{
    return _mm512_max_pd(a, b);
}

INLINE VFloat sqrt_float(VFloat value)
{
    return _mm512_sqrt_ps(value);
}

INLINE VInt round_to_int(VFloat value)
{
    return (VInt)_mm512_cvtps_epi32(value);
}

INLINE VInt dot_pairs(VShort a, VShort b)
{
    return (VInt)_mm512_madd_epi16((__m512i)a, (__m512i)b);
}

INLINE VShort scale_by_fraction(VShort value, VShort fraction)
{
    return (VShort)_mm512_mulhrs_epi16((__m512i)value, (__m512i)fraction);
}

INLINE VFloat floor_float(VFloat value)
{
    return _mm512_floor_ps(value);
}

INLINE VInt add_bytes(VInt a, VInt b)
{
    return (VInt)_mm512_adds_epu8((__m512i)a, (__m512i)b);
}

INLINE VInt pack_bytes(VInt r, VInt g, VInt b, VInt a)
{
    const __m512i planes = _mm512_packus_epi16(_mm512_packs_epi32((__m512i)r, (__m512i)g),
                                               _mm512_packs_epi32((__m512i)b, (__m512i)a));
    const __m512i order = _mm512_set4_epi32(0x0f0b0703, 0x0e0a0602, 0x0d090501, 0x0c080400);
    return (VInt)_mm512_shuffle_epi8(planes, order);
}

INLINE VFloat pick_lanes(VFloat values, VInt lanes)
{
    return _mm512_permutexvar_ps((__m512i)lanes, values);
}

INLINE VInt compress_lanes(VInt values, uint32_t lanes)
{
    return (VInt)_mm512_mask_compress_epi32((__m512i)values, (VMask)lanes, (__m512i)values);
}

INLINE VInt expand_lanes(VInt values, uint32_t lanes)
{
    return (VInt)_mm512_mask_expand_epi32((__m512i)values, (VMask)lanes, (__m512i)values);
}

INLINE VFloat load_quads(QuadSource source)
{
    __m512 quads = _mm512_castps128_ps512(load_quad(source, 0));
    quads = _mm512_insertf32x4(quads, load_quad(source, 1), 1);
    quads = _mm512_insertf32x4(quads, load_quad(source, 2), 2);
    return _mm512_insertf32x4(quads, load_quad(source, 3), 3);
}

INLINE void store_quads(uint8_t *first, size_t step, VFloat quads)
{
    store_quad(first, _mm512_castps512_ps128(quads));
    store_quad(first + step, _mm512_extractf32x4_ps(quads, 1));
    store_quad(first + 2 * step, _mm512_extractf32x4_ps(quads, 2));
    store_quad(first + 3 * step, _mm512_extractf32x4_ps(quads, 3));
}

INLINE VFloat zip_low(VFloat a, VFloat b)
{
    return _mm512_unpacklo_ps(a, b);
}

INLINE VFloat zip_high(VFloat a, VFloat b)
{
    return _mm512_unpackhi_ps(a, b);
}

INLINE VInt shuffle_bytes(VInt values, QuadOfInts order)
{
    return (VInt)_mm512_shuffle_epi8((__m512i)values, _mm512_broadcast_i32x4((__m128i)order));
}

#endif
