/* EXT_meshopt_compression, through meshoptimizer. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_MESHOPT_H
#define ZSPAN_MODEL_FORMATS_GLTF_MESHOPT_H

#include "document.h"

/* `compression` is the view's extension. The status is ZS_ERROR_UNSUPPORTED without the library. */
bool decode_meshopt(Gltf *gltf, const Item *view, const json_t *compression, Span packed,
                    Span *bytes);

#endif
