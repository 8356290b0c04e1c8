/* PLY, text and binary: reads each record's properties by their roles, whatever their types. */
#ifndef ZSPAN_MODEL_FORMATS_PLY_PLY_H
#define ZSPAN_MODEL_FORMATS_PLY_PLY_H

#include "model/loader.h"

zs_status read_ply(Loader *loader);

#endif
