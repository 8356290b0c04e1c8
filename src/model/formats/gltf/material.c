/* Turns a glTF material into ours. Nothing wrong with a texture is an error: it gets a warning, and
 * the model is drawn without it. */
#include "material.h"

#include <stdio.h>

#include <zspan/math.h>

#include "buffers.h"
#include "model/materials/maps.h"
#include "model/materials/material.h"

/* OpenGL's numbers. */
enum {
    NEAREST = 9728,
    LINEAR,
    NEAREST_MIPMAP_NEAREST = 9984,
    LINEAR_MIPMAP_NEAREST,
    NEAREST_MIPMAP_LINEAR,
    CLAMP_TO_EDGE = 33071,
    MIRRORED_REPEAT = 33648
};

/* Keeps factors and texture matrices finite as floats, and their products too. */
#define MAX_FACTOR 1e12

typedef struct Converter {
    Gltf *gltf;
    Item item;
    Finish *finish;
    zs_model_material *material;
    zs_model_surface *surface;
    MaterialImages *images;
} Converter;

typedef struct CachedImage {
    bool is_tried;
    uint32_t index;
} CachedImage;

static double bounded(double value)
{
    return fmin(fmax(value, -MAX_FACTOR), MAX_FACTOR);
}

static float unit_at(const json_t *object, const char *key, double otherwise)
{
    return clamp_unit((float)bounded(number_or(object, key, otherwise)));
}

static zs_color color_at(const json_t *object, const char *key, double otherwise)
{
    double values[4] = {otherwise, otherwise, otherwise, 1};
    (void)(numbers_at(object, key, values, 4) || numbers_at(object, key, values, 3));
    return (zs_color){clamp_unit((float)bounded(values[0])), clamp_unit((float)bounded(values[1])),
                      clamp_unit((float)bounded(values[2])), clamp_unit((float)bounded(values[3]))};
}

static bool read_image(Gltf *gltf, const Item *image, uint32_t *index)
{
    Loader *loader = gltf->loader;
    const char *uri = text_at(image->json, "uri");
    if (uri[0] && !is_data_uri(uri))
        return gltf_check(gltf, load_map(loader, loader->path, (Span){uri, strlen(uri)}, index));
    View view;
    if (uri[0] ? !decode_data_uri(gltf, image, uri, &view.bytes)
               : !open_view(gltf, image, image->json, &view))
        return false;
    char name[32];
    (void)snprintf(name, sizeof name, "images[%u]", image->index);
    return gltf_check(gltf,
                      decode_map(loader, name, view.bytes.start, view.bytes.length, 0, index));
}

/* A plain source comes before one in WebP, as it needs no other library. */
static bool open_image(Gltf *gltf, const Item *texture, uint32_t *index)
{
    const json_t *source = reference_at(texture->json, "source");
    if (!source)
        source = reference_at(extension_of(texture->json, "EXT_texture_webp"), "source");
    Item image;
    if (!source)
        return GLTF_FAIL(gltf, texture, "it has no image in PNG, JPEG or WebP");
    if (!follow(gltf, texture, source, IMAGES, &image))
        return false;
    CachedImage *cached = item_cache(gltf, &image, sizeof *cached);
    if (!cached)
        return false;
    if (!cached->is_tried) {
        *cached = (CachedImage){true, NO_INDEX};
        if (!read_image(gltf, &image, &cached->index))
            return false;
    }
    *index = cached->index;
    return true;
}

static zs_wrap wrap_at(const json_t *sampler, const char *key)
{
    const double wrap = number_or(sampler, key, 0);
    if (wrap == CLAMP_TO_EDGE)
        return ZS_WRAP_CLAMP;
    return wrap == MIRRORED_REPEAT ? ZS_WRAP_MIRROR : ZS_WRAP_REPEAT;
}

static zs_model_texture read_sampler(const json_t *sampler)
{
    const double minify = number_or(sampler, "minFilter", 0);
    zs_model_texture texture = {
        .map = {.wrap_s = wrap_at(sampler, "wrapS"), .wrap_t = wrap_at(sampler, "wrapT")}};
    if (number_or(sampler, "magFilter", 0) == NEAREST)
        texture.map.magnify = ZS_FILTER_NEAREST;
    if (minify == NEAREST || minify == NEAREST_MIPMAP_NEAREST || minify == NEAREST_MIPMAP_LINEAR)
        texture.minify = ZS_FILTER_NEAREST;
    if (minify == NEAREST || minify == LINEAR)
        texture.mip = ZS_MIP_NONE;
    if (minify == NEAREST_MIPMAP_NEAREST || minify == LINEAR_MIPMAP_NEAREST)
        texture.mip = ZS_MIP_NEAREST;
    return texture;
}

