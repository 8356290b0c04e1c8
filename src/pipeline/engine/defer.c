/* Puts off the drawing of a depth texture, as a sketch, and does it after all if need be. */
#include "defer.h"

#include <stdlib.h>
#include <string.h>

#include "pass.h"
#include "pipeline/sketch.h"
#include "pipeline/texture.h"

/* Looking a texel up in a sketch takes about as long as drawing this many. */
enum { TEXELS_PER_LOOKUP = 16 };

static Plane *depth_plane_of(const zs_target *target)
{
    return target->planes[ZS_BUFFER_DEPTH];
}

/* A sketch would show its triangles past the edge of a smaller target. */
static bool fills_its_texture(const zs_target_desc *desc)
{
    const TextureLevel level = desc->depth_texture.texture->levels[desc->depth_texture.level];
    return level.width == desc->crop.width && level.height == desc->crop.height;
}

/* What will sample the texture is not known yet, but is likely to be what was drawn before it. */
static bool is_worth_a_sketch(const Queue *queue)
{
    const zs_target_desc *desc = &queue->target->desc;
    return queue->sketchable && desc->no_color && desc->depth_texture.texture &&
           fills_its_texture(desc) &&
           (uint64_t)desc->crop.width * (uint64_t)desc->crop.height >=
               TEXELS_PER_LOOKUP * queue->picture_pixels;
}

static bool reserve_sketch(Sketch *sketch, const Queue *queue)
{
    if (sketch->heap_bytes != queue->heap_bytes) {
        free(sketch->heap);
        sketch->heap = allocate_aligned(queue->heap_bytes);
        sketch->heap_bytes = sketch->heap ? queue->heap_bytes : 0;
    }
    const size_t first_count = (size_t)queue->thread_count * queue->target->tile_count;
    if (sketch->first_capacity < first_count) {
        free(sketch->firsts);
        sketch->firsts = malloc(first_count * sizeof *sketch->firsts);
        sketch->first_capacity = sketch->firsts ? first_count : 0;
    }
    return sketch->heap && sketch->firsts;
}

/* Stops counting once there are too many. */
static uint32_t count_entries(const RasterPass *pass, uint32_t tile)
{
    uint32_t count = 0;
    SegmentWalk walk = {pass, .tile = tile};
    for (const Segment *segment; count <= MAX_SKETCHED_ENTRIES && (segment = walk_on(&walk));)
        count += segment->count;
    return count;
}

static Box box_around(Box a, Box b)
{
    return (Box){a.x0 < b.x0 ? a.x0 : b.x0, a.y0 < b.y0 ? a.y0 : b.y0, a.x1 > b.x1 ? a.x1 : b.x1,
                 a.y1 > b.y1 ? a.y1 : b.y1};
}

static void mark_tiles(Sketch *sketch, const Plane *plane)
{
    const uint32_t background = sketch->background = plane->notes->clear_value;
    Box busy = {ZS_MAX_TEXTURE_SIZE, ZS_MAX_TEXTURE_SIZE, -1, -1};
    uint32_t tile = 0;
    for (uint32_t row = 0; row < sketch->target.tile_rows; row++) {
        for (uint32_t column = 0; column < sketch->target.tile_columns; column++, tile++) {
            TileNote *note = tile_note(plane, column, row);
            const bool is_drawn = has_primitives(&sketch->pass, tile);
            if (!is_drawn && note->flags == TILE_CLEARED && note->clear_value == background)
                continue;
            busy = box_around(busy, tile_box((int32_t)column, (int32_t)row));
            if (note->flags & TILE_CLEARED &&
                count_entries(&sketch->pass, tile) - 1 < MAX_SKETCHED_ENTRIES)
                note->flags |= TILE_SKETCHED;
        }
    }
    sketch->busy = busy;
}

bool begin_sketch(Queue *queue)
{
    Plane *plane = depth_plane_of(queue->target);
    if (!is_worth_a_sketch(queue))
        return false;
    if (!plane->sketch)
        plane->sketch = calloc(1, sizeof *plane->sketch);
    Sketch *sketch = plane->sketch;
    if (!sketch || !reserve_sketch(sketch, queue))
        return false;
    sketch->is_live = true;
    sketch->state = queue->sketchable;
    sketch->target = *queue->target;
    describe_pass(queue, queue->chunk_count, &sketch->pass);
    sketch->pass.target = &sketch->target;
    const size_t tile_count = sketch->target.tile_count;
    for (uint32_t i = 0; i < sketch->pass.list_count; i++)
        sketch->pass.firsts[i] = memcpy(sketch->firsts + i * tile_count, sketch->pass.firsts[i],
                                        tile_count * sizeof *sketch->firsts);
    mark_tiles(sketch, plane);
    return true;
}

void keep_sketch(Queue *queue)
{
    Sketch *sketch = depth_plane_of(queue->target)->sketch;
    uint8_t *const spare_heap = sketch->heap;
    const Arena spare_states = sketch->states;
    sketch->heap = queue->heap;
    sketch->states = queue->submissions;
    queue->heap = spare_heap;
    queue->submissions = spare_states;
    release_bins(queue);
}

bool settle_sketch(const zs_target *target, const BackKernels *kernels)
{
    const Plane *plane = depth_plane_of(target);
    Sketch *sketch = plane->sketch;
    if (!sketch || !sketch->is_live)
        return true;
    BackEnd *back = kernels->create();
    if (!back)
        return false;
    const FloatMode saved = float_mode_reset();
    const uint32_t columns = sketch->target.tile_columns;
    for (uint32_t tile = 0; tile < sketch->target.tile_count; tile++) {
        TileNote *note = tile_note(plane, tile % columns, tile / columns);
        if (!(note->flags & TILE_SKETCHED))
            continue;
        note->flags = TILE_CLEARED;
        (void)kernels->raster_tile(back, &sketch->pass, tile);
    }
    float_mode_restore(saved);
    kernels->destroy(back);
    sketch->is_live = false;
    return true;
}

void drop_sketch(const zs_target *target)
{
    Plane *plane = depth_plane_of(target);
    if (!plane->sketch || !plane->sketch->is_live)
        return;
    const zs_target *sketched = &plane->sketch->target;
    if (sketched->tile_columns > target->tile_columns || sketched->tile_rows > target->tile_rows)
        plane_mark(plane, sketched->tile_columns, sketched->tile_rows,
                   (TileNote){TILE_CLEARED, target->farthest_code});
    plane->sketch->is_live = false;
}
