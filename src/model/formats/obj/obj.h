/* Wavefront OBJ. */
#ifndef ZSPAN_MODEL_FORMATS_OBJ_OBJ_H
#define ZSPAN_MODEL_FORMATS_OBJ_OBJ_H

#include "model/loader.h"

/* The text readers take content that decode_text has been through. */
zs_status read_obj(Loader *loader);

#endif
