/* Between colours in lanes and 8-bit RGBA pixels, linear or sRGB-encoded. */
#ifndef ZSPAN_PIPELINE_SIMD_COLOR_H
#define ZSPAN_PIPELINE_SIMD_COLOR_H

#include "arithmetic.h"

enum { ALPHA_BITS = -(1 << 24) }; /* of a pixel */

/* Above the linear toe the curve is x^(5/12), which is nearly a polynomial in x^(1/4). The fit is
 * within 1/100 of an 8-bit step. */
INLINE VFloat encode_srgb(VFloat linear)
{
    static const float fit[] = {0.08132991F, -0.335501451F, 1.12268159F, 0.196135856F,
                                -0.064611533F};
    const VFloat root = sqrt_float(sqrt_float(clamp_float(linear, 0, 1)));
    return select_float(less_float(linear, splat_float(0.0031308F)), linear * 12.92F,
                        polynomial(root, fit, COUNT_OF(fit)));
}

/* Close enough that every byte survives decoding and encoding. */
INLINE VFloat decode_srgb(VFloat encoded)
{
    static const float fit[] = {0.0872822677F, -0.307377449F, 0.667160621F,
                                0.519381921F,  0.032746092F,  0.000916889958F};
    return select_float(less_float(encoded, splat_float(0.04045F)), encoded * (1 / 12.92F),
                        polynomial(encoded, fit, COUNT_OF(fit)));
}

INLINE VInt byte_of_unit(VFloat value)
{
    return round_to_int(value * 255.0F);
}

INLINE VFloat unit_of_byte(VInt pixels, int shift)
{
    VInt bytes = (VInt)((VUint)pixels >> shift & 0xff);
    if (LANES > 4 && (shift == 8 || shift == 16)) /* one shuffle, in which 0x80 gives 0 */
        bytes =
            shuffle_bytes(pixels, (QuadOfInts){0, 4, 8, 12} + (0x80808000 + (uint32_t)shift / 8));
    return float_of_int(bytes) * (1 / 255.0F);
}

INLINE VInt pack_color(VFloat4 color, bool srgb)
{
    if (srgb)
        color =
            (VFloat4){encode_srgb(color.x), encode_srgb(color.y), encode_srgb(color.z), color.w};
    return pack_bytes(byte_of_unit(color.x), byte_of_unit(color.y), byte_of_unit(color.z),
                      byte_of_unit(color.w));
}

INLINE VFloat4 unpack_color(VInt pixels, bool srgb)
{
    const VFloat4 color = {unit_of_byte(pixels, 0), unit_of_byte(pixels, 8),
                           unit_of_byte(pixels, 16), unit_of_byte(pixels, 24)};
    if (!srgb)
        return color;
    return (VFloat4){decode_srgb(color.x), decode_srgb(color.y), decode_srgb(color.z), color.w};
}

/* The mean of four pixels, in linear light. */
INLINE VInt average_pixels(const VInt pixels[4], bool srgb)
{
    const VInt differ = (pixels[0] ^ pixels[1]) | (pixels[0] ^ pixels[2]) | (pixels[0] ^ pixels[3]);
    if (is_all_zero(differ))
        return pixels[0];
    VFloat4 sum = {0};
    for (int i = 0; i < 4; i++) {
        const VFloat4 color = unpack_color(pixels[i], srgb);
        sum = add3(sum, color);
        sum.w += color.w;
    }
    sum.w *= 0.25F;
    return pack_color(scale3(sum, splat_float(0.25F)), srgb);
}

#endif
