/* A colour map that is a curve in Oklab: lightness rises evenly while the hue makes most of a turn.
 */
#include "color_map.h"

#include <math.h>

#include "math/elementary.h"

static double cubic_bezier(const double control[4], double t)
{
    const double s = 1 - t;
    return s * s * (s * control[0] + 3 * t * control[1]) +
           t * t * (3 * s * control[2] + t * control[3]);
}

static double cube(double x)
{
    return x * x * x;
}

static uint8_t encode_srgb(double linear)
{
    linear = fmin(fmax(linear, 0), 1);
    const double encoded =
        linear <= 0.0031308 ? 12.92 * linear : 1.055 * elementary_pow(linear, 1 / 2.4) - 0.055;
    return (uint8_t)floor(255 * encoded + 0.5);
}

Rgba canvas_color_map(double t)
{
    static const double green_to_red[4] = {0.07, -0.03, -0.21, -0.05};
    static const double blue_to_yellow[4] = {-0.11, -0.17, 0.08, 0.16};
    t = t > 0 ? fmin(t, 1) : 0;
    const double lightness = 0.27 + 0.66 * t;
    const double a = cubic_bezier(green_to_red, t);
    const double b = cubic_bezier(blue_to_yellow, t);

    /* Oklab's definition: to the responses of the long, medium and short cones, then to RGB. */
    const double l = cube(lightness + 0.39634 * a + 0.21580 * b);
    const double m = cube(lightness - 0.10556 * a - 0.06385 * b);
    const double s = cube(lightness - 0.08948 * a - 1.29149 * b);
    return (Rgba){encode_srgb(4.07674 * l - 3.30771 * m + 0.23097 * s),
                  encode_srgb(-1.26844 * l + 2.60976 * m - 0.34132 * s),
                  encode_srgb(-0.00420 * l - 0.70342 * m + 1.70761 * s), 255};
}
