/* Trigonometry in degrees, from basic arithmetic alone, so that every machine gets the same bits.
 */
#include <math.h>

#include <zspan/math.h>

/* 1 - x^2 / (n (n + 1)) (1 - x^2 / ((n + 2) (n + 3)) (...)) from n = first: Taylor's series for
 * the cosine from 1, and for sin x / x from 2. Nine terms reach the last bit up to 45 degrees. */
static double alternating_series(double radians, int first)
{
    double sum = 1;
    for (int n = first + 16; n >= first; n -= 2)
        sum = 1 - radians * radians * sum / (n * (n + 1));
    return sum;
}

/* For -45 to 45 degrees. The special cases keep sin 30 = 1/2 and tan 45 = 1 exact. */
static double small_sine(double degrees)
{
    if (fabs(degrees) == 30)
        return copysign(0.5, degrees);
    if (fabs(degrees) == 45)
        return copysign(M_SQRT1_2, degrees);
    const double radians = degrees * (M_PI / 180);
    return radians * alternating_series(radians, 2);
}

static double small_cosine(double degrees)
{
    return fabs(degrees) == 45 ? M_SQRT1_2 : alternating_series(degrees * (M_PI / 180), 1);
}

/* sin(degrees + 90 * quarters). In degrees, the reduction to one octant has no rounding. */
static double shifted_sine(double degrees, int quarters)
{
    if (!isfinite(degrees))
        return NAN;
    const double within_turn = fmod(degrees, 360);
    const double nearest_quarter = floor(within_turn / 90 + 0.5);
    const double rest = within_turn - 90 * nearest_quarter;
    const int quadrant = ((int)nearest_quarter + quarters + 4) % 4;
    const double value = quadrant % 2 ? small_cosine(rest) : small_sine(rest);
    return (quadrant < 2 ? value : -value) + 0.0; /* adding zero turns -0 into 0 */
}

double zs_sin_degrees(double degrees)
{
    return shifted_sine(degrees, 0);
}

double zs_cos_degrees(double degrees)
{
    return shifted_sine(degrees, 1);
}

double zs_tan_degrees(double degrees)
{
    return zs_sin_degrees(degrees) / zs_cos_degrees(degrees);
}

/* The angle of slope rise / run, for 0 <= rise < run. */
static double small_arctangent(double rise, double run)
{
    const double slope = rise / run;
    /* Measured from 45 degrees if that is nearer, so that |t| <= tan 22.5 and 22 terms suffice. */
    const bool steep = slope > M_SQRT2 - 1;
    const double t = steep ? (slope - 1) / (slope + 1) : slope;
    double tail = 0;
    for (int power = 43; power > 1; power -= 2)
        tail = (1.0 / power - tail) * t * t;
    return (steep ? 45 : 0) + (t - t * tail) * (180 / M_PI);
}

double zs_atan2_degrees(double y, double x)
{
    const double rise = fabs(y);
    const double run = fabs(x);
    double degrees = 0;
    if (rise == run)
        degrees = rise == 0 ? 0 : 45;
    else if (rise < run)
        degrees = small_arctangent(rise, run);
    else
        degrees = 90 - small_arctangent(run, rise);
    if (x < 0)
        degrees = 180 - degrees;
    return y < 0 ? -degrees : degrees;
}

double zs_asin_degrees(double sine)
{
    return zs_atan2_degrees(sine, sqrt((1 - sine) * (1 + sine)));
}
