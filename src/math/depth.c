/* The formulas between distance, window z and stored code. */
#include <string.h>

#include "elementary.h"
#include "parts.h"
#include "system/fail.h"
#include "volume.h"

static double largest_fixed_code(zs_depth_format format)
{
    const uint32_t bits = format.bits == 0 ? 24 : format.bits;
    return bits >= 32 ? UINT32_MAX : (UINT32_C(1) << bits) - 1;
}

uint32_t zs_depth_encode(zs_depth_format format, double z_window)
{
    const double z = z_window > 0 ? fmin(z_window, 1) : 0;
    if (format.type == ZS_DEPTH_FLOAT) {
        const float narrow = (float)z;
        uint32_t code = 0;
        memcpy(&code, &narrow, sizeof code);
        return code;
    }
    const double scaled = largest_fixed_code(format) * z;
    return (uint32_t)(format.rounding == ZS_ROUND_NEAREST ? rint(scaled) : scaled);
}

double zs_depth_decode(zs_depth_format format, uint32_t code)
{
    if (format.type != ZS_DEPTH_FLOAT)
        return code / largest_fixed_code(format);
    float z = 0;
    memcpy(&z, &code, sizeof z);
    return z;
}

static zs_status check_format(zs_depth_format format, zs_error *error)
{
    if ((unsigned)format.type > ZS_DEPTH_FLOAT || (unsigned)format.rounding > ZS_ROUND_NEAREST)
        return FAIL(error, ZS_ERROR_ARGUMENT, "depth type %d with rounding %d is not a format",
                    (int)format.type, (int)format.rounding);
    if (format.bits > 32)
        return FAIL(error, ZS_ERROR_ARGUMENT, "depth bits is %u, but must be 1 to 32", format.bits);
    if (format.type == ZS_DEPTH_FLOAT && format.bits != 0 && format.bits != 32)
        return FAIL(error, ZS_ERROR_ARGUMENT, "depth bits is %u, but float depth always has 32",
                    format.bits);
    return ZS_OK;
}

static zs_status check_mapping(const zs_depth_scale *scale, zs_error *error)
{
    if ((unsigned)scale->mapping > ZS_MAPPING_LOG)
        return FAIL(error, ZS_ERROR_ARGUMENT, "mapping %d is not a zs_depth_mapping",
                    (int)scale->mapping);
    if (scale->mapping != ZS_MAPPING_PROJECTIVE && isinf(scale->far_distance))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "far is inf, but %s depth spreads its codes up to far, which must be finite",
                    scale->mapping == ZS_MAPPING_LOG ? "log" : "linear");
    if (scale->mapping == ZS_MAPPING_LOG && !(scale->near_distance > 0 && scale->far_distance > 0))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "near is %g and far is %g, but log depth needs both greater than 0",
                    scale->near_distance, scale->far_distance);
    return ZS_OK;
}

zs_status zs_depth_check(const zs_depth_scale *scale, zs_error *error)
{
    const zs_depth_range range = range_in_force(scale->range);
    if (!(range.from >= 0 && range.from <= 1 && range.to >= 0 && range.to <= 1) ||
        range.from == range.to)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the depth range is %g to %g, but needs two different values within 0..1",
                    range.from, range.to);
    zs_status status = check_format(scale->format, error);
    if (status == ZS_OK)
        status = volume_check_distances(scale->near_distance, scale->far_distance,
                                        scale->orthographic, error);
    return status == ZS_OK ? check_mapping(scale, error) : status;
}

/* The distances at the two ends of the depth range. Reversing exchanges them, instead of taking
 * 1 - z, so that the tiny z of a distant surface keeps its digits. */
typedef struct Ends {
    double first, last;
} Ends;

static Ends ends_of(const zs_depth_scale *scale)
{
    return scale->reversed ? (Ends){scale->far_distance, scale->near_distance}
                           : (Ends){scale->near_distance, scale->far_distance};
}

static bool is_linear(const zs_depth_scale *scale)
{
    return scale->mapping == ZS_MAPPING_LINEAR ||
           (scale->mapping == ZS_MAPPING_PROJECTIVE && scale->orthographic);
}

/* How far along the depth range a distance falls: 0 at the first end and 1 at the last. */
static double fraction_of_range(const zs_depth_scale *scale, double distance)
{
    const Ends ends = ends_of(scale);
    if (is_linear(scale))
        return (distance - ends.first) / (ends.last - ends.first);
    if (scale->mapping == ZS_MAPPING_LOG)
        return elementary_log2(distance / ends.first) / elementary_log2(ends.last / ends.first);
    if (isinf(ends.first))
        return ends.last / distance;
    if (isinf(ends.last) || isinf(distance))
        return (1 - ends.first / distance) / (1 - ends.first / ends.last);
    return ends.last * (distance - ends.first) / (distance * (ends.last - ends.first));
}

double zs_depth_window_z(const zs_depth_scale *scale, double distance)
{
    const zs_depth_range range = range_in_force(scale->range);
    return range.from + (range.to - range.from) * fraction_of_range(scale, distance);
}

double zs_depth_distance(const zs_depth_scale *scale, double z_window)
{
    const zs_depth_range range = range_in_force(scale->range);
    const Ends ends = ends_of(scale);
    const double t = (z_window - range.from) / (range.to - range.from);
    if (t == 0 || t == 1)
        return t == 0 ? ends.first : ends.last;
    if (is_linear(scale))
        return (1 - t) * ends.first + t * ends.last;
    if (scale->mapping == ZS_MAPPING_LOG)
        return ends.first * elementary_exp2(t * elementary_log2(ends.last / ends.first));
    const double reciprocal = (1 - t) / ends.first + t / ends.last;
    return reciprocal <= 0 ? INFINITY : 1 / reciprocal;
}

uint32_t zs_depth_code(const zs_depth_scale *scale, double distance)
{
    return zs_depth_encode(scale->format, zs_depth_window_z(scale, distance));
}

double zs_depth_code_distance(const zs_depth_scale *scale, uint32_t code)
{
    return zs_depth_distance(scale, zs_depth_decode(scale->format, code));
}

double zs_depth_step(const zs_depth_scale *scale, double distance)
{
    const double z_window = zs_depth_window_z(scale, distance);
    uint32_t below = zs_depth_encode(scale->format, z_window);
    const bool to_nearest =
        scale->format.type == ZS_DEPTH_FLOAT || scale->format.rounding == ZS_ROUND_NEAREST;
    const bool rounded_up =
        to_nearest && below > 0 && zs_depth_decode(scale->format, below) > z_window;
    if (rounded_up || below == zs_depth_encode(scale->format, 1))
        below--;
    const double one = zs_depth_code_distance(scale, below);
    const double other = zs_depth_code_distance(scale, below + 1);
    return isinf(one) || isinf(other) ? INFINITY : fabs(other - one);
}
