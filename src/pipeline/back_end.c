/* The back end, compiled once for each instruction set: cover, test, shade and blend one tile. */
#include "back_end.h"

#include <math.h>
#include <stdalign.h>

#include "cover.h"
#include "engine/cpu.h"

enum { REPLAY_BATCH = 1024 };

/* The threads' lists for one tile, as one list in the order of submission. */
typedef struct Replay {
    const Segment *heads[ZS_MAX_THREADS];
    uint32_t head_count;
    uint32_t chunk_count;
    float horizon;
} Replay;

static void take_bins(const RasterPass *pass, uint32_t tile, Replay *replay)
{
    replay->head_count = 0;
    replay->chunk_count = pass->chunk_count;
    replay->horizon = INFINITY;
    for (uint32_t thread = 0; thread < pass->thread_count; thread++) {
        Bin *bin = &pass->bins[thread][tile];
        if (!bin->first)
            continue;
        replay->heads[replay->head_count++] = bin->first;
        if (bin->has_horizon && bin->horizon < replay->horizon)
            replay->horizon = bin->horizon;
        *bin = (Bin){0};
    }
}

static const Segment *next_segment(Replay *replay)
{
    if (!replay->head_count)
        return NULL;
    const Segment **earliest = replay->heads;
    for (uint32_t i = 1; i < replay->head_count; i++)
        earliest = replay->heads[i]->chunk < (*earliest)->chunk ? &replay->heads[i] : earliest;
    const Segment *segment = *earliest;
    *earliest = segment->next ? segment->next : replay->heads[--replay->head_count];
    __builtin_prefetch(segment->next);
    return segment->chunk < replay->chunk_count ? segment : NULL;
}

static void replay_primitives(BlockQueue *queue, const Primitive **list, uint32_t count,
                              float horizon)
{
    for (uint32_t i = 0; i < PREFETCH_DISTANCE && count; i++) {
        list[count + i] = list[count - 1];
        prefetch_primitive(list[i]);
    }
    cover_primitives(queue, list, count, horizon);
}

/* Among the occluding chunks, a primitive beyond the horizon is skipped even if it comes before the
 * one that hides it: nothing that it wrote would be left. */
static void replay_tile(const RasterPass *pass, Tile *tile, Replay *replay)
{
    BlockQueue queue;
    queue.tile = tile;
    queue.state = NULL;
    queue.count = 0;
    const Primitive *primitives[REPLAY_BATCH + PREFETCH_DISTANCE];
    uint32_t count = 0;
    float horizon = replay->horizon;
    for (const Segment *segment; (segment = next_segment(replay));) {
        const bool ends_occlusion = horizon < INFINITY && segment->chunk >= pass->occluding_count;
        if (ends_occlusion || count + segment->count > REPLAY_BATCH) {
            replay_primitives(&queue, primitives, count, horizon);
            count = 0;
            horizon = ends_occlusion ? INFINITY : horizon;
        }
        memcpy(primitives + count, segment->primitives, segment->count * sizeof(void *));
        count += segment->count;
    }
    replay_primitives(&queue, primitives, count, horizon);
    flush_blocks(&queue);
}

static void raster_tile(const RasterPass *pass, uint32_t number)
{
    zs_target *target = pass->target;
    alignas(CACHE_LINE) uint32_t color[TILE_PIXELS];
    const Box whole = tile_box((int32_t)(number % target->tile_columns),
                               (int32_t)(number / target->tile_columns));
    Tile tile = {target, number, box_overlap(whole, target_box(&target->desc)), .own_color = color};
    Replay replay;
    take_bins(pass, number, &replay);
    replay_tile(pass, &tile, &replay);
    close_tile(&tile, pass->finishing);
}

const BackKernels BACK_KERNELS = {raster_tile};
