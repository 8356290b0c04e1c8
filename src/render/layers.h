/* Draws what is transparent from back to front: whole parts where they stand apart, and triangle by
 * triangle where one lies inside another or passes through it. */
#ifndef ZSPAN_RENDER_LAYERS_H
#define ZSPAN_RENDER_LAYERS_H

#include "painter.h"

/* Every blended part, the farthest first. */
zs_status paint_blended(const Painter *painter, size_t part_count);

#endif
