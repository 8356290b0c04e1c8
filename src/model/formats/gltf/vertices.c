/* Copies a primitive into the mesh: morphed, skinned and placed in the world. */
#include "vertices.h"

#include <stdio.h>

#include <zspan/math.h>

#include "model/materials/material.h"
#include "model/mesh/affine.h"

enum { MAX_MORPHS = 256, MAX_JOINT_SETS = 8 };

/* An attribute, with the morph targets that move it. */
typedef struct Stream {
    Accessor base;
    size_t morph_count;
    Accessor morphs[MAX_MORPHS];
    double weights[MAX_MORPHS];
} Stream;

typedef struct Copier {
    Gltf *gltf;
    Mesh *mesh;
    const Primitive *primitive;
    const Pose *pose;
    Accessor joints[MAX_JOINT_SETS], weights[MAX_JOINT_SETS];
    size_t joint_set_count; /* 0 if the primitive is not skinned */
    bool is_mirrored;
} Copier;

static bool open_stream(const Copier *copier, const char *name, Stream *stream)
{
    const Primitive *primitive = copier->primitive;
    const json_t *targets = json_object_get(primitive->json, "targets");
    stream->morph_count = 0;
    if (!open_attribute(copier->gltf, primitive, NULL, name, &stream->base))
        return false;
    for (size_t i = 0; stream->base.data && i < json_array_size(targets); i++) {
        const double weight = json_number_value(json_array_get(copier->pose->weights, i));
        Accessor morph = {0};
        if (weight != 0 &&
            !open_attribute(copier->gltf, primitive, json_array_get(targets, i), name, &morph))
            return false;
        if (!morph.data)
            continue;
        if (stream->morph_count == MAX_MORPHS)
            return GLTF_FAIL(copier->gltf, &primitive->mesh,
                             "more morph targets have a weight than the limit of %d", MAX_MORPHS);
        stream->weights[stream->morph_count] = weight;
        stream->morphs[stream->morph_count++] = morph;
    }
    return true;
}

static inline size_t stored_index(const Copier *copier, size_t vertex)
{
    return copier->primitive->chosen ? copier->primitive->chosen[vertex] : vertex;
}

/* What the attribute lacks is filled from 0, 0, 0, 1. */
static inline zs_vec4 read_vertex(const Copier *copier, const Stream *stream, size_t vertex)
{
    const size_t index = stored_index(copier, vertex);
    double values[4] = {0, 0, 0, 1};
    read_element(&stream->base, index, values, 4);
    for (size_t i = 0; i < stream->morph_count; i++) {
        double change[4] = {0};
        read_element(&stream->morphs[i], index, change, 4);
        for (int k = 0; k < 4; k++)
            values[k] += stream->weights[i] * change[k];
    }
    return (zs_vec4){values[0], values[1], values[2], values[3]};
}

static inline zs_vec3 first_three(zs_vec4 v)
{
    return (zs_vec3){v.x, v.y, v.z};
}

static bool open_joints(Copier *copier)
{
    for (size_t set = 0; copier->pose->skin && set < MAX_JOINT_SETS; set++) {
        char names[2][16];
        (void)snprintf(names[0], sizeof names[0], "JOINTS_%zu", set);
        (void)snprintf(names[1], sizeof names[1], "WEIGHTS_%zu", set);
        if (!open_attribute(copier->gltf, copier->primitive, NULL, names[0],
                            &copier->joints[set]) ||
            !open_attribute(copier->gltf, copier->primitive, NULL, names[1], &copier->weights[set]))
            return false;
        if (!copier->joints[set].data || !copier->weights[set].data)
            break;
        copier->joints[set].is_normalized = false;
        copier->joint_set_count++;
    }
    return true;
}

/* Weights are divided by their sum, which exporters often leave off 1. A vertex that has none goes
 * with its node. A joint that the skin lacks is left out, and then this returns false. */
