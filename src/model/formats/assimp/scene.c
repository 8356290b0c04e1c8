/* Flattens assimp's tree of nodes and meshes into one mesh. */
#include "scene.h"

#include <stdlib.h>

#include <zspan/math.h>

#include "material.h"
#include "model/materials/material.h"
#include "model/mesh/primitives.h"

typedef struct Flattener {
    const Import *import;
    Mesh *mesh;
    /* For each of the scene's, without and with vertex colours; NO_INDEX until it is used. */
    ImportedMaterial (*materials)[2];
    Array corners;
} Flattener;

static zs_status count_instances(const Import *import, const struct aiNode *node, int depth,
                                 Totals *totals)
{
    const struct aiScene *scene = import->scene;
    if (depth > MAX_NODE_DEPTH)
        return REFUSE(import->loader, "nodes are nested deeper than the limit of %d",
                      MAX_NODE_DEPTH);
    for (uint32_t i = 0; i < node->mNumMeshes; i++) {
        const struct aiMesh *mesh =
            node->mMeshes[i] < scene->mNumMeshes ? scene->mMeshes[node->mMeshes[i]] : NULL;
        if (!mesh || mesh->mMaterialIndex >= scene->mNumMaterials ||
            (mesh->mNumVertices && !mesh->mVertices))
            return REFUSE(import->loader, "a node refers to a mesh or material that is not there");
        totals->vertices += mesh->mNumVertices;
        totals->primitives += mesh->mNumFaces;
    }
    totals->instances++;
    zs_status status = check_totals(import->loader, *totals);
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
            return REFUSE(flattener->import->loader,
                          "a coordinate is not a finite number within 1e37 of zero");
    }
    return status_of_allocation(positions);
}

/* Under a matrix that flattens the mesh they are left to be computed. */
static bool add_normals(Mesh *mesh, const struct aiMesh *source, zs_mat4 to_world)
{
    zs_mat4 for_normals;
    if (!source->mNormals || zs_normal_matrix(to_world, &for_normals, NULL) != ZS_OK)
        return true;
    Float3 *normals = add_vertex_items(mesh, &mesh->attributes[NORMALS], source->mNumVertices);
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
    Float2 *texcoords = add_vertex_items(mesh, &mesh->attributes[TEXCOORDS], source->mNumVertices);
    for (uint32_t i = 0; texcoords && i < source->mNumVertices; i++)
        texcoords[i] = (Float2){given[i].x, 1 - given[i].y};
    return texcoords;
}

/* They take the place of the material's colour. */
static bool add_colors(Mesh *mesh, const struct aiMesh *source, zs_model_material *material)
{
    const struct aiColor4D *given = source->mColors[0];
    if (!given)
        return true;
    zs_color *colors = add_vertex_items(mesh, &mesh->attributes[COLORS], source->mNumVertices);
    for (uint32_t i = 0; colors && i < source->mNumVertices; i++)
        colors[i] =
            linear_from_srgb((zs_color){given[i].r, given[i].g, given[i].b, material->color.a});
    material->color = (zs_color){1, 1, 1, material->color.a};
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
                return REFUSE(flattener->import->loader,
                              "a face has a vertex index that is out of range");
            corners[is_mirrored && k ? face->mNumIndices - k : k] =
                plain_corner(base + face->mIndices[k]);
        }
        if (!add_polygon(primitives, corners, face->mNumIndices))
            return ZS_ERROR_MEMORY;
    }
    return status_of_allocation(source->mNumFaces ||
                                add_point_range(primitives, base, source->mNumVertices));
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
        add_colors(mesh, source, array_at(&mesh->materials, material->index)) &&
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

static const struct aiMetadataEntry *find_metadata(const struct aiScene *scene, const char *key,
                                                   enum aiMetadataType type)
{
    const struct aiMetadata *metadata = scene->mMetaData;
    for (uint32_t i = 0; metadata && i < metadata->mNumProperties; i++)
        if (strcmp(metadata->mKeys[i].data, key) == 0 && metadata->mValues[i].mType == type)
            return &metadata->mValues[i];
    return NULL;
}

/* By words from the name of the importer that read the file. */
static bool is_read_by(const struct aiScene *scene, const char *const *names)
{
    const struct aiMetadataEntry *entry = find_metadata(scene, "SourceAsset_Format", AI_AISTRING);
    for (; entry && *names; names++)
        if (strstr(((const struct aiString *)entry->mData)->data, *names))
            return true;
    return false;
}

/* Some importers turn the root so that y is up. Returns the matrix that takes that back. */
static zs_mat4 find_up_axis(const struct aiScene *scene, Mesh *mesh)
{
    static const char *const turning[] = {"Collada", "DXF", "3DS",         "ASE", "IFC",
                                          "Quake",   "MD5", "Wolfenstein", NULL};
    static const char *const z_up[] = {"Additive", "3mf", "Blender", NULL};
    const struct aiMatrix4x4 *root = &scene->mRootNode->mTransformation;
    const struct aiMetadataEntry *stated = find_metadata(scene, "UpAxis", AI_INT32);
    mesh->is_turned_in_scenes =
        is_read_by(scene, turning) &&
        root->b2 * root->b2 < 1e-9 * (root->b1 * root->b1 + root->b3 * root->b3) &&
        (root->b1 > fabsf(root->b3) || root->b3 > fabsf(root->b1));
    if (mesh->is_turned_in_scenes)
        mesh->model.up = root->b3 > root->b1 ? ZS_AXIS_Z : ZS_AXIS_X;
    else if (is_read_by(scene, z_up) || (stated && *(const int32_t *)stated->mData == 2))
        mesh->model.up = ZS_AXIS_Z;
    return zs_mat4_transpose(turn_in_scenes(&mesh->model));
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
    Flattener flattener = {
        .import = import,
        .mesh = mesh,
        .materials = allocate_filled(scene->mNumMaterials, sizeof *flattener.materials, NOT_GIVEN),
        .corners = ARRAY_OF(Corner)};
    const zs_mat4 to_file = find_up_axis(scene, mesh);
    status = status_of_allocation(
        flattener.materials && array_reserve(&mesh->coordinates, (size_t)totals.vertices) &&
        array_reserve(&mesh->primitives.indices[TRIANGLES], (size_t)totals.primitives));
    if (status == ZS_OK)
        status = add_node(&flattener, scene->mRootNode, &to_file);
    free(flattener.materials);
    array_free(&flattener.corners);
    return status;
}