/* Scales, turns and then offsets. The turn is anticlockwise with t running down. */
static zs_mat4 read_transform(const json_t *transform)
{
    double offset[2] = {0, 0};
    double scale[2] = {1, 1};
    (void)numbers_at(transform, "offset", offset, 2);
    (void)numbers_at(transform, "scale", scale, 2);
    const double degrees = bounded(number_or(transform, "rotation", 0)) * (180 / M_PI);
    if (offset[0] == 0 && offset[1] == 0 && scale[0] == 1 && scale[1] == 1 && degrees == 0)
        return (zs_mat4){0};
    return zs_mat4_multiply(
        zs_translate((zs_vec3){bounded(offset[0]), bounded(offset[1]), 0}),
        zs_mat4_multiply(zs_rotate_z(-degrees),
                         zs_scale((zs_vec3){bounded(scale[0]), bounded(scale[1]), 1})));
}

/* The place of TEXCOORD_n among the sets that are kept, or KEPT_SETS if there is no room. */
static uint32_t place_of_set(Finish *finish, uint32_t set)
{
    uint32_t place = 0;
    while (place < finish->set_count && finish->sets[place] != set)
        place++;
    if (place == finish->set_count && place < KEPT_SETS)
        finish->sets[finish->set_count++] = set;
    return place;
}

static bool read_map(const Converter *converter, const json_t *object, const char *key,
                     zs_model_texture *map, uint32_t *image)
{
    Gltf *gltf = converter->gltf;
    const json_t *info = json_object_get(object, key);
    const json_t *reference = reference_at(info, "index");
    Item texture;
    if (!reference || gltf->loader->desc.skip_textures)
        return true;
    if (!follow(gltf, &converter->item, reference, TEXTURES, &texture) ||
        !open_image(gltf, &texture, image))
        return gltf_forgive(gltf, "a texture");
    if (*image == NO_INDEX)
        return true;
    const json_t *transform = extension_of(info, "KHR_texture_transform");
    const double set = number_or(transform, "texCoord", number_or(info, "texCoord", 0));
    const uint32_t place = place_of_set(converter->finish, (uint32_t)fmin(fmax(set, 0), INT32_MAX));
    if (place == KEPT_SETS) {
        warn(gltf->loader,
             "materials[%u]: drawn without its %s: its maps may use only %d sets of coordinates",
             converter->item.index, key, KEPT_SETS);
        *image = NO_INDEX;
        return true;
    }
    *map = read_sampler(item_at(gltf, SAMPLERS, number_or(texture.json, "sampler", -1)).json);
    map->matrix = read_transform(transform);
    map->texcoord_set = place;
    return true;
}

static bool read_base(const Converter *converter)
{
    zs_model_surface *surface = converter->surface;
    MaterialImages *images = converter->images;
    const json_t *json = converter->item.json;
    const json_t *glossy = extension_of(json, "KHR_materials_pbrSpecularGlossiness");
    const json_t *metal = json_object_get(json, "pbrMetallicRoughness");
    if (glossy) {
        surface->workflow = ZS_WORKFLOW_SPECULAR_GLOSSINESS;
        surface->base_color = color_at(glossy, "diffuseFactor", 1);
        surface->specular = color_at(glossy, "specularFactor", 1);
        surface->glossiness = unit_at(glossy, "glossinessFactor", 1);
        return read_map(converter, glossy, "diffuseTexture", &surface->color_map, &images->color);
    }
    surface->workflow = ZS_WORKFLOW_METALLIC_ROUGHNESS;
    surface->base_color = color_at(metal, "baseColorFactor", 1);
    surface->metallic = unit_at(metal, "metallicFactor", 1);
    surface->roughness = unit_at(metal, "roughnessFactor", 1);
    return read_map(converter, metal, "baseColorTexture", &surface->color_map, &images->color);
}

/* In the order of their claim to a set of coordinates. */
static bool read_lit_maps(const Converter *converter)
{
    zs_model_surface *surface = converter->surface;
    MaterialImages *images = converter->images;
    const json_t *json = converter->item.json;
    return read_map(converter, json, "normalTexture", &surface->normal_map, &images->normal) &&
           read_map(converter, json, "emissiveTexture", &surface->emission_map,
                    &images->emission) &&
           (surface->workflow == ZS_WORKFLOW_SPECULAR_GLOSSINESS
                ? read_map(converter, extension_of(json, "KHR_materials_pbrSpecularGlossiness"),
                           "specularGlossinessTexture", &surface->specular_glossiness_map,
                           &images->specular_glossiness)
                : read_map(converter, json_object_get(json, "pbrMetallicRoughness"),
                           "metallicRoughnessTexture", &surface->metallic_roughness_map,
                           &images->metallic_roughness)) &&
           read_map(converter, json, "occlusionTexture", &surface->occlusion_map,
                    &images->occlusion) &&
           read_map(converter, extension_of(json, "KHR_materials_transmission"),
                    "transmissionTexture", &surface->transmission_map, &images->transmission);
}

