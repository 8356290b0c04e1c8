/* From what a reader found to a model: limits, bounds, recentring and valid attributes. */
#include "finish.h"

#include <stdlib.h>

#include <zspan/math.h>

#include "model/materials/material.h"
#include "normals.h"
#include "system/fail.h"
#include "system/memory.h"
#include "tangents.h"
#include "triangulate.h"
#include "vertices.h"

/* Nearer to zero than this many times its size, a model loses at most 4 of a float's 24 bits. */
enum { FAR_SIZES = 8 };

static zs_status check_counts(const Mesh *mesh, zs_error *error)
{
    static const char *const kind_names[KIND_COUNT] = {"triangles", "lines", "points"};
    for (int kind = 0; kind < KIND_COUNT; kind++)
        if (mesh->primitives.indices[kind].count > ZS_MAX_MODEL_PRIMITIVES)
            return FAIL(error, ZS_ERROR_FORMAT, "%zu %s; the limit is %d",
                        mesh->primitives.indices[kind].count, kind_names[kind],
                        ZS_MAX_MODEL_PRIMITIVES);
    if (mesh->coordinates.count + mesh->positions.count > ZS_MAX_MODEL_VERTICES)
        return FAIL(error, ZS_ERROR_FORMAT, "more vertices than the limit of %d",
                    ZS_MAX_MODEL_VERTICES);
    if (mesh->parts.count == 0)
        return FAIL(error, ZS_ERROR_FORMAT, "no geometry: the file has no faces, lines or points");
    return ZS_OK;
}

static double lesser(double a, double b)
{
    return a < b ? a : b;
}

static double greater(double a, double b)
{
    return a > b ? a : b;
}

static bool find_bounds(Mesh *mesh)
{
    bool *used = allocate_filled(mesh->coordinates.count, sizeof *used, 0);
    if (!used)
        return false;
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        const Array *array = &mesh->primitives.indices[kind];
        const uint32_t *indices = array->items;
        const size_t count = array->count * array->item_size / sizeof *indices;
        for (size_t i = 0; i < count; i++)
            used[indices[i]] = true;
    }
    const zs_vec3 *coordinates = mesh->coordinates.items;
    zs_vec3 min = {INFINITY, INFINITY, INFINITY};
    zs_vec3 max = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < mesh->coordinates.count; i++) {
        if (!used[i])
            continue;
        const zs_vec3 point = coordinates[i];
        min = (zs_vec3){lesser(min.x, point.x), lesser(min.y, point.y), lesser(min.z, point.z)};
        max = (zs_vec3){greater(max.x, point.x), greater(max.y, point.y), greater(max.z, point.z)};
    }
    /* Adding zero turns -0 into 0. */
    mesh->model.bounds =
        (zs_bounds){zs_vec3_add(min, (zs_vec3){0}), zs_vec3_add(max, (zs_vec3){0})};
    free(used);
    return true;
}

static bool recentre(Mesh *mesh)
{
    const zs_bounds bounds = mesh->model.bounds;
    const zs_vec3 centre = zs_vec3_scale(zs_vec3_add(bounds.min, bounds.max), 0.5);
    const double size = zs_vec3_length(zs_vec3_subtract(bounds.max, bounds.min));
    const zs_vec3 origin = zs_vec3_length(centre) > FAR_SIZES * size ? centre : (zs_vec3){0};
    const zs_vec3 *coordinates = mesh->coordinates.items;
    const size_t count = mesh->coordinates.count;
    /* With room for the vertices that creases add to a smooth model. */
    if (!array_reserve(&mesh->positions, count + count / 4))
        return false;
    Float3 *positions = mesh->positions.items;
    for (size_t i = 0; i < count; i++)
        positions[i] =
            (Float3){(float)(coordinates[i].x - origin.x), (float)(coordinates[i].y - origin.y),
                     (float)(coordinates[i].z - origin.z)};
    mesh->positions.count = count;
    mesh->model.origin = origin;
    mesh->model.file_vertex_count = (uint32_t)count;
    array_free(&mesh->coordinates);
    return true;
}

static void drop_attribute(Mesh *mesh, Attribute attribute)
{
    array_free(&mesh->attributes[attribute]);
    array_free(&mesh->primitives.corners[attribute]);
}

static void clean_texcoords(Array *texcoords)
{
    float *values = texcoords->items;
    for (size_t i = 0; i < 2 * texcoords->count; i++)
        values[i] = isfinite(values[i]) ? values[i] : 0;
}

/* Returns whether any has a direction. */
static bool clean_normals(Array *array)
{
    Float3 *normals = array->items;
    bool any = false;
    for (size_t i = 0; i < array->count; i++) {
        normals[i] = float3_unit(normals[i]);
        any |= !float3_is_zero(normals[i]);
    }
    return any;
}

static bool has_normal_map(const Mesh *mesh)
{
    const MaterialImages *images = mesh->material_images.items;
    for (size_t i = 0; i < mesh->material_images.count; i++)
        if (images[i].normal != NO_INDEX)
            return true;
    return false;
}

static bool pad_unless_empty(const Mesh *mesh, Array *array)
{
    return array->count == 0 || array_pad(array, mesh->positions.count, NOT_GIVEN);
}

static bool finish_vertices(Mesh *mesh, const zs_load_desc *desc)
{
    if (desc->skip_normals)
        drop_attribute(mesh, NORMALS);
    if (desc->skip_textures)
        drop_attribute(mesh, TEXCOORDS);
    if (!find_bounds(mesh) || !recentre(mesh) || !index_vertices(mesh) ||
        !pad_unless_empty(mesh, &mesh->tangents) ||
        !pad_unless_empty(mesh, &mesh->second_texcoords))
        return false;
    clean_texcoords(&mesh->attributes[TEXCOORDS]);
    clean_texcoords(&mesh->second_texcoords);
    finish_materials(mesh);
    const bool has_normals = clean_normals(&mesh->attributes[NORMALS]);
    if (!has_normals)
        drop_attribute(mesh, NORMALS);
    const bool wants_normals = !desc->skip_normals && (has_normals || triangle_count(mesh) > 0);
    const bool wants_tangents = wants_normals && has_normal_map(mesh);
    if (!wants_tangents)
        array_free(&mesh->tangents);
    const float crease = desc->crease_degrees > 0 ? desc->crease_degrees : DEFAULT_CREASE_DEGREES;
    return (!wants_normals || compute_normals(mesh, crease)) &&
           (!wants_tangents || compute_tangents(mesh));
}

zs_status finish_mesh(Mesh *mesh, const zs_load_desc *desc, zs_error *error)
{
    zs_status status = check_counts(mesh, error);
    if (status == ZS_OK)
        status = triangulate_polygons(mesh, error);
    if (status != ZS_OK)
        return status;
    if (!finish_vertices(mesh, desc))
        return FAIL_MEMORY(error);
    publish_mesh(mesh);
    return check_counts(mesh, error);
}
