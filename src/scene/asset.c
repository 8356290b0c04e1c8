/* A model and what drawing it needs. */
#include "asset.h"

#include <stdlib.h>
#include <string.h>

#include <zspan/math.h>

#include "system/fail.h"

static MaterialTextures *textures_of(const Asset *asset, const zs_model_map *map)
{
    return &asset->textures[map->image - asset->model->images];
}

static zs_status make_texture(const Asset *asset, const zs_model_map *map, bool is_color,
                              zs_error *error)
{
    if (!map->image)
        return ZS_OK;
    zs_texture **texture =
        is_color ? &textures_of(asset, map)->color : &textures_of(asset, map)->normals;
    const zs_texture_desc desc = {map->image->width, map->image->height, map->image->pixels,
                                  .mipmaps = true, .srgb = is_color};
    return *texture ? ZS_OK : zs_texture_create(&desc, texture, error);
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
    for (uint32_t i = 0; i < model->material_count && status == ZS_OK; i++) {
        status = make_texture(made, &model->materials[i].color_map, true, error);
        if (status == ZS_OK)
            status = make_texture(made, &model->materials[i].normal_map, false, error);
    }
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
        zs_texture_destroy(asset->textures[i].color);
        zs_texture_destroy(asset->textures[i].normals);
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

zs_sampler asset_color_sampler(const Asset *asset, uint32_t material)
{
    const zs_model_map *map = &asset->model->materials[material].color_map;
    return sampler_for(&asset->model->surfaces[material].color_map,
                       map->image ? textures_of(asset, map)->color : NULL);
}

zs_sampler asset_normal_sampler(const Asset *asset, uint32_t material)
{
    const zs_model_map *map = &asset->model->materials[material].normal_map;
    return sampler_for(&asset->model->surfaces[material].normal_map,
                       map->image ? textures_of(asset, map)->normals : NULL);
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
