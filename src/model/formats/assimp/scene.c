/* Flattens assimp's tree of nodes and meshes into one mesh. */
#include "scene.h"

#include <stdlib.h>

#include <zspan/math.h>

#include "material.h"
#include "model/materials/material.h"
#include "model/mesh/primitives.h"
#include "system/fail.h"

enum { MAX_NODE_DEPTH = 512 };

typedef struct Flattener {
    const Import *import;
    Mesh *mesh;
    /* For each of the scene's, without and with vertex colours; NO_INDEX until it is used. */
    ImportedMaterial (*materials)[2];
    Array corners;
} Flattener;

typedef struct Totals {
    size_t vertices, faces;
} Totals;

static zs_status refuse(const Import *import, const char *cause)
{
    return FAIL(import->loader->error, ZS_ERROR_FORMAT, "%s: %s", import->loader->path, cause);
}

/* Before anything is copied, as a small file can show one mesh very many times. */
static zs_status count_instances(const Import *import, const struct aiNode *node, int depth,
                                 Totals *totals)
{
    const struct aiScene *scene = import->scene;
    if (depth > MAX_NODE_DEPTH)
        return FAIL(import->loader->error, ZS_ERROR_FORMAT,
                    "%s: nodes are nested deeper than the limit of %d", import->loader->path,
                    MAX_NODE_DEPTH);
    for (uint32_t i = 0; i < node->mNumMeshes; i++) {
        const struct aiMesh *mesh =
            node->mMeshes[i] < scene->mNumMeshes ? scene->mMeshes[node->mMeshes[i]] : NULL;
        if (!mesh || mesh->mMaterialIndex >= scene->mNumMaterials ||
            (mesh->mNumVertices && !mesh->mVertices))
            return refuse(import, "a node refers to a mesh or material that is not there");
        totals->vertices += mesh->mNumVertices;
        totals->faces += mesh->mNumFaces;
    }
    if (totals->vertices > ZS_MAX_MODEL_VERTICES || totals->faces > ZS_MAX_MODEL_PRIMITIVES)
        return FAIL(import->loader->error, ZS_ERROR_FORMAT,
                    "%s: its instances have more vertices or faces than the limit of %d",
                    import->loader->path, ZS_MAX_MODEL_VERTICES);
    zs_status status = ZS_OK;
    for (uint32_t i = 0; status == ZS_OK && i < node->mNumChildren; i++)
        status = count_instances(import, node->mChildren[i], depth + 1, totals);
    return status;
}

static zs_vec3 widen(struct aiVector3D vector)
{
    return (zs_vec3){vector.x, vector.y, vector.z};
}

static zs_status add_positions(const Flattener *flattener, const struct aiMesh *source,
                               zs_mat4 to_world)
{
    zs_vec3 *positions = array_add(&flattener->mesh->coordinates, source->mNumVertices);
    for (uint32_t i = 0; positions && i < source->mNumVertices; i++) {
        positions[i] = zs_mat4_apply_point(to_world, widen(source->mVertices[i]));
        if (!is_valid_position(positions[i]))
            return refuse(flattener->import,
                          "a coordinate is not a finite number within 1e37 of zero");
    }
    return status_of_allocation(positions);
}

/* Room for an attribute of the vertices that were just added. */
static void *add_attribute(Mesh *mesh, Attribute attribute, size_t count)
{
    Array *array = &mesh->attributes[attribute];
    const bool ready = array_reserve(array, mesh->coordinates.capacity) &&
                       array_pad(array, mesh->coordinates.count - count, NOT_GIVEN);
    return ready ? array_add(array, count) : NULL;
}

