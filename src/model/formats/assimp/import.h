/* The formats that assimp reads. */
#ifndef ZSPAN_MODEL_FORMATS_ASSIMP_IMPORT_H
#define ZSPAN_MODEL_FORMATS_ASSIMP_IMPORT_H

#include "model/loader.h"

zs_status read_with_assimp(Loader *loader);

#endif
