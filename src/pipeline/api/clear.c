/* zs_clear: whole buffers are only flagged as cleared; parts of them are queued as a rectangle. */
#include "context.h"
#include "pipeline/engine/cpu.h"
#include "pipeline/engine/defer.h"
#include "pipeline/simd/color.h"
#include "system/sized.h"

static zs_status check_clear(const zs_clear_desc *clear, zs_error *error)
{
    Check check = {error, ZS_OK};
    CHECK_RANGE(&check, clear->buffers, 0, ALL_BUFFERS);
    CHECK_RANGE(&check, clear->depth, 0, 1);
    CHECK_RANGE(&check, clear->scissor.rect.width, 0, INT32_MAX);
    CHECK_RANGE(&check, clear->scissor.rect.height, 0, INT32_MAX);
    CHECK_RANGE(&check, clear->keep_channels, 0, ZS_ALL_CHANNELS);
    return check.status;
}

/* Not inlined, so that its arithmetic stays between the changes of float mode. */
__attribute__((noinline)) static void resolve_clear(const zs_clear_desc *clear,
                                                    const zs_target_desc *target, ClearRule *rule)
{
    const VInt color =
        pack_color(clamp_color(splat_quad(quad_of_color(clear->color))), target->srgb);
    *rule = (ClearRule){.enabled = true,
                        .values = {[ZS_BUFFER_COLOR] = (uint32_t)color[0],
                                   [ZS_BUFFER_DEPTH] = zs_depth_encode(
                                       target->depth, clear->use_depth ? clear->depth : 1),
                                   [ZS_BUFFER_STENCIL] = clear->stencil,
                                   [ZS_BUFFER_IDS] = UINT32_MAX},
                        .kept_bits = {[ZS_BUFFER_COLOR] = channel_bits(clear->keep_channels),
                                      [ZS_BUFFER_STENCIL] = clear->keep_stencil_bits}};
}

static zs_status queue_rectangle(Queue *queue, uint32_t buffers, Box box, const ClearRule *rule,
                                 bool fast_paths, zs_error *error)
{
    const zs_status status = queue_make_room(queue, error);
    if (status != ZS_OK)
        return status;
    DrawState *state = arena_allocate(&queue->submissions, sizeof *state);
    Draw *draw = arena_allocate(&queue->submissions, sizeof *draw);
    if (!state || !draw)
        return FAIL_MEMORY(error);
    *state = (DrawState){.buffers = buffers,
                         .fast_paths = fast_paths,
                         .sample_count = queue->target->desc.samples,
                         .clear = *rule,
                         .raster.bounds = box};
    *draw = (Draw){.state = state, .primitive_count = 1};
    queue_add_small(queue, draw);
    return ZS_OK;
}

static uint32_t wholly_cleared(uint32_t buffers, Box box, const ClearRule *rule, Box whole)
{
    if (memcmp(&box, &whole, sizeof box) != 0)
        return 0;
    for (uint32_t buffer = 0; buffer < BUFFER_COUNT; buffer++)
        buffers &= ~((uint32_t)(rule->kept_bits[buffer] != 0) << buffer);
    return buffers;
}

/* Nothing may be queued for the target. */
static void clear_lazily(zs_target *target, uint32_t buffers, const ClearRule *rule)
{
    if (buffers & 1U << ZS_BUFFER_DEPTH)
        drop_sketch(target);
    for (uint32_t buffer = 0; buffer < BUFFER_COUNT; buffer++)
        if (buffers & 1U << buffer)
            plane_mark(target->planes[buffer], target->tile_columns, target->tile_rows,
                       cleared_note(target, buffer, rule->values[buffer]));
    target->has_stale_pixels |= buffers & COLOR_BUFFER && target->bottom_row;
}

zs_status zs_clear_sized(zs_context *context, const zs_clear_desc *desc, size_t desc_size,
                         zs_error *error)
{
    zs_clear_desc widened;
    if (!WIDEN(desc, desc_size, widened))
        return FAIL_NEWER(error);
    const zs_clear_desc *clear = desc ? desc : &(const zs_clear_desc){0};
    zs_status status = check_can_draw(context, error);
    if (status == ZS_OK)
        status = check_clear(clear, error);
    if (status != ZS_OK)
        return status;
    zs_target *target = context->queue->target;
    const uint32_t buffers =
        (clear->buffers ? clear->buffers : ALL_BUFFERS) & target_buffers(&target->desc);
    const Box box = scissor_box(clear->scissor, &target->desc);
    ClearRule rule;
    const FloatMode saved = float_mode_reset();
    resolve_clear(clear, &target->desc, &rule);
    float_mode_restore(saved);
    const uint32_t lazy = context->desc.no_fast_paths
                              ? 0
                              : wholly_cleared(buffers, box, &rule, target_box(&target->desc));
    if (lazy) {
        queue_begin_frame(context->queue);
        status = queue_flush(context->queue, false, error);
        clear_lazily(target, lazy, &rule);
    }
    if (status != ZS_OK || lazy == buffers || box_is_empty(box))
        return status;
    return queue_rectangle(context->queue, buffers & ~lazy, box, &rule,
                           !context->desc.no_fast_paths, error);
}
