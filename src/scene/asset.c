/* A model and what drawing it needs. */
#include "asset.h"

#include <stdlib.h>
#include <string.h>

#include <zspan/math.h>

#include "model/materials/material.h"
#include "system/fail.h"

static zs_texture **texture_of(const Asset *asset, const zs_image *image, bool srgb)
{
    ImageTextures *textures = &asset->textures[image - asset->model->images];
    return srgb ? &textures->encoded : &textures->linear;
}

static zs_status make_texture(const zs_image *image, const uint8_t *texels, bool srgb,
                              zs_texture **texture, zs_error *error)
{
    const zs_texture_desc desc = {image->width, image->height, texels, .mipmaps = true,
                                  .srgb = srgb};
    return zs_texture_create(&desc, texture, error);
}

/* The place of the surface's opacity map, or else a free one, which it claims. Null if the surface
 * needs none, or none is left. */
static zs_texture **opacity_of(const Asset *asset, const zs_model_surface *surface)
{
    const zs_image *image = surface->transmission_map.map.image;
    if (!image || surface->transmission == 0)
        return NULL;
    ImageTextures *textures = &asset->textures[image - asset->model->images];
    for (size_t i = 0; i < MAX_OPACITIES; i++) {
        if (!textures->opacities[i])
            textures->transmissions[i] = surface->transmission;
        if (textures->transmissions[i] == surface->transmission)
            return &textures->opacities[i];
    }
    return NULL;
}

static zs_status make_opacity(const Asset *asset, const zs_model_surface *surface, zs_error *error)
{
    zs_texture **texture = opacity_of(asset, surface);
    if (!texture || *texture)
        return ZS_OK;
    const zs_image *image = surface->transmission_map.map.image;
    const size_t size = 4 * (size_t)image->width * (size_t)image->height;
    uint8_t *texels = calloc(size, 1);
    if (!texels)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < size; i += 4) {
        const float transmission = surface->transmission * (float)image->pixels[i] / 255;
        texels[i + 3] = (uint8_t)(255 * opacity_of_transmission(transmission) + 0.5F);
    }
    const zs_status status = make_texture(image, texels, false, texture, error);
    free(texels);
    return status;
}

static zs_status make_textures(Asset *asset, uint32_t material, zs_error *error)
{
    const zs_model_surface *surface = &asset->model->surfaces[material];
    const struct {
        const zs_image *image;
        bool srgb;
    } maps[] = {{surface->color_map.map.image, true},
                {surface->emission_map.map.image, true},
                {surface->specular_glossiness_map.map.image, true},
                {surface->normal_map.map.image, false},
                {surface->metallic_roughness_map.map.image, false},
                {surface->occlusion_map.map.image, false}};
    zs_status status = make_opacity(asset, surface, error);
    for (size_t i = 0; i < sizeof maps / sizeof *maps && status == ZS_OK; i++) {
        const zs_image *image = maps[i].image;
        zs_texture **texture = image ? texture_of(asset, image, maps[i].srgb) : NULL;
        if (texture && !*texture)
            status = make_texture(image, image->pixels, maps[i].srgb, texture, error);
    }
    return status;
}

static uint32_t *sort_parts(const zs_model *model)
{
    static const zs_primitive kinds[] = {ZS_TRIANGLES, ZS_LINES, ZS_POINTS};
    uint32_t *order = calloc(model->part_count, sizeof *order);
    uint32_t count = 0;
    for (size_t kind = 0; order && kind < 3; kind++)
        for (uint32_t i = 0; i < model->part_count; i++)
            if (model->parts[i].primitive == kinds[kind])
                order[count++] = i;
    return order;
}

static bool *find_used_vertices(const zs_model *model)
{
    const uint32_t *const lists[] = {model->points, model->lines, model->triangles};
    const size_t counts[] = {model->point_count, model->line_count, model->triangle_count};
    bool *is_used = calloc(model->vertex_count, sizeof *is_used);
    for (size_t kind = 0; is_used && kind < 3; kind++)
        for (size_t i = 0; i < (kind + 1) * counts[kind]; i++)
            is_used[lists[kind][i]] = true;
    return is_used;
}

zs_status asset_create(zs_model *model, const char *path, Asset **asset, zs_error *error)
{
    Asset *made = calloc(1, sizeof *made);
    if (!made) {
        zs_model_destroy(model);
        return FAIL_MEMORY(error);
    }
    made->model = model;
    made->path = path ? strdup(path) : NULL;
    made->textures = calloc(model->image_count + 1, sizeof *made->textures);
    made->parts_by_id = sort_parts(model);
    made->is_used = find_used_vertices(model);
    const bool allocated =
        made->textures && made->parts_by_id && made->is_used && (made->path || !path);
    zs_status status = allocated ? ZS_OK : FAIL_MEMORY(error);
    for (uint32_t i = 0; i < model->material_count && status == ZS_OK; i++)
        status = make_textures(made, i, error);
    if (status == ZS_OK)
        *asset = made;
    else
        asset_destroy(made);
    return status;
}

