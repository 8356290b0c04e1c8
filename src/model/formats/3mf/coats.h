/* Turns a triangle's properties into a material and the attributes of its corners. */
#ifndef ZSPAN_MODEL_FORMATS_3MF_COATS_H
#define ZSPAN_MODEL_FORMATS_3MF_COATS_H

#include "layers.h"

typedef struct Coat {
    uint32_t material;
    Attribute attribute; /* COLORS or TEXCOORDS */
    uint32_t corners[3]; /* into the mesh's array of that; NO_INDEX for none */
} Coat;

typedef struct Coater {
    Package *package;
    uint32_t plain, colored; /* materials; NO_INDEX until they are used */
    Oven oven;
    KeySet recipes; /* of uniform stacks */
    Array baked;    /* a material for each */
    Array files;    /* Bytes: an image file for each member of the archive, once read */
    bool has_lost_property, has_lost_detail;
} Coater;

Coater start_coater(Package *package);
void free_coater(Coater *coater);

/* Fills the object's `coats`, unless that is done. A property that is not there gets a warning. */
zs_status coat_object(Coater *coater, Object *object);

#endif
