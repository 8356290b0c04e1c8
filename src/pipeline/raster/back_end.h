/* The back end replays one tile's bins, in order, while its pixels stay in the cache. */
#ifndef ZSPAN_PIPELINE_RASTER_BACK_END_H
#define ZSPAN_PIPELINE_RASTER_BACK_END_H

#include "pipeline/binned.h"
#include "pipeline/engine/cpu.h"
#include "pipeline/target.h"

typedef struct RasterPass {
    zs_target *target;
    const uint8_t *heap;
    uint32_t chunk_count; /* later chunks are left out, and will be binned again */
    bool finishing;       /* show the clear colour in tiles where nothing is drawn */
    uint32_t list_count;
    const uint32_t *firsts[ZS_MAX_THREADS]; /* of each thread that has binned */
} RasterPass;

/* Also asks for what follows it, which is often in another core's cache. */
static inline const Segment *segment_at(const RasterPass *pass, uint32_t offset)
{
    enum { PREFETCHED_LINES = 12 };
    for (size_t line = 0; line < PREFETCHED_LINES; line++)
        __builtin_prefetch(pass->heap + offset + line * CACHE_LINE);
    return (const Segment *)(const void *)(pass->heap + offset);
}

/* A thread's working memory, whose layout depends on the instruction set. */
typedef struct BackEnd BackEnd;

typedef struct BackKernels {
    /* For free(). Null if memory ran out. */
    BackEnd *(*create)(void);
    void (*raster_tile)(BackEnd *back, const RasterPass *pass, uint32_t tile);
    /* What a finishing pass does to neighbouring stale tiles where nothing is drawn. */
    void (*show_clear)(zs_target *target, uint32_t first, uint32_t count);
} BackKernels;

extern const BackKernels back_kernels_baseline, back_kernels_avx2, back_kernels_avx512;

#endif