static void read_factors(const Converter *converter)
{
    zs_model_surface *surface = converter->surface;
    const json_t *json = converter->item.json;
    const bool lacks_emission = reference_at(json_object_get(json, "emissiveTexture"), "index") &&
                                converter->images->emission == NO_INDEX;
    const double stated =
        number_or(extension_of(json, "KHR_materials_emissive_strength"), "emissiveStrength", 1);
    const float strength = lacks_emission ? 0 : (float)bounded(fmax(stated, 0));
    surface->emission = multiply_colors(color_at(json, "emissiveFactor", 0),
                                        (zs_color){strength, strength, strength, 1});
    surface->normal_scale =
        (float)bounded(number_or(json_object_get(json, "normalTexture"), "scale", 1));
    surface->occlusion_strength = unit_at(json_object_get(json, "occlusionTexture"), "strength", 1);
    surface->transmission =
        unit_at(extension_of(json, "KHR_materials_transmission"), "transmissionFactor", 0);
    surface->single_sided = !json_is_true(json_object_get(json, "doubleSided"));
}

static void read_alpha(const Converter *converter)
{
    zs_model_material *material = converter->material;
    zs_model_surface *surface = converter->surface;
    const char *mode = text_at(converter->item.json, "alphaMode");
    material->alpha_cutoff = (float)bounded(number_or(converter->item.json, "alphaCutoff", 0.5));
    if (strcmp(mode, "MASK") == 0)
        material->alpha_mode = ZS_ALPHA_MASK;
    else if (strcmp(mode, "BLEND") == 0)
        material->alpha_mode = ZS_ALPHA_BLEND;
    else
        surface->base_color.a = 1;
    if (surface->transmission > 0) {
        surface->base_color.a *= opacity_of_transmission(surface->transmission);
        material->alpha_mode = ZS_ALPHA_BLEND;
    }
}

/* Maps that Blinn-Phong cannot draw a texel at a time still count, by their means. */
static void approximate(const Converter *converter)
{
    const Mesh *mesh = converter->gltf->loader->mesh;
    const zs_model_surface *surface = converter->surface;
    const MaterialImages *images = converter->images;
    zs_model_material *material = converter->material;
    material->is_default = false;
    material->color = surface->base_color;
    material->color_map = surface->color_map.map;
    material->normal_map = surface->normal_map.map;
    material->texture_matrix =
        images->color != NO_INDEX ? surface->color_map.matrix : surface->normal_map.matrix;
    material->emission =
        multiply_colors(surface->emission, mean_emission(mesh, false, images->emission));
    if (material->unlit)
        return;
    const zs_color mean = mean_of_map(mesh, images->metallic_roughness);
    const bool is_glossy = surface->workflow == ZS_WORKFLOW_SPECULAR_GLOSSINESS;
    approximate_metallic(material, linear_from_srgb(mean_of_map(mesh, images->color)),
                         mean.b * surface->metallic,
                         is_glossy ? 1 - surface->glossiness : mean.g * surface->roughness);
}

static bool convert(const Converter *converter)
{
    converter->material->unlit = extension_of(converter->item.json, "KHR_materials_unlit");
    if (!read_base(converter) || (!converter->material->unlit && !read_lit_maps(converter)))
        return false;
    read_factors(converter);
    read_alpha(converter);
    approximate(converter);
    return true;
}

static bool make_finish(Gltf *gltf, const Item *item, bool has_colors, Finish *finish)
{
    Mesh *mesh = gltf->loader->mesh;
    const char *name = text_at(item->json, "name");
    const uint32_t index = add_material(mesh, name, strlen(name));
    if (index == NO_INDEX)
        return gltf_check(gltf, ZS_ERROR_MEMORY);
    *finish = (Finish){.is_made = true, .material = index};
    const Converter converter = {gltf,
                                 *item,
                                 finish,
                                 array_at(&mesh->materials, index),
                                 array_at(&mesh->surfaces, index),
                                 array_at(&mesh->material_images, index)};
    converter.surface->single_sided = true;
    converter.material->vertex_colors = has_colors;
    converter.material->is_default = !has_colors;
    if (has_colors)
        converter.material->color = (zs_color){1, 1, 1, 1};
    return !item->json || convert(&converter);
}

const Finish *open_finish(Gltf *gltf, const Primitive *primitive, bool has_colors,
                          Finish defaults[2])
{
    const json_t *reference = reference_at(primitive->json, "material");
    Item item = {0};
    if (reference) {
        item =
            item_at(gltf, MATERIALS, json_is_number(reference) ? json_number_value(reference) : -1);
        if (!item.json)
            warn(gltf->loader, "meshes[%u]: drawn without its material, which is not there",
                 primitive->mesh.index);
    }
    Finish *pair = item.json ? item_cache(gltf, &item, 2 * sizeof *pair) : defaults;
    if (!pair)
        return NULL;
    Finish *finish = &pair[has_colors];
    return finish->is_made || make_finish(gltf, &item, has_colors, finish) ? finish : NULL;
}
