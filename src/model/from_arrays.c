/* A model from a caller's arrays, finished as one from a file is. */
#include <string.h>

#include "model/materials/maps.h"
#include "model/mesh/finish.h"
#include "model/mesh/primitives.h"
#include "system/fail.h"
#include "system/sized.h"

static size_t corners_of(const zs_mesh_desc *desc)
{
    return desc->face_corners ? desc->face_corners : 3;
}

static zs_status check_shape(const zs_mesh_desc *desc, zs_error *error)
{
    const size_t corners = corners_of(desc);
    const uint64_t primitives = (uint64_t)desc->face_count * (corners > 2 ? corners - 2 : 1);
    const zs_image *texture = desc->texture;
    if (desc->vertex_count == 0 || desc->vertex_count > ZS_MAX_MODEL_VERTICES)
        return FAIL(error, ZS_ERROR_ARGUMENT, "there are %u vertices, but must be 1 to %d",
                    desc->vertex_count, ZS_MAX_MODEL_VERTICES);
    if (primitives > ZS_MAX_MODEL_PRIMITIVES)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the faces make more than %d primitives",
                    ZS_MAX_MODEL_PRIMITIVES);
    if (!desc->positions || (desc->face_count && !desc->faces))
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is null",
                    desc->positions ? "faces" : "positions");
    if (!(desc->crease_degrees >= 0 && desc->crease_degrees <= 180))
        return FAIL(error, ZS_ERROR_ARGUMENT, "crease_degrees is %g; it must be 0 to 180",
                    desc->crease_degrees);
    if (!texture)
        return ZS_OK;
    if (!desc->texcoords)
        return FAIL(error, ZS_ERROR_ARGUMENT, "a texture needs texcoords");
    if (texture->width < 1 || texture->width > ZS_MAX_TEXTURE_SIZE || texture->height < 1 ||
        texture->height > ZS_MAX_TEXTURE_SIZE)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the texture is %d x %d, but a side must be 1 to %d",
                    texture->width, texture->height, ZS_MAX_TEXTURE_SIZE);
    if (!texture->pixels || (texture->stride && texture->stride < 4 * (size_t)texture->width))
        return FAIL(error, ZS_ERROR_ARGUMENT, "the texture has no pixels, or too short a stride");
    return ZS_OK;
}

static zs_vec3 position_at(const zs_mesh_desc *desc, size_t vertex)
{
    const double *numbers = desc->positions + 3 * vertex;
    return (zs_vec3){numbers[0], numbers[1], numbers[2]};
}

static zs_status check_numbers(const zs_mesh_desc *desc, zs_error *error)
{
    for (size_t i = 0; i < desc->vertex_count; i++) {
        const zs_vec3 p = position_at(desc, i);
        if (!is_valid_position(p))
            return FAIL(error, ZS_ERROR_ARGUMENT,
                        "vertex %zu is at (%g, %g, %g), but must be finite and within %g", i, p.x,
                        p.y, p.z, MAX_COORDINATE);
    }
    const struct {
        const char *name;
        const float *values;
        size_t width;
    } arrays[] = {{"normals", desc->normals, 3},
                  {"colors", desc->colors, 4},
                  {"texcoords", desc->texcoords, 2}};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++)
        for (size_t i = 0; arrays[k].values && i < arrays[k].width * desc->vertex_count; i++)
            if (!isfinite(arrays[k].values[i]))
                return FAIL(error, ZS_ERROR_ARGUMENT, "%s: vertex %zu has %g, which is not finite",
                            arrays[k].name, i / arrays[k].width, arrays[k].values[i]);
    return ZS_OK;
}

/* Each index is read once, so another thread that changes the array cannot get one past this. */
static zs_status add_faces(Mesh *mesh, const zs_mesh_desc *desc, zs_error *error)
{
    const size_t count = corners_of(desc);
    Array room = ARRAY_OF(Corner);
    Corner *corners = array_add(&room, count);
    zs_status status = corners ? ZS_OK : FAIL_MEMORY(error);
    for (size_t face = 0; face < desc->face_count && status == ZS_OK; face++) {
        for (size_t i = 0; i < count && status == ZS_OK; i++) {
            corners[i] = plain_corner(desc->faces[face * count + i]);
            if (corners[i].position >= desc->vertex_count)
                status = FAIL(error, ZS_ERROR_ARGUMENT,
                              "face %zu has the index %u, but the vertices are 0 to %u", face,
                              corners[i].position, desc->vertex_count - 1);
        }
        if (status == ZS_OK && !add_polygon(&mesh->primitives, corners, count))
            status = FAIL_MEMORY(error);
    }
    array_free(&room);
    return status;
}

