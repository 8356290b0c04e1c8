/* Resolves lights and materials into what light.h reads. */
#ifndef ZSPAN_PIPELINE_LIGHT_STATE_H
#define ZSPAN_PIPELINE_LIGHT_STATE_H

#include "draw_state.h"

void resolve_lighting(const zs_state *state, uint32_t traits, Lighting *resolved);

#endif
