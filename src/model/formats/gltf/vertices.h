/* Copies a primitive into the mesh: morphed, skinned and placed in the world. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_VERTICES_H
#define ZSPAN_MODEL_FORMATS_GLTF_VERTICES_H

#include "material.h"

typedef struct Skin {
    zs_mat4 *matrices; /* for each joint, from the mesh's space to the world */
    size_t count;
    bool is_tried, is_sound;
} Skin;

/* One showing of a mesh. */
typedef struct Pose {
    zs_mat4 to_world;
    const json_t *weights; /* of the morph targets; may be null */
    const Skin *skin;      /* null for none; otherwise it takes the place of `to_world` */
    uint32_t object;
    Finish *default_finishes;
} Pose;

bool add_primitive(Gltf *gltf, const Primitive *primitive, const Pose *pose);

#endif
