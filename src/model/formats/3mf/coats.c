/* Turns a triangle's properties into a material and the attributes of its corners. */
#include "coats.h"

#include <stdlib.h>

#include "model/materials/maps.h"
#include "model/materials/material.h"

Coater start_coater(Package *package)
{
    return (Coater){package,
                    NO_INDEX,
                    NO_INDEX,
                    .recipes = KEY_SET_OF(uint64_t),
                    .baked = ARRAY_OF(uint32_t),
                    .files = ARRAY_OF(Bytes)};
}

void free_coater(Coater *coater)
{
    for (size_t i = 0; i < coater->files.count; i++)
        free(((Bytes *)array_at(&coater->files, i))->data);
    array_free(&coater->files);
    array_free(&coater->baked);
    key_set_free(&coater->recipes);
}

static Coat coat_of_material(uint32_t material)
{
    return (Coat){material, COLORS, {NO_INDEX, NO_INDEX, NO_INDEX}};
}

static zs_status coat_plainly(Coater *coater, Coat *coat)
{
    if (coater->plain == NO_INDEX)
        coater->plain = add_material(coater->package->loader->mesh, "", 0);
    *coat = coat_of_material(coater->plain);
    return status_of_allocation(coater->plain != NO_INDEX);
}

/* The group, if it has each of the three items. Otherwise null, with a warning the first time. */
static Group *find_properties(Coater *coater, Reference reference, const uint32_t indices[3])
{
    Group *group = find_group(coater->package, reference);
    for (int i = 0; i < 3; i++) {
        if (group && indices[i] < group->items.count)
            continue;
        if (!coater->has_lost_property)
            warn(coater->package->loader,
                 "drawn without property %u of group %u, which is not there", indices[i],
                 reference.id);
        coater->has_lost_property = true;
        return NULL;
    }
    return group;
}

static zs_status load_texture(Coater *coater, Group *texture)
{
    Package *package = coater->package;
    const char *path = array_at(&package->names, texture->name);
    const uint32_t member = find_member(&package->zip, path);
    if (member == NO_INDEX) {
        warn(package->loader, "drawn without texture %.200s: it is not in the package", path);
        return ZS_OK;
    }
    if (!array_pad(&coater->files, (size_t)member + 1, 0))
        return ZS_ERROR_MEMORY;
    Bytes *file = array_at(&coater->files, member);
    const zs_status status = file->data ? ZS_OK : read_whole_member(&package->zip, member, file);
    return status == ZS_OK
               ? decode_map(package->loader, path, file->data, file->size, 0, &texture->image)
               : status;
}

/* `*found` is null if the coordinates have no usable texture. */
static zs_status find_texture(Coater *coater, const Group *texcoords, Group **found)
{
    Loader *loader = coater->package->loader;
    Group *texture = find_group(coater->package, (Reference){texcoords->member, texcoords->ids[0]});
    *found = NULL;
    if (!texture || texture->kind != TEXTURE) {
        if (!coater->has_lost_property)
            warn(loader, "drawn without texture %u, which is not there", texcoords->ids[0]);
        coater->has_lost_property = true;
        return ZS_OK;
    }
    const zs_status status =
        texture->is_loaded || loader->desc.skip_textures ? ZS_OK : load_texture(coater, texture);
    texture->is_loaded = true;
    *found = texture->image == NO_INDEX ? NULL : texture;
    return status;
}

/* Writers that do not care for alpha leave it at zero. */
static zs_status coat_with_base(const Package *package, Base *base, Coat *coat)
{
    Mesh *mesh = package->loader->mesh;
    if (base->material == NO_INDEX) {
        const char *name = array_at(&package->names, base->name);
        base->material = add_material(mesh, name, strlen(name));
        if (base->material == NO_INDEX)
            return ZS_ERROR_MEMORY;
        zs_model_material *material = array_at(&mesh->materials, base->material);
        material->is_default = false;
        material->color = base->color;
        if (base->color.a > 0 && base->color.a < 0.999F)
            material->alpha_mode = ZS_ALPHA_BLEND;
        else
            material->color.a = 1;
    }
    *coat = coat_of_material(base->material);
    return ZS_OK;
}

