/* Wavefront MTL. */
#ifndef ZSPAN_MODEL_FORMATS_OBJ_MTL_H
#define ZSPAN_MODEL_FORMATS_OBJ_MTL_H

#include "model/loader.h"

/* Fills in the materials that `libraries`, the Spans of mtllib statements, define. `names` has the
 * name_key of each of the mesh's materials. */
zs_status read_material_libraries(Loader *loader, const Array *libraries, const KeySet *names);

#endif
