/* Modifiers, negative volumes and support blockers look like any geometry, and a slicer's settings
 * tell which they are: PrusaSlicer's by runs of triangles, Bambu's and Orca's by components. */
#include "modifiers.h"

#include "values.h"

typedef struct SettingsReader {
    Package *package;
    Object *object;       /* the last to start; may be null */
    uint32_t first, last; /* the triangles of its last volume */
    size_t part_count;
} SettingsReader;

/* Volumes come in the order of their triangles, so none need be marked twice. */
static void hide_volume(const SettingsReader *reader)
{
    Object *object = reader->object;
    if (reader->first < object->hidden_end || reader->first > reader->last ||
        reader->last >= object->triangles.count)
        return;
    if (object->hidden_end == 0)
        warn(reader->package->loader,
             "left out the modifiers and negative volumes of object %u, which are not printed",
             object->reference.id);
    for (size_t i = reader->first; i <= reader->last; i++)
        *(uint32_t *)array_at(&object->triangles, i) = NO_INDEX;
    object->hidden_end = (size_t)reader->last + 1;
}

/* Slic3r wrote only the second key. */
static bool marks_modifier(const Tag *tag)
{
    const char *key = text_of(tag, "key");
    const char *value = text_of(tag, "value");
    return (strcmp(key, "volume_type") == 0 && strcmp(value, "ModelPart") != 0) ||
           (strcmp(key, "modifier") == 0 && strcmp(value, "1") == 0);
}

/* Parts come in the order of the components. */
static void read_part(SettingsReader *reader, Tag *tag)
{
    const Array *components = &reader->object->components;
    const char *subtype = text_of(tag, "subtype");
    if (reader->part_count == components->count)
        return;
    Placement *component = array_at(components, reader->part_count++);
    component->is_modifier = component->object.id == index_of(tag, "id") && subtype[0] &&
                             strcmp(subtype, "normal_part") != 0;
}

static zs_status read_setting(void *user, const Element *element, zs_error *cause)
{
    SettingsReader *reader = user;
    Package *package = reader->package;
    Tag tag = {element, ZS_OK, cause};
    if (strcmp(element->name, "object") == 0) {
        const uint32_t root = ((const ModelFile *)package->files.items)->member;
        reader->object = find_object(package, (Reference){root, index_of(&tag, "id")});
        reader->first = NO_INDEX;
        reader->part_count = 0;
    } else if (reader->object && strcmp(element->name, "part") == 0) {
        read_part(reader, &tag);
    } else if (strcmp(element->name, "volume") == 0) {
        reader->first = index_of(&tag, "firstid");
        reader->last = index_of(&tag, "lastid");
    } else if (reader->object && marks_modifier(&tag)) {
        hide_volume(reader);
    }
    return tag.status;
}

zs_status hide_modifiers(Package *package)
{
    static const char *const names[] = {"Metadata/Slic3r_PE_model.config",
                                        "Metadata/model_settings.config"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const uint32_t settings = find_member(&package->zip, names[i]);
        SettingsReader reader = {.package = package};
        if (settings != NO_INDEX &&
            read_xml(&package->zip, settings, read_setting, &reader) == ZS_ERROR_MEMORY)
            return ZS_ERROR_MEMORY;
    }
    return ZS_OK;
}
