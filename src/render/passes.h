/* The order of a view's draws: solid parts and their caps, outlines, then what is blended. */
#ifndef ZSPAN_RENDER_PASSES_H
#define ZSPAN_RENDER_PASSES_H

#include "painter.h"

/* Null if memory ran out. Growing loses the content and leaves zeros. */
void *scratch_reserve(Scratch *scratch, size_t size);

void paint_memory_free(PaintMemory *memory);

/* Clears the painter's target to the background and the far end of depth. */
zs_status paint_clear(const Painter *painter);

/* Queues the whole scene. */
zs_status paint_scene(const Painter *painter);

#endif
