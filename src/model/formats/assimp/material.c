/* Turns one of assimp's materials into ours. */
#include "material.h"

#include <stdlib.h>

#include "model/materials/maps.h"
#include "model/materials/material.h"

#include <assimp/GltfMaterial.h>

enum { GLTF_NEAREST = 9728 };

typedef struct Converter {
    const Import *import;
    const struct aiMaterial *source;
    zs_model_material *material;
} Converter;

/* Each key is three arguments, as assimp's macros give them. What is absent stays as it was. */
static bool get_floats(const Converter *converter, const char *key, unsigned type, unsigned index,
                       float *values, unsigned count)
{
    float found[5];
    if (converter->import->assimp.material_floats(converter->source, key, type, index, found,
                                                  &count) != aiReturn_SUCCESS)
        return false;
    for (unsigned i = 0; i < count; i++)
        values[i] = isfinite(found[i]) ? found[i] : values[i];
    return true;
}

static float get_float(const Converter *converter, const char *key, unsigned type, unsigned index,
                       float otherwise)
{
    (void)get_floats(converter, key, type, index, &otherwise, 1);
    return otherwise;
}

/* Flags and enumerations are stored as plain bytes, of any width. */
static uint32_t get_integer(const Converter *converter, const char *key, unsigned type,
                            unsigned index)
{
    const struct aiMaterialProperty *property = NULL;
    if (converter->import->assimp.material_property(converter->source, key, type, index,
                                                    &property) != aiReturn_SUCCESS ||
        property->mDataLength == 0)
        return 0;
    uint32_t value = (uint8_t)property->mData[0];
    if (property->mDataLength == sizeof value)
        memcpy(&value, property->mData, sizeof value);
    return value;
}

static const char *get_string(const Converter *converter, const char *key, unsigned type,
                              unsigned index, struct aiString *text)
{
    const enum aiReturn result =
        converter->import->assimp.material_string(converter->source, key, type, index, text);
    return result == aiReturn_SUCCESS ? text->data : "";
}

/* In linear light; black if it is absent. */
static zs_color get_color(const Converter *converter, const char *key, unsigned type,
                          unsigned index)
{
    float values[4] = {0, 0, 0, 1};
    (void)get_floats(converter, key, type, index, values, 4);
    const zs_color color = {clamp_unit(values[0]), clamp_unit(values[1]), clamp_unit(values[2]),
                            clamp_unit(values[3])};
    return converter->import->is_gltf ? color : linear_from_srgb(color);
}

static const char *file_name(const char *path)
{
    for (const char *at = path; *at; at++)
        if (*at == '/' || *at == '\\')
            path = at + 1;
    return path;
}

/* They are named "*N", or by the file that they once were. */
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name)
{
    const unsigned long number = name[0] == '*' ? strtoul(name + 1, NULL, 10) : ULONG_MAX;
    for (uint32_t i = 0; i < scene->mNumTextures && name[0]; i++)
        if (i == number ||
            strcmp(file_name(scene->mTextures[i]->mFilename.data), file_name(name)) == 0)
            return scene->mTextures[i]->pcData ? scene->mTextures[i] : NULL;
    return NULL;
}

static bool get_map(const Converter *converter, enum aiTextureType type, uint32_t *image)
{
    Loader *loader = converter->import->loader;
    struct aiString text;
    const char *name = get_string(converter, AI_MATKEY_TEXTURE(type, 0), &text);
    const struct aiTexture *embedded = find_embedded(converter->import->scene, name);
    if (embedded)
        return decode_map(loader, name, embedded->pcData, embedded->mWidth, embedded->mHeight,
                          image) == ZS_OK;
    return load_map(loader, loader->path, (Span){name, strlen(name)}, image) == ZS_OK;
}

static zs_wrap convert_wrap(uint32_t mode)
{
    if (mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal)
        return ZS_WRAP_CLAMP;
    return mode == aiTextureMapMode_Mirror ? ZS_WRAP_MIRROR : ZS_WRAP_REPEAT;
}

static zs_model_map get_sampling(const Converter *converter, enum aiTextureType type)
{
    const bool is_nearest =
        get_integer(converter, AI_MATKEY_GLTF_MAPPINGFILTER_MAG(type, 0)) == GLTF_NEAREST;
    return (zs_model_map){
        .wrap_s = convert_wrap(get_integer(converter, AI_MATKEY_MAPPINGMODE_U(type, 0))),
        .wrap_t = convert_wrap(get_integer(converter, AI_MATKEY_MAPPINGMODE_V(type, 0))),
        .magnify = is_nearest ? ZS_FILTER_NEAREST : ZS_FILTER_LINEAR};
}

