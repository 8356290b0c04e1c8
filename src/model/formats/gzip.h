/* Unpacks a model that gzip has compressed. */
#ifndef ZSPAN_MODEL_FORMATS_GZIP_H
#define ZSPAN_MODEL_FORMATS_GZIP_H

#include "model/loader.h"

bool is_gzip(const Bytes *content);

/* Replaces the loader's content. */
zs_status unpack_gzip(Loader *loader);

#endif
