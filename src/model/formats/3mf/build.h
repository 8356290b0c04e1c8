/* Flattens the build of a 3MF package into the mesh. */
#ifndef ZSPAN_MODEL_FORMATS_3MF_BUILD_H
#define ZSPAN_MODEL_FORMATS_3MF_BUILD_H

#include "package.h"

/* Each showing of a mesh becomes an object, which is named by its id. */
zs_status add_build(Package *package);

#endif
