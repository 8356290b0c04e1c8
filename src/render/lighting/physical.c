/* Turns a model's physical material into the state that draws it. */
#include "physical.h"

#include "lights.h"
#include "model/materials/material.h"

static void add_unit(zs_texturing *texturing, const zs_model_texture *map, zs_sampler sampler,
                     zs_texture_effect effect)
{
    if (sampler.texture)
        texturing->units[texturing->unit_count++] =
            (zs_texture_unit){sampler, {map->texcoord_set, .matrix = map->matrix}, effect};
}

static void add_role(zs_texturing *texturing, const Asset *asset, const zs_model_texture *map,
                     zs_texture_mode role, bool srgb)
{
    add_unit(texturing, map, asset_sampler(asset, map, srgb), (zs_texture_effect){.mode = role});
}

/* The base colour's alpha is for the whole of the transmission factor. The combiner's scale takes
 * that out again, and the texel puts in what is right for the pixel. */
static void add_transmission(zs_texturing *texturing, const Asset *asset, uint32_t material)
{
    const zs_model_surface *surface = &asset->model->surfaces[material];
    const zs_texture_effect effect = {
        ZS_TEXTURE_COMBINE, .color = {ZS_COMBINE_REPLACE, {{.source = ZS_SOURCE_PREVIOUS}}, 1},
        .alpha = {ZS_COMBINE_MODULATE,
                  {{.source = ZS_SOURCE_PREVIOUS}, {.source = ZS_SOURCE_TEXEL}},
                  1 / opacity_of_transmission(surface->transmission)}};
    add_unit(texturing, &surface->transmission_map, asset_opacity_sampler(asset, material), effect);
}

void apply_physical(const Painter *painter, const Asset *asset, uint32_t part, zs_state *state)
{
    const uint32_t material = asset->model->parts[part].material;
    const zs_model_surface *surface = &asset->model->surfaces[material];
    state->lighting.physical =
        (zs_physical){surface->workflow,     surface->metallic,
                      surface->roughness,    surface->specular,
                      surface->glossiness,   surface->emission,
                      surface->normal_scale, .occlusion_strength = surface->occlusion_strength};
    light_physically(painter->scene, painter->view, &state->lighting);

    zs_texturing *texturing = &state->texturing;
    texturing->normal_map = (zs_sampler){0};
    add_transmission(texturing, asset, material);
    add_role(texturing, asset, &surface->metallic_roughness_map, ZS_TEXTURE_REFLECTANCE, false);
    add_role(texturing, asset, &surface->specular_glossiness_map, ZS_TEXTURE_REFLECTANCE, true);
    add_role(texturing, asset, &surface->normal_map, ZS_TEXTURE_NORMAL, false);
    add_role(texturing, asset, &surface->occlusion_map, ZS_TEXTURE_OCCLUSION, false);
    add_role(texturing, asset, &surface->emission_map, ZS_TEXTURE_EMISSION, true);
}
