/* A mesh's life: its objects, materials and parts, and the model that shows them. */
#include "mesh.h"

#include <stdlib.h>
#include <string.h>

#include <zspan/math.h>

#include "model/text.h"
#include "primitives.h"
#include "system/sized.h"

Mesh *create_mesh(void)
{
    Mesh *mesh = malloc(sizeof *mesh);
    if (mesh)
        *mesh = (Mesh){.model.up = ZS_AXIS_Y,
                       .coordinates = ARRAY_OF(zs_vec3),
                       .positions = ARRAY_OF(Float3),
                       .attributes = {ARRAY_OF(Float3), ARRAY_OF(Float2), ARRAY_OF(zs_color)},
                       .tangents = ARRAY_OF(float[4]),
                       .second_texcoords = ARRAY_OF(Float2),
                       .primitives = empty_primitives(),
                       .edges = ARRAY_OF(uint32_t[2]),
                       .parts = ARRAY_OF(zs_model_part),
                       .object_names = ARRAY_OF(char *),
                       .materials = ARRAY_OF(zs_model_material),
                       .surfaces = ARRAY_OF(zs_model_surface),
                       .material_images = ARRAY_OF(MaterialImages),
                       .material_names = ARRAY_OF(char *),
                       .images = ARRAY_OF(zs_image)};
    return mesh;
}

static void free_names(Array *names)
{
    for (size_t i = 0; i < names->count; i++)
        free(*(char **)array_at(names, i));
    array_free(names);
}

void zs_model_destroy(zs_model *model)
{
    Mesh *mesh = (Mesh *)model;
    if (!mesh)
        return;
    for (size_t i = 0; i < mesh->images.count; i++)
        zs_image_free(array_at(&mesh->images, i));
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        array_free(&mesh->attributes[attribute]);
    free_names(&mesh->object_names);
    free_names(&mesh->material_names);
    free_primitives(&mesh->primitives);
    array_free(&mesh->coordinates);
    array_free(&mesh->positions);
    array_free(&mesh->tangents);
    array_free(&mesh->second_texcoords);
    array_free(&mesh->surfaces);
    array_free(&mesh->edges);
    array_free(&mesh->parts);
    array_free(&mesh->materials);
    array_free(&mesh->material_images);
    array_free(&mesh->images);
    free(mesh);
}

const char *add_name(Array *names, const char *name, size_t length)
{
    char *copy = clean_name(name, length);
    if (copy && array_append(names, &copy, 1))
        return copy;
    free(copy);
    return NULL;
}

uint32_t add_object(Mesh *mesh, const char *name, size_t length)
{
    return add_name(&mesh->object_names, name, length) ? (uint32_t)mesh->object_names.count - 1
                                                       : NO_INDEX;
}

uint32_t add_material(Mesh *mesh, const char *name, size_t length)
{
    const zs_model_material material = {.name = add_name(&mesh->material_names, name, length),
                                        .is_default = true,
                                        .color = DEFAULT_COLOR,
                                        .specular = {0.08F, 0.08F, 0.08F, 1},
                                        .emission = {0, 0, 0, 1},
                                        .shininess = 32,
                                        .alpha_cutoff = 0.5F};
    const size_t index = mesh->materials.count;
    const bool added = material.name && array_pad(&mesh->material_images, index + 1, NOT_GIVEN) &&
                       array_pad(&mesh->surfaces, index + 1, 0) &&
                       array_append(&mesh->materials, &material, 1);
    return added ? (uint32_t)index : NO_INDEX;
}

bool end_part(Mesh *mesh, uint32_t object, uint32_t material, const size_t ends[KIND_COUNT])
{
    static const zs_primitive primitives[KIND_COUNT] = {ZS_TRIANGLES, ZS_LINES, ZS_POINTS};
    if (object == NO_INDEX || material == NO_INDEX)
        return false;
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        const size_t first = mesh->in_parts[kind];
        mesh->in_parts[kind] = ends ? ends[kind] : mesh->primitives.indices[kind].count;
        const zs_model_part part = {.primitive = primitives[kind],
                                    .first = (uint32_t)first,
                                    .count = (uint32_t)(mesh->in_parts[kind] - first),
                                    .object = object,
                                    .material = material};
        zs_model_part *last =
            mesh->parts.count ? array_at(&mesh->parts, mesh->parts.count - 1) : NULL;
        if (last && last->primitive == part.primitive && last->object == object &&
            last->material == material)
            last->count += part.count;
        else if (part.count && !array_append(&mesh->parts, &part, 1))
            return false;
    }
    return true;
}

void *add_vertex_items(const Mesh *mesh, Array *array, size_t count)
{
    const bool ready = array_reserve(array, mesh->coordinates.capacity) &&
                       array_pad(array, mesh->coordinates.count - count, NOT_GIVEN);
    return ready ? array_add(array, count) : NULL;
}

static bool copy_item(Array *array, uint32_t index)
{
    if (array->count == 0)
        return true;
    void *copy = array_add(array, 1);
    return copy && memcpy(copy, array_at(array, index), array->item_size);
}

uint32_t copy_vertex(Mesh *mesh, uint32_t vertex)
{
    bool copied = copy_item(&mesh->positions, vertex) && copy_item(&mesh->tangents, vertex) &&
                  copy_item(&mesh->second_texcoords, vertex);
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        copied = copied && copy_item(&mesh->attributes[attribute], vertex);
    return copied ? (uint32_t)mesh->positions.count - 1 : NO_INDEX;
}

static const void *items_or_null(const Array *array)
{
    return array->count ? array->items : NULL;
}

static const zs_image *image_or_null(const Mesh *mesh, uint32_t index)
{
    return index == NO_INDEX ? NULL : array_at(&mesh->images, index);
}

