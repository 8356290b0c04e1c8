/* Logarithms and powers from basic arithmetic alone, so that every machine gets the same bits. */
#ifndef ZSPAN_MATH_ELEMENTARY_H
#define ZSPAN_MATH_ELEMENTARY_H

#include <math.h>

/* Exact for powers of two, and otherwise within 4 units in the last place. */
static inline double elementary_log2(double x)
{
    if (x == 0)
        return -INFINITY;
    if (!(x > 0) || isinf(x))
        return x > 0 ? x : NAN;
    int exponent = 0;
    double mantissa = frexp(x, &exponent);
    if (mantissa < M_SQRT1_2) {
        mantissa *= 2;
        exponent--;
    }
    /* ln m = 2 atanh s, and s * s < 0.03, so the terms after s^23 are lost in rounding. */
    const double s = (mantissa - 1) / (mantissa + 1);
    double tail = 0;
    for (int power = 23; power > 1; power -= 2)
        tail = (tail + 1.0 / power) * s * s;
    return exponent + (s + s * tail) * (2 * M_LOG2E);
}

/* Exact for integers, and otherwise within 2 units in the last place. */
static inline double elementary_exp2(double x)
{
    if (isnan(x))
        return x;
    if (fabs(x) > 1100)
        return x > 0 ? INFINITY : 0;
    const double whole = floor(x + 0.5);
    const double natural = (x - whole) * M_LN2;
    double series = 1;
    for (int term = 14; term > 0; term--)
        series = 1 + natural * series / term;
    return ldexp(series, (int)whole);
}

/* Exact where a small whole power is representable; otherwise the relative error grows with the
 * result's exponent, to 1e-13 at most. A negative base needs a whole exponent. */
static inline double elementary_pow(double base, double exponent)
{
    const double count = fabs(exponent);
    if (count <= 64 && count == floor(count)) {
        double product = 1;
        double square = base;
        for (unsigned bits = (unsigned)count; bits; bits >>= 1) {
            product *= bits & 1 ? square : 1;
            square *= square;
        }
        return exponent < 0 ? 1 / product : product;
    }
    if (base < 0 && count != floor(count))
        return NAN;
    const double size =
        fabs(base) == 1 ? 1 : elementary_exp2(exponent * elementary_log2(fabs(base)));
    return base < 0 && fmod(count, 2) == 1 ? -size : size;
}

static inline double elementary_exp(double x)
{
    return elementary_exp2(x * M_LOG2E);
}

static inline double elementary_log(double x)
{
    return elementary_log2(x) * M_LN2;
}

/* Not exact for powers of ten: round before taking a decade from it. */
static inline double elementary_log10(double x)
{
    return elementary_log2(x) * (M_LN2 / M_LN10);
}

#endif
