/* Decides what a file is, and hands it to its reader. */
#ifndef ZSPAN_MODEL_FORMATS_CHOOSE_H
#define ZSPAN_MODEL_FORMATS_CHOOSE_H

#include "system/file.h"

struct Loader;

/* By the content where that tells, and otherwise by the extension. */
zs_status read_any_format(struct Loader *loader);

/* Whether content that may be a scene file is plainly a model instead. */
bool is_plainly_model(const Bytes *content);

#endif
