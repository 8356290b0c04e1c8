/* The back end replays one tile's bins, in order, while its pixels stay in the cache. */
#ifndef ZSPAN_BACK_END_H
#define ZSPAN_BACK_END_H

#include "bin.h"

typedef struct RasterPass {
    zs_target *target;
    Bin *const *bins; /* of each thread */
    uint32_t thread_count;
    uint32_t chunk_count;     /* later chunks are left out, and will be binned again */
    uint32_t occluding_count; /* the leading chunks that take part in coarse depth rejection */
    bool finishing;           /* show the clear colour in tiles where nothing is drawn */
} RasterPass;

typedef struct BackKernels {
    /* Leaves the tile's bins empty. */
    void (*raster_tile)(const RasterPass *pass, uint32_t tile);
} BackKernels;

extern const BackKernels back_kernels_baseline, back_kernels_avx2, back_kernels_avx512;

#endif