static zs_mat4 get_texture_matrix(const Converter *converter, enum aiTextureType type)
{
    enum { OFFSET_U, OFFSET_V, SCALE_U, SCALE_V, RADIANS, VALUE_COUNT };
    float values[VALUE_COUNT] = {[SCALE_U] = 1, [SCALE_V] = 1};
    (void)get_floats(converter, AI_MATKEY_UVTRANSFORM(type, 0), values, VALUE_COUNT);
    return texture_matrix_from_uv(values[SCALE_U], values[SCALE_V], values[OFFSET_U],
                                  values[OFFSET_V]);
}

/* Exporters disagree on which way opacity runs, and a part that cannot be seen is never meant. */
static bool convert_classic(const Converter *converter, MaterialImages *images)
{
    Loader *loader = converter->import->loader;
    zs_model_material *material = converter->material;
    if (images->color != NO_INDEX)
        material->color = (zs_color){1, 1, 1, material->color.a};
    const float opacity = fminf(material->color.a, get_float(converter, AI_MATKEY_OPACITY, 1));
    material->color.a = opacity > 0 ? opacity : 1;
    const float shininess = get_float(converter, AI_MATKEY_SHININESS, 0);
    if (shininess >= 1) {
        const float strength = clamp_unit(get_float(converter, AI_MATKEY_SHININESS_STRENGTH, 1));
        material->shininess = fminf(shininess, 1000);
        material->specular = multiply_colors(get_color(converter, AI_MATKEY_COLOR_SPECULAR),
                                             (zs_color){strength, strength, strength, 1});
    }
    uint32_t opacity_map = NO_INDEX;
    return get_map(converter, aiTextureType_OPACITY, &opacity_map) &&
           apply_opacity_map(loader, opacity_map, &images->color) == ZS_OK &&
           (images->normal != NO_INDEX ||
            (get_map(converter, aiTextureType_HEIGHT, &images->normal) &&
             convert_bump_map(loader, 1, &images->normal) == ZS_OK));
}

static bool convert(const Converter *converter, ImportedMaterial *imported)
{
    Mesh *mesh = converter->import->loader->mesh;
    zs_model_material *material = converter->material;
    MaterialImages *images = array_at(&mesh->material_images, imported->index);
    uint32_t emission_map = NO_INDEX;
    if (!get_map(converter, aiTextureType_DIFFUSE, &images->color) ||
        !get_map(converter, aiTextureType_NORMALS, &images->normal) ||
        !get_map(converter, aiTextureType_EMISSIVE, &emission_map))
        return false;
    const bool has_color = get_float(converter, AI_MATKEY_COLOR_DIFFUSE, -1) >= 0;
    if (has_color)
        material->color = get_color(converter, AI_MATKEY_COLOR_DIFFUSE);
    material->is_default = !has_color && images->color == NO_INDEX;
    struct aiString text;
    const bool names_emission =
        get_string(converter, AI_MATKEY_TEXTURE(aiTextureType_EMISSIVE, 0), &text)[0];
    material->emission = multiply_colors(get_color(converter, AI_MATKEY_COLOR_EMISSIVE),
                                         mean_emission(mesh, names_emission, emission_map));
    material->color_map = get_sampling(converter, aiTextureType_DIFFUSE);
    material->normal_map = get_sampling(converter, aiTextureType_NORMALS);
    const enum aiTextureType leading =
        images->color != NO_INDEX ? aiTextureType_DIFFUSE : aiTextureType_NORMALS;
    material->texture_matrix = get_texture_matrix(converter, leading);
    imported->texcoord_set =
        get_integer(converter, AI_MATKEY_UVWSRC(leading, 0)) % AI_MAX_NUMBER_OF_TEXTURECOORDS;
    if (converter->import->is_gltf) {
        material->color.a = 1;
        approximate_metallic(material, linear_from_srgb(mean_of_map(mesh, images->color)), 0, 1);
        return true;
    }
    if (!convert_classic(converter, images))
        return false;
    choose_alpha_mode(mesh, imported->index);
    return true;
}

zs_status import_material(const Import *import, uint32_t source, ImportedMaterial *imported)
{
    Mesh *mesh = import->loader->mesh;
    Converter converter = {import, import->scene->mMaterials[source], NULL};
    struct aiString text;
    const char *name = get_string(&converter, AI_MATKEY_NAME, &text);
    /* assimp makes one up for what has none. */
    const bool is_made_up = strcmp(name, AI_DEFAULT_MATERIAL_NAME) == 0;
    *imported =
        (ImportedMaterial){.index = add_material(mesh, name, is_made_up ? 0 : strlen(name))};
    if (imported->index == NO_INDEX)
        return ZS_ERROR_MEMORY;
    converter.material = array_at(&mesh->materials, imported->index);
    return status_of_allocation(is_made_up || convert(&converter, imported));
}
