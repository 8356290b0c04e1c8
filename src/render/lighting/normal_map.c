/* Bends one normal by a normal map, as the pipeline does for lighting. */
#include "normal_map.h"

#include "image/pixels.h"
#include "math/parts.h"

static zs_vec3 placed_texcoord(const zs_mat4 *matrix, const float *texcoord)
{
    const zs_vec3 given = {texcoord[0], texcoord[1], 0};
    return matrix->m[15] == 0 ? given : zs_mat4_apply_point(*matrix, given);
}

void find_normal_mapping(const Hit *hit, double side, NormalMapping *mapping)
{
    const zs_model *model = hit->instance->asset->model;
    const zs_model_surface *surface = &model->surfaces[hit->part->material];
    const zs_model_texture *map = &surface->normal_map;
    const float *texcoords = map->texcoord_set ? model->second_texcoords : model->texcoords;
    if (!map->map.image || !model->tangents || !texcoords)
        return;
    const double mirror = zs_mat4_determinant(hit->instance->world) < 0 ? -1 : 1;
    mapping->map = &map->map;
    mapping->scale = surface->workflow == ZS_WORKFLOW_BLINN_PHONG ? 1 : surface->normal_scale;
    mapping->seen_side = side * mirror;
    for (size_t i = 0; i < 3; i++) {
        const size_t vertex = hit->vertices[i];
        const float *tangent = model->tangents + 4 * vertex;
        mapping->tangents[i] =
            zs_vec3_unit(zs_mat4_apply_direction(hit->instance->world, vertex_vector(tangent, 0)));
        mapping->handedness = tangent[3] < 0 ? -mirror : mirror;
        mapping->texcoords[i] = placed_texcoord(&map->matrix, texcoords + 2 * vertex);
    }
}

/* `index` is a whole number. */
static int32_t wrap_texel(double index, int32_t size, zs_wrap wrap)
{
    if (wrap == ZS_WRAP_REPEAT || wrap == ZS_WRAP_MIRROR) {
        const double period = wrap == ZS_WRAP_MIRROR ? 2.0 * size : size;
        index -= period * floor(index / period);
        index = index < size ? index : period - 1 - index;
    }
    return (int32_t)fmin(fmax(index, 0), size - 1);
}

/* Each component is in -1..1. */
static zs_vec3 sample_map(const zs_model_map *map, zs_vec3 texcoord)
{
    const zs_image *image = map->image;
    double x = texcoord.x * image->width - 0.5;
    double y = texcoord.y * image->height - 0.5;
    if (map->magnify == ZS_FILTER_NEAREST) {
        x = floor(x + 0.5);
        y = floor(y + 0.5);
    }
    zs_vec3 sum = {-1, -1, -1};
    for (int corner = 0; corner < 4; corner++) {
        const double column = floor(x) + (corner & 1);
        const double row = floor(y) + (corner >> 1);
        const uint8_t *texel = image_pixel(image, wrap_texel(column, image->width, map->wrap_s),
                                           wrap_texel(row, image->height, map->wrap_t));
        const double weight = (1 - fabs(x - column)) * (1 - fabs(y - row)) / 127.5;
        sum = zs_vec3_add(sum, zs_vec3_scale((zs_vec3){texel[0], texel[1], texel[2]}, weight));
    }
    return sum;
}

static zs_vec3 weighted_sum(const zs_vec3 vectors[3], const double weights[3])
{
    zs_vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < 3; i++)
        sum = zs_vec3_add(sum, zs_vec3_scale(vectors[i], weights[i]));
    return sum;
}

zs_vec3 mapped_normal(const NormalMapping *mapping, const double weights[3], zs_vec3 normal)
{
    const double total = weights[0] + weights[1] + weights[2];
    const zs_vec3 texel = sample_map(
        mapping->map, zs_vec3_scale(weighted_sum(mapping->texcoords, weights), 1 / total));
    const zs_vec3 given = weighted_sum(mapping->tangents, weights);
    const zs_vec3 tangent =
        zs_vec3_unit(zs_vec3_subtract(given, zs_vec3_scale(normal, zs_vec3_dot(normal, given))));
    const zs_vec3 bent =
        weighted_sum((zs_vec3[]){tangent, zs_vec3_cross(normal, tangent), normal},
                     (double[]){texel.x * mapping->scale * mapping->seen_side,
                                texel.y * mapping->scale * mapping->handedness, texel.z});
    return is_finite_vector(bent) && zs_vec3_length(bent) > 0 ? zs_vec3_unit(bent) : normal;
}
