/* 3MF, with its extensions for production and materials. */
#ifndef ZSPAN_MODEL_FORMATS_3MF_3MF_H
#define ZSPAN_MODEL_FORMATS_3MF_3MF_H

#include "model/loader.h"

/* For any zip archive. If that is no 3MF package, `*is_3mf` is false and nothing has been read. */
zs_status read_3mf(Loader *loader, bool *is_3mf);

#endif
