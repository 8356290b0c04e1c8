/* Bends a normal by a texel in tangent space. */
#ifndef ZSPAN_PIPELINE_SHADING_NORMAL_MAP_H
#define ZSPAN_PIPELINE_SHADING_NORMAL_MAP_H

#include "pipeline/simd/color.h"

/* `given` is the interpolated tangent, and `scale` multiplies the map's slopes. */
INLINE VFloat4 mapped_normal(VFloat4 normal, VFloat4 given, VInt pixels, float scale)
{
    const VFloat4 texel = unpack_color(pixels, false);
    const VFloat4 tangent = normalize3(subtract3(given, scale3(normal, dot3(normal, given))));
    const VFloat handedness =
        select_float(less_float(given.w, splat_float(0)), splat_float(-scale), splat_float(scale));
    const VFloat4 sideways =
        add3(scale3(tangent, (texel.x * 2.0F - 1.0F) * scale),
             scale3(cross3(normal, tangent), (texel.y * 2.0F - 1.0F) * handedness));
    return normalize3(add3(sideways, scale3(normal, texel.z * 2.0F - 1.0F)));
}

#endif