static void publish_material(const Mesh *mesh, size_t index)
{
    zs_model_material *material = array_at(&mesh->materials, index);
    zs_model_surface *surface = array_at(&mesh->surfaces, index);
    const MaterialImages *images = array_at(&mesh->material_images, index);
    if (surface->workflow == ZS_WORKFLOW_BLINN_PHONG) {
        surface->color_map.map = material->color_map;
        surface->normal_map.map = material->normal_map;
        surface->color_map.matrix = surface->normal_map.matrix = material->texture_matrix;
    }
    surface->color_map.map.image = image_or_null(mesh, images->color);
    surface->normal_map.map.image = image_or_null(mesh, images->normal);
    surface->emission_map.map.image = image_or_null(mesh, images->emission);
    surface->metallic_roughness_map.map.image = image_or_null(mesh, images->metallic_roughness);
    surface->specular_glossiness_map.map.image = image_or_null(mesh, images->specular_glossiness);
    surface->occlusion_map.map.image = image_or_null(mesh, images->occlusion);
    surface->transmission_map.map.image = image_or_null(mesh, images->transmission);
    /* The Blinn-Phong material has one set of coordinates for both its maps. */
    const zs_model_texture *normals = &surface->normal_map;
    const bool is_aligned =
        normals->texcoord_set == 0 &&
        memcmp(&normals->matrix, &material->texture_matrix, sizeof normals->matrix) == 0;
    material->color_map.image = surface->color_map.map.image;
    material->normal_map.image = is_aligned ? normals->map.image : NULL;
}

void publish_mesh(Mesh *mesh)
{
    const Array *indices = mesh->primitives.indices;
    zs_model *model = &mesh->model;
    model->format = mesh->format;
    model->vertex_count = (uint32_t)mesh->positions.count;
    model->positions = mesh->positions.items;
    model->normals = items_or_null(&mesh->attributes[NORMALS]);
    model->colors = items_or_null(&mesh->attributes[COLORS]);
    model->texcoords = items_or_null(&mesh->attributes[TEXCOORDS]);
    model->tangents = items_or_null(&mesh->tangents);
    model->triangle_count = (uint32_t)indices[TRIANGLES].count;
    model->line_count = (uint32_t)indices[LINES].count;
    model->point_count = (uint32_t)indices[POINTS].count;
    model->edge_count = (uint32_t)mesh->edges.count;
    model->triangles = items_or_null(&indices[TRIANGLES]);
    model->edge_flags = items_or_null(&mesh->primitives.edge_flags);
    model->lines = items_or_null(&indices[LINES]);
    model->points = items_or_null(&indices[POINTS]);
    model->edges = items_or_null(&mesh->edges);
    model->part_count = (uint32_t)mesh->parts.count;
    model->object_count = (uint32_t)mesh->object_names.count;
    model->material_count = (uint32_t)mesh->materials.count;
    model->image_count = (uint32_t)mesh->images.count;
    model->parts = mesh->parts.items;
    model->object_names = mesh->object_names.items;
    model->materials = mesh->materials.items;
    model->images = items_or_null(&mesh->images);
    model->surfaces = mesh->surfaces.items;
    model->second_texcoords = items_or_null(&mesh->second_texcoords);
    for (size_t i = 0; i < mesh->materials.count; i++)
        publish_material(mesh, i);
}

static bool uses_set(const zs_model_surface *surface, uint32_t set)
{
    const zs_model_texture *const maps[] = {&surface->color_map,
                                            &surface->emission_map,
                                            &surface->normal_map,
                                            &surface->occlusion_map,
                                            &surface->metallic_roughness_map,
                                            &surface->specular_glossiness_map,
                                            &surface->transmission_map};
    const size_t count = sizeof maps / sizeof maps[0];
    for (size_t i = 0; i < count; i++)
        if (maps[i]->map.image && maps[i]->texcoord_set == set)
            return true;
    return false;
}

void zs_model_part_draw_sized(const zs_model *model, uint32_t part, zs_draw_desc *result,
                              size_t result_size)
{
    const zs_model_part *run = &model->parts[part];
    const zs_model_material *material = &model->materials[run->material];
    const bool is_surface = run->primitive == ZS_TRIANGLES;
    const zs_model_surface *surface = &model->surfaces[run->material];
    const uint32_t corners = is_surface ? 3 : 1 + (run->primitive == ZS_LINES);
    const uint32_t *indices[] = {model->points, model->lines, model->triangles};
    const size_t first = (size_t)run->first * corners;
    const zs_draw_desc desc = (zs_draw_desc){
        .primitive = run->primitive,
        .model = zs_translate(model->origin),
        .vertex_count = model->vertex_count,
        .positions.data = model->positions,
        .normals.data = is_surface || model->triangle_count == 0 ? model->normals : NULL,
        .colors.data = material->vertex_colors ? model->colors : NULL,
        .texcoords.data = uses_set(surface, 0) ? model->texcoords : NULL,
        .more_texcoords[0].data = uses_set(surface, 1) ? model->second_texcoords : NULL,
        .tangents.data = is_surface && surface->normal_map.map.image ? model->tangents : NULL,
        .indices = indices[corners - 1] + first,
        .index_count = run->count * corners,
        .edge_flags = is_surface && model->edge_flags ? model->edge_flags + first : NULL,
        .first_id = (int32_t)run->first};
    copy_sized(result, result_size, &desc, sizeof desc);
}

zs_mat4 turn_in_scenes(const zs_model *model)
{
    if (!((const Mesh *)model)->is_turned_in_scenes)
        return zs_mat4_identity();
    return model->up == ZS_AXIS_Z ? zs_rotate_x(-90) : zs_rotate_z(90);
}
