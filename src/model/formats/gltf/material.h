/* Turns a glTF material into ours. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_MATERIAL_H
#define ZSPAN_MODEL_FORMATS_GLTF_MATERIAL_H

#include "primitive.h"

enum { KEPT_SETS = 2 };

typedef struct Finish {
    bool is_made;
    uint32_t material; /* in the mesh */
    /* The n of each TEXCOORD_n that its maps use, in the order of the model's sets. */
    uint32_t sets[KEPT_SETS], set_count;
} Finish;

/* The primitive's material, which is added to the mesh on first use: once for primitives with
 * vertex colours, and once for those without. `defaults` are the same two for no material. */
const Finish *open_finish(Gltf *gltf, const Primitive *primitive, bool has_colors,
                          Finish defaults[2]);

#endif
