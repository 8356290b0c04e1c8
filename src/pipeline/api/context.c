/* The life of a context: its engine, target and state. */
#include "context.h"

#include <stdlib.h>

#include "check_state.h"
#include "engine.h"
#include "system/sized.h"

zs_status zs_context_create_sized(const zs_context_desc *desc, size_t desc_size,
                                  zs_context **context, zs_error *error)
{
    zs_context_desc widened;
    if (!WIDEN(desc, desc_size, widened))
        return FAIL_NEWER(error);
    if (!context)
        return FAIL(error, ZS_ERROR_ARGUMENT, "context is null");
    *context = NULL;
    zs_context_desc chosen = desc ? *desc : (zs_context_desc){0};
    const FrontKernels *front = NULL;
    const BackKernels *back = NULL;
    const zs_status status = choose_engine(&chosen, &front, &back, error);
    if (status != ZS_OK)
        return status;
    zs_context *created = calloc(1, sizeof *created);
    if (!created)
        return FAIL_MEMORY(error);
    created->desc = chosen;
    created->queue = queue_create(chosen.threads, !desc || !desc->threads, front, back);
    if (!created->queue) {
        free(created);
        return FAIL(error, ZS_ERROR_MEMORY, "out of memory while starting %u threads",
                    (unsigned)chosen.threads);
    }
    *context = created;
    return ZS_OK;
}

static void release_target(zs_context *context)
{
    if (context->queue->target)
        context->queue->target->context = NULL;
    context->queue->target = NULL;
    context->resolved = NULL;
}

void abandon_target(zs_context *context)
{
    queue_discard(context->queue);
    release_target(context);
}

void zs_context_destroy(zs_context *context)
{
    if (!context)
        return;
    abandon_target(context);
    queue_destroy(context->queue);
    free(context);
}

void zs_context_describe_sized(const zs_context *context, zs_context_desc *result,
                               size_t result_size)
{
    const zs_context_desc desc = context ? context->desc : (zs_context_desc){0};
    copy_sized(result, result_size, &desc, sizeof desc);
}

zs_status zs_finish(zs_context *context, zs_error *error)
{
    if (!context)
        return FAIL(error, ZS_ERROR_ARGUMENT, "context is null");
    return queue_flush(context->queue, true, error);
}

zs_status finish_target(zs_target *target, zs_error *error)
{
    if (target->context)
        return zs_finish(target->context, error);
    const FloatMode saved = float_mode_reset();
    /* Its context went away, perhaps between a clear and the finish that would have shown it. */
    for (uint32_t tile = 0; target->has_stale_pixels && tile < target->tile_count; tile++)
        if (tile_note(target->planes[ZS_BUFFER_COLOR], tile % target->tile_columns,
                      tile / target->tile_columns)
                ->flags &
            TILE_PIXELS_STALE)
            back_kernels_baseline.show_tiles(target, tile, 1);
    float_mode_restore(saved);
    target->has_stale_pixels = false;
    return ZS_OK;
}

zs_status zs_set_target(zs_context *context, zs_target *target, zs_error *error)
{
    zs_status status = zs_finish(context, error);
    if (status == ZS_OK && target)
        status = finish_target(target, error);
    if (status != ZS_OK)
        return status;
    if (target && target->context)
        release_target(target->context);
    release_target(context);
    status = queue_set_target(context->queue, target, error);
    if (status == ZS_OK && target)
        target->context = context;
    return status;
}

/* Leaves out the texture units that are not in use, which are half of the struct. */
static void copy_state(zs_state *to, const zs_state *from)
{
    const size_t unused =
        offsetof(zs_state, texturing.units) + from->texturing.unit_count * sizeof(zs_texture_unit);
    const size_t after = offsetof(zs_state, texturing.units) + sizeof from->texturing.units;
    memcpy(to, from, unused);
    memcpy((char *)to + after, (const char *)from + after, sizeof *to - after);
}

static const zs_piece OUR_PIECES[] = {ZS_STATE_PIECES};

/* Moves each piece of an older program's state to where it is now. False for a newer program's. */
static bool widen_state(const zs_state *given, const zs_piece *pieces, size_t count,
                        zs_state *state)
{
    if (count > sizeof OUR_PIECES / sizeof *OUR_PIECES)
        return false;
    *state = (zs_state){0};
    for (size_t i = 0; i < count; i++) {
        if (pieces[i].size > OUR_PIECES[i].size)
            return false;
        memcpy((char *)state + OUR_PIECES[i].offset, (const char *)given + pieces[i].offset,
               pieces[i].size);
    }
    return true;
}

zs_status zs_set_state_sized(zs_context *context, const zs_state *state, const zs_piece *pieces,
                             size_t piece_count, zs_error *error)
{
    if (!context || !state)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is null", context ? "state" : "context");
    zs_state widened;
    if (piece_count * sizeof *pieces != sizeof OUR_PIECES ||
        memcmp(pieces, OUR_PIECES, sizeof OUR_PIECES) != 0) {
        if (!widen_state(state, pieces, piece_count, &widened))
            return FAIL_NEWER(error);
        state = &widened;
    }
    const zs_status status = check_state(state, error);
    if (status == ZS_OK) {
        copy_state(&context->state, state);
        context->resolved = NULL;
    }
    return status;
}

zs_status check_can_draw(const zs_context *context, zs_error *error)
{
    if (!context)
        return FAIL(error, ZS_ERROR_ARGUMENT, "context is null");
    if (!context->queue->target)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the context has no target; call zs_set_target");
    return ZS_OK;
}

void zs_take_stats_sized(zs_context *context, zs_stats *result, size_t result_size)
{
    const zs_stats stats = context ? context->queue->stats : (zs_stats){0};
    if (context)
        context->queue->stats = (zs_stats){0};
    copy_sized(result, result_size, &stats, sizeof stats);
}
