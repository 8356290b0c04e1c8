/* Text STL. */
#ifndef ZSPAN_MODEL_FORMATS_STL_TEXT_H
#define ZSPAN_MODEL_FORMATS_STL_TEXT_H

#include "model/loader.h"

zs_status read_text_stl(Loader *loader);

#endif
