/* glTF 2.0, as JSON or in a GLB. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_GLTF_H
#define ZSPAN_MODEL_FORMATS_GLTF_GLTF_H

#include "model/loader.h"

bool is_glb(const Bytes *content);

/* Whether it is a JSON object that has the key that every glTF file has. */
bool is_gltf_text(const Bytes *content);

/* Hands version 1 to assimp. */
zs_status read_gltf(Loader *loader);

#endif
