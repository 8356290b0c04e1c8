/* Vector arithmetic. */
#include <math.h>

#include <zspan/math.h>

zs_vec3 zs_vec3_add(zs_vec3 a, zs_vec3 b)
{
    return (zs_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

zs_vec3 zs_vec3_subtract(zs_vec3 a, zs_vec3 b)
{
    return (zs_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

zs_vec3 zs_vec3_scale(zs_vec3 vector, double factor)
{
    return (zs_vec3){vector.x * factor, vector.y * factor, vector.z * factor};
}

zs_vec3 zs_vec3_cross(zs_vec3 a, zs_vec3 b)
{
    return (zs_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

double zs_vec3_dot(zs_vec3 a, zs_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

double zs_vec3_length(zs_vec3 vector)
{
    const double squared = zs_vec3_dot(vector, vector);
    if (squared > 0x1p-900 && squared < 0x1p900)
        return sqrt(squared);
    /* The squares overflow or vanish. Scaling by a power of two changes no digit. */
    const double factor = squared < 1 ? 0x1p600 : 0x1p-600;
    const zs_vec3 scaled = zs_vec3_scale(vector, factor);
    return sqrt(zs_vec3_dot(scaled, scaled)) / factor;
}

zs_vec3 zs_vec3_unit(zs_vec3 vector)
{
    const double length = zs_vec3_length(vector);
    if (length == 0)
        return vector;
    return (zs_vec3){vector.x / length, vector.y / length, vector.z / length};
}

double zs_vec4_dot(zs_vec4 a, zs_vec4 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}
