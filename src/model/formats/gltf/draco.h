/* KHR_draco_mesh_compression. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_DRACO_H
#define ZSPAN_MODEL_FORMATS_GLTF_DRACO_H

#include "accessor.h"

typedef struct DracoAttribute {
    uint32_t id;
    Accessor accessor;
} DracoAttribute;

/* Its memory is the document's. */
typedef struct DracoMesh {
    const json_t *ids; /* by the attributes' names; null if the primitive is not compressed */
    Accessor indices;
    DracoAttribute *attributes;
    size_t attribute_count;
} DracoMesh;

/* `compression` is the extension of a primitive of `mesh`. */
bool decode_draco(Gltf *gltf, const Item *mesh, const json_t *compression, DracoMesh *decoded);

/* Null if the attribute is not among the compressed ones. */
const Accessor *draco_attribute(const DracoMesh *decoded, const char *name);

#endif
