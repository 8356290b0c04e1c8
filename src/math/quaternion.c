/* Rotations as unit quaternions. */
#include "parts.h"

static double dot(zs_quat a, zs_quat b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static zs_quat weighted_sum(double of_a, zs_quat a, double of_b, zs_quat b)
{
    return (zs_quat){of_a * a.x + of_b * b.x, of_a * a.y + of_b * b.y, of_a * a.z + of_b * b.z,
                     of_a * a.w + of_b * b.w};
}

static double length(zs_quat q)
{
    return zs_vec3_length((zs_vec3){zs_vec3_length((zs_vec3){q.x, q.y, q.z}), q.w, 0});
}

static zs_quat unit(zs_quat q)
{
    const double size = length(q);
    if (size == 0)
        return (zs_quat){0, 0, 0, 1};
    return (zs_quat){q.x / size, q.y / size, q.z / size, q.w / size};
}

zs_quat zs_quat_from_axis(zs_vec3 axis, double degrees)
{
    const zs_vec3 part = zs_vec3_scale(zs_vec3_unit(axis), zs_sin_degrees(degrees / 2));
    return unit((zs_quat){part.x, part.y, part.z, zs_cos_degrees(degrees / 2)});
}

zs_quat zs_quat_from_mat4(zs_mat4 rotation)
{
    const double *m = rotation.m;
    /* The rows of 4 q q^T. Each is a multiple of q, and the longest has the least rounding. */
    const zs_quat rows[4] = {
        {1 + m[0] - m[5] - m[10], m[1] + m[4], m[2] + m[8], m[6] - m[9]},
        {m[1] + m[4], 1 - m[0] + m[5] - m[10], m[6] + m[9], m[8] - m[2]},
        {m[2] + m[8], m[6] + m[9], 1 - m[0] - m[5] + m[10], m[1] - m[4]},
        {m[6] - m[9], m[8] - m[2], m[1] - m[4], 1 + m[0] + m[5] + m[10]},
    };
    zs_quat longest = rows[0];
    for (int i = 1; i < 4; i++)
        if (dot(rows[i], rows[i]) > dot(longest, longest))
            longest = rows[i];
    const zs_quat q = unit(longest);
    return q.w < 0 ? (zs_quat){-q.x, -q.y, -q.z, -q.w} : q;
}

zs_mat4 zs_quat_to_mat4(zs_quat rotation)
{
    const zs_quat q = unit(rotation);
    const zs_vec3 twice = {2 * q.x, 2 * q.y, 2 * q.z};
    const zs_vec3 by_x = zs_vec3_scale(twice, q.x);
    const zs_vec3 by_y = zs_vec3_scale(twice, q.y);
    const zs_vec3 by_z = zs_vec3_scale(twice, q.z);
    const zs_vec3 by_w = zs_vec3_scale(twice, q.w);
    return affine_from_rows((zs_vec4){1 - by_y.y - by_z.z, by_x.y - by_w.z, by_x.z + by_w.y, 0},
                            (zs_vec4){by_x.y + by_w.z, 1 - by_x.x - by_z.z, by_y.z - by_w.x, 0},
                            (zs_vec4){by_x.z - by_w.y, by_y.z + by_w.x, 1 - by_x.x - by_y.y, 0});
}

zs_quat zs_quat_multiply(zs_quat left, zs_quat right)
{
    const zs_quat a = unit(left);
    const zs_quat b = unit(right);
    return (zs_quat){a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
                     a.w * b.y - a.x * b.z + a.y * b.w + a.z * b.x,
                     a.w * b.z + a.x * b.y - a.y * b.x + a.z * b.w,
                     a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z};
}

zs_quat zs_quat_slerp(zs_quat from, zs_quat to, double t)
{
    const zs_quat a = unit(from);
    const zs_quat b = unit(to);
    const double side = dot(a, b) < 0 ? -1 : 1; /* b and -b are one rotation: take the nearer */
    /* From the chord, since an arccosine has no digits left for small angles. */
    const double degrees = 2 * zs_asin_degrees(length(weighted_sum(1, a, -side, b)) / 2);
    if (degrees == 0)
        return a;
    return unit(
        weighted_sum(zs_sin_degrees((1 - t) * degrees), a, side * zs_sin_degrees(t * degrees), b));
}
