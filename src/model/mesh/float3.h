/* The single-precision vectors that a model's arrays hold. */
#ifndef ZSPAN_MODEL_MESH_FLOAT3_H
#define ZSPAN_MODEL_MESH_FLOAT3_H

#include <float.h>
#include <math.h>
#include <stdbool.h>

typedef struct Float2 {
    float s, t;
} Float2;

typedef struct Float3 {
    float x, y, z;
} Float3;

static inline Float3 float3_add(Float3 a, Float3 b)
{
    return (Float3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Float3 float3_subtract(Float3 a, Float3 b)
{
    return (Float3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Float3 float3_scale(Float3 a, float factor)
{
    return (Float3){a.x * factor, a.y * factor, a.z * factor};
}

static inline float float3_dot(Float3 a, Float3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Float3 float3_cross(Float3 a, Float3 b)
{
    return (Float3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline bool float3_equal(Float3 a, Float3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static inline bool float3_is_zero(Float3 a)
{
    return a.x == 0 && a.y == 0 && a.z == 0;
}

/* Zero if it has no direction: too short, too long or not a number. */
static inline Float3 float3_unit(Float3 a)
{
    const float squared = float3_dot(a, a);
    return squared >= FLT_MIN && squared <= FLT_MAX ? float3_scale(a, 1 / sqrtf(squared))
                                                    : (Float3){0, 0, 0};
}

#endif
