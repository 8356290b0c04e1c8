/* Turns one of assimp's materials into ours. */
#ifndef ZSPAN_MODEL_FORMATS_ASSIMP_MATERIAL_H
#define ZSPAN_MODEL_FORMATS_ASSIMP_MATERIAL_H

#include "imported.h"

/* Adds the scene's material `source` to the mesh. */
zs_status import_material(const Import *import, uint32_t source, ImportedMaterial *imported);

#endif
