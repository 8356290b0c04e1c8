/* Colours and materials, whatever format they came from. */
#include "material.h"

#include <string.h>

#include "math/elementary.h"

static float decode_srgb(float encoded)
{
    const double value = clamp_unit(encoded);
    return (float)(value <= 0.04045 ? value / 12.92 : elementary_pow((value + 0.055) / 1.055, 2.4));
}

zs_color linear_from_srgb(zs_color color)
{
    return (zs_color){decode_srgb(color.r), decode_srgb(color.g), decode_srgb(color.b),
                      clamp_unit(color.a)};
}

zs_color multiply_colors(zs_color a, zs_color b)
{
    return (zs_color){a.r * b.r, a.g * b.g, a.b * b.b, a.a * b.a};
}

/* Each range has some room above it, for values that overshoot. */
static float range_that_holds(float greatest)
{
    if (greatest >= 512)
        return 65535;
    return greatest >= 2 ? 255 : 1;
}

void guess_color_range(Array *array)
{
    zs_color *colors = array->items;
    float greatest = 0;
    for (size_t i = 0; i < array->count; i++) {
        const float channels[] = {colors[i].r, colors[i].g, colors[i].b};
        for (int k = 0; k < 3; k++)
            greatest = channels[k] > greatest ? channels[k] : greatest;
    }
    const float full = range_that_holds(greatest);
    for (size_t i = 0; full > 1 && i < array->count; i++)
        colors[i] = (zs_color){colors[i].r / full, colors[i].g / full, colors[i].b / full,
                               colors[i].a > 1 ? colors[i].a / full : colors[i].a};
}

/* With no surroundings to mirror, a true metal would be black outside its highlights, so it keeps
 * some of its diffuse colour in their place. */
void approximate_metallic(zs_model_material *material, zs_color tint, float metallic,
                          float roughness)
{
    metallic = clamp_unit(metallic);
    const float width = fmaxf(clamp_unit(roughness) * clamp_unit(roughness), 0.1F);
    material->shininess = fmaxf(2 / (width * width) - 2, 2);
    /* A narrower highlight is brighter, as it holds the same light. */
    const float peak = (material->shininess + 2) / 12;
    const float plain = 0.04F * (1 - metallic);
    const zs_color base = multiply_colors(material->color, tint);
    material->specular =
        (zs_color){clamp_unit(plain * peak + metallic * base.r * fminf(peak, 1)),
                   clamp_unit(plain * peak + metallic * base.g * fminf(peak, 1)),
                   clamp_unit(plain * peak + metallic * base.b * fminf(peak, 1)), 1};
    const float kept = 1 - 0.35F * metallic;
    material->color = multiply_colors(material->color, (zs_color){kept, kept, kept, 1});
}

/* Exact for byte values, and within 1e-5 between them. */
static float decode_by_table(const float table[257], float encoded)
{
    const float place = clamp_unit(encoded) * 255;
    const int below = (int)place;
    return table[below] + (table[below + 1] - table[below]) * (place - (float)below);
}

/* Scanners often write an alpha that they leave at zero throughout. */
static void decode_vertex_colors(Array *array)
{
    zs_color *colors = array->items;
    float table[257];
    for (int i = 0; i < 257; i++)
        table[i] = decode_srgb((float)i / 255);
    bool has_alpha = false;
    for (size_t i = 0; i < array->count; i++)
        has_alpha |= colors[i].a > 0;
    for (zs_color *color = colors; color < colors + array->count; color++)
        *color = isnan(color->r) ? DEFAULT_COLOR
                                 : (zs_color){decode_by_table(table, color->r),
                                              decode_by_table(table, color->g),
                                              decode_by_table(table, color->b),
                                              has_alpha ? clamp_unit(color->a) : 1};
}

/* A file that has both a texture and vertex colours has usually baked one into the other. */
static void use_vertex_colors(Mesh *mesh, const zs_model_part *part)
{
    zs_model_material *material = array_at(&mesh->materials, part->material);
    if (((const MaterialImages *)array_at(&mesh->material_images, part->material))->color !=
        NO_INDEX)
        return;
    material->vertex_colors = true;
    material->is_default = false;
    const Array *array = &mesh->primitives.indices[kind_of(part->primitive)];
    const uint32_t *end = array_at(array, (size_t)part->first + part->count);
    zs_color *colors = mesh->attributes[COLORS].items;
    for (const uint32_t *index = array_at(array, part->first); index < end; index++) {
        if (colors[*index].a > material->color.a)
            colors[*index].a = material->color.a;
        if (colors[*index].a < 1)
            material->alpha_mode = ZS_ALPHA_BLEND;
    }
}

static void clamp_vertex_colors(Array *colors)
{
    float *values = colors->items;
    for (size_t i = 0; i < 4 * colors->count; i++)
        values[i] = clamp_unit(values[i]);
}

/* Most of an emission map is black, so its factor alone would be far too bright. */
static void drop_maps(Mesh *mesh, size_t index)
{
    const zs_model_material *material = array_at(&mesh->materials, index);
    zs_model_surface *surface = array_at(&mesh->surfaces, index);
    surface->emission = material->emission;
    memset(array_at(&mesh->material_images, index), NOT_GIVEN, sizeof(MaterialImages));
}

void finish_materials(Mesh *mesh)
{
    for (size_t i = 0; i < mesh->materials.count && !mesh->attributes[TEXCOORDS].count; i++)
        drop_maps(mesh, i);
    Array *colors = &mesh->attributes[COLORS];
    if (mesh->colors_are_final || colors->count == 0) {
        clamp_vertex_colors(colors);
        return;
    }
    decode_vertex_colors(colors);
    for (size_t i = 0; i < mesh->parts.count; i++)
        use_vertex_colors(mesh, array_at(&mesh->parts, i));
}
