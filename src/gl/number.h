/* OpenGL's conversions between integers and reals. None overflows, and NaN becomes 0. */
#ifndef ZSPAN_GL_NUMBER_H
#define ZSPAN_GL_NUMBER_H

#include <float.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>

#include "opengl.h"

static inline double clamp_real(double value, double low, double high)
{
    if (isnan(value))
        value = 0;
    return value < low ? low : value > high ? high : value;
}

static inline double clamp_unit(double value)
{
    return clamp_real(value, 0, 1);
}

/* OpenGL takes infinity for a parameter, where the rasterizer would refuse the whole state. */
static inline float nearest_finite(float value)
{
    return (float)clamp_real(value, -FLT_MAX, FLT_MAX);
}

/* Halves go away from zero, whatever the program's rounding mode. */
static inline GLint nearest_int(double value)
{
    return (GLint)clamp_real(value + copysign(0.5, value), INT32_MIN, INT32_MAX);
}

static inline uint8_t unit_to_byte(float value)
{
    const float half_up = value * UINT8_MAX + 0.5f;
    return value >= 1 ? UINT8_MAX : value > 0 ? (uint8_t)half_up : 0;
}

/* Signed integers map so that zero stays zero, as in later versions of OpenGL. */
static inline float from_byte(GLbyte value)
{
    return value == INT8_MIN ? -1 : (float)value / INT8_MAX;
}

static inline float from_short(GLshort value)
{
    return value == INT16_MIN ? -1 : (float)value / INT16_MAX;
}

static inline float from_int(GLint value)
{
    return (float)((double)value / INT32_MAX);
}

static inline float from_ubyte(GLubyte value)
{
    return (float)value / UINT8_MAX;
}

static inline float from_ushort(GLushort value)
{
    return (float)value / UINT16_MAX;
}

static inline float from_uint(GLuint value)
{
    return (float)((double)value / UINT32_MAX);
}

/* Bytes in one value of GL_BYTE to GL_FLOAT or GL_DOUBLE; 0 for any other type. */
size_t number_size(GLenum type);

/* One such value at any alignment, as it is, or with integers mapped onto -1..1 or 0..1. */
double load_number(GLenum type, const void *from);
double load_normalized(GLenum type, const void *from);

/* Integers keep their low bits. */
void store_number(GLenum type, double value, void *to);
void store_normalized(GLenum type, double value, void *to);

#endif
