/* Binary STL. */
#ifndef ZSPAN_MODEL_FORMATS_STL_BINARY_H
#define ZSPAN_MODEL_FORMATS_STL_BINARY_H

#include "model/loader.h"

/* The same, but with a few bytes after the triangles. */
bool has_nearly_binary_stl_size(const Bytes *content);

zs_status read_binary_stl(Loader *loader);

/* Whether the size is just what a binary STL file's count calls for. */
bool has_binary_stl_size(const Bytes *content);

#endif
