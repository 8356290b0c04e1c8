/* assimp loads a glTF file whatever extensions it requires, so the list is checked here. */
#ifndef ZSPAN_MODEL_FORMATS_ASSIMP_GLTF_EXTENSIONS_H
#define ZSPAN_MODEL_FORMATS_ASSIMP_GLTF_EXTENSIONS_H

#include "imported.h"

/* Fails if a glTF or GLB file requires an extension that would not be drawn right. */
zs_status check_gltf_extensions(const Loader *loader);

#endif
