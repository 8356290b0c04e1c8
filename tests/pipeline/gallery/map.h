/* An exhibit's geometry, drawn from a light into a texture that the exhibit then samples. */
#ifndef ZSPAN_TESTS_GALLERY_MAP_H
#define ZSPAN_TESTS_GALLERY_MAP_H

#include "stage.h"

/* Each round's geometry starts from this, so that the map and the picture show the same. */
Random map_seed(int round);

/* Fills in the stage's map, which is for the caller to destroy. Float depth is reversed. */
zs_status draw_map(Stage *stage, const zs_texture_desc *desc, zs_context *context, zs_error *error);

#endif