static zs_status add_points(Mesh *mesh, uint32_t count, zs_error *error)
{
    return add_point_range(&mesh->primitives, 0, count) ? ZS_OK : FAIL_MEMORY(error);
}

static bool add_vertices(Mesh *mesh, const zs_mesh_desc *desc)
{
    const float *const given[ATTRIBUTE_COUNT] = {
        [NORMALS] = desc->normals, [TEXCOORDS] = desc->texcoords, [COLORS] = desc->colors};
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        if (given[attribute] &&
            !array_append(&mesh->attributes[attribute], given[attribute], desc->vertex_count))
            return false;
    float *texcoords = mesh->attributes[TEXCOORDS].items;
    for (size_t i = 0; i < mesh->attributes[TEXCOORDS].count; i++)
        texcoords[2 * i + 1] = 1 - texcoords[2 * i + 1]; /* a model's t runs down its image */
    return array_append(&mesh->coordinates, desc->positions, desc->vertex_count);
}

static bool is_translucent(const zs_mesh_desc *desc)
{
    for (size_t i = 0; desc->colors && i < desc->vertex_count; i++)
        if (desc->colors[4 * i + 3] < 1)
            return true;
    return false;
}

/* For the mesh's only material. */
static bool add_texture(Mesh *mesh, const zs_mesh_desc *desc)
{
    const zs_image *texture = desc->texture;
    zs_image copy = {0};
    if (zs_image_create(texture->width, texture->height, &copy, NULL) != ZS_OK ||
        !array_append(&mesh->images, &copy, 1)) {
        zs_image_free(&copy);
        return false;
    }
    const size_t row_size = 4 * (size_t)texture->width;
    const size_t stride = texture->stride ? texture->stride : row_size;
    for (size_t row = 0; row < (size_t)texture->height; row++)
        memcpy(copy.pixels + row * row_size, texture->pixels + row * stride, row_size);
    ((MaterialImages *)mesh->material_images.items)->color = 0;
    zs_model_material *material = mesh->materials.items;
    material->color = (zs_color){1, 1, 1, 1};
    material->is_default = false;
    material->vertex_colors = desc->colors != NULL;
    choose_alpha_mode(mesh, 0);
    if (is_translucent(desc))
        material->alpha_mode = ZS_ALPHA_BLEND;
    return true;
}

static zs_status fill_mesh(Mesh *mesh, const zs_mesh_desc *desc, zs_error *error)
{
    memcpy(mesh->format, "arrays", sizeof "arrays");
    zs_status status = desc->face_count ? add_faces(mesh, desc, error)
                                        : add_points(mesh, desc->vertex_count, error);
    if (status != ZS_OK)
        return status;
    if (!add_vertices(mesh, desc) ||
        !end_part(mesh, add_object(mesh, "", 0), add_material(mesh, "", 0), NULL) ||
        (desc->texture && !add_texture(mesh, desc)))
        return FAIL_MEMORY(error);
    return finish_mesh(mesh, &(zs_load_desc){.crease_degrees = desc->crease_degrees}, error);
}

zs_status zs_model_create_sized(const zs_mesh_desc *desc, size_t desc_size, zs_model **model,
                                zs_error *error)
{
    zs_mesh_desc widened;
    if (!WIDEN(desc, desc_size, widened))
        return FAIL_NEWER(error);
    if (!desc || !model)
        return FAIL(error, ZS_ERROR_ARGUMENT, "desc or model is null");
    *model = NULL;
    zs_status status = check_shape(desc, error);
    if (status == ZS_OK)
        status = check_numbers(desc, error);
    if (status != ZS_OK)
        return status;
    Mesh *mesh = create_mesh();
    if (!mesh)
        return FAIL_MEMORY(error);
    status = fill_mesh(mesh, desc, error);
    if (status == ZS_OK)
        *model = &mesh->model;
    else
        zs_model_destroy(&mesh->model);
    return status;
}
