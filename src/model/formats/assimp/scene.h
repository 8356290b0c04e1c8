/* Flattens assimp's tree of nodes and meshes into one mesh. */
#ifndef ZSPAN_MODEL_FORMATS_ASSIMP_SCENE_H
#define ZSPAN_MODEL_FORMATS_ASSIMP_SCENE_H

#include "imported.h"

/* Flattens the tree of nodes, with a copy of a mesh for each node that shows it. */
zs_status import_scene(const Import *import);

#endif