void asset_destroy(Asset *asset)
{
    if (!asset)
        return;
    for (uint32_t i = 0; asset->textures && i < asset->model->image_count; i++) {
        zs_texture_destroy(asset->textures[i].encoded);
        zs_texture_destroy(asset->textures[i].linear);
        for (size_t k = 0; k < MAX_OPACITIES; k++)
            zs_texture_destroy(asset->textures[i].opacities[k]);
    }
    zs_model_destroy(asset->model);
    free(asset->textures);
    free(asset->parts_by_id);
    free(asset->is_used);
    free(asset->facets);
    free(asset->path);
    free(asset);
}

static zs_sampler sampler_for(const zs_model_texture *texture, const zs_texture *made)
{
    const zs_model_map *map = &texture->map;
    return (zs_sampler){made,         map->magnify,          texture->minify,
                        texture->mip, .wrap_s = map->wrap_s, .wrap_t = map->wrap_t};
}

zs_sampler asset_sampler(const Asset *asset, const zs_model_texture *map, bool srgb)
{
    return sampler_for(map, map->map.image ? *texture_of(asset, map->map.image, srgb) : NULL);
}

zs_sampler asset_opacity_sampler(const Asset *asset, uint32_t material)
{
    const zs_model_surface *surface = &asset->model->surfaces[material];
    zs_texture *const *texture = opacity_of(asset, surface);
    return sampler_for(&surface->transmission_map, texture ? *texture : NULL);
}

/* Normal to the triangle, and twice its area long. */
static zs_vec3 area_vector(const zs_model *model, size_t triangle)
{
    const uint32_t *corners = model->triangles + 3 * triangle;
    const zs_vec3 first = vertex_vector(model->positions, corners[0]);
    return zs_vec3_cross(zs_vec3_subtract(vertex_vector(model->positions, corners[1]), first),
                         zs_vec3_subtract(vertex_vector(model->positions, corners[2]), first));
}

static FacetCorner *make_facets(const zs_model *model)
{
    FacetCorner *facets = calloc(model->triangle_count, 3 * sizeof *facets);
    for (size_t triangle = 0; facets && triangle < model->triangle_count; triangle++) {
        const zs_vec3 n = zs_vec3_unit(area_vector(model, triangle));
        for (size_t i = 3 * triangle; i < 3 * triangle + 3; i++) {
            const size_t vertex = model->triangles[i];
            FacetCorner *corner = &facets[i];
            *corner = (FacetCorner){.normal = {(float)n.x, (float)n.y, (float)n.z}};
            memcpy(corner->position, model->positions + 3 * vertex, sizeof corner->position);
            if (model->texcoords)
                memcpy(corner->texcoord, model->texcoords + 2 * vertex, sizeof corner->texcoord);
            if (model->second_texcoords)
                memcpy(corner->second_texcoord, model->second_texcoords + 2 * vertex,
                       sizeof corner->second_texcoord);
            if (model->colors)
                memcpy(corner->color, model->colors + 4 * vertex, sizeof corner->color);
        }
    }
    return facets;
}

zs_status asset_use_facets(Asset *asset, uint32_t part, zs_draw_desc *draw, zs_error *error)
{
    if (!asset->facets)
        asset->facets = make_facets(asset->model);
    if (!asset->facets)
        return FAIL_MEMORY(error);
    const FacetCorner *first = asset->facets + 3 * (size_t)asset->model->parts[part].first;
    draw->vertex_count = 3 * asset->model->parts[part].count;
    draw->indices = NULL;
    draw->index_count = 0;
    draw->positions = (zs_attribute){.data = first->position, .stride = sizeof *first};
    draw->normals = (zs_attribute){.data = first->normal, .stride = sizeof *first};
    draw->tangents = (zs_attribute){0};
    if (draw->texcoords.data)
        draw->texcoords = (zs_attribute){.data = first->texcoord, .stride = sizeof *first};
    if (draw->more_texcoords[0].data)
        draw->more_texcoords[0] =
            (zs_attribute){.data = first->second_texcoord, .stride = sizeof *first};
    if (draw->colors.data)
        draw->colors = (zs_attribute){.data = first->color, .stride = sizeof *first};
    return ZS_OK;
}

zs_status asset_find_edges(Asset *asset, double degrees, zs_error *error)
{
    if (asset->edge_angle == degrees)
        return ZS_OK;
    const zs_status status = zs_model_find_edges(asset->model, (float)degrees, error);
    if (status == ZS_OK)
        asset->edge_angle = degrees;
    return status;
}

bool asset_is_closed(Asset *asset)
{
    if (asset->closure == CLOSURE_UNKNOWN) {
        /* The area vectors of a closed surface cancel, and those of a sheet do not. */
        zs_vec3 sum = {0, 0, 0};
        double area = 0;
        for (size_t i = 0; i < asset->model->triangle_count; i++) {
            const zs_vec3 vector = area_vector(asset->model, i);
            sum = zs_vec3_add(sum, vector);
            area += zs_vec3_length(vector);
        }
        asset->closure = zs_vec3_length(sum) < 0.02 * area ? CLOSURE_CLOSED : CLOSURE_OPEN;
    }
    return asset->closure == CLOSURE_CLOSED;
}
