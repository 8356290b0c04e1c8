/* Geomview's Object File Format, as text. */
#ifndef ZSPAN_MODEL_FORMATS_OFF_H
#define ZSPAN_MODEL_FORMATS_OFF_H

#include "model/loader.h"

/* Whether the first word after any comments is its keyword, such as OFF or COFF. */
bool has_off_keyword(const Bytes *text);

/* The content must have been decoded. */
zs_status read_off(Loader *loader);

#endif
