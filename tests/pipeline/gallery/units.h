/* The features that take texture units. Each adds to the units that the state has, or once all are
 * taken replaces the last. */
#ifndef ZSPAN_TESTS_GALLERY_UNITS_H
#define ZSPAN_TESTS_GALLERY_UNITS_H

#include "stage.h"

void use_units(Stage *stage);
void use_combiners(Stage *stage);
void use_generated(Stage *stage);
void use_sprites(Stage *stage);
void use_cube(Stage *stage);
void use_volume(Stage *stage);

/* For a state that is lit per pixel. */
void use_physical(Stage *stage);

/* These sample the stage's map. */
void use_drawn_color(Stage *stage);
void use_drawn_depth(Stage *stage);

/* The first of two draws, with the first light off. */
void use_shadows(Stage *stage);

/* The second, which adds that light wherever the map says that it reaches. */
zs_status draw_where_lit(Stage *stage, zs_context *context, zs_error *error);

#endif
