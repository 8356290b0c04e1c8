/* The lines that the hidden-line and edges styles draw over a surface. */
#ifndef ZSPAN_RENDER_OUTLINE_H
#define ZSPAN_RENDER_OUTLINE_H

#include "painter.h"

/* The lines that go over a part in the hidden-line and edges styles; nothing in the others. */
zs_status paint_outline(const Painter *painter, const Subject *subject, uint32_t part);

#endif