/* Points the corners at items that are appended to an attribute of the mesh, unless `*first` says
 * where they already are. */
static zs_status use_items(const Coater *coater, const Array *items, uint32_t *first,
                           const uint32_t indices[3], Coat *coat)
{
    Array *attribute = &coater->package->loader->mesh->attributes[coat->attribute];
    if (*first == NO_INDEX) {
        *first = (uint32_t)attribute->count;
        if (attribute->count + items->count >= NO_INDEX ||
            !array_append(attribute, items->items, items->count))
            return ZS_ERROR_MEMORY;
    }
    for (int i = 0; i < 3; i++)
        coat->corners[i] = *first + indices[i];
    return status_of_allocation(coat->material != NO_INDEX);
}

static zs_status use_own_items(const Coater *coater, void *three, Coat *coat)
{
    return use_items(coater, &(Array){.items = three, .count = 3}, &(uint32_t){NO_INDEX},
                     (uint32_t[]){0, 1, 2}, coat);
}

static Coat colored_coat(Coater *coater)
{
    Mesh *mesh = coater->package->loader->mesh;
    if (coater->colored == NO_INDEX && (coater->colored = add_material(mesh, "", 0)) != NO_INDEX) {
        zs_model_material *material = array_at(&mesh->materials, coater->colored);
        material->is_default = false;
        material->vertex_colors = true;
        material->color = (zs_color){1, 1, 1, 1};
    }
    return coat_of_material(coater->colored);
}

static zs_status coat_with_texture(Coater *coater, Group *group, const uint32_t indices[3],
                                   Coat *coat)
{
    Group *texture = NULL;
    const zs_status status = find_texture(coater, group, &texture);
    if (status != ZS_OK || !texture)
        return status == ZS_OK ? coat_plainly(coater, coat) : status;
    if (texture->material == NO_INDEX)
        texture->material =
            add_textured_material(coater->package->loader->mesh, texture->image, texture->sampling);
    *coat = (Coat){.material = texture->material, .attribute = TEXCOORDS};
    return use_items(coater, &group->items, &group->first_attribute, indices, coat);
}

/* A layer that is not there, or whose texture is not, is left out. */
static zs_status add_layer(Coater *coater, const Group *multis, size_t place,
                           const uint32_t corners[3], Stack *stack)
{
    uint32_t indices[3];
    for (int i = 0; i < 3; i++)
        indices[i] = ((const uint32_t *)array_at(&multis->items, corners[i]))[place];
    const Group *group =
        find_properties(coater, (Reference){multis->member, multis->ids[place]}, indices);
    Group *texture = NULL;
    const zs_status status =
        group && group->kind == TEXCOORD_GROUP ? find_texture(coater, group, &texture) : ZS_OK;
    if (status != ZS_OK || !group || group->kind == MULTIS ||
        (group->kind == TEXCOORD_GROUP && !texture))
        return status;
    const bool is_material = group->kind == BASES || group->kind == COMPOSITES;
    stack->is_on_material |= is_material && stack->count == 0;
    Layer *layer = &stack->layers[stack->count++];
    *layer = (Layer){.texture = texture, .multiplies = multis->multiplies[place]};
    for (int i = 0; i < 3; i++) {
        if (texture)
            layer->texcoords[i] = *(const Float2 *)array_at(&group->items, indices[i]);
        else if (is_material)
            layer->colors[i] = ((const Base *)array_at(&group->items, indices[0]))->color;
        else
            layer->colors[i] = *(const zs_color *)array_at(&group->items, indices[i]);
    }
    return ZS_OK;
}

static zs_status bake_once(Coater *coater, const Stack *stack, uint32_t *material)
{
    uint64_t key = stack->is_on_material;
    for (const Layer *layer = stack->layers; layer < stack->layers + stack->count; layer++) {
        const uint64_t parts[] = {key, (uintptr_t)layer->texture, layer->multiplies,
                                  bytes_key(layer->colors, sizeof *layer->colors)};
        key = bytes_key(parts, sizeof parts);
    }
    const uint32_t recipe = key_set_add(&coater->recipes, &key, sizeof key);
    if (recipe < coater->baked.count) {
        *material = *(const uint32_t *)array_at(&coater->baked, recipe);
        return ZS_OK;
    }
    return status_of_allocation(recipe != NO_INDEX &&
                                bake_whole(coater->package, &coater->oven, stack, material) ==
                                    ZS_OK &&
                                array_append(&coater->baked, material, 1));
}