/* Under a matrix that flattens the mesh they are left to be computed. */
static bool add_normals(Mesh *mesh, const struct aiMesh *source, zs_mat4 to_world)
{
    zs_mat4 for_normals;
    if (!source->mNormals || zs_normal_matrix(to_world, &for_normals, NULL) != ZS_OK)
        return true;
    Float3 *normals = add_attribute(mesh, NORMALS, source->mNumVertices);
    for (uint32_t i = 0; normals && i < source->mNumVertices; i++) {
        const zs_vec3 normal =
            zs_vec3_unit(zs_mat4_apply_direction(for_normals, widen(source->mNormals[i])));
        normals[i] = (Float3){(float)normal.x, (float)normal.y, (float)normal.z};
    }
    return normals;
}

static bool add_texcoords(Mesh *mesh, const struct aiMesh *source, uint32_t set)
{
    const struct aiVector3D *given = source->mTextureCoords[source->mTextureCoords[set] ? set : 0];
    if (!given || mesh->images.count == 0)
        return true;
    Float2 *texcoords = add_attribute(mesh, TEXCOORDS, source->mNumVertices);
    for (uint32_t i = 0; texcoords && i < source->mNumVertices; i++)
        texcoords[i] = (Float2){given[i].x, 1 - given[i].y};
    return texcoords;
}

/* glTF multiplies a material's colour by the vertices'. Elsewhere they take its place. */
static bool add_colors(const Flattener *flattener, const struct aiMesh *source,
                       zs_model_material *material)
{
    const struct aiColor4D *given = source->mColors[0];
    if (!given)
        return true;
    const bool is_gltf = flattener->import->is_gltf;
    const zs_color tint =
        is_gltf && !material->is_default ? material->color : (zs_color){1, 1, 1, material->color.a};
    /* For colours of three channels, assimp leaves alpha at zero. */
    bool has_alpha = false;
    for (uint32_t i = 0; is_gltf && i < source->mNumVertices; i++)
        has_alpha |= given[i].a > 0;
    zs_color *colors = add_attribute(flattener->mesh, COLORS, source->mNumVertices);
    for (uint32_t i = 0; colors && i < source->mNumVertices; i++) {
        const zs_color color = {given[i].r, given[i].g, given[i].b, has_alpha ? given[i].a : 1};
        colors[i] = multiply_colors(tint, is_gltf ? color : linear_from_srgb(color));
    }
    material->color = tint;
    material->vertex_colors = true;
    material->is_default = false;
    return colors;
}

/* A mirrored node's faces are turned round, so that their fronts still face out. */
static zs_status add_faces(Flattener *flattener, const struct aiMesh *source, bool is_mirrored)
{
    const uint32_t base = (uint32_t)flattener->mesh->coordinates.count - source->mNumVertices;
    Primitives *primitives = &flattener->mesh->primitives;
    for (uint32_t i = 0; i < source->mNumFaces; i++) {
        const struct aiFace *face = &source->mFaces[i];
        if (!array_reserve(&flattener->corners, face->mNumIndices))
            return ZS_ERROR_MEMORY;
        Corner *corners = flattener->corners.items;
        for (uint32_t k = 0; k < face->mNumIndices; k++) {
            if (face->mIndices[k] >= source->mNumVertices)
                return refuse(flattener->import, "a face has a vertex index that is out of range");
            corners[is_mirrored && k ? face->mNumIndices - k : k] =
                plain_corner(base + face->mIndices[k]);
        }
        if (!add_polygon(primitives, corners, face->mNumIndices))
            return ZS_ERROR_MEMORY;
    }
    for (uint32_t i = 0; source->mNumFaces == 0 && i < source->mNumVertices; i++)
        if (!array_append(&primitives->indices[POINTS], &(uint32_t){base + i}, 1))
            return ZS_ERROR_MEMORY;
    return ZS_OK;
}

