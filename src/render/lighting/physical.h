/* Turns a model's physical material into the state that draws it. */
#ifndef ZSPAN_RENDER_PHYSICAL_H
#define ZSPAN_RENDER_PHYSICAL_H

#include "render/painter.h"

/* `state` is lit per pixel, and already has the part's base colour and colour map. */
void apply_physical(const Painter *painter, const Asset *asset, uint32_t part, zs_state *state);

#endif
