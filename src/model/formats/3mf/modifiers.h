/* The volumes that a slicer keeps with an object, but does not print. */
#ifndef ZSPAN_MODEL_FORMATS_3MF_MODIFIERS_H
#define ZSPAN_MODEL_FORMATS_3MF_MODIFIERS_H

#include "package.h"

/* Marks their triangles or components. Fails only for lack of memory. */
zs_status hide_modifiers(Package *package);

#endif
