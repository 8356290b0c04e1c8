/* Colours and materials, whatever format they came from. */
#ifndef ZSPAN_MODEL_MATERIALS_MATERIAL_H
#define ZSPAN_MODEL_MATERIALS_MATERIAL_H

#include "model/mesh/mesh.h"

/* Within 0 to 1, with NaN as 0. */
static inline float clamp_unit(float value)
{
    if (value > 1)
        return 1;
    return value > 0 ? value : 0;
}

/* Transparency stands in for transmission. Clear glass keeps enough to show its reflections. */
static inline float opacity_of_transmission(float transmission)
{
    return 1 - 0.75F * transmission;
}

/* Clamps every channel, and leaves alpha linear. */
zs_color linear_from_srgb(zs_color color);

zs_color multiply_colors(zs_color a, zs_color b);

/* Divides an array of zs_color by 255 or 65535 if they plainly run that far. */
void guess_color_range(Array *array);

/* The nearest Blinn-Phong material to a metallic-roughness one whose base colour is `color` times
 * `tint`, the mean of its texture. */
void approximate_metallic(zs_model_material *material, zs_color tint, float metallic,
                          float roughness);

/* Makes vertex colours linear and valid, settles which materials use them, and drops maps that have
 * no coordinates. */
void finish_materials(Mesh *mesh);

#endif
