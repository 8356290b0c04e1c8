/* Resolves a zs_physical and its maps into what shading/physical.h reads. */
#ifndef ZSPAN_PIPELINE_PHYSICAL_STATE_H
#define ZSPAN_PIPELINE_PHYSICAL_STATE_H

#include "draw_state.h"

/* `resolved` needs only its features. */
static inline bool is_physical(const zs_state *state, const DrawState *resolved)
{
    return resolved->features & FEATURE_PER_PIXEL &&
           state->lighting.physical.workflow != ZS_WORKFLOW_BLINN_PHONG;
}

/* Lighting and texturing must have been resolved. Returns a sum of Feature. */
uint32_t resolve_physical(const zs_state *state, uint32_t traits, DrawState *resolved);

#endif
