/* The back end replays one tile's bins, in order, while its pixels stay in the cache. */
#ifndef ZSPAN_PIPELINE_RASTER_BACK_END_H
#define ZSPAN_PIPELINE_RASTER_BACK_END_H

#include "pipeline/binned.h"
#include "pipeline/target.h"

/* A thread's working memory, whose layout depends on the instruction set. */
typedef struct BackEnd BackEnd;

typedef struct BackKernels {
    /* Null if memory ran out. */
    BackEnd *(*create)(void);
    void (*destroy)(BackEnd *back);
    /* Returns how many samples were counted. */
    uint64_t (*raster_tile)(BackEnd *back, const RasterPass *pass, uint32_t tile);
    /* What a finishing pass does to neighbouring stale tiles where nothing is drawn. */
    void (*show_tiles)(zs_target *target, uint32_t first, uint32_t count);
    /* Each moves the part of a transfer that is in one row of tiles. */
    void (*read_band)(const Transfer *transfer, uint32_t row);
    void (*write_band)(const Transfer *transfer, uint32_t row);
} BackKernels;

extern const BackKernels back_kernels_baseline, back_kernels_avx2, back_kernels_avx512;

#endif
