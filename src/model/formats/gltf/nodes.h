/* Flattens a glTF scene's tree of nodes into the mesh. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_NODES_H
#define ZSPAN_MODEL_FORMATS_GLTF_NODES_H

#include "document.h"

/* The file's default scene or its first; without one every node, and without those every mesh. Each
 * node that has a mesh becomes an object, parents first. */
bool add_scene(Gltf *gltf);

#endif
