/* Reads one model file of a 3MF package. */
#ifndef ZSPAN_MODEL_FORMATS_3MF_MODEL_FILE_H
#define ZSPAN_MODEL_FORMATS_3MF_MODEL_FILE_H

#include "package.h"

/* Adds the resources of the package's file of that number, and of file 0 the build. The files that
 * it refers to are added to the list. */
zs_status read_model_file(Package *package, size_t file);

#endif
