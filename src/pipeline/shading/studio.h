/* The built-in surroundings: a grey room with a darker floor and a few softboxes, as a function of
 * direction. It has no colour, so that it tints nothing. y is up, and the camera is toward +z. */
#ifndef ZSPAN_PIPELINE_SHADING_STUDIO_H
#define ZSPAN_PIPELINE_SHADING_STUDIO_H

#include "pipeline/simd/arithmetic.h"

/* A rectangle of light that fades with the cosine from its centre. */
typedef struct Softbox {
    Quad center, across, along;    /* at right angles, and of unit length */
    float half_width, half_length; /* sines */
    float radiance;
    float glow; /* of the wall around it, which fades with the fourth power of the cosine */
} Softbox;

/* Upright things mirror what is below the horizon when they are seen from above, so the boxes at
 * the sides reach far down. */
static const Softbox SOFTBOXES[] = {
    /* the key, from the upper left */
    {{-0.480F, 0.420F, 0.770F},
     {0.849F, -0.000F, 0.529F},
     {0.222F, 0.907F, -0.356F},
     0.17F,
     0.3F,
     7.0F,
     0.8F},
    /* a strip on the right */
    {{0.800F, -0.280F, 0.530F},
     {0.592F, 0.232F, -0.772F},
     {0.093F, 0.932F, 0.351F},
     0.085F,
     0.7F,
     2.2F,
     0.3F},
    /* a shorter one, low on the left */
    {{-0.740F, -0.580F, 0.340F},
     {0.623F, -0.402F, 0.670F},
     {-0.252F, 0.708F, 0.659F},
     0.075F,
     0.48F,
     2.2F,
     0.22F},
    /* above and behind */
    {{0.250F, 0.881F, -0.401F},
     {-0.000F, 0.414F, 0.910F},
     {0.968F, -0.228F, 0.104F},
     0.2F,
     0.4F,
     1.1F,
     0.45F},
};

static const float WALL = 0.18F, FLOOR = 0.11F;
static const float HORIZON = -0.25F;    /* the y at which they meet */
static const float FRONT_LIGHT = 0.08F; /* added toward +z, and taken away toward -z */

/* A step from 0 to 1 at zero, blurred over -1 to 1. */
INLINE VFloat soft_step(VFloat x)
{
    const VFloat within = clamp_float(x, -1, 1);
    return 0.5F + within * (0.75F - 0.25F * within * within);
}

/* 1 within `half` of zero and 0 outside, blurred. Its integral is the same for any `sharpness`. */
INLINE VFloat soft_band(VFloat x, float half, VFloat sharpness)
{
    return soft_step((x + half) * sharpness) - soft_step((x - half) * sharpness);
}

/* What a mirror shows, with edges spread over `blur` to each side, which is above zero. */
INLINE VFloat studio_radiance(VFloat4 way, VFloat blur)
{
    const VFloat sharpness = 1.0F / blur;
    VFloat sum =
        FLOOR + soft_step((way.y - HORIZON) * sharpness) * (WALL - FLOOR) + way.z * FRONT_LIGHT;
    UNROLLED
    for (size_t i = 0; i < COUNT_OF(SOFTBOXES); i++) {
        const Softbox *box = &SOFTBOXES[i];
        const VFloat cosine = max_float(dot3(way, splat_quad(box->center)), splat_float(0));
        const VFloat inside =
            soft_band(dot3(way, splat_quad(box->across)), box->half_width, sharpness) *
            soft_band(dot3(way, splat_quad(box->along)), box->half_length, sharpness);
        sum += cosine * (inside * box->radiance + (cosine * cosine) * (cosine * box->glow));
    }
    return sum;
}

/* What a matte white surface shows. Each source counts by its first spherical harmonics, which for
 * a softbox are those of a wide, round light of its power. */
INLINE VFloat studio_diffuse(VFloat4 normal)
{
    const float pi = 3.14159265F;
    const float mean = FLOOR + (WALL - FLOOR) * (1 - HORIZON) / 2;
    const float rise = (WALL - FLOOR) * (1 - HORIZON * HORIZON) / 2;
    VFloat sum = mean + normal.y * rise + normal.z * (FRONT_LIGHT * 2 / 3);
    UNROLLED
    for (size_t i = 0; i < COUNT_OF(SOFTBOXES); i++) {
        const Softbox *box = &SOFTBOXES[i];
        const float power =
            box->radiance * box->half_width * box->half_length * 4 / pi + box->glow * 2 / 5;
        const VFloat cosine = dot3(normal, splat_quad(box->center));
        sum += 0.14F * power + cosine * (0.46F * power + cosine * (0.33F * power));
    }
    return sum;
}

/* What a white metal shows, for GGX's `alpha`. `spread` is how far the normal turns in a pixel,
 * which keeps the edges in a small mirror from being jagged.
 *
 * As a surface roughens, its reflection widens, leans toward the normal and ends as `diffuse`,
 * whose share stands for the long tails of GGX on the way. */
INLINE VFloat studio_reflection(VFloat4 normal, VFloat4 mirrored, VFloat diffuse, VFloat alpha,
                                VFloat spread)
{
    const VFloat4 way =
        normalize3(mix3(mirrored, normal, splat_channel(alpha * (0.6F + 0.4F * alpha))));
    const VFloat blur = clamp_float(alpha * 1.8F + spread * 1.5F, 0.01F, 0.8F);
    const VFloat sharp = studio_radiance(way, blur);
    return sharp + (diffuse - sharp) * alpha;
}

#endif
