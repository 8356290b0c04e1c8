/* Four floats that move as one: a colour, a point, or one vertex's share of a varying. */
#ifndef ZSPAN_PIPELINE_SIMD_QUAD_H
#define ZSPAN_PIPELINE_SIMD_QUAD_H

#include <zspan/base.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "zspan packs pixels and coordinates for little-endian CPUs"
#endif

typedef float Quad __attribute__((vector_size(16), may_alias));

typedef uint32_t QuadOfInts __attribute__((vector_size(16)));

static inline Quad quad_of_color(zs_color color)
{
    return (Quad){color.r, color.g, color.b, color.a};
}

static inline Quad quad_of_vec4(zs_vec4 vector)
{
    return (Quad){(float)vector.x, (float)vector.y, (float)vector.z, (float)vector.w};
}

#endif
