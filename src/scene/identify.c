/* Finds the object and the primitive that an ID stands for. */
#include "identify.h"

#include <zspan/math.h>

#include "system/printable.h"

/* The last instance whose first ID, or first object, is at most `number`. */
static const Instance *find_instance(const Scene *scene, int32_t number, bool by_object)
{
    size_t low = 0;
    for (size_t high = scene->instance_count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        const Instance *instance = &scene->instances[middle];
        if ((by_object ? instance->first_object : instance->first_id) <= number)
            low = middle;
        else
            high = middle;
    }
    return &scene->instances[low];
}

uint32_t part_first_id(const zs_model *model, const zs_model_part *part)
{
    if (part->primitive == ZS_TRIANGLES)
        return part->first;
    return model->triangle_count + (part->primitive == ZS_POINTS ? model->line_count : 0) +
           part->first;
}

int32_t cap_id(const Scene *scene, const Instance *instance, uint32_t plane)
{
    return scene->id_count + (int32_t)(instance - scene->instances) * ZS_MAX_CLIP_PLANES +
           (int32_t)plane;
}

static const zs_model_part *find_part(const Asset *asset, uint32_t id)
{
    const zs_model *model = asset->model;
    uint32_t low = 0;
    for (uint32_t high = model->part_count; high - low > 1;) {
        const uint32_t middle = (low + high) / 2;
        if (part_first_id(model, &model->parts[asset->parts_by_id[middle]]) <= id)
            low = middle;
        else
            high = middle;
    }
    return &model->parts[asset->parts_by_id[low]];
}

static bool identify_cap(const Scene *scene, uint32_t number, Hit *hit)
{
    if (number / ZS_MAX_CLIP_PLANES >= scene->instance_count)
        return false;
    const Instance *instance = &scene->instances[number / ZS_MAX_CLIP_PLANES];
    *hit = (Hit){instance, instance->first_object, true, .cap_plane = number % ZS_MAX_CLIP_PLANES};
    return true;
}

bool scene_identify(const Scene *scene, int32_t id, Hit *hit)
{
    if (id < 0)
        return false;
    if (id >= scene->id_count)
        return identify_cap(scene, (uint32_t)(id - scene->id_count), hit);
    const Instance *instance = find_instance(scene, id, false);
    const zs_model *model = instance->asset->model;
    const uint32_t own_id = (uint32_t)(id - instance->first_id);
    const zs_model_part *part = find_part(instance->asset, own_id);
    *hit = (Hit){instance, instance->first_object + (int32_t)part->object, .part = part,
                 .primitive = part->first + own_id - part_first_id(model, part), .corner_count = 3};
    const uint32_t *indices = model->triangles;
    if (part->primitive != ZS_TRIANGLES) {
        indices = part->primitive == ZS_LINES ? model->lines : model->points;
        hit->corner_count = part->primitive == ZS_LINES ? 2 : 1;
    }
    for (uint32_t i = 0; i < hit->corner_count; i++) {
        hit->vertices[i] = indices[(size_t)hit->primitive * hit->corner_count + i];
        hit->corners[i] =
            zs_mat4_apply_point(instance->world, vertex_vector(model->positions, hit->vertices[i]));
    }
    return true;
}

ObjectName scene_object_name(const Scene *scene, int32_t object)
{
    ObjectName name;
    (void)snprintf(name.text, sizeof name.text, "object %d", object);
    if (object < 0 || object >= scene->object_count)
        return name;
    const Instance *instance = find_instance(scene, object, true);
    const zs_model *model = instance->asset->model;
    const char *node = instance->name;
    const char *own = node[0] && model->object_count == 1
                          ? ""
                          : model->object_names[object - instance->first_object];
    if (node[0] || own[0])
        (void)snprintf(name.text, sizeof name.text, "%.79s%s%.79s", node,
                       node[0] && own[0] ? "/" : "", own);
    make_printable(name.text);
    return name;
}