static bool blend_joints(const Copier *copier, size_t vertex, zs_mat4 *matrix)
{
    const Skin *skin = copier->pose->skin;
    zs_mat4 sum = {0};
    double total = 0;
    bool is_whole = true;
    for (size_t set = 0; set < copier->joint_set_count; set++) {
        double joints[4] = {0};
        double weights[4] = {0};
        read_element(&copier->joints[set], stored_index(copier, vertex), joints, 4);
        read_element(&copier->weights[set], stored_index(copier, vertex), weights, 4);
        for (int k = 0; k < 4; k++) {
            const bool is_there = joints[k] >= 0 && joints[k] < (double)skin->count;
            is_whole &= is_there || !(weights[k] > 0);
            if (!is_there || !(weights[k] > 0))
                continue;
            for (int i = 0; i < 16; i++)
                sum.m[i] += weights[k] * skin->matrices[(size_t)joints[k]].m[i];
            total += weights[k];
        }
    }
    for (int i = 0; i < 16; i++)
        matrix->m[i] = total > 0 ? sum.m[i] / total : copier->pose->to_world.m[i];
    return is_whole;
}

static bool add_positions(Copier *copier, Stream *stream)
{
    const Primitive *primitive = copier->primitive;
    if (!open_stream(copier, "POSITION", stream))
        return false;
    zs_vec3 *positions = array_add(&copier->mesh->coordinates, primitive->vertex_count);
    if (!positions)
        return gltf_check(copier->gltf, ZS_ERROR_MEMORY);
    zs_mat4 matrix = copier->pose->to_world;
    bool has_lost_joint = false;
    for (size_t i = 0; i < primitive->vertex_count; i++) {
        if (copier->joint_set_count)
            has_lost_joint |= !blend_joints(copier, i, &matrix);
        if (i == 0)
            copier->is_mirrored = zs_mat4_determinant(matrix) < 0;
        positions[i] = affine_point(&matrix, first_three(read_vertex(copier, stream, i)));
        if (!is_valid_position(positions[i]))
            return GLTF_FAIL(copier->gltf, &primitive->mesh,
                             "a coordinate is not a finite number within 1e37 of zero");
    }
    if (has_lost_joint)
        warn(copier->gltf->loader,
             "meshes[%u]: ignored joints that are out of range: the skin has %zu",
             primitive->mesh.index, copier->pose->skin->count);
    return true;
}

/* Null if the primitive lacks the attribute, or after a failure. */
static void *start_attribute(const Copier *copier, const char *name, Stream *stream, Array *array)
{
    if (!open_stream(copier, name, stream) || !stream->base.data)
        return NULL;
    void *items = add_vertex_items(copier->mesh, array, copier->primitive->vertex_count);
    (void)gltf_check(copier->gltf, status_of_allocation(items));
    return items;
}

/* Zero for a matrix that flattens the mesh, whose normals are then computed. */
static zs_mat4 matrix_for_normals(zs_mat4 matrix)
{
    zs_mat4 for_normals;
    matrix.m[12] = matrix.m[13] = matrix.m[14] = 0;
    return zs_normal_matrix(matrix, &for_normals, NULL) == ZS_OK ? for_normals : (zs_mat4){0};
}

static bool add_normals(const Copier *copier, Stream *stream)
{
    Float3 *normals = start_attribute(copier, "NORMAL", stream, &copier->mesh->attributes[NORMALS]);
    zs_mat4 matrix = matrix_for_normals(copier->pose->to_world);
    for (size_t i = 0; normals && i < copier->primitive->vertex_count; i++) {
        if (copier->joint_set_count) {
            (void)blend_joints(copier, i, &matrix);
            matrix = matrix_for_normals(matrix);
        }
        normals[i] =
            narrow_to_unit(affine_direction(&matrix, first_three(read_vertex(copier, stream, i))));
    }
    return copier->gltf->status == ZS_OK;
}

