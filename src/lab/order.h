/* Sends distances through the pipeline's own arithmetic, and sees whether they keep their order. */
#ifndef ZSPAN_LAB_ORDER_H
#define ZSPAN_LAB_ORDER_H

#include <zspan/draw.h>

#include "setup.h"

typedef enum Composition {
    COMPOSITION_NONE,       /* the projection alone */
    COMPOSITION_SEPARATE,   /* the view matrix, and then the projection */
    COMPOSITION_PRECOMPOSED /* their product */
} Composition;

/* Points on the view axis are probed with this. */
typedef struct Probe {
    zs_context *context; /* is left without a target */
    Setup setup;
    Composition composition;
    zs_mat4 view; /* rigid; unused with COMPOSITION_NONE */
} Probe;

/* The codes that the pipeline stores for points at these distances, were none of them clipped. */
zs_status probe_codes(const Probe *probe, const double *distances, size_t count, uint32_t *codes,
                      zs_error *error);

typedef struct OrderCount {
    size_t pairs, equal, swapped;
} OrderCount;

typedef enum Spacing { SPACING_LINEAR, SPACING_LOG } Spacing;

typedef struct Distances {
    double first, last; /* the last is the greater; with SPACING_LOG both are above 0 */
    size_t count;       /* at least 2 */
    Spacing spacing;
} Distances;

double distance_number(const Distances *distances, size_t number);

/* Compares each distance's code with that of the next. */
zs_status order_neighbours(const Probe *probe, const Distances *distances, OrderCount *count,
                           zs_error *error);

/* Compares points that are `gap` apart, in many places up to `distance`, where the farther of them
 * lies. The nearer must not be in front of the near plane. */
zs_status order_gap(const Probe *probe, double distance, double gap, OrderCount *count,
                    zs_error *error);

#endif
