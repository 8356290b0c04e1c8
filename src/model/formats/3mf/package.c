/* What the model files in a 3MF package define. */
#include "package.h"

#include "model/materials/material.h"

void start_package(Loader *loader, Package *package)
{
    *package = (Package){loader,
                         .members = KEY_SET_OF(uint32_t),
                         .object_keys = KEY_SET_OF(Reference),
                         .group_keys = KEY_SET_OF(Reference),
                         .files = ARRAY_OF(ModelFile),
                         .objects = ARRAY_OF(Object),
                         .groups = ARRAY_OF(Group),
                         .build = ARRAY_OF(Placement),
                         .names = ARRAY_OF(char)};
    for (int i = 0; i < 256; i++)
        package->linear[i] = linear_from_srgb((zs_color){.r = (float)i / 255}).r;
}

void free_package(Package *package)
{
    for (size_t i = 0; i < package->objects.count; i++) {
        Object *object = array_at(&package->objects, i);
        array_free(&object->vertices);
        array_free(&object->triangles);
        array_free(&object->paints);
        array_free(&object->components);
        array_free(&object->coats);
    }
    for (size_t i = 0; i < package->groups.count; i++) {
        Group *group = array_at(&package->groups, i);
        array_free(&group->items);
        array_free(&group->ingredients);
    }
    key_set_free(&package->members);
    key_set_free(&package->object_keys);
    key_set_free(&package->group_keys);
    array_free(&package->files);
    array_free(&package->objects);
    array_free(&package->groups);
    array_free(&package->build);
    array_free(&package->names);
    close_zip(&package->zip);
}

bool add_model_file(Package *package, uint32_t member)
{
    const uint32_t file = key_set_add(&package->members, &member, sizeof member);
    return file != NO_INDEX && (file < package->files.count ||
                                array_append(&package->files, &(ModelFile){member, 1}, 1));
}

static void *find_resource(const KeySet *keys, const Array *resources, Reference reference)
{
    const uint32_t index =
        resources->count ? key_set_find(keys, &reference, sizeof reference, NO_INDEX) : NO_INDEX;
    return index < resources->count ? array_at(resources, index) : NULL;
}

Object *find_object(const Package *package, Reference reference)
{
    return find_resource(&package->object_keys, &package->objects, reference);
}

Group *find_group(const Package *package, Reference reference)
{
    return find_resource(&package->group_keys, &package->groups, reference);
}

double unit_of(const Package *package, uint32_t member)
{
    const ModelFile *files = package->files.items;
    return files[key_set_find(&package->members, &member, sizeof member, NO_INDEX)].millimetres /
           files[0].millimetres;
}