static bool add_tangents(const Copier *copier, Stream *stream)
{
    float(*tangents)[4] = start_attribute(copier, "TANGENT", stream, &copier->mesh->tangents);
    zs_mat4 matrix = copier->pose->to_world;
    for (size_t i = 0; tangents && i < copier->primitive->vertex_count; i++) {
        if (copier->joint_set_count)
            (void)blend_joints(copier, i, &matrix);
        const zs_vec4 given = read_vertex(copier, stream, i);
        const Float3 tangent = narrow_to_unit(affine_direction(&matrix, first_three(given)));
        memcpy(tangents[i], &tangent, sizeof tangent);
        tangents[i][3] = (given.w < 0) != copier->is_mirrored ? -1.0F : 1.0F;
    }
    return copier->gltf->status == ZS_OK;
}

/* A set that the primitive lacks is replaced by its first, or failing that by zeros. */
static bool add_texcoords(const Copier *copier, uint32_t set, Stream *stream, Array *array)
{
    char name[32];
    (void)snprintf(name, sizeof name, "TEXCOORD_%u", set);
    const bool is_there =
        reference_at(json_object_get(copier->primitive->json, "attributes"), name);
    Float2 *texcoords = start_attribute(copier, is_there ? name : "TEXCOORD_0", stream, array);
    for (size_t i = 0; texcoords && i < copier->primitive->vertex_count; i++) {
        const zs_vec4 given = read_vertex(copier, stream, i);
        texcoords[i] = (Float2){(float)given.x, (float)given.y};
    }
    if (copier->gltf->status == ZS_OK && array == &copier->mesh->second_texcoords)
        return gltf_check(copier->gltf, status_of_allocation(
                                            array_pad(array, copier->mesh->coordinates.count, 0)));
    return copier->gltf->status == ZS_OK;
}

static bool add_colors(const Copier *copier, const zs_model_surface *surface, Stream *stream)
{
    const zs_color tint =
        surface->workflow == ZS_WORKFLOW_BLINN_PHONG ? (zs_color){1, 1, 1, 1} : surface->base_color;
    zs_color *colors =
        start_attribute(copier, "COLOR_0", stream, &copier->mesh->attributes[COLORS]);
    /* Whole numbers can only be meant as fractions, though exporters forget to say so. */
    stream->base.is_normalized = true;
    for (size_t i = 0; colors && i < copier->primitive->vertex_count; i++) {
        const zs_vec4 c = read_vertex(copier, stream, i);
        colors[i] =
            multiply_colors(tint, (zs_color){(float)c.x, (float)c.y, (float)c.z, (float)c.w});
    }
    return copier->gltf->status == ZS_OK;
}

bool add_primitive(Gltf *gltf, const Primitive *primitive, const Pose *pose)
{
    Mesh *mesh = gltf->loader->mesh;
    Copier copier = {.gltf = gltf, .mesh = mesh, .primitive = primitive, .pose = pose};
    Stream stream;
    if (!open_attribute(gltf, primitive, NULL, "COLOR_0", &stream.base))
        return false;
    const bool has_colors = stream.base.data;
    const Finish *finish = open_finish(gltf, primitive, has_colors, pose->default_finishes);
    if (!finish || !open_joints(&copier) || !add_positions(&copier, &stream))
        return false;
    const MaterialImages *images = array_at(&mesh->material_images, finish->material);
    const bool wants_normals = !gltf->loader->desc.skip_normals;
    Array *const sets[KEPT_SETS] = {&mesh->attributes[TEXCOORDS], &mesh->second_texcoords};
    for (uint32_t i = 0; i < finish->set_count && i < KEPT_SETS; i++)
        if (!add_texcoords(&copier, finish->sets[i], &stream, sets[i]))
            return false;
    return (!wants_normals || add_normals(&copier, &stream)) &&
           (!wants_normals || images->normal == NO_INDEX || add_tangents(&copier, &stream)) &&
           (!has_colors ||
            add_colors(&copier, array_at(&mesh->surfaces, finish->material), &stream)) &&
           add_indices(gltf, primitive, copier.is_mirrored) &&
           gltf_check(gltf,
                      status_of_allocation(end_part(mesh, pose->object, finish->material, NULL)));
}
