/* Resolves textures into the units that the stages read. */
#ifndef ZSPAN_PIPELINE_TEXTURE_STATE_H
#define ZSPAN_PIPELINE_TEXTURE_STATE_H

#include "draw_state.h"

/* Fills `texturing` and `units`, but for their varyings. Lighting must have been resolved. Returns
 * a sum of Feature. */
uint32_t resolve_texturing(const zs_state *state, uint32_t traits, DrawState *resolved);

/* Adds a unit that does not change the colour, and returns its number. */
uint32_t add_map(DrawState *resolved, const zs_texture_unit *given, uint32_t traits);

/* Gives each unit a varying, from number `*count` on. */
void place_coordinates(DrawState *resolved, uint32_t *count);

#endif
