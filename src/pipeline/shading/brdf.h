/* How a surface reflects light, by appendix B of glTF's specification: a Lambertian body under
 * microfacets with the GGX distribution. */
#ifndef ZSPAN_PIPELINE_SHADING_BRDF_H
#define ZSPAN_PIPELINE_SHADING_BRDF_H

#include "pipeline/simd/arithmetic.h"

static const float DIELECTRIC_F0 = 0.04F;

/* A perfect mirror would show a point of light at no pixel, or with infinite brightness. */
static const float LEAST_ALPHA = 0.002F;

/* A vector of fragments, as the light meets them. Both workflows come to this. */
typedef struct Surfel {
    VFloat4 position, normal, to_eye;
    VFloat4 diffuse; /* less what is reflected head-on */
    VFloat4 f0;      /* the reflectance head-on */
    VFloat alpha;    /* the square of roughness */
    VFloat n_dot_v;
} Surfel;

INLINE VFloat greatest3(VFloat4 color)
{
    return max_float(max_float(color.x, color.y), color.z);
}

INLINE VFloat fifth_power(VFloat x)
{
    return (x * x) * (x * x) * x;
}

/* Schlick's Fresnel term moves the share `grazing` of the light from the body to the reflection. */
INLINE VFloat4 mix_by_fresnel(const Surfel *surfel, VFloat grazing, VFloat diffuse, VFloat specular)
{
    const VFloat rest = 1.0F - grazing;
    return add3(add3(scale3(surfel->diffuse, diffuse * rest), scale3(surfel->f0, specular * rest)),
                splat_channel(specular * grazing));
}

/* The same for light from all around. Two fits stand for the integral of the BRDF: the mean of
 * Fresnel's term, and the share of light that the facets hide from each other. That share meets the
 * surface again, so a white metal loses none. */
INLINE VFloat4 reflect_surroundings(const Surfel *surfel, VFloat diffuse, VFloat specular)
{
    const VFloat alpha = surfel->alpha;
    const VFloat slant = 1.0F - surfel->n_dot_v;
    const VFloat grazing =
        (fifth_power(slant) + 0.51F * alpha * slant) / (1.0F + alpha * (3.08F + 33.44F * alpha));
    const VFloat hidden = alpha * (0.63F + 0.16F * slant + alpha * (0.11F - 0.43F * slant));
    return mix_by_fresnel(surfel, grazing, diffuse,
                          specular * (1.0F - hidden * (1.0F - greatest3(surfel->f0))));
}

/* What Smith's visibility divides by, for one of the two directions. */
INLINE VFloat masking(VFloat cosine, VFloat alpha_squared)
{
    return cosine + sqrt_float(alpha_squared + (1.0F - alpha_squared) * cosine * cosine);
}

/* The BRDF, times pi and the cosine. GGX takes its sine from a cross product: one less the squared
 * cosine has too few bits left within a narrow highlight. */
INLINE VFloat4 reflect_beam(const Surfel *surfel, VFloat4 to_light)
{
    const VFloat zero = {0};
    const VFloat alpha_squared = surfel->alpha * surfel->alpha;
    const VFloat n_dot_l = max_float(dot3(surfel->normal, to_light), zero);
    const VFloat4 halfway = normalize3(add3(to_light, surfel->to_eye));
    const VFloat n_dot_h = dot3(surfel->normal, halfway);
    const VFloat4 aside = cross3(surfel->normal, halfway);
    const VFloat width = dot3(aside, aside) + alpha_squared * n_dot_h * n_dot_h;
    const VFloat specular = alpha_squared / (width * width * masking(n_dot_l, alpha_squared) *
                                             masking(surfel->n_dot_v, alpha_squared));
    return mix_by_fresnel(surfel, fifth_power(1.0F - dot3(surfel->to_eye, halfway)), n_dot_l,
                          select_float(less_float(zero, n_dot_h), specular * n_dot_l, zero));
}

#endif
