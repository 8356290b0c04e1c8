/* For zs_trace: whether a primitive would leave any fragment. */
#ifndef ZSPAN_PIPELINE_RASTER_PROBE_H
#define ZSPAN_PIPELINE_RASTER_PROBE_H

#include "pipeline/primitive.h"

/* For a box of any size. */
bool outline_covers_a_sample(Outline outline, const DrawState *state);

#endif
