/* zs_draw: checks a draw, and queues it. */
#ifndef ZSPAN_PIPELINE_API_DRAW_H
#define ZSPAN_PIPELINE_API_DRAW_H

#include "context.h"

/* Checks `desc`, and fills all of `draw` but its state. The result still points to the caller's
 * arrays. `traits` gets a sum of DrawTrait. */
zs_status read_draw(zs_context *context, const zs_draw_desc *desc, Draw *draw, uint32_t *traits,
                    zs_error *error);

#endif
