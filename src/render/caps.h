/* Closes solids where clip planes cut them. */
#ifndef ZSPAN_RENDER_CAPS_H
#define ZSPAN_RENDER_CAPS_H

#include "painter.h"

/* Closes the subject where planes cut it. Needs a stencil buffer. */
zs_status paint_caps(const Painter *painter, const Subject *subject);

#endif
