/* Reads a node's shape, mesh or model file. */
#ifndef ZSPAN_SCENE_FILE_GEOMETRY_H
#define ZSPAN_SCENE_FILE_GEOMETRY_H

#include "document.h"

/* The "shape", "mesh" or "model" at this place, loaded only the first time. */
zs_status read_geometry(const Place *place, Asset **asset);

#endif