static zs_status add_instance(Flattener *flattener, const struct aiMesh *source, zs_mat4 to_world,
                              uint32_t object)
{
    Mesh *mesh = flattener->mesh;
    ImportedMaterial *material =
        &flattener->materials[source->mMaterialIndex][source->mColors[0] != NULL];
    zs_status status = ZS_OK;
    if (source->mNumVertices == 0)
        return ZS_OK;
    if (material->index == NO_INDEX)
        status = import_material(flattener->import, source->mMaterialIndex, material);
    if (status == ZS_OK)
        status = add_positions(flattener, source, to_world);
    if (status == ZS_OK)
        status = add_faces(flattener, source, zs_mat4_determinant(to_world) < 0);
    if (status != ZS_OK)
        return status;
    return status_of_allocation(
        (flattener->import->loader->desc.skip_normals || add_normals(mesh, source, to_world)) &&
        add_texcoords(mesh, source, material->texcoord_set) &&
        add_colors(flattener, source, array_at(&mesh->materials, material->index)) &&
        end_part(mesh, object, material->index, NULL));
}

static zs_status add_node(Flattener *flattener, const struct aiNode *node,
                          const zs_mat4 *parent_to_world)
{
    const struct aiMatrix4x4 *m = &node->mTransformation;
    const zs_mat4 to_world = zs_mat4_multiply(
        *parent_to_world, (zs_mat4){{m->a1, m->b1, m->c1, 0, m->a2, m->b2, m->c2, 0, m->a3, m->b3,
                                     m->c3, 0, m->a4, m->b4, m->c4, 1}});
    zs_status status = ZS_OK;
    const uint32_t object =
        node->mNumMeshes ? add_object(flattener->mesh, node->mName.data, strlen(node->mName.data))
                         : 0;
    if (object == NO_INDEX)
        return ZS_ERROR_MEMORY;
    for (uint32_t i = 0; status == ZS_OK && i < node->mNumMeshes; i++)
        status = add_instance(flattener, flattener->import->scene->mMeshes[node->mMeshes[i]],
                              to_world, object);
    for (uint32_t i = 0; status == ZS_OK && i < node->mNumChildren; i++)
        status = add_node(flattener, node->mChildren[i], &to_world);
    return status;
}

/* FBX states its axis. assimp turns Collada, 3DS, DXF and IFC to y itself. */
static zs_axis up_axis(const Import *import)
{
    static const char *const z_up_formats[] = {"3mf", "amf", "blend", "stp", "step"};
    for (size_t i = 0; i < sizeof z_up_formats / sizeof *z_up_formats; i++)
        if (strcmp(import->loader->mesh->format, z_up_formats[i]) == 0)
            return ZS_AXIS_Z;
    const struct aiMetadata *metadata = import->scene->mMetaData;
    for (uint32_t i = 0; metadata && i < metadata->mNumProperties; i++)
        if (strcmp(metadata->mKeys[i].data, "UpAxis") == 0 &&
            metadata->mValues[i].mType == AI_INT32)
            return *(const int32_t *)metadata->mValues[i].mData == 2 ? ZS_AXIS_Z : ZS_AXIS_Y;
    return ZS_AXIS_Y;
}

zs_status import_scene(const Import *import)
{
    const struct aiScene *scene = import->scene;
    Mesh *mesh = import->loader->mesh;
    /* For a file with no mesh, assimp may make one up to show the skeleton. */
    if (!scene->mRootNode || (scene->mFlags & AI_SCENE_FLAGS_INCOMPLETE))
        return ZS_OK;
    Totals totals = {0};
    zs_status status = count_instances(import, scene->mRootNode, 1, &totals);
    if (status != ZS_OK)
        return status;
    mesh->model.up = up_axis(import);
    mesh->colors_are_final = true;
    Flattener flattener = {
        .import = import,
        .mesh = mesh,
        .materials = allocate_filled(scene->mNumMaterials, sizeof *flattener.materials, NOT_GIVEN),
        .corners = ARRAY_OF(Corner)};
    const zs_mat4 identity = zs_mat4_identity();
    status = status_of_allocation(
        flattener.materials && array_reserve(&mesh->coordinates, totals.vertices) &&
        array_reserve(&mesh->primitives.indices[TRIANGLES], totals.faces));
    if (status == ZS_OK)
        status = add_node(&flattener, scene->mRootNode, &identity);
    free(flattener.materials);
    array_free(&flattener.corners);
    return status;
}