/* Leaves the coat's material at NO_INDEX if the stack has no texture, or there is no more room. */
static zs_status bake(Coater *coater, const Stack *stack, Coat *coat)
{
    const Layer *textured = stack->layers;
    while (textured < stack->layers + stack->count && !textured->texture)
        textured++;
    *coat = (Coat){.material = NO_INDEX, .attribute = TEXCOORDS};
    if (textured == stack->layers + stack->count)
        return ZS_OK;
    Float2 texcoords[3];
    memcpy(texcoords, textured->texcoords, sizeof texcoords);
    zs_status status = is_uniform(stack) ? bake_once(coater, stack, &coat->material) : ZS_OK;
    if (status == ZS_OK && coat->material == NO_INDEX)
        status = bake_tile(coater->package, &coater->oven, stack, &coat->material, texcoords);
    if (status != ZS_OK || coat->material != NO_INDEX)
        return status == ZS_OK ? use_own_items(coater, texcoords, coat) : status;
    if (!coater->has_lost_detail)
        warn(coater->package->loader, "its layered textures have reached their limit of texels; "
                                      "the rest are drawn by the colours at their corners");
    coater->has_lost_detail = true;
    return ZS_OK;
}

static zs_status coat_with_layers(Coater *coater, const Group *multis, const uint32_t corners[3],
                                  Coat *coat)
{
    Stack stack;
    stack.count = 0;
    stack.is_on_material = false;
    zs_status status = ZS_OK;
    for (size_t place = 0; status == ZS_OK && place < multis->id_count; place++)
        status = add_layer(coater, multis, place, corners, &stack);
    if (status != ZS_OK || stack.count == 0)
        return status == ZS_OK ? coat_plainly(coater, coat) : status;
    status = bake(coater, &stack, coat);
    if (status != ZS_OK || coat->material != NO_INDEX)
        return status;
    zs_color colors[3];
    for (int i = 0; i < 3; i++)
        colors[i] = blend_layers(coater->package, &stack, (float[]){i == 0, i == 1, i == 2});
    *coat = colored_coat(coater);
    return use_own_items(coater, colors, coat);
}

static zs_status find_coat(Coater *coater, const Object *object, Paint paint, Coat *coat)
{
    const uint32_t id = paint.group == NO_INDEX ? object->paint.group : paint.group;
    Group *group =
        id == NO_INDEX
            ? NULL
            : find_properties(coater, (Reference){object->reference.member, id}, paint.indices);
    switch (group ? group->kind : TEXTURE) {
    case BASES:
    case COMPOSITES:
        return coat_with_base(coater->package, array_at(&group->items, paint.indices[0]), coat);
    case COLOR_GROUP:
        *coat = colored_coat(coater);
        return use_items(coater, &group->items, &group->first_attribute, paint.indices, coat);
    case TEXCOORD_GROUP: return coat_with_texture(coater, group, paint.indices, coat);
    case MULTIS: return coat_with_layers(coater, group, paint.indices, coat);
    default: return coat_plainly(coater, coat);
    }
}

zs_status coat_object(Coater *coater, Object *object)
{
    if (object->coats.count)
        return ZS_OK;
    const Paint *paints = object->paints.items;
    const size_t count = object->paints.count;
    object->coats = ARRAY_OF(Coat);
    Coat *coats = array_add(&object->coats, count + 1);
    if (!coats)
        return ZS_ERROR_MEMORY;
    bool needs_own = count < object->triangles.count;
    for (size_t i = 0; i < count; i++)
        needs_own |= paints[i].indices[0] == NO_INDEX;
    zs_status status = needs_own ? find_coat(coater, object, object->paint, &coats[count]) : ZS_OK;
    for (size_t i = 0; status == ZS_OK && i < count; i++) {
        if (paints[i].indices[0] == NO_INDEX)
            coats[i] = coats[count];
        else
            status = find_coat(coater, object, paints[i], &coats[i]);
    }
    return status;
}
