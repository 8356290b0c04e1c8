/* The memory of a sketch. engine/defer.c makes them, and shading/sketched.h reads them. */
#include "sketch.h"

#include <stdlib.h>

void sketch_destroy(Sketch *sketch)
{
    if (!sketch)
        return;
    arena_destroy(&sketch->states);
    free(sketch->heap);
    free(sketch->firsts);
    free(sketch);
}
