/* Finds the object and the primitive that an ID stands for. */
#ifndef ZSPAN_SCENE_IDENTIFY_H
#define ZSPAN_SCENE_IDENTIFY_H

#include "scene.h"

/* False for -1, or any other ID that the scene does not have. Takes logarithmic time. */
bool scene_identify(const Scene *scene, int32_t id, Hit *hit);

/* Where a part's IDs start, counted from its instance's first. */
uint32_t part_first_id(const zs_model *model, const zs_model_part *part);

int32_t cap_id(const Scene *scene, const Instance *instance, uint32_t plane);

/* "node/object", either alone, or "object 3". Never empty, and free of control characters. */
ObjectName scene_object_name(const Scene *scene, int32_t object);

#endif
