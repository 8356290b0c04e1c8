/* The soft shadow on the ground below a scene. */
#ifndef ZSPAN_RENDER_SHADOW_H
#define ZSPAN_RENDER_SHADOW_H

#include "render/painter.h"

/* Makes the scene's shadow suit the view, unless it does. Changes the context's target. */
zs_status shadow_prepare(const Painter *painter);

/* Before anything else, since all that casts it is above the ground. */
zs_status shadow_paint(const Painter *painter);

#endif
